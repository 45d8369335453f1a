package sheets.java.split;

import java.util.Optional;
import sheets.core.model.Kind;
import sheets.java.lex.ConflictMarkerSkippingScanner;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** The tokens of a piece of a file, scanned without the rest of the file. */
public record TokenizedSnippet(JavaTokenList tokens, BracketPairs brackets) {

    public static TokenizedSnippet of(String text) {
        JavaTokenList tokens = ConflictMarkerSkippingScanner.scanFirstSide(text);
        return new TokenizedSnippet(tokens, BracketPairs.of(tokens));
    }

    public JavaFileHeader header() {
        return JavaFileHeader.read(cursor());
    }

    /** The declaration that the text begins with, if it is of this kind. */
    public Optional<JavaDeclaration> declaration(Kind kind) {
        // Use the container that allows the most: a record for compact constructors, an annotation for default values.
        TypeDeclarationKind widestContainer =
                kind.is(JavaFragmentKinds.CONSTRUCTOR) ? TypeDeclarationKind.RECORD : TypeDeclarationKind.ANNOTATION;
        JavaDeclaration found = kind.is(JavaFragmentKinds.CONSTANT)
                ? DeclarationParser.constant(cursor())
                : DeclarationParser.member(cursor(), widestContainer);
        return found != null && found.kind.is(kind) ? Optional.of(found) : Optional.empty();
    }

    /** Whether the text starts with a constant of this enum. Only its name tells one from a constructor. */
    public boolean beginsWithConstantOf(String enumName) {
        TokenCursor cursor = cursor();
        cursor.skipAnnotations();
        if (cursor.type() != JavaLexer.IDENTIFIER) {
            return false;
        }
        boolean namedLikeEnum = cursor.takeWord().equals(enumName);
        if (cursor.type() == JavaLexer.LPAREN) {
            cursor.skip();
            return !namedLikeEnum || (cursor.type() != JavaLexer.LBRACE && cursor.type() != JavaLexer.THROWS);
        }
        return DeclarationParser.canFollowConstant(cursor.type());
    }

    private TokenCursor cursor() {
        return new TokenCursor(tokens, brackets, 0, tokens.count());
    }
}
