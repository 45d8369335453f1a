package sheets.ui.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sheets.core.model.Kind;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.frame.RecentProjects;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.look.KindIcon;
import sheets.ui.names.Fuzzy;
import sheets.ui.work.WindowMemory;

/** The commands that open another project, in its own window and process. */
public final class ProjectCommands {
    private final Workspace workspace;
    private final WindowMemory usersMemory;
    private final Consumer<Path> openAnother;

    public ProjectCommands(Workspace workspace, WindowMemory usersMemory, Consumer<Path> openAnother) {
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
        Actions actions = workspace.host().actions();
        actions.add(
                "open-project",
                "Open Project…",
                () -> RecentProjects.choose(workspace.window(), root).ifPresent(this::open));
        actions.add(
                "recent-projects",
                "Recent Projects…",
                new Need<>(
                        () -> Optional.of(others).filter(any -> !others.isEmpty()),
                        "You have not opened any other project yet."),
                any -> workspace
                        .prompts()
                        .pick(
                                "Open a recent project",
                                (typed, answer) -> answer.accept(others.stream()
                                        .filter(other -> Fuzzy.score(typed.strip(), other.toString()) > 0)
                                        .map(other -> new Choice(
                                                new KindIcon(Kind.FOLDER, ""),
                                                String.valueOf(other.getFileName()),
                                                other.toString(),
                                                () -> open(other)))
                                        .toList())));
    }

    private void open(Path folder) {
        workspace
                .backend()
                .chore(
                        "Opening " + folder,
                        project -> {
                            openAnother.accept(folder);
                            return folder;
                        },
                        opened -> workspace.backend().notices().say("Opening " + opened + " in a new window…"));
    }
}
