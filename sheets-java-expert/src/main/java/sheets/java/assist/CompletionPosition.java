package sheets.java.assist;

import java.util.Optional;
import java.util.OptionalInt;
import sheets.core.text.LineIndex;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** What Java's grammar allows at the word that is being typed. It is read from the tokens before the word. */
final class CompletionPosition {
    private static final int NONE = BackwardTokenReader.NONE;

    enum Sort {
        /** A new name about which nothing is known, such as a class's. */
        NOTHING,
        /** The name of a variable or a method, after its type. */
        DECLARED_NAME,
        /** After a value, where only {@code instanceof} fits. */
        OPERATOR,
        /** In a class's or a method's head, where {@code extends} or {@code throws} fits. */
        CLAUSE,
        /** After a wildcard or a type parameter, where its bound fits. */
        BOUND,
        TOP_LEVEL,
        IMPORT,
        CLASS_BODY,
        TYPE,
        SUPERCLASS,
        INTERFACE,
        EXCEPTION,
        ANNOTATION,
        NEW,
        /** The start of an annotation's argument. */
        ANNOTATION_ELEMENT,
        CASE_LABEL,
        STATEMENT,
        EXPRESSION;

        boolean allowsValues() {
            return this == ANNOTATION_ELEMENT || this == CASE_LABEL || this == STATEMENT || this == EXPRESSION;
        }
    }

    private final DraftOverlay.FileOffset caret;
    private final JavaTokenList tokens;
    private final BackwardTokenReader reader;
    private final int start;
    private final int before;
    private final boolean isQualified;
    private final Sort sort;

    CompletionPosition(DraftOverlay.FileOffset caret) {
        this.caret = caret;
        tokens = caret.unit().tokens();
        reader = new BackwardTokenReader(tokens);
        start = caret.wordStart();
        before = tokens.tokenFrom(start) - 1;
        isQualified = tokens.is(before, ".")
                || (tokens.is(before, ":") && tokens.is(before - 1, ":"))
                || (tokens.is(before, ">") && tokens.is(reader.openAngle(before - 1) - 1, "."));
        if (caret.isInCommentOrLiteral() || tokens.is(reader.nameStart(before + 1) - 1, "package")) {
            sort = Sort.NOTHING;
        } else {
            sort = isQualified ? sortOfQualifiedName() : sortAfter(before);
        }
    }

    /** For a qualified name, what is allowed where that name starts. */
    Sort sort() {
        return sort;
    }

    /** Whether the word follows a dot or {@code ::}. */
    boolean isQualified() {
        return isQualified;
    }

    SplitJavaFile unit() {
        return caret.unit();
    }

    BackwardTokenReader reader() {
        return reader;
    }

    /** The offset where the word starts. */
    int start() {
        return start;
    }

    /** The token before the word. */
    int before() {
        return before;
    }

    /** The part of the word that is before the caret. */
    String word() {
        return unit().text().substring(start, caret.offset());
    }

    /** The end of the whole word, which may be after the caret. */
    int end() {
        return caret.wordEnd();
    }

    /** Whether one of these characters comes directly after the whole word. */
    boolean isFollowedBy(String characters) {
        return end() < unit().text().length()
                && characters.indexOf(unit().text().charAt(end())) >= 0;
    }

    /** Whether no code follows on the word's line, except a closing brace. */
    boolean endsLine() {
        int next = tokens.tokenFrom(end());
        return next == tokens.count()
                || tokens.is(next, "}")
                || LineIndex.endOfLine(unit().text(), end()) < tokens.originalStart(next);
    }

    /** The parenthesis of the annotation whose arguments the word is in. */
    OptionalInt annotationBracket() {
        int open = reader.openBracket(before);
        open = reader.opensArrayInitializer(open) ? reader.openBracket(open - 1) : open;
        return reader.opensAnnotationArguments(open) ? OptionalInt.of(open) : OptionalInt.empty();
    }

    private Sort sortOfQualifiedName() {
        int first = reader.nameStart(before + 1);
        Sort ofFirst = first > before || tokens.is(first - 1, ".") ? Sort.EXPRESSION : sortAfter(first - 1);
        return switch (ofFirst) {
            case NOTHING, DECLARED_NAME, OPERATOR, CLAUSE, BOUND, TOP_LEVEL, ANNOTATION_ELEMENT, CASE_LABEL ->
                Sort.EXPRESSION;
            default -> ofFirst;
        };
    }

    private Sort sortAfter(int last) {
        int angle = reader.openAngle(last);
        if (tokens.is(last, "@")) {
            return Sort.ANNOTATION;
        } else if (tokens.is(last, "new") && !tokens.is(last - 2, ":")) {
            return Sort.NEW;
        } else if (tokens.is(last, "import") || (tokens.is(last, "static") && tokens.is(last - 1, "import"))) {
            return Sort.IMPORT;
        } else if (reader.isAny(last, "class", "interface", "enum", "record", "break", "continue", "var")) {
            return Sort.NOTHING;
        } else if (angle != NONE) {
            if (tokens.isIdentifier(last) || tokens.is(last, "?")) {
                return Sort.BOUND;
            }
            return reader.opensTypeParameters(angle) && reader.isAny(last, "<", ",") ? Sort.NOTHING : Sort.TYPE;
        } else if (tokens.is(last, "default") && tokens.is(last - 1, ")") && tokens.is(last - 2, "(")) {
            return Sort.EXPRESSION;
        }
        return inList(last).or(() -> atStartOfDeclaration(last)).orElseGet(() -> inCode(last));
    }

    /** After a keyword that a list of types or labels follows. */
    private Optional<Sort> inList(int last) {
        int head = tokens.is(last, "final") ? last - 1 : last;
        while (reader.isAny(head, ",", "|") && reader.typeStart(head - 1) != NONE) {
            head = reader.typeStart(head - 1) - 1;
        }
        return Optional.ofNullable(
                switch (tokens.word(head)) {
                    case "throws" -> Sort.EXCEPTION;
                    case "(" -> tokens.is(head - 1, "catch") ? Sort.EXCEPTION : null;
                    case "implements" -> Sort.INTERFACE;
                    case "extends" -> tokens.is(reader.classKeyword(head), "class") ? Sort.SUPERCLASS : Sort.INTERFACE;
                    case "permits" -> reader.classKeyword(head) == NONE ? null : Sort.TYPE;
                    case "instanceof" -> head == last ? Sort.TYPE : null;
                    case "case" -> Sort.CASE_LABEL;
                    default -> null;
                });
    }

    private Optional<Sort> atStartOfDeclaration(int last) {
        int open = reader.openBracket(last);
        int angle = tokens.is(last, ">") ? reader.openAngle(last - 1) : NONE;
        boolean isGenericMethod = angle != NONE && !tokens.isIdentifier(angle - 1);
        int previous = reader.beforeModifiers(isGenericMethod ? angle - 1 : last);
        boolean startsItem = previous == open || tokens.is(previous, ",");
        boolean startsStatement = previous == open || reader.isAny(previous, ";", "}");
        if (open == NONE) {
            return Optional.of(startsStatement ? Sort.TOP_LEVEL : Sort.CLAUSE);
        } else if (reader.isAmongEnumConstants(last)) {
            return Optional.of(Sort.NOTHING);
        } else if (startsItem && reader.opensAnnotationArguments(open)) {
            return Optional.of(Sort.ANNOTATION_ELEMENT);
        } else if (startsStatement && reader.opensClassBody(open)) {
            return Optional.of(Sort.CLASS_BODY);
        } else if (previous != last || (startsItem && reader.opensParameters(open))) {
            return Optional.of(Sort.TYPE);
        } else if (tokens.is(open, "{") && !reader.opensArrayInitializer(open) && (startsItem || startsStatement)) {
            // A comma here comes before a declaration's next variable.
            return Optional.of(tokens.is(last, ",") ? Sort.NOTHING : Sort.STATEMENT);
        }
        boolean inHead = reader.classKeyword(last) != NONE || (tokens.is(last, ")") && reader.isInMemberHead(last));
        return inHead ? Optional.of(Sort.CLAUSE) : Optional.empty();
    }

    private Sort inCode(int last) {
        if (reader.isAny(last, "yield", "when")) {
            return Sort.EXPRESSION;
        } else if (reader.isAny(last, "else", "do")
                || (tokens.is(last, ":") && reader.isAny(reader.statementStart(last), "case", "default"))) {
            return Sort.STATEMENT;
        } else if (tokens.is(last, ")")) {
            int open = reader.openBracket(last - 1);
            if (reader.isAny(open - 1, "if", "for", "while")) {
                return Sort.STATEMENT;
            }
            boolean isCast = !tokens.isIdentifier(open - 1) && reader.typeStart(last - 1) == open + 1;
            return isCast ? Sort.EXPRESSION : afterValue(last);
        } else if (tokens.is(last, "void")
                || (reader.typeStart(last) != NONE && (!tokens.isIdentifier(last) || reader.isCapitalized(last)))) {
            return Sort.DECLARED_NAME;
        }
        int type = tokens.type(last);
        boolean endsValue = type == JavaLexer.IDENTIFIER
                || type == JavaLexer.NUMBER
                || type == JavaLexer.QUOTED
                || reader.isAny(last, "]", "this", "null", "true", "false");
        return endsValue ? afterValue(last) : Sort.EXPRESSION;
    }

    /** On a new line, it is likelier that the line above lacks its semicolon. */
    private Sort afterValue(int last) {
        return LineIndex.endOfLine(unit().text(), tokens.originalEnd(last)) < start ? Sort.STATEMENT : Sort.OPERATOR;
    }
}
