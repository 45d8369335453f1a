package sheets.java.refactor.verify;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.JavaSymbol;

/** Tracks the local variables that are known not to be null, so that using them does not count as throwing. */
final class NonNullLocalTracker {
    private final AnalyzedSourceFile code;
    private Set<Element> notNull = new HashSet<>();

    NonNullLocalTracker(AnalyzedSourceFile code) {
        this.code = code;
    }

    /** Notes that an object is used, and says whether that could throw. Afterwards it is known not to be null. */
    boolean mayThrowOnUse(TreePath object) {
        Tree tree = object.getLeaf();
        if (tree instanceof ParenthesizedTree brackets) {
            return mayThrowOnUse(new TreePath(object, brackets.getExpression()));
        }
        Element local = localOf(object);
        return local != null ? notNull.add(local) : !isNeverNull(object);
    }

    boolean isKnown(TreePath variable) {
        return notNull.contains(localOf(variable));
    }

    void assigned(@Nullable Element variable, @Nullable TreePath value) {
        if (variable != null && value != null && isNeverNull(value)) {
            notNull.add(variable);
        } else {
            notNull.remove(variable);
        }
    }

    /** Scans code that may be skipped. A variable stays non-null only if it is so before and after the scan. */
    void inBranch(Runnable scan) {
        Set<Element> before = new HashSet<>(notNull);
        scan.run();
        before.retainAll(notNull);
        notNull = before;
    }

    /** In a loop, an assignment further down may have run already. */
    void forgetAssignedIn(TreePath loop) {
        code.within(loop)
                .filter(path -> path.getLeaf() instanceof AssignmentTree)
                .forEach(path -> notNull.remove(
                        code.elementOf(new TreePath(path, ((AssignmentTree) path.getLeaf()).getVariable()))));
    }

    void assume(TreePath condition, boolean outcome) {
        Tree tree = condition.getLeaf();
        if (tree instanceof ParenthesizedTree brackets) {
            assume(new TreePath(condition, brackets.getExpression()), outcome);
        } else if (tree instanceof UnaryTree not && tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
            assume(new TreePath(condition, not.getExpression()), !outcome);
        } else if (tree instanceof InstanceOfTree test && outcome) {
            learn(new TreePath(condition, test.getExpression()));
        } else if (tree instanceof BinaryTree both) {
            TreePath left = new TreePath(condition, both.getLeftOperand());
            TreePath right = new TreePath(condition, both.getRightOperand());
            if (tree.getKind() == (outcome ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR)) {
                assume(left, outcome);
                assume(right, outcome);
            } else if (tree.getKind() == (outcome ? Tree.Kind.NOT_EQUAL_TO : Tree.Kind.EQUAL_TO)) {
                if (right.getLeaf().getKind() == Tree.Kind.NULL_LITERAL) {
                    learn(left);
                } else if (left.getLeaf().getKind() == Tree.Kind.NULL_LITERAL) {
                    learn(right);
                }
            }
        }
    }

    void learn(TreePath expression) {
        Element local = localOf(expression);
        if (local != null) {
            notNull.add(local);
        }
    }

    private boolean isNeverNull(TreePath path) {
        Tree tree = path.getLeaf();
        Element element = code.elementOf(path);
        return tree instanceof NewClassTree
                || tree instanceof NewArrayTree
                || tree instanceof BinaryTree
                || tree instanceof ArrayTypeTree
                || isSetToANewObject(element)
                || tree.getKind() == Tree.Kind.STRING_LITERAL
                || (element != null && !(element instanceof ExecutableElement) && isKeywordOrConstant(element));
    }

    /** Whether it is a final field with a {@code new} as its value, or one of the standard streams. */
    boolean isSetToANewObject(@Nullable Element field) {
        if (!(field instanceof VariableElement) || !field.getModifiers().contains(Modifier.FINAL)) {
            return false;
        }
        var program = code.javac().program();
        Optional<JavaSymbol> symbol = code.javac().symbols().of(field);
        return symbol.filter(it -> it.typeAddress().equals("java.lang.System")).isPresent()
                || symbol.flatMap(program::pieceOf)
                        .map(piece -> new DeclaredMember(program.unit(piece.file()), piece.part()))
                        .filter(it -> it.unit().tokens().is(it.declaration().bodyToken() + 1, "new"))
                        .isPresent();
    }

    private static boolean isKeywordOrConstant(Element element) {
        return !(element instanceof VariableElement variable)
                || variable.getKind() == ElementKind.ENUM_CONSTANT
                || variable.getConstantValue() != null
                || Set.of("this", "super", "class")
                        .contains(variable.getSimpleName().toString());
    }

    private @Nullable Element localOf(TreePath path) {
        return path.getLeaf() instanceof IdentifierTree
                        && code.elementOf(path) instanceof VariableElement variable
                        && (!variable.getKind().isField()
                                || (variable.getModifiers().contains(Modifier.FINAL) && !isNeverNull(path)))
                ? variable
                : null;
    }
}
