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
import sheets.java.ask.Inquiry;
import sheets.java.build.BuildEncodings;
import sheets.java.build.BuildFiles;
import sheets.java.build.BuildReader;
import sheets.java.build.Compilation;
import sheets.java.build.Compilation.Fact;
import sheets.java.build.Jdk;
import sheets.java.build.LocalRepository;
import sheets.java.build.Tool;

/** Keeps an open project's {@link JavaProject} current, redoing only the steps whose inputs have changed. */
final class Modeller implements AutoCloseable {
    /** Increase this when the same build files would produce different facts. */
    private static final int FORMAT = 3;

    private static final int SECONDS_OF_SILENCE = 15;
    private static final Duration TIME_LIMIT = Duration.ofMinutes(5);
    /**
     * How long a failed query is cached. The network may be back by then, and retrying more often would slow queries.
     */
    private static final Duration UNTIL_RETRY = Duration.ofHours(1);

    private static final int LONGEST_CAUSE = 400;

    private final Site site;
    private final KeptAnswer read;
    private final KeptAnswer asked;
    private final DiskSurvey disk = new DiskSurvey();
    private @Nullable Latest latest;
    private volatile boolean closed;

    private record Latest(
            List<FileVersion> versions,
            String key,
            boolean trusted,
            List<Compilation> built,
            Arrangement arrangement,
            Map<String, DiskSurvey.Found> found,
            JavaProject project) {}

    Modeller(Site site) {
        this.site = site;
        read = new KeptAnswer(site.cacheFolder("java").resolve("build-as-read"));
        asked = new KeptAnswer(site.cacheFolder("java").resolve("build-as-answered"));
    }

    synchronized JavaProject model(Snapshot snapshot) {
        List<FileVersion> versions = snapshot.fileVersions();
        boolean trusted = site.isTrusted();
        Latest same = latest != null && latest.versions().equals(versions) ? latest : null;
        String key = same != null ? same.key() : keyOf(new BuildFiles(snapshot, versions));
        List<Compilation> asRead = asRead(snapshot, key);
        List<Compilation> answered =
                trusted ? answer(snapshot, keyOf(key, asRead), () -> false, site::tellOnce) : List.of();
        List<Compilation> built = merged(answered, asRead);
        List<JavaFile> files = same != null ? same.project().files() : List.copyOf(JavaFile.allIn(snapshot));
        if (same != null && (same.trusted() != trusted || !same.built().equals(built))) {
            same = null;
        }
        Arrangement arrangement = same != null ? same.arrangement() : new Arrangement(snapshot, versions, files, built);
        Map<String, DiskSurvey.Found> found = disk.survey(arrangement, site.root());
        if (same != null && same.found().equals(found)) {
            return same.project();
        }
        JavaProject project = new Assembly(site, trusted, arrangement, found).of(files);
        if (latest == null
                || !latest.key().equals(key)
                || !latest.project().sets().equals(project.sets())
                || !latest.built().equals(built)) {
            JdkRequest.of(project, site, trusted).save(site, new BuildFiles(snapshot, versions));
        }
        latest = new Latest(versions, key, trusted, built, arrangement, found, project);
        return project;
    }

    synchronized List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled) {
        asked.forget();
        List<String> trouble = new ArrayList<>();
        read.forget();
        String key = keyOf(new BuildFiles(snapshot, snapshot.fileVersions()));
        answer(snapshot, keyOf(key, asRead(snapshot, key)), cancelled, trouble::add);
        return trouble;
    }

    @Override
    public void close() {
        closed = true;
    }

    private List<Compilation> asRead(Snapshot snapshot, String key) {
        return read.get(
                key,
                () -> BuildReader.read(
                        new BuildFiles(snapshot, snapshot.fileVersions()), new LocalRepository(site.environment())));
    }

    private List<Compilation> answer(Snapshot snapshot, String key, BooleanSupplier cancelled, Consumer<String> tell) {
        Supplier<List<Compilation>> ask = () -> {
            BuildFiles files = new BuildFiles(snapshot, snapshot.fileVersions());
            List<String> folders = files.topFolders().stream()
                    .filter(folder -> !Arrangement.isData(folder))
                    .toList();
            // Tell the user only if the tool is slow, so that the wait does not look like a hang.
            CompletableFuture<Void> notice = CompletableFuture.runAsync(
                    () -> site.tell(
                            "Waiting for the build tool to say which libraries this project uses. It may be downloading them."),
                    CompletableFuture.delayedExecutor(SECONDS_OF_SILENCE, TimeUnit.SECONDS));
            List<Compilation> fresh;
            try {
                fresh = new Inquiry(site, files, TIME_LIMIT, () -> closed || cancelled.getAsBoolean()).ask(folders);
            } finally {
                notice.cancel(false);
            }
            BuildEncodings.remember(site, files, fresh);
            troubleIn(fresh).forEach(tell);
            return fresh;
        };
        List<Compilation> answer = asked.get(key, ask);
        // Retry only when the project is opened, so that the user does not wait in the middle of typing.
        if (latest == null && !troubleIn(answer).isEmpty() && asked.isOlderThan(UNTIL_RETRY)) {
            asked.forget();
            return asked.get(key, ask);
        }
        return answer;
    }

    /** The build tool's answer wins unless it found no library at all. Other source sets come from the build files. */
    private static List<Compilation> merged(List<Compilation> answered, List<Compilation> asRead) {
        Map<String, Compilation> all = new LinkedHashMap<>();
        answered.stream().filter(set -> !isUnanswered(set)).forEach(set -> all.put(set.name(), set));
        for (Compilation set : asRead) {
            all.merge(set.name(), set, (tools, own) -> {
                boolean useless = !tools.get(Fact.DOUBT).isEmpty()
                        && tools.get(Fact.LIBRARY).isEmpty();
                return useless && !own.get(Fact.LIBRARY).isEmpty() ? own : tools;
            });
        }
        return List.copyOf(all.values());
    }

    /** Reports only the first problem, since the rest are usually the same one in other modules. */
    private static List<String> troubleIn(List<Compilation> answered) {
        return answered.stream()
                .filter(set -> !set.get(Fact.DOUBT).isEmpty())
                .limit(1)
                .map(set -> {
                    String cause = set.get(Fact.DOUBT)
                            .get(0)
                            .replaceFirst("[.\\s]+$", "")
                            .replaceAll("\\s+", " ");
                    return Tool.valueOf(set.get(Fact.TOOL).get(0)).title()
                            + (isUnanswered(set)
                                    ? " did not say how the project is built: "
                                    : " did not find all that " + set.name() + " needs: ")
                            + (cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "…" : cause + ".")
                            + " Sheets uses what it knows, and hides errors about missing libraries. `sheets trust` asks again.";
                })
                .toList();
    }

    private static boolean isUnanswered(Compilation set) {
        return set.shortName().equals(Inquiry.UNANSWERED);
    }

    /** The JDK and the user's settings decide which profiles, toolchains and downloaded libraries a build has. */
    private String keyOf(BuildFiles files) {
        Map<String, String> environment = site.environment();
        List<Object> outside = List.of(
                Jdk.ofEnvironment(environment).toString(),
                environment.getOrDefault("JAVA_HOME", ""),
                environment.getOrDefault("MAVEN_ARGS", ""),
                LocalRepository.settingsFiles(environment).stream()
                        .map(file -> file + " " + file.toFile().lastModified())
                        .toList());
        return FORMAT + " " + Edition.of(outside.toString()) + " " + files.digest() + " "
                + site.root().toUri();
    }

    /** Adding or deleting a file can activate a profile, and then the tool must be queried again. */
    private static String keyOf(String ofTheFiles, List<Compilation> asRead) {
        return ofTheFiles + " "
                + asRead.stream().map(set -> set.get(Fact.PROFILE)).toList().hashCode();
    }
}
