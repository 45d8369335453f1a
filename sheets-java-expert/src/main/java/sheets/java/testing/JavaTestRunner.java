package sheets.java.testing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.LineCoverage;
import sheets.core.tool.Recording;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestRequest;
import sheets.core.tool.TestRunner;
import sheets.core.tool.TestStatus;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JavaSourceSetModel;
import sheets.java.run.RunOrTestTarget;
import sheets.java.search.JavaWordIndexSentinel;
import sheets.java.testing.classes.ClassCache;
import sheets.java.testing.history.TestResultIndex;
import sheets.java.testing.history.TestStatusFinder;

/** Runs and records Java tests, one source set after another. */
public final class JavaTestRunner implements TestRunner {

    /** Work on the cache. */
    private interface Job<T> {
        T run(JavaProgramSnapshot program) throws IOException;
    }

    @Override
    public void run(Snapshot snapshot, TestRequest request, TestListener listener) {
        Optional<Set<FragmentId>> within = request.within().map(snapshot::withContents);
        inTurn(snapshot, listener, program -> {
            List<SourceSetBuildInfo> sets = testSets(program, within);
            var cache = new ClassCache(program, request.environment(), listener);
            boolean allCompile = sets.size() > 1 && cache.updateIfAble(sets);
            for (SourceSetBuildInfo set : sets) {
                if (!allCompile) {
                    // As in the build, the tests of the modules before a broken one still run.
                    cache = new ClassCache(program, request.environment(), listener);
                    cache.update(List.of(set), listener::output);
                }
                new SourceSetTestRun(program, set, cache, request, listener).run(within);
            }
            return sets;
        });
    }

    @Override
    public Optional<Recording> record(
            Snapshot snapshot, Fragment start, Map<String, String> environment, int mostCalls, TestListener listener) {
        Optional<RunOrTestTarget> target = RunOrTestTarget.at(snapshot, start);
        return target.map(code -> inTurn(snapshot, listener, program -> {
            SourceSetBuildInfo set = program.project()
                    .buildInfo(program.setOf(code.file()).name())
                    .orElseThrow();
            var cache = new ClassCache(program, environment, listener);
            cache.update(List.of(set), listener::output);
            var request = new TestRequest(
                    Optional.of(List.of(start.id())), false, false, false, TestRequest.USUAL_TIME_LIMIT, environment);
            var run = new SourceSetTestRun(program, set, cache, request, listener);
            return run.record(run.targetAt(start), mostCalls);
        }));
    }

    @Override
    public Map<FragmentId, TestStatus> statusOf(Snapshot snapshot, List<Fragment> fragments) {
        return new TestStatusFinder(snapshot).of(fragments);
    }

    @Override
    public Map<FragmentId, LineCoverage> linesOf(Snapshot snapshot, List<Fragment> fragments) {
        return new TestResultIndex(snapshot).linesOf(fragments);
    }

    @Override
    public List<FragmentId> changedSinceLastPass(Snapshot snapshot, FragmentId test) {
        return new TestResultIndex(snapshot)
                .changedSinceLastPass(test).stream().sorted().toList();
    }

    private static <T> T inTurn(Snapshot snapshot, TestListener listener, Job<T> job) {
        ClassCacheLock lock = ClassCacheLock.take(snapshot, listener);
        try {
            return job.run(JavaProgramSnapshot.of(snapshot));
        } catch (IOException failure) {
            throw cannotUseCache(failure);
        } catch (UncheckedIOException failure) {
            throw cannotUseCache(requireNonNull(failure.getCause()));
        } finally {
            lock.unlock();
        }
    }

    /**
     * Without a choice of tests, the sets that the build's {@code test} runs. With one, the sets that have the chosen code,
     * and those that may inherit tests from them.
     */
    private static List<SourceSetBuildInfo> testSets(JavaProgramSnapshot program, Optional<Set<FragmentId>> within) {
        JavaSourceSetModel project = program.project();
        boolean hasBuild =
                project.buildInfos().stream().anyMatch(set -> set.has(Fact.TOOL) && hasSources(program, set));
        Set<String> withJunit = hasBuild
                ? Set.of()
                : setsOf(
                        program,
                        program.snapshot()
                                .findAll(JavaWordIndexSentinel.uses(program.snapshot(), Set.of("junit"))
                                        .files()));
        // A set whose tests are all in another language has no Java files, and its tests must still run.
        List<SourceSetBuildInfo> all = project.buildInfos().stream()
                .filter(set -> hasBuild
                        ? set.has(Fact.TOOL) && hasSources(program, set)
                        : withJunit.contains(set.name())
                                && project.sets().stream()
                                        .anyMatch(it -> it.name().equals(set.name()) && !JavaSourceSetModel.isData(it)))
                .filter(set ->
                        !hasBuild || set.shortName().equals("test") || (within.isPresent() && set.has(Fact.TEST_TASK)))
                .toList();
        if (within.isEmpty()) {
            return all.stream()
                    .filter(set -> !set.get(Fact.TEST_MODE).contains("SKIPPED"))
                    .toList();
        }
        List<Fragment> chosen = program.snapshot().findAll(within.get()).toList();
        Set<String> homes = setsOf(program, chosen.stream());
        List<Path> otherLanguages = chosen.stream()
                .flatMap(it -> it.lastFile().stream())
                .filter(file -> file.matches(".*\\.(kt|groovy|scala)"))
                .map(program.snapshot().site().root()::resolve)
                .toList();
        all.stream()
                .filter(set -> set.paths(Fact.ROOT).stream()
                        .anyMatch(root -> otherLanguages.stream().anyMatch(file -> file.startsWith(root.getParent()))))
                .forEach(set -> homes.add(set.name()));
        Set<String> inherited = setsOf(program, chosen.stream().filter(RunOrTestTarget::isTestMethod));
        return all.stream()
                .filter(set -> homes.contains(set.name())
                        || set.get(Fact.SEES).stream().anyMatch(inherited::contains))
                .toList();
    }

    static Refusal cannotUseCache(IOException failure) {
        String file = failure instanceof FileSystemException about ? about.getFile() : "Sheets' cache";
        return new Refusal(
                "The tests need " + file + ", which cannot be used: " + EnglishPhrases.causeOf(failure) + ".", failure);
    }

    private static boolean hasSources(JavaProgramSnapshot program, SourceSetBuildInfo set) {
        return program.project().sets().stream().anyMatch(it -> it.name().equals(set.name()))
                || set.paths(Fact.ROOT).stream()
                        .anyMatch(root -> Stream.of("kotlin", "groovy", "scala")
                                .map(root::resolveSibling)
                                .anyMatch(Files::isDirectory));
    }

    private static Set<String> setsOf(JavaProgramSnapshot program, Stream<Fragment> fragments) {
        return fragments
                .flatMap(it -> it.place().flatMap(place -> program.file(place.file())).stream())
                .map(file -> program.setOf(file).name())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
