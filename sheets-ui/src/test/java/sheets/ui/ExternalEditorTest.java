package sheets.ui;

import static sheets.ui.WindowDriver.CART;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExternalEditorTest extends WindowTestBase {
    private static final String PROFILE = WindowDriver.SETTINGS + "/sheets/.sheetsrc";

    @Test
    void itGetsTheLineInTheFileWhateverDraftsAreAboveIt() throws IOException {
        Path root = user.project().root();
        user.write("opened", "");
        user.write("my editor.sh", "printf '%s\\n' \"$@\" > '" + root.resolve("opened") + "'");
        user.write(PROFILE, "set external-editor sh \"" + root.resolve("my editor.sh") + "\" +{line}:{column}");
        user.openAt(CART + ":7");
        user.type("\n\n");
        user.awaitText("+2 −0");
        user.workbench().goTo(new NavigationTarget(CART + ":26", null));
        user.awaitCaretIn("int sum");

        user.press("shift F4");
        user.awaitFile("opened", "+26:9\n" + root.resolve(CART) + "\n");
    }

    @Test
    void eachFailureNamesTheSetting() throws IOException {
        user.openAt(CART + ":26");
        user.press("shift F4");
        user.awaitText("No external editor is set");
        user.write(PROFILE, "set external-editor /no/such/editor");
        user.press("shift F4");
        user.awaitText("Cannot start /no/such/editor");
        user.write(PROFILE, "set external-editor false");
        user.press("shift F4");
        user.awaitText("false ended with status 1");
    }
}
