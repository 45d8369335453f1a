package sheets.java.bind.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Kind;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFileHeader;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.JavaOutline;

/** One Java file, split into parts. Part {@code n} is fragment {@code n + 1} of the file. */
public record SplitJavaFile(JavaFileInfo file, JavaOutline outline) {

    public static SplitJavaFile of(JavaFileInfo file, String text) {
        return new SplitJavaFile(file, JavaOutline.of(new Source(file.path(), text)));
    }

    public String text() {
        return outline.source().text();
    }

    public List<Part> parts() {
        return outline.parts();
    }

    public Part part(int index) {
        return parts().get(index);
    }

    public JavaDeclaration declaration(int part) {
        return outline.declaration(part);
    }

    public JavaFileHeader header() {
        return outline.header();
    }

    public JavaTokenList tokens() {
        return outline.tokens();
    }

    /** The innermost part around an offset or ending at it, or {@link Part#TOP}. */
    public int partAt(int offset) {
        return outline.partAt(offset, true);
    }

    /** The end of a part's own tokens. For a container, that is the first token of its first member. */
    public int ownEndToken(int part) {
        boolean hasMembers = part + 1 < parts().size() && part(part + 1).container() == part;
        return hasMembers
                ? outline.declaration(part + 1).firstToken()
                : outline.declaration(part).endToken();
    }

    public boolean is(int part, Kind kind) {
        return part(part).kind().is(kind);
    }

    public boolean usesLombok() {
        JavaTokenList tokens = tokens();
        return tokens.text().contains("lombok")
                && IntStream.range(0, tokens.count()).anyMatch(token -> tokens.is(token, "lombok"));
    }

    /** Whether a part is a class, or may have a local or an anonymous one in it. */
    public boolean declaresClass(int part) {
        JavaTokenList tokens = tokens();
        JavaDeclaration declaration = outline.declaration(part);
        Deque<Boolean> openedByNew = new ArrayDeque<>();
        boolean afterNew = false;
        for (int token = declaration.firstToken(); token < ownEndToken(part); token++) {
            int type = tokens.type(token);
            if (type == JavaLexer.LPAREN) {
                openedByNew.push(afterNew);
            } else if (type == JavaLexer.RPAREN && !openedByNew.isEmpty()) {
                // An annotation's arguments may stand between `new` and the constructor's own.
                afterNew = openedByNew.pop();
                if (afterNew && tokens.type(token + 1) == JavaLexer.LBRACE) {
                    return true;
                }
                afterNew &= tokens.isIdentifier(token + 1);
                continue;
            } else if (tokens.startsNamedClass(token)) {
                return true;
            }
            afterNew = tokens.is(token, "new") || (afterNew && type != JavaLexer.LPAREN && type != JavaLexer.SEMICOLON);
        }
        return is(part, JavaFragmentKinds.CONSTANT) && tokens.type(declaration.codeEndToken() - 1) == JavaLexer.RBRACE;
    }

    boolean isDeprecatedByComment(int part) {
        JavaDeclaration declaration = outline.declaration(part);
        JavaTokenList tokens = tokens();
        int first = declaration.firstToken();
        if (first >= declaration.endToken() || first == 0) {
            return false;
        }
        String source = tokens.text();
        for (int at = tokens.end(first - 1); at < tokens.start(first); at++) {
            if (source.charAt(at) == '@' && source.startsWith("@deprecated", at)) {
                return source.substring(tokens.lineStart(at), at).strip().matches("/?\\*+");
            }
        }
        return false;
    }

    /** Whether a field's initializer could be a constant expression, whose value is part of the interface. */
    boolean mayBeConstant(int part) {
        JavaDeclaration field = outline.declaration(part);
        if (field.bodyToken() == JavaDeclaration.ABSENT
                || !(field.modifiers().contains(JavaModifier.FINAL)
                        || outline.flavorOf(part(part).container()).isInterface())) {
            return false;
        }
        JavaTokenList tokens = tokens();
        for (int token = field.bodyToken();
                token < field.codeEndToken() && field.names().size() == 1;
                token++) {
            int type = tokens.type(token);
            if (type == JavaLexer.LBRACE
                    || tokens.is(token, "new")
                    || (type == JavaLexer.IDENTIFIER && tokens.type(token + 1) == JavaLexer.LPAREN)) {
                return false;
            }
        }
        return true;
    }

    /** Whether its body affects which fields other parts must assign, or can be part of a constructor cycle. */
    public boolean takesPartInConstruction(int part) {
        int body = outline.declaration(part).bodyToken();
        return is(part, JavaFragmentKinds.INITIALIZER)
                || (is(part, JavaFragmentKinds.FIELD)
                        && body != JavaDeclaration.ABSENT
                        && assignsWithin(body + 1, ownEndToken(part)))
                || (is(part, JavaFragmentKinds.CONSTRUCTOR)
                        && body != JavaDeclaration.ABSENT
                        && tokens().type(body + 1) == JavaLexer.THIS
                        && tokens().type(body + 2) == JavaLexer.LPAREN);
    }

    /** Whether some tokens have a plain {@code =} outside all braces. */
    private boolean assignsWithin(int from, int to) {
        JavaTokenList tokens = tokens();
        for (int token = from, depth = 0; token < to; token++) {
            int type = tokens.type(token);
            depth += type == JavaLexer.LBRACE ? 1 : type == JavaLexer.RBRACE ? -1 : 0;
            if (depth == 0
                    && type == JavaLexer.EQUALS
                    && tokens.isIdentifier(token - 1)
                    && !tokens.text().startsWith("==", tokens.start(token))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the bodies that {@link #takesPartInConstruction take part in construction} can change its errors. */
    public boolean dependsOnConstruction(int part) {
        return is(part, JavaFragmentKinds.TYPE)
                || is(part, JavaFragmentKinds.FIELD)
                || is(part, JavaFragmentKinds.CONSTRUCTOR)
                || is(part, JavaFragmentKinds.INITIALIZER);
    }
}
