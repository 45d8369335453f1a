package sheets.java.refactor.verify;

import java.util.Map;
import java.util.Set;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.JavacSymbolResolver;

/**
 * The aspects of a type that affect an expression's value. The subclass of a reference is left out, since it can matter
 * only through a binding.
 *
 * @param primitive the type itself or the one that it boxes; {@code NONE} for any other
 * @param key as {@link StableSymbolKeys} gives it
 */
record ExpressionValueType(TypeKind primitive, boolean isPrimitive, String key, String name) {
    static final ExpressionValueType UNKNOWN = new ExpressionValueType(TypeKind.NONE, false, "?", "an unknown type");

    private static final Map<String, TypeKind> BOXES = Map.of(
            "java.lang.Boolean", TypeKind.BOOLEAN,
            "java.lang.Byte", TypeKind.BYTE,
            "java.lang.Short", TypeKind.SHORT,
            "java.lang.Character", TypeKind.CHAR,
            "java.lang.Integer", TypeKind.INT,
            "java.lang.Long", TypeKind.LONG,
            "java.lang.Float", TypeKind.FLOAT,
            "java.lang.Double", TypeKind.DOUBLE);

    static ExpressionValueType of(@Nullable TypeMirror type, StableSymbolKeys keys) {
        if (type == null || type.getKind() == TypeKind.OTHER) {
            return UNKNOWN;
        }
        String key = keys.of(type);
        boolean isPrimitive = type.getKind().isPrimitive();
        TypeKind primitive = isPrimitive ? type.getKind() : BOXES.getOrDefault(key, TypeKind.NONE);
        return new ExpressionValueType(primitive, isPrimitive, key, JavacSymbolResolver.simpleNameOf(type));
    }

    boolean isUnknown() {
        return key.startsWith("?");
    }

    boolean isBox() {
        return !isPrimitive && primitive != TypeKind.NONE;
    }

    boolean isString() {
        return key.equals("java.lang.String");
    }

    /** Whether the same expression could have another value with the other type. */
    boolean differsFrom(ExpressionValueType other) {
        return (isPrimitive || other.isPrimitive) && primitive != other.primitive && !isUnknown() && !other.isUnknown();
    }

    boolean isWholeNumber() {
        return Set.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.INT, TypeKind.LONG)
                .contains(primitive);
    }
}
