package sheets.ui.workbench.commands;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javax.swing.JTextArea;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.ui.background.UserNotifier;
import sheets.ui.editor.buffer.CodeFolds;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.SheetEntryAtPosition;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;

/** Views and view modifiers, folds, wrapping and zoom. */
public record ViewMenuCommands(
        UserNotifier notices,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        EditorSettings state) {
    private static final Map<ViewModifier, String> TITLES = Map.of(
            ViewModifier.DOC_COMMENTS, "Doc Comments",
            ViewModifier.ANNOTATIONS, "Annotations",
            ViewModifier.LINE_NUMBERS, "Line Numbers",
            ViewModifier.ATTRIBUTES, "Attributes");

    public void install() {
        CommandPrecondition<CaretTextEditor> caret = CaretTextEditor.need(selection);
        var foldable = caret.where(
                at -> at.cursor().isInMember()
                        || at.cursor().row().isFolded()
                        || at.view()
                                .model()
                                .hits()
                                .canShowMatchingLines(at.cursor().entry())
                        || (at.cursor().entry().canFold() && !at.view().model().isFileView()),
                "The caret is not in a fragment that has a shorter view.");
        actions.add(
                WindowCommandIds.TOGGLE_VIEW,
                "Header or Full View",
                foldable,
                at -> at.view().toggleView(at.cursor()));
        addView(View.TOC, "Name", "show-toc", "All as Names");
        addView(View.SUMMARY, "Summary", "show-summaries", "All as Summaries");
        addView(View.HEADER, "Header", "show-headers", "All as Headers");
        addMatchesView();
        addView(View.FULL, "Full", "show-full", "All in Full");
        Stream.of(ViewModifier.values()).forEach(this::addModifier);
        actions.add("view-menu", "View Menu", caret, at -> {
            JTextArea editor = at.cursor().editor();
            MenuBuilder.popup(actions, "Views").show(editor, 0, editor.getVisibleRect().y);
        });
        addFolds();
        actions.add("toggle-wrap", "Soft Wrap", () -> {
            state.set(EditorSettings.Mode.SOFT_WRAP, !state.is(EditorSettings.Mode.SOFT_WRAP));
            tabs.current().ifPresent(SheetView::revealCaret);
        });
        actions.setCheckedWhen("toggle-wrap", () -> state.is(EditorSettings.Mode.SOFT_WRAP));
        actions.add(WindowCommandIds.ZOOM_IN, "Zoom In", () -> zoom(1));
        actions.add(WindowCommandIds.ZOOM_OUT, "Zoom Out", () -> zoom(-1));
        actions.add("zoom-reset", "Actual Size", () -> zoom(0));
    }

    private void addView(View view, String title, String forAll, String titleForAll) {
        CommandPrecondition<CaretTextEditor> caret = CaretTextEditor.need(selection);
        actions.add("view-" + view, title, caret, at -> {
            at.view().selectionOrCaretFragment().ifPresent(picked -> {
                SheetModel model = at.view().model();
                if (picked.isOfMembers() || model.isFileView()) {
                    model.setMemberView(picked.memberIds(), view);
                } else {
                    setView(model, picked.slots().stream(), view);
                }
                at.view().revealCaret();
            });
        });
        actions.setCheckedWhen(
                "view-" + view,
                () -> atCaret().filter(row -> row.view() == view).isPresent() && !showsMatchingLines());
        actions.add(forAll, titleForAll, tabs.needsTab(), sheet -> {
            SheetModel model = sheet.model();
            model.whenComplete(() -> {
                model.setMemberView(List.of(), model.isFileView() ? view : View.FULL);
                if (!model.isFileView()) {
                    model.setMatchingLines(List.of(), false);
                    setView(model, model.listing().allSlots().filter(slot -> !slot.isOpen()), view);
                }
                sheet.revealCaret();
            });
        });
    }

    private void addMatchesView() {
        String none = "Only the results of a query for text or references have matching lines.";
        var inResult = CaretTextEditor.need(selection)
                .where(
                        at -> at.view()
                                .model()
                                .hits()
                                .canShowMatchingLines(at.cursor().entry()),
                        none);
        actions.add("view-matches", "Matching Lines", inResult, at -> {
            at.view()
                    .selectionOrCaretFragment()
                    .ifPresent(picked -> at.view()
                            .model()
                            .setMatchingLines(
                                    picked.slots().stream()
                                            .map(SheetEntryAtPosition::key)
                                            .toList(),
                                    true));
            at.view().revealCaret();
        });
        actions.setCheckedWhen("view-matches", this::showsMatchingLines);
        actions.add(
                "show-matches",
                "All as Matching Lines",
                tabs.needsTab().where(sheet -> sheet.model().hits().exist(), none),
                sheet -> {
                    sheet.model().setMatchingLines(List.of(), true);
                    sheet.revealCaret();
                });
    }

    private boolean showsMatchingLines() {
        return tabs.current()
                .flatMap(view -> view.cursor().filter(at -> view.model().hits().showsMatchingLines(at.entry())))
                .isPresent();
    }

    private static void setView(SheetModel model, Stream<SheetEntryAtPosition> slots, View view) {
        List<FragmentId> keys = slots.map(SheetEntryAtPosition::key).toList();
        if (view == View.FULL) {
            model.unfold(keys);
        } else {
            model.setView(keys, view);
        }
    }

    /** Adds the two toggles for a modifier. Both set the opposite of what the fragment at the caret has. */
    private void addModifier(ViewModifier modifier) {
        CommandPrecondition<CaretTextEditor> caret = CaretTextEditor.need(selection);
        BooleanSupplier isOn = () -> atCaret().filter(row -> row.has(modifier)).isPresent();
        String title = requireNonNull(TITLES.get(modifier));
        actions.add("toggle-" + modifier, title, caret, at -> {
            List<FragmentId> picked = selection.picked();
            List<FragmentId> chosen =
                    picked.isEmpty() ? List.of(at.cursor().fragment().id()) : picked;
            at.view().model().setModifier(chosen, modifier, !isOn.getAsBoolean());
        });
        actions.add("toggle-all-" + modifier, title + " for All", tabs.needsTab(), sheet -> {
            sheet.model().setModifier(List.of(), modifier, !isOn.getAsBoolean());
        });
        actions.setCheckedWhen("toggle-" + modifier, isOn);
        actions.setCheckedWhen("toggle-all-" + modifier, isOn);
    }

    private Optional<SheetRow> atCaret() {
        return tabs.caret().map(SheetCaret::row);
    }

    private void addFolds() {
        Runnable fail = () -> actions.fail("The caret is in no block that can be folded.");
        addFold("fold", "Fold", (folds, line) -> folds.around(line).ifPresentOrElse(folds::fold, fail));
        addFold("unfold", "Unfold", (folds, line) -> folds.unfold(line));
        addFold(
                "fold-all",
                "Fold All Blocks",
                (folds, line) -> folds.outermost().forEach(folds::fold));
        addFold("unfold-all", "Unfold All Blocks", (folds, line) -> folds.unfoldAll());
    }

    private void addFold(String name, String title, BiConsumer<CodeFolds.InRow, Integer> change) {
        var inFull = CaretTextEditor.need(selection)
                .where(at -> !at.cursor().row().isFixed(), "Put the caret in a fragment that is shown in full first.");
        actions.add(name, title, inFull, at -> {
            at.moves().to(at.cursor().editor().getCaretPosition(), false);
            change.accept(at.cursor().folds(), at.cursor().lineInRow());
            at.view().revealCaret();
        });
    }

    private void zoom(int step) {
        notices.say("The font size is " + state.zoom(step) + ".");
        tabs.current().ifPresent(SheetView::refresh);
    }
}
