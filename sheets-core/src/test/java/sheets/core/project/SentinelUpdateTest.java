package sheets.core.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.expert.Sentinel;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.language.NameIndexSentinel;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.ObjectStore;
import sheets.db.WriteBatch;

class SentinelUpdateTest extends LineProjectFixture {
    private final Lengths lengths = new Lengths();

    /** Keeps the length of each file's text. */
    private static final class Lengths implements Sentinel {
        final List<Event> heard = new CopyOnWriteArrayList<>();
        int rebuilds;
        int version = 1;
        boolean failsOnce;
        boolean sleeps;

        @Override
        public String name() {
            return "lengths";
        }

        @Override
        public int version() {
            return version;
        }

        @Override
        public void rebuild(Snapshot project, WritableFacts facts) {
            rebuilds++;
            project.files().forEach(file -> note(project.get(file), facts));
        }

        @Override
        public void follow(List<Event> events, Snapshot project, WritableFacts facts) {
            heard.addAll(events);
            if (failsOnce) {
                failsOnce = false;
                facts.put("length", "half-written", "");
                throw new IllegalStateException("a bug");
            }
            events.stream()
                    .map(event -> project.get(event.fragment()))
                    .filter(fragment -> fragment.kind().is(Kind.FILE) && !sleeps)
                    .forEach(file -> note(file, facts));
        }

        private static void note(Fragment file, WritableFacts facts) {
            facts.put("length", file.address(), Integer.toString(file.text().length()));
        }
    }

    @BeforeEach
    void watch() {
        expert.watchers = List.of(lengths);
        reopen();
    }

    @Test
    void aNewSentinelIsBuiltOnceAndThenFollows() {
        edit("L#one", "one 111");
        assertThat(facts()).isEqualTo(Map.of("a.lines", "14"));
        assertThat(lengths.rebuilds).isEqualTo(1);
        lengths.version = 2;
        reopen();
        assertThat(lengths.rebuilds).isEqualTo(2);
    }

    @Test
    void oneThatThrowsIsRebuiltAndTheChangeGoesOn() {
        lengths.failsOnce = true;
        edit("L#one", "one 111");
        assertThat(facts()).isEqualTo(Map.of("a.lines", "14"));
        assertThat(warnings).singleElement().asString().contains("lengths", "rebuilt");
    }

    @Test
    void checkFindsOneThatHasDrifted() {
        lengths.sleeps = true;
        edit("L#one", "one 111");
        assertThat(project.validate()).containsExactly("The sentinel lengths differs from a rebuild.");
        edit("L#one", "one 1");
    }

    @Test
    void checkFindsAnIndexThatDiffersFromARebuild() {
        FragmentId file = id("a.lines");
        project.close();
        try (ObjectStore store = ObjectStore.open(root.resolve(".sheets/store.mv.db"), ProjectTables.FORMAT);
                WriteBatch batch = store.begin()) {
            batch.put(ProjectTables.index(NameIndexSentinel.INDEX), file.value(), new byte[0]);
            batch.commit();
        }
        reopen();
        assertThat(project.validate()).containsExactly("a.lines: the index names differs from a rebuild.");
        project.markStoreForRebuild();
        reopen();
    }

    @Test
    void aFragmentDescendsWithTheLastThingThatHeldIt() {
        FragmentId one = id("L#one");
        FragmentId sheet =
                apply(new Change.NewSheet("Work", List.of(one))).results().get(0);
        assertThat(apply(new Change.Destroy(one)).events())
                .contains(new Event.Descended(one, Plane.IN_THE_PROGRAM, Plane.HANGING_OUT));
        assertThat(apply(new Change.DeleteSheet(sheet)).events())
                .contains(new Event.Descended(one, Plane.HANGING_OUT, Plane.GONE_BUT_NOT_FORGOTTEN));
        assertThat(apply(Change.Travel.UNDO).events())
                .contains(new Event.Ascended(one, Plane.GONE_BUT_NOT_FORGOTTEN, Plane.HANGING_OUT));
    }

    @Test
    void listenersHearOfMovesAndDrafts() {
        FragmentId one = id("L#one");
        FragmentId two = id("L#two");
        FragmentId sheet =
                apply(new Change.NewSheet("Work", List.of(one, two))).results().get(0);
        assertThat(apply(new Change.MoveEntry(sheet, two, 0)).events())
                .containsExactly(new Event.ContentsChanged(sheet, Event.How.MOVED, List.of(two, one)));
        List<Event> events = new CopyOnWriteArrayList<>();
        project.addListener(commit -> events.addAll(commit.events()));
        project.drafts().put(draft("one 11"));
        reopen();
        assertThat(events).containsExactly(new Event.BeingEdited(one, true));
    }

    @Test
    void aLiveSheetTestsOnlyTheFilesThatChanged() throws IOException {
        write("b.lines", "three 3\n");
        project.catchUp(Progress.UNSEEN);
        apply(new Change.NewSheet("Live", List.of(), "counted:x", Map.of()));
        expert.tested.clear();
        edit("L#one", "one 11");
        assertThat(expert.tested).containsExactlyInAnyOrder("one", "two");
    }

    @Test
    void aLiveSheetSeesTheFactsOfTheSameCommit() {
        FragmentId sheet = apply(new Change.NewSheet("Live", List.of(), "length:14", Map.of()))
                .results()
                .get(0);
        edit("L#one", "one 111");
        assertThat(sizeOf(sheet)).isEqualTo(2);
        assertThat(lengths.heard)
                .anyMatch(event -> event instanceof Event.ContentsChanged
                        && event.fragment().equals(sheet));
        edit("L#one", "one 1");
        assertThat(sizeOf(sheet)).isZero();
    }

    @Test
    void aLiveSheetSeesTheFactsOfARebuild() {
        FragmentId sheet = apply(new Change.NewSheet("Live", List.of(), "length:14", Map.of()))
                .results()
                .get(0);
        lengths.sleeps = true;
        edit("L#one", "one 111");
        assertThat(sizeOf(sheet)).isZero();
        lengths.version = 2;
        reopen();
        assertThat(sizeOf(sheet)).isEqualTo(2);
    }

    private int sizeOf(FragmentId sheet) {
        return read(snapshot -> snapshot.get(sheet).contents().all().size());
    }

    private Map<String, String> facts() {
        return read(snapshot -> snapshot.facts("lengths").startingWith("length", ""));
    }
}
