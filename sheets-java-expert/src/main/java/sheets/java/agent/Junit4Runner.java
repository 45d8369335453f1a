package sheets.java.agent;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.Ignore;
import org.junit.Test;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;

/** Runs one class of JUnit 3 or 4 tests with JUnit's own runner, as Maven and Gradle do when there is no Platform. */
final class Junit4Runner extends RunListener {
    private final TestReporter reporter;
    private final String selected;
    private final Set<String> reported = new HashSet<>();
    private final Set<Description> decided = new HashSet<>();

    private Junit4Runner(TestReporter reporter, String selected) {
        this.reporter = reporter;
        this.selected = selected;
    }

    static void run(TestSelection selection, TestReporter reporter) {
        for (String name : selection.all("CLASS")) {
            reporter.startClass(name);
            try {
                Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
                if (hasTests(type)) {
                    new Junit4Runner(reporter, name).run(type, selection);
                }
            } catch (ClassNotFoundException | LinkageError failure) {
                reporter.result(TestReporter.keyOf(name, name, "", ""), "", "FAILED", "", failure);
            } catch (NoTestsRemainException none) {
                // The selected methods are in another class.
            }
            reporter.endClass(name);
        }
    }

    private static boolean hasTests(Class<?> type) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            for (Method method : each.getDeclaredMethods()) {
                if (method.isAnnotationPresent(Test.class)
                        || (method.getName().equals("suite") && method.getParameterCount() == 0)) {
                    return true;
                }
            }
        }
        return type.isAnnotationPresent(RunWith.class) || junit.framework.Test.class.isAssignableFrom(type);
    }

    private void run(Class<?> type, TestSelection selection) throws NoTestsRemainException {
        Runner runner = Request.aClass(type).getRunner();
        new Junit4Filter(test -> selection.includes(keyOf(test))).apply(runner);
        testsBelow(runner.getDescription()).forEach(reporter::found);
        if (!selection.has("DRY_RUN")) {
            JUnitCore junit = new JUnitCore();
            junit.addListener(this);
            junit.run(runner);
        }
    }

    @Override
    public synchronized void testStarted(Description test) {
        decided.remove(test);
        reporter.startTest(keyOf(test));
    }

    @Override
    public synchronized void testFinished(Description test) {
        if (!decided.remove(test)) {
            report(test, "PASSED", "", null);
        }
        reporter.endTest(keyOf(test));
    }

    @Override
    public synchronized void testFailure(Failure failure) {
        decided.add(failure.getDescription());
        report(failure.getDescription(), "FAILED", "", failure.getException());
    }

    @Override
    public synchronized void testAssumptionFailure(Failure failure) {
        decided.add(failure.getDescription());
        report(failure.getDescription(), "SKIPPED", "", failure.getException());
    }

    @Override
    public synchronized void testIgnored(Description test) {
        Ignore ignore = test.getAnnotation(Ignore.class);
        report(test, "SKIPPED", ignore == null ? "" : ignore.value(), null);
    }

    /** For a class, the result goes to its tests that have not run, or else to the class itself. */
    private void report(Description node, String outcome, String reason, @Nullable Throwable failure) {
        Set<String> tests = testsBelow(node);
        if (!node.isTest()) {
            tests.removeAll(reported);
        }
        if (tests.isEmpty()) {
            tests.add(TestReporter.keyOf(selected, selected, "", ""));
        }
        for (String test : tests) {
            reported.add(test);
            reporter.result(test, node.getMethodName() == null ? "" : node.getMethodName(), outcome, reason, failure);
        }
    }

    private Set<String> testsBelow(Description node) {
        Set<String> tests = new LinkedHashSet<>();
        if (node.isTest()) {
            tests.add(keyOf(node));
        }
        node.getChildren().forEach(child -> tests.addAll(testsBelow(child)));
        return tests;
    }

    /** The runs of a parameterized method are named {@code adds[0]}, or with JUnitParams {@code adds(1, 2) [0]}. */
    private String keyOf(Description test) {
        String name = test.getMethodName() == null ? "" : test.getMethodName();
        int end = 0;
        while (end < name.length() && Character.isJavaIdentifierPart(name.charAt(end))) {
            end++;
        }
        return TestReporter.keyOf(selected, test.getClassName().replace('|', '/'), name.substring(0, end), "");
    }
}
