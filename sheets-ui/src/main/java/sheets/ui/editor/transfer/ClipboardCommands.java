package sheets.ui.editor.transfer;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.service.command.SheetEntryChangePlanner;
import sheets.service.command.TransferredFragment;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.SystemClipboard;
import sheets.ui.editor.assist.PasteImportAdder;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.TextDiff;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.typing.ClipboardText;
import sheets.ui.editor.view.InsertionPoint;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** Cut, copy and paste: of text, of whole fragments, and in any field. */
public final class ClipboardCommands {
    private static final int REMEMBERED = 30;
    private static final int LONGEST_SHOWN = 70;

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final CommandTargetSelection selection;
    private final PromptDialogs prompts;
    private final OpenFragments texts;
    private final EditorSettings state;
    private final FragmentInserter inserter;
    private final PasteImportAdder imports;
    /** The clipboard history, the latest first. */
    private final List<ClipboardText> history = new ArrayList<>();
    /** The fragments that were cut or copied. They count only while the clipboard still holds their text. */
    private @Nullable TransferredFragments carried;
    /** The fragment from which {@link #copiedText} came. Its imports say what the names in it mean. */
    private Optional<FragmentId> copiedFrom = Optional.empty();

    private String copiedText = "";

    public ClipboardCommands(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            CommandTargetSelection selection,
            PromptDialogs prompts,
            OpenFragments texts,
            EditorSettings state,
            FragmentInserter inserter) {
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.selection = selection;
        this.prompts = prompts;
        this.texts = texts;
        this.state = state;
        this.inserter = inserter;
        imports = new PasteImportAdder(backend, texts);
    }

    public void install(EditorEventPublisher editorEvents) {
        editorEvents.onCancel(() -> carry(carried == null || !carried.areMembers() ? carried : carried.with(false)));
        var subject = new CommandPrecondition<>(
                () -> selection.focusedView().map(JComponent.class::cast).or(selection::editor),
                "The caret is not in any text.");
        actions.add(WindowCommandIds.CUT, "Cut", subject, any -> take(true));
        actions.add(WindowCommandIds.COPY, "Copy", subject, any -> take(false));
        actions.add(WindowCommandIds.PASTE, "Paste", subject, any -> paste());
        actions.addInSheet(
                "cut-to-line-end", "Cut to the End of the Line", "", CaretTextEditor.need(selection), caret -> {
                    ClipboardText.selectRestOfLine(caret);
                    if (caret.cursor().editor().getSelectedText() != null) {
                        take(true);
                    }
                });
        actions.add("paste-from-history", "Paste from History…", CaretTextEditor.need(selection), this::offerHistory);
    }

    private void offerHistory(CaretTextEditor caret) {
        onClipboard().ifPresent(this::remember);
        var icon = new FragmentKindIcon(Kind.NOTE, "");
        prompts.pickFrom("Paste an earlier text", history, ClipboardText::text, clip -> {
            String size = count(clip.text().lines().count(), "line");
            return new PickListItem(icon, gistOf(clip), size, () -> pasteText(clip, caret));
        });
    }

    private void take(boolean cuts) {
        Optional<CaretTextEditor> caret = CaretTextEditor.at(selection);
        if (caret.isEmpty()) {
            Consumer<JTextComponent> inField = cuts ? JTextComponent::cut : JTextComponent::copy;
            selection.editor().ifPresentOrElse(inField, () -> actions.run(WindowCommandIds.COPY_AS_CSV));
        } else if (caret.get().view().fragmentSelection().isPresent()) {
            takeFragments(caret.get().view(), cuts);
        } else if (!cuts || caret.get().mayWrite()) {
            ClipboardText clip = ClipboardText.of(caret.get());
            carry(null);
            offer(clip);
            copiedText = clip.text();
            copiedFrom = Optional.of(caret.get().cursor().fragment().id());
            if (cuts) {
                clip.removeFrom(caret.get());
            }
        }
        state.set(EditorSettings.Mode.MARK, false);
        state.set(EditorSettings.Mode.RECTANGLE, false);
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
        Map<FragmentId, String> drafts = texts.draftTexts();
        backend.read(snapshot -> TransferredFragments.of(snapshot, picked, sheet, cuts, drafts), taken -> {
            offer(new ClipboardText(taken.text(), ClipboardText.Shape.RUN));
            carry(taken.with(cuts));
            String what = count(taken.items().size(), "fragment");
            List<FragmentId> removable = SheetEntryChangePlanner.withoutNotes(taken.items());
            if (cuts && sheet != null && !taken.areMembers() && !removable.isEmpty()) {
                String done = "Cut " + what + " from the sheet. The code is untouched.";
                backend.run(
                        CoreCommands.REMOVE_FROM_SHEET, Request.on(removable).onSheet(sheet), done);
            } else {
                backend.say(cuts ? "Cut " + what + ". Nothing changes until you paste." : "Copied " + what + ".");
            }
            if (cuts) {
                view.cursor()
                        .ifPresent(cursor -> view.moves().to(cursor.editor().getCaretPosition(), false));
            }
        });
    }

    private void paste() {
        Optional<ClipboardText> clip = onClipboard();
        Optional<CaretTextEditor> caret = CaretTextEditor.at(selection);
        Optional<JTextComponent> field = selection.editor();
        TransferredFragments fragments = carried;
        if (fragments != null
                && clip.filter(it -> it.text().equals(fragments.text())).isEmpty()) {
            carry(null);
        }
        if (caret.isEmpty() && field.isPresent()) {
            field.get().paste();
        } else if (carried != null
                && fragments != null
                && caret.filter(ClipboardCommands::wantsText).isEmpty()) {
            InsertionPoint gap = caret.flatMap(at -> at.view().insertionPoint()).orElse(null);
            inserter.put(fragments, tabs.current().orElseThrow(), gap, () -> carry(fragments.with(false)));
        } else if (clip.isEmpty() || caret.isEmpty()) {
            actions.fail(
                    clip.isEmpty()
                            ? "There is no text on the clipboard."
                            : "Text can only be pasted into a fragment. Add a note or code first.");
        } else {
            remember(clip.get());
            pasteText(clip.get(), caret.get());
            if (carried != null && carried.moves() && carried.areMembers()) {
                carry(carried.with(false));
                backend.say("Pasted as text, so the code that was cut stays where it is too.");
            }
        }
    }

    /** Whether to paste fragments as text. That is so in a file's source, and on an empty line of a method. */
    private static boolean wantsText(CaretTextEditor caret) {
        return caret.view().model().settings().isPlain()
                || (caret.cursor().fragment().kind().role() == Kind.Role.ROUTINE && caret.isOnBlankLine());
    }

    private void pasteText(ClipboardText clip, CaretTextEditor caret) {
        String before = caret.cursor().buffer().text();
        clip.pasteInto(caret);
        Optional<FragmentId> origin = copiedFrom.filter(any -> clip.text().equals(copiedText));
        caret.view()
                .cursor()
                .filter(now -> !caret.hasSeveralCarets()
                        && now.buffer().equals(caret.cursor().buffer()))
                .ifPresent(now ->
                        imports.addFor(now, TextDiff.single(before, now.buffer().text()), origin));
    }

    private void carry(@Nullable TransferredFragments fragments) {
        carried = fragments;
        state.setCut(
                fragments == null || !fragments.moves()
                        ? List.of()
                        : fragments.items().stream()
                                .filter(item -> fragments.areMembers() || item.isNote())
                                .map(TransferredFragment::id)
                                .toList());
        tabs.current().ifPresent(SheetView::refresh);
    }

    private void offer(ClipboardText clip) {
        remember(clip);
        SystemClipboard.write(clip.text(), backend.notices());
    }

    private void remember(ClipboardText clip) {
        history.removeIf(old -> old.text().equals(clip.text()));
        history.add(0, clip);
        history.subList(Math.min(REMEMBERED, history.size()), history.size()).clear();
    }

    /** Reads the clipboard. Text that was copied in this window keeps its shape. */
    private Optional<ClipboardText> onClipboard() {
        return SystemClipboard.read()
                .map(text -> history.stream()
                        .findFirst()
                        .filter(clip -> clip.text().equals(text))
                        .orElse(new ClipboardText(text, ClipboardText.Shape.RUN)));
    }

    private static String gistOf(ClipboardText clip) {
        String start = clip.text().strip();
        return start.substring(0, Math.min(start.length(), 4 * LONGEST_SHOWN))
                .replaceAll("\\s+", " ")
                .replaceFirst("(?<=^.{" + LONGEST_SHOWN + "}).+", "…");
    }
}
