package sheets.java.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;
import sheets.java.assist.TypeText;

/**
 * The parameters of one declaration or lambda, or the arguments of one call. Offsets are into the file.
 *
 * @param routine the key of the method or constructor that it declares, implements or calls
 * @param start just inside the opening bracket, if there is one
 * @param end of the last item
 */
record ItemList(String path, String routine, Sort sort, int start, int end, List<Item> items) {
    enum Sort {
        DECLARATION,
        CALL,
        /** With the types of its parameters. */
        TYPED_LAMBDA,
        LAMBDA,
        /** One parameter, and no brackets. */
        BARE_LAMBDA,
        /** A method reference, to the routine or as its implementation. It has no items, and its range is its own. */
        REFERENCE
    }

    /**
     * @param start of any comment before it
     * @param name a parameter's
     * @param typeStart of a parameter whose type is written, after its modifiers
     */
    record Item(int start, int end, String name, int typeStart, Effect effect) {}

    /** Those of the methods, or of the classes' constructors, that have one of some names. */
    static List<ItemList> allIn(Code code, Meanings meanings, Predicate<String> names) {
        var reader = new Reader(code, meanings, names);
        return code.all().flatMap(reader::read).toList();
    }

    private record Reader(Code code, Meanings meanings, Predicate<String> names) {
        Stream<ItemList> read(TreePath path) {
            Tree tree = path.getLeaf();
            if (tree instanceof MethodTree method) {
                int afterHead = Stream.concat(
                                Stream.of(method.getModifiers(), method.getReturnType()),
                                method.getTypeParameters().stream())
                        .filter(Objects::nonNull)
                        .mapToInt(code::end)
                        .reduce(code.start(method), Math::max);
                int opening = code.tokenFrom(afterHead);
                while (opening < code.tokenFrom(code.end(method))
                        && !code.tokens().is(opening, "(")
                        && !code.tokens().is(opening, "{")) {
                    opening++;
                }
                return of(code.elementOf(path), Sort.DECLARATION, path, opening, method.getParameters());
            } else if (tree instanceof MethodInvocationTree call) {
                return of(
                        code.elementOf(path),
                        Sort.CALL,
                        path,
                        code.tokenFrom(code.end(call.getMethodSelect())),
                        call.getArguments());
            } else if (tree instanceof NewClassTree made && !isConstant(path.getParentPath())) {
                return of(
                        constructorOf(path),
                        Sort.CALL,
                        path,
                        code.tokenFrom(code.end(made.getIdentifier())),
                        made.getArguments());
            } else if (isConstant(path) && ((VariableTree) tree).getInitializer() instanceof NewClassTree made) {
                int name = code.tokenFrom(Math.max(code.start(tree), code.end(((VariableTree) tree).getModifiers())));
                TreePath call = new TreePath(path, made);
                return of(constructorOf(call), Sort.CALL, call, name + 1, made.getArguments());
            } else if (tree instanceof LambdaExpressionTree lambda) {
                return ofLambda(path, lambda);
            }
            return tree instanceof MemberReferenceTree
                    ? Stream.of(code.elementOf(path), implementedBy(path))
                            .flatMap(this::keyOf)
                            .map(key -> new ItemList(
                                    file(), key, Sort.REFERENCE, code.start(tree), code.end(tree), List.of()))
                    : Stream.empty();
        }

        private Stream<ItemList> ofLambda(TreePath path, LambdaExpressionTree lambda) {
            int first = code.tokenFrom(code.start(lambda));
            if (code.tokens().is(first, "(")) {
                boolean isTyped = lambda.getParameters().stream()
                        .anyMatch(it -> !code.text(it).contentEquals(it.getName()));
                return of(
                        implementedBy(path),
                        isTyped ? Sort.TYPED_LAMBDA : Sort.LAMBDA,
                        path,
                        first,
                        lambda.getParameters());
            }
            var only = new Item(
                    code.startOfToken(first),
                    code.endOfToken(first),
                    code.tokens().word(first),
                    -1,
                    Effect.NONE);
            return keyOf(implementedBy(path))
                    .map(key -> new ItemList(file(), key, Sort.BARE_LAMBDA, only.start(), only.end(), List.of(only)));
        }

        private Stream<ItemList> of(
                @Nullable Element routine, Sort sort, TreePath path, int opening, List<? extends Tree> trees) {
            return keyOf(routine)
                    .filter(any ->
                            code.tokens().is(opening, "(") && trees.stream().allMatch(code::isWritten))
                    .map(key -> {
                        List<Item> items = trees.stream()
                                .map(tree -> itemOf(new TreePath(path, tree)))
                                .toList();
                        int start = code.endOfToken(opening);
                        return new ItemList(
                                file(),
                                key,
                                sort,
                                start,
                                items.isEmpty()
                                        ? start
                                        : items.get(items.size() - 1).end(),
                                items);
                    });
        }

        private Item itemOf(TreePath path) {
            Tree tree = path.getLeaf();
            String gap = code.skeleton()
                    .unit()
                    .text()
                    .substring(code.endOfToken(code.tokenFrom(code.start(tree)) - 1), code.start(tree));
            // A comment that ends the line before speaks of that line.
            int start = code.start(tree)
                    - gap.substring(gap.lastIndexOf('\n') + 1)
                            .replaceFirst("^(?:(?!/\\*).)*", "")
                            .length();
            if (tree instanceof VariableTree parameter) {
                int type = parameter.getType() == null ? -1 : code.start(parameter.getType());
                return new Item(start, code.end(tree), parameter.getName().toString(), type, Effect.NONE);
            }
            return new Item(start, code.end(tree), "", -1, Effect.of(code, path));
        }

        private boolean isConstant(TreePath path) {
            Element element = path.getLeaf() instanceof VariableTree ? code.elementOf(path) : null;
            return element != null && element.getKind() == ElementKind.ENUM_CONSTANT;
        }

        /** An anonymous class hands its arguments on, in a constructor that the compiler wrote. */
        private @Nullable Element constructorOf(TreePath path) {
            ClassTree body = ((NewClassTree) path.getLeaf()).getClassBody();
            for (Tree member : body == null ? List.<Tree>of() : body.getMembers()) {
                if (member instanceof MethodTree method
                        && method.getReturnType() == null
                        && method.getBody() != null
                        && method.getBody().getStatements().get(0) instanceof ExpressionStatementTree first) {
                    return code.elementOf(new TreePath(path, first.getExpression()));
                }
            }
            return code.elementOf(path);
        }

        private @Nullable Element implementedBy(TreePath path) {
            return code.typeOf(path)
                    .flatMap(type -> Lambdas.methodOf(code.compilation(), type))
                    .orElse(null);
        }

        private Stream<String> keyOf(@Nullable Element element) {
            return element instanceof ExecutableElement routine && names.test(TypeText.nameOf(routine))
                    ? meanings.keyOf(routine).stream()
                    : Stream.empty();
        }

        private String file() {
            return code.skeleton().file().path();
        }
    }
}
