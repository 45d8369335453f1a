package sheets.java.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import sheets.core.model.Snapshot;
import sheets.java.build.Compilation;
import sheets.java.build.LocalRepository;

/** A snapshot's Java files, and the set that each is compiled in. Immutable. */
public final class JavaProject {
    private final List<JavaFile> files;
    private final List<SourceSet> sets;
    private final Map<String, SourceSet> byName;
    private final Map<String, String> setNames;
    private final Map<String, Compilation> compilations;

    JavaProject(
            List<JavaFile> files,
            Map<String, SourceSet> byName,
            Map<String, String> setNames,
            Map<String, Compilation> compilations) {
        this.files = files;
        this.byName = byName;
        this.setNames = setNames;
        this.compilations = compilations;
        sets = List.copyOf(byName.values());
    }

    /** Cheap if its inputs have not changed. In a trusted project, it may wait for the build tool. */
    public static JavaProject of(Snapshot snapshot) {
        return snapshot.site().service(Modeller.class, Modeller::new).model(snapshot);
    }

    /** Queries a trusted project's build tool again, and returns any problems. */
    public static List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled) {
        return snapshot.site().service(Modeller.class, Modeller::new).askAgain(snapshot, cancelled);
    }

    /** Whether a source set holds test data, which need not compile. */
    public static boolean isData(SourceSet set) {
        return set.name().endsWith("/") && Arrangement.isData(set.name());
    }

    public static Optional<Path> sourcesOf(Path jar) {
        return LocalRepository.sourcesOf(jar);
    }

    public List<JavaFile> files() {
        return files;
    }

    /** The source sets that have sources. Sets outside any build may depend on each other in a cycle. */
    public List<SourceSet> sets() {
        return sets;
    }

    /** Every file belongs to exactly one source set. */
    public SourceSet setOf(JavaFile file) {
        return requireNonNull(byName.get(setNames.get(file.path())), file.path());
    }

    /** What the build says about the set of this name, which may have no sources. */
    public Optional<Compilation> compilation(String set) {
        return Optional.ofNullable(compilations.get(set));
    }
}
