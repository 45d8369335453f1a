package sheets.java.assist;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheets.core.model.Site;
import sheets.java.bind.cache.BindingDependencies;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacResourcePool;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.FragmentBindings.CompilerProblem;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.hint.body.BodyHintFinder;
import sheets.java.project.JavaFileInfo;

/**
 * Finds the errors and hints in files that are being edited. It remembers them for each part, so that after a key in a method's
 * body only that method is compiled. Thread-safe.
 */
final class DraftProblemCache {

    private static final int FILES_KEPT = 32;
    private static final int MOST_COMPILED_ALONE = 8;

    private final Map<String, Entry> recent = new LinkedHashMap<>(FILES_KEPT, 0.75f, true);

    /** @param surroundings a hash of the libraries, the other files and this file's interface */
    private record Entry(long surroundings, Map<Long, Checked> byKey) {}

    /** What the compiler found in one part. */
    record Checked(List<CompilerProblem> problems, List<CodeHint> hints) {}

    static DraftProblemCache at(Site site) {
        return site.service(DraftProblemCache.class, any -> new DraftProblemCache());
    }

    /** The problems of some parts, by index. A part is left out if it made the compiler crash. */
    Map<Integer, Checked> problemsOf(JavaProgramSnapshot program, SplitJavaFile unit, BitSet parts) {
        JavaFileInfo file = unit.file();
        long surroundings = JavacResourcePool.fingerprint(program, program.setOf(file)) * 31
                + program.project().digestWithout(file) * 17
                + program.shapeOf(unit).hash();
        long[] keys = BindingDependencies.keysOf(unit);
        Map<Long, Checked> known = known(file.path(), surroundings);
        Map<Long, Checked> kept = new HashMap<>();
        BitSet missing = (BitSet) parts.clone();
        for (int part = 0; part < keys.length; part++) {
            Checked problems = known.get(keys[part]);
            if (problems != null) {
                kept.put(keys[part], problems);
                missing.clear(part);
            }
        }
        Map<Integer, Checked> found = compile(program, unit, missing);
        BitSet broken = withSyntaxErrors(found);
        if (!broken.isEmpty() && missing.cardinality() > 1) {
            // A syntax error can cause false errors in the other parts, so each is compiled apart from those.
            missing.andNot(broken);
            Map<Integer, Checked> apart = compile(program, unit, missing);
            broken.stream().limit(MOST_COMPILED_ALONE).forEach(part -> {
                var alone = new BitSet();
                alone.set(part);
                apart.putAll(compile(program, unit, alone));
            });
            found.putAll(apart);
            apart.forEach((part, problems) -> kept.put(keys[part], problems));
        } else {
            found.forEach((part, problems) -> kept.put(keys[part], problems));
        }
        remember(file.path(), new Entry(surroundings, kept));
        parts.stream()
                .filter(part -> kept.containsKey(keys[part]))
                .forEach(part -> found.put(part, kept.get(keys[part])));
        return found;
    }

    private static Map<Integer, Checked> compile(JavaProgramSnapshot program, SplitJavaFile unit, BitSet parts) {
        if (parts.isEmpty()) {
            return new HashMap<>();
        }
        var stubbed = StubbedSourceFile.of(unit, parts);
        try {
            return JavacSession.checkEdited(program, stubbed, javac -> {
                Map<Integer, List<CompilerProblem>> problems = javac.problemsOf(stubbed);
                Map<Integer, List<CodeHint>> hints =
                        BodyHintFinder.in(new AnalyzedSourceFile(javac, stubbed), problems);
                Map<Integer, Checked> checked = new HashMap<>();
                problems.forEach((part, own) ->
                        checked.put(part, new Checked(own, hints.getOrDefault(part, List.of()))));
                return checked;
            });
        } catch (JavacSession.Crash halfTyped) {
            // Incomplete code can crash the compiler. Show no errors there until the next key.
            return new HashMap<>();
        }
    }

    private static BitSet withSyntaxErrors(Map<Integer, Checked> problems) {
        var parts = new BitSet();
        problems.forEach(
                (part, own) -> parts.set(part, own.problems().stream().anyMatch(CompilerProblem::isSyntaxError)));
        return parts;
    }

    private synchronized Map<Long, Checked> known(String path, long surroundings) {
        Entry entry = recent.get(path);
        return entry != null && entry.surroundings == surroundings ? entry.byKey : Map.of();
    }

    private synchronized void remember(String path, Entry entry) {
        recent.put(path, entry);
        if (recent.size() > FILES_KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
    }
}
