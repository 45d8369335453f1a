package sheets.core.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.archive.ValidatedArchive;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.Checkpoint;
import sheets.core.model.Draft;
import sheets.core.model.ExpertRecord;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;

class ProjectHistoryTest extends LineProjectFixture {

    @Test
    void aWindowUndoesOnlyItsOwnSteps() {
        project.apply(Transaction.of("Mine", new Change.Replace(id("L#one"), "one 11", null, false))
                .from("window"));
        edit("L#two", "two 22");
        Transaction undo = Transaction.of("Undo", Change.Travel.UNDO).from("window");
        assertThat(project.apply(undo).label()).isEqualTo("Undid \"Mine\"");
        assertThat(root.resolve("a.lines")).hasContent("one 1\ntwo 22\n");
        assertThatThrownBy(() -> project.apply(undo)).hasMessage("There is nothing to undo in this window.");
    }

    @Test
    void expiryFreesWhatOnlyHistoryHolds() throws IOException {
        write("a.lines", "one 1\ntwo 2\nthree 3\n");
        project.catchUp(Progress.UNSEEN);
        FragmentId two = id("L#two");
        FragmentId three = id("L#three");
        apply(new Change.NewSheet("Held", List.of(two)));
        FragmentId frozen = apply(new Change.NewSheet("Frozen", List.of(id("a.lines"))))
                .results()
                .get(0);
        apply(new Change.SetFrozen(frozen, true));
        edit("L#one", "one 11");
        edit("L#one", "one 111");
        apply(new Change.Destroy(two), new Change.Destroy(three));
        long editions = project.statistics().spaceByTable().get("editions").rows();

        skipTo(89);
        assertThat(project.statistics().spaceByTable().get("editions").rows()).isEqualTo(editions);
        skipTo(91);
        assertThat(project.statistics().spaceByTable()).doesNotContainKeys("checkpoints", "effects");
        try (Snapshot now = project.snapshot()) {
            assertThat(now.find(three)).isEmpty();
            assertThat(now.get(two).text()).isEqualTo("two 2");
            assertThat(now.editions(id("L#one")))
                    .as("the present one, and the one in the frozen file")
                    .hasSize(2);
            assertThat(now.get(now.get(frozen).contents().all().get(0)).text()).isEqualTo("one 1\ntwo 2\nthree 3\n");
        }
    }

    @Test
    void retentionIsASetting() throws IOException {
        write(".sheetsrc", "set history-days 2\n");
        edit("L#one", "one 11");
        skipTo(3);
        assertThat(this.<List<Checkpoint>>read(snapshot -> snapshot.checkpoints(9)))
                .isEmpty();
    }

    @Test
    void aDraftComesBackFromTheCopyOfARuinedStore() throws IOException {
        Draft draft = draft("one 11");
        project.drafts().put(draft);
        project.close();
        write(".sheets/store.mv.db", "ruined ".repeat(2000));
        reopen();
        assertThat(project.drafts().all()).containsExactly(draft);
        commit(draft);
        assertThat(root.resolve("a.lines")).hasContent("one 11\ntwo 2\n");
    }

    @Test
    void anExpertsRecordIsCheckedUndoneAndMappedOnAMerge(@TempDir Path elsewhere) throws IOException {
        assertThatThrownBy(() -> apply(new Change.PutRecord(new ExpertRecord("flag", "k", new TreeMap<>(), ""))))
                .hasMessageContaining("must be on something");
        apply(new Change.PutRecord(flagOn(id("L#two"))));
        Path archive = elsewhere.resolve("a.archive");
        project.archives().dump(null, archive);
        apply(Change.Travel.UNDO);
        assertThat(flags()).isEmpty();

        project.close();
        Files.move(root.resolve(".sheets"), elsewhere.resolve("old"));
        write("a.lines", "zero 0\none 1\ntwo 2\n");
        reopen();
        try (ValidatedArchive loaded = ArchiveDumpRestoreService.read(archive, project.experts())) {
            project.archives().undump(loaded, archive, "", Progress.UNSEEN);
        }
        assertThat(flags()).containsExactly(flagOn(id("L#two")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoreThatIsDeletedWhileOpenIsPutBack(boolean closedAtOnce) throws IOException {
        apply(new Change.NewSheet("Work", List.of(id("L#one"))));
        try (Stream<Path> all = Files.walk(root.resolve(".sheets"))) {
            all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        }
        if (closedAtOnce) {
            reopen();
        }
        edit("L#one", "one 11");
        assertThat(warnings).singleElement().asString().contains("restored");
        reopen();
        assertThat(textOf("Work")).isEqualTo("Work");
        apply(Change.Travel.UNDO);
        assertThat(root.resolve("a.lines")).hasContent("one 1\ntwo 2\n");
    }

    private List<ExpertRecord> flags() {
        return read(snapshot -> snapshot.records("flag"));
    }

    private static ExpertRecord flagOn(FragmentId id) {
        return new ExpertRecord("flag", "k", new TreeMap<>(Map.of("on", id.toString())), "look\n");
    }

    private void skipTo(int days) {
        ahead = Duration.ofDays(days);
        reopen();
    }
}
