package sheets.java.bind.cache;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.FileApiSignature;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;

/**
 * Caches bindings, with the generation in which each of their dependencies last changed. A binding is validated only
 * when it is requested, so an interface change costs nothing for bindings that nobody needs. Not thread-safe.
 */
final class BindingCache {
    private static final int MOST_UNSAVED = 500;

    private final BindingCacheStore disk;
    private final Map<String, Entry> unsaved = new HashMap<>();
    private final Map<String, SoftReference<Entry>> entries = new HashMap<>();
    private @Nullable State state;
    private @Nullable JavaProgramSnapshot present;
    private boolean stateChanged;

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
        if (program.equals(present)) {
            return;
        }
        State now = state();
        var invalidation = new InvalidatedBindingKeyCollector();
        Map<String, Seen> files = new HashMap<>();
        Map<String, FileApiSignature> newShapes = new HashMap<>();
        for (JavaFileInfo file : program.files()) {
            Seen seen = new Seen(file.digest(), program.setOf(file).name(), file.packageName(), file.types());
            files.put(file.path(), seen);
            FileApiSignature before = now.shapes.get(file.path());
            if (before != null && !seen.equals(now.files.get(file.path()))) {
                newShapes.put(file.path(), program.stub(file).shape());
                invalidation.shapeChanged(before, program.stub(file).shape());
            }
        }
        if (!files.equals(now.files)) {
            noteComingsAndGoings(now.files, files, invalidation);
            now.files.keySet().stream().filter(path -> !files.containsKey(path)).forEach(path -> {
                Optional.ofNullable(now.shapes.remove(path))
                        .ifPresent(shape -> invalidation.shapeChanged(shape, new FileApiSignature(List.of())));
                unsaved.remove(path);
                entries.remove(path);
                disk.delete(path);
            });
            now.shapes.putAll(newShapes);
            now.generation++;
            if (!now.files.isEmpty() || !now.shapes.isEmpty()) {
                invalidation
                        .spreadThrough(now.shapes.values())
                        .forEach(name -> now.changedAt.put(name, now.generation));
            }
            now.files.clear();
            now.files.putAll(files);
            stateChanged = true;
        }
        present = program;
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

    /** Records that bindings now depend on a file's members. */
    void watch(JavaProgramSnapshot program, StubbedSourceFile read) {
        if (!state().shapes.containsKey(read.file().path())) {
            var shape = read.isStub() ? program.stub(read.file()).shape() : FileApiSignature.of(read.unit());
            state().shapes.put(read.file().path(), shape);
            stateChanged = true;
        }
    }

    Entry entryFor(JavaProgramSnapshot program, JavaFileInfo file, long fingerprint) {
        SoftReference<Entry> held = entries.get(file.path());
        Entry entry = held == null ? null : held.get();
        if (entry == null) {
            entry = disk.readEntry(file.path(), state().epoch).orElse(null);
        }
        if (entry == null || entry.digest() != file.digest() || entry.fingerprint() != fingerprint) {
            long[] keys = BindingDependencies.keysOf(program.unit(file));
            Map<Long, Kept> kept = new HashMap<>();
            for (int part = 0; entry != null && entry.fingerprint() == fingerprint && part < keys.length; part++) {
                Kept old = entry.kept().get(keys[part]);
                if (old != null) {
                    kept.put(keys[part], old);
                }
            }
            entry = new Entry(file.path(), file.digest(), fingerprint, keys, kept);
            unsaved.put(file.path(), entry);
        }
        entries.put(file.path(), new SoftReference<>(entry));
        return entry;
    }

    Optional<FragmentBindings> find(Entry entry, int part) {
        Kept kept = entry.kept().get(entry.keys()[part]);
        if (kept == null) {
            return Optional.empty();
        }
        for (int dependency : kept.dependencies()) {
            if (state().changedAt.getOrDefault(dependency, 0) > kept.generation()) {
                return Optional.empty();
            }
        }
        return Optional.of(kept.binding());
    }

    void put(Entry entry, int part, FragmentBindings binding, int[] dependencies) {
        entry.kept().put(entry.keys()[part], new Kept(binding, state().generation, dependencies));
        unsaved.put(entry.path(), entry);
    }

    void saveIfLarge() {
        if (unsaved.size() > MOST_UNSAVED) {
            save();
        }
    }

    /** Writes the state first, so that no entry on disk is newer than the state that will validate it. */
    void save() {
        if (state != null && (!stateChanged || disk.write(state))) {
            stateChanged = false;
            long epoch = state.epoch;
            unsaved.values().forEach(entry -> disk.write(entry, epoch));
        }
        unsaved.clear();
    }

    private State state() {
        if (state == null) {
            state = disk.readState().orElseGet(State::new);
        }
        return state;
    }
}
