package sheets.ui.workbench.commands;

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
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.MainFrame;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that create classes and files, and Edit as Text. */
public record NewCodeCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts,

        MainFrame mainFrame) {
    public void install() {

        actions.add("new-class", "New Class…", () -> inFolder(this::askForClass));
        actions.add("new-file", "New File…", () -> inFolder(this::askForFile));
        var code = new CommandPrecondition<>(selection::code, "Choose a file, or some code, first.");
        actions.add(WindowCommandIds.EDIT_AS_TEXT, "Edit as Text", code, this::editAsText);
        actions.setCheckedWhen(
                WindowCommandIds.EDIT_AS_TEXT,
                () -> tabs.current()
                        .filter(view -> view.model().settings().isPlain())
                        .isPresent());
    }

    /** Passes on the folder of the selected fragment. Its path ends in a slash, or is empty for the root. */
    private void inFolder(Consumer<String> then) {
        Optional<FragmentDisplayName> chosen = selection.fragment();
        Function<Snapshot, String> pathIn = snapshot -> chosen.flatMap(caption -> snapshot.find(caption.id()))
                .flatMap(fragment -> fragment.kind().is(Kind.FOLDER)
                        ? Optional.of(fragment.address().replaceFirst("/?$", "/"))
                        : fragment.lastFile())
                .orElse("");
        backend.readAndOpen(pathIn, path -> then.accept(path.substring(0, path.lastIndexOf('/') + 1)));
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
        backend.applyAndOpen(
                snapshot -> FragmentEditCommands.newFile(plan.apply(snapshot)),
                commit -> navigator.openAtLastFragment(commit.results().get(0)));
    }

    private void editAsText(FragmentDisplayName code) {
        int line = selection.line();
        Function<Snapshot, Fragment> fileIn = snapshot -> FragmentViewModel.fileOf(snapshot.get(code.id()))
                .orElseThrow(() -> new Refusal(code.qualifiedName() + " is in no file of this working tree."));
        backend.readAndOpen(it -> FragmentViewModel.of(it, fileIn.apply(it).id()), file -> togglePlain(file, line));
    }

    private void togglePlain(FragmentViewModel file, int line) {
        tabs.open(new TabContentSource.Code(file.id()), view -> {
            boolean plain = !view.model().settings().isPlain();
            view.model().setPlain(plain);
            view.model().whenLoaded(0, loaded -> {
                view.takeFocus();
                view.goToLine(line);
            });
            backend.say(file.caption().name()
                    + (plain
                            ? " is now shown as plain text. " + actions.keyOrTitleOf(WindowCommandIds.EDIT_AS_TEXT)
                                    + " goes back."
                            : " is shown with its views again."));
        });
    }
}
