package sheets.ui;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WindowRebindTest extends WindowTestBase {
    private static final String TAX = WindowDriver.SHOP + "Tax.java";
    private static final String METHOD = """
                int %s(int cents, int rate) {
                    int due = Math.multiplyExact(cents, rate) / 100;
                    return Math.max(due, Integer.getInteger("least.tax", 1));
                }
            """;

    @BeforeEach
    void listAMethod() throws IOException {
        user.write(TAX, "class Tax {\n" + METHOD.formatted("levy") + "}\n");
        user.makeSheet("Tax", "Tax#levy");
        user.openSheet("Tax");
    }

    @Test
    void likelySuccessorsAreOffered() throws IOException {
        user.write(TAX, "class Tax {\n" + METHOD.formatted("north") + METHOD.formatted("south") + "}\n");
        user.await(
                "the entry to grey",
                () -> user.editor() != null && !user.editor().isEditable());
        user.press("ctrl shift B", "DOWN", "ENTER");
        user.awaitSheet("Tax", "south");
        user.awaitText("is now Tax.south");
    }

    @Test
    void anyOtherCodeCanBeChosen() throws IOException {
        user.write(TAX, "class Tax {\n}\n");
        user.await(
                "the entry to grey",
                () -> user.editor() != null && !user.editor().isEditable());
        user.press("ctrl shift B");
        user.type("Percent.apply\n");
        user.awaitSheet("Tax", "apply");
    }
}
