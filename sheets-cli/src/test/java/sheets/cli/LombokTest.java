package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LombokTest {
    private CliSandbox project;

    @BeforeEach
    void useLombok(@TempDir Path root, @TempDir Path settings) throws Exception {
        project = CliSandbox.copyOf(CliSandbox.CHECKOUT.resolve("testdata/inputs/lombok-accessors"), root);
        Path jar = Path.of(Class.forName("lombok.Data")
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Files.copy(jar, Files.createDirectories(root.resolve("lib")).resolve(jar.getFileName()));
        project.environment.put("XDG_CONFIG_HOME", settings.toString());
        project.run("sync");
    }

    @Test
    void beforeTrustItDoesNotRunAndMakesNoErrors() {
        assertThat(project.found("problem:error")).isEmpty();
        assertThat(project.fails(1, "", "query", "callers:Parcel#getTown")).contains("sheets trust");
    }

    @Test
    void whatItAddsCanBeImported() {
        project.run("trust");
        project.write("post/Box.java", "package post; @lombok.Builder public class Box { int size; }");
        project.write(
                "post/Clerk.java",
                "package post;\nimport static post.Box.builder;\nclass Clerk { Box box = builder().size(1).build(); }");
        assertThat(project.found("problem:error")).isEmpty();
        project.replace("post/Clerk.java", "Box.builder", "Box.maker");
        assertThat(project.found("problem:error")).hasSize(2);
    }

    @Test
    void aRenameTakesTheAccessorsAlongAndRefusesToGuessASingular() {
        project.run("trust");
        project.run("rename", "Parcel#town", "city");
        assertThat(project.read("Courier.java")).contains("setCity(", "getCity(");
        project.append("Parcel.java", "    @lombok.Singular java.util.List<String> tags;");
        assertThat(project.fails(1, "", "rename", "Parcel#tags", "labels")).contains("@Singular");
    }

    @Test
    void itsMembersBindAndFollowTheirFieldsAndItsSettings() {
        project.run("trust");
        assertThat(project.column("match", "query", "callers:Parcel#getTown")).containsExactly("exact");
        assertThat(project.found("problem:error")).isEmpty();
        project.replace("Parcel.java", "String town", "String city");
        assertThat(project.found("problem:error")).containsExactly("Courier#send()");
        project.replace("Parcel.java", "String city", "String town");
        assertThat(project.found("problem:error")).isEmpty();
        project.write("lombok.config", "lombok.accessors.fluent = true\n");
        assertThat(project.found("problem:error")).containsExactly("Courier#send()");
    }

    @Test
    void renamingAClassRenamesItsBuilder() {
        project.run("trust");
        project.write("Box.java", "@lombok.Builder class Box { int size; }");
        project.write("Clerk.java", "class Clerk { Box.BoxBuilder half = Box.builder().size(1); }");

        project.run("rename", "Box", "Crate");

        assertThat(project.read("Clerk.java"))
                .isEqualTo("class Clerk { Crate.CrateBuilder half = Crate.builder().size(1); }");
    }
}
