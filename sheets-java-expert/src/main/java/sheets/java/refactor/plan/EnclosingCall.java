package sheets.java.refactor.plan;

import java.util.List;
import java.util.stream.IntStream;
import sheets.java.lex.JavaTokenList;

/**
 * The call or the annotation whose brackets a token is in, read from the tokens alone.
 *
 * @param name empty if there is none
 * @param receiver the word before its dot, or {@code ""}
 * @param attribute for an annotation, the element that the token gives a value to
 * @param classes the simple names in its class literals, be they its receiver or among its arguments
 */
record EnclosingCall(String name, boolean isAnnotation, String receiver, String attribute, List<String> classes) {
    static EnclosingCall of(JavaTokenList tokens, int token) {
        int open = token - 1;
        String attribute = "value";
        for (int depth = 0; open >= 0 && !tokens.is(open, ";") && (depth > 0 || !tokens.is(open, "(")); open--) {
            depth += tokens.is(open, ")") ? 1 : tokens.is(open, "(") ? -1 : 0;
            if (depth == 0 && tokens.is(open, "=") && attribute.equals("value")) {
                attribute = tokens.word(open - 1);
            }
        }
        if (!tokens.is(open, "(") || !tokens.isIdentifier(open - 1)) {
            return new EnclosingCall("", false, "", "", List.of());
        }
        int first = open - 1;
        while (tokens.is(first - 1, ".") && first >= 2 && !tokens.is(first - 2, ")")) {
            first -= 2;
        }
        List<String> classes = IntStream.range(first, tokens.closingParenthesis(open))
                .filter(at -> tokens.is(at + 1, ".") && tokens.is(at + 2, "class"))
                .mapToObj(tokens::word)
                .toList();
        String receiver = tokens.is(open - 2, ".") ? tokens.word(open - 3) : "";
        return new EnclosingCall(tokens.word(open - 1), tokens.is(first - 1, "@"), receiver, attribute, classes);
    }
}
