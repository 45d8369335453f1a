package sheets.java.hint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.split.ImportLine;
import sheets.java.split.UnqualifiedNameFinder;

/** An import of one name that neither the code nor a Javadoc reference uses, or an import that repeats another. */
final class UnusedImportHint {
    private UnusedImportHint() {}

    /** The offsets are relative to the file's header. */
    static List<CodeHint> in(SplitJavaFile unit) {
        List<ImportLine> lines = ImportLine.allIn(unit.outline());
        Set<String> used = lines.isEmpty() ? Set.of() : UnqualifiedNameFinder.in(unit.outline());
        Set<String> seen = new HashSet<>();
        int origin = unit.part(0).start();
        List<CodeHint> hints = new ArrayList<>();
        for (ImportLine line : lines) {
            boolean isRepeat = !seen.add(line.sort() + " " + line.name());
            if (isRepeat || (line.isSingle() && !used.contains(line.simpleName()))) {
                hints.add(new CodeHint(
                        CodeHint.Sort.UNUSED_IMPORT,
                        line.code().start() - origin,
                        line.code().end() - origin,
                        "the import of " + line.name() + (isRepeat ? " repeats another" : " is never used")));
            }
        }
        return hints;
    }
}
