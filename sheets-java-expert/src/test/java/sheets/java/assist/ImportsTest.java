package sheets.java.assist;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.expert.Source;
import sheets.core.model.Splice;
import sheets.java.split.JavaOutline;

class ImportsTest {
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
        Splice splice = Imports.add(JavaOutline.of(new Source("A.java", text)), added, false);
        assertThat(text.substring(0, splice.start()) + splice.text() + text.substring(splice.end()))
                .isEqualTo(fileOf(after));
    }

    private static String fileOf(String imports) {
        return imports.replace(" ", "\n").replace("|", "\n\n").replaceAll("[\\w.]+", "import $0;") + "\n\nclass A {}\n";
    }
}
