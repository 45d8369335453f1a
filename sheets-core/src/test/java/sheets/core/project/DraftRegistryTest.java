package sheets.core.project;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.change.Change;
import sheets.core.model.Draft;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;

class DraftRegistryTest extends LineProjectFixture {

    @Test
    void aCommitMergesWithOtherLinesOfTheFragmentAndUndoLeavesThose() throws IOException {
        Draft draft = draftOfPoem("A\nb\nc\n");
        write("poem.txt", "a\nB\nc\n");
        commit(draft);
        assertThat(root.resolve("poem.txt")).hasContent("A\nB\nc\n");
        assertThat(project.drafts().all()).isEmpty();

        apply(Change.Travel.UNDO);
        assertThat(root.resolve("poem.txt")).hasContent("a\nB\nc\n");
    }

    @Test
    void typingDuringAMergedCommitDoesNotTakeTheMergeBack() throws IOException {
        Draft sent = draftOfPoem("A\nb\nc\n");
        project.drafts().put(sent.with(sent.base(), "A\nb\nC\n"));
        write("poem.txt", "a\nB\nc\n");
        commit(sent);
        commit(project.drafts().of(sent.fragment()).orElseThrow());
        assertThat(root.resolve("poem.txt")).hasContent("A\nB\nC\n");
    }

    @Test
    void theMarksOfAnUnsettledClashAreNotCommittedEvenToPlainText() throws IOException {
        Draft draft = draftOfPoem("<<<<<<< your draft\nA\n=======\nZ\n>>>>>>> changed elsewhere\n");
        assertThatThrownBy(() -> commit(draft)).hasFieldOrPropertyWithValue("reason", Refusal.Reason.SYNTAX);
    }

    @Test
    void eachBranchHasItsOwnDraftAndAParkedOneIsRefused() throws IOException {
        checkOut("ref: refs/heads/main");
        Draft onMain = put("one main");
        // Not yet caught up with, as when the switch and the commit come together.
        write(".git/HEAD", "ref: refs/heads/topic\n");
        assertThatThrownBy(() -> commit(onMain)).hasMessageContaining("started on main");
        assertThat(project.drafts().of(onMain.fragment())).isEmpty();

        Draft onTopic = put("one topic");
        assertThat(project.drafts().unpark(onMain)).isFalse();
        commit(onTopic);
        reopen();
        assertThat(project.drafts().all()).containsExactly(onMain);

        assertThat(project.drafts().unpark(onMain)).isTrue();
        assertThat(project.drafts().all()).extracting(Draft::branch).containsExactly("topic");
    }

    @Test
    void eachDetachedCommitCountsAsABranch() throws IOException {
        checkOut("1".repeat(40));
        Draft draft = put("one detached");
        checkOut("2".repeat(40));
        assertThatThrownBy(() -> commit(draft)).hasMessageContaining("started on commit 11111111");
        checkOut("1".repeat(40));
        commit(draft);
        assertThat(textOf("L#one")).isEqualTo("one detached");
    }

    @Test
    void archivesAndTheAsciiCopyCarryEveryBranchsDraft() throws IOException {
        checkOut("ref: refs/heads/main");
        Draft onMain = put("one main");
        checkOut("ref: refs/heads/größe/2");
        Draft onOther = put("one other");
        project.markStoreForRebuild();
        reopen();
        assertThat(warnings).singleElement().asString().contains("ASCII copy");
        assertThat(project.drafts().all()).containsExactly(onMain, onOther);

        var archive = new ByteArrayOutputStream();
        project.archives().dump(null, archive);
        assertThat(archive.toString(US_ASCII)).contains("branch=main");
        Path file = Files.write(root.resolve(".git/archive"), archive.toByteArray());
        project.drafts().discard(onMain);
        reopen();
        try (var loaded = ArchiveDumpRestoreService.read(file, project.experts())) {
            project.archives().undump(loaded, file, "", Progress.UNSEEN);
        }
        assertThat(project.drafts().all()).containsExactlyInAnyOrder(onMain, onOther);
    }

    @Test
    void typingReachesTheDiskWhileTheWriterIsBusy(@TempDir Path elsewhere) throws IOException {
        Draft draft = draft("one typed");
        Path typing = root.resolve(".sheets/typing.archive");
        var held = new CompletableFuture<Void>();
        var release = new CompletableFuture<Void>();
        write("b.lines", "three 3\n");
        var busy = CompletableFuture.runAsync(() -> project.catchUp((done, all) -> {
            held.complete(null);
            release.join();
        }));
        held.join();
        project.drafts().put(draft);
        for (Instant end = Instant.now().plusSeconds(30);
                !Files.exists(typing) && Instant.now().isBefore(end); ) {
            LockSupport.parkNanos(5_000_000);
        }
        try {
            Files.copy(typing, elsewhere.resolve("left-by-a-kill"));
        } finally {
            release.complete(null);
        }
        busy.join();
        project.drafts().discard(draft);
        project.close();
        assertThat(typing).doesNotExist();

        Files.copy(elsewhere.resolve("left-by-a-kill"), typing);
        reopen();
        assertThat(project.drafts().all()).containsExactly(draft);
    }

    @Test
    void aStoreFileThatAloneIsDeletedIsPutBack() throws IOException {
        Files.delete(root.resolve(".sheets/store.mv.db"));
        Draft draft = put("one typed");
        reopen();
        assertThat(project.drafts().all()).containsExactly(draft);
        assertThat(warnings).singleElement().asString().contains("has been restored");
    }

    private Draft put(String text) {
        Draft draft = draft(text);
        project.drafts().put(draft);
        return draft;
    }

    private Draft draftOfPoem(String text) throws IOException {
        write("poem.txt", "a\nb\nc\n");
        project.catchUp(Progress.UNSEEN);
        Draft draft =
                new Draft(id("poem.txt"), read(now -> now.resolve("poem.txt").edition()), text, "");
        project.drafts().put(draft);
        return draft;
    }

    private void checkOut(String head) throws IOException {
        Files.createDirectories(root.resolve(".git"));
        write(".git/HEAD", head + "\n");
        project.catchUp(Progress.UNSEEN);
    }
}
