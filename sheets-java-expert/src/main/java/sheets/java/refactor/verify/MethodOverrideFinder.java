package sheets.java.refactor.verify;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;

/** Finds the pairs of methods that override each other in a class. */
public final class MethodOverrideFinder {
    private MethodOverrideFinder() {}

    /** The lower method overrides the upper one, or the class inherits both with the same signature. */
    public record Pair(ExecutableElement lower, ExecutableElement upper) {}

    /** The pairs among the declared and inherited methods whose names pass the test. */
    public static List<Pair> in(JavacSession javac, TypeElement type, Predicate<String> names) {
        var byName = javac.symbols()
                .withAncestors(type)
                .filter(JavacSymbolResolver::isBound)
                .flatMap(each -> ElementFilter.methodsIn(each.getEnclosedElements()).stream())
                .filter(it -> isVirtual(it) && names.test(it.getSimpleName().toString()))
                .collect(Collectors.groupingBy(ExecutableElement::getSimpleName));
        return byName.values().stream()
                .flatMap(methods -> methods.stream()
                        .flatMap(lower -> methods.stream()
                                .filter(upper -> !upper.equals(lower) && areOne(javac, lower, upper, type))
                                .map(upper -> new Pair(lower, upper))))
                .toList();
    }

    /** Whether some of the class's supertypes were not found, so that its methods may override more than is known. */
    public static boolean lacksAncestor(JavacSession javac, TypeElement type) {
        return !javac.symbols().ancestorsOf(type).stream().allMatch(JavacSymbolResolver::isBound);
    }

    public static boolean isVirtual(ExecutableElement method) {
        return method.getKind() == ElementKind.METHOD
                && Collections.disjoint(method.getModifiers(), Set.of(Modifier.PRIVATE, Modifier.STATIC));
    }

    private static boolean areOne(
            JavacSession javac, ExecutableElement lower, ExecutableElement upper, TypeElement type) {
        if (javac.elements().overrides(lower, upper, type)) {
            return true;
        }
        var types = javac.types();
        return upper.getEnclosingElement() instanceof TypeElement contract
                && contract.getKind().isInterface()
                && lower.getModifiers().contains(Modifier.PUBLIC)
                && javac.symbols().ancestorsOf(contract).stream()
                        .noneMatch(it -> it.equals(lower.getEnclosingElement()))
                && type.asType() instanceof DeclaredType site
                && types.asMemberOf(site, lower) instanceof ExecutableType one
                && types.asMemberOf(site, upper) instanceof ExecutableType other
                && types.isSubsignature(one, other);
    }
}
