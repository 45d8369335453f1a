package sheets.java.refactor.imports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.expert.Layout;
import sheets.core.expert.Source;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.java.lex.JavaLexer;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.usage.JavadocReference;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaOutline;

/** A file's imports, with their grouping and their comments. */
public final class FileImportList {

    private final String text;
    private final List<ImportLine> all;

    public FileImportList(JavaOutline outline) {
        text = outline.source().text();
        all = ImportLine.allIn(outline);
    }

    /** The unqualified names in the file's code and doc comments, apart from its imports. */
    static Set<String> namesUsedIn(JavaOutline outline) {
        var tokens = outline.tokens();
        Set<String> used = new HashSet<>();
        boolean inImport = false;
        for (int token = 0; token < tokens.count(); token++) {
            inImport =
                    tokens.type(token) == JavaLexer.IMPORT || (inImport && tokens.type(token) != JavaLexer.SEMICOLON);
            if (!inImport && tokens.isIdentifier(token) && tokens.type(token - 1) != JavaLexer.DOT) {
                used.add(tokens.word(token));
            }
        }
        JavadocReference.allIn(tokens).stream()
                .filter(it -> it.sort() == JavadocReference.Sort.TYPE && it.qualifier() == it.start())
                .forEach(it -> used.add(it.name()));
        return used;
    }

    /** Removes the first matching import. A comment above it stays, since it may describe the following imports too. */
    List<Splice> without(Predicate<ImportLine> unwanted) {
        return all.stream().filter(unwanted).limit(1).map(this::removal).toList();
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
        Set<String> spent = namesUsedIn(file.outline);
        spent.removeAll(namesUsedIn(JavaOutline.of(new Source(file.path, newText))));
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

    private Splice removal(ImportLine line) {
        int start = Layout.withIndent(text, line.code().start());
        int end = LineIndex.endOfLine(text, line.end());
        if ((start > 0 && text.charAt(start - 1) != '\n')
                || !text.substring(line.end(), end).isBlank()) {
            return new Splice(line.code().start(), line.code().end(), "");
        }
        if (line.end() > line.code().end()) {
            // The comment that trailed it takes over its line.
            String comment = text.substring(line.code().end(), line.end()).stripLeading();
            return new Splice(line.code().start(), line.end() - comment.length(), "");
        }
        end = Math.min(text.length(), end + 1);
        boolean wasAlone = (start == 0 || text.startsWith("\n\n", start - 2)) && text.startsWith("\n", end);
        return new Splice(start, wasAlone ? end + 1 : end, "");
    }
}
