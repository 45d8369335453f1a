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
    private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");
    private static final Pattern SCRIPT = Pattern.compile("(?s)as `(\\w+\\.jsh)`.*?```java\\n(.*?)```");

    /** The paths of the README and of every page below {@code docs}. */
    static List<String> allPages() throws IOException {
        try (Stream<Path> docs = Files.walk(CliSandbox.CHECKOUT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md"),
                            docs.map(
                                    page -> CliSandbox.CHECKOUT.relativize(page).toString()))
                    .filter(page -> page.endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    static List<String> pagesWithCommands() throws IOException {
        List<String> pages = new ArrayList<>();
        for (String page : allPages()) {
            if (COMMAND.matcher(Files.readString(CliSandbox.CHECKOUT.resolve(page)))
                    .find()) {
                pages.add(page);
            }
        }
        assertThat(pages).contains("docs/guide/cookbook.md");
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pagesWithCommands")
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
    void everyLinkFindsItsFileAndHeading() throws IOException {
        List<String> links = new ArrayList<>();
        for (String name : allPages()) {
            Path page = CliSandbox.CHECKOUT.resolve(name);
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("%s in %s", link.group(), name).exists();
                if (link.group(2) != null) {
                    assertThat(anchorsIn(target))
                            .as("%s in %s", link.group(), name)
                            .contains(link.group(2));
                }
                links.add(link.group());
            }
        }
        assertThat(links).isNotEmpty();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(Files.readString(CliSandbox.CHECKOUT.resolve("README.md")))
                .contains(allPages().stream()
                        .filter(page -> page.startsWith("docs"))
                        .map(page -> "](" + page + ")")
                        .toList());
    }

    private static List<String> anchorsIn(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
