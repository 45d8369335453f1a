package sheets.java.bind.cache;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import sheets.core.model.Site;
import sheets.java.bind.javac.JavacResourcePool;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.bind.source.TokenBasedReferenceFinder;
import sheets.java.project.JavaFileInfo;

/** Resolves the names in parts on demand, and caches the results. There is one per project. Thread-safe. */
public final class CachingNameBinder implements AutoCloseable {

    private final Site site;
    private final BindingCache cache;
    private final ReentrantLock lock = new ReentrantLock(true);
    private final AtomicLong partsCompiled = new AtomicLong();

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

    /** Reports each part's binding, in no particular order. The program must have no overlaid texts, such as drafts. */
    public void bind(
            JavaProgramSnapshot program,
            Collection<JavaMemberInFile> pieces,
            BiConsumer<JavaMemberInFile, FragmentBindings> each) {
        if (program.hasOverlays()) {
            throw new IllegalArgumentException("Only committed text is kept");
        }
        Map<String, Map<JavaFileInfo, BitSet>> bySet = new LinkedHashMap<>();
        for (JavaMemberInFile piece : pieces) {
            bySet.computeIfAbsent(program.setOf(piece.file()).name(), any -> new LinkedHashMap<>())
                    .computeIfAbsent(piece.file(), any -> new BitSet())
                    .set(piece.part());
        }
        for (Map<JavaFileInfo, BitSet> files : bySet.values()) {
            long fingerprint = JavacResourcePool.fingerprint(
                    program, program.setOf(files.keySet().iterator().next()));
            for (var waiting = files.entrySet().iterator(); waiting.hasNext(); ) {
                Map<JavaMemberInFile, FragmentBindings> found = new LinkedHashMap<>();
                // Lock per batch, so that a small request can run between batches.
                lock.lock();
                try {
                    cache.advanceTo(program);
                    new Batch(program, fingerprint, found).run(waiting);
                } finally {
                    lock.unlock();
                }
                found.forEach(each);
            }
        }
    }

    @Override
    public void close() {
        lock.lock();
        try {
            cache.save();
        } finally {
            lock.unlock();
        }
    }

    /** As many files of one set as one compilation should take. */
    private final class Batch {
        private final JavaProgramSnapshot program;
        private final long fingerprint;
        private final Map<JavaMemberInFile, FragmentBindings> found;

        Batch(JavaProgramSnapshot program, long fingerprint, Map<JavaMemberInFile, FragmentBindings> found) {
            this.program = program;
            this.fingerprint = fingerprint;
            this.found = found;
        }

        void run(Iterator<Map.Entry<JavaFileInfo, BitSet>> waiting) {
            List<StubbedSourceFile> together = new ArrayList<>();
            for (int size = 0; waiting.hasNext() && size < JavacSession.BATCH_CHARACTERS; ) {
                Map.Entry<JavaFileInfo, BitSet> next = waiting.next();
                JavaFileInfo file = next.getKey();
                BitSet missing = takeKept(file, next.getValue());
                size += 10 * next.getValue().cardinality();
                if (missing.isEmpty()) {
                    continue;
                }
                var stubbed = StubbedSourceFile.of(program.unit(file), missing);
                size += stubbed.text().length();
                if (!program.setOf(file).compiles() || file.path().endsWith("module-info.java")) {
                    bindFromTokens(stubbed);
                } else if (program.isHidden(file)) {
                    compile(List.of(stubbed));
                } else {
                    together.add(stubbed);
                }
            }
            if (!together.isEmpty()) {
                compile(together);
            }
            cache.saveIfLarge();
        }

        private BitSet takeKept(JavaFileInfo file, BitSet parts) {
            BitSet missing = new BitSet();
            BindingCache.Entry entry = cache.entryFor(program, file, fingerprint);
            parts.get(0, entry.keys().length).stream()
                    .forEach(part -> cache.find(entry, part)
                            .ifPresentOrElse(
                                    it -> found.put(new JavaMemberInFile(file, part), it), () -> missing.set(part)));
            return missing;
        }

        private void compile(List<StubbedSourceFile> stubs) {
            Map<StubbedSourceFile, Map<Integer, FragmentBindings>> bindings = new LinkedHashMap<>();
            try {
                JavacSession done = JavacSession.run(program, stubs, javac -> {
                    stubs.forEach(stubbed -> bindings.put(stubbed, javac.bindingsOf(stubbed)));
                    javac.read().forEach(stubbed -> cache.watch(program, stubbed));
                    return javac;
                });
                if (!done.wasCutShort()) {
                    bindings.forEach(this::keep);
                } else if (stubs.size() > 1) {
                    compileInHalves(stubs);
                } else {
                    bindings.forEach(this::isolateFailure);
                }
            } catch (JavacSession.Crash crash) {
                if (stubs.size() > 1) {
                    compileInHalves(stubs);
                    return;
                }
                site.tellOnce("The compiler failed on " + stubs.get(0).file().path() + " (" + crash.getCause()
                        + "), so its names are matched by spelling only.");
                bindFromTokens(stubs.get(0));
            }
        }

        private void compileInHalves(List<StubbedSourceFile> stubs) {
            compile(stubs.subList(0, stubs.size() / 2));
            compile(stubs.subList(stubs.size() / 2, stubs.size()));
        }

        /** Finds the one part on which the compiler failed, so that the other parts are still checked in full. */
        private void isolateFailure(StubbedSourceFile stubbed, Map<Integer, FragmentBindings> bindings) {
            List<Integer> parts = bindings.keySet().stream().sorted().toList();
            if (parts.size() <= 1) {
                bindings.forEach((part, it) -> {
                    var partly = new FragmentBindings(
                            it.references(), it.links(), it.problems(), FragmentBindings.Checked.PARTLY);
                    keep(stubbed, Map.of(part, partly));
                });
                return;
            }
            for (List<Integer> half :
                    List.of(parts.subList(0, parts.size() / 2), parts.subList(parts.size() / 2, parts.size()))) {
                BitSet wanted = new BitSet();
                half.forEach(wanted::set);
                compile(List.of(StubbedSourceFile.of(stubbed.unit(), wanted)));
            }
        }

        private void keep(StubbedSourceFile stubbed, Map<Integer, FragmentBindings> bindings) {
            BindingCache.Entry entry = cache.entryFor(program, stubbed.file(), fingerprint);
            bindings.forEach((part, binding) -> {
                cache.put(entry, part, binding, BindingDependencies.of(stubbed.unit(), part, binding));
                found.put(new JavaMemberInFile(stubbed.file(), part), binding);
            });
            partsCompiled.addAndGet(bindings.size());
        }

        private void bindFromTokens(StubbedSourceFile stubbed) {
            for (int part = 0; part < stubbed.slots().size(); part++) {
                if (stubbed.isWanted(part)) {
                    FragmentBindings guessed = TokenBasedReferenceFinder.bindingOf(stubbed.unit(), part);
                    found.put(new JavaMemberInFile(stubbed.file(), part), guessed);
                }
            }
        }
    }
}
