package sheets.service.testing;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.tool.Recording;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestRequest;
import sheets.core.tool.TestRunner;
import sheets.service.build.BuildService;

/** Runs and records a project's tests. Its methods take as long as the tests do. */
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
        if (!project.experts().site().isTrusted()) {
            throw new Refusal("Tests run the project's own code, and " + project.root()
                    + " is not trusted. If you trust it, run `sheets trust`.");
        }
        return new BuildService(project).saveDrafts();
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

    /** The methods of a recording, each once, in order of first entry. */
    public static List<FragmentId> methodsOf(Recording recording) {
        return recording.calls().stream().map(Recording.Call::method).distinct().toList();
    }

    public static Stream<TestRunner> runners(ExpertRegistry experts) {
        return experts.all().stream().flatMap(expert -> expert.testRunner().stream());
    }
}
