package sheets.java.refactor.verify;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;

/** A class, a method, a field or an initializer, as a part of its file. */
public record DeclaredMember(SplitJavaFile unit, int index) {
    public Part part() {
        return unit.part(index);
    }

    public JavaDeclaration declaration() {
        return unit.declaration(index);
    }

    /** Its first name. */
    public String name() {
        return part().names().get(0);
    }

    public String address() {
        return part().address();
    }

    /** The tokens between its annotations and its body. */
    public Stream<String> wordsOfHead() {
        return IntStream.range(declaration().afterAnnotations(), declaration().bodyToken())
                .mapToObj(unit.tokens()::word);
    }

    public boolean is(Kind kind) {
        return unit.is(index, kind);
    }

    public String text() {
        return unit.text().substring(part().start(), part().end());
    }

    public MemberIndexInFile ref() {
        return new MemberIndexInFile(unit.file().path(), index);
    }

    public boolean isTopLevel() {
        return part().container() == Part.TOP;
    }

    public Optional<DeclaredMember> container() {
        return isTopLevel() ? Optional.empty() : Optional.of(new DeclaredMember(unit, part().container()));
    }

    public Stream<DeclaredMember> members() {
        return IntStream.range(index + 1, unit.parts().size())
                .filter(other -> unit.part(other).container() == index)
                .mapToObj(other -> new DeclaredMember(unit, other));
    }

    /** The position of its first token after the annotations. */
    public FileOffsetPosition position() {
        int token = Math.min(declaration().afterAnnotations(), unit.tokens().count() - 1);
        return new FileOffsetPosition(unit.file().path(), offsetOf(token));
    }

    /** Whether it runs when its class, or an object of that class, is initialized. */
    boolean initializes() {
        return is(JavaFragmentKinds.FIELD) || is(JavaFragmentKinds.CONSTANT) || is(JavaFragmentKinds.INITIALIZER);
    }

    /** Whether it is static, explicitly or implicitly as an interface's field is. */
    public boolean isStatic() {
        return declaration().modifiers().contains(JavaModifier.STATIC)
                || is(JavaFragmentKinds.CONSTANT)
                || (is(JavaFragmentKinds.FIELD)
                        && unit.outline().flavorOf(part().container()).isInterface());
    }

    int offsetOf(int token) {
        return unit.tokens().originalStart(token);
    }

    /** The end of the tokens that other code can depend on. */
    int headEnd() {
        int body = declaration().bodyToken();
        return is(JavaFragmentKinds.CONSTANT)
                ? declaration().afterAnnotations() + 1
                : body == JavaDeclaration.ABSENT || part().names().size() > 1 ? unit.ownEndToken(index) : body + 1;
    }

    /** The names and primitive types in its list of parameters, without the qualifiers of names. */
    public IntStream parameterTokens() {
        var tokens = unit.tokens();
        return IntStream.range(
                        declaration().afterAnnotations(), part().kind().role() == Kind.Role.ROUTINE ? headEnd() : 0)
                .dropWhile(token -> !tokens.is(token, "("))
                .filter(token -> !tokens.is(token + 1, ".")
                        && Set.of(JavaLexer.IDENTIFIER, JavaLexer.PRIMITIVE, JavaLexer.ELLIPSIS, JavaLexer.LBRACKET)
                                .contains(tokens.type(token)));
    }
}
