package sheets.java.split;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import sheets.core.expert.Layout;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.TokenSpanList;

/**
 * One import.
 *
 * @param sort {@code static}, {@code module} or {@code ""}
 * @param start the start of the comments directly above it, or else of the import
 * @param end the end of its trailing comment, or else of the import
 * @param code the range of the declaration itself
 */
public record ImportLine(String name, String sort, int start, int end, Splice code) {
    private static final Pattern BLANK_LINE = Pattern.compile("\n[ \t]*\n");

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

    /** Its kind and first name segment. Styles order these differently, such as {@code javax} before {@code java}. */
    public String family() {
        return sort + " " + name.split("\\.", 2)[0];
    }

    public static List<ImportLine> allIn(JavaOutline outline) {
        List<ImportLine> all = new ArrayList<>();
        for (int token = 0; token < outline.header().endToken(); token++) {
            if (outline.tokens().type(token) == JavaLexer.IMPORT) {
                read(outline, token, all);
            }
        }
        return all;
    }

    private static void read(JavaOutline outline, int first, List<ImportLine> all) {
        var tokens = outline.tokens();
        String text = outline.source().text();
        boolean hasSort =
                tokens.is(first + 1, "static") || (tokens.is(first + 1, "module") && !tokens.is(first + 2, "."));
        var name = new StringBuilder();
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
        int previousEnd = all.isEmpty() ? 0 : all.get(all.size() - 1).end();
        boolean continuesGroup = !all.isEmpty()
                && !BLANK_LINE
                        .matcher(text.substring(previousEnd, tokens.originalOffset(start)))
                        .find()
                && tokens.originalEnd(first - 1)
                        == all.get(all.size() - 1).code().end();
        int from = tokens.originalOffset(start);
        int withComments = continuesGroup
                ? from - text.substring(previousEnd, from).stripLeading().length()
                : from;
        all.add(new ImportLine(
                name.toString(),
                hasSort ? tokens.word(first + 1) : "",
                withComments,
                tokens.originalOffset(end),
                new Splice(from, tokens.originalEnd(last), "")));
    }

    /** The edit that removes it from its file's text. Its comments stay. */
    public Splice removalFrom(String text) {
        int start = Layout.withIndent(text, code.start());
        int end = LineIndex.endOfLine(text, this.end);
        if ((start > 0 && text.charAt(start - 1) != '\n')
                || !text.substring(this.end, end).isBlank()) {
            return new Splice(code.start(), code.end(), "");
        }
        if (this.end > code.end()) {
            // The comment that trailed it takes over its line.
            String comment = text.substring(code.end(), this.end).stripLeading();
            return new Splice(code.start(), this.end - comment.length(), "");
        }
        end = Math.min(text.length(), end + 1);
        boolean wasAlone = (start == 0 || text.startsWith("\n\n", start - 2)) && text.startsWith("\n", end);
        return new Splice(start, wasAlone ? end + 1 : end, "");
    }
}
