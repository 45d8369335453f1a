package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every command that a page shows, in order, through the real launcher. */
class DocumentedCommandsTest extends GitRepositoryTestBase {
    private static final Pattern COMMAND =
            Pattern.compile("(?m)^    ((?:sheets [^\\[]|source <\\(sheets).*(?:\\n        .*)*)");
    private static final Pattern SCRIPT = Pattern.compile("(?s)as `(\\w+\\.jsh)`.*?```java\\n(.*?)```");

    static Stream<String> pages() throws IOException {
        try (Stream<Path> docs = Files.list(CliSandbox.CHECKOUT.resolve("docs"))) {
            List<String> pages = new ArrayList<>();
            for (Path page : Stream.concat(
                            Stream.of(CliSandbox.CHECKOUT.resolve("README.md")), docs.filter(Files::isRegularFile))
                    .toList()) {
                if (COMMAND.matcher(Files.readString(page)).find()) {
                    pages.add(CliSandbox.CHECKOUT.relativize(page).toString());
                }
            }
            assertThat(pages).contains("docs/cookbook.md");
            return pages.stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandWorks(String page) throws Exception {
        String text = Files.readString(CliSandbox.CHECKOUT.resolve(page));
        SCRIPT.matcher(text).results().forEach(script -> shop.write(script.group(1), script.group(2)));
        setTheScene(text);
        var shell = new BashRunner(shop.root, scratch.resolve("home"), CliSandbox.CHECKOUT.resolve("bin"));
        for (String command :
                COMMAND.matcher(text).results().map(found -> found.group(1)).toList()) {
            CliSandbox.Outcome outcome = shell.attempt(command);
            boolean isAGateThatFoundSomething = command.contains("--fail-if-any")
                    && outcome.status() == 1
                    && !outcome.out().isEmpty();
            assertThat(outcome.status() == 0 || isAGateThatFoundSomething)
                    .as("%s: %s", command, outcome)
                    .isTrue();
        }
    }

    /** What the pages take for granted. */
    private void setTheScene(String page) {
        shop.sheet("Work", "Cart#total");
        shop.sheet("Rounding bug", "Cart#total");
        shop.replace(CliSandbox.CART, "int sum = 0;", "int sum = 0; // in cents");
        if (page.contains("    sheets rebind")) {
            shop.cut(CliSandbox.CART, "Cart#total");
            shop.append(CliSandbox.CART, "    String gross(String unit) {\n        return unit.strip();\n    }\n");
        }
        if (page.contains("    sheets build")) {
            shop.delete("pom.xml");
            shop.write(
                    CliSandbox.SHOP + "Till.java",
                    "package shop;\n\npublic class Till {\n    public static void main(String[] args) {}\n}\n");
            shop.write("crash.log", "java.lang.Error\n\tat shop.Cart.total(Cart.java:26)\n");
        }
    }

    @Test
    void everyLinkToAHeadingFindsIt() throws IOException {
        List<String> links = new ArrayList<>();
        try (Stream<Path> docs = Files.list(CliSandbox.CHECKOUT.resolve("docs"))) {
            for (Path page : docs.filter(Files::isRegularFile).toList()) {
                for (MatchResult link : Pattern.compile("]\\(([\\w./-]*)#([\\w-]+)\\)")
                        .matcher(Files.readString(page))
                        .results()
                        .toList()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line -> line.toLowerCase(Locale.ROOT)
                                            .replaceAll("[^\\w -]", "")
                                            .strip()
                                            .replace(' ', '-')))
                            .as("%s in %s", link.group(), page.getFileName())
                            .contains(link.group(2));
                    links.add(link.group());
                }
            }
        }
        assertThat(links).isNotEmpty();
    }
}
