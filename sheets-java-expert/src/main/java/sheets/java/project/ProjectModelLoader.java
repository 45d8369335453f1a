package sheets.java.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Edition;
import sheets.core.model.FileVersion;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotVersionToken;
import sheets.java.build.BuildFileReader;
import sheets.java.build.InstalledJdk;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JarAndGeneratedSourceFinder.Found;

/** Keeps an open project's {@link JavaSourceSetModel} current, redoing only the steps whose inputs have changed. */
final class ProjectModelLoader implements AutoCloseable {
    /** Increase this when the same build files would produce different facts. */
    private static final int FORMAT = 4;

    private static final Pattern OTHER_LANGUAGE = Pattern.compile(".*\\.(kt|groovy|scala)");

    private final Site site;
    private final BuildInfoCache read;
    private final BuildToolModelCache answers;
    private final JarAndGeneratedSourceFinder disk = new JarAndGeneratedSourceFinder();
    private @Nullable Latest latest;

    private record Latest(
            SnapshotVersionToken mark,
            String key,
            boolean trusted,
            List<SourceSetBuildInfo> built,
            SourceSetAssignment assignment,
            Map<String, Found> found,
            JavaSourceSetModel project) {}

    ProjectModelLoader(Site site) {
        this.site = site;
        read = new BuildInfoCache(site.cacheFolder("java").resolve("build-as-read"));
        answers = new BuildToolModelCache(site);
    }

    /** @param waits whether to wait for the build tool, which is done with no lock held */
    JavaSourceSetModel model(Snapshot snapshot, boolean waits) {
        if (!site.isTrusted()) {
            return model(snapshot, false, List.of());
        }
        String key = keyOfAnswer(snapshot);
        return model(snapshot, true, waits ? answers.await(snapshot, key) : answers.latest(snapshot, key));
    }

    /** After a build file has changed, it has the libraries that the file names, and not those of the last answer. */
    JavaSourceSetModel withoutAsking(Snapshot snapshot) {
        boolean trusted = site.isTrusted();
        return model(
                snapshot,
                trusted,
                trusted ? answers.cached(keyOfAnswer(snapshot)).orElse(List.of()) : List.of());
    }

    JavaSourceSetModel.KnownLibraries knownLibraries(Snapshot snapshot) {
        JavaSourceSetModel project = withoutAsking(snapshot);
        List<SourceSet> sets = project.sets().stream()
                .sorted(Comparator.comparing(SourceSet::name))
                .toList();
        Stream<Path> compiled = sets.stream().flatMap(set -> set.classPath().stream());
        Stream<Path> run = sets.stream()
                .flatMap(set -> project.buildInfo(set.name()).stream())
                .flatMap(info -> info.paths(Fact.RUNTIME).stream());
        return new JavaSourceSetModel.KnownLibraries(
                Stream.concat(compiled, run).distinct().toList(),
                sets.stream()
                        .flatMap(set -> set.generated().stream())
                        .distinct()
                        .toList());
    }

    List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled) {
        synchronized (this) {
            read.forget();
        }
        return answers.askAgain(snapshot, keyOfAnswer(snapshot), cancelled);
    }

    @Override
    public void close() {
        answers.close();
    }

    private synchronized JavaSourceSetModel model(
            Snapshot snapshot, boolean trusted, List<SourceSetBuildInfo> answered) {
        JavaSourceSetModel edited = afterEdits(snapshot).orElse(null);
        Latest same = edited == null ? null : latest;
        String key = same != null ? same.key() : keyOf(filesOf(snapshot));
        List<SourceSetBuildInfo> built = merged(answered, asRead(snapshot, key));
        if (edited != null
                && same != null
                && same.trusted() == trusted
                && same.built().equals(built)
                && same.found().equals(disk.find(same.assignment(), site.root()))) {
            latest = new Latest(snapshot.mark(), key, trusted, built, same.assignment(), same.found(), edited);
            return edited;
        }
        List<FileVersion> versions = snapshot.fileVersions();
        List<JavaFileInfo> files = JavaFileInfo.allIn(snapshot);
        var assignment = new SourceSetAssignment(snapshot, versions, files, built);
        Map<String, Found> found = disk.find(assignment, site.root());
        List<FileVersion> inputs =
                versions.stream().filter(it -> isCompilerInput(it.path())).toList();
        JavaSourceSetModel project = new SourceSetBuilder(site, trusted, assignment, found).of(files, inputs);
        if (latest == null
                || !latest.key().equals(key)
                || !latest.project().sets().equals(project.sets())
                || !latest.built().equals(built)) {
            ProjectJdkRequirement.of(project, site, trusted).save(site, new ProjectBuildFiles(snapshot, versions));
        }
        latest = new Latest(snapshot.mark(), key, trusted, built, assignment, found, project);
        return project;
    }

    /** The latest model with the snapshot's texts. Empty unless the changes since then are all inside types. */
    private Optional<JavaSourceSetModel> afterEdits(Snapshot snapshot) {
        Set<String> paths = latest == null
                ? null
                : snapshot.pathsChangedSince(latest.mark()).orElse(null);
        if (latest == null || paths == null) {
            return Optional.empty();
        }
        List<JavaFileInfo> edited = new ArrayList<>();
        for (String path : paths) {
            Optional<JavaFileInfo> before = latest.project().file(path);
            Optional<JavaFileInfo> after = JavaFileInfo.at(snapshot, path);
            if (ProjectBuildFiles.isOne(path)
                    || isCompilerInput(path)
                    || OTHER_LANGUAGE.matcher(path).matches()) {
                return Optional.empty();
            } else if (before.equals(after)) {
                continue;
            } else if (before.isEmpty()
                    || after.isEmpty()
                    || !after.get().declaresTheSameAs(before.get())
                    || path.endsWith("module-info.java")) {
                return Optional.empty();
            }
            edited.add(after.get());
        }
        return Optional.of(latest.project().with(edited));
    }

    private static boolean isCompilerInput(String path) {
        return path.contains(".java.") || path.endsWith("lombok.config");
    }

    /** Adding or deleting a file can activate a profile, and then the tool must be queried again. */
    private synchronized String keyOfAnswer(Snapshot snapshot) {
        String key = latest != null && afterEdits(snapshot).isPresent() ? latest.key() : keyOf(filesOf(snapshot));
        return key + " "
                + asRead(snapshot, key).stream()
                        .map(set -> set.get(Fact.PROFILE))
                        .toList()
                        .hashCode();
    }

    private List<SourceSetBuildInfo> asRead(Snapshot snapshot, String key) {
        if (!read.has(key)) {
            read.put(key, BuildFileReader.read(filesOf(snapshot), new LocalArtifactRepository(site.environment())));
        }
        return read.last();
    }

    /** The build tool's answer wins unless it found no library at all. Other source sets come from the build files. */
    private static List<SourceSetBuildInfo> merged(List<SourceSetBuildInfo> answered, List<SourceSetBuildInfo> asRead) {
        Map<String, SourceSetBuildInfo> all = new LinkedHashMap<>();
        answered.stream()
                .filter(set -> !BuildToolModelCache.isUnanswered(set))
                .forEach(set -> all.put(set.name(), set));
        for (SourceSetBuildInfo set : asRead) {
            all.merge(set.name(), set, (tools, own) -> {
                boolean useless = tools.has(Fact.DOUBT) && !tools.has(Fact.LIBRARY);
                return useless && own.has(Fact.LIBRARY) ? own : tools;
            });
        }
        return List.copyOf(all.values());
    }

    private static ProjectBuildFiles filesOf(Snapshot snapshot) {
        return new ProjectBuildFiles(snapshot, snapshot.fileVersions());
    }

    /** The JDK and the user's settings decide which profiles, toolchains and downloaded libraries a build has. */
    private String keyOf(ProjectBuildFiles files) {
        Map<String, String> environment = site.environment();
        List<Object> outside = List.of(
                InstalledJdk.ofEnvironment(environment).toString(),
                environment.getOrDefault("JAVA_HOME", ""),
                environment.getOrDefault("MAVEN_ARGS", ""),
                LocalArtifactRepository.settingsFiles(environment).stream()
                        .map(file -> file + " " + file.toFile().lastModified())
                        .toList());
        return FORMAT + " " + Edition.of(outside.toString()) + " " + files.digest() + " "
                + site.root().toUri();
    }
}
