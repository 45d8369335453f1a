package sheets.java.refactor.body;

import com.google.auto.service.AutoService;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.type.TypeKind;
import sheets.core.command.Command;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.expert.Layout;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;
import sheets.java.assist.VariableNameSuggester;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.IntendedIdentifierFinder;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.OriginTrackedText.Edit;

/** Extracts an expression into a variable, declared just before its statement. */
record ExtractVariableRefactoring(
        InMethodRefactoringRunner editor, SelectedCode selected, String name, String modifiers) {
    /** Only a final variable is still a compile-time constant, which a case label or narrowing assignment needs. */
    private static Plan plan(Snapshot snapshot, Fragment fragment, TextRange range, String name) {
        IntendedIdentifierFinder.requireLegal(name);
        return RefactoringEditSet.orElse(
                plan(snapshot, fragment, range, name, ""), () -> plan(snapshot, fragment, range, name, "final "));
    }

    private static Plan plan(Snapshot snapshot, Fragment fragment, TextRange range, String name, String modifiers) {
        var editor = new InMethodRefactoringRunner(snapshot, fragment, "extract a variable");
        int start = editor.inFile(range.start());
        int end = editor.inFile(range.end());
        return editor.plan((start + end) / 2, (code, importer) -> {
            SelectedCode selected = selectionIn(code, start, end, editor);
            return new ExtractVariableRefactoring(editor, selected, name, modifiers).outcome(selected.writer(importer));
        });
    }

    /** A name that fits the expression and its type, and that its member does not use. */
    private static String suggestedName(Snapshot snapshot, Fragment fragment, TextRange range) {
        var editor = new InMethodRefactoringRunner(snapshot, fragment, "extract a variable");
        int start = editor.inFile(range.start());
        int end = editor.inFile(range.end());
        return editor.analysing((start + end) / 2, code -> {
            SelectedCode selected = selectionIn(code, start, end, editor);
            var unit = code.stubbed().unit();
            Set<String> taken = VariableNameSuggester.takenIn(unit, unit.partAt(selected.start()));
            return VariableNameSuggester.forExpression(selected.first().getLeaf(), selected.type(), taken)
                    .get(0);
        });
    }

    private static SelectedCode selectionIn(
            AnalyzedSourceFile code, int start, int end, InMethodRefactoringRunner editor) {
        return (start == end ? SelectedCode.at(code, start) : SelectedCode.of(code, start, end))
                .map(ExtractVariableRefactoring::withoutSemicolon)
                .filter(SelectedCode::isExpression)
                .orElseThrow(() -> editor.refusal("that is not one whole expression", "Select one."));
    }

    private static SelectedCode withoutSemicolon(SelectedCode selected) {
        return selected.trees().size() == 1 && selected.first().getLeaf() instanceof ExpressionStatementTree it
                ? SelectedCode.expression(selected.code(), new TreePath(selected.first(), it.getExpression()))
                : selected;
    }

    private InMethodRefactoringRunner.Outcome outcome(TypeSourceFormatter writer) {
        if (selected.type().getKind() == TypeKind.VOID) {
            throw editor.refusal("that has no value", "Extract a method instead.");
        }
        TreePath statement = statement();
        int start = selected.code().start(statement);
        String indent = editor.indentOfLine(start);
        boolean isLambdaBody = statement.getLeaf() instanceof ExpressionTree;
        String inner = isLambdaBody ? indent + editor.step(start) : indent;
        OriginTrackedText declaration = editor.reindented(selected.value(writer), selected.start(), inner)
                .between(modifiers + writer.of(selected.type()) + " " + name + " = ", "");
        String address = editor.file.part(editor.file.partAt(start)).address();
        Edit edit = isLambdaBody
                ? asBlock(statement, declaration, indent, inner)
                : before(statement.getLeaf(), declaration, indent);
        return new InMethodRefactoringRunner.Outcome(
                "Extract " + name + " in " + address, List.of(edit), () -> {}, List.of());
    }

    /** Turns a lambda's expression into a block that starts with the declaration. */
    private Edit asBlock(TreePath body, OriginTrackedText declaration, String indent, String inner) {
        AnalyzedSourceFile code = selected.code();
        int start = code.start(body);
        int end = code.end(body);
        var function = code.functionAt(body.getParentPath())
                .orElseThrow(() -> editor.refusal(
                        "the type of its lambda is not known", "Put the lambda's body in braces first."));
        boolean returns = function.getReturnType().getKind() != TypeKind.VOID;
        OriginTrackedText rest =
                editor.reindented(upToName(start).plus(editor.file.copy(selected.end(), end)), start, inner);
        boolean isAllOfIt = !returns && body.getLeaf().equals(selected.first().getLeaf());
        OriginTrackedText statements = isAllOfIt
                ? declaration
                : declaration.plus(rest.between(";\n" + inner + (returns ? "return " : ""), ""));
        return new Edit(start, end, statements.between("{\n" + inner, ";\n" + indent + "}"));
    }

    private OriginTrackedText upToName(int start) {
        boolean fuses = Character.isJavaIdentifierPart(editor.file.text.charAt(selected.start() - 1));
        return editor.file.copy(start, selected.start()).plus((fuses ? " " : "") + name);
    }

    private Edit before(Tree statement, OriginTrackedText declaration, String indent) {
        int start = selected.code().start(statement);
        boolean startsLine =
                Layout.withIndent(editor.file.text, start) == editor.file.text.lastIndexOf('\n', start) + 1;
        boolean isAllOfIt = AnalyzedSourceFile.parentOf(selected.first()) instanceof ExpressionStatementTree;
        if (isAllOfIt && !AnalyzedSourceFile.parentOf(selected.first()).equals(statement)) {
            throw editor.refusal("its statement is not in a block", "Put it in braces first.");
        }
        var rest = upToName(start).between(startsLine ? ";\n" + indent : "; ", "");
        return new Edit(start, selected.end(), isAllOfIt ? declaration : declaration.plus(rest));
    }

    /** The innermost enclosing statement before which a declaration can be inserted, or a lambda's expression. */
    private TreePath statement() {
        return Stream.concat(Stream.of(selected.first()), AnalyzedSourceFile.around(selected.first()))
                .takeWhile(path -> !(path.getLeaf() instanceof ClassTree))
                .filter(path -> path.getLeaf() instanceof StatementTree
                        ? AnalyzedSourceFile.isAmongStatements(path)
                        : AnalyzedSourceFile.parentOf(path) instanceof LambdaExpressionTree)
                .findFirst()
                .orElseThrow(() -> editor.refusal("it is not in a statement", "Extract a method instead."));
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {
        @Override
        public List<Command> commands() {
            return List.of(RefactoringCommandBuilders.extraction(
                    RefactoringCommandBuilders.named("extract-variable", "Extract Variable")
                            .help("Make a variable of an expression.")
                            .onCommandLine("extract --variable", "'Cart#total' price --code 'line.item().price()'"),
                    "Name of the new variable",
                    ExtractVariableRefactoring::plan,
                    ExtractVariableRefactoring::suggestedName));
        }
    }
}
