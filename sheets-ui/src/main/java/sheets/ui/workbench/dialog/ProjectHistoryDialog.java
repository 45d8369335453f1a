package sheets.ui.workbench.dialog;

import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import sheets.core.command.Plan;
import sheets.core.model.Checkpoint;
import sheets.core.model.Snapshot;
import sheets.service.command.UndoPlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** Lists the project's history steps with their diffs, and can undo back to any of them. */
public final class ProjectHistoryDialog {
    private static final int MOST_STEPS = 1_000;

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final PromptDialogs prompts;
    private final ReadOnlyEditors readers;
    private List<Checkpoint> steps = List.of();
    private final JList<Checkpoint> list = new JList<>();
    private final JScrollPane diff = Widgets.framed(new JPanel());

    public ProjectHistoryDialog(
            AsyncProjectAccess backend, ActionRegistry actions, PromptDialogs prompts, ReadOnlyEditors readers) {
        this.backend = backend;
        this.actions = actions;
        this.prompts = prompts;
        this.readers = readers;
    }

    /**
     * Loads the steps and shows the dialog.
     *
     * @param number the step to select; if there is no such step, the latest is selected
     */
    public void open(long number) {
        backend.readAndOpen(snapshot -> snapshot.checkpoints(MOST_STEPS), found -> {
            steps = found;
            if (steps.isEmpty()) {
                actions.fail("The history is empty. Each save, and each change to a sheet, adds a step.");
            } else {
                show(number);
            }
        });
    }

    private void show(long number) {
        list.setListData(steps.toArray(Checkpoint[]::new));
        Widgets.setUpList(list, "Steps", 400, 26);
        list.setCellRenderer((owner, step, index, selected, focused) -> {
            String state = step.state() == Checkpoint.State.DONE ? "" : step.state() + " · ";
            String detail = state + DialogListHelpers.timeOf(step.time());
            return ListCellRenderers.of(owner, selected, step.label(), detail, ThemeColor.MUTED);
        });

        list.addListSelectionListener(
                event -> Optional.ofNullable(list.getSelectedValue()).ifPresent(this::showChanges));
        Widgets.onKey(list, "ENTER", () -> prompts.closeThen(this::undo));
        var content = new JPanel(new BorderLayout(px(10), 0));
        content.add(Widgets.framed(list), BorderLayout.WEST);
        content.add(diff, BorderLayout.CENTER);
        var buttons = List.of(new LabeledAction("Undo Back to Before This…", this::undo));
        prompts.dialog("History", content, new Dimension(1200, 560), buttons, list);
        Checkpoint chosen = steps.stream()
                .filter(step -> step.number() == number)
                .findFirst()
                .orElse(steps.get(0));
        list.setSelectedValue(chosen, true);
    }

    private void showChanges(Checkpoint step) {
        backend.lookUp(this, snapshot -> snapshot.changesOf(step), text -> {
            if (step.equals(list.getSelectedValue())) {
                diff.setViewportView(readers.ofDiff(text.isEmpty() ? "It changed only white space." : text));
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
            actions.fail("That step and all later ones are already undone.");
            return;
        }
        String question = "Undo " + count(inEffect.size(), "step") + ", back to before \"" + first.label() + "\"?"
                + (foreign == 0 ? "" : " Of those, " + foreign + " came from the command line or an earlier window.")
                + " Changes made by other programs are kept. Redo Step reapplies the steps one by one.";
        Function<Snapshot, Plan> undo = snapshot -> UndoPlanner.backTo(snapshot, first, steps.get(0));
        prompts.confirm(question, "Undo", () -> backend.apply(undo, commit -> backend.say(commit.label() + ".")));
    }
}
