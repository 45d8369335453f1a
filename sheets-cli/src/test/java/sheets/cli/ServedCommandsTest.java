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
import sheets.cli.command.Access;
import sheets.cli.command.Action;
import sheets.cli.console.Console;
import sheets.cli.remote.Server;
import sheets.core.language.Experts;
import sheets.core.project.InstalledExperts;
import sheets.core.project.Project;
import sheets.core.project.ProjectFolder;
import sheets.service.ProjectService;
import sheets.ui.Destination;

/** Commands while something else in the role of the window holds the store. */
class ServedCommandsTest {

    @Test
    void theHolderRunsThemAndLeavesNothingBehind(@TempDir Path root) throws IOException {
        Sandbox shop = Sandbox.shop(root.toRealPath().resolve("deep/".repeat(30)));
        List<Destination> visits = new CopyOnWriteArrayList<>();
        Path socketFolder;
        try (Project project = Project.open(shop.root, warning -> {});
                Server server = Server.start(
                                shop.root.resolve(".sheets"),
                                invocation -> Cli.run(invocation, through(project, visits)),
                                warning -> {})
                        .orElseThrow()) {
            socketFolder = Path.of(shop.read(".sheets/owner"));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socketFolder)))
                    .isEqualTo("rwx------");
            shop.edit("Cart#money", "€", "€ netto");
            assertThat(shop.read(Sandbox.CART)).contains("€ netto");
            assertThat(shop.fails(1, "", "show", "Cart#add")).contains("2 fragments");
            shop.sheet("Work", "Cart#total");
            String archive = shop.run("dump", "-");
            shop.run("sheet", "delete", "Work");
            assertThat(shop.pipe(archive, "undump", "-")).startsWith("Merged");
            assertThat(shop.listed("Work")).containsExactly(Sandbox.TOTAL);
            shop.run("open", "Cart.java:26");
            new Sandbox(shop.root.resolve("docs")).run("open", "../" + Sandbox.CART + ":27");
            assertThat(visits).extracting(Destination::address).containsExactly("Cart.java:26", Sandbox.CART + ":27");
        }
        assertThat(socketFolder).doesNotExist();
        assertThat(shop.found("text:netto")).hasSize(1);
    }

    private static Access through(Project project, List<Destination> visits) {
        return new Access() {
            @Override
            public Experts experts(Console console) {
                return InstalledExperts.load(console::warn);
            }

            @Override
            public Map<String, String> environment(Console console) {
                return Map.of();
            }

            @Override
            public int withProject(
                    ProjectFolder folder, Console console, Experts experts, ToIntFunction<ProjectService> work) {
                return work.applyAsInt(new ProjectService(project));
            }

            @Override
            public Optional<Path> chooseProject(Path here) {
                return Optional.of(project.root());
            }

            @Override
            public int showWindow(ProjectFolder folder, Console console, Destination destination) {
                visits.add(destination);
                return Action.DONE;
            }
        };
    }
}
