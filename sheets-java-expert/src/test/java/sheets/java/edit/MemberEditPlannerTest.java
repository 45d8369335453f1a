package sheets.java.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import sheets.core.expert.Layout;
import sheets.core.expert.Outline;
import sheets.core.model.Splice;
import sheets.java.JavaExpert;
import sheets.java.JavaSampleTexts;
import sheets.java.JavacParseResult;

class MemberEditPlannerTest {
    private static final String AT_END = "";

    @Test
    void aConstantGoesAfterTheLastOne() {
        checkInsert(
                "enum E {\n  A,\n  B; // b\n\n  int n;\n}",
                AT_END,
                "  C // c",
                "enum E {\n  A,\n  B, // b\n  C; // c\n\n  int n;\n}");
        checkInsert("enum E {\n  A // a\n}", "A", "  B,", "enum E {\n  A, // a\n  B\n}");
        checkInsert("enum E {\n  A,\n  ;\n  int n;\n}", "n", "  B;", "enum E {\n  A,\n  B,\n  ;\n  int n;\n}");
        checkInsert("enum E { // e\n  ;\n  int n;\n}", AT_END, "  A", "enum E { // e\n  A\n  ;\n  int n;\n}");
    }

    @Test
    void aConstantBetweenOthersGetsItsComma() {
        checkInsert("enum E {\n  A,\n  C\n}", "A", "  B // b", "enum E {\n  A,\n  B, // b\n  C\n}");
    }

    @Test
    void aMemberComesAfterTheSemicolon() {
        checkInsert("enum E {\n  A,\n  B, // b\n}", "A", "  E() {}", "enum E {\n  A,\n  B; // b\n\n  E() {}\n}");
        checkInsert("enum E {}", AT_END, "  int n;", "enum E {\n  ;\n\n  int n;\n}");
        checkInsert("enum E {\n  A\n  ;\n}", "A", "  int n;", "enum E {\n  A\n  ;\n\n  int n;\n}");
    }

    @Test
    void theLastConstantHandsItsSemicolonOn() {
        checkRemove("enum E {\n  A, // a\n  B; // b\n\n  int n;\n}", "B", "enum E {\n  A; // a\n\n  int n;\n}");
        checkRemove("enum E {\n  A; // a\n  int n;\n}", "A", "enum E {\n  ;\n  int n;\n}");
        checkRemove("enum E { A, B }", "B", "enum E { A }");
    }

    @Test
    void commentsKeepTheirOwners() {
        checkInsert(
                "class C {\n  int a;\n  int b;\n}",
                "a",
                "  // free",
                "class C {\n  int a;\n\n  // free\n\n  int b;\n}");
        checkInsert("class C { int a; int b; }", "a", "  int n; // n", "class C { int a;\n  int n; // n\n  int b; }");
        checkInsert(
                "class C {\n  int a;\n\n  /** Alone. */\n}",
                AT_END,
                "  int n;",
                "class C {\n  int a;\n  int n;\n\n  /** Alone. */\n}");
        checkInsert("class C {} // end", AT_END, "  int n; // n", "class C {\n  int n; // n\n} // end");
    }

    @Test
    void anyInsertionOrRemovalLeavesValidCodeAndEveryComment() {
        List<String> files = List.of(
                "enum E {}",
                "enum E { , }",
                "enum E {;}",
                "enum E{A,B}",
                "enum E { A, B; int n; }",
                "enum E { A,; }",
                "enum E {\n  A\n  , B\n  ;\n  int n;\n}",
                "enum E {\n  // free\n}",
                "enum E { // head\n  ; int n;\n}",
                "enum E {\n  A, // a\n\n  // free\n\n  B /* b */ ; // end\n  // of n\n  int n;\n}",
                "enum E {\n  A {}\n\n  // free\n\n  ;\n\n  // more\n}",
                "enum E {\r\n  A, // a\r\n\r\n  // free\r\n}",
                "enum E { A\\u002c B\\u003b E() {} }");
        List<String> additions = List.of(
                "  X",
                "  X(1) {}, // x",
                "  /** X. */\n  X, Y;",
                "  X\n  ;",
                "  X; int x;",
                "  int x; // x",
                "  E(int x) {}",
                "  // x");
        for (String file : files) {
            Outline outline = JavaSampleTexts.split(file);
            for (int part = 0; part < outline.parts().size(); part++) {
                for (String text : additions) {
                    String result = apply(
                            file,
                            new JavaExpert().editing().insert(outline, 0, part == 0 ? Layout.AT_END : part, text));
                    List<String> expected = new ArrayList<>(members(file));
                    boolean isMember = text.startsWith("  int") || text.startsWith("  E");
                    expected.addAll(members("enum E {" + (isMember ? ";\n" : "\n") + text + "\n}"));
                    assertThat(members(result)).as(result).containsExactlyInAnyOrderElementsOf(expected);
                }
                if (part > 0) {
                    List<String> expected = new ArrayList<>(members(file));
                    expected.remove(part - 1);
                    assertThat(members(apply(file, new JavaExpert().editing().remove(outline, part))))
                            .isEqualTo(expected);
                }
            }
        }
    }

    /** Each member's kind and text, without the punctuation that edits may change. */
    private static List<String> members(String file) {
        Outline outline = JavaSampleTexts.split(file);
        return outline.parts().stream()
                .skip(1)
                .map(part -> part.kind() + ":"
                        + JavaSampleTexts.textOf(outline, part).replaceAll("[,;\\s]|\\\\u....", ""))
                .toList();
    }

    private static void checkInsert(String file, String after, String text, String expected) {
        Outline outline = JavaSampleTexts.split(file);
        int anchor = after.equals(AT_END) ? Layout.AT_END : JavaSampleTexts.find(outline, after);
        assertThat(apply(file, new JavaExpert().editing().insert(outline, 0, anchor, text)))
                .isEqualTo(expected);
    }

    private static void checkRemove(String file, String name, String expected) {
        Outline outline = JavaSampleTexts.split(file);
        assertThat(apply(file, new JavaExpert().editing().remove(outline, JavaSampleTexts.find(outline, name))))
                .isEqualTo(expected);
    }

    private static String apply(String file, List<Splice> splices) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Splice splice : splices) {
            result.append(file, copied, splice.start()).append(splice.text());
            copied = splice.end();
        }
        String text = result + file.substring(copied);
        assertThat(JavacParseResult.parse(text).errors()).as(text).isEmpty();
        return text;
    }
}
