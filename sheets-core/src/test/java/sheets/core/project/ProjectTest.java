package sheets.core.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.change.Transaction;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;

class ProjectTest extends LineProjectFixture {

    @Test
    void anEditMergesWithAChangeThatWasNotSeenYet() throws IOException {
        FragmentId two = id("L#two");
        write("a.lines", "zero 0\none 11\ntwo 2\n");
        project.apply(Transaction.of("Edit", new Change.Replace(two, "two 22", null, false)));
        assertThat(root.resolve("a.lines")).hasContent("zero 0\none 11\ntwo 22\n");
    }

    @Test
    void aRefusalTakesBackTheWholeTransaction() {
        FragmentId one = id("L#one");
        assertThatThrownBy(() -> project.apply(Transaction.of(
                        "Three",
                        new Change.NewSheet("Work", List.of(one)),
                        new Change.Replace(one, "one 11", null, false),
                        new Change.Replace(id("L#two"), " ", null, false))))
                .hasMessageContaining("empty");
        assertThat(root.resolve("a.lines")).hasContent("one 1\ntwo 2\n");
        assertThat(read(Snapshot::sheets)).isEmpty();
    }

    @Test
    void aSnapshotKeepsItsVersion() {
        try (Snapshot before = project.snapshot()) {
            project.apply(Transaction.of("Edit", new Change.Replace(id("L#one"), "one 11", null, false)));
            assertThat(before.resolve("L#one").text()).isEqualTo("one 1");
        }
    }

    @Test
    void listenersHearWhatHappened() {
        List<Event> events = new ArrayList<>();
        FragmentId one = id("L#one");
        FragmentId file = id("a.lines");
        project.addListener(commit -> events.addAll(commit.events()));
        project.apply(Transaction.of("Edit", new Change.Replace(one, "half 0\none 1", null, false)));
        assertThat(events)
                .containsExactlyInAnyOrder(
                        new Event.Replaced(one, List.of(id("L#half"), one)),
                        new Event.Ascended(id("L#half"), Plane.WAY_TOTALLY_DEAD, Plane.IN_THE_PROGRAM),
                        new Event.Modified(file),
                        new Event.ContentsChanged(file, Event.How.ADDED, List.of(id("L#half"))),
                        new Event.ContentsChanged(file, Event.How.REPLACED, List.of(one)),
                        new Event.Written(file));
    }

    @Test
    void aReaderThatSeesACommitCanWaitUntilTheListenersHaveHeard() {
        var visible = new CompletableFuture<Void>();
        var heard = new AtomicBoolean();
        project.addListener(commit -> {
            visible.complete(null);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            heard.set(true);
        });
        CompletableFuture<Void> editing = CompletableFuture.runAsync(() -> edit("L#one", "one 11"));
        visible.join();
        assertThat(textOf("L#one")).isEqualTo("one 11");
        project.awaitListeners();
        assertThat(heard).isTrue();
        editing.join();
    }

    @Test
    void aDraftOutlivesTheProcessAndGoesWhenCommitted() {
        Draft draft = draft("one 11");
        project.drafts().put(draft);
        reopen();
        assertThat(project.drafts().all()).containsExactly(draft);
        commit(draft);
        reopen();
        assertThat(project.drafts().all()).isEmpty();
        assertThat(root.resolve("a.lines")).hasContent("one 11\ntwo 2\n");
    }

    @Test
    void typingDuringACommitIsKeptAndCanBeCommitted() {
        Draft first = draft("one 11");
        Draft second = draft("one 111");
        project.drafts().put(second);
        commit(first);
        assertThat(project.drafts().all()).extracting(Draft::text).containsExactly("one 111");
        commit(second);
        assertThat(root.resolve("a.lines")).hasContent("one 111\ntwo 2\n");
    }

    @Test
    void aDraftDoesNotOverwriteSomebodyElsesChange() throws IOException {
        Draft draft = draft("one mine");
        project.drafts().put(draft);
        write("a.lines", "one theirs\ntwo 2\n");
        assertThatThrownBy(() -> commit(draft)).hasFieldOrPropertyWithValue("reason", Refusal.Reason.STALE);
        assertThat(project.drafts().all()).containsExactly(draft);
        assertThat(root.resolve("a.lines")).hasContent("one theirs\ntwo 2\n");
    }

    @Test
    void onlyChangedFilesAreSplitUntilTheExpertChanges() throws IOException {
        FragmentId one = id("L#one");
        write("b.lines", "three 3\n");
        expert.splits.set(0);
        assertThat(project.catchUp(Progress.UNSEEN).summary()).isEqualTo("1 file added: 3 fragments in 2 files.");
        assertThat(expert.splits).hasValue(1);
        expert.version = 2;
        reopen();
        assertThat(expert.splits).hasValue(3);
        assertThat(id("L#one")).isEqualTo(one);
    }

    @Test
    void everyWriteOfEqualSizeAndDateIsSeen() throws IOException {
        FileTime date = Files.getLastModifiedTime(root.resolve("a.lines"));
        for (int digit = 0; digit < 10; digit++) {
            write("a.lines", "one " + digit + "\ntwo 2\n");
            Files.setLastModifiedTime(root.resolve("a.lines"), date);
            project.catchUp(Progress.UNSEEN);
            assertThat(textOf("L#one")).isEqualTo("one " + digit);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"throw", "overrun"})
    void aBrokenExpertCostsOneFileItsStructureAndNotItsText(String word) throws IOException {
        write("b.lines", word + " it\n");
        project.catchUp(Progress.UNSEEN);
        assertThat(warnings).singleElement().asString().contains("lines expert", "b.lines");
        assertThat(textOf("L#two")).isEqualTo("two 2");
        assertThat(textOf("b.lines")).isEqualTo(word + " it\n");
        project.apply(Transaction.of("Mend", new Change.Replace(id("b.lines"), "mended it\n", null, false)));
        assertThat(textOf("L#mended")).isEqualTo("mended it");
    }

    @Test
    void aChangeOfTheDeclaredEncodingRereadsTheFiles() throws IOException {
        Files.createDirectory(root.resolve("deep"));
        write("deep/b.lines", "three é\n");
        project.catchUp(Progress.UNSEEN);
        write(".editorconfig", "\uFEFFroot = true\r\n[*]\r\ncharset = utf-8\r\n[*.lines]\r\ncharset = latin1\r\n");
        project.catchUp(Progress.UNSEEN);
        assertThat(textOf("L#three")).isEqualTo("three Ã©");
        write("deep/.editorconfig", "[/b.lines]\ncharset = utf-8\n");
        project.catchUp(Progress.UNSEEN);
        assertThat(textOf("L#three")).isEqualTo("three é");
    }

    @Test
    void aSecondHolderIsTurnedAway() {
        assertThat(StoreLock.tryAcquire(root)).isEmpty();
    }
}
