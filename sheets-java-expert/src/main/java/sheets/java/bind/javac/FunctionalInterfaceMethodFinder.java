package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;
import static javax.lang.model.type.TypeKind.DECLARED;

import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Finds the interface method that a lambda or a method reference implements. */
public final class FunctionalInterfaceMethodFinder {
    private FunctionalInterfaceMethodFinder() {}

    /** The one abstract method of an interface. */
    public static Optional<ExecutableElement> methodOf(JavacSession javac, TypeMirror type) {
        if (!(javac.types().asElement(type) instanceof TypeElement contract)) {
            return Optional.empty();
        }
        TypeElement object = requireNonNull(javac.typeNamed("java.lang.Object"));
        List<ExecutableElement> methods =
                ElementFilter.methodsIn(javac.elements().getAllMembers(contract));
        return methods.stream()
                .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
                .filter(method -> ElementFilter.methodsIn(object.getEnclosedElements()).stream()
                        .noneMatch(it -> javac.elements().overrides(method, it, contract)))
                .filter(method ->
                        methods.stream().noneMatch(it -> javac.elements().overrides(it, method, contract)))
                .findFirst();
    }

    /** The signature of that method, with the type's arguments substituted. */
    public static Optional<ExecutableType> signatureOf(JavacSession javac, TypeMirror type) {
        return methodOf(javac, type).filter(any -> type.getKind() == DECLARED).map(method ->
                (ExecutableType) javac.types().asMemberOf((DeclaredType) type, method));
    }
}
