package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.swing.JFileChooser;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest extends WindowTestBase {
    @Test
    void aDumpedSheetComesBackByUndumping(@TempDir Path elsewhere) {
        Path archive = elsewhere.resolve("work.archive");
        user.makeSheet("Work", "Cart#total", "Percent#apply");
        user.openSheet("Work");
        user.choose("File", "Export Sheet to an Archive…");
        chooseFile(archive);
        user.awaitText("Exported to work.archive");
        user.choose("Sheet", "Delete Sheet…");
        user.click("Delete");
        user.awaitText("Deleted Work");

        user.choose("File", "Import an Archive…");
        chooseFile(archive);
        user.awaitSheet("Work", "total", "apply");
    }

    @Test
    void aFileThatIsNoArchiveIsNeitherReplacedNorRead(@TempDir Path elsewhere) throws IOException {
        Path letter = Files.writeString(elsewhere.resolve("letter.txt"), "Dear Ada\n");
        user.open(new NavigationTarget(null, null));
        user.choose("File", "Export Project to an Archive…");
        chooseFile(letter);
        user.click("Replace");
        user.awaitText("is not an archive");
        assertThat(letter).hasContent("Dear Ada");
        user.click("Dismiss");

        user.choose("File", "Import an Archive…");
        chooseFile(letter);
        user.awaitText("line 1");
    }

    @Test
    void theStoreIsCheckedAndMeasured() {
        user.open(new NavigationTarget(null, null));
        user.choose("File", "Check Store");
        user.awaitText("The store has no problems");
        user.choose("File", "Store Statistics");
        user.awaitText(user.project().statistics().files() + " files, ");
        user.press("ESCAPE");
        user.awaitNoText("Store statistics");
    }

    /** Answers the file chooser without keys, which a second window does not get on a bare display. */
    private void chooseFile(Path file) {
        user.await("the file chooser", () -> !user.all(JFileChooser.class).isEmpty());
        SwingUtilities.invokeLater(() -> {
            JFileChooser chooser = user.all(JFileChooser.class).get(0);
            chooser.setSelectedFile(file.toFile());
            chooser.approveSelection();
        });
        user.await(
                "the file chooser to close", () -> user.all(JFileChooser.class).isEmpty());
        user.awaitFocus();
    }
}
