package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.TypeSourceFormatter;

/** Writes the source of method stubs. The text is not indented, and has no final line break. */
public final class MethodStubWriter {
    private MethodStubWriter() {}

    /** The abstract methods that a class inherits and nothing implements, in the order of their declarations. */
    public static List<ExecutableElement> unimplementedIn(JavacSession javac, TypeElement type) {
        List<ExecutableElement> all = javac.symbols()
                .withAncestors(type)
                .flatMap(each -> ElementFilter.methodsIn(each.getEnclosedElements()).stream())
                .toList();
        Set<String> seen = new HashSet<>();
        return all.stream()
                .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT)
                        && !requireNonNull(method.getEnclosingElement()).equals(type))
                .filter(method -> all.stream()
                        .noneMatch(other -> other.getSimpleName().equals(method.getSimpleName())
                                && javac.elements().overrides(other, method, type)))
                .filter(method -> seen.add(method.getSimpleName() + " "
                        + typeIn(javac, method, type).getParameterTypes().stream()
                                .map(javac.types()::erasure)
                                .toList()))
                .toList();
    }

    /**
     * An overriding method. It calls the super method, or throws if that is abstract.
     *
     * @param step one level of indentation
     */
    public static String overriding(
            JavacSession javac, ExecutableElement method, TypeElement within, TypeSourceFormatter writer, String step) {
        TypeSourceFormatter text = writer.within(within);
        ExecutableType type = typeIn(javac, method, within);
        List<String> names = parameterNames(javac, method, type.getParameterTypes());
        List<String> parameters = new ArrayList<>(text.parametersOf(method, type));
        for (int index = 0; index < parameters.size(); index++) {
            parameters.set(
                    index, parameters.get(index).replaceFirst("\\S+$", Matcher.quoteReplacement(names.get(index))));
        }
        String access = method.getModifiers().contains(Modifier.PUBLIC)
                ? "public "
                : method.getModifiers().contains(Modifier.PROTECTED) ? "protected " : "";
        var owner = (TypeElement) requireNonNull(method.getEnclosingElement());
        boolean onInterface = owner.getKind().isInterface()
                && within.getInterfaces().stream().map(javac.types()::asElement).anyMatch(owner::equals);
        String body = method.getModifiers().contains(Modifier.ABSTRACT)
                ? unwritten()
                : (type.getReturnType().getKind() == TypeKind.VOID ? "" : "return ")
                        + (onInterface ? text.namer().apply(owner) + "." : "")
                        + "super." + method.getSimpleName() + "(" + String.join(", ", names) + ");";
        return "@Override\n" + (within.getKind().isInterface() ? "default " : access)
                + text.signatureOf(method, type, parameters) + " {\n" + step + body + "\n}";
    }

    static String unwritten() {
        return "throw new UnsupportedOperationException(\"Not written yet\");";
    }

    /** Takes the parameter names from the source if it is available, and otherwise derives them from the types. */
    static List<String> parameterNames(JavacSession javac, ExecutableElement method, List<? extends TypeMirror> types) {
        List<String> names = LibrarySourceFinder.parameterNames(javac, method);
        Set<String> taken = new HashSet<>();
        return IntStream.range(0, types.size())
                .mapToObj(index -> TypeSourceFormatter.unique(
                        names.get(index).matches("arg\\d+")
                                ? TypeSourceFormatter.nameAfter(types.get(index))
                                : names.get(index),
                        taken))
                .toList();
    }

    private static ExecutableType typeIn(JavacSession javac, ExecutableElement method, TypeElement within) {
        return (ExecutableType) javac.types().asMemberOf((DeclaredType) within.asType(), method);
    }
}
