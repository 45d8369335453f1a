package sheets.ui.editor.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import sheets.core.text.Indentation;

class CommonIndentTest {

    @Test
    void hidesWhatAllLinesShare() {
        String text = "    int f() {\n        return 1;\n\n    }";
        assertThat(CommonIndent.of(text).hide(text)).isEqualTo("int f() {\n    return 1;\n\n}");
    }

    @Test
    void aTextBlockAtTheLeftEdgeKeepsItsPlace() {
        String text = "    String s = \"\"\"\n  less\n    \"\"\";";
        assertThat(CommonIndent.of(text).hide(text)).isEqualTo("  String s = \"\"\"\nless\n  \"\"\";");
    }

    @Test
    void aNewLineGetsTheMarginAndABlankOneDoesNot() {
        assertThat(CommonIndent.of("\tint a;").restore("int a;\n\nint b;")).isEqualTo("\tint a;\n\n\tint b;");
    }

    @Test
    void everyUntouchedLineComesBackAsItWas() {
        var random = new Random(1);
        List<String> pieces = List.of(" ", "  ", "\t", "x", "\n", "\n  ", "\n  ", "\f");
        for (int round = 0; round < 5_000; round++) {
            String text = "  "
                    + random.ints(12, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            CommonIndent margin = CommonIndent.of(text);
            assertThat(margin.restore(margin.hide(text) + "\nnew")).isEqualTo(text + "\n" + margin.indent() + "new");
        }
    }

    @Test
    void findsTheFilesOwnStep() {
        assertThat(Indentation.stepOf("/**\n * Doc\n */\nclass A {\n  void f() {\n    g(\n        1);\n  }\n}"))
                .isEqualTo("  ");
        assertThat(Indentation.stepOf("class A {\n\tvoid f() {\n\t\tg();\n\t}\n}"))
                .isEqualTo("\t");
        assertThat(Indentation.stepOf("class A {\n" + "    int a = b\n            + c;\n".repeat(5) + "}"))
                .isEqualTo("    ");
        assertThat(Indentation.stepOf("flat")).isEqualTo("    ");
    }
}
