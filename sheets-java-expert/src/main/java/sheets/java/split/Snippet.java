package sheets.java.split;

import java.util.Optional;
import sheets.core.model.Kind;
import sheets.java.lex.Conflicts;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Spans;
import sheets.java.lex.Tokens;

/** The tokens of a piece of a file, scanned without the rest of the file. */
public record Snippet(Tokens tokens, Brackets brackets) {

    public static Snippet of(String text) {
        Tokens tokens = Conflicts.scanFirstSide(text);
        return new Snippet(tokens, Brackets.of(tokens));
    }

    public Header header() {
        return Header.read(cursor());
    }

    /** The declaration that the text begins with, if it is of this kind. */
    public Optional<Declaration> declaration(Kind kind) {
        // Use the container that allows the most: a record for compact constructors, an annotation for default values.
        Flavor widestContainer = kind.is(JavaKinds.CONSTRUCTOR) ? Flavor.RECORD : Flavor.ANNOTATION;
        Declaration found = kind.is(JavaKinds.CONSTANT)
                ? DeclarationReader.constant(cursor())
                : DeclarationReader.member(cursor(), widestContainer);
        return found != null && found.kind.is(kind) ? Optional.of(found) : Optional.empty();
    }

    /**
     * Whether the text starts with a constant of this enum. A constant with a body differs from a constructor only by
     * name.
     */
    public boolean beginsWithConstantOf(String enumName) {
        Cursor cursor = cursor();
        cursor.skipAnnotations();
        if (cursor.type() != JavaLexer.IDENTIFIER) {
            return false;
        }
        boolean namedLikeEnum = cursor.takeWord().equals(enumName);
        if (cursor.type() == JavaLexer.LPAREN) {
            cursor.skip();
            return !namedLikeEnum || (cursor.type() != JavaLexer.LBRACE && cursor.type() != JavaLexer.THROWS);
        }
        return switch (cursor.type()) {
            case JavaLexer.COMMA, JavaLexer.SEMICOLON, JavaLexer.LBRACE, Spans.NOTHING -> true;
            default -> false;
        };
    }

    private Cursor cursor() {
        return new Cursor(tokens, brackets, 0, tokens.count());
    }
}
