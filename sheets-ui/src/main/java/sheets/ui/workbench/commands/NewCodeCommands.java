package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.service.command.FragmentEditCommands;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.MainFrame;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that create fragments, classes and files, and Edit as Text. */
public record NewCodeCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts,
        OpenFragments texts,
        WindowDraftSaver draftSaver,
        MainFrame mainFrame) {
    public void install() {
        CommandPrecondition<CaretTextEditor> inMember = CaretTextEditor.need(selection)
                .where(
                        caret -> caret.cursor().text().fragment().isEditable()
                                && !caret.cursor().entry().isFrozen()
                                && caret.cursor().entry().change().isEmpty()
                                && isPartOfFile(caret.cursor().fragment().caption()),
                        "Put the caret in a fragment of a file first.");
        actions.add("extend-fragment", "New Fragment After This", inMember, this::extend);
        actions.add("new-class", "New Class…", () -> inFolder(this::askForClass));
        actions.add("new-file", "New File…", () -> inFolder(this::askForFile));
        var code = new CommandPrecondition<>(selection::code, "Choose a file, or some code, first.");
        actions.add(WindowCommandIds.EDIT_AS_TEXT, "Edit as Text", code, this::editAsText);
        var plain = selection.needsCaret(cursor -> cursor.text().isPlain(), "");
        actions.setCheckedWhen(WindowCommandIds.EDIT_AS_TEXT, plain::holds);
    }

    private static boolean isPartOfFile(FragmentDisplayName caption) {
        return !caption.file().isEmpty()
                && !caption.kind().is(Kind.FILE)
                && !caption.kind().is(Kind.TEXT);
    }

    private void extend(CaretTextEditor caret) {
        SheetCaret cursor = caret.cursor();
        SheetView view = caret.view();
        if (cursor.row().isAddition()) {
            // The new fragment must be saved before another can be added after it.
            draftSaver.saveFirst(List.of(cursor.text()), saved -> {
                if (saved && !cursor.buffer().shown().isBlank()) {
                    backend.typeAhead().beforeKeys(() -> view.cursor().ifPresent(next -> open(view, next)));
                }
            });
            return;
        }
        String shown = cursor.buffer().shown().stripTrailing();
        if (cursor.isEditable()
                && cursor.text().fragment().kind().role() == Kind.Role.CONTAINER
                && cursor.text().fragment().members().isEmpty()
                && cursor.buffer().rules().nestsByBrackets()
                && shown.endsWith("}")) {
            // A class without members is a single text, so its first member is typed straight into it.
            view.moves()
                    .to(shown.substring(0, shown.length() - 1).stripTrailing().length(), false);
            actions.runUnrecorded("new-line");
            return;
        }
        if (cursor.row().isFolded()) {
            view.model().peek(cursor.row());
        }
        open(view, cursor);
    }

    private void open(SheetView view, SheetCaret cursor) {
        texts.startAddition(cursor.text(), Math.max(0, cursor.row().hole()));
        view.enterAddition(cursor.index(), cursor.text().id());
    }

    /** Passes on the folder of the selected fragment. Its path ends in a slash, or is empty for the root. */
    private void inFolder(Consumer<String> then) {
        Optional<FragmentDisplayName> chosen = selection.fragment();
        Function<Snapshot, String> pathIn = snapshot -> chosen.flatMap(caption -> snapshot.find(caption.id()))
                .flatMap(fragment -> fragment.kind().is(Kind.FOLDER)
                        ? Optional.of(fragment.address().replaceFirst("/?$", "/"))
                        : fragment.lastFile())
                .orElse("");
        backend.readBeforeKeys(pathIn, path -> then.accept(path.substring(0, path.lastIndexOf('/') + 1)));
    }

    private void askForClass(String folder) {
        String question = "Name of the new class in " + nameOf(folder);
        prompts.ask(question, "", name -> create(snapshot -> classIn(snapshot, folder, name)));
    }

    private Source classIn(Snapshot snapshot, String folder, String name) {
        return backend.experts().all().stream()
                .flatMap(expert -> expert.editing().newContainer(snapshot, folder, name).stream())
                .findFirst()
                .orElseThrow(() -> new Refusal("No language here has classes. Use New File instead."));
    }

    private void askForFile(String folder) {
        prompts.ask(
                "Name of the new file in " + nameOf(folder) + ", or a path from /",
                "",
                name -> create(snapshot -> new Source(name.startsWith("/") ? name.substring(1) : folder + name, "")));
    }

    private String nameOf(String folder) {
        return folder.isEmpty() ? mainFrame.projectName() : folder;
    }

    private void create(Function<Snapshot, Source> plan) {
        backend.apply(
                snapshot -> FragmentEditCommands.newFile(plan.apply(snapshot)),
                commit -> backend.read(
                        snapshot -> {
                            List<Fragment> all =
                                    snapshot.fragmentsOf(commit.results().get(0));
                            return all.get(all.size() - 1).id();
                        },
                        last -> navigator.open(last, 0)));
    }

    private void editAsText(FragmentDisplayName code) {
        int line = selection.line();
        Function<Snapshot, Fragment> fileIn = snapshot -> CaretDestination.fileOf(snapshot.get(code.id()))
                .orElseThrow(() -> new Refusal(code.qualifiedName() + " is in no file of this working tree."));
        backend.readBeforeKeys(it -> FragmentViewModel.of(it, fileIn.apply(it).id()), file -> togglePlain(file, line));
    }

    private void togglePlain(FragmentViewModel file, int line) {
        boolean plain = texts.find(file.id()).filter(OpenFragment::isPlain).isEmpty();
        tabs.open(new TabContentSource.Code(file.id()), view -> {
            texts.setPlain(file, plain);
            view.reveal(CaretDestination.onLine(file, line));
            backend.say(file.caption().name() + howItIsShown(file, plain));
        });
    }

    private String howItIsShown(FragmentViewModel file, boolean plain) {
        if (plain) {
            return " is now shown as plain text. " + actions.keyOrTitleOf(WindowCommandIds.EDIT_AS_TEXT)
                    + " shows it as fragments again.";
        }
        return texts.templateOf(file).isWhole() && !file.members().isEmpty()
                ? " will be shown as fragments once you save it."
                : " is shown as fragments again.";
    }
}
