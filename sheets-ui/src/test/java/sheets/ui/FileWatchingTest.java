package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.SHOP;
import static sheets.ui.WindowDriver.onSwing;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FileWatchingTest extends WindowTestBase {
    @Test
    void anOutsideChangeShowsUnaskedAndMovesNeitherCaretNorView() throws IOException {
        String methods = IntStream.range(0, 80)
                .mapToObj(i -> "    int m" + i + "() {\n        return " + i + ";\n    }\n")
                .collect(Collectors.joining("\n"));
        user.write(SHOP + "Long.java", "class Long {\n" + methods + "}\n");
        user.openAt(SHOP + "Long.java:203");
        user.awaitCaretIn("return 50;");
        user.press("END", "LEFT");
        user.await("the caret", () -> user.afterTheCaret().startsWith(";"));
        int top = onSwing(() -> user.editor().getLocationOnScreen().y);

        String outside = "class Long {\n    int added;\n\n"
                + methods.replace("return 49;", "// longer\n        return 49;").replace("m50()", "m50( )") + "}\n";
        user.write(SHOP + "Long.java", outside);
        user.awaitText("// longer");
        user.awaitCaretIn("m50( )");

        assertThat(onSwing(() -> user.editor().getLocationOnScreen().y)).isEqualTo(top);
        user.type("0");
        user.press("ctrl S");
        user.awaitFile(SHOP + "Long.java", outside.replace("return 50;", "return 500;"));
    }

    @Test
    void aMergeSaysWhichSheetsItTouched() throws Exception {
        user.git("init", "-q", "-b", "main");
        user.git("add", ".");
        user.git("commit", "-qm", "First");
        user.git("switch", "-qc", "topic");
        user.write(WindowDriver.CART, cart.replace("sum = 0", "sum = 7"));
        user.git("commit", "-qam", "Second");
        user.git("switch", "-q", "main");
        user.makeSheet("Pricing", "Cart#total");
        user.openSheet("Pricing");

        user.git("merge", "-q", "topic");
        user.awaitText("The merge touched your sheet \"Pricing\"");
    }
}
