package sheets.ui.edit;

import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import sheets.core.command.CoreCommands;
import sheets.core.model.FragmentId;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.EditorState;
import sheets.ui.frame.Workspace;
import sheets.ui.text.Buffer;
import sheets.ui.text.Glyphs;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenText;
import sheets.ui.text.OpenTexts;

/** The commands that change the text at the caret. */
public final class TextCommands {
    static final String CANCEL = "cancel";

    private final Workspace workspace;
    private final Actions actions;
    private final EditorState state;
    private final Need<Pen> pen;
    private final Pairs pairs = new Pairs();
    private final WordCompletion words = new WordCompletion();
    private final Abbreviations abbreviations;

    private TextCommands(Workspace workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        state = workspace.host().state();
        pen = Pen.need(workspace);
        abbreviations = new Abbreviations(() -> workspace.profile().abbreviations());
    }

    public static void install(Workspace workspace) {
        var commands = new TextCommands(workspace);
        new MotionCommands(workspace).install();
        commands.addTyping();
        commands.addLines();
        commands.addWords();
    }

    private void addTyping() {
        actions.onTyped(text -> Pen.at(workspace).filter(Pen::mayWrite).ifPresent(at -> {
            pairs.type(at, text);
            abbreviations.follow(at);
        }));
        add("new-line", "New Line", Typing::newLine);
        add("new-line-below", "New Line Below", passage -> {
            int end = passage.lineEnd(passage.dot());
            return Typing.newLine(passage.after(Edit.selecting(end, end)));
        });
        actions.addInSheet(
                "delete-left",
                "Delete Left",
                "BACK_SPACE",
                pen,
                at -> delete(at, -1, passage -> pairs.backspace(at, passage)));
        actions.addInSheet(
                "delete-right",
                "Delete Right",
                "DELETE",
                pen,
                at -> delete(at, 1, passage -> upTo(passage, Glyphs.next(passage.text(), passage.dot(), 1))));
        add("delete-word-left", "Delete Word Left", passage -> upTo(passage, Motions.word(passage, passage.dot(), -1)));
        add(
                "delete-word-right",
                "Delete Word Right",
                passage -> upTo(passage, Motions.word(passage, passage.dot(), 1)));
        addMode("toggle-overwrite", "Overwrite", EditorState.Mode.OVERWRITE);
        addMode("toggle-rectangle", "Rectangular Selection", EditorState.Mode.RECTANGLE);
        actions.addInSheet(CANCEL, "Cancel", "ESCAPE", pen, at -> {
            abbreviations.end();
            state.set(EditorState.Mode.MARK, false);
            state.set(EditorState.Mode.RECTANGLE, false);
            at.view().moves().to(at.passage().dot(), false);
            workspace.cancelled();
        });
    }

    private void addLines() {
        add("duplicate", "Duplicate", LineEdits::duplicate);
        add("delete-lines", "Delete Lines", LineEdits::delete);
        add("join-lines", "Join Lines", LineEdits::join);
        add("sort-lines", "Sort Lines", LineEdits::sort);
        addMove("move-lines-up", "Move Lines Up", -1, WindowCommands.MOVE_ENTRY_UP);
        addMove("move-lines-down", "Move Lines Down", 1, WindowCommands.MOVE_ENTRY_DOWN);
        actions.addInSheet("indent", "Indent", "", pen, at -> {
            if (at.mayWrite()
                    && !abbreviations.next(at)
                    && (at.passage().isInProse(at.passage().dot()) || !abbreviations.expand(at))) {
                at.edit(LineEdits::indent);
            }
        });
        add("outdent", "Outdent", LineEdits::outdent);
        actions.addInSheet(
                "reindent",
                "Reindent",
                "",
                pen.where(
                        at -> at.cursor().buffer().rules().nestsByBrackets(),
                        "Put the caret in code whose indentation follows its brackets."),
                at -> at.edit(Indenter::reindent));
        actions.addInSheet(
                "toggle-comment",
                "Comment or Uncomment",
                "",
                pen.where(
                        at -> !at.cursor().buffer().rules().commentStart().isEmpty(),
                        "Put the caret in a language that has comments."),
                this::toggleComment);
    }

    private void addWords() {
        UnaryOperator<String> upper = text -> text.toUpperCase(Locale.ROOT);
        UnaryOperator<String> lower = text -> text.toLowerCase(Locale.ROOT);
        add("upper-case", "Upper Case", passage -> LineEdits.changeCase(passage, upper));
        add("lower-case", "Lower Case", passage -> LineEdits.changeCase(passage, lower));
        add(
                "toggle-case",
                "Toggle Case",
                passage -> LineEdits.changeCase(
                        passage, text -> (upper.apply(text).equals(text) ? lower : upper).apply(text)));
        actions.addInSheet("complete-word", "Complete Word", "", pen, at -> {
            if (at.mayWrite()) {
                words.next(at)
                        .ifPresentOrElse(at::apply, () -> actions.fail("No nearby word starts with these letters."));
            }
        });
        actions.addInSheet("expand-abbreviation", "Expand Abbreviation", "", pen, at -> {
            if (at.mayWrite() && !abbreviations.expand(at)) {
                var known = new TreeSet<>(
                        at.cursor().buffer().rules().abbreviations().keySet());
                known.addAll(workspace.profile().abbreviations().keySet());
                actions.fail(
                        known.isEmpty()
                                ? "This language has no abbreviations. Add some in your profile."
                                : "Type one of these first: " + String.join(", ", known) + ".");
            }
        });
    }

    private void add(String name, String title, Function<Passage, Edit> command) {
        actions.addInSheet(name, title, "", pen, at -> {
            at.edit(command);
            abbreviations.follow(at);
        });
    }

    private void addMove(String name, String title, int direction, String forFragments) {
        actions.addInSheet(name, title, "", pen, at -> {
            if (at.view().picked().isPresent() || at.isOnOnlyLine()) {
                actions.run(forFragments);
            } else {
                at.edit(passage -> LineEdits.move(passage, direction));
            }
        });
    }

    private void addMode(String name, String title, EditorState.Mode mode) {
        actions.addInSheet(name, title, "", pen, at -> {
            state.set(mode, !state.is(mode));
            at.view().refresh();
        });
        actions.tick(name, () -> state.is(mode));
    }

    /** Deletes text, or removes entries from the sheet if they are selected whole or have no editable text. */
    private void delete(Pen at, int direction, Function<Passage, Edit> command) {
        Cursor cursor = at.cursor();
        if (at.view().picked().isPresent()
                || (direction > 0
                        && !cursor.isEditable()
                        && !cursor.isInMember()
                        && at.view().model().keptSheet().isPresent())) {
            actions.run(CoreCommands.REMOVE_FROM_SHEET);
        } else if (cursor.row().isAddition() && cursor.buffer().shown().isEmpty()) {
            at.view().moves().across(-1, false, dot -> dot);
        } else {
            at.edit(passage -> at.selectsRectangle() ? Rectangles.delete(passage, direction) : command.apply(passage));
            abbreviations.follow(at);
        }
    }

    /** If whole fragments are selected, comments out all their text. */
    private void toggleComment(Pen at) {
        List<FragmentId> picked = workspace.selection().picked();
        if (picked.isEmpty() || at.view().model().listing().standing().isFrozen()) {
            at.edit(LineEdits::toggleComment);
            return;
        }
        OpenTexts texts = workspace.host().texts();
        workspace.backend().typeAhead().hold();
        workspace
                .backend()
                .read(
                        snapshot -> picked.stream()
                                .map(id -> Loaded.of(snapshot, id))
                                .toList(),
                        fragments -> {
                            if (!fragments.stream()
                                    .allMatch(it -> it.isEditable()
                                            && texts.templateOf(it).isWhole())) {
                                actions.fail(
                                        "Select editable fragments without members. For a class, use Edit as Text.");
                                return;
                            }
                            for (Loaded fragment : fragments) {
                                OpenText text = texts.acquire(fragment);
                                Buffer buffer = text.buffers().get(0);
                                if (!buffer.rules().commentStart().isEmpty()) {
                                    Edit edit = LineEdits.toggleComment(new Passage(
                                            buffer.colouring(),
                                            0,
                                            buffer.shown().length(),
                                            buffer.rules(),
                                            " ",
                                            1));
                                    buffer.replace(edit.start(), edit.end(), edit.text());
                                }
                                texts.release(text);
                            }
                        });
    }

    private static Edit upTo(Passage passage, int offset) {
        return passage.hasSelection()
                ? Edit.of(passage.start(), passage.end(), "")
                : Edit.of(Math.min(passage.dot(), offset), Math.max(passage.dot(), offset), "");
    }
}
