package sheets.ui.panel.build;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import sheets.core.tool.Clue;
import sheets.service.build.BuildMessageSourceLocation;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockableTab;

/** Shows a run's status, its output, and the source locations that the output mentions. */
final class BuildOutputPanel {

    private final JPanel panel = new JPanel(new BorderLayout());
    private final RunHeader header;
    private final ConsoleOutputView output;
    private final JList<BuildMessageSourceLocation> locations = new JList<>();
    private final JScrollPane locationsPane = Widgets.scrolling(locations);

    BuildOutputPanel(ActionRegistry actions, ConsoleOutputView.Factory consoles) {
        output = consoles.create();
        header = new RunHeader(
                "Nothing has been run yet. " + actions.keyOrTitleOf(WindowCommandIds.BUILD) + " builds the project.",
                List.of(output.searchField()));

        Widgets.setUpList(locations, "Errors and locations", 1, 44);
        locations.setCellRenderer((owner, location, index, selected, focused) -> render(location, selected));

        Widgets.onKey(locations, "ENTER", this::goToChosen);
        Widgets.onKey(locations, "ESCAPE", consoles.leave());
        Widgets.onPress(locations, event -> SwingUtilities.invokeLater(this::goToChosen));
        locationsPane.setBorder(Widgets.rule(0, 0, 0, 1));
        panel.addComponentListener(Widgets.onResize(() -> {
            locationsPane.setPreferredSize(new Dimension(Math.min(px(420), panel.getWidth() / 2), 0));
            panel.revalidate();
        }));
        locationsPane.setPreferredSize(new Dimension(px(380), 0));
        locationsPane.setVisible(false);

        panel.add(header.component(), BorderLayout.NORTH);
        panel.add(locationsPane, BorderLayout.WEST);
        panel.add(output.component(), BorderLayout.CENTER);
    }

    ConsoleOutputView output() {
        return output;
    }

    RunHeader header() {
        return header;
    }

    void showStart() {
        output.clear();
        showState("Preparing…", ThemeColor.MUTED, true, List.of());
    }

    void showState(String text, ThemeColor ink, boolean running, List<BuildMessageSourceLocation> found) {
        header.show(text, ink, running);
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
        Optional.ofNullable(locations.getSelectedValue()).ifPresent(output::goTo);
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
