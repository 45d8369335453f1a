package sheets.java.refactor;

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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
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
import sheets.java.assist.TypeText;
import sheets.java.bind.Code;
import sheets.java.bind.Lambdas;
import sheets.java.verify.Anchors;
import sheets.java.verify.Position;
import sheets.java.verify.TracedText;
import sheets.java.verify.TracedText.Edit;

/** Makes a private method of an expression or of some statements, and calls it in their place. */
final class ExtractMethod {
    private final MemberChange work;
    private final Selected selected;
    private final Code code;
    private final String name;
    private final TypeText writer;
    private final Crossings crossings;
    private final Exits exits;

    /** Whether code that always throws is to be called in a {@code return}, so that the compiler sees the path end. */
    private final boolean returnsAfterThrow;

    /** How the new method ends, and the code around the call that takes the selection's place. */
    private record Ending(String type, String lastLine, TracedText beforeCall, String afterCall) {
        Ending(String type, String beforeCall, String afterCall) {
            this(type, "", TracedText.of(beforeCall), afterCall);
        }
    }

    private ExtractMethod(
            MemberChange work, Selected selected, String name, Importer importer, boolean returnsAfterThrow) {
        this.returnsAfterThrow = returnsAfterThrow;
        this.work = work;
        this.selected = selected;
        this.name = name;
        code = selected.code();
        writer = selected.writer(importer);
        crossings = new Crossings(selected);
        exits = new Exits(selected);
    }

    private static Plan plan(Snapshot snapshot, Fragment fragment, TextRange range, String name) {
        Names.requireLegal(name);
        return Workset.orElse(
                plan(snapshot, fragment, range, name, false), () -> plan(snapshot, fragment, range, name, true));
    }

    private static Plan plan(
            Snapshot snapshot, Fragment fragment, TextRange range, String name, boolean returnsAfterThrow) {
        var work = new MemberChange(snapshot, fragment, "extract a method");
        int start = work.inFile(range.start());
        int end = work.inFile(range.end());
        return work.plan((start + end) / 2, (code, importer) -> {
            Selected selected = Selected.of(code, start, end)
                    .orElseThrow(() -> work.refusal(
                            "that is neither an expression nor whole statements of one block", "Select one of those."));
            return new ExtractMethod(work, selected, name, importer, returnsAfterThrow).outcome();
        });
    }

    private MemberChange.Outcome outcome() {
        requireFreeName();
        exits.jump().filter(any -> exits.yieldedSwitch().isEmpty()).ifPresent(jump -> {
            throw work.refusal(
                    "\"" + code.text(jump.getLeaf()) + "\" would have nowhere to go", "Select its loop or switch too.");
        });
        selected.running().filter(this::belongsInAConstructor).findFirst().ifPresent(it -> {
            throw work.refusal(
                    "only a constructor or an initializer can have " + Names.brief(code.text(it.getLeaf())),
                    "Leave that out.");
        });
        Ending ending = ending();
        Tree member = selected.member().getLeaf();
        String indent = work.indentOfLine(code.start(member));
        String inner = indent + work.step(selected.start());
        List<TracedText> lines = Stream.concat(
                        crossings.redeclared().stream()
                                .filter(local ->
                                        crossings.firstAssignment(local).isEmpty())
                                .map(local -> declarationOf(local).plus(";")),
                        Stream.of(
                                work.reindented(body(ending), selected.start(), inner),
                                TracedText.of(ending.lastLine())))
                .filter(line -> !line.isEmpty())
                .toList();
        TracedText body = TracedText.join("\n" + inner, lines).between(inner, "");
        TracedText method = head(ending.type(), body.text())
                .between(indent, " {\n")
                .plus(body)
                .plus("\n" + indent + "}");
        String arguments = crossings.inputs().stream().map(Local::name).collect(Collectors.joining(", "));
        var call = new Edit(
                selected.start(),
                selected.end(),
                ending.beforeCall().plus(name + "(" + arguments + ")" + ending.afterCall()));
        SourceFile file = work.file;
        int part = file.partAt(selected.start());
        boolean isNested = Code.around(selected.member())
                .anyMatch(outer -> outer.getLeaf() instanceof ClassTree
                        && code.elementOf(outer) instanceof TypeElement type
                        && Set.of(NestingKind.ANONYMOUS, NestingKind.LOCAL).contains(type.getNestingKind()));
        return new MemberChange.Outcome(
                "Extract " + name + " from " + file.part(part).address(),
                isNested
                        ? List.of(call, new Edit(code.end(member), code.end(member), method.between("\n\n", "")))
                        : List.of(call),
                () -> {
                    if (!isNested) {
                        file.insert(
                                file.part(part).container(),
                                member instanceof VariableTree ? Layout.AT_END : part,
                                method);
                    }
                },
                List.of());
    }

    private boolean belongsInAConstructor(TreePath path) {
        if (path.getLeaf() instanceof AssignmentTree assignment) {
            Element target = code.elementOf(new TreePath(path, assignment.getVariable()));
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
        boolean isImported = new ImportList(work.file.outline)
                .all().stream()
                        .anyMatch(line -> line.isStatic() && line.simpleName().equals(name));
        boolean isMember = Code.around(selected.first())
                .anyMatch(outer -> outer.getLeaf() instanceof ClassTree
                        && code.elementOf(outer) instanceof TypeElement type
                        && !code.methodsOf(type, name).isEmpty());
        if (isImported || isMember) {
            throw work.refusal("there is a method " + name + " here already", "Choose another name.");
        }
    }

    private Ending ending() {
        List<Local> outputs = exits.alwaysLeaves()
                        && crossings.changedUnderTry().isEmpty()
                        && crossings.outputs().stream().noneMatch(Local::isOfACompactConstructor)
                ? List.of()
                : crossings.outputs();
        String names = outputs.stream().map(Local::name).collect(Collectors.joining(" and "));
        boolean hasResult = selected.isExpression()
                || !exits.returns().isEmpty()
                || exits.yieldedSwitch().isPresent();
        if (outputs.size() + (hasResult ? 1 : 0) > 1) {
            throw work.refusal(
                    "it would have to return " + names + (hasResult ? " besides its result" : "")
                            + ", and a method has one result",
                    "Select less, or also the code that uses " + names + ".");
        }
        crossings.changedUnderTry().ifPresent(local -> {
            throw work.refusal(
                    "if it threw, its change to " + local.name() + " would be lost", "Select the whole try statement.");
        });
        if (selected.isExpression()) {
            return new Ending(isStatementAlready() ? "void" : writer.of(selected.type()), "", "");
        } else if (exits.yieldedSwitch().isPresent()) {
            return new Ending(
                    writer.of(Selected.expression(code, exits.yieldedSwitch().get())
                            .type()),
                    "yield ",
                    ";");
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
        Local output = outputs.get(0);
        TracedText target = selected.holds(output.declaration())
                ? declarationOf(output)
                        .between(output.tree().getModifiers().getFlags().contains(Modifier.FINAL) ? "final " : "", "")
                : TracedText.of(output.name());
        return new Ending(
                output.nullness() + output.type(writer),
                lastValue().isPresent() ? "" : "return " + output.name() + ";",
                target.plus(" = "),
                ";");
    }

    private boolean isStatementAlready() {
        return Code.parentOf(selected.first()) instanceof ExpressionStatementTree
                || selected.type().getKind() == TypeKind.VOID;
    }

    private Ending returning() {
        TreePath some = exits.returns().get(0);
        boolean isVoid = ((ReturnTree) some.getLeaf()).getExpression() == null;
        // If a value is returned, the compiler reports a missing return at the end, and it also understands endless
        // loops.
        if (isVoid ? !exits.alwaysLeaves() && !exits.isAtTheEnd() : !exits.alwaysLeaves() && mayFallThrough()) {
            throw work.refusal(
                    "it returns on some paths only", "Select up to the method's end, or leave the return out.");
        }
        if (!isVoid) {
            return new Ending(resultAround(some), "return ", ";");
        }
        return exits.isAtTheEnd() ? new Ending("void", "", ";") : thenReturning();
    }

    private Ending thenReturning() {
        boolean isAmongStatements =
                !Code.statementsOf(Code.parentOf(selected.first())).isEmpty();
        return isAmongStatements
                ? new Ending("void", "", ";\n" + work.indentOfLine(selected.start()) + "return;")
                : new Ending("void", "{ ", "; return; }");
    }

    private boolean mayFallThrough() {
        List<? extends StatementTree> siblings = Code.statementsOf(Code.parentOf(selected.first()));
        Tree last = selected.last().getLeaf();
        return last instanceof IfTree
                || (!siblings.isEmpty() && !siblings.get(siblings.size() - 1).equals(last));
    }

    private String resultAround(TreePath statement) {
        TreePath routine = Code.around(statement)
                .filter(outer ->
                        outer.getLeaf() instanceof MethodTree || outer.getLeaf() instanceof LambdaExpressionTree)
                .findFirst()
                .orElseThrow(() -> work.refusal("that return is not in a method", ""));
        if (routine.getLeaf() instanceof MethodTree method && method.getReturnType() != null) {
            return Local.nullness(code, method.getModifiers()) + code.text(method.getReturnType());
        }
        return code.typeOf(routine)
                .flatMap(type -> Lambdas.signatureOf(code.compilation(), type))
                .map(signature -> writer.of(signature.getReturnType()))
                .orElseThrow(() ->
                        work.refusal("the compiler cannot tell what the lambda returns", "Fix the errors there."));
    }

    /** The value that the last statement assigns to the only output variable, so that it can be returned directly. */
    private Optional<ExpressionTree> lastValue() {
        return valueSetLast()
                .filter(value ->
                        code.commentsAround(value, selected.last().getLeaf()).isEmpty());
    }

    private Optional<ExpressionTree> valueSetLast() {
        Tree last = selected.last().getLeaf();
        if (crossings.outputs().size() != 1
                || selected.isExpression()
                || !exits.returns().isEmpty()
                || exits.yieldedSwitch().isPresent()) {
            return Optional.empty();
        }
        Local output = crossings.outputs().get(0);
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

    private TracedText body(Ending ending) {
        if (selected.isExpression()) {
            return selected.value(writer).between(ending.type().equals("void") ? "" : "return ", ";");
        }
        Map<Integer, Edit> edits = new TreeMap<>();
        for (Local local : crossings.redeclared()) {
            crossings
                    .firstAssignment(local)
                    .map(code::start)
                    .ifPresent(at ->
                            edits.put(at, new Edit(at, code.endOfToken(code.tokenFrom(at)), declarationOf(local))));
        }
        exits.jumps()
                .map(jump -> code.start(jump.getLeaf()))
                .forEach(at -> edits.put(
                        at,
                        new Edit(
                                at,
                                at + "yield".length(),
                                TracedText.standingFor("return", new Position(work.file.path, at)))));
        int last = code.start(selected.last().getLeaf());
        lastValue().ifPresent(value -> edits.put(last, new Edit(last, code.start(value), TracedText.of("return "))));
        if (selected.trees().size() > 1
                && code.text(selected.last().getLeaf()).equals("return;")
                && code.end(selected.last().getLeaf()) == selected.end()) {
            int from = work.file.text.substring(0, last).stripTrailing().length();
            edits.put(from, new Edit(from, selected.end(), TracedText.EMPTY));
        }
        return work.file
                .copy(selected.start(), selected.end())
                .edited(edits.values().stream()
                        .map(it -> it.shifted(-selected.start()))
                        .toList());
    }

    private TracedText head(String result, String body) {
        String thrown = exits.thrown().stream().map(writer::of).distinct().collect(Collectors.joining(", "));
        TracedText signature = TracedText.join(
                        ", ",
                        crossings.inputs().stream().map(this::declarationOf).toList())
                .between(result + " " + name + "(", thrown.isEmpty() ? ")" : ") throws " + thrown);
        return signature.between(
                "private " + (isStatic() ? "static " : "") + typeParametersFor(signature.text() + " " + body), "");
    }

    /** Declares a local in the new method. The verifier treats it as the same variable as the original. */
    private TracedText declarationOf(Local local) {
        var original = new Position(work.file.path, new Anchors(code).ofVariable(local.tree()));
        return TracedText.standingFor(local.name(), original).between(local.nullness() + local.type(writer) + " ", "");
    }

    private boolean isStatic() {
        TreePath member = selected.member();
        boolean isBeforeTheObject = Code.around(selected.first())
                .takeWhile(outer -> !outer.getLeaf().equals(member.getLeaf()))
                .anyMatch(outer -> callsAConstructor(outer.getLeaf()));
        Element element = code.elementOf(member);
        return isBeforeTheObject
                || (member.getLeaf() instanceof BlockTree block
                        ? block.isStatic()
                        : element != null && element.getModifiers().contains(Modifier.STATIC));
    }

    /** The old method's type parameters that the new method uses, directly or through their bounds. */
    private String typeParametersFor(String text) {
        List<? extends TypeParameterTree> all =
                selected.member().getLeaf() instanceof MethodTree method ? method.getTypeParameters() : List.of();
        Set<String> words = new HashSet<>(Names.wordsIn(text));
        List<String> needed = List.of();
        for (int round = 0; round < all.size(); round++) {
            needed = all.stream()
                    .filter(it -> words.contains(it.getName().toString()))
                    .map(code::text)
                    .toList();
            needed.forEach(declaration -> words.addAll(Names.wordsIn(declaration)));
        }
        return needed.isEmpty() ? "" : "<" + String.join(", ", needed) + "> ";
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {
        @Override
        public List<Command> commands() {
            return List.of(JavaRefactoring.extraction(
                    JavaRefactoring.named("extract-method", "Extract Method")
                            .help("Make a method of some statements or an expression.")
                            .onCommandLine("extract", "'Cart#total' sumOfLines --lines 26-29"),
                    "Name of the new method",
                    ExtractMethod::plan));
        }
    }
}
