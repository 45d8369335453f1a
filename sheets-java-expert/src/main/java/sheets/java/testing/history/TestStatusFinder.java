package sheets.java.testing.history;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.tool.TestResult;
import sheets.core.tool.TestStatus;
import sheets.java.project.JavaFileInfo;
import sheets.java.run.RunOrTestTarget;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.testing.classes.FragmentVersion;

/** Says of Java fragments whether they can be run, how they last did, and whether a test has run them. */
public final class TestStatusFinder {
    private final Snapshot snapshot;
    private final Map<FragmentId, TestResult.Outcome> outcomes;
    private final Set<FragmentVersion> tested;

    public TestStatusFinder(Snapshot snapshot) {
        this.snapshot = snapshot;
        var runs = new TestResultIndex(snapshot);
        outcomes = runs.outcomes();
        tested = runs.tested();
    }

    public Map<FragmentId, TestStatus> of(List<Fragment> fragments) {
        Map<FragmentId, TestStatus> all = new HashMap<>();
        fragments.stream()
                .filter(JavaFileInfo::holds)
                .forEach(it -> statusOf(it).ifPresent(status -> all.put(it.id(), status)));
        return all;
    }

    private Optional<TestStatus> statusOf(Fragment fragment) {
        if (fragment.kind().is(JavaFragmentKinds.TYPE)) {
            Optional<TestResult.Outcome> outcome = snapshot.withContents(List.of(fragment.id())).stream()
                    .flatMap(id -> Stream.ofNullable(outcomes.get(id)))
                    .reduce(TestResult.Outcome::and);
            return outcome.map(TestStatusFinder::statusOf)
                    .or(() -> Optional.of(TestStatus.NOT_RUN)
                            .filter(any -> snapshot.findAll(fragment.contents().ids())
                                    .anyMatch(RunOrTestTarget::isTestMethod)));
        } else if (outcomes.containsKey(fragment.id())) {
            return Optional.of(statusOf(outcomes.get(fragment.id())));
        } else if (RunOrTestTarget.isTestMethod(fragment)) {
            return Optional.of(TestStatus.NOT_RUN);
        } else if (fragment.kind().is(JavaFragmentKinds.METHOD)
                && fragment.address().matches(".*#main\\((String(\\[]|\\.\\.\\.))?\\)")) {
            return Optional.of(TestStatus.PROGRAM);
        }
        boolean isTested = tested.contains(
                new FragmentVersion(fragment.id(), fragment.edition().hash()));
        return Optional.of(isTested ? TestStatus.TESTED : TestStatus.UNTESTED)
                .filter(any -> !tested.isEmpty() && TestQueryTerms.hasCode(fragment));
    }

    private static TestStatus statusOf(TestResult.Outcome outcome) {
        return TestStatus.valueOf(outcome.name());
    }
}
