package sheets.java.bind.cache;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Progress;
import sheets.core.model.Site;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacResourcePool;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.ParallelBatchCompiler;
import sheets.java.bind.source.FileApiSignature;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.bind.source.TokenBasedReferenceFinder;
import sheets.java.hint.body.BodyHintFinder;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.JavaSourceSetModel;
import sheets.java.project.SourceSet;

/**
 * Resolves the names in parts on demand, and caches the results. There is one per project. Thread-safe: the lock guards
 * only the cache, and is never held while the compiler runs, so a small request does not wait for a large one.
 */
public final class CachingNameBinder implements AutoCloseable {
    /** How many files a request looks up before it lets others have the lock. */
    private static final int FILES_FOR_A_TURN = 50;

    private final Site site;
    private final BindingCache cache;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final AtomicLong partsCompiled = new AtomicLong();
    private volatile @Nullable JavaSourceSetModel filled;

    private CachingNameBinder(Site site) {
        this.site = site;
        cache = new BindingCache(site.cacheFolder("java").resolve("bindings"));
    }

    public static CachingNameBinder at(Site site) {
        return site.service(CachingNameBinder.class, CachingNameBinder::new);
    }

    public long partsCompiled() {
        return partsCompiled.get();
    }

    /**
     * Reports each part's binding on the caller's thread. The files come in no particular order. The program must have
     * no overlaid texts, such as drafts.
     */
    public void bind(
            JavaProgramSnapshot program,
            Collection<JavaMemberInFile> pieces,
            BiConsumer<JavaMemberInFile, FragmentBindings> each) {
        Map<JavaFileInfo, BitSet> parts = new LinkedHashMap<>();
        pieces.forEach(piece ->
                parts.computeIfAbsent(piece.file(), any -> new BitSet()).set(piece.part()));
        new Request(program, false, each).run(parts, ParallelBatchCompiler.Limits.foreground());
    }

    /** Like {@link #bind}, for every part of some files except the comments. */
    public void bindFiles(
            JavaProgramSnapshot program,
            Collection<JavaFileInfo> files,
            BiConsumer<JavaMemberInFile, FragmentBindings> each) {
        new Request(program, true, each).run(allPartsOf(program, files), ParallelBatchCompiler.Limits.foreground());
    }

    /** Binds whatever is not yet cached. If it is cancelled, finished batches stay. */
    public void fill(JavaProgramSnapshot program, ParallelBatchCompiler.Limits limits) {
        if (program.project().equals(filled)) {
            return;
        }
        var request = new Request(program, true, (piece, binding) -> {});
        List<JavaFileInfo> open = new ArrayList<>();
        request.inTurns(
                program.files(),
                file -> {
                    if (!cache.isComplete(file, request.fingerprintOf(file))) {
                        open.add(file);
                    }
                },
                () -> {});
        request.run(allPartsOf(program, open), limits);
        save(true);
        filled = program.project();
    }

    private static Map<JavaFileInfo, BitSet> allPartsOf(JavaProgramSnapshot program, Collection<JavaFileInfo> files) {
        Map<JavaFileInfo, BitSet> parts = new LinkedHashMap<>();
        for (JavaFileInfo file : files) {
            stopIfAbandoned(program);
            var all = new BitSet();
            List<Fragment> fragments = program.snapshot().fragmentsOf(file.id());
            for (int index = 1; index < fragments.size(); index++) {
                all.set(index - 1, fragments.get(index).kind().role() != Kind.Role.PROSE);
            }
            parts.put(file, all);
        }
        return parts;
    }

    private static void stopIfAbandoned(JavaProgramSnapshot program) {
        if (program.snapshot().isAbandoned()) {
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        save(true);
    }

    private void save(boolean evenALittle) {
        List<Runnable> rest = new ArrayList<>();
        locked(() -> {
            if (evenALittle || cache.hasMuchToSave()) {
                rest.add(cache.startSaving());
            }
        });
        rest.forEach(Runnable::run);
    }

    private void locked(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }

    /** The bindings of one file's requested parts, by part. */
    private record FileBindings(JavaFileInfo file, Map<Integer, FragmentBindings> parts) {}

    private final class Request implements ParallelBatchCompiler.Job {
        private final JavaProgramSnapshot program;
        private final boolean ofWholeFiles;
        private final BiConsumer<JavaMemberInFile, FragmentBindings> each;
        private final Map<String, Long> fingerprints = new ConcurrentHashMap<>();

        Request(
                JavaProgramSnapshot program,
                boolean ofWholeFiles,
                BiConsumer<JavaMemberInFile, FragmentBindings> each) {
            if (program.hasOverlays()) {
                throw new IllegalArgumentException("Only committed text is kept");
            }
            this.program = program;
            this.ofWholeFiles = ofWholeFiles;
            this.each = each;
        }

        void run(Map<JavaFileInfo, BitSet> parts, ParallelBatchCompiler.Limits limits) {
            Map<JavaFileInfo, BitSet> missing = new LinkedHashMap<>();
            List<FileBindings> found = new ArrayList<>();
            inTurns(
                    parts.keySet(),
                    file -> {
                        BitSet rest = (BitSet) requireNonNull(parts.get(file)).clone();
                        found.add(new FileBindings(file, cache.take(program, file, fingerprintOf(file), rest)));
                        if (!rest.isEmpty()) {
                            missing.put(file, rest);
                        } else {
                            noteBound(file);
                        }
                    },
                    () -> {
                        report(found);
                        found.clear();
                    });
            ParallelBatchCompiler.run(program, missing, limits, this);
        }

        /** Visits files with the lock held, and releases it after every few to run {@code between}. */
        void inTurns(Collection<JavaFileInfo> files, Consumer<JavaFileInfo> visit, Runnable between) {
            List<JavaFileInfo> all = List.copyOf(files);
            for (int first = 0; first < all.size(); first += FILES_FOR_A_TURN) {
                stopIfAbandoned(program);
                List<JavaFileInfo> some = all.subList(first, Math.min(all.size(), first + FILES_FOR_A_TURN));
                // A fingerprint reads the disk, so compute it before taking the lock.
                some.forEach(this::fingerprintOf);
                withCache(() -> some.forEach(visit));
                between.run();
            }
        }

        /** Another request may have moved the cache to its own version of the program since this one had the lock. */
        private void withCache(Runnable action) {
            locked(() -> {
                cache.advanceTo(program);
                action.run();
            });
        }

        private void noteBound(JavaFileInfo file) {
            if (ofWholeFiles) {
                cache.markComplete(file, fingerprintOf(file));
            }
        }

        long fingerprintOf(JavaFileInfo file) {
            SourceSet set = program.setOf(file);
            return fingerprints.computeIfAbsent(set.name(), any -> JavacResourcePool.fingerprint(program, set));
        }

        private void report(List<FileBindings> found) {
            for (FileBindings file : found) {
                file.parts.forEach((part, binding) -> each.accept(new JavaMemberInFile(file.file, part), binding));
            }
        }

        @Override
        public StubbedSourceFile stub(JavaFileInfo file, BitSet parts) {
            SplitJavaFile unit = program.unit(file);
            return StubbedSourceFile.of(unit, parts.get(0, unit.parts().size()));
        }

        @Override
        public Runnable skip(StubbedSourceFile stubbed) {
            List<FileBindings> found = List.of(fromTokens(stubbed));
            return () -> report(found);
        }

        @Override
        public Runnable compile(List<StubbedSourceFile> stubs, Progress progress) {
            List<FileBindings> found = new ArrayList<>();
            compile(stubs, progress, found);
            return () -> report(found);
        }

        private void compile(List<StubbedSourceFile> stubs, Progress progress, List<FileBindings> found) {
            Map<StubbedSourceFile, Map<Integer, FragmentBindings>> bindings = new LinkedHashMap<>();
            List<StubbedSourceFile> read = new ArrayList<>();
            boolean failed;
            try {
                JavacSession done = JavacSession.runOrBorrow(program, stubs, progress, javac -> {
                    for (StubbedSourceFile stubbed : stubs) {
                        stopIfAbandoned(program);
                        bindings.put(stubbed, BodyHintFinder.bindingsWithHints(new AnalyzedSourceFile(javac, stubbed)));
                    }
                    read.clear();
                    read.addAll(javac.read());
                    return javac;
                });
                failed = done.wasCutShort();
            } catch (JavacSession.Crash crash) {
                if (stubs.size() == 1) {
                    site.tellOnce(
                            "The compiler failed on " + stubs.get(0).file().path() + " (" + crash.getCause()
                                    + "), so its names are matched by spelling only.");
                    found.add(fromTokens(stubs.get(0)));
                    return;
                }
                failed = true;
            }
            Map<Boolean, List<StubbedSourceFile>> byBroken = stubs.stream()
                    .collect(Collectors.partitioningBy(it -> hasSyntaxError(bindings.getOrDefault(it, Map.of()))));
            List<StubbedSourceFile> broken = byBroken.getOrDefault(true, List.of());
            if (!failed && broken.isEmpty()) {
                found.addAll(keep(bindings, read));
            } else if (!failed) {
                // After a syntax error, javac may lose the file's other members. The errors that follow from that must
                // not be cached, or appear in other files, since fixing one body would not remove them.
                broken.forEach(it -> found.add(new FileBindings(it.file(), requireNonNull(bindings.get(it)))));
                List<StubbedSourceFile> others = byBroken.getOrDefault(false, List.of());
                if (!others.isEmpty()) {
                    compile(others, progress, found);
                }
            } else if (stubs.size() > 1) {
                compile(stubs.subList(0, stubs.size() / 2), progress, found);
                compile(stubs.subList(stubs.size() / 2, stubs.size()), progress, found);
            } else {
                isolateFailure(stubs.get(0), requireNonNull(bindings.get(stubs.get(0))), read, found);
            }
        }

        private static boolean hasSyntaxError(Map<Integer, FragmentBindings> parts) {
            return parts.values().stream()
                    .flatMap(it -> it.problems().stream())
                    .anyMatch(FragmentBindings.CompilerProblem::isSyntaxError);
        }

        /** Finds the one part on which the compiler failed, so that the other parts are still checked in full. */
        private void isolateFailure(
                StubbedSourceFile stubbed,
                Map<Integer, FragmentBindings> bindings,
                List<StubbedSourceFile> read,
                List<FileBindings> found) {
            List<Integer> parts = bindings.keySet().stream().sorted().toList();
            if (parts.size() <= 1) {
                bindings.forEach((part, it) -> {
                    var partly = new FragmentBindings(
                            it.references(), it.links(), it.problems(), FragmentBindings.Checked.PARTLY);
                    found.addAll(keep(Map.of(stubbed, Map.of(part, partly)), read));
                });
                return;
            }
            for (List<Integer> half :
                    List.of(parts.subList(0, parts.size() / 2), parts.subList(parts.size() / 2, parts.size()))) {
                BitSet wanted = new BitSet();
                half.forEach(wanted::set);
                compile(List.of(StubbedSourceFile.of(stubbed.unit(), wanted)), Progress.UNSEEN, found);
            }
        }

        /** Caches a batch's bindings, which depend on the files that it read. The slow steps run without the lock. */
        private List<FileBindings> keep(
                Map<StubbedSourceFile, Map<Integer, FragmentBindings>> bindings, List<StubbedSourceFile> read) {
            List<StubbedSourceFile> unwatched = new ArrayList<>(read);
            withCache(() -> unwatched.removeIf(it -> cache.isWatched(it.file())));
            Map<StubbedSourceFile, FileApiSignature> shapes = new HashMap<>();
            unwatched.forEach(it -> shapes.put(it, shapeOf(it)));
            List<Runnable> puts = new ArrayList<>();
            List<FileBindings> kept = new ArrayList<>();
            bindings.forEach((stubbed, parts) -> {
                long[] keys = BindingDependencies.keysOf(stubbed.unit());
                Map<Integer, int[]> dependencies = new HashMap<>();
                parts.forEach((part, it) -> dependencies.put(part, BindingDependencies.of(stubbed.unit(), part, it)));
                puts.add(() -> cache.put(stubbed.file(), fingerprintOf(stubbed.file()), keys, parts, dependencies));
                kept.add(new FileBindings(stubbed.file(), parts));
                partsCompiled.addAndGet(parts.size());
            });
            withCache(() -> {
                read.forEach(it -> cache.watch(it.file(), () -> shapes.computeIfAbsent(it, this::shapeOf)));
                puts.forEach(Runnable::run);
                kept.forEach(it -> noteBound(it.file));
            });
            save(false);
            return kept;
        }

        private FileApiSignature shapeOf(StubbedSourceFile read) {
            return read.isStub() ? program.stub(read.file()).shape() : FileApiSignature.of(read.unit());
        }

        private FileBindings fromTokens(StubbedSourceFile stubbed) {
            Map<Integer, FragmentBindings> guessed = new TreeMap<>();
            for (int part = 0; part < stubbed.slots().size(); part++) {
                if (stubbed.isWanted(part)) {
                    guessed.put(part, TokenBasedReferenceFinder.bindingOf(stubbed.unit(), part));
                }
            }
            return new FileBindings(stubbed.file(), guessed);
        }
    }
}
