package sheets.java.bind.cache;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.FileApiSignature;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.JavaSourceSetModel;

/**
 * Caches bindings, with the generation in which each of their dependencies last changed. A binding is validated only
 * when it is requested, so an interface change costs nothing for bindings that nobody needs. Not thread-safe.
 */
final class BindingCache {
    private static final int MOST_UNSAVED = 300;

    /** Reading an entry again takes about a tenth of a millisecond, so few are worth their memory. */
    private static final int ENTRIES_KEPT = 300;

    private final BindingCacheStore disk;
    private final Map<String, Entry> unsaved = new HashMap<>();
    private final Map<String, Entry> recent = new LinkedHashMap<>(ENTRIES_KEPT, 0.75f, true);

    /** The files whose parts have all been found valid since an interface last changed. */
    private final Map<String, Version> complete = new HashMap<>();

    private @Nullable State state;
    private @Nullable JavaSourceSetModel present;
    private boolean stateChanged;

    private record Version(long digest, long fingerprint) {}

    /** What is known of a file without reading it. */
    record Seen(long digest, String set, String packageName, List<String> types) {}

    /** The state that is shared by all files. */
    static final class State {
        /** Distinguishes entries validated against this state from those of an earlier state that was lost. */
        long epoch = ThreadLocalRandom.current().nextLong();

        int generation;
        final Map<String, Seen> files = new HashMap<>();
        /** The API signatures of the files that some compilation has read. No binding depends on any other file. */
        final Map<String, FileApiSignature> shapes = new HashMap<>();

        final Map<Integer, Integer> changedAt = new HashMap<>();
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Kept(FragmentBindings binding, int generation, int[] dependencies) {}

    /** One file's bindings, by the keys of its parts. */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(String path, long digest, long fingerprint, long[] keys, Map<Long, Kept> kept) {}

    BindingCache(Path folder) {
        disk = new BindingCacheStore(folder);
    }

    /** Records which interfaces differ from those of the previous program, which may be older or newer. */
    void advanceTo(JavaProgramSnapshot program) {
        if (program.project().equals(present)) {
            return;
        }
        if (present != null && present.types().equals(program.project().types())) {
            advanceByEdits(present.files(), program);
        } else {
            advanceByComparing(program);
        }
        present = program.project();
    }

    /** For a program with the same files, source sets and types as the previous one. It reads only the edited files. */
    private void advanceByEdits(List<JavaFileInfo> before, JavaProgramSnapshot program) {
        State now = state();
        var invalidation = new InvalidatedBindingKeyCollector();
        Map<String, Seen> files = new HashMap<>();
        Map<String, FileApiSignature> newShapes = new HashMap<>();
        List<JavaFileInfo> after = program.project().files();
        for (int index = 0; index < after.size(); index++) {
            if (after.get(index).digest() != before.get(index).digest()) {
                compare(program, after.get(index), files, newShapes, invalidation);
            }
        }
        now.files.putAll(files);
        now.shapes.putAll(newShapes);
        startGeneration(invalidation);
    }

    private void advanceByComparing(JavaProgramSnapshot program) {
        State now = state();
        var invalidation = new InvalidatedBindingKeyCollector();
        Map<String, Seen> files = new HashMap<>();
        Map<String, FileApiSignature> newShapes = new HashMap<>();
        program.files().forEach(file -> compare(program, file, files, newShapes, invalidation));
        if (!files.equals(now.files)) {
            noteComingsAndGoings(now.files, files, invalidation);
            now.files.keySet().stream().filter(path -> !files.containsKey(path)).forEach(path -> {
                Optional.ofNullable(now.shapes.remove(path))
                        .ifPresent(shape -> invalidation.shapeChanged(shape, new FileApiSignature(List.of())));
                unsaved.remove(path);
                recent.remove(path);
                complete.remove(path);
                disk.delete(path);
            });
            now.shapes.putAll(newShapes);
            startGeneration(invalidation);
            now.files.clear();
            now.files.putAll(files);
        }
    }

    /** Collects what is now known of a file, and how its interface has changed. It leaves the state as it is. */
    private void compare(
            JavaProgramSnapshot program,
            JavaFileInfo file,
            Map<String, Seen> files,
            Map<String, FileApiSignature> newShapes,
            InvalidatedBindingKeyCollector invalidation) {
        Seen seen = new Seen(file.digest(), program.setOf(file).name(), file.packageName(), file.types());
        files.put(file.path(), seen);
        FileApiSignature before = state().shapes.get(file.path());
        if (before != null && !seen.equals(state().files.get(file.path()))) {
            FileApiSignature shape = program.stub(file).shape();
            newShapes.put(file.path(), shape);
            invalidation.shapeChanged(before, shape);
        }
    }

    private void startGeneration(InvalidatedBindingKeyCollector invalidation) {
        State now = state();
        now.generation++;
        if (!invalidation.isEmpty() && (!now.files.isEmpty() || !now.shapes.isEmpty())) {
            complete.clear();
            invalidation.spreadThrough(now.shapes.values()).forEach(name -> now.changedAt.put(name, now.generation));
        }
        stateChanged = true;
    }

    private static void noteComingsAndGoings(
            Map<String, Seen> before, Map<String, Seen> after, InvalidatedBindingKeyCollector invalidation) {
        Set<List<String>> oldPackages = new HashSet<>();
        Set<List<String>> newPackages = new HashSet<>();
        for (boolean old : List.of(true, false)) {
            (old ? before : after).forEach((path, seen) -> {
                Seen other = (old ? after : before).get(path);
                if (other == null
                        || !other.equals(new Seen(other.digest(), seen.set(), seen.packageName(), seen.types()))) {
                    seen.types().forEach(invalidation::typeChanged);
                }
                (old ? oldPackages : newPackages).add(List.of(seen.set(), seen.packageName()));
            });
        }
        Stream.concat(oldPackages.stream(), newPackages.stream())
                .filter(each -> oldPackages.contains(each) != newPackages.contains(each))
                .forEach(each -> invalidation.packageChanged(each.get(1)));
    }

    boolean isWatched(JavaFileInfo file) {
        return state().shapes.containsKey(file.path());
    }

    /** Records that bindings now depend on a file's members. */
    void watch(JavaFileInfo file, Supplier<FileApiSignature> shape) {
        if (!isWatched(file)) {
            state().shapes.put(file.path(), shape.get());
            stateChanged = true;
        }
    }

    /** Whether every part is known to have a valid binding. It reads nothing, so false says nothing. */
    boolean isComplete(JavaFileInfo file, long fingerprint) {
        return new Version(file.digest(), fingerprint).equals(complete.get(file.path()));
    }

    void markComplete(JavaFileInfo file, long fingerprint) {
        complete.put(file.path(), new Version(file.digest(), fingerprint));
    }

    /** Returns the valid bindings of some parts, and clears those parts from the set. */
    Map<Integer, FragmentBindings> take(
            JavaProgramSnapshot program, JavaFileInfo file, long fingerprint, BitSet parts) {
        Entry entry = entryFor(file, fingerprint, () -> BindingDependencies.keysOf(program.unit(file)));
        Map<Integer, FragmentBindings> found = new LinkedHashMap<>();
        if (entry != null) {
            for (int part : parts.get(0, entry.keys().length).stream().toArray()) {
                Kept kept = entry.kept().get(entry.keys()[part]);
                if (kept != null && isValid(kept)) {
                    found.put(part, kept.binding());
                    parts.clear(part);
                }
            }
        }
        return found;
    }

    /** @param keys those of all the file's parts */
    void put(
            JavaFileInfo file,
            long fingerprint,
            long[] keys,
            Map<Integer, FragmentBindings> bindings,
            Map<Integer, int[]> dependencies) {
        Entry entry = requireNonNullElseGet(
                entryFor(file, fingerprint, () -> keys),
                () -> new Entry(file.path(), file.digest(), fingerprint, keys, new HashMap<>()));
        bindings.forEach((part, binding) -> entry.kept()
                .put(keys[part], new Kept(binding, state().generation, requireNonNull(dependencies.get(part)))));

        remember(entry);
        unsaved.put(entry.path(), entry);
    }

    /** Null if nothing is cached. If the file has changed, the entry keeps the bindings of its unchanged parts. */
    private @Nullable Entry entryFor(JavaFileInfo file, long fingerprint, Supplier<long[]> keys) {
        Entry entry = recent.getOrDefault(file.path(), unsaved.get(file.path()));
        if (entry == null) {
            entry = disk.readEntry(file.path(), state().epoch).orElse(null);
        }
        if (entry == null || entry.fingerprint() != fingerprint) {
            return null;
        }
        if (entry.digest() != file.digest()) {
            Map<Long, Kept> old = entry.kept();
            entry = new Entry(file.path(), file.digest(), fingerprint, keys.get(), new HashMap<>());
            for (long key : entry.keys()) {
                Kept kept = old.get(key);
                if (kept != null) {
                    entry.kept().put(key, kept);
                }
            }
            complete.remove(file.path());
            unsaved.put(file.path(), entry);
        }
        remember(entry);
        return entry;
    }

    private void remember(Entry entry) {
        recent.put(entry.path(), entry);
        if (recent.size() > ENTRIES_KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
    }

    private boolean isValid(Kept kept) {
        State now = state();
        return kept.generation() == now.generation
                || IntStream.of(kept.dependencies())
                        .allMatch(it -> now.changedAt.getOrDefault(it, 0) <= kept.generation());
    }

    /** Saving writes the whole state, so a large project saves less often. */
    boolean hasMuchToSave() {
        return unsaved.size() > Math.max(MOST_UNSAVED, state().shapes.size() / 30);
    }

    /**
     * Writes the state, so that no entry on disk is newer than the state that will validate it.
     *
     * @return the rest of the work, which writes copies of the entries, and so needs no lock
     */
    Runnable startSaving() {
        List<Entry> copies = unsaved.values().stream()
                .map(it -> new Entry(it.path, it.digest, it.fingerprint, it.keys, new HashMap<>(it.kept)))
                .toList();
        unsaved.clear();
        if (state == null || (stateChanged && !disk.write(state))) {
            return () -> {};
        }
        stateChanged = false;
        long epoch = state.epoch;
        return () -> copies.forEach(entry -> disk.write(entry, epoch));
    }

    private State state() {
        if (state == null) {
            state = disk.readState().orElseGet(State::new);
        }
        return state;
    }
}
