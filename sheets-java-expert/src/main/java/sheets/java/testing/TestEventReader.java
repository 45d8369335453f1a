package sheets.java.testing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestRequest;
import sheets.core.tool.TestResult;
import sheets.core.tool.TestResult.Outcome;
import sheets.java.testing.history.RuntimeClasses;
import sheets.java.testing.history.TestDependencies;
import sheets.java.testing.history.TestDependencies.Footprint;
import sheets.java.testing.history.TestDependencies.Reach;
import sheets.java.testing.history.TestKey;

/** Follows the events of one test JVM. It tells the listener of each result, and adds what each test ran to the history. */
final class TestEventReader {
    private final RuntimeClasses classes;
    private final TestListener listener;
    private final TestRequest request;
    private final Map<String, Set<String>> selection;

    /** Empty for a recording, which notes no probes. */
    private final Optional<TestDependencies> dependencies;

    private final Map<String, Set<TestKey>> found = new HashMap<>();
    private final Map<TestKey, Outcome> outcomes = new HashMap<>();
    private final Map<TestKey, Footprint> ofTests = new HashMap<>();
    private final Set<String> endedClasses = new HashSet<>();
    private final Footprint shared = new Footprint();
    private Footprint ofClass = new Footprint();
    private Reach reach = Reach.NOTHING;
    private String currentClass = "";
    private @Nullable TestKey currentTest;
    private boolean isDone;
    private boolean hasFailure;

    /** How the JVM ended early, as far as it could say, and the stack at that time. */
    private String ending = "";

    private String endingTrace = "";

    TestEventReader(
            RuntimeClasses classes,
            Optional<TestDependencies> dependencies,
            Map<String, Set<String>> selection,
            TestRequest request,
            TestListener listener) {
        this.classes = classes;
        this.dependencies = dependencies;
        this.selection = selection;
        this.request = request;
        this.listener = listener;
    }

    /** Returns false if the JVM must be stopped. */
    boolean accept(List<String> event) {
        String subject = event.get(1);
        switch (event.get(0)) {
            case "FOUND" -> {
                TestKey test = TestKey.parse(subject);
                found.computeIfAbsent(test.selected(), any -> new LinkedHashSet<>())
                        .add(test);
                classes.fragmentOf(test).ifPresent(listener::found);
            }
            case "HITS" -> dependencies.ifPresent(it -> addHits(it, event));
            case "LINES" ->
                dependencies.ifPresent(it -> it.addLines(Integer.parseInt(subject), numbersIn(event.get(2))));
            case "CLASS" -> currentClass = subject;
            case "TEST" -> {
                currentTest = TestKey.parse(subject);
                classes.fragmentOf(currentTest).ifPresent(listener::started);
            }
            case "RESULT" ->
                report(
                        TestKey.parse(subject),
                        event.get(2),
                        Outcome.valueOf(event.get(3)),
                        Long.parseLong(event.get(4)),
                        event.subList(5, event.size()));
            case "END_TEST" -> currentTest = null;
            case "END_CLASS" -> endClass(subject, true);
            case "DONE" -> isDone = true;
            case "BROKE" ->
                end("JUnit itself failed: " + subject.lines().findFirst().orElse(""), subject);
            case "EXITED" -> end("It called System.exit.", subject);
            case "HUNG" ->
                end(
                        "It was stopped, since it had not finished after "
                                + EnglishPhrases.count(request.timeLimit().toSeconds(), "second") + ".",
                        subject);
            default -> throw new IllegalStateException("Unknown event " + event.get(0));
        }
        return !event.get(0).equals("HUNG");
    }

    boolean hasFailure() {
        return hasFailure;
    }

    /**
     * Call it when the JVM has ended. If that was early, whatever was running fails.
     *
     * @return the tests that have yet to run
     */
    Map<String, Set<String>> finish(OptionalInt status) {
        if (isDone) {
            // An engine may report tests outside any class.
            outcomes.keySet().stream().map(TestKey::selected).distinct().toList().stream()
                    .filter(type -> !endedClasses.contains(type))
                    .forEach(type -> endClass(type, true));
            selection.forEach((type, filters) -> {
                if (filters.isEmpty() && !hasClassFailure(type) && !hasClassFailure("")) {
                    dependencies.ifPresent(it -> it.addListing(type, List.copyOf(testsOf(type))));
                }
            });
            return Map.of();
        }
        String message =
                ending.isEmpty() ? "Its JVM ended with status " + status.orElse(-1) + " while it was running." : ending;
        if (currentClass.isEmpty() && currentTest == null) {
            listener.output(endingTrace);
            throw new Refusal(
                    ending.isEmpty()
                            ? "The tests' JVM ended with status " + status.orElse(-1)
                                    + " outside any test. Its output says why."
                            : "The tests' JVM ended outside any test. " + ending);
        }
        String broken = currentTest == null ? currentClass : currentTest.selected();
        List<TestKey> blamed =
                currentTest != null ? List.of(currentTest) : waitingIn(broken).toList();
        for (TestKey test : blamed.isEmpty() ? List.of(new TestKey(broken, broken, "", "")) : blamed) {
            report(test, "", Outcome.FAILED, 0, List.of(message, endingTrace));
        }
        Map<String, Set<String>> rest = new TreeMap<>(selection);
        rest.keySet().removeAll(endedClasses);
        Set<String> waiting = waitingIn(broken).map(TestKey::filter).collect(Collectors.toCollection(TreeSet::new));
        blamed.forEach(test -> waiting.remove(test.filter()));
        rest.compute(broken, (same, old) -> old == null || waiting.isEmpty() ? null : waiting);
        endClass(broken, false);
        return rest.equals(selection) ? Map.of() : rest;
    }

    private void end(String how, String trace) {
        ending = how;
        endingTrace = trace;
    }

    private Set<TestKey> testsOf(String selected) {
        return found.getOrDefault(selected, Set.of());
    }

    private Stream<TestKey> waitingIn(String selected) {
        return testsOf(selected).stream().filter(test -> !outcomes.containsKey(test));
    }

    /** Whether something failed that is none of the tests that were found, such as the tear-down. */
    private boolean hasClassFailure(String selected) {
        return outcomes.entrySet().stream()
                .anyMatch(it -> it.getKey().selected().equals(selected)
                        && it.getValue() == Outcome.FAILED
                        && !testsOf(selected).contains(it.getKey()));
    }

    /** @param texts the message, the trace, and perhaps the two sides of a comparison */
    private void report(TestKey test, String name, Outcome outcome, long millis, List<String> texts) {
        outcomes.merge(test, outcome, Outcome::and);
        hasFailure |= outcome == Outcome.FAILED;
        Optional<FragmentId> fragment = classes.fragmentOf(test);
        if (fragment.isEmpty() && outcome == Outcome.FAILED) {
            listener.output(texts.get(1));
            throw new Refusal("A test failed that is in no source file of the project: "
                    + (test.runIn() + " " + test.method()).strip() + ": " + texts.get(0));
        }
        Optional<TestResult.Comparison> comparison = texts.size() > 2
                ? Optional.of(new TestResult.Comparison(texts.get(2), texts.get(3)))
                : Optional.empty();
        String runIn = test.runIn().substring(test.runIn().lastIndexOf('.') + 1);
        fragment.ifPresent(id -> listener.finished(new TestResult(
                id, (runIn + " " + name).strip(), outcome, millis, texts.get(0), texts.get(1), comparison)));
    }

    private void addHits(TestDependencies known, List<String> event) {
        reach = Reach.valueOf(event.get(3));
        var loaded = new Footprint();
        Footprint ran = known.of(numbersIn(event.get(1)), loaded);
        shared.add(known.of(numbersIn(event.get(2)), shared));
        if (currentTest != null) {
            ofTests.computeIfAbsent(currentTest, any -> new Footprint()).add(ran);
        } else if (!currentClass.isEmpty()) {
            ofClass.add(ran);
        }
        // A framework that scans for classes also keeps what it builds from them, such as a Spring context, for later
        // classes.
        if (currentTest == null && (currentClass.isEmpty() || reach != Reach.NOTHING)) {
            shared.add(ran);
        }
        // Before any class runs, JUnit loads them all to find the tests.
        if (currentTest != null || !currentClass.isEmpty()) {
            shared.add(known.foundByName(loaded, ran));
        }
    }

    private void endClass(String selected, boolean isComplete) {
        boolean isSound = isComplete && !hasClassFailure(selected);
        dependencies.ifPresent(known -> {
            known.forgetFailuresOfClass(selected);
            outcomes.forEach((test, outcome) -> {
                if (test.selected().equals(selected)) {
                    Footprint ran = Objects.requireNonNullElseGet(ofTests.remove(test), Footprint::new);
                    ran.add(ofClass);
                    known.add(test, outcome, ran, shared, reach, isSound);
                }
            });
        });
        endedClasses.add(selected);
        ofClass = new Footprint();
        currentClass = "";
    }

    private static int[] numbersIn(String text) {
        return text.isEmpty()
                ? new int[0]
                : Stream.of(text.strip().split(" ", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray();
    }
}
