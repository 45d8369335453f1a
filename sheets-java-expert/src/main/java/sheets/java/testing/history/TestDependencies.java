package sheets.java.testing.history;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.core.tool.LineCoverage;
import sheets.core.tool.TestResult;
import sheets.java.testing.classes.CompiledClass;
import sheets.java.testing.classes.CompiledMethod;
import sheets.java.testing.classes.FragmentVersion;

/** Compares a set's history with its present classes, and adds the runs of those classes to it. */
public final class TestDependencies {
    private final Snapshot snapshot;
    private final RuntimeClasses classes;
    private final TestHistory history;
    private final long environment;
    private final long allShapes;
    private final long allCode;
    private final FragmentVersion textFiles;
    private final Set<Long> present = new HashSet<>();
    private final Map<Integer, Footprint> ofProbe = new HashMap<>();
    private final Map<BitSet, Footprint> ofClasses = new HashMap<>();
    private final Map<FragmentId, FragmentVersion> presentVersions = new HashMap<>();
    private final BitSet gone;
    private BitSet outdated = new BitSet();

    /** What the libraries in the JVM may have read of the project's classes without running them. */
    public enum Reach {
        NOTHING,
        /** A framework scans for classes, so any new or changed declaration counts. */
        DECLARATIONS,
        ALL_CODE
    }

    /** Sets of indexes: into the history's two tables, and into the list of classes. */
    public static final class Footprint {
        private final BitSet code = new BitSet();
        private final BitSet fragments = new BitSet();
        private final BitSet classes = new BitSet();

        public void add(Footprint other) {
            code.or(other.code);
            fragments.or(other.fragments);
            classes.or(other.classes);
        }
    }

    /**
     * @param environment a hash of the libraries, the JVM's options and the files other than Java code
     * @param textFiles a hash of those files that a query can compare
     * @param isTestClass tells the test classes from those that a framework may scan for
     */
    public TestDependencies(
            Snapshot snapshot,
            RuntimeClasses classes,
            TestHistory history,
            long environment,
            long textFiles,
            Predicate<CompiledClass> isTestClass) {
        this.snapshot = snapshot;
        this.classes = classes;
        this.history = history;
        this.environment = environment;
        this.textFiles = new FragmentVersion(TestResultIndex.TEXT_FILES, textFiles);
        long shapes = 1;
        long code = 2;
        for (CompiledClass type : classes.all()) {
            present.add(type.shape());
            shapes += isTestClass.test(type) ? 0 : type.shape();
            code += type.shape();
            for (CompiledMethod method : type.methods()) {
                present.add(method.hash());
                code += method.hash();
            }
        }
        allShapes = shapes;
        allCode = code;
        present.addAll(List.of(environment, allShapes, allCode));
        // Whatever this run adds to the table is present, so this stays true.
        gone = history.code.matching(hash -> !present.contains(hash));
        history.latest.keySet().removeIf(test -> classes.named(test.selected()).isEmpty());
    }

    /**
     * The tests of a class that have not passed with the present code. An earlier pass that holds becomes the latest run.
     *
     * @return empty if that is all of them, or it is not known which tests the class has
     */
    public Optional<List<TestKey>> affectedIn(String selected) {
        return history.listings.getOrDefault(selected, List.of()).stream()
                .filter(listing -> holds(listing.code()))
                .findFirst()
                .flatMap(listing -> {
                    List<TestKey> affected =
                            listing.tests().stream().filter(this::isAffected).toList();
                    return affected.size() == listing.tests().size() && !affected.isEmpty()
                            ? Optional.empty()
                            : Optional.of(affected);
                });
    }

    /** The {@link TestKey#filter filters} of a class's tests that have passed with the present code. */
    public Set<String> settledIn(String selected) {
        Map<Boolean, Set<String>> byAffected = history.passes.keySet().stream()
                .filter(test -> test.selected().equals(selected))
                .collect(Collectors.partitioningBy(
                        this::isAffected, Collectors.mapping(TestKey::filter, Collectors.toCollection(HashSet::new))));
        Set<String> settled = requireNonNull(byAffected.get(false));
        settled.removeAll(requireNonNull(byAffected.get(true)));
        return settled;
    }

    /** Whether a test has not passed with the present code. If it has, that pass becomes its latest run. */
    private boolean isAffected(TestKey test) {
        Optional<TestRun> pass = history.passes.getOrDefault(test, List.of()).stream()
                .filter(run -> holds(run.code()))
                .findFirst();
        pass.ifPresent(run -> history.latest.put(test, withPresentEditions(run)));
        return pass.isEmpty();
    }

    /** A comment or the layout may have changed since, which the class files do not show. */
    private TestRun withPresentEditions(TestRun run) {
        if (presentVersions.isEmpty()) {
            presentVersions.put(textFiles.id(), textFiles);
            for (CompiledClass type : classes.all()) {
                presentVersions.putIfAbsent(
                        type.origin().declarations().id(), type.origin().declarations());
                type.methods().forEach(method -> method.fragments().forEach(it -> presentVersions.put(it.id(), it)));
            }
            outdated = history.fragments.matching(it -> !it.equals(presentVersions.getOrDefault(it.id(), it)));
        }
        return new TestRun(run.test(), run.outcome(), true, run.code(), updated(run.ran()), updated(run.context()));
    }

    private BitSet updated(BitSet versions) {
        if (!versions.intersects(outdated)) {
            return versions;
        }
        var updated = new BitSet();
        versions.stream()
                .mapToObj(history.fragments::get)
                .forEach(it -> updated.set(history.fragments.indexOf(presentVersions.getOrDefault(it.id(), it))));
        return updated;
    }

    private boolean holds(BitSet code) {
        return !code.intersects(gone);
    }

    /** What some probes stand for. A class that was only loaded is in {@code loaded}, and not in the result. */
    public Footprint of(int[] probes, Footprint loaded) {
        var all = new Footprint();
        for (int probe : probes) {
            Footprint own = ofProbe.computeIfAbsent(probe, this::footprintOf);
            (own.code.isEmpty() ? loaded : all).add(own);
        }
        return all;
    }

    private Footprint footprintOf(int probe) {
        var own = new Footprint();
        own.classes.or(classes.reachableFrom(classes.indexOf(probe)));
        classes.methodOf(probe).map(RuntimeClasses.MethodInClass::method).ifPresent(method -> {
            own.code.set(history.code.indexOf(method.hash()));
            if (method.findsClassesByName()) {
                own.code.set(history.code.indexOf(allShapes));
            }
            if (method.mayRunAnyCode()) {
                own.code.set(history.code.indexOf(allCode));
            }
            method.fragments().forEach(fragment -> own.fragments.set(history.fragments.indexOf(fragment)));
            classes.indexesOf(method.uses().stream()).forEach(index -> own.classes.or(classes.reachableFrom(index)));
        });
        return own;
    }

    /** Those of the loaded classes that no running code leads to. They were found by name, and later tests may use them. */
    public Footprint foundByName(Footprint loaded, Footprint ran) {
        var found = new Footprint();
        found.classes.or(loaded.classes);
        found.classes.andNot(ran.classes);
        return found;
    }

    /**
     * Adds a run to the history.
     *
     * @param ran by the test and by its class's set-up
     * @param shared by earlier work whose results it may have used
     * @param isComplete false if the JVM ended before the test's class did
     */
    public void add(
            TestKey test,
            TestResult.Outcome outcome,
            Footprint ran,
            Footprint shared,
            Reach reach,
            boolean isComplete) {
        Optional<FragmentId> fragment = classes.fragmentOf(test);
        if (fragment.isEmpty()) {
            return;
        }
        var all = new Footprint();
        Stream.of(ran, shared, around(Stream.of(test.selected(), test.runIn()))).forEach(all::add);
        Footprint shapes = shapesOf(all.classes);
        all.code.or(shapes.code);
        Stream.of(Reach.NOTHING, reach)
                .map(it -> it == Reach.NOTHING ? environment : it == Reach.DECLARATIONS ? allShapes : allCode)
                .forEach(hash -> all.code.set(history.code.indexOf(hash)));
        BitSet context = (BitSet) shapes.fragments.clone();
        context.or(shared.fragments);
        context.set(history.fragments.indexOf(textFiles));
        boolean isDisabled = outcome == TestResult.Outcome.SKIPPED
                && classes.methodOf(test).filter(CompiledMethod::isDisabled).isPresent();
        boolean isSettled = isComplete && (outcome == TestResult.Outcome.PASSED || isDisabled);
        history.add(
                test,
                new TestRun(fragment.get(), outcome, isSettled, all.code, (BitSet) ran.fragments.clone(), context),
                this::holds);
    }

    /** Call it when a class has run again, before its runs are added. */
    public void forgetFailuresOfClass(String selected) {
        history.latest
                .keySet()
                .removeIf(test ->
                        test.selected().equals(selected) && test.method().isEmpty());
    }

    /** Adds the lines of a class's source file that have run to those that are known for its fragments' present texts. */
    public void addLines(int classProbe, int[] lines) {
        Set<Integer> reached = IntStream.of(lines).boxed().collect(Collectors.toSet());
        for (CompiledMethod method :
                classes.all().get(classes.indexOf(classProbe)).methods()) {
            for (FragmentVersion version : method.fragments()) {
                Place place =
                        snapshot.find(version.id()).flatMap(Fragment::place).orElse(null);
                if (place == null || version.hash() == FragmentVersion.ANY) {
                    continue;
                }
                history.lines.putIfAbsent(version, new LineCoverage(new BitSet(), new BitSet()));
                LineCoverage known = requireNonNull(history.lines.get(version));
                method.lines().stream()
                        .filter(line -> line >= place.line() && line <= place.endLine())
                        .forEach(line ->
                                (reached.contains(line) ? known.run() : known.withCode()).set(line - place.line()));
                known.withCode().or(known.run());
            }
        }
    }

    /** Notes all the tests that a class has. */
    public void addListing(String selected, List<TestKey> tests) {
        Footprint own = around(Stream.concat(Stream.of(selected), tests.stream().map(TestKey::runIn))
                .distinct());
        BitSet code = (BitSet) shapesOf(own.classes).code.clone();
        code.set(history.code.indexOf(environment));
        history.addListing(selected, new TestHistory.Listing(code, tests), this::holds);
    }

    private Footprint around(Stream<String> binaryNames) {
        var own = new Footprint();
        classes.indexesOf(binaryNames.map(name -> name.replace('.', '/')))
                .forEach(index -> own.classes.or(classes.reachableFrom(index)));
        return own;
    }

    private Footprint shapesOf(BitSet indexes) {
        return ofClasses.computeIfAbsent(indexes, any -> {
            var shapes = new Footprint();
            indexes.stream().mapToObj(classes.all()::get).forEach(type -> {
                shapes.code.set(history.code.indexOf(type.shape()));
                if (type.origin().isKnown()) {
                    shapes.fragments.set(history.fragments.indexOf(type.origin().declarations()));
                }
            });
            return shapes;
        });
    }
}
