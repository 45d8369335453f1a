package sheets.java.hint;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import sheets.java.bind.source.CodeHint;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/** The places in a file where its author has said that some hint does not apply. */
final class HintSuppressions {
    private static final Pattern INTERNS = Pattern.compile("(?i)intern(ed|ing|s)?\\b|SymbolTable");

    private final JavaTokenList tokens;
    private final List<Suppression> all = new ArrayList<>();
    private final boolean internsStrings;

    private record Suppression(int start, int end, String keys) {}

    HintSuppressions(JavaTokenList tokens) {
        this.tokens = tokens;
        String text = tokens.text();
        internsStrings = (text.contains("ntern") || text.contains("SymbolTable"))
                && INTERNS.matcher(text).find();
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.is(token, "SuppressWarnings") && tokens.is(token + 1, "(")) {
                int close = Math.min(tokens.closingParenthesis(token + 1), tokens.count() - 1);
                all.add(new Suppression(
                        tokens.originalStart(token),
                        endOfDeclaration(close + 1),
                        text.substring(tokens.start(token + 1), tokens.start(close))));
            }
        }
        TokenSpanList comments = tokens.comments();
        for (int comment = 0; comment < comments.count(); comment++) {
            if (text.startsWith("//noinspection ", comments.start(comment))) {
                int start = tokens.originalOffset(comments.start(comment));
                all.add(new Suppression(
                        start,
                        endOfDeclaration(tokens.tokenFrom(start)),
                        text.substring(comments.start(comment), comments.end(comment))));
            }
        }
    }

    /** Whether a hint at an offset of the file is suppressed. A file that interns strings may compare them by identity. */
    boolean covers(CodeHint.Sort sort, int offset) {
        return (sort == CodeHint.Sort.STRING_IDENTITY && internsStrings)
                || all.stream()
                        .anyMatch(it -> it.start <= offset
                                && offset < it.end
                                && it.keys.matches("(?is).*\\b(all|" + keysOf(sort) + ")\\b.*"));
    }

    /** The names that Eclipse, IntelliJ, Error Prone and PMD have for the same inspection. */
    private static String keysOf(CodeHint.Sort sort) {
        return switch (sort) {
            case UNUSED_LOCAL, UNUSED_MEMBER, UNUSED_IMPORT -> "unused\\w*|FieldCanBeLocal";
            case NULL_DEREFERENCE -> "null|NullAway|ConstantConditions|DataFlowIssue";
            case STRING_IDENTITY -> "StringEquality|ReferenceEquality|UseEqualsToCompareStrings";
            case IGNORED_RESULT -> "ResultOfMethodCallIgnored|ReturnValueIgnored|CheckReturnValue";
            case UNCLOSED_RESOURCE -> "resource|StreamResourceLeak|CloseResource";
        };
    }

    /** The offset of the semicolon or the closing bracket that ends the declaration or statement at a token. */
    private int endOfDeclaration(int first) {
        int depth = 0;
        for (int token = first; token < tokens.count(); token++) {
            int type = tokens.type(token);
            boolean closes = type == JavaLexer.RPAREN || type == JavaLexer.RBRACE || type == JavaLexer.RBRACKET;
            depth += tokens.isOpeningBracket(token) ? 1 : closes ? -1 : 0;
            if (depth < 0 || (depth == 0 && (type == JavaLexer.SEMICOLON || type == JavaLexer.RBRACE))) {
                return tokens.originalEnd(token);
            }
        }
        return Integer.MAX_VALUE;
    }
}
