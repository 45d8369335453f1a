package sheets.ui.transfer;

import static sheets.core.text.English.count;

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
import sheets.core.text.Lines;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.EditorState;
import sheets.ui.column.Gap;
import sheets.ui.column.SheetView;
import sheets.ui.edit.Clip;
import sheets.ui.edit.Pen;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.look.KindIcon;
import sheets.ui.sheet.Picked;
import sheets.ui.sheet.Row;
import sheets.ui.work.Backend;

/** Cut, copy and paste: of text, of whole fragments, and in any field. */
public final class Clipboards {
    private static final int REMEMBERED = 30;
    private static final int LONGEST_SHOWN = 70;

    private final Workspace workspace;
    private final Actions actions;
    private final Backend backend;
    private final Placing placing;
    /** The clipboard history, the latest first. */
    private final List<Clip> history = new ArrayList<>();
    /** The fragments that were cut or copied. They count only while the clipboard still holds their text. */
    private @Nullable Carried carried;

    private Clipboards(Workspace workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        backend = workspace.backend();
        placing = new Placing(workspace);
    }

    /** Installs the commands. Returns the mouse handler with which a panel drags a fragment onto a sheet. */
    public static BiConsumer<FragmentId, MouseEvent> install(Workspace workspace) {
        var clipboards = new Clipboards(workspace);
        clipboards.addCommands();
        var dragging = new Dragging(workspace, clipboards.placing);
        dragging.install();
        new Arranging(workspace, clipboards.placing).install();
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
        var subject = new Need<>(
                () -> workspace
                        .selection()
                        .focusedView()
                        .map(JComponent.class::cast)
                        .or(workspace.selection()::editor),
                "The caret is not in any text.");
        actions.add(WindowCommands.CUT, "Cut", subject, any -> take(true));
        actions.add(WindowCommands.COPY, "Copy", subject, any -> take(false));
        actions.add(WindowCommands.PASTE, "Paste", subject, any -> paste());
        actions.addInSheet("cut-to-line-end", "Cut to the End of the Line", "", Pen.need(workspace), pen -> {
            Clip.selectRestOfLine(pen);
            if (pen.cursor().editor().getSelectedText() != null) {
                take(true);
            }
        });
        actions.add("paste-from-history", "Paste from History…", Pen.need(workspace), pen -> {
            onClipboard().ifPresent(this::remember);
            workspace
                    .prompts()
                    .pick(
                            "Paste an earlier text",
                            (typed, answer) -> answer.accept(history.stream()
                                    .filter(clip -> clip.text()
                                            .toLowerCase(Locale.ROOT)
                                            .contains(typed.toLowerCase(Locale.ROOT)))
                                    .map(clip -> new Choice(
                                            new KindIcon(Kind.NOTE, ""),
                                            gistOf(clip),
                                            count(clip.text().lines().count(), "line"),
                                            () -> clip.pasteInto(pen)))
                                    .toList()));
        });
    }

    private void take(boolean cuts) {
        Optional<Pen> pen = Pen.at(workspace);
        if (pen.isEmpty()) {
            workspace
                    .selection()
                    .editor()
                    .ifPresentOrElse(
                            cuts ? JTextComponent::cut : JTextComponent::copy,
                            () -> actions.run(WindowCommands.COPY_AS_CSV));
        } else if (pen.get().view().picked().isPresent()) {
            takeFragments(pen.get().view(), cuts);
        } else if (cuts && pen.get().isOnOnlyLine()) {
            pen.get().view().moves().pickMore();
            takeFragments(pen.get().view(), true);
        } else if (!cuts || pen.get().mayWrite()) {
            Clip clip = Clip.of(pen.get());
            carry(null);
            offer(clip);
            if (cuts) {
                clip.removeFrom(pen.get());
            }
        }
        workspace.host().state().set(EditorState.Mode.MARK, false);
        workspace.host().state().set(EditorState.Mode.RECTANGLE, false);
    }

    private void takeFragments(SheetView view, boolean cuts) {
        Picked picked = view.picked().orElseThrow();
        FragmentId sheet = view.model().sheetOf(picked.slots().get(0)).orElse(null);
        if (cuts && !picked.isOfMembers() && sheet == null) {
            actions.fail(
                    view.model().readsLikeAFile()
                            ? "That is the whole file. Select the fragments in it to move them."
                            : "A query's result cannot be cut. Copy it, or keep it as a sheet.");
            return;
        }
        Map<FragmentId, String> drafts = workspace.host().texts().draftTexts();
        backend.typeAhead().hold();
        backend.read(snapshot -> Carried.of(snapshot, picked, sheet, cuts, drafts), taken -> {
            offer(new Clip(taken.text(), Clip.Shape.RUN));
            carry(taken.with(cuts));
            String what = count(taken.items().size(), "fragment");
            if (cuts
                    && sheet != null
                    && !taken.areMembers()
                    && !Placing.referring(taken).isEmpty()) {
                backend.run(
                        CoreCommands.REMOVE_FROM_SHEET,
                        Request.on(Placing.referring(taken)).onSheet(sheet),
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
        Optional<Clip> clip = onClipboard();
        Optional<Pen> pen = Pen.at(workspace);
        Optional<JTextComponent> field = workspace.selection().editor();
        Carried fragments = carried;
        if (fragments != null
                && clip.filter(it -> it.text().equals(fragments.text())).isEmpty()) {
            carry(null);
        }
        if (pen.isEmpty() && field.isPresent()) {
            field.get().paste();
        } else if (carried != null
                && fragments != null
                && pen.filter(at -> wantsText(at, fragments)).isEmpty()) {
            placing.put(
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
    private static boolean wantsText(Pen pen, Carried fragments) {
        Cursor cursor = pen.cursor();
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
    private static Gap gapAt(Cursor cursor) {
        Row row = cursor.row();
        boolean isClosing = row.hole() > 0;
        return new Gap(
                row,
                cursor.block(),
                (cursor.editor().getCaretPosition() == 0 && row.hole() == 0) || (isClosing && cursor.isInMember()));
    }

    private void carry(@Nullable Carried fragments) {
        carried = fragments;
        workspace
                .host()
                .state()
                .setCut(
                        fragments == null || !fragments.moves()
                                ? List.of()
                                : fragments.items().stream()
                                        .filter(item -> fragments.areMembers() || item.isNote())
                                        .map(Carried.Item::id)
                                        .toList());
        workspace.tabs().current().ifPresent(SheetView::refresh);
    }

    private void offer(Clip clip) {
        remember(clip);
        try {
            setText(clip.text());
        } catch (Refusal busy) {
            backend.tell(busy);
        }
    }

    private void remember(Clip clip) {
        history.removeIf(old -> old.text().equals(clip.text()));
        history.add(0, clip);
        history.subList(Math.min(REMEMBERED, history.size()), history.size()).clear();
    }

    /** Reads the clipboard. Text that was copied in this window keeps its shape. */
    private Optional<Clip> onClipboard() {
        try {
            String text = Lines.withLf(
                    (String) Toolkit.getDefaultToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor));
            return Optional.of(history.stream()
                    .limit(1)
                    .filter(clip -> clip.text().equals(text))
                    .findFirst()
                    .orElse(new Clip(text, Clip.Shape.RUN)));
        } catch (UnsupportedFlavorException | IOException | IllegalStateException noText) {
            return Optional.empty();
        }
    }

    private static String gistOf(Clip clip) {
        String start = clip.text().strip();
        return start.substring(0, Math.min(start.length(), 4 * LONGEST_SHOWN))
                .replaceAll("\\s+", " ")
                .replaceFirst("(?<=^.{" + LONGEST_SHOWN + "}).+", "…");
    }
}
