package sheets.ui.panel.build;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import sheets.core.tool.Clue;
import sheets.service.build.BuildMessageSourceLocation;
import sheets.service.build.BuildOutputCollector;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;

/** Shows a run's status, its output, and the source locations that the output mentions. */
final class BuildOutputPanel {
    private final AsyncProjectAccess backend;
    private final FragmentNavigator navigator;
    private final JPanel panel = new JPanel(new BorderLayout());
    private final JLabel status = Widgets.label("", ThemeColor.MUTED);
    private final JButton stop;
    private final JButton again;
    private final ConsoleOutputView output;
    private final JList<BuildMessageSourceLocation> locations = new JList<>();
    private final JScrollPane locationsPane = Widgets.scrolling(locations);

    BuildOutputPanel(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            FragmentNavigator navigator,
            EditorSettings state) {
        this.backend = backend;
        this.navigator = navigator;

        output = new ConsoleOutputView(state.fonts(), this::follow, tabs::takeFocus);
        stop = Widgets.button("Stop", () -> actions.run(WindowCommandIds.STOP_BUILD));
        again = Widgets.button("Run Again", () -> actions.run(WindowCommandIds.RUN_AGAIN));
        status.setText(
                "Nothing has been run yet. " + actions.keyOrTitleOf(WindowCommandIds.BUILD) + " builds the project.");
        stop.setEnabled(false);
        again.setEnabled(false);
        var buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, px(6), px(4)));
        List.of(stop, again).forEach(buttons::add);
        var head = new JPanel(new BorderLayout(px(14), 0));
        head.setBorder(Widgets.ruleBelow(0, 14, 0, 4));

        head.add(status, BorderLayout.CENTER);
        head.add(buttons, BorderLayout.EAST);

        Widgets.setUpList(locations, "Errors and locations", 1, 44);
        locations.setCellRenderer((owner, location, index, selected, focused) -> render(location, selected));

        Widgets.onKey(locations, "ENTER", this::goToChosen);
        Widgets.onKey(locations, "ESCAPE", tabs::takeFocus);
        Widgets.onPress(locations, event -> SwingUtilities.invokeLater(this::goToChosen));
        locationsPane.setBorder(Widgets.rule(0, 0, 0, 1));
        panel.addComponentListener(Widgets.onResize(() -> {
            locationsPane.setPreferredSize(new Dimension(Math.min(px(420), panel.getWidth() / 2), 0));
            panel.revalidate();
        }));
        locationsPane.setPreferredSize(new Dimension(px(380), 0));
        locationsPane.setVisible(false);

        panel.add(head, BorderLayout.NORTH);
        panel.add(locationsPane, BorderLayout.WEST);
        panel.add(output.component(), BorderLayout.CENTER);
    }

    ConsoleOutputView output() {
        return output;
    }

    void showStart() {
        output.clear();
        showState("Preparing…", ThemeColor.MUTED, true, List.of());
    }

    void showState(String text, ThemeColor ink, boolean running, List<BuildMessageSourceLocation> found) {
        status.setText(Widgets.plain(text));
        Widgets.styled(status, "foreground: " + ink.reference());
        stop.setEnabled(running);
        again.setEnabled(!running);
        locations.setListData(found.toArray(BuildMessageSourceLocation[]::new));
        locationsPane.setVisible(!found.isEmpty());
        panel.revalidate();
    }

    DockableTab.Content content() {
        return new DockableTab.Content(panel, () -> {
            if (locationsPane.isVisible()) {
                locations.setSelectedIndex(Math.max(0, locations.getSelectedIndex()));
                locations.requestFocusInWindow();
            } else {
                output.focus();
            }
        });
    }

    private void goToChosen() {
        Optional.ofNullable(locations.getSelectedValue()).ifPresent(this::goTo);
    }

    private void follow(String line) {
        var filter = new BuildOutputCollector(backend.experts());
        filter.accept(line);
        backend.lookUp(
                this,
                snapshot -> BuildMessageSourceLocation.in(filter.lines(), snapshot, backend.experts()),
                found -> found.stream().findFirst().ifPresent(this::goTo));
    }

    /** Finds the location relative to its fragment, so it stays right while the user fixes errors above it. */
    private void goTo(BuildMessageSourceLocation location) {
        backend.readAndOpen(location::lineIn, line -> navigator.open(location.fragment(), line));
    }

    private Component render(BuildMessageSourceLocation location, boolean selected) {
        JPanel row = ListCellRenderers.blank(locations, selected);
        row.setBorder(Widgets.padding(4, 14, 4, 12));
        String sort = location.sort().toString().replace('-', ' ');
        ThemeColor ink = location.sort() == Clue.Sort.WARNING
                ? ThemeColor.DRAFT_TEXT
                : location.sort() == Clue.Sort.FRAME ? ThemeColor.MUTED : ThemeColor.ERROR;
        row.add(Widgets.label(location.name() + ":" + location.line(), ThemeColor.TEXT), BorderLayout.CENTER);
        row.add(Widgets.label(sort, ink), BorderLayout.EAST);
        String detail = location.message().isEmpty() ? location.file() : location.message();
        row.add(Widgets.label(detail, ThemeColor.MUTED), BorderLayout.SOUTH);
        row.setToolTipText(Widgets.plain(location.file() + ":" + location.line() + "  " + location.message()));
        row.getAccessibleContext()
                .setAccessibleName(sort + " " + location.name() + ":" + location.line() + " " + location.message());
        return row;
    }
}
