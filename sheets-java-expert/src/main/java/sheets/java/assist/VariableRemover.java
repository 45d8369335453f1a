package sheets.java.assist;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import sheets.core.expert.Assistant;
import sheets.core.expert.Layout;
import sheets.core.model.Splice;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.hint.body.UnusedLocalHint;
import sheets.java.lex.JavaTokenList;

/** Removes a variable that nothing reads, with its assignments. */
record VariableRemover(QuickFixContext context, TreePath declaration) {

    /** A fix that keeps the side effects of the assigned values and then, if there are any, one that drops them. */
    Stream<Assistant.Fix> fixes() {
        String name = ((VariableTree) declaration.getLeaf()).getName().toString();
        Optional<List<Splice>> keeping = splices(true);
        Optional<List<Splice>> dropping = splices(false).filter(it -> !keeping.equals(Optional.of(it)));
        return Stream.concat(
                keeping.stream().map(it -> context.fix("Remove " + name, context.unit(), any -> it)),
                dropping.stream()
                        .map(it -> context.fix(
                                "Remove " + name + " and the code that computes it", context.unit(), any -> it)));
    }

    /** Whether it is one of several variables in a declaration, as in {@code int a, b;}. */
    static boolean sharesItsType(AnalyzedSourceFile code, TreePath variable) {
        return SyntaxTreeIndex.childrenOf(variable.getParentPath()).stream()
                        .filter(it -> it.getLeaf() instanceof VariableTree && code.start(it) == code.start(variable))
                        .count()
                > 1;
    }

    static boolean isWrite(TreePath name) {
        Tree user = AnalyzedSourceFile.parentOf(name);
        return AnalyzedSourceFile.isOverwritten(name)
                || SideEffectExtractor.isIncrement(user)
                || (user instanceof CompoundAssignmentTree it
                        && it.getVariable().equals(name.getLeaf()));
    }

    private Optional<List<Splice>> splices(boolean keepsEffects) {
        AnalyzedSourceFile code = context.code();
        Element variable = code.elementOf(declaration);
        List<Optional<Splice>> all = new ArrayList<>(List.of(withoutDeclaration(keepsEffects)));
        code.all()
                .filter(it -> it.getParentPath() != null && isWrite(it) && Objects.equals(variable, code.elementOf(it)))
                .forEach(it -> all.add(withoutWrite(it, keepsEffects)));
        List<Splice> splices = all.stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingInt(Splice::start))
                .toList();
        boolean overlaps = IntStream.range(1, splices.size())
                .anyMatch(it -> splices.get(it).start() < splices.get(it - 1).end());
        return splices.size() < all.size() || overlaps ? Optional.empty() : Optional.of(splices);
    }

    private Optional<List<String>> effectsOf(Stream<TreePath> values, boolean keepsEffects) {
        return keepsEffects ? new SideEffectExtractor(context.code()).of(values.toList()) : Optional.of(List.of());
    }

    private Optional<Splice> withoutDeclaration(boolean keepsEffects) {
        AnalyzedSourceFile code = context.code();
        var variable = (VariableTree) declaration.getLeaf();
        Tree parent = AnalyzedSourceFile.parentOf(declaration);
        return effectsOf(
                        Stream.ofNullable(variable.getInitializer()).map(it -> new TreePath(declaration, it)),
                        keepsEffects)
                .flatMap(effects -> {
                    if (sharesItsType(code, declaration) || parent instanceof ForLoopTree) {
                        return effects.isEmpty() ? Optional.of(withoutDeclarator(variable)) : Optional.empty();
                    } else if (!(parent instanceof ClassTree)) {
                        return Optional.of(context.replacingStatement(declaration, effects));
                    } else if (effects.isEmpty()) {
                        return Optional.of(Layout.remove(
                                context.unit().outline(), context.unit().partAt(code.start(variable))));
                    }
                    String indent = "\n" + context.indentOf(variable);
                    return Optional.of(context.replacing(
                            variable,
                            (variable.getModifiers().getFlags().contains(Modifier.STATIC) ? "static {" : "{")
                                    + effects.stream()
                                            .map(it -> indent + context.step() + it)
                                            .collect(Collectors.joining())
                                    + indent + "}"));
                });
    }

    private Splice withoutDeclarator(VariableTree variable) {
        AnalyzedSourceFile code = context.code();
        JavaTokenList tokens = code.tokens();
        int name = UnusedLocalHint.nameTokenOf(code, variable);
        int last = code.tokenFrom(code.end(variable)) - 1;
        int next = tokens.is(last, ",") || tokens.is(last, ";") ? last : last + 1;
        if (tokens.is(next, ",")) {
            return new Splice(code.startOfToken(name), code.startOfToken(next + 1), "");
        }
        return new Splice(
                tokens.is(name - 1, ",") ? code.startOfToken(name - 1) : code.start(variable),
                code.startOfToken(next),
                "");
    }

    private Optional<Splice> withoutWrite(TreePath name, boolean keepsEffects) {
        TreePath write = name.getParentPath();
        TreePath user = write.getParentPath();
        Stream<TreePath> receiver = name.getLeaf() instanceof MemberSelectTree it
                ? Stream.of(new TreePath(name, it.getExpression()))
                : Stream.of();
        Optional<List<String>> effects = effectsOf(
                Stream.concat(
                        receiver, SyntaxTreeIndex.childrenOf(write).stream().skip(1)),
                keepsEffects);
        if (user.getLeaf() instanceof ExpressionStatementTree statement) {
            boolean isInLoopHead = AnalyzedSourceFile.parentOf(user) instanceof ForLoopTree loop
                    && !loop.getStatement().equals(statement);
            return isInLoopHead ? Optional.empty() : effects.map(it -> context.replacingStatement(user, it));
        } else if (user.getLeaf() instanceof LambdaExpressionTree) {
            boolean isVoid = context.code()
                    .functionAt(user)
                    .filter(it -> it.getReturnType().getKind() == TypeKind.VOID)
                    .isPresent();
            if (isVoid) {
                return effects.map(it -> context.replacingStatement(write, it));
            }
        }
        return write.getLeaf() instanceof AssignmentTree it
                ? Optional.of(
                        new Splice(context.code().start(it), context.code().start(it.getExpression()), ""))
                : Optional.empty();
    }
}
