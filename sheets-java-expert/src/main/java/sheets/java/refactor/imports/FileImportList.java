package sheets.java.refactor.imports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.expert.Source;
import sheets.core.model.Splice;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaOutline;
import sheets.java.split.UnqualifiedNameFinder;

/** A file's imports, with their grouping and their comments. */
public final class FileImportList {

    private final String text;
    private final List<ImportLine> all;

    public FileImportList(JavaOutline outline) {
        text = outline.source().text();
        all = ImportLine.allIn(outline);
    }

    /** Removes the first matching import. A comment above it stays, since it may describe the following imports too. */
    List<Splice> without(Predicate<ImportLine> unwanted) {
        return all.stream()
                .filter(unwanted)
                .limit(1)
                .map(line -> line.removalFrom(text))
                .toList();
    }

    public static void remove(EditedJavaFile file, BiPredicate<List<ImportLine>, ImportLine> unwanted) {
        for (var more = new AtomicBoolean(true); more.get(); ) {
            file.editCurrentText(outline -> {
                var list = new FileImportList(outline);
                List<Splice> removal = list.without(line -> unwanted.test(list.all, line));
                more.set(!removal.isEmpty());
                return removal;
            });
        }
    }

    /** Removes the imports that the file needed before its edits, and no longer needs. */
    public static void removeNewlyUnused(EditedJavaFile file) {
        removeNewlyUnused(file, file.newText());
    }

    /** The same, given the text that the file will have. */
    static void removeNewlyUnused(EditedJavaFile file, String newText) {
        Set<String> spent = UnqualifiedNameFinder.in(file.outline);
        spent.removeAll(UnqualifiedNameFinder.in(JavaOutline.of(new Source(file.path, newText))));
        remove(file, (all, line) -> line.isSingle() && spent.contains(line.simpleName()));
    }

    /** Sorts each group. Keeps the groups, and the order of top-level packages if a group keeps them together. */
    List<Splice> sorted() {
        List<Splice> splices = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= all.size(); next++) {
            if (next == all.size()
                    || !text.substring(all.get(next - 1).end(), all.get(next).start())
                            .matches("[ \t]*\n[ \t]*")) {
                List<ImportLine> group = all.subList(first, next);
                List<ImportLine> ordered = ordered(group);
                if (!ordered.equals(group)) {
                    List<String> lines = ordered.stream()
                            .map(line -> text.substring(line.start(), line.end()))
                            .toList();
                    splices.add(
                            new Splice(group.get(0).start(), all.get(next - 1).end(), String.join("\n", lines)));
                }
                first = next;
            }
        }
        return splices;
    }

    private static List<ImportLine> ordered(List<ImportLine> group) {
        List<String> sorts = group.stream().map(ImportLine::sort).distinct().toList();
        List<String> families =
                group.stream().map(ImportLine::family).distinct().toList();
        long runs = IntStream.range(0, group.size())
                .filter(i ->
                        i == 0 || !group.get(i).family().equals(group.get(i - 1).family()))
                .count();
        Comparator<ImportLine> coarse = runs == families.size()
                ? Comparator.comparing(line -> families.indexOf(line.family()))
                : Comparator.comparing(line -> sorts.indexOf(line.sort()));
        List<ImportLine> anyCase = group.stream()
                .sorted(coarse.thenComparing(ImportLine::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
        return anyCase.equals(group)
                ? group
                : group.stream().sorted(coarse.thenComparing(ImportLine::name)).toList();
    }
}
