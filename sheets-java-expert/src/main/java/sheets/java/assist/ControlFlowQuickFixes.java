package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.Splice;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.lex.JavaTokenList;

/** Offers to add a missing return or the missing cases, and to remove code that cannot run. */
record ControlFlowQuickFixes(QuickFixContext context) {

    Stream<Assistant.Fix> of(String code, TreePath path) {
        return switch (code) {
            case "missing.ret.stmt" ->
                QuickFixContext.enclosing(path, MethodTree.class).stream().flatMap(this::missingReturn);
            case "not.exhaustive", "not.exhaustive.statement", "switch.expression.empty" -> missingCases(path);
            case "unreachable.stmt" ->
                QuickFixContext.statementsAround(path).limit(1).map(this::unreachable);
            case "except.never.thrown.in.try", "except.already.caught" ->
                QuickFixContext.enclosing(path, CatchTree.class).stream().flatMap(this::needlessCatch);
            default -> Stream.of();
        };
    }

    /** It returns the body's last variable of the right type that has a value, if there is one. */
    private Stream<Assistant.Fix> missingReturn(TreePath path) {
        BlockTree body = ((MethodTree) path.getLeaf()).getBody();
        TypeMirror type = ((ExecutableElement) requireNonNull(context.code().elementOf(path))).getReturnType();
        String value = body.getStatements().stream()
                .filter(it -> it instanceof VariableTree variable && variable.getInitializer() != null)
                .flatMap(it -> Stream.ofNullable(context.code().elementOf(new TreePath(new TreePath(path, body), it))))
                .filter(it -> context.types().isSubtype(it.asType(), type))
                .map(it -> it.getSimpleName().toString())
                .reduce((first, next) -> next)
                .orElse(QuickFixContext.defaultOf(type));
        return Stream.of(context.fix("Add return " + value, context.atEndOf(body, "return " + value + ";")));
    }

    private Stream<Assistant.Fix> missingCases(TreePath path) {
        Tree tree = path.getLeaf();
        if (!(tree instanceof SwitchTree) && !(tree instanceof SwitchExpressionTree)) {
            return Stream.of();
        }
        List<? extends CaseTree> cases =
                tree instanceof SwitchTree it ? it.getCases() : ((SwitchExpressionTree) tree).getCases();
        String action = (cases.stream().allMatch(it -> it.getCaseKind() == CaseTree.CaseKind.RULE)
                        ? " -> "
                        : ":\n" + context.step())
                + MethodStubWriter.unwritten();
        Element type = context.code()
                .typeOf(SyntaxTreeIndex.childrenOf(path).get(0))
                .map(context.types()::asElement)
                .orElse(null);
        List<? extends Element> missing = valuesOf(type)
                .filter(value -> cases.stream().noneMatch(it -> covers(it, value)))
                .toList();
        Set<String> taken = context.namesTakenAt(path);
        Stream<Assistant.Fix> each = missing.isEmpty()
                ? Stream.of()
                : Stream.of(context.fix(
                        "Add the missing cases",
                        context.unit(),
                        writer -> List.of(after(
                                tree,
                                cases,
                                missing.stream()
                                        .map(it -> "case " + labelFor(it, writer, taken) + action)
                                        .collect(Collectors.joining("\n"))))));
        return Stream.concat(
                each, Stream.of(context.fix("Add a default case", after(tree, cases, "default" + action))));
    }

    /** An enum's constants, or a sealed type's subclasses. */
    private Stream<? extends Element> valuesOf(@Nullable Element type) {
        if (!(type instanceof TypeElement named)) {
            return Stream.of();
        }
        return named.getKind() == ElementKind.ENUM
                ? named.getEnclosedElements().stream().filter(it -> it.getKind() == ElementKind.ENUM_CONSTANT)
                : named.getPermittedSubclasses().stream().map(context.types()::asElement);
    }

    /** Reads the label's words, because JDK 17 has no API for patterns. */
    private boolean covers(CaseTree branch, Element value) {
        JavaTokenList tokens = context.code().tokens();
        List<String> label = IntStream.range(tokens.tokenFrom(context.code().start(branch)), tokens.count())
                .takeWhile(token -> !tokens.is(token, ":") && !(tokens.is(token, "-") && tokens.is(token + 1, ">")))
                .mapToObj(tokens::word)
                .toList();
        return label.contains(value.getSimpleName().toString()) && !label.contains("when");
    }

    private String labelFor(Element value, TypeSourceFormatter writer, Set<String> taken) {
        if (!(value instanceof TypeElement type)) {
            return value.getSimpleName().toString();
        }
        String wildcards = type.getTypeParameters().stream().map(any -> "?").collect(Collectors.joining(", "));
        return writer.namer().apply(type) + (wildcards.isEmpty() ? "" : "<" + wildcards + ">") + " "
                + VariableNameSuggester.forType(type.asType(), taken).get(0);
    }

    /** After a colon, the new cases go first, so that no old one falls into them. */
    private Splice after(Tree choice, List<? extends CaseTree> cases, String lines) {
        if (cases.isEmpty() || cases.get(0).getCaseKind() == CaseTree.CaseKind.RULE) {
            return context.atEndOf(choice, lines);
        }
        return context.before(cases.get(0), lines.replace("\n", "\n" + context.indentOf(cases.get(0))));
    }

    private Assistant.Fix unreachable(TreePath first) {
        List<? extends StatementTree> all = AnalyzedSourceFile.statementsOf(AnalyzedSourceFile.parentOf(first));
        return context.fix(
                "Remove the unreachable code",
                context.removing(context.code().start(first), context.code().end(all.get(all.size() - 1))));
    }

    private Stream<Assistant.Fix> needlessCatch(TreePath path) {
        AnalyzedSourceFile code = context.code();
        var clause = (CatchTree) path.getLeaf();
        var attempt = (TryTree) AnalyzedSourceFile.parentOf(path);
        if (clause.getParameter().getType() instanceof UnionTypeTree) {
            return Stream.of();
        } else if (attempt.getCatches().size() > 1
                || attempt.getFinallyBlock() != null
                || !attempt.getResources().isEmpty()) {
            return Stream.of(context.fix(
                    "Remove the catch",
                    new Splice(code.endOfToken(code.tokenFrom(code.start(clause)) - 1), code.end(clause), "")));
        }
        // The braces stay if a variable in them could clash with a later one.
        String block = code.text(attempt.getBlock());
        boolean keepsBraces = !AnalyzedSourceFile.isAmongStatements(path.getParentPath())
                || attempt.getBlock().getStatements().stream()
                        .anyMatch(it -> it instanceof VariableTree variable
                                && code.within(path.getParentPath().getParentPath())
                                        .anyMatch(later -> code.start(later) > code.end(attempt.getBlock())
                                                && later.getLeaf() instanceof VariableTree other
                                                && other.getName().equals(variable.getName())));
        String inner = block.substring(1, block.length() - 1)
                .replace("\n" + context.step(), "\n")
                .strip();
        return Stream.of(
                context.fix("Remove the try and its catch", context.replacing(attempt, keepsBraces ? block : inner)));
    }
}
