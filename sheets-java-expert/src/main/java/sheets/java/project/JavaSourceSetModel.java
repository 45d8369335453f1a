package sheets.java.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import sheets.core.expert.Libraries;
import sheets.core.expert.SourceLocation;
import sheets.core.model.FileVersion;
import sheets.core.model.Snapshot;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;

/**
 * A snapshot's Java files, and the set that each is compiled in. Immutable. The same instance is used for as long as
 * nothing changes, and an edit inside a file makes the next one without looking at the other files.
 */
public final class JavaSourceSetModel {

    private final Structure structure;
    private final JavaFileInfo[] files;
    private final TopLevelTypeIndex types;
    private final long digest;

    /** What stays the same while files are only edited. */
    private record Structure(
            Map<String, Integer> indexOfPath,
            List<SourceSet> sets,
            Map<String, SourceSet> byName,
            Map<String, String> setNames,
            Map<String, SourceSetBuildInfo> buildInfos,
            Map<String, String> moduleInfoOfSet,
            List<FileVersion> compilerInputs) {}

    JavaSourceSetModel(
            List<JavaFileInfo> files,
            Map<String, SourceSet> byName,
            Map<String, String> setNames,
            Map<String, SourceSetBuildInfo> buildInfos,
            List<FileVersion> compilerInputs) {
        Map<String, Integer> indexOfPath = new HashMap<>();
        Map<String, String> moduleInfoOfSet = new HashMap<>();
        for (JavaFileInfo file : files) {
            indexOfPath.put(file.path(), indexOfPath.size());
            if (file.path().endsWith("module-info.java")) {
                moduleInfoOfSet.putIfAbsent(setNames.get(file.path()), file.path());
            }
        }
        structure = new Structure(
                indexOfPath,
                List.copyOf(byName.values()),
                byName,
                setNames,
                buildInfos,
                moduleInfoOfSet,
                compilerInputs);
        this.files = files.toArray(JavaFileInfo[]::new);
        types = new TopLevelTypeIndex(files, setNames);
        digest = files.stream().mapToLong(JavaSourceSetModel::digestOf).sum();
    }

    private JavaSourceSetModel(Structure structure, JavaFileInfo[] files, TopLevelTypeIndex types, long digest) {
        this.structure = structure;
        this.files = files;
        this.types = types;
        this.digest = digest;
    }

    /** Cheap if its inputs have not changed. In a trusted project, it may wait for the build tool. */
    public static JavaSourceSetModel of(Snapshot snapshot) {
        return loaderOf(snapshot).model(snapshot, true);
    }

    /** Like {@link #of}, but uses what is known so far while the build tool is being queried. */
    public static JavaSourceSetModel withoutWaiting(Snapshot snapshot) {
        return loaderOf(snapshot).model(snapshot, false);
    }

    /** The jars and class folders of all source sets, for compiling or for running, and their generated sources. */
    public record KnownLibraries(List<Path> classPath, List<Path> generated) {}

    /** It neither starts the build tool nor waits for it. */
    public static KnownLibraries knownLibraries(Snapshot snapshot) {
        return loaderOf(snapshot).knownLibraries(snapshot);
    }

    /** The folders in which to start a build tool. */
    public static List<String> buildFolders(ProjectBuildFiles files) {
        return files.topFolders().stream()
                .filter(folder -> !SourceSetAssignment.isData(folder))
                .toList();
    }

    /**
     * A model in which some files from outside the project are a source set of their own.
     *
     * @param project the code that they can see, as generated code can
     */
    public static JavaSourceSetModel ofLibrary(
            List<JavaFileInfo> own, List<Path> classPath, Optional<JavaSourceSetModel> project) {
        Map<String, SourceSet> sets =
                new HashMap<>(project.map(it -> it.structure.byName).orElse(Map.of()));
        List<Path> generated = sets.values().stream()
                .flatMap(set -> set.generated().stream())
                .distinct()
                .toList();
        String name = Libraries.PATH_PREFIX;
        sets.put(
                name,
                new SourceSet(
                        name,
                        List.copyOf(sets.keySet()),
                        generated,
                        classPath,
                        false,
                        false,
                        List.of(),
                        List.of(),
                        Optional.empty(),
                        true));
        Map<String, String> setNames =
                new HashMap<>(project.map(it -> it.structure.setNames).orElse(Map.of()));
        own.forEach(file -> setNames.put(file.path(), name));
        List<JavaFileInfo> all = new ArrayList<>(own);
        project.ifPresent(it -> all.addAll(it.files()));
        return new JavaSourceSetModel(all, sets, setNames, Map.of(), List.of());
    }

    /** The model as far as it is known without the build tool's next answer. */
    public static JavaSourceSetModel withoutAsking(Snapshot snapshot) {
        return loaderOf(snapshot).withoutAsking(snapshot);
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

    /** A copy with other versions of some of its files. Each stays in its source set. */
    public JavaSourceSetModel with(Collection<JavaFileInfo> changed) {
        if (changed.isEmpty()) {
            return this;
        }
        JavaFileInfo[] copy = files.clone();
        long sum = digest;
        boolean sameTypes = true;
        for (JavaFileInfo file : changed) {
            int index = requireNonNull(structure.indexOfPath.get(file.path()), file.path());
            sum += digestOf(file) - digestOf(copy[index]);
            sameTypes &= file.declaresTheSameAs(copy[index]);
            copy[index] = file;
        }
        var index = sameTypes ? types : new TopLevelTypeIndex(Arrays.asList(copy), structure.setNames);
        return new JavaSourceSetModel(structure, copy, index, sum);
    }

    public List<JavaFileInfo> files() {
        return Collections.unmodifiableList(Arrays.asList(files));
    }

    public Optional<JavaFileInfo> file(String path) {
        return Optional.ofNullable(structure.indexOfPath.get(path)).map(index -> files[index]);
    }

    /** A hash of the paths and texts of all Java files but one. */
    public long digestWithout(JavaFileInfo file) {
        return digest - digestOf(file);
    }

    private static long digestOf(JavaFileInfo file) {
        return (file.digest() | 1) * (2L * file.path().hashCode() + 1) + file.digest();
    }

    /** The source sets that have sources. Sets outside any build may depend on each other in a cycle. */
    public List<SourceSet> sets() {
        return structure.sets;
    }

    /** Every file belongs to exactly one source set. */
    public SourceSet setOf(JavaFileInfo file) {
        return requireNonNull(structure.byName.get(structure.setNames.get(file.path())), file.path());
    }

    /** A source set, followed by the sets that it depends on. */
    public List<SourceSet> visibleFrom(SourceSet set) {
        return Stream.concat(
                        Stream.of(set), set.sees().stream().flatMap(it -> Stream.ofNullable(structure.byName.get(it))))
                .toList();
    }

    public TopLevelTypeIndex types() {
        return types;
    }

    public Optional<JavaFileInfo> moduleInfoOf(SourceSet set) {
        return Optional.ofNullable(structure.moduleInfoOfSet.get(set.name())).flatMap(this::file);
    }

    /** The other files that affect a compilation: Lombok's settings, and templates such as {@code Version.java.in}. */
    public List<FileVersion> compilerInputs() {
        return structure.compilerInputs;
    }

    /** What is known of each set, in the build's order, also of those that have no Java sources. */
    public Collection<SourceSetBuildInfo> buildInfos() {
        return Collections.unmodifiableCollection(structure.buildInfos.values());
    }

    /** What the build says about the set of this name, which may have no sources. */
    public Optional<SourceSetBuildInfo> buildInfo(String set) {
        return Optional.ofNullable(structure.buildInfos.get(set));
    }

    /** A file's module and package, and whether it is a test. A file outside any build is judged by its source root. */
    public SourceLocation locationOf(String path) {
        JavaFileInfo file = file(path).orElse(null);
        if (file == null) {
            return SourceLocation.ofPath(path);
        }
        String set = setOf(file).name();
        if (set.endsWith("/")) {
            SourceLocation root = SourceLocation.ofPath(set);
            return new SourceLocation(root.module(), file.packageName(), root.isTest());
        }
        int colon = set.lastIndexOf(':');
        return new SourceLocation(
                set.substring(0, colon), file.packageName(), SourceLocation.namesTests(set.substring(colon + 1)));
    }
}
