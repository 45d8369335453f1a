package sheets.ui.workbench.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.model.Kind;
import sheets.core.project.Project;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.WindowStateStore;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.MainFrame;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.RecentProjects;

/** The commands that open another project, in its own window and process. */
public record OpenProjectCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        PromptDialogs prompts,
        MainFrame mainFrame,
        WindowStateStore userState,
        Consumer<Path> openAnother) {
    public void install() {
        Path root = backend.root();

        RecentProjects.note(userState, root);

        actions.add("open-project", "Open Project…", () -> {
            RecentProjects.choose(mainFrame.windowInUse(), root).ifPresent(this::open);
        });
        actions.add("recent-projects", "Recent Projects…", () -> {
            backend.readAndOpen(any -> RecentProjects.in(userState.reread()), this::offer);
        });
    }

    private void offer(List<Path> recent) {
        List<Path> others =
                recent.stream().filter(it -> !it.equals(backend.root())).toList();
        var icon = new FragmentKindIcon(Kind.FOLDER, "");
        if (others.isEmpty()) {
            actions.fail("You have not opened any other project yet.");
        } else {
            prompts.pickFrom(
                    "Open a recent project",
                    others.stream()
                            .map(it -> new PickListItem(
                                    icon, String.valueOf(it.getFileName()), it.toString(), () -> open(it))));
        }
    }

    private void open(Path folder) {
        Function<Project, String> job = project -> {
            openAnother.accept(folder);
            return "Opening " + folder + " in a new window…";
        };
        backend.runTask("Opening " + folder, job, backend::say);
    }
}
