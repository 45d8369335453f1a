package sheets.service.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.tool.DebugSession;
import sheets.core.tool.Debugger;
import sheets.core.tool.LineCoverage;
import sheets.core.tool.Recording;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestRequest;
import sheets.core.tool.TestRunner;
import sheets.core.tool.TestStatus;
import sheets.service.build.BuildService;

/** Runs, records and debugs a project's tests and programs. Its methods take as long as the tests do. */
public final class TestService {
    /** How many calls a recording holds, unless the user asks for another number. */
    public static final int USUAL_CALLS = 50_000;

    private final Project project;

    public TestService(Project project) {
        this.project = project;
    }

    /**
     * Checks that the project is trusted, and saves its drafts.
     *
     * @return how many drafts there were
     */
    public int prepare() {
        requireTrust();
        return new BuildService(project).saveDrafts();
    }

    public void requireTrust() {
        if (!project.experts().site().isTrusted()) {
            throw new Refusal("That runs the project's own code, and " + project.root()
                    + " is not trusted. If you trust it, run `sheets trust`.");
        }
    }

    /** Call {@link #prepare} first, and then take the snapshot. Abandoning the snapshot stops the run. */
    public void run(Snapshot snapshot, TestRequest request, TestListener listener) {
        try {
            runners(project.experts()).forEach(runner -> runner.run(snapshot, request, listener));
        } finally {
            project.rerunSlowSheets();
        }
    }

    /** Like {@link #run}, for one test or program whose calls are recorded. */
    public Recording record(
            Snapshot snapshot,
            FragmentId start,
            Map<String, String> environment,
            int mostCalls,
            TestListener listener) {
        Fragment code = snapshot.get(start);
        return runners(project.experts())
                .flatMap(runner -> runner.record(snapshot, code, environment, mostCalls, listener).stream())
                .findFirst()
                .orElseThrow(
                        () -> new Refusal(code.address() + " is neither a test nor a program. Choose one of those."));
    }

    /** Starts a test or a program under its language's debugger. Call {@link #prepare} first. */
    public DebugSession debug(
            Snapshot snapshot, FragmentId start, Map<String, String> environment, TestListener listener) {
        Fragment code = snapshot.get(start);
        return debuggers()
                .flatMap(debugger -> debugger.launch(snapshot, code, environment, listener).stream())
                .findFirst()
                .orElseThrow(
                        () -> new Refusal(code.address() + " is neither a test nor a program. Choose one of those."));
    }

    /** Connects the debugger of a breakpoint's language to a running program. */
    public DebugSession attach(
            Snapshot snapshot,
            FragmentId code,
            String host,
            int port,
            Map<String, String> environment,
            TestListener listener) {
        return snapshot.get(code)
                .lastFile()
                .flatMap(file -> project.experts().expertFor(file).debugger())
                .orElseThrow(() -> new Refusal("There is no debugger for the language of "
                        + snapshot.get(code).address() + "."))
                .attach(snapshot, host, port, environment, listener);
    }

    private Stream<Debugger> debuggers() {
        return project.experts().all().stream().flatMap(expert -> expert.debugger().stream());
    }

    /** Plans a sheet of a recording's methods, without its values. */
    public static Plan.Ready sheetOf(Recording recording, String name) {
        return new Plan.Ready(Transaction.of("New Sheet: " + name, new Change.NewSheet(name, methodsOf(recording))));
    }

    /** The methods of a recording, each once, in order of first entry. */
    public static List<FragmentId> methodsOf(Recording recording) {
        return recording.calls().stream().map(Recording.Call::method).distinct().toList();
    }

    public static Map<FragmentId, TestStatus> statusOf(
            Snapshot snapshot, ExpertRegistry experts, List<FragmentId> ids) {
        List<Fragment> fragments = snapshot.findAll(ids).toList();
        Map<FragmentId, TestStatus> all = new HashMap<>();
        runners(experts).forEach(runner -> all.putAll(runner.statusOf(snapshot, fragments)));
        return all;
    }

    public static Map<FragmentId, LineCoverage> linesOf(
            Snapshot snapshot, ExpertRegistry experts, List<FragmentId> ids) {
        List<Fragment> fragments = snapshot.findAll(ids).toList();
        Map<FragmentId, LineCoverage> all = new HashMap<>();
        runners(experts).forEach(runner -> all.putAll(runner.linesOf(snapshot, fragments)));
        return all;
    }

    /** The test to run for a place: the method if it is one, or else its class. Empty if no runner knows its language. */
    public static Optional<FragmentId> testAround(Snapshot snapshot, ExpertRegistry experts, Fragment code) {
        if (code.lastFile()
                .flatMap(file -> experts.expertFor(file).testRunner())
                .isEmpty()) {
            return Optional.empty();
        }
        boolean isTest = statusOf(snapshot, experts, List.of(code.id())).values().stream()
                .anyMatch(TestStatus::canBeRun);
        boolean holdsTests =
                code.kind().role() == Kind.Role.CONTAINER || code.kind().role() == Kind.Role.PLACE;
        return Optional.of(
                isTest || holdsTests ? code.id() : code.owner().orElse(code).id());
    }

    /** What a failed test ran, and has changed since it last passed. */
    public static List<Fragment> changedSinceLastPass(Snapshot snapshot, ExpertRegistry experts, FragmentId test) {
        return runners(experts)
                .flatMap(runner -> snapshot.findAll(runner.changedSinceLastPass(snapshot, test)))
                .toList();
    }

    private static Stream<TestRunner> runners(ExpertRegistry experts) {
        return experts.all().stream().flatMap(expert -> expert.testRunner().stream());
    }
}
