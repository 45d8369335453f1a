package sheets.java.testing.history;

import java.io.File;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.tool.LineCoverage;
import sheets.core.tool.TestResult;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.testing.classes.FragmentVersion;
import sheets.java.testing.classes.OtherInputs;

/** Answers questions about the recorded runs of all source sets, for one snapshot. Not thread-safe. */
public final class TestResultIndex {
    /** Stands for all the files that are not Java code. No fragment has this id. */
    static final FragmentId TEXT_FILES = new FragmentId(-1);

    private final Snapshot snapshot;
    private final List<TestHistory> histories;

    /** The histories as they were last read, which nothing changes afterwards. One for each project. */
    private static final class Loaded {
        private final Map<File, Map.Entry<List<Long>, TestHistory>> byFile = new HashMap<>();

        synchronized List<TestHistory> in(Path folder) {
            File[] files = Objects.requireNonNullElse(
                    folder.toFile().listFiles(file -> !file.getName().startsWith("new")), new File[0]);
            byFile.keySet().retainAll(List.of(files));
            return Stream.of(files)
                    .map(file -> {
                        List<Long> stamp = List.of(file.lastModified(), file.length());
                        return byFile.compute(
                                        file,
                                        (same, old) ->
                                                old != null && old.getKey().equals(stamp)
                                                        ? old
                                                        : Map.entry(stamp, new TestHistory(file.toPath())))
                                .getValue();
                    })
                    .toList();
        }
    }

    public TestResultIndex(Snapshot snapshot) {
        this.snapshot = snapshot;
        histories =
                snapshot.site().service(Loaded.class, site -> new Loaded()).in(TestHistory.folderOf(snapshot.site()));
    }

    /** The tests that ran any of these fragments when they last ran. */
    public Set<FragmentId> testsOf(Set<FragmentId> code) {
        Set<FragmentId> tests = new HashSet<>();
        for (TestHistory history : histories) {
            BitSet wanted = history.fragments.matching(it -> code.contains(it.id()));
            history.latest.values().stream()
                    .filter(run -> run.ran().intersects(wanted))
                    .forEach(run -> tests.add(run.test()));
        }
        return tests;
    }

    /** What these tests ran when they last ran. */
    public Set<FragmentId> ranBy(Set<FragmentId> tests) {
        return ranIn(history -> history.latest.values().stream().filter(run -> tests.contains(run.test())))
                .map(FragmentVersion::id)
                .collect(Collectors.toSet());
    }

    /** Each text that a test has run. */
    public Set<FragmentVersion> tested() {
        return ranIn(TestHistory::allRuns).collect(Collectors.toSet());
    }

    private Stream<FragmentVersion> ranIn(Function<TestHistory, Stream<TestRun>> runs) {
        return histories.stream().flatMap(history -> {
            var all = new BitSet();
            runs.apply(history).forEach(run -> all.or(run.ran()));
            return all.stream().mapToObj(history.fragments::get);
        });
    }

    public Map<FragmentId, LineCoverage> linesOf(List<Fragment> fragments) {
        Map<FragmentId, LineCoverage> all = new HashMap<>();
        for (Fragment fragment : fragments) {
            var version = new FragmentVersion(fragment.id(), fragment.edition().hash());
            histories.stream()
                    .flatMap(history -> Stream.ofNullable(history.lines.get(version)))
                    .forEach(known -> {
                        LineCoverage sum =
                                all.computeIfAbsent(fragment.id(), any -> new LineCoverage(new BitSet(), new BitSet()));
                        sum.withCode().or(known.withCode());
                        sum.run().or(known.run());
                    });
        }
        return all;
    }

    /** A method that runs in several classes has failed if it did in any. */
    public Map<FragmentId, TestResult.Outcome> outcomes() {
        Map<FragmentId, TestResult.Outcome> outcomes = new HashMap<>();
        histories.forEach(history -> history.latest
                .values()
                .forEach(run -> outcomes.merge(run.test(), run.outcome(), TestResult.Outcome::and)));
        return outcomes;
    }

    /** The tests that have run, but not with the present text of all that they depended on. */
    public Set<FragmentId> affectedSinceTheyRan() {
        Set<FragmentId> affected = new HashSet<>();
        Predicate<FragmentVersion> hasChanged = changeDetector();
        for (TestHistory history : histories) {
            BitSet changed = history.fragments.matching(hasChanged);
            history.latest.forEach((test, last) -> {
                if (history.runsOf(test)
                        .allMatch(run ->
                                run.ran().intersects(changed) || run.context().intersects(changed))) {
                    affected.add(last.test());
                }
            });
        }
        return affected;
    }

    /** What a test ran the last time, in another text than when it last passed. Empty if it never has. */
    public Set<FragmentId> changedSinceLastPass(FragmentId test) {
        Set<FragmentId> changed = new HashSet<>();
        for (TestHistory history : histories) {
            history.latest.forEach((key, last) -> history.passes.getOrDefault(key, List.of()).stream()
                    .filter(any -> last.test().equals(test))
                    .findFirst()
                    .ifPresent(pass -> {
                        var newer = (BitSet) last.ran().clone();
                        newer.or(last.context());
                        newer.andNot(pass.ran());
                        newer.andNot(pass.context());
                        // A failure also runs unchanged code that a pass did not, and that is no cause of it.
                        var everPassed = new BitSet();
                        history.passes
                                .values()
                                .forEach(runs -> runs.stream().limit(1).forEach(run -> everPassed.or(run.ran())));
                        Set<FragmentId> ranBefore = pass.ran().stream()
                                .mapToObj(index -> history.fragments.get(index).id())
                                .collect(Collectors.toSet());
                        newer.stream()
                                .filter(index -> ranBefore.contains(
                                                history.fragments.get(index).id())
                                        || !everPassed.get(index))
                                .forEach(index ->
                                        changed.add(history.fragments.get(index).id()));
                    }));
        }
        changed.removeIf(id -> id.equals(TEXT_FILES)
                || snapshot.find(id)
                        .filter(it -> it.place().isPresent() && it.contents().size() == 0)
                        .isEmpty());
        return changed;
    }

    private Predicate<FragmentVersion> changeDetector() {
        JavaProgramSnapshot program = JavaProgramSnapshot.of(snapshot);
        Map<FragmentId, Optional<Long>> hashes =
                new HashMap<>(Map.of(TEXT_FILES, Optional.of(OtherInputs.ofTextFiles(program))));
        Function<FragmentId, Optional<Long>> hashOf = id -> snapshot.find(id)
                .filter(it -> it.place().isPresent())
                .flatMap(it -> it.kind().role() == Kind.Role.PLACE
                        ? program.file(it.address())
                                .map(file -> FragmentVersion.declarationsOf(program, file)
                                        .hash())
                        : Optional.of(it.edition().hash()));
        return version -> version.hash() != FragmentVersion.ANY
                && !hashes.computeIfAbsent(version.id(), hashOf).equals(Optional.of(version.hash()));
    }
}
