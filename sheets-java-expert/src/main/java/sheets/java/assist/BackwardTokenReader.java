package sheets.java.assist;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** Reads the code before a token from right to left. It needs no syntax tree, so it works on half-typed code. */
record BackwardTokenReader(JavaTokenList tokens) {
    static final int NONE = -1;

    boolean isAny(int token, String... spellings) {
        return Stream.of(spellings).anyMatch(it -> tokens.is(token, it));
    }

    /** The bracket that is still open after a token. */
    int openBracket(int last) {
        int depth = 0;
        for (int token = last; token >= 0; token--) {
            int type = tokens.type(token);
            if (type == JavaLexer.RPAREN || type == JavaLexer.RBRACE || type == JavaLexer.RBRACKET) {
                depth++;
            } else if (tokens.isOpeningBracket(token) && depth-- == 0) {
                return token;
            }
        }
        return NONE;
    }

    /** The first token of the statement, declaration or parenthesized text that a token is in. */
    int statementStart(int last) {
        int token = last;
        while (token >= 0 && !isAny(token, ";", "{", "}", "(")) {
            token = (tokens.is(token, ")") ? openBracket(token - 1) : token) - 1;
        }
        return Math.max(0, token + 1);
    }

    /** The first token of a name such as {@code java.util.List}. */
    int nameStart(int last) {
        int token = last;
        while (tokens.is(token - 1, ".") && tokens.isIdentifier(token - 2)) {
            token -= 2;
        }
        return token;
    }

    /** The first token of what could be a type that ends with a token. */
    int typeStart(int last) {
        int token = tokens.is(last, "...") ? last - 1 : last;
        while (tokens.is(token, "]") && tokens.is(token - 1, "[")) {
            token -= 2;
        }
        token = tokens.is(token, ">") ? openAngle(token - 1) - 1 : token;
        return tokens.isIdentifier(token) || tokens.type(token) == JavaLexer.PRIMITIVE ? nameStart(token) : NONE;
    }

    /** The {@code <} of the type arguments or type parameters that are still open after a token. */
    int openAngle(int last) {
        int depth = 0;
        for (int token = last; token >= 0; token--) {
            if (tokens.is(token, ">")) {
                depth++;
            } else if (tokens.is(token, "<")) {
                if (depth-- == 0) {
                    boolean followsType =
                            isCapitalized(token - 1) && !tokens.word(token - 1).matches("[A-Z_\\d]{2,}");
                    return followsType || tokens.is(token - 1, ".") || opensTypeParameters(token) ? token : NONE;
                }
            } else if (!tokens.isIdentifier(token)
                    && tokens.type(token) != JavaLexer.PRIMITIVE
                    && !isAny(token, ",", ".", "?", "[", "]", "@", "extends", "super")) {
                return NONE;
            }
        }
        return NONE;
    }

    boolean opensTypeParameters(int angle) {
        return tokens.startsNamedClass(angle - 2) || isAny(beforeModifiers(angle - 1), ";", "{", "}");
    }

    boolean isCapitalized(int token) {
        return tokens.isIdentifier(token) && Character.isUpperCase(tokens.text().charAt(tokens.start(token)));
    }

    /** The last token before the modifiers and annotations that end with a token. */
    int beforeModifiers(int last) {
        int token = last;
        while (true) {
            int name = tokens.is(token, ")") ? openBracket(token - 1) - 1 : token;
            if (tokens.isIdentifier(name) && tokens.is(nameStart(name) - 1, "@")) {
                token = nameStart(name) - 2;
            } else if (tokens.isModifier(token) || tokens.is(token, "sealed")) {
                token -= tokens.is(token - 1, "-") ? 3 : 1;
            } else {
                return token;
            }
        }
    }

    boolean opensAnnotationArguments(int bracket) {
        return tokens.is(bracket, "(")
                && tokens.isIdentifier(bracket - 1)
                && tokens.is(nameStart(bracket - 1) - 1, "@");
    }

    boolean opensArrayInitializer(int bracket) {
        return tokens.is(bracket, "{")
                && (isAny(bracket - 1, "=", "]", "(", ",") || opensArrayInitializer(bracket - 1));
    }

    /** The keyword, such as {@code class} or {@code enum}, of the class head that a token is in. */
    int classKeyword(int last) {
        return IntStream.rangeClosed(statementStart(last), last)
                .filter(token -> tokens.startsNamedClass(token) && !tokens.is(token - 1, "."))
                .findFirst()
                .orElse(NONE);
    }

    boolean opensClassBody(int bracket) {
        if (!tokens.is(bracket, "{")) {
            return false;
        }
        int name = (tokens.is(bracket - 1, ")") ? openBracket(bracket - 2) : bracket) - 1;
        return classKeyword(bracket - 1) != NONE
                || (name < bracket - 1 && tokens.is(typeStart(name) - 1, "new"))
                || (tokens.isIdentifier(name) && isAmongEnumConstants(name));
    }

    /** Whether a token is directly in an enum's body, before the semicolon that ends the constants. */
    boolean isAmongEnumConstants(int last) {
        int brace = openBracket(last);
        if (!tokens.is(brace, "{") || !tokens.is(classKeyword(brace - 1), "enum")) {
            return false;
        }
        return IntStream.rangeClosed(brace, last).noneMatch(it -> tokens.is(it, ";") && openBracket(it) == brace);
    }

    /** Whether a token is in a member's declaration, outside its brackets and before any initializer. */
    boolean isInMemberHead(int last) {
        int brace = openBracket(last);
        return opensClassBody(brace)
                && !isAmongEnumConstants(last)
                && IntStream.rangeClosed(statementStart(last), last)
                        .noneMatch(it -> tokens.is(it, "=") && openBracket(it) == brace);
    }

    boolean opensParameters(int bracket) {
        return tokens.is(bracket, "(")
                && !opensAnnotationArguments(bracket)
                && (isInMemberHead(bracket - 1) || classKeyword(bracket - 1) != NONE);
    }
}
