package sheets.java.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.English;
import sheets.core.tool.Launch;
import sheets.java.build.BuildFiles;
import sheets.java.build.Compilation;
import sheets.java.build.Compilation.Fact;
import sheets.java.build.Tool;
import sheets.java.project.JavaFile;
import sheets.java.project.JavaProject;

/** The command lines of Maven and Gradle. */
final class Launches {
    /** What a build file mentions, and the goal or task that this gives it. */
    private static final List<Formatter> FORMATTERS = List.of(
            new Formatter(Tool.MAVEN, "spotless-maven-plugin", "spotless:apply"),
            new Formatter(Tool.MAVEN, "fmt-maven-plugin", "fmt:format"),
            new Formatter(Tool.MAVEN, "spring-javaformat-maven-plugin", "spring-javaformat:apply"),
            new Formatter(Tool.MAVEN, ">formatter-maven-plugin", "formatter:format"),
            new Formatter(Tool.GRADLE, "spotless", "spotlessApply"),
            new Formatter(Tool.GRADLE, "io.spring.javaformat", "format"));

    private record Formatter(Tool tool, String mention, String goal) {}

    private final Snapshot snapshot;
    private final Path root;
    private final BuildFiles files;

    Launches(Snapshot snapshot) {
        this.snapshot = snapshot;
        root = snapshot.site().root();
        files = new BuildFiles(snapshot, snapshot.fileVersions());
    }

    /** @param path picks the build, where there are several */
    Optional<Launch> build(String path) {
        return buildAt(path)
                .map(folder -> launch(folder, toolIn(folder) == Tool.MAVEN ? "test-compile" : "testClasses"))
                .or(() -> new PlainBuild(snapshot).compileAll());
    }

    Optional<Launch> allTests() {
        return buildAt("").map(folder -> launch(folder, "test"));
    }

    Optional<Launch> format(String path) {
        return buildAt(path)
                .flatMap(folder -> FORMATTERS.stream()
                        .filter(formatter -> formatter.tool() == toolIn(folder)
                                && files.paths().stream()
                                        .anyMatch(file -> file.startsWith(folder)
                                                && files.text(file).contains(formatter.mention())))
                        .findFirst()
                        .map(formatter -> launch(folder, formatter.goal())));
    }

    Optional<Launch> test(Subject subject) {
        String name = subject.testClass()
                .orElseThrow(() ->
                        new Refusal(subject.fragment().address() + " is in no test. Choose a test or its class."));
        Compilation set = compilationOf(JavaProject.of(snapshot), subject.file());
        if (set.get(Fact.TOOL).isEmpty()) {
            return Optional.empty();
        }
        if (!set.get(Fact.PROJECT).isEmpty()) {
            // By convention, a suite's task is named as its source set is.
            String task = task(set, set.shortName().equals("main") ? "test" : set.shortName());
            return Optional.of(launch(
                    folderOf(set),
                    task,
                    "--tests",
                    name + subject.testMethod().map("."::concat).orElse("")));
        }
        // Without the second pattern, Surefire leaves out a class's nested tests.
        String tests = subject.testMethod().map(method -> name + "#" + method).orElse(name + "," + name + "$*");
        return Optional.of(maven(
                set, "test", "-Dtest=" + tests, "-Dsurefire.failIfNoSpecifiedTests=false", "-DfailIfNoTests=false"));
    }

    /** The tool compiles, and the JVM is started apart from it, so that the program has its own input and output. */
    Launch run(JavaFile file, String mainClass) {
        JavaProject project = JavaProject.of(snapshot);
        Compilation set = compilationOf(project, file);
        PlainBuild plain = new PlainBuild(snapshot);
        if (set.get(Fact.TOOL).isEmpty()) {
            return plain.run(project.setOf(file), mainClass);
        }
        boolean asked = !set.get(Fact.TOP).isEmpty();
        List<Compilation> sets = Stream.concat(
                        Stream.of(set),
                        set.get(asked ? Fact.RUNS_WITH : Fact.SEES).stream()
                                .flatMap(name -> project.compilation(name).stream()))
                .distinct()
                .toList();
        Launch compile = set.get(Fact.PROJECT).isEmpty()
                ? maven(set, "-q", set.shortName().equals("main") ? "compile" : "test-compile")
                : launch(
                        folderOf(set),
                        Stream.concat(
                                        Stream.of("--quiet"),
                                        sets.stream().map(Launches::classesTask).distinct())
                                .toArray(String[]::new));
        List<Path> classPath = new ArrayList<>();
        sets.forEach(each -> classPath.addAll(each.paths(Fact.OUTPUT)));
        classPath.addAll(set.paths(asked ? Fact.RUNTIME : Fact.LIBRARY));
        return new Launch(
                compile.folder(),
                List.of(compile.steps().get(0), plain.java(project.setOf(file), classPath, mainClass)));
    }

    private Launch maven(Compilation set, String... arguments) {
        String top = folderOf(set);
        String module =
                root.resolve(top).relativize(set.paths(Fact.MODULE).get(0)).toString();
        // With a leading dot, Maven takes it for a folder whatever is in its name.
        Stream<String> only = set.get(Fact.TOP).isEmpty()
                ? Stream.of()
                : Stream.of("-pl", module.isEmpty() ? "." : "./" + module, "-am");
        return launch(top, Stream.concat(only, Stream.of(arguments)).toArray(String[]::new));
    }

    private static String classesTask(Compilation set) {
        return task(set, set.shortName().equals("main") ? "classes" : set.shortName() + "Classes");
    }

    private static String task(Compilation set, String name) {
        return set.get(Fact.PROJECT).get(0).replaceFirst(":$", "") + ":" + name;
    }

    /** Where to start the tool for a set: where it was asked, or else at the nearest build file. */
    private String folderOf(Compilation set) {
        Path folder =
                set.paths(set.get(Fact.TOP).isEmpty() ? Fact.MODULE : Fact.TOP).get(0);
        return BuildFiles.upFrom(BuildFiles.folderIn(root, folder).orElse("")).stream()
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
                            + English.listing(all, 10));
        }
        return around.or(() -> all.stream().findFirst());
    }

    private Launch launch(String folder, String... arguments) {
        Tool tool = toolIn(folder);
        List<String> command = new ArrayList<>(tool.launcher(root, folder));
        command.addAll(tool == Tool.MAVEN ? List.of("-B", "-Dstyle.color=never") : List.of("--console=plain"));
        command.addAll(List.of(arguments));
        return Launch.of(root.resolve(folder), command);
    }

    private Tool toolIn(String folder) {
        return files.toolIn(folder).orElseThrow();
    }

    private static Compilation compilationOf(JavaProject project, JavaFile file) {
        return project.compilation(project.setOf(file).name()).orElseThrow();
    }
}
