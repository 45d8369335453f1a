package sheets.ui.commands;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.SheetView;
import sheets.ui.edit.Pen;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.SheetSource;
import sheets.ui.sheet.Spot;
import sheets.ui.text.Caption;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenText;
import sheets.ui.text.OpenTexts;
import sheets.ui.work.Backend;

/** The commands that create fragments, classes and files, and Edit as Text. */
final class MakingCommands {
    private final Workspace workspace;
    private final Backend backend;
    private final OpenTexts texts;

    MakingCommands(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
        texts = workspace.host().texts();
    }

    void install() {
        Actions actions = workspace.host().actions();
        Need<Pen> inMember = Pen.need(workspace)
                .where(
                        pen -> pen.cursor().text().fragment().isEditable()
                                && !pen.cursor().block().isFrozen()
                                && pen.cursor().block().change().isEmpty()
                                && isPartOfFile(pen.cursor().row().fragment().caption()),
                        "Put the caret in a fragment of a file first.");
        actions.add("extend-fragment", "New Fragment After This", inMember, this::extend);
        actions.add(
                "new-class",
                "New Class…",
                () -> inFolder(folder -> workspace
                        .prompts()
                        .ask(
                                "Name of the new class in " + (folder.isEmpty() ? workspace.projectName() : folder),
                                "",
                                name -> create(snapshot -> backend.experts().all().stream()
                                        .flatMap(expert ->
                                                expert.editing().newContainer(snapshot, folder, name).stream())
                                        .findFirst()
                                        .orElseThrow(() -> new Refusal(
                                                "No language here has classes. Use New File instead."))))));
        actions.add(
                "new-file",
                "New File…",
                () -> inFolder(folder -> workspace
                        .prompts()
                        .ask(
                                "Name of the new file in " + (folder.isEmpty() ? workspace.projectName() : folder)
                                        + ", or a path from /",
                                "",
                                name -> create(snapshot ->
                                        new Source(name.startsWith("/") ? name.substring(1) : folder + name, "")))));
        actions.add(
                WindowCommands.EDIT_AS_TEXT,
                "Edit as Text",
                new Need<>(
                        () -> workspace
                                .selection()
                                .fragment()
                                .filter(code -> !code.file().isEmpty()),
                        "Choose a file, or some code, first."),
                this::editAsText);
        actions.tick(
                WindowCommands.EDIT_AS_TEXT,
                () -> workspace
                        .selection()
                        .cursor()
                        .filter(cursor -> cursor.text().isPlain())
                        .isPresent());
    }

    private static boolean isPartOfFile(Caption caption) {
        return !caption.file().isEmpty()
                && !caption.kind().is(Kind.FILE)
                && !caption.kind().is(Kind.TEXT);
    }

    private void extend(Pen pen) {
        Cursor cursor = pen.cursor();
        SheetView view = pen.view();
        if (cursor.row().isAddition()) {
            // The new fragment must be saved before another can be added after it.
            workspace.host().committer().commitFirst(List.of(cursor.text()), committed -> {
                if (committed && !cursor.buffer().shown().isBlank()) {
                    backend.typeAhead().beforeKeys(() -> view.cursor().ifPresent(next -> open(view, next)));
                }
            });
            return;
        }
        String shown = cursor.buffer().shown().stripTrailing();
        if (cursor.isEditable()
                && cursor.text().fragment().caption().kind().role() == Kind.Role.CONTAINER
                && cursor.text().fragment().members().isEmpty()
                && cursor.buffer().rules().nestsByBrackets()
                && shown.endsWith("}")) {
            // A class without members is a single text, so its first member is typed straight into it.
            view.moves()
                    .to(shown.substring(0, shown.length() - 1).stripTrailing().length(), false);
            workspace.host().actions().runUnrecorded("new-line");
            return;
        }
        if (cursor.row().isFolded()) {
            view.model()
                    .peek(
                            cursor.row().entry(),
                            cursor.row().fragment().id(),
                            cursor.row().fragment().owners());
        }
        open(view, cursor);
    }

    private void open(SheetView view, Cursor cursor) {
        texts.extend(cursor.text(), Math.max(0, cursor.row().hole()));
        view.enterAddition(cursor.index(), cursor.text().fragment().id());
    }

    /** Passes on the folder of the selected fragment. Its path ends in a slash, or is empty for the root. */
    private void inFolder(Consumer<String> then) {
        Optional<Caption> chosen = workspace.selection().fragment();
        backend.typeAhead().hold();
        backend.read(
                snapshot -> {
                    String path = chosen.flatMap(caption -> snapshot.find(caption.id()))
                            .flatMap(fragment -> fragment.kind().is(Kind.FOLDER)
                                    ? Optional.of(fragment.address().replaceFirst("/?$", "/"))
                                    : fragment.lastFile())
                            .orElse("");
                    return path.substring(0, path.lastIndexOf('/') + 1);
                },
                then);
    }

    private void create(Function<Snapshot, Source> plan) {
        backend.apply(
                snapshot -> {
                    Source file = plan.apply(snapshot);
                    return Transaction.of("New File: " + file.path(), new Change.NewFile(file.path(), file.text()));
                },
                commit -> backend.read(
                        snapshot -> {
                            List<Fragment> all =
                                    snapshot.fragmentsOf(commit.results().get(0));
                            return all.get(all.size() - 1).id();
                        },
                        last -> workspace.navigator().open(last, 0)));
    }

    private void editAsText(Caption code) {
        int line = workspace.selection().cursor().map(Cursor::line).orElse(0);
        backend.typeAhead().hold();
        backend.read(
                snapshot -> Loaded.of(
                        snapshot,
                        Spot.fileOf(snapshot.get(code.id()))
                                .orElseThrow(() ->
                                        new Refusal(code.qualifiedName() + " is in no file of this working tree."))
                                .id()),
                file -> {
                    boolean plain =
                            texts.find(file.id()).filter(OpenText::isPlain).isEmpty();
                    workspace.tabs().open(new SheetSource.Code(file.id()), view -> {
                        texts.setPlain(file, plain);
                        view.reveal(new Spot(file.id(), file.owners(), line, Spot.AFTER_INDENT));
                        backend.notices()
                                .say(file.caption().name()
                                        + (plain
                                                ? " is now shown as plain text. "
                                                        + workspace
                                                                .host()
                                                                .actions()
                                                                .howToRun(WindowCommands.EDIT_AS_TEXT)
                                                        + " shows it as fragments again."
                                                : texts.templateOf(file).isWhole()
                                                                && !file.members()
                                                                        .isEmpty()
                                                        ? " will be shown as fragments once you save it."
                                                        : " is shown as fragments again."));
                    });
                });
    }
}
