package sheets.java.refactor.body;

import static java.util.Objects.requireNonNull;
import static sheets.java.bind.javac.AnalyzedSourceFile.parentOf;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.pattern.ParsedSyntaxTree;
import sheets.java.refactor.usage.InferredTypeArguments;
import sheets.java.refactor.verify.NameAndCallTargetResolver;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.OriginTrackedText.Edit;

/** Writes a variable's value at a use, keeping the conversion, overload choice and inference that its type caused. */
record InlinedExpressionWriter(
        LocalVariableUsage local, SelectedCode value, TypeSourceFormatter writer, boolean isExplicit) {
    OriginTrackedText at(TreePath mention, UnaryOperator<OriginTrackedText> reindent) {
        OriginTrackedText text = reindent.apply(withTypeArguments(value.value(writer), mention));
        if (!needsItsType(mention)) {
            return text;
        }
        String type = local.type(writer);
        String suffix = Map.of("long", "L", "double", ".0", "float", "f").get(type);
        return suffix != null && text.text().matches("-?(0|[1-9][\\d_]*)")
                ? text.plus(suffix)
                : text.reformattedAs(ParsedSyntaxTree.parenthesizeAfterCast(text.text()))
                        .between("(" + type + ") ", "");
    }

    /** Adds the type arguments inferred from the declaration. A call with arguments usually infers the same. */
    private OriginTrackedText withTypeArguments(OriginTrackedText text, TreePath mention) {
        AnalyzedSourceFile code = value.code();
        Tree user = parentOf(mention);
        Tree tree = value.first().getLeaf();
        boolean hasTarget = user instanceof ReturnTree
                || user instanceof AssignmentTree
                || (user instanceof VariableTree it && code.isWritten(it.getType()));
        if (hasTarget && !isExplicit) {
            return text;
        }
        TreePath path = value.first();
        if (tree instanceof NewClassTree made
                && code.text(made.getIdentifier()).endsWith("<>")
                && code.typeOf(new TreePath(path, made.getIdentifier())).orElse(null) instanceof DeclaredType type) {
            return inserted(text, code.end(made.getIdentifier()) - 1, listOf(type.getTypeArguments()));
        }
        if (tree instanceof MethodInvocationTree call
                && (isExplicit || (call.getArguments().isEmpty() && call.getMethodSelect() instanceof MemberSelectTree))
                && call.getTypeArguments().isEmpty()
                && code.elementOf(value.first()) instanceof ExecutableElement method
                && !method.getTypeParameters().isEmpty()) {
            int name = code.end(call.getMethodSelect()) - method.getSimpleName().length();
            String qualifier = call.getMethodSelect() instanceof MemberSelectTree
                    ? ""
                    : method.getModifiers().contains(Modifier.STATIC)
                            ? writer.namer().apply((TypeElement) requireNonNull(method.getEnclosingElement())) + "."
                            : "this.";
            return NameAndCallTargetResolver.signatureOf(code, value.first())
                    .flatMap(signature -> InferredTypeArguments.of(method, signature))
                    .map(types -> inserted(text, name, qualifier + "<" + listOf(types) + ">"))
                    .orElse(text);
        }
        return text;
    }

    private OriginTrackedText inserted(OriginTrackedText text, int offsetInFile, String more) {
        int at = offsetInFile - value.start();
        return text.edited(List.of(new Edit(at, at, OriginTrackedText.of(more))));
    }

    private String listOf(List<? extends TypeMirror> types) {
        return types.stream().map(writer::of).collect(Collectors.joining(", "));
    }

    private boolean needsItsType(TreePath mention) {
        AnalyzedSourceFile code = value.code();
        Tree tree = value.first().getLeaf();
        if (tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree) {
            return isExplicit || parentOf(mention) instanceof MemberSelectTree || hasRival(mention, any -> true);
        }
        Optional<TypeMirror> declared = code.typeOf(local.declaration()).map(types()::erasure);
        Optional<TypeMirror> given = code.typeOf(value.first()).map(types()::erasure);
        if (declared.isEmpty() || given.isEmpty()) {
            return isExplicit && code.isWritten(local.tree().getType());
        } else if (isExplicit
                && code.elementOf(value.first()) instanceof ExecutableElement method
                && method.getReturnType().getKind() == TypeKind.TYPEVAR
                && AnalyzedSourceFile.argumentsOf(parentOf(mention)).contains(mention.getLeaf())) {
            // The declaration implied a cast, which a parameter of a wider type does not.
            return true;
        } else if (types().isSameType(declared.get(), given.get())) {
            // The type arguments may differ, as those of a raw type do.
            return isExplicit
                    && !types().isSameType(
                                    code.typeOf(local.declaration()).orElseThrow(),
                                    code.typeOf(value.first()).orElseThrow())
                    && !(tree instanceof MethodInvocationTree || tree instanceof NewClassTree);
        }
        return isExplicit
                || declared.get().getKind().isPrimitive()
                || given.get().getKind().isPrimitive()
                || parentOf(mention) instanceof ConditionalExpressionTree
                || findsAnotherMember(mention.getParentPath(), declared.get(), given.get())
                || hasRival(
                        mention,
                        type -> types().isAssignable(given.get(), type) && !types().isAssignable(declared.get(), type));
    }

    /** A subtype may hide a field or a static method, or add an overload, as List does to remove. */
    private boolean findsAnotherMember(TreePath user, TypeMirror declared, TypeMirror given) {
        AnalyzedSourceFile code = value.code();
        var meant = code.elementOf(user);
        if (!(user.getLeaf() instanceof MemberSelectTree || user.getLeaf() instanceof MemberReferenceTree)
                || meant == null
                || !(types().asElement(declared) instanceof TypeElement above)
                || !(types().asElement(given) instanceof TypeElement below)) {
            return false;
        }
        var elements = code.javac().elements();
        List<ExecutableElement> known =
                code.methodsOf(above, meant.getSimpleName().toString());
        return elements.getAllMembers(below).stream()
                .filter(it -> it.getSimpleName().equals(meant.getSimpleName())
                        && it.getKind() == meant.getKind()
                        && !it.equals(meant))
                .anyMatch(it -> !(it instanceof ExecutableElement rival && meant instanceof ExecutableElement called)
                        || (takeAsMany(rival, called)
                                && known.stream()
                                        .noneMatch(old -> old.equals(rival) || elements.overrides(rival, old, below))));
    }

    /** Whether the expression is an argument of a call that has another overload with a matching parameter. */
    private boolean hasRival(TreePath argument, Predicate<TypeMirror> takesIt) {
        AnalyzedSourceFile code = value.code();
        TreePath user = argument.getParentPath();
        if (user.getLeaf() instanceof ParenthesizedTree || user.getLeaf() instanceof ConditionalExpressionTree) {
            return hasRival(user, takesIt);
        }
        if (!(user.getLeaf() instanceof MethodInvocationTree || user.getLeaf() instanceof NewClassTree)
                || !(code.elementOf(user) instanceof ExecutableElement called)
                || !(called.getEnclosingElement() instanceof TypeElement owner)) {
            return false;
        }
        List<ExecutableElement> namesakes = called.getKind() == ElementKind.CONSTRUCTOR
                ? ElementFilter.constructorsIn(owner.getEnclosedElements())
                : code.methodsOf(owner, called.getSimpleName().toString());
        return namesakes.stream()
                .filter(it -> it.isVarArgs()
                        || (!it.equals(called)
                                && takeAsMany(it, called)
                                && !code.javac().elements().overrides(called, it, owner)))
                .flatMap(it -> it.getParameters().stream())
                .anyMatch(parameter -> takesIt.test(types().erasure(parameter.asType())));
    }

    private Types types() {
        return value.code().types();
    }

    private static boolean takeAsMany(ExecutableElement one, ExecutableElement other) {
        return one.getParameters().size() == other.getParameters().size();
    }
}
