package sheets.ui.editor.typing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.language.ExpertRegistry;
import sheets.ui.editor.buffer.TokenizedText;

/** In the pictures, ¦ is the caret, and ‹ the other end of a selection. */
class EditsTest {
    private static final ExpertRegistry EXPERTS = ExpertRegistryFactory.load(warning -> {});

    @Test
    void enterIndentsByTheBracketsAndGoesOnWithAComment() {
        check(TypingEdits::newLine, "void f() {¦}", "void f() {\n  ¦\n}");
        check(TypingEdits::newLine, "void f() {\n  g(a,\n      b);¦\n}", "void f() {\n  g(a,\n      b);\n  ¦\n}");
        check(TypingEdits::newLine, "int a = ¦ 1;", "int a =\n    ¦1;");
        check(TypingEdits::newLine, "void f() {\n  if (a)¦\n}", "void f() {\n  if (a)\n    ¦\n}");
        check(TypingEdits::newLine, "@Override¦\nvoid f() {}", "@Override\n¦\nvoid f() {}");
        check(TypingEdits::newLine, "/**¦\nvoid f() {}", "/**\n * ¦\n */\nvoid f() {}");
        check(TypingEdits::newLine, "/**\n * One.¦\n */", "/**\n * One.\n * ¦\n */");
    }

    @Test
    void reindentFollowsBracketsAndLabelsAndSparesTextBlocks() {
        check(input -> AutoIndenter.reindent(input, 0, input.text().length()), """
                ¦void f() {
                switch (a) {
                case ':':
                g(b,
                   c);
                default: h();
                }
                      /* One,
                       * two. */
                      s = \"""
                 text\""";
                list.forEach(it -> {
                go();
                });
                  }""", """
                ¦void f() {
                  switch (a) {
                    case ':':
                      g(b,
                         c);
                    default: h();
                  }
                  /* One,
                   * two. */
                  s = \"""
                 text\""";
                  list.forEach(it -> {
                    go();
                  });
                }""");
    }

    @Test
    void pastedLinesMoveAsOne() {
        check(
                passage -> TypingEdits.paste(passage, "if (a) {\n          b();\n        }"),
                "{\n  ¦\n}",
                "{\n  if (a) {\n    b();\n  }¦\n}");
        check(
                passage -> TypingEdits.paste(passage, "      a();\n      b();\n"),
                "{\n¦  c();\n}",
                "{\n  a();\n  b();\n¦  c();\n}");
        check(
                passage -> TypingEdits.paste(passage, "a\n      b"),
                "s = \"\"\"\n¦\"\"\";",
                "s = \"\"\"\na\n      b¦\"\"\";");
    }

    @Test
    void bracketsAndQuotesPairOnlyWhereThatHelps() {
        check(typing('('), "f¦;", "f(¦);");
        check(typing('('), "f ‹a¦;", "f (‹a¦);");
        check(typing('('), "f¦a);", "f(¦a);");
        check(typing('('), "f¦ a);", "f(¦ a);");
        check(typing('\''), "// it¦", "// it'¦");
        check(typing('"'), "s = \"\"¦", "s = \"\"\"¦");
    }

    @Test
    void linesAreMovedJoinedSortedAndDeleted() {
        check(passage -> LineEdits.move(passage, -1), "a\n‹b\nc\n¦d", "‹b\nc\n¦a\nd");
        check(passage -> LineEdits.move(passage, 1), "a\nb¦", "a\nb¦");
        check(LineEdits::join, "// o¦ne\n  // two", "// one¦ two");
        check(LineEdits::join, "f(¦\n  a)\n  .g()", "f(¦a)\n  .g()");
        check(LineEdits::sort, "‹b\nC\na¦", "‹a\nb\nC¦");
        check(LineEdits::delete, "one\ntw¦o", "on¦e");
        check(LineEdits::duplicate, "a\nb¦", "a\nb\nb¦");
    }

    @Test
    void commentsAndIndentsComeAndGo() {
        check(LineEdits::toggleComment, "‹  a;\n\n    b;¦", "‹  // a;\n\n  //   b;¦");
        check(LineEdits::toggleComment, "‹  // a;\n\n  //   b;¦", "‹  a;\n\n    b;¦");
        check(LineEdits::indent, "‹a\n\nb¦", "‹  a\n\n  b¦");
        check(LineEdits::outdent, "   a¦", " a¦");
        check(TypingEdits::backspace, "    ¦a", "  ¦a");
    }

    @Test
    void aPastedRectangleAddsTheLinesAndSpacesThatItNeeds() {
        check(passage -> TypingEdits.pasteRectangle(passage, List.of("1", "2")), "a¦b", "a1b\n 2¦");
    }

    @Test
    void theCaretMovesByWordsParagraphsAndToTheLinesFirstWord() {
        check(moving(passage -> CaretMotions.word(passage, passage.dot(), 1)), "a¦  b_c.d", "a  b_c¦.d");
        check(
                moving(passage -> CaretMotions.paragraph(passage, passage.dot(), 1)),
                "a\n¦\nb\nc\n\nd",
                "a\n\nb\nc\n¦\nd");
        check(moving(CaretMotions::home), "  a¦", "  ¦a");
        check(moving(CaretMotions::home), "  ¦a", "¦  a");
        check(moving(CaretMotions::matchingBracket), "f¦(\")\", (a))", "f(\")\", (a))¦");
    }

    private static Function<TextWithSelection, TextReplacementWithSelection> typing(char typed) {
        return passage -> TypingEdits.pair(passage, typed)
                .orElse(TextReplacementWithSelection.of(passage.start(), passage.end(), String.valueOf(typed)));
    }

    private static Function<TextWithSelection, TextReplacementWithSelection> moving(
            ToIntFunction<TextWithSelection> motion) {
        return passage ->
                TextReplacementWithSelection.selecting(motion.applyAsInt(passage), motion.applyAsInt(passage));
    }

    static void check(
            Function<TextWithSelection, TextReplacementWithSelection> command, String before, String expected) {
        int dot = before.replace("‹", "").indexOf('¦');
        int mark = before.contains("‹") ? before.replace("¦", "").indexOf('‹') : dot;
        TokenizedText tokens =
                TokenizedText.of(before.replaceAll("[‹¦]", ""), text -> EXPERTS.highlight("A.java", text));
        var passage = new TextWithSelection(
                tokens, mark, dot, EXPERTS.forPath("A.java").textRules("A.java"), "  ", 4);
        TextWithSelection after = passage.after(command.apply(passage));
        var picture = new StringBuilder(after.text()).insert(after.dot(), '¦');
        if (after.hasSelection()) {
            picture.insert(after.mark() + (after.mark() > after.dot() ? 1 : 0), '‹');
        }
        assertThat(picture.toString()).isEqualTo(expected);
    }

    @Test
    void aLineThatMovesIntoABlockTakesOnItsIndentation() {
        check(
                passage -> LineEdits.move(passage, 1),
                "void f() {\n  g();¦\n  if (a) {\n  }\n}",
                "void f() {\n  if (a) {\n    g();¦\n  }\n}");
    }

    @Test
    void aLabelGoesBackWithItsColon() {
        check(
                passage -> TypingEdits.label(passage, ':').orElseThrow(),
                "switch (a) {\n  case 1:\n    g();\n    default¦\n}",
                "switch (a) {\n  case 1:\n    g();\n  default:¦\n}");
    }
}
