package sheets.java.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import sheets.core.model.Snapshot;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.SourceSetBuildInfo;

/** A snapshot's Java files, and the set that each is compiled in. Immutable. */
public final class JavaSourceSetModel {
    private final List<JavaFileInfo> files;
    private final List<SourceSet> sets;
    private final Map<String, SourceSet> byName;
    private final Map<String, String> setNames;
    private final Map<String, SourceSetBuildInfo> buildInfos;

    JavaSourceSetModel(
            List<JavaFileInfo> files,
            Map<String, SourceSet> byName,
            Map<String, String> setNames,
            Map<String, SourceSetBuildInfo> buildInfos) {
        this.files = files;
        this.byName = byName;
        this.setNames = setNames;
        this.buildInfos = buildInfos;
        sets = List.copyOf(byName.values());
    }

    /** Cheap if its inputs have not changed. In a trusted project, it may wait for the build tool. */
    public static JavaSourceSetModel of(Snapshot snapshot) {
        return loaderOf(snapshot).model(snapshot);
    }

    /** Queries a trusted project's build tool again, and returns any problems. */
    public static List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled) {
        return loaderOf(snapshot).askAgain(snapshot, cancelled);
    }

    private static ProjectModelLoader loaderOf(Snapshot snapshot) {
        return snapshot.site().service(ProjectModelLoader.class, ProjectModelLoader::new);
    }

    /** Whether a source set holds test data, which need not compile. */
    public static boolean isData(SourceSet set) {
        return set.name().endsWith("/") && SourceSetAssignment.isData(set.name());
    }

    public static Optional<Path> sourcesOf(Path jar) {
        return LocalArtifactRepository.sourcesOf(jar);
    }

    public List<JavaFileInfo> files() {
        return files;
    }

    /** The source sets that have sources. Sets outside any build may depend on each other in a cycle. */
    public List<SourceSet> sets() {
        return sets;
    }

    /** Every file belongs to exactly one source set. */
    public SourceSet setOf(JavaFileInfo file) {
        return requireNonNull(byName.get(setNames.get(file.path())), file.path());
    }

    /** What the build says about the set of this name, which may have no sources. */
    public Optional<SourceSetBuildInfo> buildInfo(String set) {
        return Optional.ofNullable(buildInfos.get(set));
    }
}
