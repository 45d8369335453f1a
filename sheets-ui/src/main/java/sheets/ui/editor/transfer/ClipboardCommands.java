package sheets.ui.editor.transfer;

import static sheets.core.text.EnglishPhrases.count;

import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.swing.JComponent;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.text.LineIndex;
import sheets.service.command.SheetEntryPlanner;
import sheets.service.command.TransferredFragment;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.typing.CaretEditor;
import sheets.ui.editor.typing.ClipboardText;
import sheets.ui.editor.view.InsertionPoint;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.WindowContext;

/** Cut, copy and paste: of text, of whole fragments, and in any field. */
public final class ClipboardCommands {
    private static final int REMEMBERED = 30;
    private static final int LONGEST_SHOWN = 70;

    private final WindowContext workspace;
    private final ActionRegistry actions;
    private final AsyncProjectAccess backend;
    private final FragmentInserter inserter;
    /** The clipboard history, the latest first. */
    private final List<ClipboardText> history = new ArrayList<>();
    /** The fragments that were cut or copied. They count only while the clipboard still holds their text. */
    private @Nullable TransferredFragments carried;

    private ClipboardCommands(WindowContext workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        backend = workspace.backend();
        inserter = new FragmentInserter(workspace);
    }

    /** Installs the commands. Returns the mouse handler with which a panel drags a fragment onto a sheet. */
    public static BiConsumer<FragmentId, MouseEvent> install(WindowContext workspace) {
        var clipboards = new ClipboardCommands(workspace);
        clipboards.addCommands();
        var dragging = new FragmentDragHandler(workspace, clipboards.inserter);
        dragging.install();
        new MoveAndRemoveCommands(workspace, clipboards.inserter).install();
        workspace.onCancel(() -> clipboards.carry(
                clipboards.carried == null || !clipboards.carried.areMembers()
                        ? clipboards.carried
                        : clipboards.carried.with(false)));
        return dragging::follow;
    }

    public static void setText(String text) {
        try {
            Toolkit.getDefaultToolkit().getSystemClipboard().setContents(new StringSelection(text), null);
        } catch (IllegalStateException busy) {
            throw new Refusal("Another program is using the clipboard. Try again.", busy);
        }
    }

    private void addCommands() {
        var subject = new CommandPrecondition<>(
                () -> workspace
                        .selection()
                        .focusedView()
                        .map(JComponent.class::cast)
                        .or(workspace.selection()::editor),
                "The caret is not in any text.");
        actions.add(WindowCommandIds.CUT, "Cut", subject, any -> take(true));
        actions.add(WindowCommandIds.COPY, "Copy", subject, any -> take(false));
        actions.add(WindowCommandIds.PASTE, "Paste", subject, any -> paste());
        actions.addInSheet("cut-to-line-end", "Cut to the End of the Line", "", CaretEditor.need(workspace), pen -> {
            ClipboardText.selectRestOfLine(pen);
            if (pen.cursor().editor().getSelectedText() != null) {
                take(true);
            }
        });
        actions.add("paste-from-history", "Paste from History…", CaretEditor.need(workspace), pen -> {
            onClipboard().ifPresent(this::remember);
            workspace
                    .prompts()
                    .pick(
                            "Paste an earlier text",
                            (typed, answer) -> answer.accept(history.stream()
                                    .filter(clip -> clip.text()
                                            .toLowerCase(Locale.ROOT)
                                            .contains(typed.toLowerCase(Locale.ROOT)))
                                    .map(clip -> new PickListItem(
                                            new FragmentKindIcon(Kind.NOTE, ""),
                                            gistOf(clip),
                                            count(clip.text().lines().count(), "line"),
                                            () -> clip.pasteInto(pen)))
                                    .toList()));
        });
    }

    private void take(boolean cuts) {
        Optional<CaretEditor> pen = CaretEditor.at(workspace);
        if (pen.isEmpty()) {
            workspace
                    .selection()
                    .editor()
                    .ifPresentOrElse(
                            cuts ? JTextComponent::cut : JTextComponent::copy,
                            () -> actions.run(WindowCommandIds.COPY_AS_CSV));
        } else if (pen.get().view().fragmentSelection().isPresent()) {
            takeFragments(pen.get().view(), cuts);
        } else if (cuts && pen.get().isOnOnlyLine()) {
            pen.get().view().moves().expandFragmentSelection();
            takeFragments(pen.get().view(), true);
        } else if (!cuts || pen.get().mayWrite()) {
            ClipboardText clip = ClipboardText.of(pen.get());
            carry(null);
            offer(clip);
            if (cuts) {
                clip.removeFrom(pen.get());
            }
        }
        workspace.host().state().set(EditorSettings.Mode.MARK, false);
        workspace.host().state().set(EditorSettings.Mode.RECTANGLE, false);
    }

    private void takeFragments(SheetView view, boolean cuts) {
        FragmentSelection picked = view.fragmentSelection().orElseThrow();
        FragmentId sheet = view.model().sheetOf(picked.slots().get(0)).orElse(null);
        if (cuts && !picked.isOfMembers() && sheet == null) {
            actions.fail(
                    view.model().isFileView()
                            ? "That is the whole file. Select the fragments in it to move them."
                            : "A query's result cannot be cut. Copy it, or keep it as a sheet.");
            return;
        }
        Map<FragmentId, String> drafts = workspace.host().texts().draftTexts();
        backend.typeAhead().hold();
        backend.read(snapshot -> TransferredFragments.of(snapshot, picked, sheet, cuts, drafts), taken -> {
            offer(new ClipboardText(taken.text(), ClipboardText.Shape.RUN));
            carry(taken.with(cuts));
            String what = count(taken.items().size(), "fragment");
            if (cuts
                    && sheet != null
                    && !taken.areMembers()
                    && !SheetEntryPlanner.withoutNotes(taken.items()).isEmpty()) {
                backend.run(
                        CoreCommands.REMOVE_FROM_SHEET,
                        Request.on(SheetEntryPlanner.withoutNotes(taken.items()))
                                .onSheet(sheet),
                        commit -> backend.notices().say("Cut " + what + " from the sheet. The code is untouched."));
            } else {
                backend.notices()
                        .say(cuts ? "Cut " + what + ". Nothing changes until you paste." : "Copied " + what + ".");
            }
            if (cuts) {
                view.cursor()
                        .ifPresent(cursor -> view.moves().to(cursor.editor().getCaretPosition(), false));
            }
        });
    }

    private void paste() {
        Optional<ClipboardText> clip = onClipboard();
        Optional<CaretEditor> pen = CaretEditor.at(workspace);
        Optional<JTextComponent> field = workspace.selection().editor();
        TransferredFragments fragments = carried;
        if (fragments != null
                && clip.filter(it -> it.text().equals(fragments.text())).isEmpty()) {
            carry(null);
        }
        if (pen.isEmpty() && field.isPresent()) {
            field.get().paste();
        } else if (carried != null
                && fragments != null
                && pen.filter(at -> wantsText(at, fragments)).isEmpty()) {
            inserter.put(
                    fragments,
                    workspace.tabs().current().orElseThrow(),
                    pen.map(at -> gapAt(at.cursor())).orElse(null),
                    () -> carry(fragments.with(false)));
        } else if (clip.isEmpty() || pen.isEmpty()) {
            actions.fail(
                    clip.isEmpty()
                            ? "There is no text on the clipboard."
                            : "Text can only be pasted into a fragment. Add a note or code first.");
        } else {
            remember(clip.get());
            clip.get().pasteInto(pen.get());
            if (carried != null && carried.moves() && carried.areMembers()) {
                carry(carried.with(false));
                backend.notices().say("Pasted as text, so the code that was cut stays where it is too.");
            }
        }
    }

    /**
     * Whether to paste fragments as text. That is so in a plain-text buffer, on an empty line of a method, and in a new
     * fragment unless cut code is being moved there.
     */
    private static boolean wantsText(CaretEditor pen, TransferredFragments fragments) {
        SheetCaret cursor = pen.cursor();
        if (cursor.row().isAddition()) {
            return !(fragments.moves()
                    && fragments.areMembers()
                    && cursor.buffer().shown().isBlank());
        }
        return cursor.text().isPlain()
                || (cursor.row().fragment().caption().kind().role() == Kind.Role.ROUTINE && pen.isOnBlankLine());
    }

    /**
     * Returns where pasted fragments go: before the caret's fragment if the caret is at its very start, and otherwise
     * after it. From a class's head or closing brace, they go inside the class.
     */
    private static InsertionPoint gapAt(SheetCaret cursor) {
        SheetRow row = cursor.row();
        boolean isClosing = row.hole() > 0;
        return new InsertionPoint(
                row,
                cursor.block(),
                (cursor.editor().getCaretPosition() == 0 && row.hole() == 0) || (isClosing && cursor.isInMember()));
    }

    private void carry(@Nullable TransferredFragments fragments) {
        carried = fragments;
        workspace
                .host()
                .state()
                .setCut(
                        fragments == null || !fragments.moves()
                                ? List.of()
                                : fragments.items().stream()
                                        .filter(item -> fragments.areMembers() || item.isNote())
                                        .map(TransferredFragment::id)
                                        .toList());
        workspace.tabs().current().ifPresent(SheetView::refresh);
    }

    private void offer(ClipboardText clip) {
        remember(clip);
        try {
            setText(clip.text());
        } catch (Refusal busy) {
            backend.notices().show(busy);
        }
    }

    private void remember(ClipboardText clip) {
        history.removeIf(old -> old.text().equals(clip.text()));
        history.add(0, clip);
        history.subList(Math.min(REMEMBERED, history.size()), history.size()).clear();
    }

    /** Reads the clipboard. Text that was copied in this window keeps its shape. */
    private Optional<ClipboardText> onClipboard() {
        try {
            String text = LineIndex.withLf(
                    (String) Toolkit.getDefaultToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor));
            return Optional.of(history.stream()
                    .limit(1)
                    .filter(clip -> clip.text().equals(text))
                    .findFirst()
                    .orElse(new ClipboardText(text, ClipboardText.Shape.RUN)));
        } catch (UnsupportedFlavorException | IOException | IllegalStateException noText) {
            return Optional.empty();
        }
    }

    private static String gistOf(ClipboardText clip) {
        String start = clip.text().strip();
        return start.substring(0, Math.min(start.length(), 4 * LONGEST_SHOWN))
                .replaceAll("\\s+", " ")
                .replaceFirst("(?<=^.{" + LONGEST_SHOWN + "}).+", "…");
    }
}
