package sheets.java.testing;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.tool.Goal;
import sheets.core.tool.Recording;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestRequest;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.build.BuildTool;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.run.JavaBuildSupport;
import sheets.java.run.RunOrTestTarget;
import sheets.java.testing.classes.ClassCache;
import sheets.java.testing.classes.ClassInstrumenter;
import sheets.java.testing.classes.CompiledClass;
import sheets.java.testing.classes.OtherInputs;
import sheets.java.testing.history.RuntimeClasses;
import sheets.java.testing.history.TestDependencies;
import sheets.java.testing.history.TestHistory;

/** Runs or records the tests of one source set, whose classes are up to date. */
final class SourceSetTestRun {
    private static final Pattern TEST_NAME = Pattern.compile("Tests?$");

    private final JavaProgramSnapshot program;
    private final SourceSetBuildInfo set;
    private final ClassCache cache;
    private final TestRequest request;
    private final TestListener listener;
    private final RuntimeClasses classes;
    private final TestClassFilter filter;
    private final TestJvm jvm;

    SourceSetTestRun(
            JavaProgramSnapshot program,
            SourceSetBuildInfo set,
            ClassCache cache,
            TestRequest request,
            TestListener listener) {
        this.program = program;
        this.set = set;
        this.cache = cache;
        this.request = request;
        this.listener = listener;
        classes = new RuntimeClasses(cache.runtimeOf(set));
        filter = new TestClassFilter(set);
        jvm = new TestJvm(program, set, cache, request.environment());
    }

    void run(Optional<Set<FragmentId>> within) throws IOException {
        var selector = new TestSelector(classes, filter);
        Map<String, Set<String>> chosen = within.map(selector::within).orElseGet(selector::all);
        TestHistory history = TestHistory.of(program.snapshot().site(), set.name());
        Set<String> testClasses = classes.own().stream()
                .filter(it -> filter.accepts(it) && TEST_NAME.matcher(it.name()).find())
                .map(CompiledClass::name)
                .collect(Collectors.toSet());
        var dependencies = new TestDependencies(
                program.snapshot(),
                classes,
                history,
                jvm.fingerprint() + cache.otherInputsOf(set).ofTests(),
                OtherInputs.ofTextFiles(program),
                it -> testClasses.contains(it.name()));
        try {
            Map<String, Set<String>> selection =
                    request.onlyAffected() ? TestSelector.affected(chosen, dependencies) : chosen;
            Optional<String> obstacle = selection.isEmpty() ? Optional.empty() : jvm.obstacle();
            if (obstacle.isPresent()) {
                runWithTool(obstacle.get(), selection, within.isEmpty(), dependencies);
            } else if (set.get(Fact.TEST_MODE).contains("FORK_EACH_CLASS") && !request.isDryRun()) {
                for (Map.Entry<String, Set<String>> each : selection.entrySet()) {
                    runAll(Map.ofEntries(each), dependencies);
                }
            } else {
                runAll(selection, dependencies);
            }
        } finally {
            // What has finished is kept, even if the run was stopped.
            history.save();
        }
    }

    /**
     * A program, or some tests.
     *
     * @param selection empty for a program
     */
    record Target(Optional<String> mainClass, Map<String, Set<String>> selection) {}

    /** The test or the program that a fragment is in. */
    Target targetAt(Fragment code) {
        Snapshot snapshot = program.snapshot();
        Goal goal = new JavaBuildSupport()
                .goalAt(snapshot, code)
                .orElseThrow(() -> new Refusal(code.address()
                        + " is in no test, and in no class that has a main method. Choose one of those."));
        if (goal == Goal.RUN) {
            return new Target(RunOrTestTarget.at(snapshot, code).flatMap(it -> it.mainClass(snapshot)), Map.of());
        }
        jvm.obstacle().ifPresent(why -> {
            throw new Refusal("Only the build tool can run these tests, since " + why
                    + ". So Sheets can neither record nor start them for the debugger.");
        });
        Map<String, Set<String>> selection =
                new TestSelector(classes, filter).within(snapshot.withContents(List.of(code.id())));
        if (selection.isEmpty()) {
            throw new Refusal("No class of " + set.name() + " runs " + code.address() + " as a test. Nothing was run.");
        }
        return new Target(Optional.empty(), selection);
    }

    Recording record(Target target, int mostCalls) throws IOException {
        boolean succeeded = runOnce(
                target, new TestJvm.Mode(Optional.of(ClassInstrumenter.CALLS), mostCalls, List.of(), () -> false));
        return CallLogReader.read(jvm.callsFile(), program, classes, succeeded, listener);
    }

    /** Runs it in one JVM, adds nothing to the history, and returns whether it succeeded. */
    boolean runOnce(Target target, TestJvm.Mode mode) throws IOException {
        var reader = new TestEventReader(classes, Optional.empty(), target.selection(), request, listener);
        List<String> main = target.mainClass().isPresent()
                ? List.of(target.mainClass().get())
                : jvm.testMain(target.selection(), request);
        OptionalInt status = jvm.run(main, mode, listener::output, reader::accept);
        program.snapshot().throwIfAbandoned();
        if (target.mainClass().isPresent() || mode.stopped().getAsBoolean()) {
            return status.orElse(1) == 0;
        }
        reader.finish(status);
        return !reader.hasFailure();
    }

    private void runAll(Map<String, Set<String>> selection, TestDependencies dependencies) throws IOException {
        for (Map<String, Set<String>> rest = selection; !rest.isEmpty(); ) {
            var reader = new TestEventReader(classes, Optional.of(dependencies), rest, request, listener);
            OptionalInt status = jvm.run(
                    jvm.testMain(rest, request),
                    new TestJvm.Mode(
                            Optional.of(request.notesLines() ? ClassInstrumenter.LINES : ClassInstrumenter.PROBES),
                            0,
                            List.of(),
                            () -> false),
                    listener::output,
                    reader::accept);
            program.snapshot().throwIfAbandoned();
            rest = reader.finish(status);
        }
    }

    private void runWithTool(
            String obstacle, Map<String, Set<String>> selection, boolean isAll, TestDependencies dependencies)
            throws IOException {
        if (!set.has(Fact.TOOL)) {
            throw new Refusal("The tests in " + set.name() + " cannot be run, since " + obstacle
                    + ". Put its jar in the project's lib folder.");
        }
        String tool = BuildTool.valueOf(set.get(Fact.TOOL).get(0)).title();
        if (request.isDryRun()) {
            throw new Refusal("Only " + tool + " can find the tests of " + set.name() + ", since " + obstacle
                    + ". Run them without --dry-run.");
        }
        listener.notice(tool + " runs the tests of " + set.name() + ", since " + obstacle + ".");
        new BuildToolTestRun(program.snapshot(), set, classes, dependencies, listener)
                .run(selection, isAll, request.environment());
    }
}
