package sheets.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.expert.StyledToken;

class MarkdownExpertTest {
    private final LanguageExpert expert = new MarkdownExpert();

    @Test
    void isFoundAsAServiceAndClaimsItsFiles() {
        assertThat(ServiceLoader.load(LanguageExpert.class)).hasExactlyElementsOfTypes(MarkdownExpert.class);
        assertThat(Stream.of("a/b.md", "README.MD", "c.markdown", "md", "d.mdx").filter(expert::claims))
                .containsExactly("a/b.md", "README.MD", "c.markdown");
    }

    @Test
    void declaresItselfWithoutCommonmark() throws Exception {
        URL[] withoutLibraries = Stream.of(MarkdownExpert.class, LanguageExpert.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(withoutLibraries, ClassLoader.getPlatformClassLoader())) {
            Class<?> type = loader.loadClass(MarkdownExpert.class.getName());
            Object kinds = type.getMethod("kinds").invoke(type.getConstructor().newInstance());
            assertThat(kinds).hasToString("[section, paragraph, list, table, code-block, front-matter, block]");
        }
    }

    @Test
    void whatLooksLikeAHeadingInsideAnotherBlockIsNone() throws IOException {
        assertThat(picture(input("md-fences/fences.md"))).isEqualTo("""
                section a.md#setup [Setup]
                  code-block ```sh⏎# not a heading⏎```
                  code-block ````md⏎```⏎## nor this⏎```⏎````
                  code-block ~~~⏎# nor this⏎~~~
                  code-block # indented code
                  block:html <!--⏎# in a comment⏎-->
                  paragraph #nospace
                  section a.md#real-one [Real one]
                    code-block ```⏎# fence never closed
                """);
    }

    @Test
    void everyStyleOfHeadingOpensASection() throws IOException {
        assertThat(picture(input("md-heading-styles/headings.md"))).isEqualTo("""
                front-matter ---⏎title: Notes⏎# front matter comment⏎---
                paragraph Text before any heading.
                section a.md#underlined [Underlined]
                  section a.md#two-line-title [Two-line title]
                    block:rule ---
                    section a.md#skipped-levels [Skipped levels]
                  section a.md#same [Same]
                  section a.md#same-1 [Same]
                section  []
                  paragraph no final newline
                """);
    }

    @Test
    void otherBlocksStayWhole() {
        assertThat(picture("""
                ---

                - one

                  # inside
                - two

                Text
                | a | b |
                |---|---|
                | 1 | 2 |

                > quoted

                [home]: index.md
                after

                ---
                """)).isEqualTo("""
                block:rule ---
                list - one⏎⏎  # inside⏎- two
                paragraph Text
                table | a | b |⏎|---|---|⏎| 1 | 2 |
                block:quote > quoted
                block:link [home]: index.md
                paragraph after
                block:rule ---
                """);
    }

    @Test
    void anchorsAreGitHubs() {
        assertThat(split("# The `Cart` *class*, [v2.0](x)!\n# Größe & 本\n# A\n# A-1\n# A\n# a_b"))
                .extracting(Part::address)
                .containsExactly(
                        "a.md#the-cart-class-v20", "a.md#größe--本", "a.md#a", "a.md#a-1", "a.md#a-2", "a.md#a_b");
    }

    @Test
    void headingsAndCodeAreColoured() {
        String text = "# Title `x`\n\nUse `run`.\n\n- ```\n  code\n  ```\n";
        assertThat(expert.highlight(text))
                .extracting(token -> token.style() + " " + text.substring(token.start(), token.end()))
                .containsExactly("HEADING # Title `x`", "STRING `run`", "STRING ```", "STRING code", "STRING ```");
    }

    @ParameterizedTest
    @ValueSource(strings = {">", "- ", "*a ", "[", "![", "**"})
    void deepNestingIsOneBlock(String opening) {
        String text = opening.repeat(20_000) + "x" + " a*](b)".repeat(20_000);
        assertThat(split(text)).hasSize(1);
        assertThat(split("# " + text)).hasSize(1);
        assertThat(expert.highlight(text)).isEmpty();
    }

    @Test
    void anyTextLiesInPartsThatNest() {
        long seed = Long.getLong("sheets.seed", 1L);
        Random random = new Random(seed);
        String[] pieces =
                "# ,## ,\n,\n,\n\n,\r\n,\r,---,===,```,> ,- ,1. ,    ,\t,a,|a|,|-|,[a]: b,\"t,<div>,`,🍐,\0,\f"
                        .split(",", -1);
        for (int round = 0; round < 5_000; round++) {
            String text =
                    random.ints(25, 0, pieces.length).mapToObj(i -> pieces[i]).collect(Collectors.joining());
            String replay = "replay with -Dsheets.seed=" + seed + ": " + text;
            List<Part> parts = split(text);
            StringBuilder outside = new StringBuilder(text);
            Map<Integer, Integer> reached = new HashMap<>();
            for (Part part : parts) {
                int limit = part.container() == Part.TOP
                        ? text.length()
                        : parts.get(part.container()).end();
                assertThat(part.start())
                        .as(replay)
                        .isBetween(reached.getOrDefault(part.container(), 0), part.end() - 1);
                assertThat(part.end()).as(replay).isLessThanOrEqualTo(limit);
                reached.put(part.container(), part.end());
                outside.replace(part.start(), part.end(), " ".repeat(part.end() - part.start()));
            }
            assertThat(outside.toString()).as(replay).isBlank();
            int coloured = 0;
            for (StyledToken token : expert.highlight(text)) {
                assertThat(token.start()).as(replay).isBetween(coloured, token.end());
                coloured = token.end();
            }
            assertThat(coloured).as(replay).isLessThanOrEqualTo(text.length());
        }
    }

    private List<Part> split(String text) {
        return expert.split(new Source("a.md", text)).parts();
    }

    private String picture(String text) {
        List<Part> parts = split(text);
        StringBuilder picture = new StringBuilder();
        for (Part part : parts) {
            for (Part inner = part; inner.container() != Part.TOP; inner = parts.get(inner.container())) {
                picture.append("  ");
            }
            String shown = part.kind().is(MarkdownKinds.SECTION)
                    ? part.address() + " " + part.names()
                    : text.substring(part.start(), part.end()).replaceAll("\\R", "⏎");
            picture.append(part.kind() + (part.flavor().isEmpty() ? "" : ":" + part.flavor()) + " " + shown + "\n");
        }
        return picture.toString();
    }

    private static String input(String name) throws IOException {
        return Files.readString(Path.of(System.getProperty("sheets.checkout"), "testdata/inputs", name));
    }
}
