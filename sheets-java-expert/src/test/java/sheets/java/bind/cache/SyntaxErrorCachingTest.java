package sheets.java.bind.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.java.JavaSandbox;

class SyntaxErrorCachingTest {

    @Test
    void errorsThatFollowFromASyntaxErrorGoWithIt(@TempDir Path root) {
        String cart = """
                class Cart {
                    int first() { return 1 + %s; }
                    int size = 2;
                    int second() { return size; }
                }
                """;
        try (var project = new JavaSandbox(root)) {
            project.write("Cart.java", cart.formatted("static"));
            project.write("User.java", "class User { int run(Cart cart) { return cart.second(); } }");
            assertThat(project.found("problem:error")).contains("Cart#first()").doesNotContain("User#run(Cart)");
            project.write("Cart.java", cart.formatted("2"));
            assertThat(project.found("problem:error")).isEmpty();
        }
    }
}
