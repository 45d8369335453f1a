package sheets.java.refactor;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import sheets.core.command.Plan;
import sheets.core.expert.Layout;
import sheets.core.expert.Refactorer;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.java.assist.TypeText;
import sheets.java.bind.Code;

/** Gives an expression a name, in a declaration just before its statement. */
record ExtractVariable(MemberChange work, Selected selected, String name) {
    static Plan plan(Snapshot snapshot, Fragment fragment, Refactorer.Range range, String name) {
        Names.requireLegal(name);
        var work = new MemberChange(snapshot, fragment, "extract a variable");
        int start = work.inFile(range.start());
        int end = work.inFile(range.end());
        return work.plan((start + end) / 2, (code, importer) -> {
            Selected selected = (start == end ? Selected.at(code, start) : Selected.of(code, start, end))
                    .map(ExtractVariable::withoutSemicolon)
                    .filter(Selected::isExpression)
                    .orElseThrow(() -> work.refusal("that is not one whole expression", "Select one."));
            return new ExtractVariable(work, selected, name).outcome(selected.writer(importer));
        });
    }

    private static Selected withoutSemicolon(Selected selected) {
        return selected.trees().size() == 1 && selected.first().getLeaf() instanceof ExpressionStatementTree it
                ? Selected.expression(selected.code(), new TreePath(selected.first(), it.getExpression()))
                : selected;
    }

    private MemberChange.Outcome outcome(TypeText writer) {
        Code code = selected.code();
        if (selected.type().getKind() == TypeKind.VOID) {
            throw work.refusal("that has no value", "Extract a method instead.");
        }
        TreePath statement = statement();
        requireFreeName(statement);
        int start = code.start(statement.getLeaf());
        String indent = work.indentOfLine(start);
        String declaration = writer.of(selected.type()) + " " + name + " = "
                + work.reindented(selected.value(writer), selected.start(), indent);
        boolean startsLine = Layout.withIndent(work.file.text, start) == work.file.text.lastIndexOf('\n', start) + 1;
        String before = work.file.text.substring(start, selected.start());
        boolean fuses = !before.isEmpty() && Character.isJavaIdentifierPart(before.charAt(before.length() - 1));
        String text = Code.parentOf(selected.first()) instanceof ExpressionStatementTree
                ? declaration
                : declaration + (startsLine ? ";\n" + indent : "; ") + before + (fuses ? " " : "") + name;
        return new MemberChange.Outcome(
                "Extract " + name + " in "
                        + work.file.part(work.file.partAt(start)).address(),
                List.of(new Splice(start, selected.end(), text)),
                () -> {},
                Workset.note(
                        "It is now evaluated before these, which matters if one affects the other:",
                        overtaken(statement)));
    }

    /** The one before which the expression is evaluated as often as it was. */
    private TreePath statement() {
        TreePath inner = selected.first();
        while (!(inner.getLeaf() instanceof StatementTree)
                || Code.statementsOf(Code.parentOf(inner)).isEmpty()) {
            String obstacle = obstacleIn(Code.parentOf(inner), inner.getLeaf());
            if (!obstacle.isEmpty()) {
                throw work.refusal(obstacle, "Put its statement in braces, or extract a method instead.");
            }
            inner = inner.getParentPath();
        }
        return inner;
    }

    private static String obstacleIn(Tree outer, Tree inner) {
        if (outer instanceof ClassTree || outer instanceof MethodTree || outer instanceof CompilationUnitTree) {
            return "it is in no statement";
        } else if (outer instanceof LambdaExpressionTree) {
            return "it is evaluated whenever its lambda is called";
        }
        boolean isFirstInLoop =
                (outer instanceof ForLoopTree loop && loop.getInitializer().contains(inner))
                        || (outer instanceof EnhancedForLoopTree each
                                && each.getExpression().equals(inner));
        if (Code.isLoop(outer) && !isFirstInLoop) {
            return "it is evaluated on each turn of its loop";
        } else if (outer instanceof TryTree) {
            return "its exceptions would pass the try by";
        }
        return Code.isOptionalIn(outer, inner) ? "it is evaluated only on some paths" : "";
    }

    /** The compiler would not mind if it hid a field. */
    private void requireFreeName(TreePath statement) {
        Code code = selected.code();
        TreePath scope = Code.parentOf(statement) instanceof CaseTree
                ? statement.getParentPath().getParentPath()
                : statement.getParentPath();
        boolean isUsed = code.within(scope)
                .filter(path -> code.start(path.getLeaf()) >= code.start(statement.getLeaf()))
                .anyMatch(path -> path.getLeaf() instanceof IdentifierTree it
                        && it.getName().contentEquals(name)
                        && !(code.elementOf(path) instanceof ExecutableElement));
        if (isUsed) {
            throw work.refusal(name + " means something else there", "Choose another name.");
        }
    }

    /** What its statement works out before it, where the order may matter. */
    private List<String> overtaken(TreePath statement) {
        Code code = selected.code();
        Effect own = Effect.of(code, selected.first());
        for (Local local : Local.allIn(code)) {
            Predicate<TreePath> isEarlier = it -> code.start(statement.getLeaf()) <= code.start(it.getLeaf())
                    && code.end(Local.isOverwritten(it) ? Code.parentOf(it) : it.getLeaf()) <= selected.start();
            boolean readsAChange = local.assignments().anyMatch(isEarlier)
                    && local.mentions().stream().anyMatch(selected::holds);
            if (readsAChange
                    || (local.assignments().anyMatch(selected::holds)
                            && local.mentions().stream().anyMatch(isEarlier))) {
                throw work.refusal(
                        "its statement changes " + local.name() + " on the way", "Split the statement first.");
            }
        }
        // By position, since each variable of `int a = f(), b = g();` is a statement to the compiler.
        return code.all()
                .filter(path -> code.start(statement.getLeaf()) <= code.start(path.getLeaf())
                        && code.end(path.getLeaf()) <= selected.start())
                .filter(path -> code.end(Code.parentOf(path)) > selected.start())
                .filter(path -> Effect.of(code, path).clashesWith(own))
                .map(path -> path.getLeaf() instanceof MemberSelectTree select
                                && code.elementOf(path) instanceof ExecutableElement
                        ? select.getExpression()
                        : path.getLeaf())
                .map(tree -> Names.brief(code.text(tree)))
                .toList();
    }
}
