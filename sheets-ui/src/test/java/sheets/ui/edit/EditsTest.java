package sheets.ui.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import sheets.core.language.Experts;
import sheets.core.project.InstalledExperts;
import sheets.ui.text.Colouring;

/** In the pictures, ¦ is the caret, and ‹ the other end of a selection. */
class EditsTest {
    private static final Experts EXPERTS = InstalledExperts.load(warning -> {});

    @Test
    void enterIndentsByTheBracketsAndGoesOnWithAComment() {
        check(Typing::newLine, "void f() {¦}", "void f() {\n  ¦\n}");
        check(Typing::newLine, "void f() {\n  g(a,\n      b);¦\n}", "void f() {\n  g(a,\n      b);\n  ¦\n}");
        check(Typing::newLine, "int a = ¦ 1;", "int a =\n    ¦1;");
        check(Typing::newLine, "void f() {\n  if (a)¦\n}", "void f() {\n  if (a)\n    ¦\n}");
        check(Typing::newLine, "@Override¦\nvoid f() {}", "@Override\n¦\nvoid f() {}");
        check(Typing::newLine, "/**¦\nvoid f() {}", "/**\n * ¦\n */\nvoid f() {}");
        check(Typing::newLine, "/**\n * One.¦\n */", "/**\n * One.\n * ¦\n */");
    }

    @Test
    void reindentFollowsBracketsAndLabelsAndSparesTextBlocks() {
        check(Indenter::reindent, """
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
                passage -> Typing.paste(passage, "if (a) {\n          b();\n        }"),
                "{\n  ¦\n}",
                "{\n  if (a) {\n    b();\n  }¦\n}");
        check(
                passage -> Typing.paste(passage, "      a();\n      b();\n"),
                "{\n¦  c();\n}",
                "{\n  a();\n  b();\n¦  c();\n}");
        check(passage -> Typing.paste(passage, "a\n      b"), "s = \"\"\"\n¦\"\"\";", "s = \"\"\"\na\n      b¦\"\"\";");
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
        check(Typing::backspace, "    ¦a", "  ¦a");
    }

    @Test
    void aRectangleReachesPastShortLines() {
        check(passage -> Rectangles.type(passage, "|"), "ab‹c\na\nabc¦d", "ab|‹\na |\nab|¦d");
        check(passage -> Rectangles.delete(passage, -1), "ab‹c\nab¦d", "a‹c\na¦d");
        check(passage -> Rectangles.paste(passage, List.of("1", "2")), "a¦b", "a1b\n 2¦");
    }

    @Test
    void theCaretMovesByWordsParagraphsAndToTheLinesFirstWord() {
        check(moving(passage -> Motions.word(passage, passage.dot(), 1)), "a¦  b_c.d", "a  b_c¦.d");
        check(moving(passage -> Motions.paragraph(passage, passage.dot(), 1)), "a\n¦\nb\nc\n\nd", "a\n\nb\nc\n¦\nd");
        check(moving(Motions::home), "  a¦", "  ¦a");
        check(moving(Motions::home), "  ¦a", "¦  a");
        check(moving(Motions::matchingBracket), "f¦(\")\", (a))", "f(\")\", (a))¦");
    }

    private static Function<Passage, Edit> typing(char typed) {
        return passage ->
                Typing.pair(passage, typed).orElse(Edit.of(passage.start(), passage.end(), String.valueOf(typed)));
    }

    private static Function<Passage, Edit> moving(ToIntFunction<Passage> motion) {
        return passage -> Edit.selecting(motion.applyAsInt(passage), motion.applyAsInt(passage));
    }

    private static void check(Function<Passage, Edit> command, String before, String expected) {
        int dot = before.replace("‹", "").indexOf('¦');
        int mark = before.contains("‹") ? before.replace("¦", "").indexOf('‹') : dot;
        Colouring tokens = Colouring.of(before.replaceAll("[‹¦]", ""), text -> EXPERTS.highlight("A.java", text));
        var passage = new Passage(tokens, mark, dot, EXPERTS.forPath("A.java").textRules("A.java"), "  ", 4);
        Passage after = passage.after(command.apply(passage));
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
                passage -> Typing.label(passage, ':').orElseThrow(),
                "switch (a) {\n  case 1:\n    g();\n    default¦\n}",
                "switch (a) {\n  case 1:\n    g();\n  default:¦\n}");
    }
}
