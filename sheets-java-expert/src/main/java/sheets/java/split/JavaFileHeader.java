package sheets.java.split;

import java.util.ArrayList;
import java.util.List;
import sheets.java.lex.JavaLexer;

/**
 * What comes before a file's first type: its package, its imports, and its module if it declares one.
 *
 * @param declaresUnit whether there is a package or module declaration
 * @param annotations the simple names of those on that declaration
 * @param imports the dotted names, with any {@code *}
 */
public record JavaFileHeader(
        String packageName,
        String moduleName,
        boolean declaresUnit,
        List<String> annotations,
        List<String> imports,
        int endToken) {

    /** Reads from the start of a file, and leaves the cursor after the header. */
    static JavaFileHeader read(TokenCursor cursor) {
        String packageName = "";
        String moduleName = "";
        List<String> annotations = new ArrayList<>();
        List<String> imports = new ArrayList<>();
        int end = 0;
        while (cursor.hasMore()) {
            List<String> pending = new ArrayList<>();
            while (cursor.atAnnotation()) {
                pending.add(cursor.tokens.word(cursor.annotation()));
            }
            if (cursor.take(JavaLexer.PACKAGE)) {
                packageName = clause(cursor);
            } else if (cursor.take(JavaLexer.IMPORT)) {
                skipImportKind(cursor);
                imports.add(clause(cursor));
            } else if (takeModuleKeywords(cursor)) {
                moduleName = dottedName(cursor);
                if (cursor.type() == JavaLexer.LBRACE) {
                    cursor.skip();
                }
            } else if (!cursor.take(JavaLexer.SEMICOLON)) {
                break;
            }
            annotations.addAll(pending);
            end = cursor.at;
        }
        cursor.at = end;
        boolean declaresUnit = !packageName.isEmpty() || !moduleName.isEmpty();
        return new JavaFileHeader(packageName, moduleName, declaresUnit, annotations, imports, end);
    }

    private static void skipImportKind(TokenCursor cursor) {
        if (cursor.type() == JavaLexer.STATIC
                || (cursor.tokens.is(cursor.at, "module") && cursor.peek(1) == JavaLexer.IDENTIFIER)) {
            cursor.at++;
        }
    }

    private static boolean takeModuleKeywords(TokenCursor cursor) {
        int open = cursor.tokens.is(cursor.at, "open") ? 1 : 0;
        boolean found = cursor.tokens.is(cursor.at + open, "module")
                && cursor.peek(open + 1) == JavaLexer.IDENTIFIER
                && (cursor.peek(open + 2) == JavaLexer.DOT || cursor.peek(open + 2) == JavaLexer.LBRACE);
        cursor.at += found ? open + 1 : 0;
        return found;
    }

    /** Reads a name, and passes its semicolon or else the rest of its line. */
    private static String clause(TokenCursor cursor) {
        String name = dottedName(cursor);
        while (!cursor.take(JavaLexer.SEMICOLON) && cursor.hasMore() && !cursor.tokens.startsLine(cursor.at)) {
            cursor.skip();
        }
        return name;
    }

    private static String dottedName(TokenCursor cursor) {
        var name = new StringBuilder();
        while (cursor.type() == JavaLexer.IDENTIFIER || cursor.tokens.is(cursor.at, "*")) {
            name.append(cursor.takeWord());
            if (!cursor.take(JavaLexer.DOT)) {
                break;
            }
            name.append('.');
        }
        return name.toString();
    }
}
