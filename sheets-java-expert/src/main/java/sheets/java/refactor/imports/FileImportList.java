package sheets.java.refactor.imports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.core.expert.Layout;
import sheets.core.expert.Source;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.usage.JavadocReference;
import sheets.java.split.JavaOutline;
import sheets.java.split.WrittenTypeName;

/** A file's imports, with their grouping and their comments. */
public final class FileImportList {
    private final JavaOutline outline;
    private final String text;
    private final List<ImportLine> all = new ArrayList<>();

    /**
     * One import.
     *
     * @param sort {@code static}, {@code module} or {@code ""}
     * @param start the start of the comments directly above it, or else of the import
     * @param end the end of its trailing comment, or else of the import
     * @param code the range of the declaration itself
     */
    public record ImportLine(String name, String sort, int start, int end, Splice code) {
        public boolean isStatic() {
            return sort.equals("static");
        }

        public boolean isSingle() {
            return !name.endsWith("*") && !sort.equals("module");
        }

        public String simpleName() {
            return name.substring(name.lastIndexOf('.') + 1);
        }

        public String qualifier() {
            return WrittenTypeName.qualifierOf(name);
        }

        /**
         * The import's kind and first name segment. Styles order these differently, such as {@code javax} before
         * {@code java}.
         */
        String family() {
            return sort + " " + name.split("\\.", 2)[0];
        }
    }

    public FileImportList(JavaOutline outline) {
        this.outline = outline;
        text = outline.source().text();
        JavaTokenList tokens = outline.tokens();
        for (int token = 0; token < outline.header().endToken(); token++) {
            if (tokens.type(token) == JavaLexer.IMPORT) {
                read(tokens, token);
            }
        }
    }

    public List<ImportLine> all() {
        return all;
    }

    /** The unqualified names in the file's code and doc comments, apart from its imports. */
    static Set<String> namesUsedIn(JavaOutline outline) {
        JavaTokenList tokens = outline.tokens();
        Set<String> used = new HashSet<>();
        boolean inImport = false;
        for (int token = 0; token < tokens.count(); token++) {
            inImport =
                    tokens.type(token) == JavaLexer.IMPORT || (inImport && tokens.type(token) != JavaLexer.SEMICOLON);
            if (!inImport && tokens.type(token) == JavaLexer.IDENTIFIER && tokens.type(token - 1) != JavaLexer.DOT) {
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
                FileImportList list = new FileImportList(outline);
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
                    splices.add(new Splice(
                            group.get(0).start(),
                            group.get(group.size() - 1).end(),
                            ordered.stream()
                                    .map(line -> text.substring(line.start(), line.end()))
                                    .collect(Collectors.joining("\n"))));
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
            return new Splice(
                    line.code().start(),
                    line.end()
                            - text.substring(line.code().end(), line.end())
                                    .stripLeading()
                                    .length(),
                    "");
        }
        end = Math.min(text.length(), end + 1);
        boolean wasAlone = (start == 0 || text.startsWith("\n\n", start - 2)) && text.startsWith("\n", end);
        return new Splice(start, wasAlone ? end + 1 : end, "");
    }

    private void read(JavaTokenList tokens, int first) {
        boolean hasSort =
                tokens.is(first + 1, "static") || (tokens.is(first + 1, "module") && !tokens.is(first + 2, "."));
        StringBuilder name = new StringBuilder();
        int last = first + (hasSort ? 2 : 1);
        for (; last < outline.header().endToken() && tokens.type(last) != JavaLexer.SEMICOLON; last++) {
            if (tokens.type(last) == JavaLexer.IMPORT) {
                return;
            }
            name.append(tokens.word(last));
        }
        if (tokens.type(last) != JavaLexer.SEMICOLON) {
            return;
        }
        int start = tokens.start(first);
        int end = tokens.end(last);
        TokenSpanList comments = tokens.comments();
        int next = last + 1 < tokens.count()
                ? tokens.start(last + 1)
                : tokens.text().length();
        for (int comment = 0; comment < comments.count() && comments.start(comment) < next; comment++) {
            end = comments.start(comment) >= end && tokens.lineBreaks(end, comments.start(comment)) == 0
                    ? comments.end(comment)
                    : end;
        }
        // A comment above a group's first import describes the whole group, and does not move with that import.
        boolean continuesGroup = !all.isEmpty()
                && !text.substring(all.get(all.size() - 1).end(), tokens.originalOffset(start))
                        .matches("(?s).*\n[ \t]*\n.*")
                && tokens.originalOffset(tokens.end(first - 1))
                        == all.get(all.size() - 1).code().end();
        int from = tokens.originalOffset(start);
        int withComments = continuesGroup
                ? from
                        - text.substring(all.get(all.size() - 1).end(), from)
                                .stripLeading()
                                .length()
                : from;
        all.add(new ImportLine(
                name.toString(),
                hasSort ? tokens.word(first + 1) : "",
                withComments,
                tokens.originalOffset(end),
                new Splice(from, tokens.originalOffset(tokens.end(last)), "")));
    }
}
