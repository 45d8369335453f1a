package sheets.java.ask;

import static java.util.Comparator.reverseOrder;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.model.Refusal;
import sheets.core.model.Site;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Launch;
import sheets.java.build.BuildTool;
import sheets.java.build.JavacArgumentParser;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.MavenModuleReader;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Runs a project's Maven or Gradle to get the source sets of its builds, within one overall time limit. */
public final class BuildToolModelFetcher {
    /** The name of the placeholder source set for a build whose tool failed. Its {@code DOUBT} says why. */
    public static final String UNANSWERED = "?";

    private static final int OUTPUT_KEPT = 20_000;
    private static final Pattern CAUSE = Pattern.compile(
            "(?m)\\* What went wrong:\\R((?:.+\\R){1,3})|^\\[(?:FATAL|ERROR)] (?!\\[ERROR]|Some problems)(.+)");

    private final Site site;
    private final ProjectBuildFiles files;
    private final Duration limit;
    private final long start = System.nanoTime();
    private final BooleanSupplier cancelled;
    private final LocalArtifactRepository repository;
    private boolean downloadsSources;

    public BuildToolModelFetcher(Site site, ProjectBuildFiles files, Duration limit, BooleanSupplier cancelled) {
        if (!site.isTrusted()) {
            throw new Refusal(
                    site.root() + " is not trusted, so its build tool was not run. Run `sheets trust` first.");
        }
        this.site = site;
        this.files = files;
        this.limit = limit;
        this.cancelled = cancelled;
        repository = new LocalArtifactRepository(site.environment());
    }

    /** Makes the tool download the libraries' sources too, to where it keeps the libraries. */
    public BuildToolModelFetcher downloadingSources() {
        downloadsSources = true;
        return this;
    }

    /**
     * The source sets of the builds in these folders.
     *
     * @throws CancellationException when cancelled, but not on a timeout
     */
    public List<SourceSetBuildInfo> ask(List<String> folders) {
        List<SourceSetBuildInfo> sets = new ArrayList<>();
        for (String folder : folders) {
            BuildTool tool = files.toolIn(folder).orElseThrow();
            try {
                sets.addAll(ask(tool, folder));
            } catch (Refusal refusal) {
                sets.add(unanswered(tool, folder, refusal.getMessage()));
            } catch (IOException failure) {
                String why = "Cannot use " + site.cacheFolder("java") + ": " + EnglishPhrases.causeOf(failure);
                sets.add(unanswered(tool, folder, why));
            }
        }
        return sets;
    }

    private List<SourceSetBuildInfo> ask(BuildTool tool, String folder) throws IOException {
        Path scratch = Files.createTempDirectory(Site.createCacheFolder(site.cacheFolder("java")), "asking");
        try {
            Path answer = scratch.resolve("answer");
            Map<String, String> environment = new HashMap<>(site.environment());
            environment.put("SHEETS_ANSWER", answer.toString());
            environment.put("SHEETS_ROOT", site.root().toString());
            environment.put("SHEETS_SOURCES", String.valueOf(downloadsSources));
            List<String> command = new ArrayList<>(tool.launcher(site.root(), folder));
            command.addAll(tool == BuildTool.MAVEN ? forMaven(scratch) : forGradle(scratch));
            var output = new StringBuilder();
            OptionalInt status = Launch.of(site.root().resolve(folder), command)
                    .run(environment, false, () -> cancelled.getAsBoolean() || isLate(), piece -> {
                        output.append(piece).delete(0, Math.max(0, output.length() - OUTPUT_KEPT));
                    });
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            if (status.isEmpty()) {
                throw new Refusal("It timed out after " + EnglishPhrases.count(limit.toMinutes(), "minute"));
            }
            if (!Files.exists(answer) || (tool == BuildTool.GRADLE && status.getAsInt() != 0)) {
                throw new Refusal(causeIn(output.toString(), status.getAsInt()));
            }
            List<SourceSetBuildInfo> sets = SourceSetBuildInfo.read(Files.readAllLines(answer));
            if (tool == BuildTool.GRADLE) {
                nameTheSetsThatAreUsed(sets);
            }
            sets.forEach(set -> finish(set, tool, folder));
            return sets;
        } finally {
            try (Stream<Path> all = Files.walk(scratch)) {
                all.sorted(reverseOrder()).forEach(path -> path.toFile().delete());
            }
        }
    }

    /**
     * Replaces Gradle's source set ids by names. A Gradle project cannot see into another build, so it refers to a
     * source set as {@code PATH SET}, where the path is unique across all builds.
     */
    private static void nameTheSetsThatAreUsed(List<SourceSetBuildInfo> sets) {
        Map<String, SourceSetBuildInfo> byId = new HashMap<>();
        sets.forEach(set -> set.get(Fact.ID).forEach(id -> byId.put(id, set)));
        for (SourceSetBuildInfo set : sets) {
            for (Fact fact : List.of(Fact.SEES, Fact.RUNS_WITH)) {
                List<SourceSetBuildInfo> used = set.get(fact).stream()
                        .flatMap(id -> Stream.ofNullable(byId.get(id)))
                        .toList();
                set.clear(fact);
                used.forEach(other -> set.add(fact, other.name()));
                if (fact == Fact.RUNS_WITH) {
                    used.forEach(other ->
                            other.get(Fact.TASK).stream().limit(1).toList().forEach(task -> set.add(Fact.TASK, task)));
                }
            }
            set.clear(Fact.ID);
        }
    }

    private void finish(SourceSetBuildInfo set, BuildTool tool, String folder) {
        set.add(Fact.TOP, site.root().resolve(folder));
        if (tool == BuildTool.MAVEN) {
            MavenModuleReader.describe(
                    set.paths(Fact.POM).get(0), set.paths(Fact.MODULE).get(0), set, repository);
            set.clear(Fact.POM);
        } else {
            set.add(Fact.TOOL, tool);
            JavacArgumentParser.apply(set);
        }
        // Drop a processor path that holds only compiler plug-ins, such as Error Prone.
        if (set.paths(Fact.PROCESSOR).stream().noneMatch(repository::hasProcessor)) {
            set.clear(Fact.PROCESSOR);
        }
    }

    private static List<String> forMaven(Path scratch) throws IOException {
        Path extension = scratch.resolve("extension");
        copy("MavenExtension.class", extension.resolve("sheets/java/ask"));
        copy("components.xml", extension.resolve("META-INF/plexus"));
        return List.of("-B", "-q", "-Dstyle.color=never", "-Dmaven.ext.class.path=" + extension, "validate");
    }

    /** Uses no daemon, so no process is left running. Gradle's cache is kept out of the working tree. */
    private List<String> forGradle(Path scratch) throws IOException {
        return List.of(
                "--quiet",
                "--no-daemon",
                "--no-parallel",
                "--no-configure-on-demand",
                "--console=plain",
                "-Dorg.gradle.configuration-cache=false",
                "-Dorg.gradle.unsafe.configuration-cache=false",
                "-Dorg.gradle.isolated-projects=false",
                "-Dorg.gradle.unsafe.isolated-projects=false",
                "-Dorg.gradle.problems.report=false",
                "--project-cache-dir",
                site.cacheFolder("java").resolve("gradle").toString(),
                "--init-script",
                copy("ask.gradle", scratch).toString(),
                ":sheetsDescribeAll");
    }

    private static Path copy(String resource, Path folder) throws IOException {
        try (InputStream in = requireNonNull(BuildToolModelFetcher.class.getResourceAsStream(resource))) {
            return Files.write(Site.createCacheFolder(folder).resolve(resource), in.readAllBytes());
        }
    }

    private boolean isLate() {
        return System.nanoTime() - start >= limit.toNanos();
    }

    private static String causeIn(String output, int status) {
        String plain = output.replaceAll("\033\\[[0-9;]*m", "");
        var cause = CAUSE.matcher(plain);
        if (cause.find()) {
            String text = Objects.requireNonNullElse(cause.group(1), cause.group(2));
            return text.strip().replaceAll("\\s+", " ");
        }
        return plain.lines().filter(line -> !line.isBlank()).findFirst().orElse("It ended with status " + status);
    }

    private static SourceSetBuildInfo unanswered(BuildTool tool, String folder, String why) {
        return new SourceSetBuildInfo(SourceSetBuildInfo.name(folder, UNANSWERED))
                .add(Fact.TOOL, tool)
                .add(Fact.DOUBT, why);
    }
}
