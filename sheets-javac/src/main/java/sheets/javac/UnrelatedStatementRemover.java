package sheets.javac;

import com.sun.source.util.SourcePositions;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCStatement;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.TreeScanner;
import com.sun.tools.javac.util.List;
import com.sun.tools.javac.util.ListBuffer;

/**
 * Removes from a member the statements that cannot affect the meaning of the code at one offset. Resolving them would
 * take most of the time of a completion in a long method.
 */
final class UnrelatedStatementRemover extends TreeScanner {

    private final JCCompilationUnit unit;
    private final SourcePositions positions;
    private final int offset;

    UnrelatedStatementRemover(JCCompilationUnit unit, SourcePositions positions, int offset) {
        this.unit = unit;
        this.positions = positions;
        this.offset = offset;
    }

    @Override
    public void visitBlock(JCTree.JCBlock block) {
        ListBuffer<JCStatement> kept = new ListBuffer<>();
        for (JCStatement statement : block.stats) {
            long start = positions.getStartPosition(unit, statement);
            long end = positions.getEndPosition(unit, statement);
            if (start < 0 || end <= start || (start <= offset && offset <= end)) {
                kept.add(statement);
                scan(statement);
            } else if (end < offset && mayDeclareAName(statement)) {
                kept.add(statement);
            }
        }
        block.stats = kept.toList();
    }

    /** The types of a lambda and a switch expression depend on all their statements. */
    @Override
    public void visitLambda(JCTree.JCLambda lambda) {}

    @Override
    public void visitSwitchExpression(JCTree.JCSwitchExpression choice) {}

    /** The code at the offset may use a local class's other members. */
    @Override
    public void visitClassDef(JCTree.JCClassDecl local) {}

    /** Also drops a variable's initializer, unless the variable's type or constant value comes from it. */
    private static boolean mayDeclareAName(JCStatement statement) {
        if (statement instanceof JCVariableDecl variable) {
            if (variable.vartype != null && (variable.mods.flags & Flags.FINAL) == 0) {
                variable.init = null;
            }
            return true;
        }
        return statement instanceof JCTree.JCClassDecl || hasAPattern(statement);
    }

    /** After {@code if (!(shape instanceof Circle circle)) return;}, the variable is in scope. */
    private static boolean hasAPattern(JCStatement statement) {
        var finder = new TreeScanner() {
            boolean found;

            @Override
            public void visitBindingPattern(JCTree.JCBindingPattern pattern) {
                found = true;
            }
        };
        finder.scan(List.of(statement));
        return finder.found;
    }
}
