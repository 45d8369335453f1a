package sheets.java.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.Place;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Builder;
import sheets.core.tool.Clue;
import sheets.core.tool.Goal;
import sheets.core.tool.Launch;
import sheets.core.tool.OutputCheck;
import sheets.core.tool.RunConfiguration;
import sheets.java.build.BuildJdkLocator;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.JavaSourceSetModel;
import sheets.java.project.SourceSet;

/** Builds with Maven or Gradle, or with the compiler alone where there is neither. */
public final class JavaBuildSupport implements Builder {
    private static final String NO_MAIN = "There is no main method here to run. Choose code in a class that"
            + " has one: with the caret, or on the command line with --at ADDRESS.";

    @Override
    public Optional<Launch> launch(Snapshot snapshot, Goal goal, Optional<Fragment> at) {
        Optional<RunOrTestTarget> subject = at.flatMap(fragment -> RunOrTestTarget.at(snapshot, fragment));
        var launches = new BuildToolCommandLines(snapshot);
        String path = at.flatMap(Fragment::place).map(Place::file).orElse("");
        return switch (goal) {
            case BUILD -> launches.build(path);
            case FORMAT -> launches.format(path);
            case TEST -> at.isEmpty() ? launches.allTests() : subject.flatMap(launches::test);
            case RUN ->
                Optional.of(subject.flatMap(code -> code.mainClass(snapshot)
                                .map(main -> launches.run(code.file(), RunConfiguration.of(main))))
                        .orElseThrow(() -> new Refusal(NO_MAIN)));
        };
    }

    @Override
    public Optional<String> programAt(Snapshot snapshot, Fragment at) {
        return RunOrTestTarget.at(snapshot, at).flatMap(code -> code.mainClass(snapshot));
    }

    @Override
    public List<Launch> launchProgram(Snapshot snapshot, RunConfiguration program) {
        String outermost = program.main().replaceFirst("\\$.*", "");
        return JavaFileInfo.allIn(snapshot).stream()
                .filter(file -> Stream.concat(
                                file.types().stream(), Stream.of(file.path().replaceAll(".*/|\\.java$", "")))
                        .anyMatch(type -> outermost.equals(
                                file.packageName().isEmpty() ? type : file.packageName() + "." + type)))
                .findFirst()
                .map(file -> {
                    Launch both = new BuildToolCommandLines(snapshot).run(file, program);
                    Path folder = program.folder().isEmpty()
                            ? both.folder()
                            : snapshot.site().root().resolve(program.folder());
                    return List.of(
                            Launch.of(both.folder(), both.steps().get(0)),
                            Launch.of(folder, both.steps().get(1)));
                })
                .orElse(List.of());
    }

    @Override
    public Optional<Goal> goalAt(Snapshot snapshot, Fragment at) {
        return RunOrTestTarget.at(snapshot, at).flatMap(subject -> {
            if (subject.testMethod().isEmpty() && subject.mainClass(snapshot).isPresent()) {
                return Optional.of(Goal.RUN);
            }
            return subject.testType()
                    .or(() -> new TestClassSelector(snapshot).testTypeOf(subject))
                    .map(any -> Goal.TEST);
        });
    }

    @Override
    public Map<String, String> keywords(Snapshot snapshot, Fragment at) {
        Map<String, String> values = new HashMap<>();
        RunOrTestTarget.at(snapshot, at).ifPresent(subject -> {
            values.put("{class}", subject.className());
            subject.method().ifPresent(name -> values.put("{method}", name));
            String method = subject.testMethod().map("#"::concat).orElse("");
            subject.testClass().ifPresent(name -> values.put("{test}", name + method));
        });
        return values;
    }

    @Override
    public boolean mayHoldClue(String line) {
        return BuildOutputParser.mayHoldClue(line);
    }

    @Override
    public int linesOfMessageAfter(String line) {
        return BuildOutputParser.linesOfMessageAfter(line);
    }

    @Override
    public Optional<OutputCheck> checkFor(String command, boolean planned) {
        return Optional.of(new LoggedFailureDetector(command, planned));
    }

    @Override
    public Optional<String> reasonOfFailure(List<String> lines) {
        return BuildOutputParser.reasonOfFailure(lines);
    }

    @Override
    public List<Clue> clues(Snapshot snapshot, List<String> lines) {
        return lines.isEmpty() ? List.of() : new BuildOutputParser(snapshot, lines, false).read();
    }

    @Override
    public List<Clue> frames(Snapshot snapshot, List<String> lines) {
        return new BuildOutputParser(snapshot, lines, true)
                .read().stream().filter(clue -> clue.sort() == Clue.Sort.FRAME).toList();
    }

    @Override
    public List<String> describe(Snapshot snapshot) {
        var project = JavaSourceSetModel.of(snapshot);
        Map<String, Long> sizes = project.files().stream()
                .collect(Collectors.groupingBy(file -> project.setOf(file).name(), Collectors.counting()));
        long libraries = project.sets().stream()
                .flatMap(set -> set.classPath().stream())
                .distinct()
                .count();
        List<String> lines = new ArrayList<>();
        lines.add("Java: " + EnglishPhrases.count(project.sets().size(), "source set") + ", "
                + EnglishPhrases.count(libraries, "jar") + ".");
        var site = snapshot.site();
        var jdks = new BuildJdkLocator(site, site.isTrusted());
        for (SourceSet set : project.sets()) {
            lines.add(set.name() + "  " + EnglishPhrases.count(sizes.getOrDefault(set.name(), 0L), "file") + ", "
                    + EnglishPhrases.count(set.classPath().size(), "jar")
                    + (set.processorPath().isEmpty() ? "" : ", annotation processors")
                    + (set.complete() ? "" : ", maybe incomplete")
                    + (set.compiles() ? "" : ", needs a newer JDK"));
            Optional<SourceSetBuildInfo> built = project.buildInfo(set.name());
            addDetail(lines, "sees", set.sees().stream());
            addDetail(lines, "JDK", built.flatMap(jdks::of).map(jdk -> jdk.version() + " in " + jdk.home()).stream());
            addDetail(lines, "options", set.options().stream());
            addDetail(lines, "generated", set.generated().stream().map(site.root()::relativize));
            Stream<String> doubts = built.stream().flatMap(info -> info.get(Fact.DOUBT).stream());
            addDetail(lines, "doubt", doubts.limit(1));
        }
        return lines;
    }

    @Override
    public List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled) {
        return JavaSourceSetModel.askAgain(snapshot, cancelled);
    }

    private static void addDetail(List<String> lines, String label, Stream<?> values) {
        values.map(Object::toString)
                .reduce((all, next) -> all + " " + next)
                .ifPresent(all -> lines.add("    " + label + ": " + all));
    }
}
