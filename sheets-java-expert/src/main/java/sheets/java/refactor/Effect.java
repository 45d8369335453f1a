package sheets.java.refactor;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import sheets.java.bind.Code;

/** How much it can matter when an expression is evaluated. Any call is taken to act. */
enum Effect {
    NONE,
    /** It reads a field or an array's element, which other code may change. */
    READS,
    ACTS;

    static Effect of(Code code, TreePath expression) {
        return code.within(expression)
                .filter(path -> Stream.concat(Stream.of(path), Code.around(path))
                        .takeWhile(outer -> !outer.getLeaf().equals(Code.parentOf(expression)))
                        .skip(1)
                        .noneMatch(outer -> Code.isDeferred(outer.getLeaf())))
                .map(path -> ofOne(code, path))
                .max(Comparator.naturalOrder())
                .orElse(NONE);
    }

    /** That of the tree itself, without what it holds. */
    static Effect ofOne(Code code, TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof MethodInvocationTree
                || tree instanceof NewClassTree
                || tree instanceof NewArrayTree
                || isAssignment(tree)) {
            return ACTS;
        }
        if (tree instanceof BinaryTree sum && sum.getKind() == Tree.Kind.PLUS && hasAnObject(code, path, sum)) {
            return READS;
        }
        boolean isChangingField = (tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
                && code.elementOf(path) instanceof VariableElement field
                && field.getKind().isField()
                && !field.getModifiers().contains(Modifier.FINAL);
        return (isChangingField || tree instanceof ArrayAccessTree) && !Local.isOverwritten(path) ? READS : NONE;
    }

    /** Joining an object to a string asks it for its present state. */
    private static boolean hasAnObject(Code code, TreePath path, BinaryTree sum) {
        return Stream.of(sum.getLeftOperand(), sum.getRightOperand())
                .flatMap(operand -> code.typeOf(new TreePath(path, operand)).stream())
                .anyMatch(type -> !type.getKind().isPrimitive()
                        && !type.toString()
                                .matches("(.*\\s)?java\\.lang\\.(String|Integer|Long|Boolean|Character|Double)"));
    }

    static boolean isAssignment(Tree tree) {
        return tree instanceof AssignmentTree || tree instanceof CompoundAssignmentTree || isIncrement(tree);
    }

    static boolean isIncrement(Tree tree) {
        return tree instanceof UnaryTree && tree.getKind().name().endsWith("CREMENT");
    }

    /** Whether the two may give another outcome in the other order. */
    boolean clashesWith(Effect other) {
        return this != NONE && other != NONE && (this == ACTS || other == ACTS);
    }
}
