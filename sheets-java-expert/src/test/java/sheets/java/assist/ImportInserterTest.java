package sheets.java.assist;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.expert.Source;
import sheets.core.model.Splice;
import sheets.java.split.JavaOutline;

class ImportInserterTest {
    /** A space is a line end, and a bar a blank line. */
    @ParameterizedTest
    @CsvSource({
        "java.A|org.B, net.C, java.A|net.C|org.B",
        "java.A|org.B, com.C, com.C|java.A|org.B",
        "java.A|org.B, shop.C, java.A|org.B|shop.C",
        "java.A|org.B, org.C, java.A|org.B org.C",
        "java.A org.B, net.C, java.A net.C org.B",
        "java.A javax.B|org.B, net.C, java.A javax.B net.C|org.B"
    })
    void aNewImportKeepsTheFilesGrouping(String before, String added, String after) {
        String text = fileOf(before);
        assertThat(after(text, ImportInserter.add(outlineOf(text), added, false, List.of())))
                .isEqualTo(fileOf(after));
    }

    @Test
    void theNeighboursDecideWhatTheFileDoesNotShow() {
        List<JavaOutline> neighbours =
                List.of(outlineOf(fileOf("org.A")), outlineOf(fileOf("java.A|org.B|static_org.B.c")));
        String text = fileOf("org.B");
        assertThat(after(text, ImportInserter.add(outlineOf(text), "java.C", false, neighbours)))
                .isEqualTo(fileOf("java.C|org.B"));
        assertThat(after(text, ImportInserter.add(outlineOf(text), "java.C.d", true, neighbours)))
                .isEqualTo(fileOf("org.B|static_java.C.d"));
    }

    private static JavaOutline outlineOf(String text) {
        return JavaOutline.of(new Source("A.java", text));
    }

    private static String after(String text, Splice splice) {
        return text.substring(0, splice.start()) + splice.text() + text.substring(splice.end());
    }

    private static String fileOf(String imports) {
        return imports.replace(" ", "\n")
                        .replace("|", "\n\n")
                        .replaceAll("[\\w.]+", "import $0;")
                        .replace("_", " ") + "\n\nclass A {}\n";
    }
}
