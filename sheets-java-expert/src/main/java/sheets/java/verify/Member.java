package sheets.java.verify;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.java.bind.Unit;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Tokens;
import sheets.java.split.Declaration;
import sheets.java.split.JavaKinds;
import sheets.java.split.Modifier;

/** A class, a method, a field or an initializer, as a part of its file. */
public record Member(Unit unit, int index) {
    public Part part() {
        return unit.parts().get(index);
    }

    public Declaration declaration() {
        return unit.outline().declaration(index);
    }

    public boolean is(Kind kind) {
        return unit.is(index, kind);
    }

    public PartRef ref() {
        return new PartRef(unit.file().path(), index);
    }

    /** Empty at the top of a file. */
    public Optional<Member> container() {
        return part().container() == Part.TOP ? Optional.empty() : Optional.of(new Member(unit, part().container()));
    }

    public Stream<Member> members() {
        return IntStream.range(index + 1, unit.parts().size())
                .filter(other -> unit.parts().get(other).container() == index)
                .mapToObj(other -> new Member(unit, other));
    }

    /** The position of its first token after the annotations. */
    public Position position() {
        int token = Math.min(declaration().afterAnnotations(), unit.tokens().count() - 1);
        return new Position(unit.file().path(), offsetOf(token));
    }

    /** Whether it runs when its class, or an object of that class, is initialized. */
    boolean initializes() {
        return is(JavaKinds.FIELD) || is(JavaKinds.CONSTANT) || is(JavaKinds.INITIALIZER);
    }

    /** Whether it is static, explicitly or implicitly as an interface's field is. */
    public boolean isStatic() {
        return declaration().modifiers().contains(Modifier.STATIC)
                || is(JavaKinds.CONSTANT)
                || (is(JavaKinds.FIELD)
                        && unit.outline().flavorOf(part().container()).isInterface());
    }

    int offsetOf(int token) {
        return unit.tokens().originalOffset(unit.tokens().start(token));
    }

    /** The end of the tokens that other code can depend on. */
    int headEnd() {
        int body = declaration().bodyToken();
        return is(JavaKinds.CONSTANT)
                ? declaration().afterAnnotations() + 1
                : body == Declaration.ABSENT || part().names().size() > 1 ? unit.ownEndToken(index) : body + 1;
    }

    /** The names and primitive types in its list of parameters, without the qualifiers of names. */
    IntStream parameterTokens() {
        Tokens tokens = unit.tokens();
        return IntStream.range(
                        declaration().afterAnnotations(), part().kind().role() == Kind.Role.ROUTINE ? headEnd() : 0)
                .dropWhile(token -> !tokens.is(token, "("))
                .filter(token -> !tokens.is(token + 1, ".")
                        && Set.of(JavaLexer.IDENTIFIER, JavaLexer.PRIMITIVE, JavaLexer.ELLIPSIS, JavaLexer.LBRACKET)
                                .contains(tokens.type(token)));
    }
}
