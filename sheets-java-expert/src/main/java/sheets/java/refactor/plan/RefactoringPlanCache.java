package sheets.java.refactor.plan;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.core.command.Plan;
import sheets.core.model.FileVersion;
import sheets.java.bind.javac.JavacResourcePool;
import sheets.java.bind.source.JavaProgramSnapshot;

/**
 * Keeps the verified plan of the last project-wide refactoring, so that applying it after a preview compiles nothing.
 * The plan is used only while every file, source set and library is unchanged. Thread-safe.
 */
public final class RefactoringPlanCache {
    private volatile SoftReference<@Nullable Kept> last = new SoftReference<>(null);

    private record Kept(List<Object> request, Inputs inputs, Plan plan) {}

    private record Inputs(List<FileVersion> files, List<Long> fingerprints) {
        static Inputs of(JavaProgramSnapshot program) {
            return new Inputs(
                    program.snapshot().fileVersions(),
                    program.project().sets().stream()
                            .map(set -> JavacResourcePool.fingerprint(program, set))
                            .toList());
        }
    }

    private RefactoringPlanCache() {}

    public static RefactoringPlanCache at(JavaProgramSnapshot program) {
        return program.snapshot().site().service(RefactoringPlanCache.class, any -> new RefactoringPlanCache());
    }

    /** The kept plan, if it is still valid and was made for this request: a refactoring's name and all its arguments. */
    public Optional<Plan> find(JavaProgramSnapshot program, List<Object> request) {
        return Optional.ofNullable(last.get())
                .filter(kept -> kept.request.equals(request) && kept.inputs.equals(Inputs.of(program)))
                .map(Kept::plan);
    }

    public Plan remember(JavaProgramSnapshot program, List<Object> request, Supplier<Plan> planner) {
        Inputs inputs = Inputs.of(program);
        Plan plan = planner.get();
        last = new SoftReference<>(new Kept(request, inputs, plan));
        return plan;
    }
}
