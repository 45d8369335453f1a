package sheets.ui.commands;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.command.Request;
import sheets.core.expert.Refactorer;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.refactor.Refactorings;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.frame.Form;
import sheets.ui.frame.Proposals;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.text.Caption;
import sheets.ui.work.Backend;

/** Rename, move and the like. Each commits the drafts, asks what it must, and shows the change before making it. */
final class RefactorCommands {

    private final Workspace workspace;
    private final Backend backend;
    private final Refactorings refactorings;
    private final Proposals proposals;
    private String lastPattern = "";
    private String lastReplacement = "";

    /** The last list, if it was refused or dropped, to go on from. */
    private @Nullable Typed unapplied;

    private record Typed(Caption routine, String parameters) {}

    RefactorCommands(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
        refactorings = new Refactorings(backend.experts());
        proposals = new Proposals(workspace);
    }

    void install() {
        add(Refactorings.RENAME, "Rename…", this::rename);
        add(Refactorings.INLINE, "Inline Variable", code -> propose(Refactorings.INLINE, atCaret(code), commit -> {}));
        add(Refactorings.CHANGE_PARAMETERS, "Change Parameters…", this::changeParameters);
        addExtraction(Refactorings.EXTRACT_METHOD, "Extract Method…", "Name of the new method", true);
        addExtraction(Refactorings.EXTRACT_VARIABLE, "Extract Variable…", "Name of the new variable", false);
        add(WindowCommands.MOVE, "Move…", this::move);
        add(Refactorings.GENERATE, "Generate…", this::generate);
        add(
                Refactorings.ORGANIZE_IMPORTS,
                "Organize Imports",
                code -> propose(Refactorings.ORGANIZE_IMPORTS, Request.on(code.id()), commit -> {}));
        workspace
                .host()
                .actions()
                .add(Refactorings.REPLACE, "Replace by Structure…", () -> proposals.onceCommitted(this::replace));
    }

    /** A commit may split the fragment at the caret, so what is meant is read afterwards. */
    private void add(String name, String title, Consumer<Caption> action) {
        var code = new Need<>(
                () -> workspace
                        .selection()
                        .fragment()
                        .filter(caption -> !caption.file().isEmpty()),
                "Choose some code first.");
        workspace
                .host()
                .actions()
                .add(
                        name,
                        title,
                        code,
                        before -> proposals.onceCommitted(
                                () -> action.accept(code.find().get().orElse(before))));
    }

    private void addExtraction(String name, String title, String question, boolean needsSelection) {
        var selected = new Need<>(
                () -> workspace
                        .selection()
                        .cursor()
                        .filter(cursor -> cursor.isEditable()
                                && !cursor.row().fragment().caption().file().isEmpty())
                        .filter(cursor -> !needsSelection || cursor.editor().getSelectedText() != null),
                needsSelection ? "Select some statements or an expression first." : "Select an expression first.");
        Consumer<Cursor> action = before -> proposals.onceCommitted(
                () -> extract(name, question, selected.find().get().orElse(before)));
        workspace.host().actions().add(name, title, selected, action);
    }

    /** It is tried under a name that nobody uses, so that a refusal comes before the question. */
    private void extract(String command, String question, Cursor cursor) {
        FragmentId code = cursor.row().fragment().id();
        var range = new Refactorer.Range(
                offsetOf(cursor, cursor.editor().getSelectionStart()),
                offsetOf(cursor, cursor.editor().getSelectionEnd()));
        proposals.ifPossible(
                snapshot ->
                        backend.commands().plan(command, snapshot, Refactorings.toExtract(code, range, "extracted$")),
                () -> workspace
                        .prompts()
                        .ask(
                                question,
                                "",
                                name -> propose(command, Refactorings.toExtract(code, range, name), commit -> {})));
    }

    private void changeParameters(Caption code) {
        Request caret = atCaret(code);
        backend.typeAhead().hold();
        backend.plan(
                (project, snapshot) -> {
                    Fragment routine = refactorings.routineAt(snapshot, caret);
                    return new Typed(Caption.of(routine), refactorings.parametersOf(snapshot, routine.id()));
                },
                old -> askForParameters(
                        unapplied != null && unapplied.routine().equals(old.routine()) ? unapplied : old));
    }

    private void askForParameters(Typed start) {
        unapplied = null;
        var form = new Form();
        Supplier<String> list = form.amend("Parameters of " + start.routine().qualifiedName(), start.parameters());
        form.hint("Give a new one the value that the calls are to pass: int count = 1");
        workspace.prompts().fillIn(form, () -> {
            unapplied = new Typed(start.routine(), list.get());
            propose(
                    Refactorings.CHANGE_PARAMETERS,
                    Request.on(start.routine().id()).withText(list.get()),
                    commit -> unapplied = null);
        });
    }

    private Request atCaret(Caption code) {
        return Request.on(code.id())
                .at(workspace
                        .selection()
                        .cursor()
                        .filter(Cursor::isEditable)
                        .map(cursor -> offsetOf(cursor, cursor.editor().getCaretPosition()))
                        .orElse(Change.END));
    }

    private void rename(Caption code) {
        Request request = atCaret(code);
        backend.typeAhead().hold();
        backend.read(
                snapshot -> refactorings.oldName(snapshot, request),
                old -> workspace
                        .prompts()
                        .ask(
                                "Rename " + old + " to",
                                old,
                                name -> propose(Refactorings.RENAME, request.withText(name), commit -> {})));
    }

    /** Into the whole text of the caret's fragment, of which its row may show one stretch. */
    private static int offsetOf(Cursor cursor, int position) {
        return cursor.text().offsetOf(cursor.buffer(), position);
    }

    private void move(Caption code) {
        workspace.navigator().askWhich("Move " + code.qualifiedName() + " into a class, or after a member", place -> {
            backend.typeAhead().hold();
            backend.read(
                    snapshot -> Set.of(Kind.Role.CONTAINER, Kind.Role.PLACE)
                            .contains(snapshot.get(place).kind().role()),
                    into -> propose(
                            into ? Refactorings.MOVE_INTO : Refactorings.MOVE_AFTER,
                            Request.on(code.id(), place),
                            commit -> {
                                // A sheet goes on showing it.
                                if (workspace
                                        .tabs()
                                        .current()
                                        .filter(view -> !view.model().readsLikeAFile())
                                        .isEmpty()) {
                                    workspace.navigator().open(code.id(), 0);
                                }
                            }));
        });
    }

    private void generate(Caption code) {
        backend.typeAhead().hold();
        backend.plan(
                (project, snapshot) -> refactorings.generators(snapshot, code.id()),
                generators -> workspace
                        .prompts()
                        .pick(
                                "Generate",
                                (typed, answer) -> answer.accept(generators.stream()
                                        .filter(it -> it.title()
                                                .toLowerCase(Locale.ROOT)
                                                .contains(typed.toLowerCase(Locale.ROOT)))
                                        .map(it ->
                                                new Choice(code.icon(), it.title(), "", () -> askForMembers(code, it)))
                                        .toList())));
    }

    private void askForMembers(Caption code, Refactorer.Generator generator) {
        Consumer<List<String>> make = members -> propose(
                Refactorings.GENERATE,
                Refactorings.toGenerate(
                        code.id(), generator.what(), members.isEmpty() ? List.of(Refactorer.NO_MEMBER) : members),
                this::showFirstResult);
        if (generator.members().isEmpty()) {
            make.accept(List.of());
            return;
        }
        var form = new Form();
        Supplier<List<String>> chosen = form.several(generator.title(), generator.members(), generator.usual());
        workspace.prompts().fillIn(form, () -> make.accept(chosen.get()));
    }

    private void replace() {
        var form = new Form();
        Supplier<String> pattern = form.required("Find code of this form, such as $a.size() == 0", lastPattern);
        Supplier<String> replacement = form.required("Replace it by", lastReplacement);
        Supplier<String> query = form.optional("Only in what this query finds");
        workspace.prompts().fillIn(form, () -> {
            lastPattern = pattern.get();
            lastReplacement = replacement.get();
            propose(
                    Refactorings.REPLACE,
                    Refactorings.toReplace(lastPattern, lastReplacement, query.get()),
                    commit -> {});
        });
    }

    private void showFirstResult(Commit commit) {
        commit.results().stream()
                .findFirst()
                .ifPresent(id -> workspace.navigator().open(id, 0));
    }

    private void propose(String command, Request request, Consumer<Commit> then) {
        proposals.propose(snapshot -> backend.commands().plan(command, snapshot, request), then);
    }
}
