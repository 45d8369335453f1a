package sheets.java.bind;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Unknown types that a file never names. As a type argument, one makes inference give {@code Object}. As a parameter, it
 * fits any argument, so that the wrong overload is chosen, or two.
 */
final class BuriedUnknowns {
    private static final int DEEPEST = 5;
    private static final Pattern OF_INFERENCE =
            Pattern.compile("infer|of type (java\\.lang\\.)?Object\\b|Object>* cannot be converted");
    private static final Pattern OF_OVERLOADS =
            Pattern.compile("ref\\.ambiguous|name\\.clash|types\\.incompatible|override|recursive\\.ctor");
    private static final Pattern CALLED = Pattern.compile("([\\w$]+)\\s*\\(");

    private final Compilation compilation;
    private final BitSet partsThatInfer = new BitSet();
    private final Set<Element> seen = new HashSet<>();
    private final Set<String> overloads = new HashSet<>();

    BuriedUnknowns(Compilation compilation) {
        this.compilation = compilation;
    }

    /** Takes note of the type of an expression or a class in a part. */
    void note(int part, TypeMirror type) {
        if (holdsUnknown(type, DEEPEST)) {
            partsThatInfer.set(part);
        }
        if (type.getKind() == TypeKind.DECLARED
                && ((DeclaredType) type).asElement() instanceof TypeElement owner
                && seen.add(owner)) {
            Stream.concat(Stream.of(owner), compilation.symbols().ancestorsOf(owner).stream())
                    .flatMap(each -> each.getEnclosedElements().stream())
                    .filter(member -> member instanceof ExecutableElement routine
                            && routine.getParameters().stream().anyMatch(it -> holdsUnknown(it.asType(), DEEPEST)))
                    .map(member -> member.getSimpleName().contentEquals("<init>") ? owner : member)
                    .forEach(named -> overloads.add(named.getSimpleName().toString()));
        }
    }

    /** Takes note of a method reference, whose own type does not show what the method returns. */
    void noteReference(int part, @Nullable TypeMirror qualifier, Name method) {
        if (qualifier instanceof DeclaredType declared
                && declared.asElement() instanceof TypeElement owner
                && ElementFilter.methodsIn(compilation.elements().getAllMembers(owner)).stream()
                        .anyMatch(each ->
                                each.getSimpleName().equals(method) && holdsUnknown(each.getReturnType(), DEEPEST))) {
            partsThatInfer.set(part);
        }
    }

    /**
     * Whether they may be the cause of an error.
     *
     * @param names those of the part
     * @param subject the code that the error is about
     */
    boolean mayExplain(int part, List<String> names, String code, String message, String subject) {
        if (partsThatInfer.get(part) && OF_INFERENCE.matcher(message).find()) {
            return true;
        }
        boolean isOfOverloads = OF_OVERLOADS.matcher(code).find()
                || message.matches("(?s).*(is ambiguous|\\bvoid'|\\bvoid cannot be converted).*");
        return isOfOverloads
                && Stream.concat(
                                names.stream().filter(any -> code.matches(".*(override|recursive).*")),
                                CALLED.matcher(subject + " " + message)
                                        .results()
                                        .map(call -> call.group(1)))
                        .anyMatch(overloads::contains);
    }

    private static boolean holdsUnknown(TypeMirror type, int depth) {
        if (depth == 0) {
            return false;
        }
        Stream<? extends TypeMirror> inner = switch (type.getKind()) {
            case DECLARED -> ((DeclaredType) type).getTypeArguments().stream();
            case ARRAY -> Stream.of(((ArrayType) type).getComponentType());
            case TYPEVAR -> Stream.of(((TypeVariable) type).getUpperBound());
            case WILDCARD -> Stream.ofNullable(((WildcardType) type).getExtendsBound());
            case EXECUTABLE -> ((ExecutableType) type).getParameterTypes().stream();
            default -> Stream.empty();
        };
        return type.getKind() == TypeKind.ERROR || inner.anyMatch(each -> holdsUnknown(each, depth - 1));
    }
}
