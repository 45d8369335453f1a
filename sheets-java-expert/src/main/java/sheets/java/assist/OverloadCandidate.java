package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;

/**
 * One overload that a call may refer to. Used when the compiler chose none, because an argument does not compile.
 *
 * @param arguments the argument types, each empty if it is unknown
 */
record OverloadCandidate(
        CompilationAroundCaret atCaret,
        ExecutableElement routine,
        ExecutableType type,
        List<Optional<TypeMirror>> arguments) {
    /** The preferred parameter types, in order, for when several overloads fit, as with {@code println}. */
    private static final List<String> LIKELIEST =
            List.of("java.lang.String", "java.util.Collection", "java.util.Map", "int", "java.lang.Object");

    /**
     * The type that a call or a {@code new} expects for one of its arguments.
     *
     * @param result the expected type of the call itself
     */
    static Optional<TypeMirror> parameterFor(
            CompilationAroundCaret atCaret, TreePath argument, Optional<TypeMirror> result) {
        Call call = callOf(atCaret, argument, result);
        return call.overloads().stream()
                .filter(it -> call.place() >= 0 && it.fits())
                .min(Comparator.comparingLong(OverloadCandidate::conversions)
                        .thenComparingInt(it -> it.rankAt(call.place())))
                .map(best -> best.inferred(call.place(), call.result()));
    }

    /** Reports each overload that more arguments could make fit, with the type that it expects for this one. */
    static void forUnfinishedCall(
            CompilationAroundCaret atCaret, TreePath argument, BiConsumer<ExecutableElement, TypeMirror> each) {
        Call call = callOf(atCaret, argument, Optional.empty());
        call.overloads().stream()
                .filter(it -> it.routine.isVarArgs()
                        || it.arguments.size() <= it.type.getParameterTypes().size())
                .filter(OverloadCandidate::acceptsKnownArguments)
                .forEach(it -> each.accept(it.routine, it.inferred(call.place(), call.result())));
    }

    /** @param place the index of the argument in question */
    private record Call(List<OverloadCandidate> overloads, int place, Optional<TypeMirror> result) {}

    private static Call callOf(CompilationAroundCaret atCaret, TreePath argument, Optional<TypeMirror> result) {
        TreePath call = argument.getParentPath();
        TreePath name;
        List<? extends Tree> trees;
        if (call.getLeaf() instanceof NewClassTree creation) {
            name = new TreePath(call, creation.getIdentifier());
            trees = creation.getArguments();
        } else {
            name = new TreePath(call, ((MethodInvocationTree) call.getLeaf()).getMethodSelect());
            trees = ((MethodInvocationTree) call.getLeaf()).getArguments();
        }
        Optional<TypeMirror> gives = result;
        if (name.getLeaf() instanceof ParameterizedTypeTree generic) {
            gives = generic.getTypeArguments().isEmpty()
                    ? result
                    : atCaret.code().typeOf(name);
            name = new TreePath(name, generic.getType());
        } else if (CompilationAroundCaret.nameOf(name.getLeaf()).equals("super")) {
            gives = Optional.of(atCaret.javac().classesAround(call).get(0).getSuperclass());
        } else if (CompilationAroundCaret.nameOf(name.getLeaf()).equals("this")) {
            gives = Optional.of(atCaret.javac().classesAround(call).get(0).asType());
        }
        int place = trees.indexOf(argument.getLeaf());
        List<Optional<TypeMirror>> arguments = trees.stream()
                .map(tree ->
                        atCaret.code().typeOf(new TreePath(call, tree)).filter(any -> !tree.equals(argument.getLeaf())))
                .toList();
        List<OverloadCandidate> overloads = SignatureHelpProvider.routinesAt(atCaret, name).stream()
                .map(it -> new OverloadCandidate(
                        atCaret, (ExecutableElement) it.element(), (ExecutableType) it.type(), arguments))
                .toList();
        return new Call(overloads, place, gives);
    }

    /** Returns a wildcard's bound, or any other type unchanged. */
    static TypeMirror boundOf(CompilationAroundCaret atCaret, TypeMirror type) {
        return type instanceof WildcardType wildcard
                ? Optional.ofNullable(wildcard.getExtendsBound())
                        .or(() -> Optional.ofNullable(wildcard.getSuperBound()))
                        .map(bound -> boundOf(atCaret, bound))
                        .orElseGet(() -> atCaret.typeNamed("java.lang.Object"))
                : type;
    }

    boolean fits() {
        int count = type.getParameterTypes().size();
        return (routine.isVarArgs() ? arguments.size() >= count - 1 : arguments.size() == count)
                && acceptsKnownArguments();
    }

    private boolean acceptsKnownArguments() {
        return known().allMatch(index -> types().isAssignable(argument(index), erasedAt(index)));
    }

    private long conversions() {
        return known().filter(index -> !types().isSameType(argument(index), erasedAt(index)))
                .count();
    }

    private int rankAt(int place) {
        int rank = LIKELIEST.indexOf(erasedAt(place).toString());
        return rank < 0 ? LIKELIEST.size() : rank;
    }

    private IntStream known() {
        return IntStream.range(0, arguments.size())
                .filter(index -> arguments.get(index).isPresent());
    }

    private TypeMirror argument(int index) {
        return arguments.get(index).orElseThrow();
    }

    private TypeMirror erasedAt(int index) {
        return types().erasure(parameterAt(index));
    }

    private TypeMirror parameterAt(int index) {
        List<? extends TypeMirror> all = type.getParameterTypes();
        TypeMirror declared = all.get(Math.min(index, all.size() - 1));
        boolean isSpread = routine.isVarArgs()
                && index >= all.size() - 1
                && arguments.get(index).filter(ArrayType.class::isInstance).isEmpty();
        return boundOf(atCaret, isSpread && declared instanceof ArrayType array ? array.getComponentType() : declared);
    }

    /** A parameter's type, with the method's type variables inferred from the result and the other arguments. */
    private TypeMirror inferred(int place, Optional<TypeMirror> result) {
        Map<Element, TypeMirror> values = new HashMap<>();
        TypeMirror gives = routine.getKind() == ElementKind.CONSTRUCTOR
                ? requireNonNull(routine.getEnclosingElement()).asType()
                : type.getReturnType();
        result.ifPresent(wanted -> match(gives, wanted, values));
        known().forEach(index -> match(parameterAt(index), argument(index), values));
        return filled(parameterAt(place), values);
    }

    private void match(TypeMirror pattern, TypeMirror actual, Map<Element, TypeMirror> values) {
        if (isOwnVariable(pattern) && actual.getKind().isPrimitive()) {
            match(pattern, types().boxedClass((PrimitiveType) actual).asType(), values);
        } else if (isOwnVariable(pattern) && actual.getKind() != TypeKind.NULL && actual.getKind() != TypeKind.VOID) {
            values.putIfAbsent(((TypeVariable) pattern).asElement(), actual);
        } else if (pattern instanceof DeclaredType open
                && actual instanceof DeclaredType closed
                && open.getTypeArguments().size() == closed.getTypeArguments().size()) {
            for (int index = 0; index < open.getTypeArguments().size(); index++) {
                TypeMirror bound = boundOf(atCaret, open.getTypeArguments().get(index));
                match(bound, boundOf(atCaret, closed.getTypeArguments().get(index)), values);
            }
        }
    }

    private TypeMirror filled(TypeMirror open, Map<Element, TypeMirror> values) {
        if (isOwnVariable(open)) {
            return values.getOrDefault(((TypeVariable) open).asElement(), types().erasure(open));
        } else if (open instanceof ArrayType array) {
            return types().getArrayType(filled(array.getComponentType(), values));
        } else if (open instanceof WildcardType) {
            TypeMirror bound = boundOf(atCaret, open);
            return bound.getKind() == TypeKind.DECLARED
                            && ((DeclaredType) bound).getTypeArguments().isEmpty()
                    ? open
                    : filled(bound, values);
        } else if (open.getKind() == TypeKind.DECLARED
                && open instanceof DeclaredType generic
                && generic.getEnclosingType().getKind() == TypeKind.NONE) {
            Stream<TypeMirror> filled = generic.getTypeArguments().stream().map(it -> filled(it, values));
            return types().getDeclaredType((TypeElement) generic.asElement(), filled.toArray(TypeMirror[]::new));
        }
        return open;
    }

    private boolean isOwnVariable(TypeMirror candidate) {
        return candidate instanceof TypeVariable variable
                && variable.asElement() instanceof TypeParameterElement parameter
                && (routine.equals(parameter.getGenericElement())
                        || (routine.getKind() == ElementKind.CONSTRUCTOR
                                && parameter.getGenericElement().equals(routine.getEnclosingElement())));
    }

    private Types types() {
        return atCaret.javac().types();
    }
}
