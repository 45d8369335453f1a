package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Finds the interface method that a lambda or a method reference implements. */
public final class FunctionalInterfaces {
    private FunctionalInterfaces() {}

    /** The one abstract method of an interface. */
    public static Optional<ExecutableElement> methodOf(JavacSession compilation, TypeMirror type) {
        if (!(compilation.types().asElement(type) instanceof TypeElement contract)) {
            return Optional.empty();
        }
        TypeElement object = requireNonNull(compilation.typeNamed("java.lang.Object"));
        List<ExecutableElement> methods =
                ElementFilter.methodsIn(compilation.elements().getAllMembers(contract));
        return methods.stream()
                .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
                .filter(method -> ElementFilter.methodsIn(object.getEnclosedElements()).stream()
                        .noneMatch(it -> compilation.elements().overrides(method, it, contract)))
                .filter(method ->
                        methods.stream().noneMatch(it -> compilation.elements().overrides(it, method, contract)))
                .findFirst();
    }

    /** The signature of that method, with the type's arguments substituted. */
    public static Optional<ExecutableType> signatureOf(JavacSession compilation, TypeMirror type) {
        return methodOf(compilation, type)
                .filter(any -> type.getKind() == TypeKind.DECLARED)
                .map(method -> (ExecutableType) compilation.types().asMemberOf((DeclaredType) type, method));
    }
}
