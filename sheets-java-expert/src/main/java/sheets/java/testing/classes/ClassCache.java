package sheets.java.testing.classes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheets.core.model.Edition;
import sheets.core.model.Refusal;
import sheets.core.model.Site;
import sheets.core.tool.Launch;
import sheets.core.tool.TestListener;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.build.BuildTool;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JavaSourceSetModel;
import sheets.java.project.SourceSet;
import sheets.java.run.BuildToolCommandLines;

/** Brings the cached classes of some source sets up to date with one snapshot. Only one may be in use at a time. */
public final class ClassCache {
    static final String ORIGINALS = "classes";

    private final JavaProgramSnapshot program;
    private final Path folder;
    private final Map<String, String> environment;
    private final TestListener listener;
    private final ClassFileIndexer indexer;

    /** Each set comes after those that it uses. */
    private final Map<SourceSetBuildInfo, CompiledSet> sets = new LinkedHashMap<>();

    private final Map<SourceSetBuildInfo, OtherInputs> inputs = new HashMap<>();

    public ClassCache(JavaProgramSnapshot program, Map<String, String> environment, TestListener listener)
            throws IOException {
        this.program = program;
        this.environment = environment;
        this.listener = listener;
        folder = program.snapshot().site().cacheFolderOutside("java").resolve("tests");
        indexer = new ClassFileIndexer(program, folder);
    }

    /** Where the classes are, and where a run may keep its files. */
    public Path folder() {
        return folder;
    }

    static boolean isBuilt(JavaSourceSetModel project, SourceSet set) {
        return project.buildInfo(set.name()).filter(it -> it.has(Fact.TOOL)).isPresent();
    }

    public Path originals() {
        return folder.resolve(ORIGINALS);
    }

    public int probeCount() {
        return indexer.probeCount();
    }

    /**
     * Updates some sets, and those that they need.
     *
     * @throws Refusal if the code does not compile
     */
    public void update(List<SourceSetBuildInfo> wanted, Consumer<String> output) throws IOException {
        Set<String> seen = new HashSet<>();
        for (SourceSetBuildInfo set : wanted) {
            add(set, seen);
        }
        Optional<String> reason = reasonForTool();
        for (SourceSetBuildInfo set : sets.keySet()) {
            if (!set.has(Fact.TOOL)) {
                copyResources(set);
            }
            if (reason.isEmpty() || !set.has(Fact.TOOL)) {
                Optional<String> obstacle = compilerOf(set).update(output);
                reason = reason.isPresent() ? reason : obstacle;
            }
        }
        if (reason.isPresent()) {
            buildWithTool(wanted, reason.get(), output);
        }
    }

    /** Like {@link #update}, but returns false, and shows no output, if the code does not compile. */
    public boolean updateIfAble(List<SourceSetBuildInfo> wanted) throws IOException {
        try {
            update(wanted, ignored -> {});
            return true;
        } catch (Refusal doesNotCompile) {
            return false;
        }
    }

    /** The classes that a set runs with: its own first. Call it after {@link #update}. */
    public List<CompiledSet> runtimeOf(SourceSetBuildInfo set) {
        return withOthers(set, set.has(Fact.TOP) ? Fact.RUNS_WITH : Fact.SEES);
    }

    public boolean has(SourceSetBuildInfo set) {
        return sets.containsKey(set);
    }

    /** The classes that a set is compiled against: its own first. */
    public List<CompiledSet> visibleFrom(SourceSetBuildInfo set) {
        return withOthers(set, Fact.SEES);
    }

    /** Makes the missing copies for a set's run, and returns their folder. */
    public Path instrument(SourceSetBuildInfo set, ClassInstrumenter sort) throws IOException {
        for (CompiledSet each : runtimeOf(set)) {
            indexer.instrument(each, sort);
        }
        return folder.resolve(sort.folderName());
    }

    /** The place in the cache for a path in one of the build's output folders. Any other path is returned as it is. */
    public Path inCache(Path path) {
        for (Map.Entry<SourceSetBuildInfo, CompiledSet> set : sets.entrySet()) {
            List<Path> outputs = set.getKey().paths(Fact.OUTPUT);
            for (int index = 0; index < outputs.size(); index++) {
                if (path.startsWith(outputs.get(index))) {
                    return set.getValue()
                            .classPath()
                            .get(index)
                            .resolve(outputs.get(index).relativize(path));
                }
            }
        }
        return path;
    }

    public OtherInputs otherInputsOf(SourceSetBuildInfo set) throws IOException {
        List<SourceSetBuildInfo> all = Stream.concat(Stream.of(set), related(set, Fact.RUNS_WITH, Fact.SEES))
                .distinct()
                .toList();
        OtherInputs known = inputs.get(set);
        if (known == null) {
            known = OtherInputs.of(program, all);
            inputs.put(set, known);
        }
        return known;
    }

    private void add(SourceSetBuildInfo set, Set<String> seen) throws IOException {
        if (seen.add(set.name())) {
            for (SourceSetBuildInfo other :
                    related(set, Fact.SEES, Fact.RUNS_WITH).toList()) {
                add(other, seen);
            }
            sets.put(set, new CompiledSet(set.name(), folder));
        }
    }

    private Stream<SourceSetBuildInfo> related(SourceSetBuildInfo set, Fact... facts) {
        return Stream.of(facts)
                .flatMap(fact -> set.get(fact).stream())
                .flatMap(name -> program.project().buildInfo(name).stream());
    }

    private List<CompiledSet> withOthers(SourceSetBuildInfo set, Fact relation) {
        return Stream.concat(Stream.of(set), related(set, relation))
                .distinct()
                .map(each -> requireNonNull(sets.get(each)))
                .toList();
    }

    private IncrementalCompiler compilerOf(SourceSetBuildInfo set) {
        return new IncrementalCompiler(program, indexer, set, visibleFrom(set));
    }

    private long inputsOfTool(SourceSetBuildInfo set) throws IOException {
        return (otherInputsOf(set).ofBuild()
                        + Edition.of(set.lines().toString()).hash())
                | 1;
    }

    private Optional<String> reasonForTool() throws IOException {
        boolean hasEdits = sets.keySet().stream()
                .anyMatch(set -> !compilerOf(set).changedSources().isEmpty());
        for (Map.Entry<SourceSetBuildInfo, CompiledSet> entry : sets.entrySet()) {
            SourceSetBuildInfo set = entry.getKey();
            if (!set.has(Fact.TOOL)) {
                continue;
            }
            if (entry.getValue().otherInputs == 0) {
                return Optional.of("Sheets has no copy of the classes yet");
            } else if (entry.getValue().otherInputs != inputsOfTool(set)) {
                return Optional.of("a file other than Java code has changed");
            } else if (hasEdits && set.has(Fact.POSTPROCESSOR)) {
                return Optional.of(set.get(Fact.POSTPROCESSOR).get(0) + " works on the classes");
            }
        }
        return Optional.empty();
    }

    private void buildWithTool(List<SourceSetBuildInfo> wanted, String reason, Consumer<String> output)
            throws IOException {
        List<SourceSetBuildInfo> built =
                sets.keySet().stream().filter(set -> set.has(Fact.TOOL)).toList();
        String tool = BuildTool.valueOf(built.get(0).get(Fact.TOOL).get(0)).title();
        listener.notice("Compiling with " + tool + ", since " + reason + ".");
        for (Launch launch : new BuildToolCommandLines(program.snapshot())
                .compile(wanted.stream().filter(built::contains).toList())) {
            OptionalInt status = launch.run(environment, false, program.snapshot()::isAbandoned, output);
            program.snapshot().throwIfAbandoned();
            if (status.orElse(1) != 0) {
                throw new Refusal(
                        tool + " could not compile " + wanted.get(0).name().replaceFirst("^:.*", "the code")
                                + ", so its tests were not run. The output says why.");
            }
        }
        for (SourceSetBuildInfo set : built) {
            CompiledSet compiled = requireNonNull(sets.get(set));
            List<Path> outputs = set.paths(Fact.OUTPUT);
            // If the copying is interrupted, the next run must start again.
            compiled.otherInputs = 0;
            compiled.folderCount = outputs.size();
            compiled.save();
            for (int index = 0; index < outputs.size(); index++) {
                FolderMirror.copy(outputs.get(index), compiled.classPath().get(index), any -> true);
            }
            compiled.otherInputs = inputsOfTool(set);
            compilerOf(set).adoptToolsOutput();
        }
    }

    /** With no build, the resources lie among the sources. */
    private void copyResources(SourceSetBuildInfo set) throws IOException {
        CompiledSet compiled = requireNonNull(sets.get(set));
        Site.createCacheFolder(compiled.folder);
        for (Path root : set.paths(Fact.ROOT)) {
            FolderMirror.copy(root, compiled.classPath().get(0), file -> !file.matches(".*\\.(java|class|jar)"));
        }
    }
}
