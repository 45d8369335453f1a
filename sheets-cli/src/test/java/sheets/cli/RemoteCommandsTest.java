package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.cli.command.CliAction;
import sheets.cli.command.ProjectAccess;
import sheets.cli.console.CliConsole;
import sheets.cli.remote.RemoteCommandServer;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.ProjectRoot;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.ProjectService;
import sheets.ui.NavigationTarget;

/** Commands while something else in the role of the window holds the store. */
class RemoteCommandsTest {

    @Test
    void theHolderRunsThemAndLeavesNothingBehind(@TempDir Path root) throws IOException {
        CliSandbox shop = CliSandbox.shop(root.toRealPath().resolve("deep/".repeat(30)));
        List<NavigationTarget> visits = new CopyOnWriteArrayList<>();
        Path socketFolder;
        try (Project project = Project.open(shop.root, warning -> {});
                RemoteCommandServer server = RemoteCommandServer.start(
                                shop.root.resolve(".sheets"),
                                invocation -> CliRunner.run(invocation, through(project, visits)),
                                warning -> {})
                        .orElseThrow()) {
            socketFolder = Path.of(shop.read(".sheets/owner"));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socketFolder)))
                    .isEqualTo("rwx------");
            shop.edit("Cart#money", "€", "€ netto");
            assertThat(shop.read(CliSandbox.CART)).contains("€ netto");
            assertThat(shop.fails(1, "", "show", "Cart#add")).contains("2 fragments");
            shop.sheet("Work", "Cart#total");
            String archive = shop.run("dump", "-");
            shop.run("sheet", "delete", "Work");
            assertThat(shop.pipe(archive, "undump", "-")).startsWith("Merged");
            assertThat(shop.listed("Work")).containsExactly(CliSandbox.TOTAL);
            shop.run("open", "Cart.java:26");
            new CliSandbox(shop.root.resolve("docs")).run("open", "../" + CliSandbox.CART + ":27");
            assertThat(visits)
                    .extracting(NavigationTarget::address)
                    .containsExactly("Cart.java:26", CliSandbox.CART + ":27");
        }
        assertThat(socketFolder).doesNotExist();
        assertThat(shop.found("text:netto")).hasSize(1);
    }

    private static ProjectAccess through(Project project, List<NavigationTarget> visits) {
        return new ProjectAccess() {
            @Override
            public ExpertRegistry experts(CliConsole console) {
                return ExpertRegistryFactory.load(console::warn);
            }

            @Override
            public Map<String, String> environment(CliConsole console) {
                return Map.of();
            }

            @Override
            public int withProject(
                    ProjectRoot folder,
                    CliConsole console,
                    ExpertRegistry experts,
                    ToIntFunction<ProjectService> work) {
                return work.applyAsInt(new ProjectService(project));
            }

            @Override
            public Optional<Path> chooseProject(Path here) {
                return Optional.of(project.root());
            }

            @Override
            public int showWindow(ProjectRoot folder, CliConsole console, NavigationTarget destination) {
                visits.add(destination);
                return CliAction.DONE;
            }
        };
    }
}
