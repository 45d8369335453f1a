package sheets.java.refactor;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.UnionType;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The ways in which control leaves a selection, other than by its end. */
record Exits(Selected selected) {
    List<TreePath> returns() {
        return selected.running()
                .filter(path -> path.getLeaf() instanceof ReturnTree)
                .toList();
    }

    /** A break, continue or yield whose target is outside it. */
    Optional<TreePath> jump() {
        return selected.running()
                .filter(path -> isJump(path.getLeaf()))
                .filter(path -> selected.around(path).noneMatch(outer -> isTarget(outer.getLeaf(), path.getLeaf())))
                .findFirst();
    }

    static boolean isJump(Tree tree) {
        return tree instanceof BreakTree || tree instanceof ContinueTree || tree instanceof YieldTree;
    }

    private static boolean isTarget(Tree outer, Tree jump) {
        if (jump instanceof YieldTree) {
            return outer instanceof SwitchExpressionTree;
        }
        Name label = jump instanceof BreakTree it ? it.getLabel() : ((ContinueTree) jump).getLabel();
        return label != null
                ? outer instanceof LabeledStatementTree named
                        && named.getLabel().equals(label)
                : Code.isLoop(outer) || (jump instanceof BreakTree && outer instanceof SwitchTree);
    }

    /** Whether nothing of its method or lambda can run after it. */
    boolean isAtTheEnd() {
        Tree last = selected.last().getLeaf();
        for (TreePath outer = selected.last().getParentPath(); ; outer = outer.getParentPath()) {
            Tree tree = outer.getLeaf();
            if (tree instanceof MethodTree || tree instanceof LambdaExpressionTree) {
                return true;
            } else if (!(tree instanceof IfTree || (tree instanceof BlockTree block && last.equals(lastOf(block))))) {
                return false;
            }
            last = tree;
        }
    }

    /** Whether it certainly ends by a return or a throw. */
    boolean alwaysLeaves() {
        return leaves(selected.last().getLeaf());
    }

    static boolean leaves(@Nullable Tree tree) {
        if (tree instanceof BlockTree block) {
            return leaves(lastOf(block));
        } else if (tree instanceof IfTree choice) {
            return leaves(choice.getThenStatement()) && leaves(choice.getElseStatement());
        } else if (tree instanceof TryTree attempt) {
            return leaves(attempt.getBlock()) && attempt.getCatches().stream().allMatch(it -> leaves(it.getBlock()));
        }
        return tree instanceof ReturnTree
                || tree instanceof ThrowTree
                || (tree instanceof SynchronizedTree locked && leaves(locked.getBlock()));
    }

    private static @Nullable Tree lastOf(BlockTree block) {
        List<? extends StatementTree> all = block.getStatements();
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    /** The checked exceptions that it does not catch, none of them a kind of another. */
    List<TypeMirror> thrown() {
        List<TypeMirror> all = new ArrayList<>();
        selected.running()
                .forEach(path -> thrownBy(path)
                        .filter(type -> isChecked(type) && !isCaught(type, path))
                        .filter(type -> all.stream().noneMatch(known -> types().isSubtype(type, known)))
                        .forEach(type -> {
                            all.removeIf(known -> types().isSubtype(known, type));
                            all.add(type);
                        }));
        return all;
    }

    private Stream<? extends TypeMirror> thrownBy(TreePath path) {
        Code code = selected.code();
        Tree tree = path.getLeaf();
        if (tree instanceof MethodInvocationTree call) {
            return code.typeOf(new TreePath(path, call.getMethodSelect())).stream()
                    .flatMap(type -> type instanceof ExecutableType it ? it.getThrownTypes().stream() : Stream.empty());
        } else if (tree instanceof NewClassTree && code.elementOf(path) instanceof ExecutableElement constructor) {
            return constructor.getThrownTypes().stream();
        } else if (tree instanceof ThrowTree thrower) {
            TreePath value = new TreePath(path, thrower.getExpression());
            List<TypeMirror> declared = code.typeOf(value).stream()
                    .<TypeMirror>flatMap(Exits::alternativesOf)
                    .toList();
            return catchOf(value).map(handler -> rethrownBy(handler, declared)).orElseGet(declared::stream);
        } else if (Code.parentOf(path) instanceof TryTree attempt
                && attempt.getResources().contains(tree)) {
            return code.typeOf(path).stream().flatMap(this::thrownByClosing);
        }
        return Stream.empty();
    }

    /** The selected catch whose parameter a name is. */
    private Optional<TreePath> catchOf(TreePath name) {
        Code code = selected.code();
        Element element = code.elementOf(name);
        return selected.around(name)
                .filter(outer -> outer.getLeaf() instanceof CatchTree it
                        && element != null
                        && element.equals(code.elementOf(new TreePath(outer, it.getParameter()))))
                .findFirst();
    }

    /** Only what its try throws, and no earlier catch takes. */
    private Stream<TypeMirror> rethrownBy(TreePath handler, List<TypeMirror> caught) {
        Code code = selected.code();
        TreePath attempt = handler.getParentPath();
        TryTree tree = (TryTree) attempt.getLeaf();
        List<TreePath> tried = Stream.concat(tree.getResources().stream(), Stream.of(tree.getBlock()))
                .map(it -> new TreePath(attempt, it))
                .toList();
        List<? extends CatchTree> earlier =
                tree.getCatches().subList(0, tree.getCatches().indexOf(handler.getLeaf()));
        return new Exits(new Selected(code, tried, code.start(tree), code.end(tree.getBlock())))
                .thrown().stream()
                        .filter(type -> !takes(attempt, earlier, type))
                        .flatMap(type -> caught.stream()
                                .flatMap(it -> types().isSubtype(type, it)
                                        ? Stream.of(type)
                                        : types().isSubtype(it, type) ? Stream.of(it) : Stream.empty()));
    }

    private boolean takes(TreePath attempt, List<? extends CatchTree> catches, TypeMirror type) {
        return catches.stream()
                .map(it -> new TreePath(new TreePath(attempt, it), it.getParameter()))
                .flatMap(parameter -> selected.code().typeOf(parameter).stream())
                .flatMap(Exits::alternativesOf)
                .anyMatch(caught -> types().isSubtype(type, caught));
    }

    private Stream<? extends TypeMirror> thrownByClosing(TypeMirror resource) {
        if (!(types().asElement(types().erasure(resource)) instanceof TypeElement type)) {
            return Stream.empty();
        }
        List<ExecutableElement> closers = selected.code().methodsOf(type, "close").stream()
                .filter(method -> method.getParameters().isEmpty())
                .toList();
        return closers.stream()
                .flatMap(method -> method.getThrownTypes().stream())
                .filter(thrown -> closers.stream()
                        .allMatch(it -> it.getThrownTypes().stream().anyMatch(may -> types().isSubtype(thrown, may))));
    }

    private boolean isCaught(TypeMirror type, TreePath thrower) {
        Code code = selected.code();
        return selected.around(thrower)
                .anyMatch(outer -> outer.getLeaf() instanceof TryTree attempt
                        && code.end(thrower.getLeaf()) <= code.end(attempt.getBlock())
                        && takes(outer, attempt.getCatches(), type));
    }

    private static Stream<? extends TypeMirror> alternativesOf(TypeMirror type) {
        return type.getKind() == TypeKind.UNION ? ((UnionType) type).getAlternatives().stream() : Stream.of(type);
    }

    private boolean isChecked(TypeMirror type) {
        return Stream.of("java.lang.RuntimeException", "java.lang.Error")
                .map(name -> requireNonNull(selected.code().compilation().typeNamed(name)))
                .noneMatch(unchecked -> types().isSubtype(type, unchecked.asType()));
    }

    private Types types() {
        return selected.code().compilation().types();
    }
}
