package sheets.ui.editor.typing;

import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import sheets.core.command.CoreCommands;
import sheets.core.model.FragmentId;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.GraphemeClusters;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.row.RowEditor;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorEventPublisher;

/** The commands that change the text at the caret. */
public final class TextEditCommands {
    static final String CANCEL = "cancel";

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final CommandTargetSelection selection;
    private final OpenFragments texts;
    private final EditorSettings state;
    private final EditorEventPublisher editorEvents;
    private final CommandPrecondition<CaretTextEditor> caret;
    private final BracketAutoCloser pairs = new BracketAutoCloser();
    private final WordCompletion words = new WordCompletion();
    private final AbbreviationExpander abbreviations;

    public TextEditCommands(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            CommandTargetSelection selection,
            OpenFragments texts,
            EditorSettings state,
            EditorEventPublisher editorEvents) {
        this.backend = backend;
        this.actions = actions;
        this.selection = selection;
        this.texts = texts;
        this.state = state;
        this.editorEvents = editorEvents;

        caret = CaretTextEditor.need(selection);
        abbreviations = new AbbreviationExpander(() -> state.profile().abbreviations());
    }

    public void install() {
        addTyping();
        addLines();
        addWords();
    }

    private void addTyping() {
        actions.onTyped(text -> CaretTextEditor.at(selection)
                .filter(CaretTextEditor::mayWrite)
                .ifPresent(at -> {
                    pairs.type(at, text);
                    abbreviations.follow(at);
                }));
        add("new-line", "New Line", TypingEdits::newLine);
        add("new-line-below", "New Line Below", input -> {
            int end = input.lineEnd(input.dot());
            return TypingEdits.newLine(input.after(TextReplacementWithSelection.selecting(end, end)));
        });
        actions.addInSheet("delete-left", "Delete Left", "BACK_SPACE", caret, at -> delete(at, -1));
        actions.addInSheet("delete-right", "Delete Right", "DELETE", caret, at -> delete(at, 1));
        add("delete-word-left", "Delete Word Left", it -> upTo(it, CaretMotions.word(it, it.dot(), -1)));
        add("delete-word-right", "Delete Word Right", it -> upTo(it, CaretMotions.word(it, it.dot(), 1)));
        addMode("toggle-overwrite", "Overwrite", EditorSettings.Mode.OVERWRITE);
        addMode("toggle-rectangle", "Rectangular Selection", EditorSettings.Mode.RECTANGLE);
        actions.addInSheet(CANCEL, "Cancel", "ESCAPE", caret, at -> {
            abbreviations.end();
            state.set(EditorSettings.Mode.MARK, false);
            state.set(EditorSettings.Mode.RECTANGLE, false);
            at.moves().to(at.input().dot(), false);
            editorEvents.cancelled();
        });
    }

    private void addLines() {
        add("duplicate", "Duplicate", LineEdits::duplicate);
        actions.addInSheet("delete-lines", "Delete Lines", "", caret, at -> at.editLines(LineEdits::delete));
        actions.addInSheet("join-lines", "Join Lines", "", caret, at -> at.editAtMainCaret(LineEdits::join));
        actions.addInSheet("sort-lines", "Sort Lines", "", caret, at -> at.editAtMainCaret(LineEdits::sort));
        addMove("move-lines-up", "Move Lines Up", -1, WindowCommandIds.MOVE_ENTRY_UP);
        addMove("move-lines-down", "Move Lines Down", 1, WindowCommandIds.MOVE_ENTRY_DOWN);
        actions.addInSheet("indent", "Indent", "", caret, at -> {
            if (at.hasSeveralCarets()) {
                at.edit(LineEdits::indent);
            } else if (at.mayWrite()
                    && !abbreviations.next(at)
                    && (at.input().isInProse(at.input().dot()) || !abbreviations.expand(at))) {
                at.edit(LineEdits::indent);
            }
        });
        actions.addInSheet("outdent", "Outdent", "", caret, at -> at.editLines(LineEdits::outdent));
        var inBrackets = caret.where(
                at -> at.cursor().buffer().rules().nestsByBrackets(),
                "Put the caret in code whose indentation follows its brackets.");
        actions.addInSheet("reindent", "Reindent", "", inBrackets, TextEditCommands::reindent);
        var withComments = caret.where(
                at -> !at.cursor().buffer().rules().commentStart().isEmpty(),
                "Put the caret in a language that has comments.");
        actions.addInSheet("toggle-comment", "Comment or Uncomment", "", withComments, this::toggleComment);
    }

    /** Reindents the selection, or else the caret's row. */
    private static void reindent(CaretTextEditor at) {
        RowEditor row = at.cursor().editor();
        at.editAtMainCaret(input -> AutoIndenter.reindent(
                input, row.rowStart(), row.rowStart() + row.rowText().length()));
    }

    private void addWords() {
        UnaryOperator<String> upper = text -> text.toUpperCase(Locale.ROOT);
        UnaryOperator<String> lower = text -> text.toLowerCase(Locale.ROOT);
        add("upper-case", "Upper Case", input -> LineEdits.changeCase(input, upper));
        add("lower-case", "Lower Case", input -> LineEdits.changeCase(input, lower));
        UnaryOperator<String> toggle = text -> (upper.apply(text).equals(text) ? lower : upper).apply(text);
        add("toggle-case", "Toggle Case", input -> LineEdits.changeCase(input, toggle));
        actions.addInSheet("complete-word", "Complete Word", "", caret, at -> {
            if (at.mayWrite()) {
                words.next(at)
                        .ifPresentOrElse(at::apply, () -> actions.fail("No nearby word starts with these letters."));
            }
        });
        actions.addInSheet("expand-abbreviation", "Expand Abbreviation", "", caret, at -> {
            if (at.mayWrite() && !abbreviations.expand(at)) {
                var known = new TreeSet<>(
                        at.cursor().buffer().rules().abbreviations().keySet());
                known.addAll(state.profile().abbreviations().keySet());
                actions.fail(
                        known.isEmpty()
                                ? "This language has no abbreviations. Add some in your profile."
                                : "Type one of these first: " + String.join(", ", known) + ".");
            }
        });
    }

    private void add(String name, String title, Function<TextWithSelection, TextReplacementWithSelection> command) {
        actions.addInSheet(name, title, "", caret, at -> {
            at.edit(command);
            abbreviations.follow(at);
        });
    }

    private void addMove(String name, String title, int direction, String forFragments) {
        actions.addInSheet(name, title, "", caret, at -> {
            if (at.view().fragmentSelection().isPresent()) {
                actions.run(forFragments);
            } else {
                at.editAtMainCaret(input -> LineEdits.move(input, direction));
            }
        });
    }

    private void addMode(String name, String title, EditorSettings.Mode mode) {
        actions.addInSheet(name, title, "", caret, at -> {
            state.set(mode, !state.is(mode));
            at.view().refresh();
        });
        actions.setCheckedWhen(name, () -> state.is(mode));
    }

    /** Deletes text, or removes entries from the sheet if they are selected whole or have no editable text. */
    private void delete(CaretTextEditor at, int direction) {
        SheetCaret cursor = at.cursor();
        if (at.view().fragmentSelection().isPresent()
                || (direction > 0
                        && !cursor.isEditable()
                        && !cursor.isInMember()
                        && at.view().model().userSheet().isPresent())) {
            actions.run(CoreCommands.REMOVE_FROM_SHEET);
        } else {
            at.edit((input, buffer, index) -> direction < 0
                    ? pairs.backspace(input, buffer)
                    : upTo(input, GraphemeClusters.next(input.text(), input.dot(), 1)));
            abbreviations.follow(at);
        }
    }

    /** If whole fragments are selected, comments out all their text. */
    private void toggleComment(CaretTextEditor at) {
        List<FragmentId> picked = selection.picked();
        if (picked.isEmpty() || at.view().model().isFrozen()) {
            at.editLines(LineEdits::toggleComment);
            return;
        }

        backend.readEach(picked, FragmentViewModel::of, this::toggleComments);
    }

    private void toggleComments(List<FragmentViewModel> fragments) {
        if (!fragments.stream().allMatch(FragmentViewModel::isEditable)) {
            actions.fail("Some of the selected fragments cannot be edited.");
            return;
        }
        for (FragmentViewModel fragment : fragments) {
            OpenDocument document = texts.acquire(fragment);
            EditorBuffer buffer = document.buffer();
            if (!buffer.rules().commentStart().isEmpty()) {
                var all = new TextWithSelection(
                        buffer.colouring(), 0, buffer.shown().length(), buffer.rules(), " ", 1);
                TextReplacementWithSelection edit = LineEdits.toggleComment(all);
                buffer.replace(edit.start(), edit.end(), edit.text());
            }
            texts.release(document);
        }
    }

    private static TextReplacementWithSelection upTo(TextWithSelection input, int offset) {
        return input.hasSelection()
                ? input.replacingSelection("")
                : TextReplacementWithSelection.of(Math.min(input.dot(), offset), Math.max(input.dot(), offset), "");
    }
}
