package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BackupRestoreTest extends GitRepositoryTestBase {
    @Test
    void whatGitCleanDeletesIsOfferedBackAndALaterSheetDoesNotOverwriteIt() {
        shop.environment.put("XDG_STATE_HOME", scratch.resolve("state").toString());
        shop.sheet("Work", CliSandbox.TOTAL);
        shop.run("sheet", "note", "Work", "keep me");
        git("clean", "-qfdx");

        String offer = shop.attempt(new byte[0], "sheet", "new", "Later").err();
        assertThat(offer).contains("store is gone");
        shop.run("undump", offer.replaceFirst("(?s).*sheets undump '([^']*)'.*", "$1"));
        assertThat(shop.run("sheet", "show", "Work")).contains("keep me", "return sum;");
        assertThat(shop.attempt(new byte[0], "sheet", "list").err()).isEmpty();
    }

    @Test
    void aLinkInACommittedStoreFolderIsNotFollowed() throws IOException {
        Path outside = Files.writeString(scratch.resolve("precious"), "mine");
        Path link = shop.root.resolve(".sheets/store.mv.db");
        Files.delete(link);
        Files.createSymbolicLink(link, outside);
        assertThat(shop.fails(1, "", "sync")).contains("is a link");
        assertThat(outside).hasContent("mine");
        Files.delete(link);
    }
}
