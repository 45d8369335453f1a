package sheets.java.testing;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Edition;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.tool.Launch;
import sheets.core.tool.TestRequest;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.build.BuildJdkLocator;
import sheets.java.build.InstalledJdk;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.SourceSet;
import sheets.java.run.JavacCommandLines;
import sheets.java.testing.classes.ClassCache;
import sheets.java.testing.classes.ClassInstrumenter;

/** Starts a JVM as the build tool would for one source set, with the agent, and passes on its events. */
final class TestJvm {
    private static final String AGENT_PACKAGE = "sheets/java/agent/";
    private static final List<String> AGENT_CLASSES = List.of(
            "CallRecorder",
            "ClassSwapper",
            "EventLog",
            "Junit4Filter",
            "Junit4Runner",
            "PlatformRunner",
            "Probes",
            "TestMain",
            "TestReporter",
            "TestSelection",
            "ValueFormatter");
    private static final Pattern PLATFORM = Pattern.compile("junit-platform-(?:engine|console-standalone)-(.+)\\.jar");

    private final Snapshot snapshot;
    private final SourceSetBuildInfo set;
    private final ClassCache cache;
    private final Path folder;
    private final InstalledJdk jdk;
    private final List<Path> libraries = new ArrayList<>();
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, String> environment;

    /**
     * How one JVM runs.
     *
     * @param sort empty to load the classes as they are
     * @param mostCalls how many calls to record, with {@code CALLS}; otherwise 0
     * @param options further options of the JVM
     */
    record Mode(Optional<ClassInstrumenter> sort, int mostCalls, List<String> options, BooleanSupplier stopped) {}

    TestJvm(
            JavaProgramSnapshot program,
            SourceSetBuildInfo set,
            ClassCache cache,
            Map<String, String> usersEnvironment) {
        this.set = set;
        this.cache = cache;
        snapshot = program.snapshot();
        folder = cache.folder();
        jdk = new BuildJdkLocator(snapshot.site(), true).of(set).orElseGet(InstalledJdk::running);
        environment = new HashMap<>(usersEnvironment);
        set.get(Fact.TEST_VARIABLE)
                .forEach(pair ->
                        environment.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1)));
        Optional<SourceSet> sources = program.project().sets().stream()
                .filter(it -> it.name().equals(set.name()))
                .findFirst();
        libraries.addAll(
                set.has(Fact.TOP)
                        ? set.paths(Fact.RUNTIME)
                        : sources.map(SourceSet::classPath).orElse(List.of()));
        libraries.addAll(set.paths(Fact.TEST_CLASS_PATH));
        if (!set.has(Fact.TEST_FOLDER)) {
            arguments.add("-ea");
            sources.stream()
                    .flatMap(it -> it.options().stream())
                    .filter(it -> it.matches("--(enable-preview|add-.*)"))
                    .forEach(arguments::add);
        }
        arguments.addAll(set.get(Fact.TEST_ARGUMENT));
        if (!set.has(Fact.TOOL) && !hasLibrary("junit-platform-(launcher|console-standalone)-.*")) {
            libraries.stream()
                    .map(jar -> PLATFORM.matcher(String.valueOf(jar.getFileName())))
                    .filter(Matcher::matches)
                    .findFirst()
                    .flatMap(engine -> new LocalArtifactRepository(usersEnvironment)
                            .findJar("org.junit.platform:junit-platform-launcher", engine.group(1)))
                    .ifPresent(libraries::add);
        }
    }

    boolean usesPlatform() {
        return !set.get(Fact.TEST_MODE).contains("JUNIT4") && hasLibrary(PLATFORM.pattern());
    }

    /** Why this JVM cannot run the set's tests as the build would. */
    Optional<String> obstacle() {
        if (set.has(Fact.TEST_OBSTACLE)) {
            return Optional.of(set.get(Fact.TEST_OBSTACLE).get(0));
        } else if (set.has(Fact.TOOL) && (!set.has(Fact.TEST_FOLDER) || set.has(Fact.DOUBT))) {
            return Optional.of("it did not say all that they need");
        } else if (usesPlatform()) {
            return hasLibrary("junit-platform-(launcher|console-standalone)-.*")
                    ? Optional.empty()
                    : Optional.of("junit-platform-launcher is not among the libraries");
        } else if (hasLibrary("testng-.*")) {
            return Optional.of("they use TestNG");
        } else if (set.has(Fact.TEST_TAG) || set.has(Fact.TEST_EXCLUDED_TAG)) {
            return Optional.of("they are selected by JUnit categories");
        }
        return hasLibrary("junit(-dep)?(-4\\..*)?\\.jar")
                ? Optional.empty()
                : Optional.of("JUnit 4 or later is not among the libraries");
    }

    /** Changes with the JDK, the options and the libraries. */
    long fingerprint() {
        List<String> stamps = libraries.stream()
                .map(Path::toFile)
                .filter(File::isFile)
                .map(jar -> jar + " " + jar.length() + " " + jar.lastModified())
                .toList();
        return Edition.of(List.of(
                                jdk,
                                arguments,
                                stamps,
                                set.get(Fact.TEST_VARIABLE),
                                set.get(Fact.TEST_TAG),
                                set.get(Fact.TEST_EXCLUDED_TAG))
                        .toString())
                .hash();
    }

    /** The arguments that make the JVM run a selection of tests. */
    List<String> testMain(Map<String, Set<String>> selection, TestRequest request) throws IOException {
        List<String> lines =
                new ArrayList<>(List.of("TIME_LIMIT " + request.timeLimit().toSeconds()));
        lines.addAll(usesPlatform() ? List.of("PLATFORM") : List.of());
        lines.addAll(request.isDryRun() ? List.of("DRY_RUN") : List.of());
        set.get(Fact.TEST_TAG).forEach(tag -> lines.add("TAG " + tag));
        set.get(Fact.TEST_EXCLUDED_TAG).forEach(tag -> lines.add("EXCLUDED_TAG " + tag));
        selection.forEach((type, filters) -> {
            lines.add("CLASS " + type);
            filters.forEach(filter -> lines.add("ONLY " + filter));
        });
        return List.of(
                AGENT_PACKAGE.replace('/', '.') + "TestMain",
                Files.write(folder.resolve("selection"), lines).toString());
    }

    /** Where the agent writes the calls of a recording. */
    Path callsFile() {
        return folder.resolve("events.calls");
    }

    /**
     * Runs the JVM until it ends, the snapshot is abandoned, or {@code events} returns false.
     *
     * @return its exit status, or empty if it was stopped
     */
    OptionalInt run(List<String> main, Mode mode, Consumer<String> output, Predicate<List<String>> events)
            throws IOException {
        Path eventFile = Files.write(Site.createCacheFolder(folder).resolve("events"), new byte[0]);
        Files.deleteIfExists(callsFile());
        Path copies =
                mode.sort().isPresent() ? cache.instrument(set, mode.sort().get()) : folder.resolve("no-copies");
        Path settings = Files.write(
                folder.resolve("agent-settings"),
                Stream.of(cache.originals(), copies, cache.probeCount(), eventFile, mode.mostCalls())
                        .map(Object::toString)
                        .toList());
        Path workingFolder = set.paths(Fact.TEST_FOLDER).stream()
                .findFirst()
                .orElse(snapshot.site().root());
        Stream<Path> classPath = Stream.concat(
                cache.runtimeOf(set).stream().flatMap(it -> it.classPath().stream()),
                libraries.stream().map(cache::inCache));
        // An agent's path ends at the first equals sign. The relative path has none, unless a module's folder does.
        Path jar = agentJar();
        List<String> all = new ArrayList<>(List.of(
                "-javaagent:" + (jar.toString().contains("=") ? workingFolder.relativize(jar) : jar) + "=" + settings));
        all.addAll(arguments);
        all.addAll(mode.options());
        all.addAll(List.of("-cp", classPath.map(Path::toString).collect(Collectors.joining(File.pathSeparator))));
        all.addAll(main);
        Launch launch = Launch.of(
                Files.createDirectories(workingFolder), new JavacCommandLines(snapshot).command(jdk, "java", all));
        try (var tail = new EventTail(eventFile, events)) {
            OptionalInt status = launch.run(
                    environment,
                    false,
                    () -> !tail.readMore()
                            || snapshot.isAbandoned()
                            || mode.stopped().getAsBoolean(),
                    output);
            tail.readMore();
            return status;
        }
    }

    private boolean hasLibrary(String name) {
        return libraries.stream()
                .anyMatch(jar -> String.valueOf(jar.getFileName()).matches(name));
    }

    private Path agentJar() throws IOException {
        var manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", AGENT_PACKAGE.replace('/', '.') + "ClassSwapper");
        Path file = folder.resolve("agent.jar");
        try (var jar = new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(file)), manifest)) {
            jar.setLevel(0);
            for (String name : AGENT_CLASSES) {
                jar.putNextEntry(new JarEntry(AGENT_PACKAGE + name + ".class"));
                try (InputStream in =
                        requireNonNull(TestJvm.class.getResourceAsStream("/" + AGENT_PACKAGE + name + ".class"))) {
                    in.transferTo(jar);
                }
            }
        }
        return file;
    }
}
