package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One declaration in a user's expert is all that a command needs to reach the command line and scripts. */
class DeclaredCommandTest {
    private static final String EXPERT = """
            import java.util.List;
            import sheets.core.command.*;
            import sheets.core.expert.*;
            import sheets.core.model.*;

            public class MembersExpert implements LanguageExpert {
                public String name() { return "members"; }
                public boolean claims(String path) { return false; }
                public List<Kind> kinds() { return List.of(); }
                public Outline split(Source source) { return Outline.of(source, List.of()); }

                public List<Command> commands() {
                    var type = CommandParameter.fragment("address", "The class to look in.");
                    var prefix = CommandParameter.text("prefix", "How the names start.");
                    var ignoreCase = CommandParameter.flag("ignoreCase", "Match 100% of the spellings.");
                    return List.of(Command.named("list-members", "List Members")
                            .help("List a class's members.")
                            .takes(type, prefix, ignoreCase)
                            .traits(Command.Trait.READ_ONLY)
                            .onCommandLine("members", "Cart to")
                            .plannedBy((snapshot, request) -> {
                                String start = request.get(prefix);
                                List<FragmentId> found = snapshot.get(request.get(type)).contents().all().stream()
                                        .map(Entry::fragment)
                                        .filter(id -> snapshot.get(id).name()
                                                .regionMatches(request.get(ignoreCase), 0, start, 0, start.length()))
                                        .toList();
                                return found.isEmpty()
                                        ? new Plan.Refused("No name starts with " + start + ".")
                                        : new Plan.Answer(found.size() + " found", found);
                            }));
                }
            }
            """;

    @TempDir
    static Path settings;

    private CliSandbox project;

    @BeforeAll
    static void installTheExpert(@TempDir Path build) throws IOException {
        var sources = new CliSandbox(build);
        sources.write("MembersExpert.java", EXPERT);
        sources.write("META-INF/services/sheets.core.expert.LanguageExpert", "MembersExpert\n");
        Path jar = Files.createDirectories(settings.resolve("sheets/experts")).resolve("members.jar");
        runTool(
                "javac",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                build.resolve("MembersExpert.java").toString());
        runTool("jar", "cf", jar.toString(), "-C", build.toString(), ".");
    }

    @BeforeEach
    void open(@TempDir Path root) {
        project = new CliSandbox(root);
        project.environment.put("XDG_CONFIG_HOME", settings.toString());
        project.write("Cart.java", "class Cart {\n  int total;\n  int TOP;\n  int size;\n}\n");
        project.run("sync");
    }

    @Test
    void theHelpComesFromTheDeclaration() {
        assertThat(project.run("--help")).containsPattern("members +List a class's members.");
        assertThat(project.run("members", "--help"))
                .contains(
                        "ADDRESS PREFIX",
                        "The class to look in.",
                        "--ignore-case",
                        "Match 100% of the spellings.",
                        "--json",
                        "sheets members Cart to")
                .doesNotContain("--dry-run", "--force");
    }

    @Test
    void theAnswerIsPrintedAsTextOrAsJsonAndMakesNoStep() {
        String history = project.run("history");

        assertThat(project.run("members", "Cart", "to")).isEqualTo("1 found\nCart.java:2: field Cart#total\n");
        assertThat(project.column("address", "members", "Cart", "to", "--ignore-case"))
                .containsExactly("Cart#total", "Cart#TOP");
        assertThat(project.run("history")).isEqualTo(history);
    }

    @Test
    void aRefusalAndWrongUsageHaveTheirOwnStatus() {
        assertThat(project.fails(1, "", "members", "Cart", "x")).contains("No name starts with x.");
        assertThat(project.fails(1, "", "members", "Basket", "to")).contains("Basket");
        assertThat(project.fails(2, "", "members", "Cart")).contains("PREFIX");
        assertThat(project.fails(2, "", "--safe-mode", "members", "Cart", "to"))
                .contains("There is no command \"members\"");
    }

    @Test
    void aScriptGivesValuesByTypeAndByNameAndGetsTheFragments(@TempDir Path scripts) throws IOException {
        Path script = Files.writeString(scripts.resolve("list.java"), """
                var request = Request.on(project.at("Cart").id()).withText("to").with(project.arguments().get(0), true);
                project.run("list-members", request).forEach(it -> System.out.println(it.name()));
                """);

        assertThat(project.run("run", script.toString(), "ignoreCase")).isEqualTo("2 found\ntotal\nTOP\n");
        assertThat(project.fails(1, "", "run", script.toString(), "anyCase"))
                .contains("list-members has no parameter \"anyCase\". It has: address, prefix, ignoreCase.");
    }

    private static void runTool(String name, String... args) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
                .as(name)
                .isZero();
    }
}
