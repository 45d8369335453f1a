package sheets.java.hint.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.regex.Pattern;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.CodeHint;

/** A local variable that is never read. The variables that the syntax demands, as in a catch or a for-each, are left alone. */
public final class UnusedLocalHint {
    /** The usual way to say that a call's result is dropped on purpose. */
    private static final Pattern DROPS_A_RESULT = Pattern.compile("(?i)(unused|ignore|dummy|_).*");

    private UnusedLocalHint() {}

    static void find(InspectedMember member) {
        for (TreePath path : member.all(Tree.Kind.VARIABLE)) {
            var variable = (VariableTree) path.getLeaf();
            boolean isStatement = AnalyzedSourceFile.parentOf(path) instanceof ForLoopTree
                    || AnalyzedSourceFile.isAmongStatements(path);
            if (!isStatement
                    || member.usesOf(path).anyMatch(UnusedLocalHint::isRead)
                    || !member.code.isWritten(variable)) {
                continue;
            }
            List<TreePath> writes = member.usesOf(path).toList();
            if (!isDeliberate(variable, writes) && !member.isExpectedToThrow(path)) {
                int name = nameTokenOf(member.code, variable);
                member.report(
                        CodeHint.Sort.UNUSED_LOCAL,
                        member.code.startOfToken(name),
                        member.code.endOfToken(name),
                        "the variable " + variable.getName()
                                + (writes.isEmpty() ? " is never used" : " is assigned but never read"));
            }
        }
    }

    /** The token of a variable's name in its declaration. */
    public static int nameTokenOf(AnalyzedSourceFile code, VariableTree variable) {
        int token = code.tokenFrom(
                        variable.getInitializer() == null ? code.end(variable) : code.start(variable.getInitializer()))
                - 1;
        while (token > 0 && !code.tokens().isIdentifier(token) && !code.tokens().is(token, "_")) {
            token--;
        }
        return token;
    }

    /** A statement such as {@code count++;} reads the variable only to write it. */
    private static boolean isRead(TreePath use) {
        Tree user = AnalyzedSourceFile.parentOf(use);
        boolean updates = switch (user.getKind()) {
            case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT -> true;
            default ->
                user instanceof CompoundAssignmentTree it && it.getVariable().equals(use.getLeaf());
        };
        return !AnalyzedSourceFile.isOverwritten(use)
                && !(updates && AnalyzedSourceFile.parentOf(use.getParentPath()) instanceof ExpressionStatementTree);
    }

    /** An annotation may give it a purpose, and one that is later set to null keeps an object from the garbage collector. */
    private static boolean isDeliberate(VariableTree variable, List<TreePath> writes) {
        Tree value = variable.getInitializer();
        boolean isCall = value instanceof MethodInvocationTree || value instanceof NewClassTree;
        return variable.getName().isEmpty()
                || (DROPS_A_RESULT.matcher(variable.getName()).matches() && (isCall || !writes.isEmpty()))
                || !variable.getModifiers().getAnnotations().isEmpty()
                || (isCall
                        && writes.stream()
                                .anyMatch(write -> AnalyzedSourceFile.parentOf(write) instanceof AssignmentTree it
                                        && it.getExpression().getKind() == Tree.Kind.NULL_LITERAL));
    }
}
