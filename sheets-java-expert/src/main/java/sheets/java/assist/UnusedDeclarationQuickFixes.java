package sheets.java.assist;

import com.sun.source.tree.VariableTree;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Splice;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.hint.FileHints;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaFragmentKinds;

/** Offers to remove an unused import or private member. */
record UnusedDeclarationQuickFixes(DraftOverlay overlay, FileHints hints, int part) {

    static Stream<Assistant.Fix> onLine(DraftOverlay overlay, DraftOverlay.FileOffset spot, int start, int end) {
        int part = spot.unit().partAt(spot.offset());
        if (part == Part.TOP) {
            return Stream.of();
        }
        var fixes = new UnusedDeclarationQuickFixes(overlay, new FileHints(overlay.program(), spot.unit()), part);
        int origin = spot.unit().part(part).start();
        List<CodeHint> all = fixes.hints.of(part, List.of());
        return all.stream()
                .filter(it -> start <= origin + it.start() && origin + it.start() < end)
                .sorted(Comparator.comparingInt(it -> Math.abs(origin + it.start() - spot.offset())))
                .flatMap(it -> it.sort() == CodeHint.Sort.UNUSED_IMPORT
                        ? fixes.imports(it, all)
                        : fixes.member(origin + it.start(), origin + it.end()));
    }

    private Stream<Assistant.Fix> imports(CodeHint own, List<CodeHint> all) {
        SplitJavaFile unit = hints.unit();
        Assistant.Fix one = overlay.fix("Remove the import", unit, List.of(without(List.of(own))));
        return all.size() == 1
                ? Stream.of(one)
                : Stream.of(one, overlay.fix("Remove all unused imports", unit, List.of(without(all))));
    }

    /** Removes them one by one from the last, so that each sees which blank lines the others have left. */
    private Splice without(List<CodeHint> unused) {
        SplitJavaFile unit = hints.unit();
        List<ImportLine> lines = ImportLine.allIn(unit.outline()).stream()
                .filter(line -> unused.stream()
                        .anyMatch(it -> unit.part(part).start() + it.start()
                                == line.code().start()))
                .toList();
        String text = unit.text();
        int start = text.length();
        int kept = text.length();
        for (int index = lines.size() - 1; index >= 0; index--) {
            Splice removal = lines.get(index).removalFrom(text);
            start = removal.start();
            kept = Math.min(kept, text.length() - removal.end());
            text = Splice.applyAll(text, List.of(removal));
        }
        return new Splice(start, unit.text().length() - kept, text.substring(start, text.length() - kept));
    }

    private Stream<Assistant.Fix> member(int start, int end) {
        SplitJavaFile unit = hints.unit();
        String name = unit.text().substring(start, end);
        if (!unit.is(part, JavaFragmentKinds.FIELD)) {
            return Stream.of(overlay.fix(
                    "Remove " + name + (unit.is(part, JavaFragmentKinds.TYPE) ? "" : "()"),
                    unit,
                    List.of(Layout.remove(unit.outline(), part))));
        }
        var wanted = new BitSet();
        wanted.set(part);
        hints.writesOf(name, part).forEach(offset -> wanted.set(unit.partAt(offset)));
        var stubbed = StubbedSourceFile.of(unit, wanted);
        try {
            return JavacSession.checkEdited(overlay.program(), stubbed, javac -> {
                        var atName = new CompilationAroundCaret(javac, stubbed, start);
                        return QuickFixContext.enclosing(atName.path(), VariableTree.class).stream()
                                .flatMap(field ->
                                        new VariableRemover(new QuickFixContext(overlay, atName), field).fixes())
                                .toList();
                    })
                    .stream();
        } catch (JavacSession.Crash halfTyped) {
            return Stream.of();
        }
    }
}
