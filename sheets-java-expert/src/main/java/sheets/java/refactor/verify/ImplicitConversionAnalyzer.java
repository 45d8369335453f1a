package sheets.java.refactor.verify;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.refactor.verify.SideEffects.Trait;

/** Finds what the compiler does to a value without being asked: it unboxes it, or casts it to its generic type. */
record ImplicitConversionAnalyzer(AnalyzedSourceFile code, StableSymbolKeys keys) {

    SideEffects effectsAt(TreePath value) {
        SideEffects effects =
                typeOf(value).isBox() && isUnboxed(value) ? SideEffects.NONE.with(Trait.THROWS) : SideEffects.NONE;
        effects = isUnchecked(value) ? effects.with(Trait.UNCHECKED) : effects;
        return isCast(value) ? effects.with(Trait.CASTS_RESULT) : effects;
    }

    /** Whether an {@code ==} between these could tell two equal strings or boxes apart. */
    boolean comparesIdentityOfValues(TreePath left, TreePath right) {
        return Stream.of(left, right)
                .map(this::typeOf)
                .allMatch(it -> it.isBox()
                        || it.isUnknown()
                        || it.key()
                                .matches("java\\.\\w+\\.(String|Object|CharSequence|Comparable|Number|Serializable)"));
    }

    /** Whether a string or a box may be kept or compared with {@code ==} here, and not only have its contents read. */
    boolean showsIdentity(TreePath value) {
        TreePath user = value.getParentPath();
        Tree tree = user.getLeaf();
        if (tree instanceof BinaryTree both) {
            return tree.getKind().name().endsWith("EQUAL_TO")
                    && comparesIdentityOfValues(
                            new TreePath(user, both.getLeftOperand()), new TreePath(user, both.getRightOperand()));
        } else if (tree instanceof ParenthesizedTree
                || tree instanceof TypeCastTree
                || tree instanceof MemberSelectTree) {
            return showsIdentity(user);
        } else if (tree instanceof MethodInvocationTree
                && code.elementOf(user) instanceof ExecutableElement method
                && JdkMethodSideEffects.keepsNoObject(method)) {
            // A method such as trim may return the string that it was given.
            return typeOf(user).isString() && showsIdentity(user);
        }
        return !(tree instanceof CompoundAssignmentTree
                || tree instanceof SwitchTree
                || (typeOf(value).isBox() && isUnboxed(value)));
    }

    /** Whether a value has a raw type, or is cast to a type that cannot be checked. */
    boolean isUnchecked(TreePath value) {
        TypeMirror type = code.typeOf(value).orElse(null);
        if (type instanceof DeclaredType declared && declared.getTypeArguments().isEmpty()) {
            return !((TypeElement) declared.asElement()).getTypeParameters().isEmpty();
        }
        return type != null
                && value.getLeaf() instanceof TypeCastTree cast
                && !code.text(cast.getType()).contains("<?>")
                && !code.types().isSameType(type, code.types().erasure(type));
    }

    private boolean isCast(TreePath value) {
        Element member = value.getLeaf() instanceof ExpressionTree ? code.elementOf(value) : null;
        TypeMirror declared = member instanceof ExecutableElement method
                ? method.getReturnType()
                : member instanceof VariableElement ? member.asType() : null;
        if (declared == null || declared.getKind() != TypeKind.TYPEVAR) {
            return false;
        }
        Optional<TypeMirror> wanted = wantedOf(value).map(code.types()::erasure);
        return wanted.isPresent() && !code.types().isAssignable(code.types().erasure(declared), wanted.get());
    }

    private boolean isUnboxed(TreePath box) {
        TreePath user = box.getParentPath();
        Tree tree = user.getLeaf();
        if (tree instanceof ParenthesizedTree) {
            return isUnboxed(user);
        } else if (tree instanceof MethodInvocationTree || tree instanceof NewClassTree) {
            return wantedOf(box).filter(it -> it.getKind().isPrimitive()).isPresent();
        } else if (tree instanceof BinaryTree both && tree.getKind().name().matches("(NOT_)?EQUAL_TO")) {
            return Stream.of(both.getLeftOperand(), both.getRightOperand())
                    .anyMatch(it -> typeOf(new TreePath(user, it)).isPrimitive());
        }
        return tree instanceof ArrayAccessTree
                || tree instanceof NewArrayTree
                || (tree instanceof ConditionalExpressionTree choice
                        && choice.getCondition().equals(box.getLeaf()))
                || (!(tree instanceof ExpressionStatementTree || tree instanceof InstanceOfTree)
                        && typeOf(user).isPrimitive());
    }

    /** The type that the surrounding code converts a value to. Empty if any object will do. */
    private Optional<TypeMirror> wantedOf(TreePath value) {
        TreePath user = value.getParentPath();
        Tree tree = user.getLeaf();
        int index = AnalyzedSourceFile.argumentsOf(tree).indexOf(value.getLeaf());
        if (index >= 0) {
            List<TypeMirror> wanted = NameAndCallTargetResolver.wantedBy(code, user);
            return wanted.stream().limit(index + 1L).reduce((earlier, later) -> later);
        } else if (tree instanceof ParenthesizedTree) {
            return wantedOf(user);
        }
        return tree instanceof ExpressionStatementTree || tree instanceof InstanceOfTree
                ? Optional.empty()
                : code.typeOf(tree instanceof VariableTree || tree instanceof AssignmentTree ? user : value);
    }

    private ExpressionValueType typeOf(TreePath path) {
        return ExpressionValueType.of(code.typeOf(path).orElse(null), keys);
    }
}
