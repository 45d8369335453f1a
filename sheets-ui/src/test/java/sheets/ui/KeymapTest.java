package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import sheets.core.command.Command;
import sheets.core.project.profile.SettingsAndKeyBindings;

/** The keymaps of other IDEs, and the commands that their users expect. */
class KeymapTest extends WindowTestBase {
    private static final String OFFER = "Use the keys of another editor?";
    private static final Pattern ROW = Pattern.compile("(?m)^\\| ([^|]+) \\| [^|]+ \\| `([\\w-]+)` \\|$");

    @Test
    void theFirstStartOffersTheKeymapsAndTheirGuidesAreTrue() throws IOException {
        user.write(WindowDriver.USER_MEMORY, "");
        user.write("src/test/java/shop/PercentTest.java", "package shop;\n\nclass PercentTest {}\n");
        user.openAt("Checkout#pay");
        user.awaitText(OFFER);
        requireGuideIsTrue("intellij");
        requireGuideIsTrue("eclipse");

        // The bar has left the keyboard with the editor.
        user.type("x");
        user.awaitCaretIn("xpay");
        user.press("BACK_SPACE");
        user.click("IntelliJ");
        user.awaitNoText(OFFER);
        assertThat(user.file(WindowDriver.SETTINGS + "/sheets/.sheetsrc")).contains("set keymap intellij");

        user.press("ctrl F");
        user.type("apply(");
        user.press("ESCAPE", "LEFT", "LEFT", "RIGHT", "ctrl alt B");
        user.awaitCaretIn("public int apply");
        user.press("ctrl U");
        user.awaitCaretIn("int apply(int cents);");
        user.press("ctrl shift BACK_SPACE");
        user.awaitCaretIn("int pay(");
        user.press("DOWN", "ctrl alt T");
        user.type("condition\n");
        user.awaitSelection("condition");
        user.type("open");
        user.awaitCaretIn("if (open) {");
        user.press("ctrl shift E");
        user.type("Percent\n");
        user.awaitCaretIn("public int apply");
        user.press("ctrl F12");
        user.type("off\n");
        user.awaitCaretIn("int off;");
        user.press("ctrl shift T");
        user.awaitCaretIn("package shop;");
        user.awaitText("PercentTest");
        user.press("SHIFT", "SHIFT");
        user.awaitText("Type a few letters of its name.");
    }

    @Test
    void keepingTheDefaultKeysIsRemembered() throws IOException {
        user.write(WindowDriver.USER_MEMORY, "");
        user.openAt(CART + ":26");
        user.click("Keep Default");
        user.awaitNoText(OFFER);

        // Every other window test starts with this line, and gets no offer.
        user.restart();
        assertThat(user.file(WindowDriver.USER_MEMORY)).contains("keymap.chosen=yes");
    }

    private void requireGuideIsTrue(String keymap) throws IOException {
        List<String> names = user.commands().stream().map(Command::name).toList();
        Map<String, String> bound = new HashMap<>();
        SettingsAndKeyBindings.builtIn(keymap, "Linux")
                .keymap(names)
                .forEach((keys, command) -> bound.put(keys.toString(), command));
        Path guide = Path.of(System.getProperty("sheets.checkout"), "docs/guide/from-" + keymap + ".md");
        List<MatchResult> rows = ROW.matcher(Files.readString(guide)).results().toList();

        assertThat(rows)
                .hasSizeGreaterThanOrEqualTo(50)
                .allSatisfy(row -> assertThat(bound).containsEntry(row.group(1), row.group(2)));
    }
}
