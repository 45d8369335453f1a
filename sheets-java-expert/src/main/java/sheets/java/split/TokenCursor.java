package sheets.java.split;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/** Walks a range of tokens, and reads the phrases that declarations share: annotations, types and parameters. */
final class TokenCursor {
    final JavaTokenList tokens;
    final BracketPairs brackets;
    private final int limit;
    int at;
    private int afterUnclosedGroup = -1;

    TokenCursor(JavaTokenList tokens, BracketPairs brackets, int from, int limit) {
        this.tokens = tokens;
        this.brackets = brackets;
        this.at = from;
        this.limit = limit;
    }

    boolean hasMore() {
        return at < limit;
    }

    int type() {
        return peek(0);
    }

    int peek(int ahead) {
        return at + ahead < limit ? tokens.type(at + ahead) : TokenSpanList.NOTHING;
    }

    boolean take(int type) {
        boolean found = type() == type;
        at += found ? 1 : 0;
        return found;
    }

    String takeWord() {
        return tokens.word(at++);
    }

    /** Skips one token, or a whole bracket group. */
    void skip() {
        boolean leftOpen = brackets.isLeftOpen(at);
        at = brackets.after(at);
        afterUnclosedGroup = leftOpen ? at : afterUnclosedGroup;
    }

    /** Whether an unclosed bracket group was just skipped. Such a group includes the rest of its declaration. */
    boolean isAfterUnclosedGroup() {
        return at == afterUnclosedGroup;
    }

    void beginDeclaration() {
        afterUnclosedGroup = -1;
    }

    /** A cursor over the inside of the group that opens at a token. */
    TokenCursor inside(int opener) {
        return new TokenCursor(tokens, brackets, opener + 1, brackets.insideEnd(opener));
    }

    boolean atAnnotation() {
        return type() == JavaLexer.AT && peek(1) == JavaLexer.IDENTIFIER;
    }

    /** Skips an annotation, and returns the token of its simple name. */
    int annotation() {
        at += 2;
        while (type() == JavaLexer.DOT && peek(1) == JavaLexer.IDENTIFIER) {
            at += 2;
        }
        int name = at - 1;
        if (type() == JavaLexer.LPAREN) {
            skip();
        }
        return name;
    }

    void skipAnnotations() {
        while (atAnnotation()) {
            annotation();
        }
    }

    /** Reads a type, or returns null where none begins. */
    @Nullable
    WrittenTypeName typeName() {
        skipAnnotations();
        if (type() != JavaLexer.IDENTIFIER && type() != JavaLexer.PRIMITIVE) {
            return null;
        }
        String name = takeWord();
        skipTypeArguments();
        StringBuilder qualifier = null;
        while (take(JavaLexer.DOT)) {
            skipAnnotations();
            if (type() != JavaLexer.IDENTIFIER) {
                return null;
            }
            qualifier = qualifier == null ? new StringBuilder() : qualifier;
            qualifier.append(name).append('.');
            name = takeWord();
            skipTypeArguments();
        }
        int dimensions = dimensions();
        return new WrittenTypeName(
                qualifier == null ? "" : qualifier.toString(), name, dimensions, take(JavaLexer.ELLIPSIS));
    }

    /** Reads the type of a parameter or a pattern, after any {@code final}. */
    @Nullable
    WrittenTypeName variableType() {
        do {
            skipAnnotations();
        } while (take(JavaLexer.FINAL));
        return typeName();
    }

    /** Counts pairs of square brackets, and skips the annotations on them and on a following ellipsis. */
    int dimensions() {
        int count = 0;
        while (true) {
            int before = at;
            skipAnnotations();
            if (type() != JavaLexer.LBRACKET) {
                at = type() == JavaLexer.ELLIPSIS ? at : before;
                return count;
            }
            skip();
            count++;
        }
    }

    /** Reads {@code <T extends A & B, U>}, if it is there, and returns the first bound of each variable that has one. */
    Map<String, WrittenTypeName> typeParameters() {
        if (type() != JavaLexer.LESS) {
            return Map.of();
        }
        int first = at;
        skipTypeArguments();
        Map<String, WrittenTypeName> bounds = new HashMap<>();
        var list = new TokenCursor(tokens, brackets, first, at);
        while (list.hasMore()) {
            if (list.type() == JavaLexer.IDENTIFIER && list.peek(1) == JavaLexer.EXTENDS) {
                String variable = list.takeWord();
                list.at++;
                WrittenTypeName bound = list.typeName();
                if (bound != null) {
                    bounds.put(variable, bound);
                }
            } else {
                list.skip();
            }
        }
        return bounds;
    }

    /** Reads the parameter list that starts here, leaving out a receiver parameter. */
    List<WrittenTypeName> parameters() {
        TokenCursor list = inside(at);
        skip();
        List<WrittenTypeName> parameters = new ArrayList<>(4);
        while (list.hasMore()) {
            WrittenTypeName type = list.variableType();
            list.take(JavaLexer.IDENTIFIER);
            if (type != null && list.type() != JavaLexer.THIS && list.type() != JavaLexer.DOT) {
                parameters.add(type.withMoreDimensions(list.dimensions()));
            }
            while (list.hasMore() && !list.take(JavaLexer.COMMA)) {
                list.skip();
            }
        }
        return parameters;
    }

    /** Stops at the first token that cannot be in a type, so an unclosed list does not swallow much code. */
    private void skipTypeArguments() {
        int depth = take(JavaLexer.LESS) ? 1 : 0;
        while (depth > 0) {
            switch (type()) {
                case JavaLexer.LESS -> depth++;
                case JavaLexer.GREATER -> depth--;
                case JavaLexer.SEMICOLON, JavaLexer.LBRACE, JavaLexer.EQUALS, TokenSpanList.NOTHING -> {
                    return;
                }
                default -> {
                    if (tokens.isModifier(at)) {
                        return;
                    }
                }
            }
            skip();
        }
    }
}
