package sheets.java.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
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
import sheets.java.build.BuildJdkLocator;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JavaProjectModel;
import sheets.java.project.SourceSet;

/** Builds with Maven or Gradle, or with the compiler alone where there is neither. */
public final class JavaBuildSupport implements Builder {

    @Override
    public Optional<Launch> launch(Snapshot snapshot, Goal goal, Optional<Fragment> at) {
        Optional<RunOrTestTarget> subject = at.flatMap(fragment -> RunOrTestTarget.at(snapshot, fragment));
        BuildToolCommandLines launches = new BuildToolCommandLines(snapshot);
        String path = at.flatMap(Fragment::place).map(Place::file).orElse("");
        return switch (goal) {
            case BUILD -> launches.build(path);
            case FORMAT -> launches.format(path);
            case TEST -> at.isEmpty() ? launches.allTests() : subject.flatMap(launches::test);
            case RUN ->
                Optional.of(subject.flatMap(
                                code -> code.mainClass(snapshot).map(main -> launches.run(code.file(), main)))
                        .orElseThrow(
                                () -> new Refusal("There is no main method here to run. Choose code in a class that"
                                        + " has one: with the caret, or on the command line with --at ADDRESS.")));
        };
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
            subject.testClass()
                    .ifPresent(name -> values.put(
                            "{test}",
                            name + subject.testMethod().map("#"::concat).orElse("")));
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
        return lines.isEmpty() ? List.of() : new BuildOutputParser(snapshot, lines).read();
    }

    @Override
    public List<String> describe(Snapshot snapshot) {
        JavaProjectModel project = JavaProjectModel.of(snapshot);
        Map<String, Long> sizes = project.files().stream()
                .collect(Collectors.groupingBy(file -> project.setOf(file).name(), Collectors.counting()));
        long libraries = project.sets().stream()
                .flatMap(set -> set.classPath().stream())
                .distinct()
                .count();
        List<String> lines = new ArrayList<>();
        lines.add("Java: " + EnglishPhrases.count(project.sets().size(), "source set") + ", "
                + EnglishPhrases.count(libraries, "jar") + ".");
        BuildJdkLocator jdks =
                new BuildJdkLocator(snapshot.site(), snapshot.site().isTrusted());
        for (SourceSet set : project.sets()) {
            lines.add(set.name() + "  " + EnglishPhrases.count(sizes.getOrDefault(set.name(), 0L), "file") + ", "
                    + EnglishPhrases.count(set.classPath().size(), "jar")
                    + (set.processorPath().isEmpty() ? "" : ", annotation processors")
                    + (set.complete() ? "" : ", maybe incomplete")
                    + (set.compiles() ? "" : ", needs a newer JDK"));
            addDetail(lines, "sees", set.sees());
            addDetail(
                    lines,
                    "JDK",
                    project.compilation(set.name()).flatMap(jdks::of).stream()
                            .map(jdk -> jdk.version() + " in " + jdk.home())
                            .toList());
            addDetail(lines, "options", set.options());
            addDetail(
                    lines,
                    "generated",
                    set.generated().stream()
                            .map(snapshot.site().root()::relativize)
                            .toList());
            addDetail(
                    lines,
                    "doubt",
                    project.compilation(set.name()).stream()
                            .flatMap(built -> built.get(Fact.DOUBT).stream())
                            .limit(1)
                            .toList());
        }
        return lines;
    }

    @Override
    public List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled) {
        return JavaProjectModel.askAgain(snapshot, cancelled);
    }

    private static void addDetail(List<String> lines, String label, List<?> values) {
        if (!values.isEmpty()) {
            lines.add("    " + label + ": "
                    + values.stream().map(Object::toString).collect(Collectors.joining(" ")));
        }
    }
}
