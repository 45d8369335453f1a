package sheets.java.run;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Edition;
import sheets.core.model.Refusal;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Launch;
import sheets.core.tool.RunConfiguration;
import sheets.java.build.InstalledJdk;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.JavaSourceSetModel;
import sheets.java.project.SourceSet;

/** Builds the javac and java command lines for a project without a build tool. Classes go into Sheets' cache. */
public final class JavacCommandLines {
    private static final int LONGEST_COMMAND = 2_000;

    private final Snapshot snapshot;
    private final Path root;
    private final Path cache;

    public JavacCommandLines(Snapshot snapshot) {
        this.snapshot = snapshot;
        root = snapshot.site().root();
        cache = snapshot.site().cacheFolder("java");
    }

    /** Empty for a project with no Java. */
    Optional<Launch> compileAll() {
        List<List<String>> steps = JavaSourceSetModel.of(snapshot).sets().stream()
                .filter(set -> set.compiles() && !JavaSourceSetModel.isData(set))
                .map(this::javac)
                .toList();
        return steps.isEmpty() ? Optional.empty() : Optional.of(new Launch(root, steps));
    }

    Launch run(SourceSet set, RunConfiguration program) {
        List<Path> classPath = new ArrayList<>(List.of(outputOf(set)));
        classPath.addAll(set.classPath());
        // Resources lie among the sources.
        classPath.addAll(rootsFor(set));
        return new Launch(root, List.of(javac(set), java(InstalledJdk.running(), set, classPath, program)));
    }

    List<String> java(InstalledJdk jdk, SourceSet set, List<Path> classPath, RunConfiguration program) {
        List<String> arguments = new ArrayList<>();
        set.options().stream()
                .filter(option -> option.matches("--(enable-preview|add-.*)"))
                .forEach(arguments::add);
        arguments.addAll(List.of("-cp", joined(classPath)));
        // The user's own words may hold secrets, so they stay out of the argument file.
        List<String> command = command(jdk, "java", arguments);
        command.addAll(program.options());
        command.add(program.main());
        command.addAll(program.arguments());
        return command;
    }

    private List<String> javac(SourceSet set) {
        var project = JavaSourceSetModel.of(snapshot);
        List<String> arguments = new ArrayList<>(set.options());
        List<Path> classPath = new ArrayList<>(set.classPath());
        classPath.addAll(rootsFor(set));
        arguments.addAll(List.of("-g", "-d", outputOf(set).toString(), "-cp", joined(classPath)));
        List<Path> processors = set.processorPath();
        arguments.addAll(processors.isEmpty() ? List.of("-proc:none") : List.of("-processorpath", joined(processors)));
        List<JavaFileInfo> sources = project.files().stream()
                .filter(file -> project.setOf(file).name().equals(set.name()))
                .toList();
        sources.stream()
                .limit(1)
                .flatMap(file -> snapshot.formatOf(file.id()).stream())
                .forEach(format ->
                        arguments.addAll(List.of("-encoding", format.charset().name())));
        sources.stream()
                .filter(file -> !file.path().endsWith("module-info.java"))
                .forEach(file -> arguments.add(root.resolve(file.path()).toString()));
        return command(InstalledJdk.running(), "javac", arguments);
    }

    /** The source roots of a set and of the sets that it depends on, which javac compiles as needed. */
    private List<Path> rootsFor(SourceSet set) {
        var project = JavaSourceSetModel.of(snapshot);
        return Stream.concat(Stream.of(set.name()), set.sees().stream())
                .flatMap(name -> project.buildInfo(name).stream())
                .flatMap(each -> each.paths(Fact.ROOT).stream())
                .toList();
    }

    private Path outputOf(SourceSet set) {
        return cache.resolve("classes").resolve(Edition.of(set.name()).toString());
    }

    /** Systems limit a command's length, so a long one goes through a file. */
    public List<String> command(InstalledJdk jdk, String program, List<String> arguments) {
        List<String> command = new ArrayList<>(
                List.of(jdk.home().resolve("bin").resolve(program).toString()));
        // Java 8's launcher does not support argument files.
        if (arguments.stream().mapToInt(String::length).sum() < LONGEST_COMMAND || jdk.feature() <= 8) {
            command.addAll(arguments);
            return command;
        }
        List<String> quoted = arguments.stream()
                .map(it -> '"' + it.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"')
                .toList();
        try {
            Path file = Site.createCacheFolder(cache.resolve("arguments"))
                    .resolve(Edition.of(quoted.toString()).toString());
            command.add("@" + Files.write(file, quoted));
            return command;
        } catch (IOException failure) {
            throw cannotWrite(cache, failure);
        }
    }

    private static String joined(List<Path> paths) {
        return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    static Refusal cannotWrite(Path folder, IOException failure) {
        String cause = EnglishPhrases.causeOf(failure);
        return new Refusal("Cannot write in " + folder + ": " + cause + ". Nothing was run.", failure);
    }
}
