package sheets.java.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Excerpt;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.java.JavaExpert;
import sheets.java.JavaSampleTexts;
import sheets.java.split.JavaFragmentKinds;

class JavaShortenedViewBuilderTest {

    @Test
    void aMethodFoldsItsBody() {
        check(JavaFragmentKinds.METHOD, """
                    /**
                     * Formats {@code List<Cent>} as <b>money</b>, e.g. for {@link Cart#pay(int, int) paying}. Rounds.
                     * @param cents how much
                     */
                    @Deprecated
                    static String money(
                            int cents, // whole
                            Locale... in) {
                        check(cents);
                        return "";
                    } // done
                """, """
                money(int, Locale...)
                static String money(int cents, Locale... in) — Formats List<Cent> as money, e.g. for paying.
                4|    @Deprecated
                    static String money(
                            int cents, // whole
                            Locale... in) { … 2 lines }""");
    }

    @Test
    void whatIsShortIsShownAsItIs() {
        check(
                JavaFragmentKinds.METHOD,
                "/** {@return the {@code size}} */ int size() { return n; }",
                "size()\nint size() — Returns the size.\n0|int size() { return n; }");
        check(
                JavaFragmentKinds.METHOD,
                "/// Runs\n/// it\n///\n/// Twice.\nvoid run();",
                "run()\nvoid run() — Runs it\n4|void run();");
        check(JavaFragmentKinds.FIELD, "  int a = 1, b; // two", "a, b\nint a, b\n0|  int a = 1, b;");
    }

    @Test
    void theOtherKindsFoldToo() {
        check(JavaFragmentKinds.FIELD, "int[] a = {\n  1,\n}, b;", "a, b\nint[] a, b\n0|int[] a = … 3 lines, b;");
        check(JavaFragmentKinds.FIELD, "String s = \"" + "x".repeat(60) + "\";", "s\nString s\n0|String s = …;");
        check(JavaFragmentKinds.CONSTANT, "UP(1) {\n  int n;\n},", "UP\nUP(1)\n0|UP(1) { … 1 line },");
        check(JavaFragmentKinds.CONSTRUCTOR, "public Item {\n}", "Item {…}\npublic Item\n0|public Item {}");
        check(JavaFragmentKinds.INITIALIZER, "static {\n  a();\n", "static {…}\nstatic {…}\n0|static { … 1 line }");
        check(
                JavaFragmentKinds.TYPE,
                "/** A cart. */\nclass Cart<T> {\n  int a;\n\n  int b;\n}",
                "Cart\nclass Cart<T> — A cart.\n1|class Cart<T> { … 3 lines }");
    }

    @Test
    void aHeaderCountsItsImports() {
        check(
                JavaFragmentKinds.HEADER,
                "// Licence\npackage shop;\n\nimport a.B;\nimport a.C;",
                "package shop\npackage shop; … 2 imports\n1|package shop; … 2 imports");
        check(JavaFragmentKinds.HEADER, "import a.B;", "imports\n… 1 import\n0|… 1 import");
        check(
                JavaFragmentKinds.HEADER,
                "/** Beds. */\nopen module a.b {}",
                "module a.b\nmodule a.b { … } — Beds.\n1|module a.b { … }");
    }

    @Test
    void aCommentGivesItsFirstWords() {
        check(JavaFragmentKinds.COMMENT, "  // ---- sums ----", "sums\nsums\n0|  // ---- sums ----");
        check(JavaFragmentKinds.COMMENT, "/*\n * Nothing below this line may allocate or\n * block. Ever.\n */", """
                Nothing below this line may allocate or…
                Nothing below this line may allocate or block.
                0|/* Nothing below this line may allocate or block. Ever. */ … 4 lines""");
    }

    @Test
    void anyBeginningOfAnySampleFragmentCanBeShown() {
        for (Source source : JavaSampleTexts.all()) {
            Outline outline = new JavaExpert().split(source);
            for (Part part : outline.parts()) {
                String text = JavaSampleTexts.textOf(outline, part).replaceAll("\r\n?", "\n");
                for (View view : List.of(View.TOC, View.SUMMARY, View.HEADER)) {
                    assertThat(JavaShortenedViewBuilder.of(part.kind(), text, view))
                            .as(text)
                            .isPresent();
                    for (int length = 0; length < Math.min(200, text.length()); length++) {
                        String draft = text.substring(0, length);
                        JavaShortenedViewBuilder.of(part.kind(), draft, view)
                                .ifPresent(excerpt ->
                                        assertThat(excerpt.text()).as(draft).isNotBlank());
                    }
                }
            }
        }
    }

    private static void check(Kind kind, String text, String expected) {
        Function<View, Excerpt> show =
                view -> new JavaExpert().views().view(kind, text, view).orElseThrow();
        Excerpt header = show.apply(View.HEADER);
        assertThat(show.apply(View.TOC).text() + "\n" + show.apply(View.SUMMARY).text() + "\n" + header.linesSkipped()
                        + "|" + header.text())
                .isEqualTo(expected);
    }
}
