package sheets.ui.workbench.frame;

import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.awt.Window;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JRootPane;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.model.BranchReviewChangeEntry;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.CommandPrecondition;

/** What a command acts on: the row selected in the Projects tree if that has the focus, or else the caret. */
public final class CommandTargetSelection {
    private final Supplier<Window> window;
    private final EditorTabManager tabs;
    private @Nullable JComponent tree;
    private Supplier<Optional<FragmentDisplayName>> chosenInTree = Optional::empty;

    public CommandTargetSelection(Supplier<Window> window, EditorTabManager tabs) {
        this.window = window;
        this.tabs = tabs;
    }

    public void setTree(JComponent component, Supplier<Optional<FragmentDisplayName>> chosen) {
        tree = component;
        chosenInTree = chosen;
    }

    public Optional<JTextComponent> editor() {
        return focus().filter(JTextComponent.class::isInstance).map(JTextComponent.class::cast);
    }

    /** Empty while the focus is outside the sheet. */
    public Optional<SheetCaret> cursor() {
        return focusedView().flatMap(SheetView::cursor);
    }

    /** The current sheet, if it has the focus. */
    public Optional<SheetView> focusedView() {
        return tabs.current().filter(view -> focus().filter(view::isAncestorOf).isPresent());
    }

    /** The fragments that are selected as a whole in the focused sheet. */
    public List<FragmentId> picked() {
        return focusedView().flatMap(SheetView::fragmentSelection).stream()
                .flatMap(picked -> picked.fragments().stream())
                .filter(id -> !BranchReviewChangeEntry.isPlaceholder(id))
                .toList();
    }

    public Optional<FragmentDisplayName> sheetInTree() {
        return sheet().filter(any -> isInTree());
    }

    /** The selected code or note; never a sheet. */
    public Optional<FragmentDisplayName> fragment() {
        return isInTree()
                ? chosenInTree.get().filter(caption -> !caption.kind().is(Kind.SHEET))
                : cursor().map(SheetCaret::fragment)
                        .filter(each -> !each.isSeparator() && !BranchReviewChangeEntry.isPlaceholder(each.id()))
                        .map(FragmentViewModel::caption);
    }

    /** The selected fragment, if it is in a file. */
    public Optional<FragmentDisplayName> code() {
        return fragment().filter(it -> !it.file().isEmpty());
    }

    /** The caret's line in its file, or 0. */
    public int line() {
        return cursor().map(SheetCaret::line).orElse(0);
    }

    public CommandPrecondition<FragmentDisplayName> needsCode() {
        return new CommandPrecondition<>(this::code, "Choose some code first.");
    }

    /** The selected fragment, or else the one at the current sheet's caret. */
    public CommandPrecondition<FragmentDisplayName> needsStoredFragment() {
        return new CommandPrecondition<>(
                () -> fragment()
                        .or(() -> tabs.caret().map(it -> it.fragment().caption()))
                        .filter(it -> it.id().value() > 0),
                "Put the caret in a fragment first.");
    }

    public CommandPrecondition<FragmentDisplayName> needsSheet() {
        return new CommandPrecondition<>(this::sheet, "Open one of your sheets first.");
    }

    public CommandPrecondition<SheetCaret> needsCaret(Predicate<SheetCaret> test, String otherwise) {
        return new CommandPrecondition<>(() -> cursor().filter(test), otherwise);
    }

    /** The sheet selected in the tree if that has the focus, or else the current tab's stored sheet. */
    public Optional<FragmentDisplayName> sheet() {
        if (isInTree()) {
            return chosenInTree.get().filter(caption -> caption.kind().is(Kind.SHEET));
        }
        return tabs.current()
                .map(SheetView::model)
                .flatMap(model -> model.userSheet()
                        .map(id -> new FragmentDisplayName(
                                id, Kind.SHEET, "", model.listing().title(), "", "")));
    }

    /** The current tab's stored sheet, unless the tree has the focus and something else is selected there. */
    public Optional<SheetModel> openSheet() {
        return tabs.current()
                .map(SheetView::model)
                .filter(model -> model.userSheet().isPresent()
                        && model.userSheet().equals(sheet().map(FragmentDisplayName::id)));
    }

    /** The selected fragments, the sheet in front and the selected text, for any command to take what it needs. */
    public Request request() {
        Request onFragments = Request.on(
                picked().isEmpty()
                        ? fragment().map(FragmentDisplayName::id).stream().toList()
                        : picked());
        Request request = sheet().map(sheet -> onFragments.onSheet(sheet.id())).orElse(onFragments);
        return cursor().filter(cursor -> cursor.isEditable() && picked().isEmpty())
                .map(cursor -> request.withSelection(cursor.selectedRange(), cursor.offset()))
                .orElse(request);
    }

    public boolean isInTree() {
        return tree != null && focus().equals(Optional.of(tree));
    }

    /** The focused component. An open menu takes the focus only temporarily, and is ignored. */
    public Optional<Component> focus() {
        Component recent = window.get().getMostRecentFocusOwner();
        return Optional.ofNullable(
                recent instanceof JRootPane
                        ? KeyboardFocusManager.getCurrentKeyboardFocusManager().getPermanentFocusOwner()
                        : recent);
    }
}
