package sheets.java.agent;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the events of a test run, which {@code TestEventReader} reads. */
final class TestReporter {
    private static final int LONGEST_TEXT = 200_000;

    private final EventLog log;
    private volatile long startedAt = System.nanoTime();
    private volatile boolean isOver;

    TestReporter(EventLog log) {
        this.log = log;
    }

    /**
     * Names a test method. All the runs of a parameterized method have one key.
     *
     * @param selected the class that was selected, which may be an outer class or a suite
     * @param runIn the class whose instance runs it, which may inherit the method
     */
    static String keyOf(String selected, String runIn, String method, String parameters) {
        return selected + "|" + runIn + "|" + method.replace('|', '/') + "|" + parameters;
    }

    /** Reports where the tests' thread is, if a test calls {@code System.exit} or runs past the time limit. */
    void watch(Thread runner, long limitSeconds) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> Thread.getAllStackTraces().values().stream()
                        .filter(stack -> !isOver
                                && Arrays.stream(stack)
                                        .anyMatch(at -> at.toString().contains("java.lang.Runtime.exit(")))
                        .limit(1)
                        .forEach(stack -> boundary("EXITED", traceOf(stack)))));
        Thread watchdog = new Thread(
                () -> {
                    while (System.nanoTime() - startedAt < TimeUnit.SECONDS.toNanos(limitSeconds)) {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250));
                    }
                    boundary("HUNG", traceOf(runner.getStackTrace()));
                    // Sheets now ends this process and its children. If it has gone, nobody else will.
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(10));
                    Runtime.getRuntime().halt(1);
                },
                "sheets-watchdog");
        watchdog.setDaemon(true);
        watchdog.start();
    }

    void found(String test) {
        log.write("FOUND", test);
    }

    /** From now on, the probes that are hit belong to this class. */
    void startClass(String selected) {
        startRun();
        boundary("CLASS", selected);
    }

    void endClass(String selected) {
        boundary("END_CLASS", selected);
    }

    void startTest(String test) {
        boundary("TEST", test);
        startedAt = System.nanoTime();
    }

    void endTest(String test) {
        boundary("END_TEST", test);
    }

    /** One of the runs of the current test starts. */
    void startRun() {
        startedAt = System.nanoTime();
    }

    /** @param outcome PASSED, FAILED or SKIPPED */
    void result(String test, String name, String outcome, String reason, @Nullable Throwable failure) {
        long millis = (System.nanoTime() - startedAt) / 1_000_000;
        if (failure == null) {
            log.write("RESULT", test, name, outcome, millis, reason, "");
        } else {
            String expected = compared(failure, "getExpected");
            String actual = compared(failure, "getActual");
            String trace = traceOf(failure);
            String message =
                    failure instanceof AssertionError || outcome.equals("SKIPPED") ? failure.getMessage() : null;
            message = cut(message == null ? trace.split("\\R\\tat ", 2)[0] : message)
                    .trim();
            if (expected == null || actual == null) {
                log.write("RESULT", test, name, outcome, millis, message, cut(trace));
            } else {
                log.write("RESULT", test, name, outcome, millis, message, cut(trace), cut(expected), cut(actual));
            }
        }
        startedAt = System.nanoTime();
        log.flush();
    }

    void done() {
        isOver = true;
        Probes.reportLines(log);
        boundary("DONE", "");
    }

    /** JUnit itself has failed. */
    void broke(Throwable failure) {
        isOver = true;
        boundary("BROKE", traceOf(failure));
    }

    private void boundary(String event, String subject) {
        Probes.report(log);
        log.write(event, subject);
        log.flush();
    }

    private static String traceOf(Throwable failure) {
        StringWriter trace = new StringWriter();
        try {
            failure.printStackTrace(new PrintWriter(trace));
            return trace.toString();
        } catch (RuntimeException brokenException) {
            return failure.getClass().getName();
        }
    }

    private static String traceOf(StackTraceElement[] stack) {
        return Arrays.stream(stack).map(at -> "\tat " + at + "\n").collect(Collectors.joining());
    }

    /** One side of a failed comparison. JUnit 4 keeps it as a string, and OpenTest4J in a wrapper. */
    private static @Nullable String compared(Throwable failure, String getter) {
        try {
            Method method = failure.getClass().getMethod(getter);
            method.setAccessible(true);
            Object value = method.invoke(failure);
            return value == null || value instanceof String
                    ? (String) value
                    : (String) value.getClass()
                            .getMethod("getStringRepresentation")
                            .invoke(value);
        } catch (ReflectiveOperationException | RuntimeException notAComparison) {
            return null;
        }
    }

    private static String cut(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "\n(cut)";
    }
}
