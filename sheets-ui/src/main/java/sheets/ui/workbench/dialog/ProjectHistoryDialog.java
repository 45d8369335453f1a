package sheets.ui.workbench.dialog;

import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import sheets.core.model.Checkpoint;
import sheets.service.command.UndoPlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.WindowContext;

/** Lists the project's history steps with their diffs, and can undo back to any of them. */
public final class ProjectHistoryDialog {
    private static final int MOST_STEPS = 1_000;

    private final WindowContext workspace;
    private final AsyncProjectAccess backend;
    private final List<Checkpoint> steps;
    private final JList<Checkpoint> list;
    private final JScrollPane diff = DialogListHelpers.framed(new JPanel());

    private ProjectHistoryDialog(WindowContext workspace, List<Checkpoint> steps) {
        this.workspace = workspace;
        this.steps = steps;
        backend = workspace.backend();
        list = new JList<>(steps.toArray(Checkpoint[]::new));
    }

    /**
     * Loads the steps and shows the dialog.
     *
     * @param number the step to select; if there is no such step, the latest is selected
     */
    public static void open(WindowContext workspace, long number) {
        workspace.backend().typeAhead().hold();
        workspace.backend().read(snapshot -> snapshot.checkpoints(MOST_STEPS), steps -> {
            if (steps.isEmpty()) {
                workspace
                        .host()
                        .actions()
                        .fail("The history is empty. Each save, and each change to a sheet, adds a step.");
            } else {
                new ProjectHistoryDialog(workspace, steps).show(number);
            }
        });
    }

    private void show(long number) {
        list.setFixedCellHeight(px(26));
        list.setFixedCellWidth(px(400));
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setCellRenderer((owner, step, index, selected, focused) -> DialogListHelpers.of(
                owner,
                selected,
                step.label(),
                (step.state() == Checkpoint.State.DONE ? "" : step.state() + " · ")
                        + DialogListHelpers.timeOf(step.time()),
                ThemeColor.MUTED));
        list.getAccessibleContext().setAccessibleName("Steps");
        list.addListSelectionListener(
                event -> Optional.ofNullable(list.getSelectedValue()).ifPresent(this::showChanges));
        Widgets.onKey(list, "ENTER", () -> workspace.prompts().closeThen(this::undo));
        var content = new JPanel(new BorderLayout(px(10), 0));
        content.add(DialogListHelpers.framed(list), BorderLayout.WEST);
        content.add(diff, BorderLayout.CENTER);
        workspace
                .prompts()
                .dialog(
                        "History",
                        content,
                        new Dimension(1200, 560),
                        List.of(new LabeledAction("Undo Back to Before This…", this::undo)),
                        list);
        list.setSelectedValue(
                steps.stream()
                        .filter(step -> step.number() == number)
                        .findFirst()
                        .orElse(steps.get(0)),
                true);
    }

    private void showChanges(Checkpoint step) {
        backend.lookUp(this, snapshot -> snapshot.changesOf(step), text -> {
            if (step.equals(list.getSelectedValue())) {
                diff.setViewportView(ReadOnlyEditors.ofDiff(
                        text.isEmpty() ? "It changed only white space." : text, workspace.host()));
            }
        });
    }

    private void undo() {
        Checkpoint first = Objects.requireNonNullElse(list.getSelectedValue(), steps.get(0));
        List<Checkpoint> inEffect = steps.stream()
                .filter(step -> step.number() >= first.number() && step.state() == Checkpoint.State.DONE)
                .toList();
        long foreign = inEffect.stream()
                .filter(step -> !backend.steps().wasMadeHere(step))
                .count();
        if (inEffect.isEmpty()) {
            workspace.host().actions().fail("That step and all later ones are already undone.");
            return;
        }
        workspace
                .prompts()
                .confirm(
                        "Undo " + count(inEffect.size(), "step") + ", back to before \"" + first.label() + "\"?"
                                + (foreign == 0
                                        ? ""
                                        : " Of those, " + foreign + " came from the command line or an earlier window.")
                                + " Changes made by other programs are kept. Redo Step reapplies the steps one by one.",
                        "Undo",
                        () -> backend.apply(
                                snapshot -> UndoPlanner.backTo(snapshot, first, steps.get(0)),
                                commit -> backend.notices().say(commit.label() + ".")));
    }
}
