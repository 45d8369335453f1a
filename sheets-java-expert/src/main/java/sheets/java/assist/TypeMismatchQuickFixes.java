package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import sheets.core.expert.Assistant;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.hint.body.UnusedLocalHint;

/** Offers to cast or convert a value that has the wrong type, or to change the type that is declared for it. */
record TypeMismatchQuickFixes(QuickFixContext context) {
    private static final Map<TypeKind, String> PARSERS = Map.of(
            TypeKind.INT,
            "Integer.parseInt",
            TypeKind.LONG,
            "Long.parseLong",
            TypeKind.DOUBLE,
            "Double.parseDouble",
            TypeKind.BOOLEAN,
            "Boolean.parseBoolean");

    Stream<Assistant.Fix> of(String code, TreePath path) {
        if (code.equals("override.incompatible.ret")) {
            return likeOverridden(path);
        } else if (!code.equals("prob.found.req")) {
            return Stream.of();
        } else if (path.getLeaf() instanceof ReturnTree it && it.getExpression() == null) {
            return methodOf(path)
                    .map(method -> context.fix(
                            "Return a value",
                            context.replacing(
                                    it, "return " + QuickFixContext.defaultOf(method.getReturnType()) + ";")));
        } else if (!(path.getLeaf() instanceof ExpressionTree)) {
            return Stream.of();
        }
        Optional<TypeMirror> expected = new ExpectedTypeInferrer(context.atCaret()).of(path);
        if (path.getLeaf() instanceof AssignmentTree it
                && expected.filter(type -> type.getKind() == TypeKind.BOOLEAN).isPresent()) {
            int sign = context.code()
                    .startOfToken(context.code().tokenFrom(context.code().end(it.getVariable())));
            return Stream.of(context.fix("Change = to ==", QuickFixContext.inserting(sign, "=")));
        }
        return context.foundType(path).stream().flatMap(found -> {
            Stream<Assistant.Fix> casts =
                    expected.filter(it -> canCast(found, it)).stream().map(it -> cast(path.getLeaf(), it));
            Stream<Assistant.Fix> conversions = expected.stream().flatMap(it -> conversions(path.getLeaf(), found, it));
            return Stream.of(casts, declarations(path, found), conversions).flatMap(it -> it);
        });
    }

    private boolean canCast(TypeMirror from, TypeMirror to) {
        Types types = context.types();
        if (to.getKind().isPrimitive()) {
            return from.getKind().isPrimitive()
                    ? (from.getKind() == TypeKind.BOOLEAN) == (to.getKind() == TypeKind.BOOLEAN)
                    : is(from, "java.lang.Object");
        }
        return Set.of(TypeKind.DECLARED, TypeKind.ARRAY, TypeKind.TYPEVAR).contains(to.getKind())
                && !from.getKind().isPrimitive()
                && types.isSubtype(to, from);
    }

    private Assistant.Fix cast(Tree value, TypeMirror type) {
        return context.fix(
                "Cast to " + TypeSourceFormatter.SIMPLE.of(type),
                context.unit(),
                writer -> List.of(context.replacing(value, "(" + writer.of(type) + ") " + context.asOperand(value))));
    }

    private Stream<Assistant.Fix> conversions(Tree value, TypeMirror found, TypeMirror expected) {
        String parser = is(found, "java.lang.String") ? PARSERS.get(expected.getKind()) : null;
        if (isOptionalOf(found, expected, true)) {
            return Stream.of(context.fix(
                    "Call orElseThrow()", context.replacing(value, context.asOperand(value) + ".orElseThrow()")));
        } else if (isOptionalOf(expected, found, false)) {
            return Stream.of(context.fix(
                    "Wrap in Optional.ofNullable()",
                    context.unit(),
                    writer -> List.of(context.replacing(
                            value,
                            writer.of(context.types().erasure(expected)) + ".ofNullable("
                                    + context.code().text(value) + ")"))));
        }
        return Stream.ofNullable(is(expected, "java.lang.String") ? "String.valueOf" : parser)
                .map(call -> context.fix(
                        "Wrap in " + call + "()",
                        context.replacing(value, call + "(" + context.code().text(value) + ")")));
    }

    private boolean isOptionalOf(TypeMirror optional, TypeMirror other, boolean isTakenOut) {
        return is(optional, "java.util.Optional")
                && other.getKind() != TypeKind.VOID
                && ((DeclaredType) optional)
                        .getTypeArguments().stream()
                                .anyMatch(it -> isTakenOut
                                        ? context.types().isAssignable(it, other)
                                        : context.types().isAssignable(other, it));
    }

    private boolean is(TypeMirror type, String name) {
        return type.getKind() == TypeKind.DECLARED
                && ((TypeElement) ((DeclaredType) type).asElement())
                        .getQualifiedName()
                        .contentEquals(name);
    }

    /** Changes the type of the variable or the method that gets the value. */
    private Stream<Assistant.Fix> declarations(TreePath value, TypeMirror found) {
        TreePath user = value.getParentPath();
        if (user.getLeaf() instanceof ParenthesizedTree) {
            return declarations(user, found);
        } else if (user.getLeaf() instanceof ReturnTree) {
            return routineOf(user)
                    .filter(it ->
                            overridden(it).allMatch(above -> context.types().isSubtype(found, above.getReturnType())))
                    .flatMap(it -> returnType(it, found));
        }
        Optional<TreePath> declared = user.getLeaf() instanceof AssignmentTree it
                ? context.variableTreeOf(context.code().elementOf(new TreePath(user, it.getVariable())))
                : Optional.of(user).filter(it -> it.getLeaf() instanceof VariableTree);
        return declared.filter(it -> !VariableRemover.sharesItsType(context.code(), it)).stream()
                .map(it -> (VariableTree) it.getLeaf())
                .filter(it -> it.getType() != null
                        && context.code().isWritten(it.getType())
                        && context.code().end(it.getType())
                                <= context.code().startOfToken(UnusedLocalHint.nameTokenOf(context.code(), it)))
                .map(it -> context.fix(
                        "Change the type of " + it.getName() + " to " + TypeSourceFormatter.SIMPLE.of(found),
                        context.unit(),
                        writer -> List.of(context.replacing(it.getType(), writer.of(found)))));
    }

    private Stream<Assistant.Fix> likeOverridden(TreePath method) {
        return overridden(method).limit(1).flatMap(above -> {
            var owner = (DeclaredType) requireNonNull(context.code().elementOf(method.getParentPath()))
                    .asType();
            return returnType(method, ((ExecutableType) context.types().asMemberOf(owner, above)).getReturnType());
        });
    }

    private Stream<Assistant.Fix> returnType(TreePath routine, TypeMirror type) {
        var method = (MethodTree) routine.getLeaf();
        return Stream.ofNullable(method.getReturnType())
                .map(written -> context.fix(
                        "Make " + method.getName() + "() return " + TypeSourceFormatter.SIMPLE.of(type),
                        context.unit(),
                        writer -> List.of(context.replacing(written, writer.of(type)))));
    }

    private Stream<ExecutableElement> overridden(TreePath routine) {
        return context.code().elementOf(routine) instanceof ExecutableElement method
                        && method.getEnclosingElement() instanceof TypeElement owner
                ? context.atCaret().javac().symbols().overriddenBy(method, owner).stream()
                : Stream.of();
    }

    /** The method that a statement returns from. None in a lambda. */
    private static Stream<TreePath> routineOf(TreePath statement) {
        return UnhandledExceptionFinder.around(statement).filter(it -> it.getLeaf() instanceof MethodTree);
    }

    private Stream<ExecutableElement> methodOf(TreePath statement) {
        return routineOf(statement).map(context.code()::elementOf).map(ExecutableElement.class::cast);
    }
}
