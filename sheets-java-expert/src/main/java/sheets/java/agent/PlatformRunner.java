package sheets.java.agent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs tests on the JUnit Platform, which JUnit 5 and 6 and other engines use. It keeps to the Platform's 1.0 API. */
final class PlatformRunner implements TestExecutionListener {
    private final TestReporter reporter;
    private final Set<String> reported = new HashSet<>();
    private Optional<TestPlan> plan = Optional.empty();

    /** The outermost node of the test method that is running. A parameterized method has its runs below that. */
    private String runningNode = "";

    private PlatformRunner(TestReporter reporter) {
        this.reporter = reporter;
    }

    static void run(TestSelection selection, TestReporter reporter) {
        LauncherDiscoveryRequestBuilder builder = LauncherDiscoveryRequestBuilder.request()
                // With two tests at once, nobody could tell which of them ran a method.
                .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
                .configurationParameter("junit.vintage.execution.parallel.enabled", "false");
        for (String name : selection.all("CLASS")) {
            builder.selectors(DiscoverySelectors.selectClass(name));
        }
        if (selection.has("TAG")) {
            builder.filters(TagFilter.includeTags(selection.all("TAG")));
        }
        if (selection.has("EXCLUDED_TAG")) {
            builder.filters(TagFilter.excludeTags(selection.all("EXCLUDED_TAG")));
        }
        PostDiscoveryFilter selected = node -> FilterResult.includedIf(selection.includes(
                keyOf(pathTo(node, TestDescriptor::getParent, TestDescriptor::getSource), node.getDisplayName())));
        LauncherDiscoveryRequest request = builder.filters(selected).build();
        PlatformRunner listener = new PlatformRunner(reporter);
        if (selection.has("DRY_RUN")) {
            listener.testPlanExecutionStarted(LauncherFactory.create().discover(request));
        } else {
            LauncherFactory.create().execute(request, listener);
        }
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        plan = Optional.of(started);
        for (TestIdentifier engine : started.getRoots()) {
            testsBelow(engine).forEach(reporter::found);
        }
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        if (isSelectedClass(node)) {
            reporter.startClass(keyOf(node).split("\\|", -1)[0]);
        }
        if (runningNode.isEmpty() && isTestMethod(node)) {
            runningNode = node.getUniqueId();
            reporter.startTest(keyOf(node));
        }
        reporter.startRun();
    }

    @Override
    public void executionSkipped(TestIdentifier node, String reason) {
        for (String test : runningNode.isEmpty() ? testsBelow(node) : Collections.singleton(keyOf(node))) {
            report(
                    test,
                    isTestMethod(node) ? node.getDisplayName() : "",
                    "SKIPPED",
                    String.valueOf(reason),
                    Optional.empty());
        }
        if (isSelectedClass(node)) {
            reporter.endClass(keyOf(node).split("\\|", -1)[0]);
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        boolean passed = result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
        String outcome =
                passed ? "PASSED" : result.getStatus() == TestExecutionResult.Status.FAILED ? "FAILED" : "SKIPPED";
        if (!runningNode.isEmpty()) {
            if (node.isTest() || !passed) {
                report(keyOf(node), node.getDisplayName(), outcome, "", result.getThrowable());
            } else if (node.getUniqueId().equals(runningNode) && !reported.contains(keyOf(node))) {
                report(keyOf(node), node.getDisplayName(), "SKIPPED", "It made no test to run.", Optional.empty());
            }
        } else if (!passed) {
            // The set-up failed, so none of the tests below has run. If all have run, it was the tear-down.
            Set<String> waiting = testsBelow(node);
            waiting.removeAll(reported);
            for (String test : waiting.isEmpty() ? Collections.singleton(keyOf(sourcesOf(node), "")) : waiting) {
                report(test, "", outcome, "", result.getThrowable());
            }
        }
        if (node.getUniqueId().equals(runningNode)) {
            runningNode = "";
            reporter.endTest(keyOf(node));
        }
        if (isSelectedClass(node)) {
            reporter.endClass(keyOf(node).split("\\|", -1)[0]);
        }
    }

    private void report(String test, String name, String outcome, String reason, Optional<Throwable> failure) {
        reported.add(test);
        reporter.result(test, name, outcome, reason, failure.orElse(null));
    }

    private Set<String> testsBelow(TestIdentifier node) {
        Set<String> tests = new LinkedHashSet<>();
        if (isTestMethod(node)) {
            tests.add(keyOf(node));
        } else {
            plan.get().getChildren(node).forEach(child -> tests.addAll(testsBelow(child)));
        }
        return tests;
    }

    private static boolean isTestMethod(TestIdentifier node) {
        return node.getParentId().isPresent()
                && (node.isTest()
                        || node.getSource()
                                .filter(MethodSource.class::isInstance)
                                .isPresent());
    }

    private boolean isSelectedClass(TestIdentifier node) {
        return node.getSource().filter(ClassSource.class::isInstance).isPresent()
                && sourcesOf(node).size() == 1;
    }

    private String keyOf(TestIdentifier node) {
        return keyOf(sourcesOf(node), node.getDisplayName());
    }

    private List<TestSource> sourcesOf(TestIdentifier node) {
        return pathTo(node, plan.get()::getParent, TestIdentifier::getSource);
    }

    /** The sources of a node and of those above it, the outermost first. */
    private static <T> List<TestSource> pathTo(
            T node, Function<T, Optional<T>> parent, Function<T, Optional<TestSource>> source) {
        List<TestSource> path = new ArrayList<>();
        for (Optional<T> each = Optional.of(node); each.isPresent(); each = parent.apply(each.get())) {
            source.apply(each.get()).ifPresent(found -> path.add(0, found));
        }
        return path;
    }

    /** @param name stands for the method of a test that has none, such as a Cucumber scenario */
    private static String keyOf(List<TestSource> path, String name) {
        String selected = "";
        String runIn = "";
        for (TestSource source : path) {
            if (source instanceof MethodSource) {
                MethodSource method = (MethodSource) source;
                String parameters = method.getMethodParameterTypes();
                return TestReporter.keyOf(
                        selected.isEmpty() ? method.getClassName() : selected,
                        method.getClassName(),
                        method.getMethodName(),
                        parameters == null ? "" : parameters);
            } else if (source instanceof ClassSource) {
                runIn = ((ClassSource) source).getClassName();
                selected = selected.isEmpty() ? runIn : selected;
            }
        }
        return TestReporter.keyOf(selected, runIn, name, "");
    }
}
