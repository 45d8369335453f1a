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

    /** Cheap when nothing that it depends on has changed. In a trusted project, it may wait for the build tool. */
    public static JavaProject of(Snapshot snapshot) {
        return snapshot.site().service(Modeller.class, Modeller::new).model(snapshot);
    }

    /** Asks a trusted project's build tool afresh, and returns what went wrong. */
    public static List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled) {
        return snapshot.site().service(Modeller.class, Modeller::new).askAgain(snapshot, cancelled);
    }

    /** Whether a set holds files for tests to read, which need not even compile. */
    public static boolean isData(SourceSet set) {
        return set.name().endsWith("/") && Arrangement.isData(set.name());
    }

    /** The sources jar of a library, if it is on disk. */
    public static Optional<Path> sourcesOf(Path jar) {
        return LocalRepository.sourcesOf(jar);
    }

    /** In the order of their paths. */
    public List<JavaFile> files() {
        return files;
    }

    /** Those that have sources. Sets outside any build may see each other in a circle. */
    public List<SourceSet> sets() {
        return sets;
    }

    /** Every file is in one. */
    public SourceSet setOf(JavaFile file) {
        return requireNonNull(byName.get(setNames.get(file.path())), file.path());
    }

    /** What the build says about the set of this name, which may have no sources. */
    public Optional<Compilation> compilation(String set) {
        return Optional.ofNullable(compilations.get(set));
    }
}
