package sheets.ui.workbench.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sheets.core.model.Kind;
import sheets.ui.background.WindowStateStore;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.RecentProjects;
import sheets.ui.workbench.frame.WindowContext;
import sheets.ui.workbench.names.FuzzyMatcher;

/** The commands that open another project, in its own window and process. */
public final class OpenProjectCommands {
    private final WindowContext workspace;
    private final WindowStateStore usersMemory;
    private final Consumer<Path> openAnother;

    public OpenProjectCommands(WindowContext workspace, WindowStateStore usersMemory, Consumer<Path> openAnother) {
        this.workspace = workspace;
        this.usersMemory = usersMemory;
        this.openAnother = openAnother;
    }

    public void install() {
        Path root = workspace.backend().root();
        List<Path> others = RecentProjects.in(usersMemory).stream()
                .filter(other -> !other.equals(root))
                .toList();
        RecentProjects.note(usersMemory, root);
        ActionRegistry actions = workspace.host().actions();
        actions.add(
                "open-project",
                "Open Project…",
                () -> RecentProjects.choose(workspace.window(), root).ifPresent(this::open));
        actions.add(
                "recent-projects",
                "Recent Projects…",
                new CommandPrecondition<>(
                        () -> Optional.of(others).filter(any -> !others.isEmpty()),
                        "You have not opened any other project yet."),
                any -> workspace
                        .prompts()
                        .pick(
                                "Open a recent project",
                                (typed, answer) -> answer.accept(others.stream()
                                        .filter(other -> FuzzyMatcher.score(typed.strip(), other.toString()) > 0)
                                        .map(other -> new PickListItem(
                                                new FragmentKindIcon(Kind.FOLDER, ""),
                                                String.valueOf(other.getFileName()),
                                                other.toString(),
                                                () -> open(other)))
                                        .toList())));
    }

    private void open(Path folder) {
        workspace
                .backend()
                .runTask(
                        "Opening " + folder,
                        project -> {
                            openAnother.accept(folder);
                            return folder;
                        },
                        opened -> workspace.backend().notices().say("Opening " + opened + " in a new window…"));
    }
}
