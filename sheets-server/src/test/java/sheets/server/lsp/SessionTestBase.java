package sheets.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.server.lsp.TestEditor.at;
import static sheets.server.lsp.TestEditor.each;
import static sheets.server.lsp.TestEditor.places;
import static sheets.server.lsp.TestEditor.string;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.expert.LanguageExpert;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.StoreLock;
import sheets.service.ProjectService;

/** A copy of the shop project, with one editor on it. */
abstract class SessionTestBase {
    static final String SHOP = "src/main/java/shop/";
    static final String CART = SHOP + "Cart.java";
    static final String CHECKOUT = SHOP + "Checkout.java";

    @TempDir
    Path folder;

    Path root;
    ProjectService service;
    TestEditor editor;

    List<LanguageExpert> moreExperts() {
        return List.of();
    }

    @BeforeEach
    void open() throws IOException {
        root = folder.toRealPath().resolve("my shop");
        Path shop = Path.of(System.getProperty("sheets.checkout"), "testdata", "shop");
        try (Stream<Path> files = Files.walk(shop)) {
            for (Path file : files.toList()) {
                Files.copy(file, root.resolve(shop.relativize(file).toString()));
            }
        }
        List<LanguageExpert> experts = new ArrayList<>(moreExperts());
        experts.addAll(ExpertRegistryFactory.load(warning -> {}).all());
        service = ProjectService.open(
                StoreLock.tryAcquire(root).orElseThrow(),
                ExpertRegistryFactory.of(experts, warning -> {}),
                Map.of(
                        "XDG_CACHE_HOME",
                        folder.resolve("cache").toString(),
                        "XDG_CONFIG_HOME",
                        folder.resolve("config").toString()),
                warning -> {});
        editor = new TestEditor(service, root, TestEditor.RICH);
    }

    @AfterEach
    void close() throws IOException, InterruptedException {
        editor.close();
        assertThat(editor.awaitEnd()).isTrue();
        service.close();
    }

    List<String> completions(TestEditor client, String path, String place) {
        return each(at(client.ask("completion", path, place), "items"), it -> string(it, "label"));
    }

    List<String> symbols(TestEditor client, String query) {
        return each(client.call("workspace/symbol", Map.of("query", query)), it -> string(it, "name"));
    }

    List<String> references(String path, String place, boolean withDeclaration) {
        return places(editor.ask("references", path, place, "context", Map.of("includeDeclaration", withDeclaration)));
    }
}
