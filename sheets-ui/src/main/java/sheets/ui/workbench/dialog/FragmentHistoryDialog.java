package sheets.ui.workbench.dialog;

import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.files.text.LineDiff;
import sheets.core.model.Edition;
import sheets.core.model.EditionInfo;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** Lists a fragment's editions, compares any of them with the current text, and restores it. */
public final class FragmentHistoryDialog {
    private record FragmentHistory(
            FragmentDisplayName fragment, String present, Edition edition, List<EditionInfo> editions) {}

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final PromptDialogs prompts;
    private final ReadOnlyEditors readers;

    private final JList<EditionInfo> list = new JList<>();
    private final JLabel oldTitle = Widgets.label("", ThemeColor.MUTED);
    private final JScrollPane old = Widgets.framed(new JPanel());
    private final JScrollPane now = Widgets.framed(new JPanel());

    public FragmentHistoryDialog(
            AsyncProjectAccess backend, ActionRegistry actions, PromptDialogs prompts, ReadOnlyEditors readers) {
        this.backend = backend;
        this.actions = actions;
        this.prompts = prompts;
        this.readers = readers;
    }

    public void open(FragmentId id) {
        Function<Snapshot, FragmentHistory> read = snapshot -> {
            Fragment code = snapshot.get(id);
            return new FragmentHistory(
                    FragmentDisplayName.of(code), code.text(), code.edition(), snapshot.editions(id));
        };
        backend.readAndOpen(read, past -> {
            if (past.editions().size() < 2) {
                actions.fail(past.fragment().qualifiedName() + " has not changed since Sheets first read it.");
            } else {
                show(past);
            }
        });
    }

    /**
     * Restores an edition, unless the fragment has a draft.
     *
     * @param time the edition's time, formatted for display
     */
    public static void restore(AsyncProjectAccess backend, FragmentDisplayName fragment, Edition edition, String time) {
        if (backend.drafts().of(fragment.id()).isPresent()) {
            backend.notices()
                    .refuse(fragment.qualifiedName()
                            + " has a draft, which would hide the restored text. Save or revert it first.");
            return;
        }
        String done = "Restored " + fragment.qualifiedName() + " as of " + time + ".";
        backend.run(CoreCommands.RESTORE, Request.on(fragment.id()).withEdition(edition), done);
    }

    private void show(FragmentHistory past) {
        list.setListData(past.editions().toArray(EditionInfo[]::new));
        Widgets.setUpList(list, "Editions", 200, 26);
        list.setCellRenderer((owner, info, index, selected, focused) -> {
            String detail = info.edition().equals(past.edition()) ? "present" : "";
            return ListCellRenderers.of(
                    owner, selected, DialogListHelpers.timeOf(info.time()), detail, ThemeColor.MUTED);
        });

        list.addListSelectionListener(
                event -> Optional.ofNullable(list.getSelectedValue()).ifPresent(info -> load(past, info)));
        now.getVerticalScrollBar()
                .addAdjustmentListener(event -> old.getVerticalScrollBar().setValue(event.getValue()));
        var both = new JPanel(new GridLayout(1, 2, px(10), 0));
        both.add(Widgets.titled(oldTitle, old));
        both.add(Widgets.titled(Widgets.label("Now", ThemeColor.MUTED), now));
        var content = new JPanel(new BorderLayout(px(10), 0));
        JLabel heading = Widgets.label(count(past.editions().size(), "edition"), ThemeColor.MUTED);
        content.add(Widgets.titled(heading, Widgets.framed(list)), BorderLayout.WEST);
        content.add(both, BorderLayout.CENTER);
        Runnable restore = () -> Optional.ofNullable(list.getSelectedValue())
                .ifPresent(info ->
                        restore(backend, past.fragment(), info.edition(), DialogListHelpers.timeOf(info.time())));
        var buttons = List.of(new LabeledAction("Restore This Edition", restore));
        prompts.dialog(
                "Editions of " + past.fragment().qualifiedName(), content, new Dimension(1320, 520), buttons, list);
        list.setSelectedIndex(past.editions().get(0).edition().equals(past.edition()) ? 1 : 0);
    }

    private void load(FragmentHistory past, EditionInfo info) {
        backend.lookUp(this, snapshot -> textOf(snapshot, past.fragment(), info.edition()), text -> {
            if (info.equals(list.getSelectedValue())) {
                oldTitle.setText("As of " + DialogListHelpers.timeOf(info.time()));
                compare(past.fragment().file(), text, past.present());
            }
        });
    }

    public static String textOf(Snapshot snapshot, FragmentDisplayName fragment, Edition edition) {
        return snapshot.textOf(fragment.id(), edition)
                .orElseThrow(() -> new Refusal("That edition has expired from the history."));
    }

    private void compare(String file, String earlier, String present) {
        List<Integer> removed = new ArrayList<>();
        List<Integer> added = new ArrayList<>();
        for (LineDiff.Hunk hunk :
                LineDiff.hunks(earlier.lines().toList(), present.lines().toList())) {
            IntStream.range(hunk.oldStart(), hunk.oldEnd()).forEach(removed::add);
            IntStream.range(hunk.newStart(), hunk.newEnd()).forEach(added::add);
        }
        old.setViewportView(readers.marking(file, earlier, removed));
        now.setViewportView(readers.marking(file, present, added));
    }
}
