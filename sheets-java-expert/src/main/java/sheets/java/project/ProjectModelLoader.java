package sheets.java.project;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Edition;
import sheets.core.model.FileVersion;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.java.ask.BuildToolModelFetcher;
import sheets.java.build.BuildEncodingResolver;
import sheets.java.build.BuildFileReader;
import sheets.java.build.BuildTool;
import sheets.java.build.InstalledJdk;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JarAndGeneratedSourceFinder.Found;

/** Keeps an open project's {@link JavaSourceSetModel} current, redoing only the steps whose inputs have changed. */
final class ProjectModelLoader implements AutoCloseable {
    /** Increase this when the same build files would produce different facts. */
    private static final int FORMAT = 3;

    private static final int SECONDS_OF_SILENCE = 15;
    private static final Duration TIME_LIMIT = Duration.ofMinutes(5);
    /** How long a failed query is cached. The network may be back by then, and each retry slows a query. */
    private static final Duration UNTIL_RETRY = Duration.ofHours(1);

    private static final int LONGEST_CAUSE = 400;

    private final Site site;
    private final BuildInfoCache read;
    private final BuildInfoCache asked;
    private final JarAndGeneratedSourceFinder disk = new JarAndGeneratedSourceFinder();
    private @Nullable Latest latest;
    private volatile boolean closed;

    private record Latest(
            List<FileVersion> versions,
            String key,
            boolean trusted,
            List<SourceSetBuildInfo> built,
            SourceSetAssignment assignment,
            Map<String, Found> found,
            JavaSourceSetModel project) {}

    ProjectModelLoader(Site site) {
        this.site = site;
        read = new BuildInfoCache(site.cacheFolder("java").resolve("build-as-read"));
        asked = new BuildInfoCache(site.cacheFolder("java").resolve("build-as-answered"));
    }

    synchronized JavaSourceSetModel model(Snapshot snapshot) {
        List<FileVersion> versions = snapshot.fileVersions();
        boolean trusted = site.isTrusted();
        Latest same = latest != null && latest.versions().equals(versions) ? latest : null;
        String key = same != null ? same.key() : keyOf(new ProjectBuildFiles(snapshot, versions));
        List<SourceSetBuildInfo> asRead = asRead(snapshot, key);
        List<SourceSetBuildInfo> answered =
                trusted ? answer(snapshot, keyOf(key, asRead), () -> false, site::tellOnce) : List.of();
        List<SourceSetBuildInfo> built = merged(answered, asRead);
        List<JavaFileInfo> files = same != null ? same.project().files() : List.copyOf(JavaFileInfo.allIn(snapshot));
        if (same != null && (same.trusted() != trusted || !same.built().equals(built))) {
            same = null;
        }
        SourceSetAssignment assignment =
                same != null ? same.assignment() : new SourceSetAssignment(snapshot, versions, files, built);
        Map<String, Found> found = disk.find(assignment, site.root());
        if (same != null && same.found().equals(found)) {
            return same.project();
        }
        JavaSourceSetModel project = new SourceSetBuilder(site, trusted, assignment, found).of(files);
        if (latest == null
                || !latest.key().equals(key)
                || !latest.project().sets().equals(project.sets())
                || !latest.built().equals(built)) {
            ProjectJdkRequirement.of(project, site, trusted).save(site, new ProjectBuildFiles(snapshot, versions));
        }
        latest = new Latest(versions, key, trusted, built, assignment, found, project);
        return project;
    }

    synchronized List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled) {
        asked.forget();
        List<String> trouble = new ArrayList<>();
        read.forget();
        String key = keyOf(filesOf(snapshot));
        answer(snapshot, keyOf(key, asRead(snapshot, key)), cancelled, trouble::add);
        return trouble;
    }

    @Override
    public void close() {
        closed = true;
    }

    private List<SourceSetBuildInfo> asRead(Snapshot snapshot, String key) {
        return read.get(
                key, () -> BuildFileReader.read(filesOf(snapshot), new LocalArtifactRepository(site.environment())));
    }

    private List<SourceSetBuildInfo> answer(
            Snapshot snapshot, String key, BooleanSupplier cancelled, Consumer<String> tell) {
        Supplier<List<SourceSetBuildInfo>> ask = () -> {
            ProjectBuildFiles files = filesOf(snapshot);
            List<String> folders = files.topFolders().stream()
                    .filter(folder -> !SourceSetAssignment.isData(folder))
                    .toList();
            // Tell the user only if the tool is slow, so that the wait does not look like a hang.
            CompletableFuture<Void> notice = CompletableFuture.runAsync(
                    () -> site.tell(
                            "Waiting for the build tool to say which libraries this project uses. It may be downloading them."),
                    CompletableFuture.delayedExecutor(SECONDS_OF_SILENCE, TimeUnit.SECONDS));
            List<SourceSetBuildInfo> fresh;
            try {
                fresh = new BuildToolModelFetcher(site, files, TIME_LIMIT, () -> closed || cancelled.getAsBoolean())
                        .ask(folders);
            } finally {
                notice.cancel(false);
            }
            BuildEncodingResolver.remember(site, files, fresh);
            troubleIn(fresh).forEach(tell);
            return fresh;
        };
        List<SourceSetBuildInfo> answer = asked.get(key, ask);
        // Retry only when the project is opened, so that the user does not wait in the middle of typing.
        if (latest == null && !troubleIn(answer).isEmpty() && asked.isOlderThan(UNTIL_RETRY)) {
            asked.forget();
            return asked.get(key, ask);
        }
        return answer;
    }

    /** The build tool's answer wins unless it found no library at all. Other source sets come from the build files. */
    private static List<SourceSetBuildInfo> merged(List<SourceSetBuildInfo> answered, List<SourceSetBuildInfo> asRead) {
        Map<String, SourceSetBuildInfo> all = new LinkedHashMap<>();
        answered.stream().filter(set -> !isUnanswered(set)).forEach(set -> all.put(set.name(), set));
        for (SourceSetBuildInfo set : asRead) {
            all.merge(set.name(), set, (tools, own) -> {
                boolean useless = tools.has(Fact.DOUBT) && !tools.has(Fact.LIBRARY);
                return useless && own.has(Fact.LIBRARY) ? own : tools;
            });
        }
        return List.copyOf(all.values());
    }

    /** Reports only the first problem, since the rest are usually the same one in other modules. */
    private static List<String> troubleIn(List<SourceSetBuildInfo> answered) {
        return answered.stream()
                .filter(set -> set.has(Fact.DOUBT))
                .limit(1)
                .map(set -> {
                    String doubt = set.get(Fact.DOUBT).get(0);
                    String cause = doubt.replaceFirst("[.\\s]+$", "").replaceAll("\\s+", " ");
                    return BuildTool.valueOf(set.get(Fact.TOOL).get(0)).title()
                            + (isUnanswered(set)
                                    ? " did not say how the project is built: "
                                    : " did not find all that " + set.name() + " needs: ")
                            + (cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "…" : cause + ".")
                            + " Sheets uses what it knows, and hides errors about missing libraries. `sheets trust` asks again.";
                })
                .toList();
    }

    private static ProjectBuildFiles filesOf(Snapshot snapshot) {
        return new ProjectBuildFiles(snapshot, snapshot.fileVersions());
    }

    private static boolean isUnanswered(SourceSetBuildInfo set) {
        return set.shortName().equals(BuildToolModelFetcher.UNANSWERED);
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

    /** Adding or deleting a file can activate a profile, and then the tool must be queried again. */
    private static String keyOf(String ofTheFiles, List<SourceSetBuildInfo> asRead) {
        return ofTheFiles + " "
                + asRead.stream().map(set -> set.get(Fact.PROFILE)).toList().hashCode();
    }
}
