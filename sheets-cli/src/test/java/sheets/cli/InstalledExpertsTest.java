package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.PublicApi;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.kit.ExpertContract;
import sheets.core.model.Kind;

class InstalledExpertsTest {
    private static final Path EXAMPLES = CliSandbox.CHECKOUT.resolve("examples");

    private CliSandbox shop;
    private CliSandbox experts;

    @BeforeEach
    void makeAUser(@TempDir Path folder) {
        shop = CliSandbox.shop(folder.resolve("shop"));
        shop.environment.put("XDG_CONFIG_HOME", folder.toString());
        experts = new CliSandbox(folder.resolve("sheets/experts"));
    }

    @Test
    void aFolderAddsALanguageAndTakingItAwayLosesNoEntry() {
        shop.write("app.ini", "; Where.\n[db]\nhost = here\nport = 5\n");
        shop.sheet("Work", "app.ini");
        addIni();
        assertThat(shop.found("file:app.ini")).containsExactly("app.ini#db", "app.ini#db/host", "app.ini#db/port");
        shop.run("sheet", "add", "Work", "app.ini#db/port");
        shop.run("experts", "--check", "app.ini");
        List<String> ids = shop.column("id", "sheet", "show", "Work");
        assertThat(shop.run("--safe-mode", "experts")).contains("json").doesNotContain("ini-section");
        assertThat(shop.column("plane", "--safe-mode", "sheet", "show", "Work"))
                .containsExactly("in-the-program", "hanging-out");
        assertThat(shop.column("plane", "sheet", "show", "Work")).containsOnly("in-the-program");
        assertThat(shop.column("id", "sheet", "show", "Work")).isEqualTo(ids);
        shop.run("check");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
language.txt | fragment  entry | fragmnet entry | language.txt:4: there is no key fragmnet. Did you mean
language.txt | name KEY        | name KEYS      | language.txt:4: in the grammar, there is no rule or token KEYS
language.txt | version 1       | version 2      | language.txt:1: this Sheets reads only version 1
Ini.g4       | HEAD entry*     | HEAD entri*    | Ini.g4:4: reference to undefined rule: entri
Ini.g4       | KEY VALUE ;     | KEY ( ;        | Ini.g4:5:
""")
    void aMistakeIsReportedWithItsLineAndStopsNothing(String file, String old, String broken, String message) {
        addIni();
        experts.replace("ini/" + file, old, broken);
        shop.write("app.ini", "[db]\nhost = here\n");
        assertThat(shop.fails(1, "", "experts")).contains(message);
        assertThat(shop.column("kind", "query", "text:host")).containsExactly("text");
    }

    @Test
    void jsonKeepsItsCommasAndAFileThatIsRejectedStaysWhole() {
        String json = "{\n  \"name\": \"shop\",\n  \"scripts\": {\n    \"test:1\": [1, {\"a\": 2}]\n  }\n}\n";
        shop.write("package.json", json);
        assertThat(shop.found("file:package.json"))
                .containsExactly("package.json#name", "package.json#scripts", "package.json#scripts/test%3A1");
        String id = shop.id("package.json#name");
        shop.pipe("    \"lint\": true", "add", "--into", "package.json#scripts");
        assertThat(shop.read("package.json")).isEqualTo(json.replace("}]\n", "}],\n    \"lint\": true\n"));
        shop.run("destroy", "package.json#scripts/lint");
        assertThat(shop.read("package.json")).isEqualTo(json);
        assertThat(shop.fails(1, "  \"name\": \"x\"\n", "edit", id)).contains("does not parse", "line 3");
        shop.pipe("  \"name\": \"x\"\n", "edit", id, "--force");
        assertThat(shop.column("kind", "query", "file:package.json")).containsExactly("text");
        shop.pipe(json, "edit", "package.json");
        assertThat(shop.id("package.json#name")).isEqualTo(id);
        shop.write("deep.json", "[".repeat(100_000) + "]".repeat(100_000));
        assertThat(shop.column("kind", "query", "file:deep.json")).containsExactly("text");
    }

    @ParameterizedTest
    @ValueSource(strings = {"src/main/java/shop/Cart.java", "docs/guide.md", "schema.sql", "settings.json"})
    void ourOwnExpertsKeepTheContract(String sample) {
        shop.write(
                "settings.json",
                "// Mine.\n{\n  \"a\": {\"b\": 1, \"b\": \"\u00e9\ud83d\ude00\"}, // Twins.\n  \"\": {},\n  \"c\": [null]\n}");
        shop.write("schema.sql", """
-- Who buys.
CREATE TABLE IF NOT EXISTS shop."Customer" (
    id INT, -- Never reused.
    name VARCHAR(20) DEFAULT 'a;b',
    CONSTRAINT pk PRIMARY KEY (id)
);
create unique index by_name on customer (name);
CREATE TRIGGER t AFTER INSERT ON customer BEGIN IF 1 THEN SELECT 1; END IF; END;
CREATE OR REPLACE FUNCTION f() RETURNS int AS $$ SELECT 1; $$ LANGUAGE sql;
INSERT INTO customer VALUES (1, 'it''s')
""");
        assertThat(shop.run("experts", "--check", sample)).contains("passed all checks");
        assertThat(shop.column("name", "query", "file:*.sql"))
                .containsExactly("shop.Customer", "id", "name", "pk", "by_name", "t", "f", "");
    }

    @Test
    void theContractCatchesAnExpertThatChokesOnBrokenText() {
        LanguageExpert brittle = new LanguageExpert() {
            @Override
            public String name() {
                return "brittle";
            }

            @Override
            public boolean claims(String path) {
                return true;
            }

            @Override
            public List<Kind> kinds() {
                return List.of();
            }

            @Override
            public Outline split(Source source) {
                int end = source.text().indexOf(';');
                return Outline.of(
                        source,
                        List.of(new Part(
                                new Kind("word", Kind.Role.DATA), "", List.of(), "", "", Part.TOP, 0, end, end)));
            }
        };
        assertThat(String.join("\n", ExpertContract.check(brittle, new Source("a.txt", "word;\n"))))
                .contains("does not declare the kind word", "with the text broken");
    }

    @Test
    void theExampleJarAddsAllThatItDeclaresThroughThePublicApi(@TempDir Path classes) throws IOException {
        Path source = EXAMPLES.resolve("palette-expert");
        List<String> options = new ArrayList<>(
                List.of("-proc:none", "-d", classes.toString(), "-cp", System.getProperty("java.class.path")));
        new CliSandbox(source.resolve("src"))
                .files().keySet().stream()
                        .filter(it -> it.endsWith(".java"))
                        .forEach(it -> options.add(source.resolve("src/" + it).toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new)))
                .isZero();
        assertThat(new ClassFileImporter()
                        .importPath(classes).stream()
                                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                                .map(it -> it.getTargetClass().getPackageName())
                                .filter(it -> it.startsWith("sheets."))
                                .distinct())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(new ClassFileImporter()
                                .importPackages(name)
                                .getPackage(name)
                                .isAnnotatedWith(PublicApi.class))
                        .as(name)
                        .isTrue());
        experts.write("broken.jar", "not a jar");
        assertThat(java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                experts.root.resolve("palette.jar").toString(),
                                "-C",
                                classes.toString(),
                                ".",
                                "-C",
                                source.resolve("src/main/resources").toString(),
                                "META-INF/services"))
                .isZero();
        assertThat(shop.fails(1, "", "experts")).contains("broken.jar was left out");
        experts.delete("broken.jar");

        shop.write("brand.palette", Files.readString(source.resolve("brand.palette")));
        shop.run("experts", "--check", "brand.palette");
        assertThat(shop.found("hex:#2F6FEB")).containsExactly("brand.palette#sky", "brand.palette#link");
        shop.write(
                "../go.java",
                "project.run(\"approve-colour\", Request.on(project.at(\"brand.palette#sky\").id()));\nproject.run(\"invert-colour\", Request.on(project.at(\"brand.palette#paper\").id()));");
        shop.run("run", "../go.java");
        assertThat(shop.run("attr", "brand.palette#link", "approved")).isEqualTo("yes\n");
        assertThat(shop.read("brand.palette")).contains("paper = #000000");
        assertThat(shop.run("dump", "-")).contains("colour-approval");
    }

    private void addIni() {
        new CliSandbox(EXAMPLES.resolve("ini")).files().forEach((name, text) -> experts.write("ini/" + name, text));
    }
}
