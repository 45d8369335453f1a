package sheets.ui.build;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import javax.swing.border.CompoundBorder;
import sheets.core.tool.Clue;
import sheets.service.build.Lead;
import sheets.service.build.Transcript;
import sheets.ui.action.Actions;
import sheets.ui.action.WindowCommands;
import sheets.ui.dock.Part;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;

/** Shows a run's status, its output, and the source locations that the output mentions. */
final class BuildPanel {
    private final Workspace workspace;
    private final JPanel panel = new JPanel(new BorderLayout());
    private final JLabel status = Widgets.label("", Ink.MUTED);
    private final JButton stop;
    private final JButton again;
    private final OutputView output;
    private final JList<Lead> leads = new JList<>();
    private final JScrollPane leadsPane = Widgets.scrolling(leads);

    BuildPanel(Workspace workspace) {
        this.workspace = workspace;
        Actions actions = workspace.host().actions();
        output = new OutputView(workspace.host().fonts(), this::follow, workspace.tabs()::takeFocus);
        stop = Widgets.button("Stop", () -> actions.run(WindowCommands.STOP_BUILD));
        again = Widgets.button("Run Again", () -> actions.run(WindowCommands.RUN_AGAIN));
        status.setText("Nothing has been run yet. " + actions.howToRun(WindowCommands.BUILD) + " builds the project.");
        stop.setEnabled(false);
        again.setEnabled(false);
        var buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, px(6), px(4)));
        List.of(stop, again).forEach(buttons::add);
        var head = new JPanel(new BorderLayout(px(14), 0));
        head.setBorder(new CompoundBorder(Widgets.rule(0, 0, 1, 0), Widgets.padding(0, 14, 0, 4)));

        head.add(status, BorderLayout.CENTER);
        head.add(buttons, BorderLayout.EAST);

        leads.setFixedCellHeight(px(44));
        leads.setFixedCellWidth(1);
        leads.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        leads.setCellRenderer((owner, lead, index, selected, focused) -> render(lead, selected));
        leads.getAccessibleContext().setAccessibleName("Errors and locations");
        Widgets.onKey(leads, "ENTER", this::goToChosen);
        Widgets.onKey(leads, "ESCAPE", workspace.tabs()::takeFocus);
        Widgets.onPress(leads, event -> SwingUtilities.invokeLater(this::goToChosen));
        leadsPane.setBorder(Widgets.rule(0, 0, 0, 1));
        panel.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                leadsPane.setPreferredSize(new Dimension(Math.min(px(420), panel.getWidth() / 2), 0));
                panel.revalidate();
            }
        });
        leadsPane.setPreferredSize(new Dimension(px(380), 0));
        leadsPane.setVisible(false);

        panel.add(head, BorderLayout.NORTH);
        panel.add(leadsPane, BorderLayout.WEST);
        panel.add(output.component(), BorderLayout.CENTER);
    }

    OutputView output() {
        return output;
    }

    void showStart() {
        output.clear();
        showState("Preparing…", Ink.MUTED, true, List.of());
    }

    void showState(String text, Ink ink, boolean running, List<Lead> found) {
        status.setText(Widgets.plain(text));
        Widgets.styled(status, "foreground: " + ink.reference());
        stop.setEnabled(running);
        again.setEnabled(!running);
        leads.setListData(found.toArray(Lead[]::new));
        leadsPane.setVisible(!found.isEmpty());
        panel.revalidate();
    }

    Part.Content content() {
        return new Part.Content(panel, () -> {
            if (leadsPane.isVisible()) {
                leads.setSelectedIndex(Math.max(0, leads.getSelectedIndex()));
                leads.requestFocusInWindow();
            } else {
                output.focus();
            }
        });
    }

    private void goToChosen() {
        Optional.ofNullable(leads.getSelectedValue()).ifPresent(this::goTo);
    }

    private void follow(String line) {
        Transcript transcript = new Transcript(workspace.backend().experts());
        transcript.accept(line);
        workspace
                .backend()
                .lookUp(
                        snapshot -> Lead.in(
                                transcript.lines(),
                                snapshot,
                                workspace.backend().experts()),
                        found -> found.stream().findFirst().ifPresent(this::goTo));
    }

    /** Finds the location relative to its fragment, so it stays right while the user fixes errors above it. */
    private void goTo(Lead lead) {
        workspace.backend().typeAhead().hold();
        workspace.backend().read(lead::lineIn, line -> workspace.navigator().open(lead.fragment(), line));
    }

    private Component render(Lead lead, boolean selected) {
        var row = new JPanel(new BorderLayout(px(10), 0));
        row.setBackground((!selected ? Ink.PANEL : leads.isFocusOwner() ? Ink.SELECTION : Ink.BADGE).color());
        row.setBorder(Widgets.padding(4, 14, 4, 12));
        String sort = lead.sort().toString().replace('-', ' ');
        Ink ink = lead.sort() == Clue.Sort.WARNING
                ? Ink.DRAFT_TEXT
                : lead.sort() == Clue.Sort.FRAME ? Ink.MUTED : Ink.ERROR;
        row.add(Widgets.label(lead.name() + ":" + lead.line(), Ink.TEXT), BorderLayout.CENTER);
        row.add(Widgets.label(sort, ink), BorderLayout.EAST);
        row.add(Widgets.label(lead.message().isEmpty() ? lead.file() : lead.message(), Ink.MUTED), BorderLayout.SOUTH);
        row.setToolTipText(Widgets.plain(lead.file() + ":" + lead.line() + "  " + lead.message()));
        row.getAccessibleContext()
                .setAccessibleName(sort + " " + lead.name() + ":" + lead.line() + " " + lead.message());
        return row;
    }
}
