package sheets.java.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Refusal;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Launch;
import sheets.core.tool.RunConfiguration;
import sheets.java.build.BuildJdkLocator;
import sheets.java.build.BuildTool;
import sheets.java.build.InstalledJdk;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.JavaSourceSetModel;
import sheets.java.run.TestClassSelector.TestClass;

/** Builds the Maven and Gradle command lines that compile, test, run and format. */
public final class BuildToolCommandLines {
    /** For each formatter, the text that identifies it in a build file, and the goal or task that runs it. */
    private static final List<Formatter> FORMATTERS = List.of(
            new Formatter(BuildTool.MAVEN, "spotless-maven-plugin", "spotless:apply"),
            new Formatter(BuildTool.MAVEN, "fmt-maven-plugin", "fmt:format"),
            new Formatter(BuildTool.MAVEN, "spring-javaformat-maven-plugin", "spring-javaformat:apply"),
            new Formatter(BuildTool.MAVEN, ">formatter-maven-plugin", "formatter:format"),
            new Formatter(BuildTool.GRADLE, "spotless", "spotlessApply"),
            new Formatter(BuildTool.GRADLE, "io.spring.javaformat", "format"));

    private static final String REPORT_SCRIPT = "report-tests.gradle";
    private static final Pattern QUIET = Pattern.compile("(?<!\\S)(?:-q|--quiet)(?!\\S)");

    private record Formatter(BuildTool tool, String mention, String goal) {}

    private final Snapshot snapshot;
    private final Path root;
    private final ProjectBuildFiles files;

    public BuildToolCommandLines(Snapshot snapshot) {
        this.snapshot = snapshot;
        root = snapshot.site().root();
        files = new ProjectBuildFiles(snapshot, snapshot.fileVersions());
    }

    /** @param path picks the build, where there are several */
    Optional<Launch> build(String path) {
        return buildAt(path)
                .map(folder -> launch(folder, toolIn(folder) == BuildTool.MAVEN ? "test-compile" : "testClasses"))
                .or(() -> new JavacCommandLines(snapshot).compileAll());
    }

    /** For each build, the command that makes the classes and resources of these sets, and of those that they need. */
    public List<Launch> compile(List<SourceSetBuildInfo> sets) {
        Map<String, List<SourceSetBuildInfo>> byBuild = sets.stream().collect(Collectors.groupingBy(this::folderOf));
        List<Launch> launches = new ArrayList<>();
        byBuild.forEach((folder, own) -> {
            Stream<String> goals = toolIn(folder) == BuildTool.MAVEN
                    ? Stream.concat(onlyModulesOf(own).stream(), Stream.of("process-test-classes"))
                    : own.stream()
                            .flatMap(set ->
                                    set.has(Fact.TASK) ? set.get(Fact.TASK).stream() : Stream.of(classesTask(set)))
                            .distinct();
            launches.add(launch(folder, Stream.concat(Stream.of("-q"), goals).toArray(String[]::new)));
        });
        return launches;
    }

    /**
     * The command that runs tests of one set, even if the tool thinks that they are up to date.
     *
     * @param methods by class, the methods to run, or none for the whole class. Empty for all the set's tests.
     */
    public Launch test(SourceSetBuildInfo set, Map<String, Set<String>> methods) {
        String folder = folderOf(set);
        boolean isMaven = toolIn(folder) == BuildTool.MAVEN;
        List<String> arguments = new ArrayList<>();
        if (isMaven) {
            // The modules that it needs are built, and their tests match no pattern.
            arguments.addAll(onlyModulesOf(List.of(set)));
            arguments.addAll(List.of(
                    "test",
                    "-Dmaven.test.failure.ignore",
                    "-Dsurefire.failIfNoSpecifiedTests=false",
                    "-DfailIfNoTests=false"));
            methods.entrySet().stream()
                    .map(it -> it.getKey()
                            + (it.getValue().isEmpty()
                                    ? "," + it.getKey() + "$*"
                                    : it.getValue().stream()
                                            .flatMap(name -> namesOfRuns(name).stream())
                                            .collect(Collectors.joining("+", "#", ""))))
                    .reduce((all, next) -> all + "," + next)
                    .ifPresent(patterns -> arguments.add("-Dtest=" + patterns));
        } else {
            String name = set.get(Fact.TEST_TASK).stream().findFirst().orElse(set.shortName());
            arguments.addAll(List.of(
                    "--no-build-cache",
                    task(set, "clean" + Character.toUpperCase(name.charAt(0)) + name.substring(1)),
                    task(set, name)));
            methods.forEach((type, names) -> (names.isEmpty()
                            ? Stream.of(type)
                            : names.stream().flatMap(it -> namesOfRuns(type + "." + it).stream()))
                    .forEach(pattern -> arguments.addAll(List.of("--tests", pattern))));
        }
        return tests(folder, arguments);
    }

    Optional<Launch> allTests() {
        return buildAt("").map(folder -> tests(folder, List.of("test")));
    }

    Optional<Launch> format(String path) {
        return buildAt(path)
                .flatMap(folder -> FORMATTERS.stream()
                        .filter(formatter ->
                                formatter.tool() == toolIn(folder) && mentions(folder, formatter.mention()))
                        .findFirst()
                        .map(formatter -> launch(folder, formatter.goal())));
    }

    private boolean mentions(String folder, String text) {
        return files.paths().stream()
                .anyMatch(file -> file.startsWith(folder) && files.text(file).contains(text));
    }

    Optional<Launch> test(RunOrTestTarget subject) {
        var project = JavaSourceSetModel.of(snapshot);
        Map<SourceSetBuildInfo, List<String>> classes = new LinkedHashMap<>();
        List<TestClass> selected = new TestClassSelector(snapshot).classesFor(subject);
        for (TestClass each : selected) {
            SourceSetBuildInfo set = buildInfoOf(project, each.runIn());
            if (set.has(Fact.TOOL)) {
                classes.computeIfAbsent(set, any -> new ArrayList<>()).add(each.name());
            }
        }
        return classes.keySet().stream().findFirst().map(first -> {
            // One command runs one build. Subclasses in an unrelated build are left out.
            String folder = folderOf(first);
            classes.keySet().removeIf(set -> !folderOf(set).equals(folder));
            Optional<String> method = subject.testMethod();
            return toolIn(folder) == BuildTool.MAVEN
                    ? tests(folder, forSurefire(classes, method.filter(any -> canSelectMethods(first, selected))))
                    : tests(folder, forGradle(classes, method));
        });
    }

    /** Before 2.19, Surefire cannot select a method of a class that has a runner of its own, so the whole class runs. */
    private boolean canSelectMethods(SourceSetBuildInfo set, List<TestClass> classes) {
        return set.get(Fact.SUREFIRE).stream().noneMatch(version -> version.matches("2\\.(\\d|1[0-8])(\\..*)?"))
                || classes.stream()
                        .noneMatch(it -> snapshot.get(it.runIn().id()).text().contains("RunWith"));
    }

    private List<String> forSurefire(Map<SourceSetBuildInfo, List<String>> classes, Optional<String> method) {
        // Without the pattern with a dollar sign, Surefire leaves out a class's nested tests.
        String patterns = classes.values().stream()
                .flatMap(List::stream)
                .distinct()
                .map(name -> name
                        + method.map(own -> "#" + String.join("+", namesOfRuns(own)))
                                .orElse("," + name + "$*"))
                .collect(Collectors.joining(","));
        List<String> arguments = new ArrayList<>(onlyModulesOf(classes.keySet()));
        // The modules that they depend on have no such test. LoggedFailureDetector fails the run if no test ran.
        arguments.addAll(List.of(
                "test", "-Dtest=" + patterns, "-Dsurefire.failIfNoSpecifiedTests=false", "-DfailIfNoTests=false"));
        return arguments;
    }

    private static List<String> forGradle(Map<SourceSetBuildInfo, List<String>> classes, Optional<String> method) {
        List<String> arguments = new ArrayList<>();
        classes.forEach((set, names) -> {
            // By convention, a suite's task is named as its source set is.
            String byConvention = set.shortName().equals("main") ? "test" : set.shortName();
            arguments.add(task(set, set.get(Fact.TEST_TASK).stream().findFirst().orElse(byConvention)));
            for (String name : names) {
                method.map(own -> namesOfRuns(name + "." + own))
                        .orElse(List.of(name))
                        .forEach(pattern -> arguments.addAll(List.of("--tests", pattern)));
            }
        });
        return arguments;
    }

    /** JUnit 4 names the runs of a parameterized method {@code adds[0]}, or with JUnitParams {@code adds(1, 2) [0]}. */
    private static List<String> namesOfRuns(String method) {
        return List.of(method, method + "[*", method + "(*");
    }

    /** A test run that always prints the number of tests, whatever the build's logging settings are. */
    private Launch tests(String folder, List<String> arguments) {
        List<String> all = new ArrayList<>(arguments);
        if (toolIn(folder) == BuildTool.GRADLE) {
            all.addAll(List.of("--init-script", reportScript().toString()));
        } else if (isMavenQuiet(folder)) {
            all.add("-Dorg.slf4j.simpleLogger.log.org.apache.maven.plugin.surefire=info");
            all.add("-Dmaven.logger.log.org.apache.maven.plugin.surefire=info");
        }
        return launch(folder, all.toArray(String[]::new));
    }

    private boolean isMavenQuiet(String folder) {
        String arguments = files.text(folder + ".mvn/maven.config") + " "
                + snapshot.site().environment().getOrDefault("MAVEN_ARGS", "");
        return QUIET.matcher(arguments).find();
    }

    private Path reportScript() {
        Path folder = snapshot.site().cacheFolder("java");
        try (InputStream script = requireNonNull(BuildToolCommandLines.class.getResourceAsStream(REPORT_SCRIPT))) {
            return Files.write(Site.createCacheFolder(folder).resolve(REPORT_SCRIPT), script.readAllBytes());
        } catch (IOException failure) {
            throw JavacCommandLines.cannotWrite(folder, failure);
        }
    }

    /** The build tool only compiles. The program runs in a separate JVM, so that it has its own input and output. */
    Launch run(JavaFileInfo file, RunConfiguration program) {
        var project = JavaSourceSetModel.of(snapshot);
        SourceSetBuildInfo set = buildInfoOf(project, file);
        var plain = new JavacCommandLines(snapshot);
        if (!set.has(Fact.TOOL)) {
            return plain.run(project.setOf(file), program);
        }
        boolean asked = set.has(Fact.TOP);
        List<SourceSetBuildInfo> sets = Stream.concat(
                        Stream.of(set),
                        set.get(asked ? Fact.RUNS_WITH : Fact.SEES).stream()
                                .flatMap(name -> project.buildInfo(name).stream()))
                .distinct()
                .toList();
        Stream<String> tasks =
                asked ? set.get(Fact.TASK).stream() : sets.stream().map(BuildToolCommandLines::classesTask);
        List<String> arguments = new ArrayList<>();
        if (set.has(Fact.PROJECT)) {
            arguments.add("--quiet");
            tasks.distinct().forEach(arguments::add);
        } else {
            arguments.addAll(onlyModulesOf(List.of(set)));
            arguments.addAll(List.of("-q", set.shortName().equals("main") ? "compile" : "test-compile"));
        }
        Launch compile = launch(folderOf(set), arguments.toArray(String[]::new));
        InstalledJdk jdk = new BuildJdkLocator(snapshot.site(), true).of(set).orElseGet(InstalledJdk::running);
        List<Path> classPath = new ArrayList<>();
        sets.forEach(each -> classPath.addAll(each.paths(Fact.OUTPUT)));
        classPath.addAll(set.paths(asked ? Fact.RUNTIME : Fact.LIBRARY));
        List<String> java = plain.java(jdk, project.setOf(file), classPath, program);
        return new Launch(compile.folder(), List.of(compile.steps().get(0), java));
    }

    /** Maven's arguments for building only these sets' modules, and what they depend on. */
    private List<String> onlyModulesOf(Collection<SourceSetBuildInfo> sets) {
        // The leading dot makes Maven treat the value as a folder, whatever characters it contains.
        String modules = sets.stream()
                .filter(set -> set.has(Fact.TOP))
                .map(set -> root.resolve(folderOf(set))
                        .relativize(set.paths(Fact.MODULE).get(0)))
                .map(module -> module.toString().isEmpty() ? "." : "./" + module)
                .distinct()
                .collect(Collectors.joining(","));
        return modules.isEmpty() ? List.of() : List.of("-pl", modules, "-am");
    }

    private static String classesTask(SourceSetBuildInfo set) {
        return task(set, set.shortName().equals("main") ? "classes" : set.shortName() + "Classes");
    }

    private static String task(SourceSetBuildInfo set, String name) {
        return set.get(Fact.PROJECT).get(0).replaceFirst(":$", "") + ":" + name;
    }

    /** Where to start the tool for a set: where it was asked, or else at the nearest build file. */
    private String folderOf(SourceSetBuildInfo set) {
        Path folder = set.paths(set.has(Fact.TOP) ? Fact.TOP : Fact.MODULE).get(0);
        return ProjectBuildFiles.upFrom(ProjectBuildFiles.folderIn(root, folder).orElse("")).stream()
                .filter(above -> files.toolIn(above).isPresent())
                .findFirst()
                .orElseThrow();
    }

    private Optional<String> buildAt(String path) {
        List<String> all = files.topFolders();
        Optional<String> around = all.stream().filter(path::startsWith).findFirst();
        if (around.isEmpty() && all.size() > 1) {
            throw new Refusal(
                    "This project has several builds. Choose code in one of them, with the caret or with --at:"
                            + EnglishPhrases.listing(all, 10));
        }
        return around.or(() -> all.stream().findFirst());
    }

    private Launch launch(String folder, String... arguments) {
        BuildTool tool = toolIn(folder);
        List<String> command = new ArrayList<>(tool.launcher(root, folder));
        command.addAll(tool == BuildTool.MAVEN ? List.of("-B", "-Dstyle.color=never") : List.of("--console=plain"));
        command.addAll(List.of(arguments));
        return Launch.of(root.resolve(folder), command);
    }

    private BuildTool toolIn(String folder) {
        return files.toolIn(folder).orElseThrow();
    }

    private static SourceSetBuildInfo buildInfoOf(JavaSourceSetModel project, JavaFileInfo file) {
        return project.buildInfo(project.setOf(file).name()).orElseThrow();
    }
}
