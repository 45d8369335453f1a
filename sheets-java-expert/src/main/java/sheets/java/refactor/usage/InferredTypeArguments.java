package sheets.java.refactor.usage;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/** Recovers the type arguments that the compiler inferred for a call of a generic method. */
public final class InferredTypeArguments {
    private final Map<Element, TypeMirror> found = new HashMap<>();

    private InferredTypeArguments() {}

    /** Empty unless all type arguments can be read from the signature. */
    public static Optional<List<TypeMirror>> of(ExecutableElement method, ExecutableType inCall) {
        var types = new InferredTypeArguments();
        var declared = (ExecutableType) method.asType();
        types.match(declared.getReturnType(), inCall.getReturnType());
        types.matchAll(declared.getParameterTypes(), inCall.getParameterTypes());
        types.matchAll(declared.getThrownTypes(), inCall.getThrownTypes());
        return Optional.of(method.getTypeParameters())
                .filter(types.found.keySet()::containsAll)
                .map(all -> all.stream()
                        .map(it -> requireNonNull(types.found.get(it)))
                        .toList());
    }

    private void matchAll(List<? extends TypeMirror> declared, List<? extends TypeMirror> actual) {
        for (int index = 0; index < Math.min(declared.size(), actual.size()); index++) {
            match(declared.get(index), actual.get(index));
        }
    }

    private void match(@Nullable TypeMirror declared, @Nullable TypeMirror actual) {
        if (declared instanceof TypeVariable variable && actual != null) {
            found.putIfAbsent(variable.asElement(), actual);
        } else if (declared instanceof ArrayType array && actual instanceof ArrayType other) {
            match(array.getComponentType(), other.getComponentType());
        } else if (declared instanceof WildcardType wildcard && actual instanceof WildcardType other) {
            match(wildcard.getExtendsBound(), other.getExtendsBound());
            match(wildcard.getSuperBound(), other.getSuperBound());
        } else if (declared instanceof DeclaredType type && actual instanceof DeclaredType other) {
            matchAll(type.getTypeArguments(), other.getTypeArguments());
        }
    }
}
