package sheets.java.testing.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Site;
import sheets.core.tool.LineCoverage;
import sheets.core.tool.TestResult;
import sheets.java.testing.classes.CacheFile;
import sheets.java.testing.classes.FragmentVersion;

/** The runs of one source set's tests: for each test the latest, and the last few that passed, on any branch. */
public final class TestHistory {
    private static final int PASSES_KEPT = 4;
    private static final int LARGEST_UNCOMPACTED = 20_000;

    IndexedTable<Long> code = new IndexedTable<>();
    IndexedTable<FragmentVersion> fragments = new IndexedTable<>();
    final Map<TestKey, TestRun> latest = new LinkedHashMap<>();

    /** The newest first, like {@link #listings}. */
    final Map<TestKey, List<TestRun>> passes = new HashMap<>();

    /** By the selected class. */
    final Map<String, List<Listing>> listings = new HashMap<>();

    final Map<FragmentVersion, LineCoverage> lines = new HashMap<>();

    private final Path file;

    /** The tests that JUnit found in a class, which holds while the hashes of {@code code} do. */
    record Listing(BitSet code, List<TestKey> tests) {}

    TestHistory(Path file) {
        this.file = file;
        if (CacheFile.read(file, this::read).isEmpty()) {
            Stream.of(latest, passes, listings, lines).forEach(Map::clear);
        }
    }

    public static TestHistory of(Site site, String set) {
        return new TestHistory(folderOf(site).resolve(Edition.of(set).toString()));
    }

    static Path folderOf(Site site) {
        return site.cacheFolder("java").resolve("test-runs");
    }

    /** The latest run, and then the earlier ones that passed. */
    Stream<TestRun> runsOf(TestKey test) {
        return Stream.concat(Stream.ofNullable(latest.get(test)), passes.getOrDefault(test, List.of()).stream());
    }

    /** @param holds whether a run's hashes are all those of the present build */
    void add(TestKey test, TestRun run, Predicate<BitSet> holds) {
        latest.put(test, run);
        // An earlier pass with this same code is replaced, or has been proved unreliable.
        Stream<TestRun> earlier =
                passes.getOrDefault(test, List.of()).stream().filter(pass -> !holds.test(pass.code()));
        passes.put(
                test,
                Stream.concat(Stream.of(run).filter(TestRun::isSettled), earlier)
                        .limit(PASSES_KEPT)
                        .toList());
    }

    void addListing(String selected, Listing listing, Predicate<BitSet> holds) {
        Stream<Listing> earlier =
                listings.getOrDefault(selected, List.of()).stream().filter(it -> !holds.test(it.code()));
        listings.put(
                selected,
                Stream.concat(Stream.of(listing), earlier).limit(PASSES_KEPT).toList());
        latest.keySet()
                .removeIf(test ->
                        test.selected().equals(selected) && !listing.tests().contains(test));
    }

    public void save() throws IOException {
        compactIfSparse();
        var sets = new IndexedTable<BitSet>();
        allRuns().forEach(run -> Stream.of(run.code(), run.ran(), run.context()).forEach(sets::indexOf));
        allListings().forEach(listing -> sets.indexOf(listing.code()));
        lines.values().forEach(it -> Stream.of(it.withCode(), it.run()).forEach(sets::indexOf));
        CacheFile.write(file, out -> {
            out.writeList(code.values(), out::writeLong);
            out.writeList(fragments.values(), out::writeVersion);
            out.writeList(sets.values(), set -> {
                byte[] bytes = set.toByteArray();
                out.writeInt(bytes.length);
                out.write(bytes);
            });
            out.writeList(lines.entrySet(), entry -> {
                out.writeVersion(entry.getKey());
                out.writeInt(sets.indexOf(entry.getValue().withCode()));
                out.writeInt(sets.indexOf(entry.getValue().run()));
            });
            out.writeList(latest.entrySet(), entry -> {
                out.writeName(entry.getKey().toString());
                write(entry.getValue(), sets, out);
            });
            out.writeList(passes.entrySet(), entry -> {
                out.writeName(entry.getKey().toString());
                out.writeList(entry.getValue(), run -> write(run, sets, out));
            });
            out.writeList(listings.entrySet(), entry -> {
                out.writeName(entry.getKey());
                out.writeList(entry.getValue(), listing -> {
                    out.writeInt(sets.indexOf(listing.code()));
                    out.writeList(listing.tests(), test -> out.writeName(test.toString()));
                });
            });
        });
    }

    private static void write(TestRun run, IndexedTable<BitSet> sets, CacheFile.Output out) throws IOException {
        out.writeLong(run.test().value());
        out.writeName(run.outcome().name());
        out.writeBoolean(run.isSettled());
        for (BitSet set : List.of(run.code(), run.ran(), run.context())) {
            out.writeInt(sets.indexOf(set));
        }
    }

    private boolean read(CacheFile.Input in) throws IOException {
        in.readList(CacheFile.Input::readLong).forEach(code::indexOf);
        in.readList(CacheFile.Input::readVersion).forEach(fragments::indexOf);
        List<BitSet> sets = in.readList(any -> BitSet.valueOf(in.readNBytes(in.readInt())));
        in.readList(any -> Map.entry(
                        in.readVersion(),
                        new LineCoverage((BitSet) sets.get(in.readInt()).clone(), (BitSet)
                                sets.get(in.readInt()).clone())))
                .forEach(it -> lines.put(it.getKey(), it.getValue()));
        CacheFile.Step<CacheFile.Input, TestKey> key = any -> TestKey.parse(in.readName());
        CacheFile.Step<CacheFile.Input, TestRun> run = any -> new TestRun(
                new FragmentId(in.readLong()),
                TestResult.Outcome.valueOf(in.readName()),
                in.readBoolean(),
                sets.get(in.readInt()),
                sets.get(in.readInt()),
                sets.get(in.readInt()));
        in.readList(any -> Map.entry(key.run(in), run.run(in))).forEach(it -> latest.put(it.getKey(), it.getValue()));
        in.readList(any -> Map.entry(key.run(in), in.readList(run)))
                .forEach(it -> passes.put(it.getKey(), it.getValue()));
        in.readList(any -> Map.entry(
                        in.readName(), in.readList(same -> new Listing(sets.get(in.readInt()), in.readList(key)))))
                .forEach(it -> listings.put(it.getKey(), it.getValue()));
        return true;
    }

    Stream<TestRun> allRuns() {
        return Stream.concat(latest.values().stream(), passes.values().stream().flatMap(List::stream));
    }

    private Stream<Listing> allListings() {
        return listings.values().stream().flatMap(List::stream);
    }

    /** Each edit adds values to the tables. Once most of them are in no run, they are numbered again. */
    private void compactIfSparse() {
        var used = new BitSet();
        allRuns().forEach(run -> used.or(run.code()));
        if (code.values().size() < Math.max(LARGEST_UNCOMPACTED, 2 * used.cardinality())) {
            return;
        }
        var newCode = new IndexedTable<Long>();
        var newFragments = new IndexedTable<FragmentVersion>();
        UnaryOperator<TestRun> renumber = run -> new TestRun(
                run.test(),
                run.outcome(),
                run.isSettled(),
                moved(run.code(), code, newCode),
                moved(run.ran(), fragments, newFragments),
                moved(run.context(), fragments, newFragments));
        latest.replaceAll((test, run) -> renumber.apply(run));
        passes.replaceAll((test, runs) -> runs.stream().map(renumber).toList());
        listings.replaceAll((type, all) -> all.stream()
                .map(it -> new Listing(moved(it.code(), code, newCode), it.tests()))
                .toList());
        lines.keySet().retainAll(new HashSet<>(newFragments.values()));
        code = newCode;
        fragments = newFragments;
    }

    private static <T> BitSet moved(BitSet set, IndexedTable<T> from, IndexedTable<T> to) {
        var moved = new BitSet();
        set.stream().forEach(index -> moved.set(to.indexOf(from.get(index))));
        return moved;
    }
}
