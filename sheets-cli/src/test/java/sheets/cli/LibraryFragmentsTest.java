package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.Project;
import sheets.service.build.BuildMessageSourceLocation;
import sheets.service.build.BuildService;
import sheets.service.documents.DefinitionLocator;
import sheets.service.names.GoToSearch;
import sheets.service.names.LibraryNameIndex;

/** The shop has one library, whose source is in a jar beside it unless a test deletes that. */
class LibraryFragmentsTest {
    private static final String JAR = "lib/scale-1.jar";
    private static final String SOURCES = "lib/scale-1-sources.jar";
    private static final String WEIGH = "acme.Scale#weigh(List)";
    private static final String TARE = "acme.Scale#tare()";
    private static final String SCALE = """
            package acme;

            import java.util.List;

            /** Weighs things. */
            public class Scale {
                /** Adds the weights up. */
                public int weigh(List<Integer> grams) {
                    // The decompiled text lacks this line,
                    // and this one.
                    int sum = tare();
                    return sum / grams.size();
                }

                public int tare() {
                    return 4711;
                }
            }
            """;

    private static byte[] classes;
    private CliSandbox shop;

    @TempDir
    Path folder;

    @BeforeAll
    static void compileTheLibrary(@TempDir Path scratch) throws IOException {
        Path source = Files.writeString(scratch.resolve("Scale.java"), SCALE);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-g", "-proc:none", source.toString()))
                .isZero();
        classes = jarOf("acme/Scale.class", Files.readAllBytes(scratch.resolve("Scale.class")));
    }

    @BeforeEach
    void giveTheShopALibrary() throws IOException {
        shop = CliSandbox.shop(folder.resolve("shop"));
        shop.delete("pom.xml");
        shop.write(JAR, classes);
        shop.write(SOURCES, jarOf("acme/Scale.java", SCALE.getBytes(UTF_8)));
        shop.write(CliSandbox.SHOP + "Post.java", """
                package shop;

                class Post {
                    int postage(acme.Scale scale) {
                        return scale.weigh(java.util.List.of(1));
                    }
                }
                """);
    }

    @Test
    void everyChangeIsRefused() {
        String id = shop.id(WEIGH);
        assertThat(shop.run("show", id)).contains("Adds the weights up");
        for (String command : List.of(
                "edit X",
                "add --after X",
                "destroy X",
                "rename X other",
                "attr X owner me",
                "move Post#postage --into acme.Scale",
                "format X",
                "imports X")) {
            assertThat(shop.fails(
                            1,
                            "int other() { return 1; }",
                            command.replace("X", id).split(" ")))
                    .as(command)
                    .contains("read-only");
        }
    }

    @Test
    void aQueryFindsOnlyWhatItNames() {
        String stats = shop.run("query", "kind:method", "--count");
        shop.sheet("Work", WEIGH);
        assertThat(shop.run("query", "kind:method", "--count")).isEqualTo(stats);
        assertThat(shop.found("name:weigh or plane:in-a-library")).isEmpty();
        assertThat(shop.found("at:acme.Scale#weigh")).containsExactly(WEIGH);
        assertThat(shop.found("sheet:Work")).containsExactly(WEIGH);
        assertThat(shop.found("in:acme.Scale")).containsExactly(WEIGH, TARE);
        assertThat(shop.found("in:acme.Scale uses:size")).containsExactly(WEIGH);
        assertThat(shop.found("references:(sheet:Work)")).containsExactly("shop.Post#postage(Scale)");
        assertThat(shop.found("usages:(at:java.util.ArrayList#add(E))"))
                .isNotEmpty()
                .isEqualTo(shop.found("references:java.util.List#add(E)"));
        assertThat(shop.fails(1, "", "show", "Scale#weigh")).contains("Nothing has the address");
    }

    @Test
    void anEntrySurvivesAMissingLibraryAndAnUpgrade() throws IOException {
        shop.sheet("Work", WEIGH, TARE);
        shop.run("sheet", "new", "Live", "--query", "in:acme.Scale");
        shop.delete(JAR);
        shop.delete(SOURCES);
        assertThat(shop.column("plane", "sheet", "show", "Work")).containsExactly("hanging-out", "hanging-out");
        shop.run("check");

        shop.write("lib/scale-2.jar", classes);
        shop.write(
                "lib/scale-2-sources.jar",
                jarOf(
                        "acme/Scale.java",
                        SCALE.replace("Adds the", "Sums the")
                                .replace("int tare()", "int zero()")
                                .getBytes(UTF_8)));
        assertThat(shop.column("plane", "sheet", "show", "Work")).containsExactly("in-a-library", "hanging-out");
        assertThat(shop.run("sheet", "show", "Work")).contains("Sums the weights up");
        assertThat(shop.listed("Live")).containsExactly(WEIGH, "acme.Scale#zero()");
        shop.run("sheet", "remove", "Work", TARE);
        shop.run("check");
    }

    @Test
    void archivesAndDocumentsHoldTheAddressAndNoText() {
        shop.sheet("Work", TARE, CliSandbox.TOTAL);
        shop.run("sheet", "freeze", "Work");
        String whole = shop.run("dump", "-");
        String one = shop.run("dump", "-", "--sheet", "Work");
        assertThat(List.of(whole, one))
                .allSatisfy(it -> assertThat(it).contains(TARE).doesNotContain("4711"));

        CliSandbox clone = CliSandbox.shop(folder.resolve("clone"));
        clone.run("sync");
        clone.pipe(one, "undump", "-");
        assertThat(clone.listed("Work")).containsExactly(TARE, CliSandbox.TOTAL);
        clone.run("sheet", "share", "Work", "work.md");
        assertThat(clone.read("work.md")).contains("[Scale.tare()](library:acme/Scale.java \"" + TARE + "\")");
        clone.run("check");

        shop.write("work.md", clone.read("work.md"));
        assertThat(shop.run("sheet", "show", "work.md")).contains("4711");
        shop.write("work.md", clone.read("work.md").replace("tare", "gone"));
        assertThat(shop.attempt(new byte[0], "check").status()).isEqualTo(1);
    }

    @Test
    void aTraceFindsItsLineInTheDecompiledClass() {
        shop.delete(SOURCES);
        String trace = """
                java.lang.ArithmeticException: / by zero
                    at acme.Scale.weigh(Scale.java:12)
                    at shop.Post.postage(Post.java:5)
                """;
        try (Project project = Project.open(shop.root, warning -> {})) {
            project.catchUp(Progress.UNSEEN);
            List<BuildMessageSourceLocation> frames;
            try (Snapshot snapshot = project.snapshot()) {
                frames = BuildService.framesIn(trace, snapshot, project.experts());
            }
            BuildService.StackTraceSheet made = new BuildService(project).createStackTraceSheet(frames, "", "");
            assertThat(made.name()).isEqualTo("Trace in postage");
            try (Snapshot snapshot = project.snapshot()) {
                assertThat(snapshot.get(made.sheet()).contents().all())
                        .extracting(it -> it.view())
                        .containsExactly(View.TOC, View.FULL);
                BuildMessageSourceLocation top = made.frames().get(0);
                Fragment file = snapshot.libraryFile(top.file()).orElseThrow();
                assertThat(file.libraryPlace().orElseThrow().decompiled()).isTrue();
                assertThat(top.line()).isNotEqualTo(12);
                assertThat(file.text().lines().toList().get(top.line() - 1)).contains("sum / grams.size()");
            }
        }
    }

    @Test
    void goToListsLibrariesLastAndDefinitionsLeadOnwards() {
        shop.write(
                CliSandbox.SHOP + "ScaleReader.java",
                "package shop;\nclass ScaleReader {\n    void readScale() {}\n}\n");
        try (Project project = Project.open(shop.root, warning -> {})) {
            project.catchUp(Progress.UNSEEN);
            try (Snapshot snapshot = project.snapshot()) {
                LibraryNameIndex.at(snapshot.site()).update(snapshot);
                assertThat(goTo(snapshot, "Scale")).containsSubsequence("shop.ScaleReader", "acme.Scale");
                assertThat(goTo(snapshot, "Scale")).containsSubsequence("acme.Scale", "shop.ScaleReader#readScale()");
                assertThat(goTo(snapshot, "arrayl")).startsWith("java.util.ArrayList");
                assertThat(goTo(snapshot, "CHM")).contains("java.util.concurrent.ConcurrentHashMap");
                assertThat(goTo(snapshot, "Map.Entry")).startsWith("java.util.Map.Entry");
                assertThat(goTo(snapshot, "Scale#ta")).containsExactly(TARE);

                assertThat(definitionOf(project, snapshot, "Post#postage", "weigh"))
                        .isEqualTo(WEIGH);
                assertThat(definitionOf(project, snapshot, WEIGH, "tare")).isEqualTo(TARE);
                assertThat(definitionOf(project, snapshot, WEIGH, "size")).isEqualTo("java.util.List#size()");
                assertThat(definitionOf(project, snapshot, "java.util.List#iterator", "Iterator<"))
                        .isEqualTo("java.util.Iterator");
            }
        }
    }

    private static List<String> goTo(Snapshot snapshot, String typed) {
        return GoToSearch.search(snapshot, typed, Fragment::address, LibraryNameIndex.IndexedType::address);
    }

    private static String definitionOf(Project project, Snapshot snapshot, String address, String word) {
        Fragment from = snapshot.resolve(address);
        Assistant.Meaning meaning = project.experts()
                .assistantFor("A.java")
                .meaning(
                        new Assistant.Editing(snapshot, Map.of()),
                        new Assistant.Caret(from.id(), from.text().lastIndexOf(word)))
                .orElseThrow();
        return snapshot.get(DefinitionLocator.caretOf(snapshot, meaning.definition())
                        .fragment())
                .address();
    }

    private static byte[] jarOf(String entry, byte[] content) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(entry));
            zip.write(content);
        }
        return bytes.toByteArray();
    }
}
