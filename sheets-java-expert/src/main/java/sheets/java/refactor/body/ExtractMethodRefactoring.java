package sheets.java.refactor.body;

import com.google.auto.service.AutoService;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import sheets.core.command.Command;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.expert.Layout;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.IntendedIdentifierFinder;
import sheets.java.refactor.verify.FileOffsetPosition;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.OriginTrackedText.Edit;
import sheets.java.refactor.verify.TreeAnchorTokenPicker;
import sheets.java.split.ImportLine;

/** Makes a private method of an expression or of some statements, and calls it in their place. */
final class ExtractMethodRefactoring {
    private final InMethodRefactoringRunner editor;
    private final SelectedCode selected;
    private final AnalyzedSourceFile code;
    private final String name;
    private final TypeSourceFormatter writer;
    private final SelectionDataFlow dataFlow;
    private final SelectionExitAnalyzer exits;

    /** Whether code that always throws is to be called in a {@code return}, so that the compiler sees the path end. */
    private final boolean returnsAfterThrow;

    /** How the new method ends, and the code around the call that takes the selection's place. */
    private record Ending(String type, String lastLine, OriginTrackedText beforeCall, String afterCall) {
        Ending(String type, String beforeCall, String afterCall) {
            this(type, "", OriginTrackedText.of(beforeCall), afterCall);
        }
    }

    private ExtractMethodRefactoring(
            InMethodRefactoringRunner editor,
            SelectedCode selected,
            String name,
            RequiredImportCollector importer,
            boolean returnsAfterThrow) {
        this.returnsAfterThrow = returnsAfterThrow;
        this.editor = editor;
        this.selected = selected;
        this.name = name;
        code = selected.code();
        writer = selected.writer(importer);
        dataFlow = new SelectionDataFlow(selected);
        exits = new SelectionExitAnalyzer(selected);
    }

    private static Plan plan(Snapshot snapshot, Fragment fragment, TextRange range, String name) {
        IntendedIdentifierFinder.requireLegal(name);
        return RefactoringEditSet.orElse(
                plan(snapshot, fragment, range, name, false), () -> plan(snapshot, fragment, range, name, true));
    }

    private static Plan plan(
            Snapshot snapshot, Fragment fragment, TextRange range, String name, boolean returnsAfterThrow) {
        var editor = new InMethodRefactoringRunner(snapshot, fragment, "extract a method");
        int start = editor.inFile(range.start());
        int end = editor.inFile(range.end());
        return editor.plan((start + end) / 2, (code, importer) -> {
            SelectedCode selected = SelectedCode.of(code, start, end)
                    .orElseThrow(() -> editor.refusal(
                            "that is neither an expression nor whole statements of one block", "Select one of those."));
            return new ExtractMethodRefactoring(editor, selected, name, importer, returnsAfterThrow).outcome();
        });
    }

    private InMethodRefactoringRunner.Outcome outcome() {
        requireFreeName();
        exits.jump().filter(any -> exits.yieldedSwitch().isEmpty()).ifPresent(jump -> {
            throw editor.refusal(
                    "\"" + code.text(jump.getLeaf()) + "\" would have nowhere to go", "Select its loop or switch too.");
        });
        selected.running().filter(this::belongsInAConstructor).findFirst().ifPresent(it -> {
            String text = IntendedIdentifierFinder.brief(code.text(it.getLeaf()));
            throw editor.refusal("only a constructor or an initializer can have " + text, "Leave that out.");
        });
        Ending ending = ending();
        Tree member = selected.member().getLeaf();
        String indent = editor.indentOfLine(code.start(member));
        String inner = indent + editor.step(selected.start());
        List<OriginTrackedText> lines = new ArrayList<>();
        dataFlow.redeclared().stream()
                .filter(local -> dataFlow.firstAssignment(local).isEmpty())
                .forEach(local -> lines.add(declarationOf(local).plus(";")));
        lines.add(editor.reindented(body(ending), selected.start(), inner));
        lines.add(OriginTrackedText.of(ending.lastLine()));
        lines.removeIf(OriginTrackedText::isEmpty);
        OriginTrackedText body = OriginTrackedText.join("\n" + inner, lines).between(inner, "");
        OriginTrackedText method = head(ending.type(), body.text())
                .between(indent, " {\n")
                .plus(body)
                .plus("\n" + indent + "}");
        String arguments =
                dataFlow.inputs().stream().map(LocalVariableUsage::name).collect(Collectors.joining(", "));
        OriginTrackedText callText = ending.beforeCall().plus(name + "(" + arguments + ")" + ending.afterCall());
        var call = new Edit(selected.start(), selected.end(), callText);
        var file = editor.file;
        int part = file.partAt(selected.start());
        boolean isNested = AnalyzedSourceFile.around(selected.member())
                .anyMatch(outer -> outer.getLeaf() instanceof ClassTree
                        && code.elementOf(outer) instanceof TypeElement type
                        && Set.of(NestingKind.ANONYMOUS, NestingKind.LOCAL).contains(type.getNestingKind()));
        String label = "Extract " + name + " from " + file.part(part).address();
        if (isNested) {
            var added = new Edit(code.end(member), code.end(member), method.between("\n\n", ""));
            return new InMethodRefactoringRunner.Outcome(label, List.of(call, added), () -> {}, List.of());
        }
        int previous = member instanceof VariableTree ? Layout.AT_END : part;
        Runnable insert = () -> file.insert(file.part(part).container(), previous, method);
        return new InMethodRefactoringRunner.Outcome(label, List.of(call), insert, List.of());
    }

    private boolean belongsInAConstructor(TreePath path) {
        if (path.getLeaf() instanceof AssignmentTree assignment) {
            var target = code.elementOf(new TreePath(path, assignment.getVariable()));
            return target != null
                    && target.getKind().isField()
                    && target.getModifiers().contains(Modifier.FINAL);
        }
        return callsAConstructor(path.getLeaf());
    }

    private static boolean callsAConstructor(Tree tree) {
        return tree instanceof MethodInvocationTree call
                && call.getMethodSelect() instanceof IdentifierTree it
                && (it.getName().contentEquals("this") || it.getName().contentEquals("super"));
    }

    /** Refuses an existing method name. Even an overload could capture some calls, or hide an outer class's methods. */
    private void requireFreeName() {
        boolean isImported = ImportLine.allIn(editor.file.outline).stream()
                .anyMatch(line -> line.isStatic() && line.simpleName().equals(name));
        boolean isMember = AnalyzedSourceFile.around(selected.first())
                .anyMatch(outer -> outer.getLeaf() instanceof ClassTree
                        && code.elementOf(outer) instanceof TypeElement type
                        && !code.methodsOf(type, name).isEmpty());
        if (isImported || isMember) {
            throw editor.refusal("there is a method " + name + " here already", "Choose another name.");
        }
    }

    private Ending ending() {
        List<LocalVariableUsage> outputs = exits.alwaysLeaves()
                        && dataFlow.changedUnderTry().isEmpty()
                        && dataFlow.outputs().stream().noneMatch(LocalVariableUsage::isOfACompactConstructor)
                ? List.of()
                : dataFlow.outputs();
        String names = outputs.stream().map(LocalVariableUsage::name).collect(Collectors.joining(" and "));
        boolean hasResult = hasResult();
        if (outputs.size() + (hasResult ? 1 : 0) > 1) {
            throw editor.refusal(
                    "it would have to return " + names + (hasResult ? " besides its result" : "")
                            + ", and a method has one result",
                    "Select less, or also the code that uses " + names + ".");
        }
        dataFlow.changedUnderTry().ifPresent(local -> {
            throw editor.refusal(
                    "if it threw, its change to " + local.name() + " would be lost", "Select the whole try statement.");
        });
        if (selected.isExpression()) {
            return new Ending(isStatementAlready() ? "void" : writer.of(selected.type()), "", "");
        } else if (exits.yieldedSwitch().isPresent()) {
            var choice = SelectedCode.expression(code, exits.yieldedSwitch().get());
            return new Ending(writer.of(choice.type()), "yield ", ";");
        } else if (hasResult) {
            return returning();
        } else if (returnsAfterThrow
                && exits.alwaysLeaves()
                && selected.member().getLeaf() instanceof MethodTree it
                && it.getReturnType() != null) {
            String result = resultAround(selected.first());
            return result.equals("void") ? thenReturning() : new Ending(result, "return ", ";");
        } else if (outputs.isEmpty()) {
            return new Ending("void", "", ";");
        }
        LocalVariableUsage output = outputs.get(0);
        OriginTrackedText target = selected.holds(output.declaration())
                ? declarationOf(output)
                        .between(output.tree().getModifiers().getFlags().contains(Modifier.FINAL) ? "final " : "", "")
                : OriginTrackedText.of(output.name());
        String lastLine = lastValue().isPresent() ? "" : "return " + output.name() + ";";
        return new Ending(output.nullness() + output.type(writer), lastLine, target.plus(" = "), ";");
    }

    private boolean hasResult() {
        return selected.isExpression()
                || !exits.returns().isEmpty()
                || exits.yieldedSwitch().isPresent();
    }

    private boolean isStatementAlready() {
        return AnalyzedSourceFile.parentOf(selected.first()) instanceof ExpressionStatementTree
                || selected.type().getKind() == TypeKind.VOID;
    }

    private Ending returning() {
        TreePath some = exits.returns().get(0);
        boolean isVoid = ((ReturnTree) some.getLeaf()).getExpression() == null;
        // If a value is returned, the compiler reports a missing return at the end, and it also understands endless
        // loops.
        if (isVoid ? !exits.alwaysLeaves() && !exits.isAtTheEnd() : !exits.alwaysLeaves() && mayFallThrough()) {
            throw editor.refusal(
                    "it returns on some paths only", "Select up to the method's end, or leave the return out.");
        }
        if (!isVoid) {
            return new Ending(resultAround(some), "return ", ";");
        }
        return exits.isAtTheEnd() ? new Ending("void", "", ";") : thenReturning();
    }

    private Ending thenReturning() {
        return AnalyzedSourceFile.isAmongStatements(selected.first())
                ? new Ending("void", "", ";\n" + editor.indentOfLine(selected.start()) + "return;")
                : new Ending("void", "{ ", "; return; }");
    }

    private boolean mayFallThrough() {
        List<? extends StatementTree> siblings =
                AnalyzedSourceFile.statementsOf(AnalyzedSourceFile.parentOf(selected.first()));
        Tree last = selected.last().getLeaf();
        return last instanceof IfTree
                || (!siblings.isEmpty() && !siblings.get(siblings.size() - 1).equals(last));
    }

    private String resultAround(TreePath statement) {
        TreePath routine = AnalyzedSourceFile.around(statement)
                .filter(it -> it.getLeaf() instanceof MethodTree || it.getLeaf() instanceof LambdaExpressionTree)
                .findFirst()
                .orElseThrow(() -> editor.refusal("that return is not in a method", ""));
        if (routine.getLeaf() instanceof MethodTree method && method.getReturnType() != null) {
            return LocalVariableUsage.nullness(code, method.getModifiers()) + code.text(method.getReturnType());
        }
        return code.functionAt(routine)
                .map(signature -> writer.of(signature.getReturnType()))
                .orElseThrow(() ->
                        editor.refusal("the compiler cannot tell what the lambda returns", "Fix the errors there."));
    }

    /** The value that the last statement assigns to the only output variable, so that it can be returned directly. */
    private Optional<ExpressionTree> lastValue() {
        return valueSetLast()
                .filter(it -> code.commentsAround(it, selected.last().getLeaf()).isEmpty());
    }

    private Optional<ExpressionTree> valueSetLast() {
        Tree last = selected.last().getLeaf();
        if (dataFlow.outputs().size() != 1 || hasResult()) {
            return Optional.empty();
        }
        LocalVariableUsage output = dataFlow.outputs().get(0);
        if (last.equals(output.tree()) && !output.sharesItsStatement()) {
            return Optional.ofNullable(output.tree().getInitializer())
                    .filter(it -> !code.text(it).startsWith("{"));
        }
        return last instanceof ExpressionStatementTree statement
                        && statement.getExpression() instanceof AssignmentTree assignment
                        && output.mentions().stream()
                                .anyMatch(it -> it.getLeaf().equals(assignment.getVariable()))
                ? Optional.of(assignment.getExpression())
                : Optional.empty();
    }

    private OriginTrackedText body(Ending ending) {
        if (selected.isExpression()) {
            return selected.value(writer).between(ending.type().equals("void") ? "" : "return ", ";");
        }
        Map<Integer, Edit> edits = new TreeMap<>();
        for (LocalVariableUsage local : dataFlow.redeclared()) {
            dataFlow.firstAssignment(local)
                    .map(code::start)
                    .ifPresent(at ->
                            edits.put(at, new Edit(at, code.endOfToken(code.tokenFrom(at)), declarationOf(local))));
        }
        exits.jumps().map(code::start).forEach(at -> {
            var keyword = OriginTrackedText.standingFor("return", new FileOffsetPosition(editor.file.path, at));
            edits.put(at, new Edit(at, at + "yield".length(), keyword));
        });
        int last = code.start(selected.last());
        lastValue().ifPresent(it -> edits.put(last, new Edit(last, code.start(it), OriginTrackedText.of("return "))));
        if (selected.trees().size() > 1
                && code.text(selected.last().getLeaf()).equals("return;")
                && code.end(selected.last()) == selected.end()) {
            int from = editor.file.text.substring(0, last).stripTrailing().length();
            edits.put(from, new Edit(from, selected.end(), OriginTrackedText.EMPTY));
        }
        return editor.file.copy(selected.start(), selected.end(), edits.values());
    }

    private OriginTrackedText head(String result, String body) {
        String thrown = exits.thrown().stream().map(writer::of).distinct().collect(Collectors.joining(", "));
        var parameters = dataFlow.inputs().stream().map(this::declarationOf).toList();
        OriginTrackedText signature = OriginTrackedText.join(", ", parameters)
                .between(result + " " + name + "(", thrown.isEmpty() ? ")" : ") throws " + thrown);
        return signature.between(
                "private " + (isStatic() ? "static " : "") + typeParametersFor(signature.text() + " " + body), "");
    }

    /** Declares a local in the new method. The verifier treats it as the same variable as the original. */
    private OriginTrackedText declarationOf(LocalVariableUsage local) {
        var original =
                new FileOffsetPosition(editor.file.path, new TreeAnchorTokenPicker(code).ofVariable(local.tree()));
        return OriginTrackedText.standingFor(local.name(), original)
                .between(local.nullness() + local.type(writer) + " ", "");
    }

    private boolean isStatic() {
        TreePath member = selected.member();
        boolean isBeforeTheObject = AnalyzedSourceFile.around(selected.first())
                .takeWhile(outer -> !outer.getLeaf().equals(member.getLeaf()))
                .anyMatch(outer -> callsAConstructor(outer.getLeaf()));
        var element = code.elementOf(member);
        return isBeforeTheObject
                || (member.getLeaf() instanceof BlockTree block
                        ? block.isStatic()
                        : element != null && element.getModifiers().contains(Modifier.STATIC));
    }

    /** The old method's type parameters that the new method uses, directly or through their bounds. */
    private String typeParametersFor(String text) {
        List<? extends TypeParameterTree> all =
                selected.member().getLeaf() instanceof MethodTree method ? method.getTypeParameters() : List.of();
        Set<String> words = new HashSet<>(IntendedIdentifierFinder.wordsIn(text));
        List<String> needed = List.of();
        for (int round = 0; round < all.size(); round++) {
            needed = all.stream()
                    .filter(it -> words.contains(it.getName().toString()))
                    .map(code::text)
                    .toList();
            needed.forEach(declaration -> words.addAll(IntendedIdentifierFinder.wordsIn(declaration)));
        }
        return needed.isEmpty() ? "" : "<" + String.join(", ", needed) + "> ";
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {
        @Override
        public List<Command> commands() {
            return List.of(RefactoringCommandBuilders.extraction(
                    RefactoringCommandBuilders.named("extract-method", "Extract Method")
                            .help("Make a method of some statements or an expression.")
                            .onCommandLine("extract", "'Cart#total' sumOfLines --lines 26-29"),
                    "Name of the new method",
                    ExtractMethodRefactoring::plan,
                    null));
        }
    }
}
