package sheets.java.refactor.member;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.pattern.ParsedSyntaxTree;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.TokenizedSnippet;

/**
 * One parameter of a list that the user typed, such as {@code int cents, Locale locale = Locale.ROOT}.
 *
 * @param declaration all of it but its value
 * @param type without modifiers
 * @param value what the calls are to pass, or {@code ""}
 */
record UserEnteredParameter(String declaration, String type, String name, String value) {
    /** A method's current parameter list, on one line. */
    static String listOf(Fragment routine) {
        var snippet = TokenizedSnippet.of(routine.text());
        JavaTokenList tokens = snippet.tokens();
        JavaDeclaration declaration = snippet.declaration(routine.kind())
                .filter(it -> routine.kind().role() == Kind.Role.ROUTINE
                        && !it.isCompact()
                        && !routine.name().isEmpty())
                .orElseThrow(() -> new Refusal(routine.address()
                        + " has no list of parameters. Nothing was changed. Choose a method or a constructor."));
        int token = declaration.afterAnnotations();
        while (token < tokens.count()
                && !(tokens.is(token + 1, "(") && tokens.word(token).equals(routine.name()))) {
            token++;
        }
        var list = new StringBuilder();
        int end = tokens.closingParenthesis(token + 1);
        for (token += 2; token < end; token++) {
            list.append(tokens.start(token) > tokens.end(token - 1) ? " " : "").append(tokens.word(token));
        }
        return list.toString().strip();
    }

    /** Splits only at commas that end a valid parameter, since a comma may also be in a type or in a value. */
    static List<UserEnteredParameter> parse(String list) {
        JavaTokenList tokens = FastJavaScanner.scan(list);
        List<UserEnteredParameter> all = new ArrayList<>();
        int start = 0;
        for (int token = 0; token <= tokens.count() && tokens.count() > 0; token++) {
            boolean isLast = token == tokens.count();
            if (isLast || tokens.is(token, ",")) {
                int end = isLast ? list.length() : tokens.originalStart(token);
                String piece = list.substring(start, end).strip();
                Optional<UserEnteredParameter> one = parseOne(piece);
                if (one.isPresent()) {
                    all.add(one.get());
                    start = end + 1;
                } else if (isLast) {
                    throw new Refusal("\"" + piece + "\" is not a parameter. Nothing was changed. Write each as"
                            + " `int count`, and a new one with a value for existing calls, as `int count = 1`.");
                }
            }
        }
        if (all.stream().map(UserEnteredParameter::name).distinct().count() < all.size()) {
            throw new Refusal("Two parameters have the same name. Nothing was changed. Rename one.");
        }
        return all;
    }

    private static Optional<UserEnteredParameter> parseOne(String piece) {
        JavaTokenList tokens = FastJavaScanner.scan(piece);
        int depth = 0;
        int equals = 0;
        for (; equals < tokens.count() && (depth > 0 || !tokens.is(equals, "=")); equals++) {
            depth += tokens.is(equals, "(") ? 1 : tokens.is(equals, ")") ? -1 : 0;
        }
        boolean hasValue = equals < tokens.count();
        int cut = hasValue ? tokens.originalStart(equals) : piece.length();
        String declaration = piece.substring(0, cut).strip();
        String value = hasValue ? piece.substring(cut + 1).strip() : "";
        return ParsedSyntaxTree.parameter(declaration)
                .filter(any -> !hasValue || ParsedSyntaxTree.isExpression(value))
                .map(it -> new UserEnteredParameter(declaration, it.type(), it.name(), value));
    }

    boolean takesTheRest() {
        return type.endsWith("...");
    }
}
