package sheets.java.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;
import sheets.core.text.Lines;
import sheets.java.assist.TypeText;
import sheets.java.bind.Code;
import sheets.java.bind.Lambdas;
import sheets.java.refactor.ItemList.Item;
import sheets.java.refactor.ItemList.Sort;

/** Finds the lists of the methods, or of the classes' constructors, that have one of some names. */
record ItemLists(Code code, Meanings meanings, Predicate<String> names) {
    List<ItemList> all() {
        return code.all().flatMap(this::read).toList();
    }

    private Stream<ItemList> read(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof MethodTree method) {
            return bracketed(code.elementOf(path), Sort.DECLARATION, path, openingOf(method), method.getParameters());
        } else if (tree instanceof MethodInvocationTree call) {
            return bracketed(
                    code.elementOf(path),
                    Sort.CALL,
                    path,
                    code.tokenFrom(code.end(call.getMethodSelect())),
                    call.getArguments());
        } else if (tree instanceof NewClassTree made && !isConstant(path.getParentPath())) {
            return bracketed(
                    constructorOf(path),
                    Sort.CALL,
                    path,
                    code.tokenFrom(code.end(made.getIdentifier())),
                    made.getArguments());
        } else if (tree instanceof VariableTree constant
                && isConstant(path)
                && constant.getInitializer() instanceof NewClassTree made) {
            int name = code.tokenFrom(Math.max(code.start(tree), code.end(constant.getModifiers())));
            TreePath call = new TreePath(path, made);
            return code.tokens().is(name + 1, "(")
                    ? bracketed(constructorOf(call), Sort.CALL, call, name + 1, made.getArguments())
                    : of(constructorOf(call), Sort.CALL, call, false, code.endOfToken(name), List.of());
        } else if (tree instanceof LambdaExpressionTree lambda) {
            int first = code.tokenFrom(code.start(lambda));
            boolean isTyped = lambda.getParameters().stream()
                    .anyMatch(it -> !code.text(it).contentEquals(it.getName()));
            return code.tokens().is(first, "(")
                    ? bracketed(
                            implementedBy(path),
                            isTyped ? Sort.TYPED_LAMBDA : Sort.LAMBDA,
                            path,
                            first,
                            lambda.getParameters())
                    : of(implementedBy(path), Sort.LAMBDA, path, false, code.start(lambda), lambda.getParameters());
        }
        return tree instanceof MemberReferenceTree
                ? Stream.of(code.elementOf(path), implementedBy(path))
                        .flatMap(routine -> of(routine, Sort.REFERENCE, path, false, code.start(tree), List.of()))
                : Stream.empty();
    }

    /** A compact constructor has none, and gets its brace. */
    private int openingOf(MethodTree method) {
        int token = code.tokenFrom(Stream.concat(
                        Stream.of(method.getModifiers(), method.getReturnType()), method.getTypeParameters().stream())
                .filter(Objects::nonNull)
                .mapToInt(code::end)
                .reduce(code.start(method), Math::max));
        while (token < code.tokenFrom(code.end(method))
                && !code.tokens().is(token, "(")
                && !code.tokens().is(token, "{")) {
            token++;
        }
        return token;
    }

    private Stream<ItemList> bracketed(
            @Nullable Element routine, Sort sort, TreePath path, int opening, List<? extends Tree> trees) {
        return code.tokens().is(opening, "(")
                ? of(routine, sort, path, true, code.endOfToken(opening), trees)
                : Stream.empty();
    }

    private Stream<ItemList> of(
            @Nullable Element element,
            Sort sort,
            TreePath path,
            boolean hasBrackets,
            int start,
            List<? extends Tree> trees) {
        if (!(element instanceof ExecutableElement routine)
                || !names.test(TypeText.nameOf(routine))
                || !trees.stream().allMatch(code::isWritten)) {
            return Stream.empty();
        }
        Set<Element> named = new HashSet<>();
        Set<Element> declared = new HashSet<>();
        code.within(path).filter(any -> sort != Sort.CALL).forEach(inner -> {
            if (code.elementOf(inner) instanceof VariableElement variable
                    && !(inner.getLeaf() instanceof MemberSelectTree)) {
                (inner.getLeaf() instanceof IdentifierTree ? named : declared).add(variable);
            }
        });
        List<Item> items = trees.stream()
                .map(tree -> itemOf(new TreePath(path, tree), start, named))
                .toList();
        Set<String> outerNames = named.stream()
                .filter(it -> !declared.contains(it))
                .map(it -> it.getSimpleName().toString())
                .collect(Collectors.toSet());
        int end = items.isEmpty() ? start : items.get(items.size() - 1).end();
        int scopeEnd = sort == Sort.CALL ? end : code.end(path.getLeaf());
        int classStart = Code.around(path)
                .map(TreePath::getLeaf)
                .filter(ClassTree.class::isInstance)
                .mapToInt(code::start)
                .findFirst()
                .orElse(0);
        return meanings.keyOf(routine).stream()
                .map(key -> new ItemList(
                        code.skeleton().file().path(),
                        key,
                        sort,
                        hasBrackets,
                        start,
                        end,
                        items,
                        scopeEnd,
                        classStart,
                        outerNames));
    }

    private Item itemOf(TreePath path, int listStart, Set<Element> named) {
        Tree tree = path.getLeaf();
        String text = code.skeleton().unit().text();
        int next = code.tokenFrom(code.end(tree));
        int gapStart = Math.max(listStart, code.endOfToken(code.tokenFrom(code.start(tree)) - 1));
        String before =
                text.substring(Math.max(gapStart, text.lastIndexOf('\n', code.start(tree)) + 1), code.start(tree));
        String after = text.substring(
                code.end(tree), Math.min(code.startOfToken(next), Lines.endOfLine(text, code.end(tree))));
        int start = code.start(tree)
                - (isBlockComments(before) ? before.stripLeading().length() : 0);
        int end =
                code.end(tree) + (isBlockComments(after) ? after.stripTrailing().length() : 0);
        if (!(tree instanceof VariableTree parameter)) {
            return new Item(start, end, "", -1, -1, false, Effect.of(code, path));
        }
        String name = parameter.getName().toString();
        boolean hasType = parameter.getType() != null
                && code.isWritten(parameter.getType())
                && code.tokens().is(next - 1, name);
        return new Item(
                start,
                end,
                name,
                hasType ? code.start(parameter.getType()) : -1,
                code.startOfToken(next - 1),
                named.contains(code.elementOf(path)),
                Effect.NONE);
    }

    private static boolean isBlockComments(String gap) {
        return gap.strip().startsWith("/*") && gap.strip().endsWith("*/") && !gap.contains("//");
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
                    && !method.getBody().getStatements().isEmpty()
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
}
