package sheets.java.split;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/** Parses the head of one declaration, and skips its body. It always consumes at least one token. */
final class DeclarationParser {
    private final TokenCursor cursor;
    private final JavaTokenList tokens;
    private final TypeDeclarationKind container;
    private final JavaDeclaration declaration;

    private DeclarationParser(TokenCursor cursor, TypeDeclarationKind container) {
        this.container = container;
        this.cursor = cursor;
        this.tokens = cursor.tokens;
        this.declaration = new JavaDeclaration(cursor.at);
        cursor.beginDeclaration();
    }

    /** Parses a member of a type of this flavor. Text that is no valid member gets the kind {@code unknown}. */
    static JavaDeclaration member(TokenCursor cursor, TypeDeclarationKind container) {
        var reader = new DeclarationParser(cursor, container);
        reader.modifiers();
        reader.declaration.kind = reader.afterModifiers();
        return reader.finish();
    }

    /** Reads an enum constant and its comma. Returns null, and stays in place, if something else is there. */
    static @Nullable JavaDeclaration constant(TokenCursor cursor) {
        var reader = new DeclarationParser(cursor, TypeDeclarationKind.ENUM);
        reader.modifiers();
        if (!reader.declaration.modifiers.isEmpty() || !reader.atConstant()) {
            cursor.at = reader.declaration.firstToken;
            return null;
        }
        reader.declaration.kind = JavaFragmentKinds.CONSTANT;
        reader.declaration.names = List.of(cursor.takeWord());
        if (cursor.type() == JavaLexer.LPAREN) {
            cursor.skip();
        }
        reader.body();
        JavaDeclaration constant = reader.finish();
        cursor.take(JavaLexer.COMMA);
        constant.endToken = cursor.at;
        return constant;
    }

    private JavaDeclaration finish() {
        declaration.codeEndToken = cursor.at;
        declaration.endToken = cursor.at;
        return declaration;
    }

    private boolean atConstant() {
        return cursor.type() == JavaLexer.IDENTIFIER
                && (canFollowConstant(cursor.peek(1)) || tokens.startsLine(cursor.at + 1));
    }

    static boolean canFollowConstant(int type) {
        return switch (type) {
            case JavaLexer.COMMA, JavaLexer.SEMICOLON, JavaLexer.LPAREN, JavaLexer.LBRACE, TokenSpanList.NOTHING ->
                true;
            default -> false;
        };
    }

    private void modifiers() {
        annotations();
        declaration.afterAnnotations = cursor.at;
        while (cursor.hasMore()) {
            if (tokens.isModifier(cursor.at)) {
                declaration.modifiers.add(JavaModifier.ofToken(cursor.type()));
                cursor.at++;
            } else if (tokens.is(cursor.at, "sealed") && continuesModifiers(1)) {
                declaration.modifiers.add(JavaModifier.SEALED);
                cursor.at++;
            } else if (tokens.is(cursor.at, "non") && tokens.is(cursor.at + 1, "-") && continuesModifiers(3)) {
                declaration.modifiers.add(JavaModifier.NON_SEALED);
                cursor.at += 3;
            } else {
                return;
            }
            annotations();
        }
    }

    private boolean continuesModifiers(int ahead) {
        int type = cursor.peek(ahead);
        return type == JavaLexer.CLASS
                || type == JavaLexer.INTERFACE
                || type == JavaLexer.AT
                || (type != TokenSpanList.NOTHING && tokens.isModifier(cursor.at + ahead));
    }

    private void annotations() {
        while (cursor.atAnnotation()) {
            if (declaration.annotations.isEmpty()) {
                declaration.annotations = new ArrayList<>(2);
            }
            declaration.annotations.add(tokens.word(cursor.annotation()));
        }
    }

    private Kind afterModifiers() {
        TypeDeclarationKind flavor = typeKeyword();
        if (flavor != TypeDeclarationKind.NONE) {
            return cursor.type() == JavaLexer.IDENTIFIER ? type(flavor) : unknown();
        }
        if (cursor.type() == JavaLexer.LBRACE && container != TypeDeclarationKind.NONE) {
            body();
            return JavaFragmentKinds.INITIALIZER;
        }
        declaration.typeVariableBounds = cursor.typeParameters();
        annotations();
        if (cursor.type() == JavaLexer.IDENTIFIER && container != TypeDeclarationKind.NONE) {
            declaration.compact = container == TypeDeclarationKind.RECORD && cursor.peek(1) == JavaLexer.LBRACE;
            if (declaration.compact || cursor.peek(1) == JavaLexer.LPAREN) {
                return constructor();
            }
        }
        WrittenTypeName type = cursor.typeName();
        if (type == null || cursor.type() != JavaLexer.IDENTIFIER || beginsAnotherDeclaration()) {
            return unknown();
        }
        return cursor.peek(1) == JavaLexer.LPAREN ? method(type) : field();
    }

    /** After a half-typed word, what looks like a name is the type of the next line's declaration. */
    private boolean beginsAnotherDeclaration() {
        int next = cursor.peek(1);
        return (next == JavaLexer.IDENTIFIER || next == JavaLexer.LESS || next == JavaLexer.DOT)
                && tokens.startsLine(cursor.at);
    }

    private TypeDeclarationKind typeKeyword() {
        if (cursor.type() == JavaLexer.AT && cursor.peek(1) == JavaLexer.INTERFACE) {
            cursor.at += 2;
            return TypeDeclarationKind.ANNOTATION;
        }
        TypeDeclarationKind flavor = switch (cursor.type()) {
            case JavaLexer.CLASS -> TypeDeclarationKind.CLASS;
            case JavaLexer.INTERFACE -> TypeDeclarationKind.INTERFACE;
            case JavaLexer.ENUM -> TypeDeclarationKind.ENUM;
            default -> atRecord() ? TypeDeclarationKind.RECORD : TypeDeclarationKind.NONE;
        };
        cursor.at += flavor == TypeDeclarationKind.NONE ? 0 : 1;
        return flavor;
    }

    private boolean atRecord() {
        return tokens.is(cursor.at, "record")
                && cursor.peek(1) == JavaLexer.IDENTIFIER
                && (cursor.peek(2) == JavaLexer.LPAREN || cursor.peek(2) == JavaLexer.LESS);
    }

    private Kind type(TypeDeclarationKind flavor) {
        declaration.flavor = flavor;
        declaration.names = List.of(cursor.takeWord());
        declaration.typeVariableBounds = cursor.typeParameters();
        if (flavor == TypeDeclarationKind.RECORD && cursor.type() == JavaLexer.LPAREN) {
            declaration.parameters = cursor.parameters();
        }
        while (cursor.type() != JavaLexer.LBRACE && goesOn() && !cursor.take(JavaLexer.SEMICOLON)) {
            cursor.skip();
        }
        body();
        return JavaFragmentKinds.TYPE;
    }

    private Kind constructor() {
        String name = cursor.takeWord();
        List<WrittenTypeName> parameters = declaration.compact ? List.of() : cursor.parameters();
        if (cursor.type() == JavaLexer.SEMICOLON || cursor.type() == JavaLexer.DOT) {
            return unknown();
        }
        declaration.names = List.of(name);
        declaration.parameters = parameters;
        afterParameters();
        return JavaFragmentKinds.CONSTRUCTOR;
    }

    private Kind method(WrittenTypeName returned) {
        declaration.names = List.of(cursor.takeWord());
        declaration.parameters = cursor.parameters();
        declaration.returned = returned.withMoreDimensions(cursor.dimensions());
        afterParameters();
        return JavaFragmentKinds.METHOD;
    }

    private void afterParameters() {
        if (cursor.take(JavaLexer.THROWS)) {
            declaration.thrown = new ArrayList<>(2);
            do {
                WrittenTypeName thrown = cursor.typeName();
                if (thrown != null) {
                    declaration.thrown.add(thrown);
                }
            } while (cursor.take(JavaLexer.COMMA));
        }
        // Outside an annotation, a default that begins a line begins the next method.
        boolean mayHaveDefault =
                container == TypeDeclarationKind.ANNOTATION || (cursor.hasMore() && !tokens.startsLine(cursor.at));
        boolean hasDefaultValue = mayHaveDefault && cursor.take(JavaLexer.DEFAULT);
        // Valid code has nothing else before the body, so extra tokens are skipped only on the same line.
        while (goesOn() && (hasDefaultValue || (cursor.type() != JavaLexer.LBRACE && !tokens.startsLine(cursor.at)))) {
            if (cursor.take(JavaLexer.SEMICOLON)) {
                return;
            }
            cursor.skip();
        }
        if (!cursor.take(JavaLexer.SEMICOLON)) {
            body();
        }
    }

    private void body() {
        if (cursor.type() == JavaLexer.LBRACE) {
            declaration.bodyToken = cursor.at;
            cursor.skip();
        }
    }

    private Kind field() {
        List<String> names = new ArrayList<>(1);
        names.add(cursor.takeWord());
        declaration.names = names;
        cursor.dimensions();
        boolean continues = cursor.type() == JavaLexer.EQUALS || cursor.type() == JavaLexer.COMMA;
        while (!cursor.take(JavaLexer.SEMICOLON) && goesOn() && (continues || !tokens.startsLine(cursor.at))) {
            int type = cursor.type();
            if (type == JavaLexer.COMMA && cursor.peek(1) == JavaLexer.IDENTIFIER) {
                moreNames(names);
                continue;
            }
            if (type == JavaLexer.KEYWORD && tokens.is(cursor.at, "instanceof")) {
                // A pattern is the one part of an expression that looks like a declaration.
                cursor.at++;
                cursor.variableType();
                continue;
            }
            if (type == JavaLexer.EQUALS && declaration.bodyToken == JavaDeclaration.ABSENT) {
                declaration.bodyToken = cursor.at;
            }
            // A closing bracket seen here is unpaired, and the semicolon may be missing along with its opening bracket.
            continues &= type != JavaLexer.UNCLOSED_QUOTED
                    && (type != JavaLexer.RPAREN || declaration.bodyToken != JavaDeclaration.ABSENT);
            cursor.skip();
        }
        return JavaFragmentKinds.FIELD;
    }

    /** Type arguments have commas too, but only a run of declarators ends in {@code =} or {@code ;}. */
    private void moreNames(List<String> names) {
        int known = names.size();
        while (cursor.type() == JavaLexer.COMMA && cursor.peek(1) == JavaLexer.IDENTIFIER) {
            cursor.at++;
            names.add(cursor.takeWord());
            cursor.dimensions();
        }
        if (cursor.type() != JavaLexer.EQUALS && cursor.type() != JavaLexer.SEMICOLON) {
            names.subList(known, names.size()).clear();
        }
    }

    /** False at a token that can only start the next declaration, so a missing semicolon affects only one member. */
    private boolean goesOn() {
        int type = cursor.type();
        boolean declares = tokens.isModifier(cursor.at)
                || type == JavaLexer.INTERFACE
                || type == JavaLexer.ENUM
                || (type == JavaLexer.CLASS && tokens.type(cursor.at - 1) != JavaLexer.DOT)
                || (type == JavaLexer.PRIMITIVE && cursor.peek(1) == JavaLexer.IDENTIFIER);
        return cursor.hasMore() && !declares && !cursor.isAfterUnclosedGroup();
    }

    /** Skips the rest of the line or statement. */
    private Kind unknown() {
        while (cursor.hasMore() && (cursor.at == declaration.firstToken || !tokens.startsLine(cursor.at))) {
            int type = cursor.type();
            cursor.skip();
            if (type == JavaLexer.SEMICOLON || type == JavaLexer.LBRACE) {
                break;
            }
        }
        return JavaFragmentKinds.UNKNOWN;
    }
}
