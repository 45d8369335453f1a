package sheets.java.relation;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Snapshot;
import sheets.core.term.Term;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.hint.FileHints;
import sheets.java.project.JavaFileInfo;

/** The terms {@code problem:error}, {@code problem:warning} and {@code problem:hint}. Compiles only what matches the query's other terms. */
final class ProblemQueryTerm implements Term {
    private final Snapshot snapshot;
    private final String severity;
    private final Map<FragmentId, List<Found>> problems = new HashMap<>();
    private final IncompleteDiagnosticsWarner unchecked = new IncompleteDiagnosticsWarner();
    private @Nullable JavaProgramSnapshot program;
    private @Nullable FileHints hintsOfLastFile;

    /** A message, at an offset of its part. */
    private record Found(int start, String message) {}

    /** @param severity {@code error}, {@code warning} or {@code hint} */
    ProblemQueryTerm(Snapshot snapshot, String severity) {
        this.snapshot = snapshot;
        this.severity = severity;
    }

    @Override
    public String describe() {
        return (severity.equals("error") ? "have an " : "have a ") + severity;
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public boolean mayFit(Fragment fragment) {
        return fragment.kind().role() != Kind.Role.PROSE && JavaFileInfo.holds(fragment);
    }

    @Override
    public void prepare(List<Fragment> candidates) {
        Map<JavaMemberInFile, FragmentId> wanted = new LinkedHashMap<>();
        for (Fragment fragment : candidates) {
            if (problems.putIfAbsent(fragment.id(), List.of()) == null && mayFit(fragment)) {
                program().pieceOf(fragment).ifPresent(piece -> wanted.put(piece, fragment.id()));
            }
        }
        if (!wanted.isEmpty()) {
            CachingNameBinder.at(snapshot.site()).bind(program(), wanted.keySet(), (piece, binding) -> {
                unchecked.add(binding);
                problems.put(requireNonNull(wanted.get(piece)), ofThisSeverity(piece, binding));
            });
        }
    }

    private List<Found> ofThisSeverity(JavaMemberInFile piece, FragmentBindings binding) {
        if (!severity.equals("hint")) {
            return binding.problems().stream()
                    .filter(it -> it.isError() == severity.equals("error"))
                    .map(it -> new Found(it.start(), it.message()))
                    .toList();
        }
        if (hintsOfLastFile == null || !hintsOfLastFile.unit().file().equals(piece.file())) {
            hintsOfLastFile = new FileHints(program(), program().unit(piece.file()));
        }
        return hintsOfLastFile.of(piece.part(), binding.hints()).stream()
                .map(it -> new Found(it.start(), it.message()))
                .toList();
    }

    @Override
    public List<String> caveats() {
        return unchecked.caveats(snapshot.site());
    }

    @Override
    public boolean fitsQuery(Fragment fragment) {
        prepare(List.of(fragment));
        return !problems.getOrDefault(fragment.id(), List.of()).isEmpty();
    }

    @Override
    public List<Problem> problemsOf(Fragment fragment) {
        if (!fitsQuery(fragment)) {
            return List.of();
        }
        JavaMemberInFile piece = program().pieceOf(fragment).orElseThrow();
        SplitJavaFile unit = program().unit(piece.file());
        return problems.getOrDefault(fragment.id(), List.of()).stream()
                .map(problem -> {
                    int at = unit.part(piece.part()).start() + problem.start();
                    long breaks =
                            unit.text().chars().limit(at).filter(c -> c == '\n').count();
                    return new Problem(1 + (int) breaks, at - unit.text().lastIndexOf('\n', at - 1), problem.message());
                })
                .toList();
    }

    private JavaProgramSnapshot program() {
        if (program == null) {
            program = JavaProgramSnapshot.of(snapshot);
        }
        return program;
    }
}
