package sheets.java.refactor.usage;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.core.text.LineIndex;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.FunctionalInterfaceMethodFinder;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.refactor.usage.ParameterOrArgumentList.Item;
import sheets.java.refactor.usage.ParameterOrArgumentList.Sort;
import sheets.java.refactor.verify.NameAndCallTargetResolver;
import sheets.java.refactor.verify.RefactoringVerifier;
import sheets.java.refactor.verify.TreeAnchorTokenPicker;

/** Finds the parameter and argument lists of the methods and constructors whose names pass a test. */
record ParameterListFinder(AnalyzedSourceFile code, ResolvedDeclarationFactory meanings, Predicate<String> names) {
    List<ParameterOrArgumentList> all() {
        return code.all().flatMap(this::read).toList();
    }

    private Stream<ParameterOrArgumentList> read(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof MethodTree method) {
            return bracketed(code.elementOf(path), Sort.DECLARATION, path, openingOf(method), method.getParameters());
        } else if (tree instanceof MethodInvocationTree call && code.isWritten(call.getMethodSelect())) {
            int opening = code.tokenFrom(code.end(call.getMethodSelect()));
            return bracketed(code.elementOf(path), Sort.CALL, path, opening, call.getArguments());
        } else if (tree instanceof NewClassTree made && !isConstant(path.getParentPath())) {
            int opening = code.tokenFrom(code.end(made.getIdentifier()));
            return bracketed(
                    NameAndCallTargetResolver.calledBy(code, path), Sort.CALL, path, opening, made.getArguments());
        } else if (tree instanceof VariableTree constant
                && isConstant(path)
                && constant.getInitializer() instanceof NewClassTree made) {
            int name = code.tokenFrom(Math.max(code.start(tree), code.end(constant.getModifiers())));
            TreePath call = new TreePath(path, made);
            Element called = NameAndCallTargetResolver.calledBy(code, call);
            return code.tokens().is(name + 1, "(")
                    ? bracketed(called, Sort.CALL, call, name + 1, made.getArguments())
                    : of(called, Sort.CALL, call, false, code.endOfToken(name), List.of());
        } else if (tree instanceof LambdaExpressionTree lambda) {
            int first = code.tokenFrom(code.start(lambda));
            boolean isTyped = lambda.getParameters().stream()
                    .anyMatch(it -> !code.text(it).contentEquals(it.getName())
                            && !code.text(it).equals("_"));
            Sort sort = isTyped ? Sort.TYPED_LAMBDA : Sort.LAMBDA;
            return code.tokens().is(first, "(")
                    ? bracketed(implementedBy(path), sort, path, first, lambda.getParameters())
                    : of(implementedBy(path), Sort.LAMBDA, path, false, code.start(lambda), lambda.getParameters());
        }
        return tree instanceof ClassTree type && !type.getSimpleName().isEmpty()
                ? type.getMembers().stream().flatMap(member -> impliedSuperIn(new TreePath(path, member)))
                : Stream.empty();
    }

    private Stream<ParameterOrArgumentList> impliedSuperIn(TreePath member) {
        if (!(member.getLeaf() instanceof MethodTree method)
                || !(AnalyzedSourceFile.firstStatementOf(method) instanceof ExpressionStatementTree first)
                || code.isWritten(first)) {
            return Stream.empty();
        }
        Element called = code.elementOf(new TreePath(member, first.getExpression()));
        if (code.isWritten(method)) {
            return of(called, Sort.IMPLIED_SUPER, member, false, code.start(method.getBody()) + 1, List.of());
        }
        ClassTree type = (ClassTree) AnalyzedSourceFile.parentOf(member);
        List<? extends Tree> written =
                type.getMembers().stream().filter(code::isWritten).toList();
        int brace = code.tokenFrom(written.isEmpty() ? code.end(type) - 1 : code.start(written.get(0))) - 1;
        int afterFields = written.stream()
                .takeWhile(VariableTree.class::isInstance)
                .mapToInt(code::end)
                .reduce(code.endOfToken(brace), Math::max);
        return of(called, Sort.IMPLIED_CONSTRUCTOR, member, false, afterFields, List.of());
    }

    /** The method references that call or implement a method with one of the names. */
    List<MethodReferenceSite> methodReferences() {
        return code.all()
                .flatMap(path ->
                        path.getLeaf() instanceof MemberReferenceTree it ? read(path, it).stream() : Stream.empty())
                .toList();
    }

    private Optional<MethodReferenceSite> read(TreePath path, MemberReferenceTree reference) {
        Optional<ExecutableType> signature = code.functionAt(path);
        if (!(code.elementOf(path) instanceof ExecutableElement called)
                || !(implementedBy(path) instanceof ExecutableElement implemented)
                || signature.isEmpty()
                || !(names.test(TypeSourceFormatter.nameOf(called))
                        || names.test(TypeSourceFormatter.nameOf(implemented)))) {
            return Optional.empty();
        }
        Tree qualifier = reference.getQualifierExpression();
        Element named = code.elementOf(new TreePath(path, qualifier));
        boolean takesReceiver = called.getKind() == ElementKind.METHOD
                && !called.getModifiers().contains(Modifier.STATIC)
                && (named instanceof TypeElement
                        || named instanceof TypeParameterElement
                        || qualifier instanceof ArrayTypeTree);
        List<? extends TypeMirror> types = signature.get().getParameterTypes();
        List<String> parameterNames = IntStream.range(0, types.size())
                .mapToObj(index -> {
                    int own = takesReceiver ? index - 1 : index;
                    String name = 0 <= own && own < called.getParameters().size()
                            ? called.getParameters().get(own).getSimpleName().toString()
                            : "arg0";
                    return name.matches("arg\\d+") ? TypeSourceFormatter.nameAfter(types.get(index)) : name;
                })
                .toList();
        return Optional.of(new MethodReferenceSite(
                code.path(),
                meanings.keyOf(called).orElse(""),
                meanings.keyOf(implemented).orElse(""),
                code.start(reference),
                code.end(qualifier),
                code.startOfToken(code.tokenFrom(code.end(qualifier))),
                code.startOfToken(code.tokenFrom(code.end(reference)) - 1),
                code.end(reference),
                takesReceiver,
                named instanceof TypeElement type
                        && !type.getTypeParameters().isEmpty()
                        && !(qualifier instanceof ParameterizedTypeTree),
                parameterNames,
                types.stream().map(ParameterListContextReader.QUALIFIED::of).toList(),
                named instanceof VariableElement && qualifier instanceof IdentifierTree
                        ? placeOfNullCheck(path, reference)
                        : -1,
                copyOf(new TreePath(path, qualifier)),
                new ParameterListContextReader(code).of(path)));
    }

    /** A method reference keeps the value that its receiver has now, and a lambda reads the variable later. */
    private MethodReferenceSite.@Nullable ReceiverCopy copyOf(TreePath receiver) {
        if (!(receiver.getLeaf() instanceof IdentifierTree)
                || !(code.elementOf(receiver) instanceof VariableElement variable)
                || variable.getModifiers().contains(Modifier.FINAL)
                || !(variable.getKind().isField()
                        || code.isAssignedIn(new TreePath(receiver.getCompilationUnit()), variable))) {
            return null;
        }
        return AnalyzedSourceFile.around(receiver)
                .takeWhile(it -> !AnalyzedSourceFile.isDeferred(it.getLeaf()))
                .filter(AnalyzedSourceFile::isAmongStatements)
                .findFirst()
                .map(statement -> new MethodReferenceSite.ReceiverCopy(
                        code.start(statement), ParameterListContextReader.QUALIFIED.of(variable.asType())))
                .orElse(null);
    }

    /** The check can be a statement of its own if nothing with a side effect, and no choice, comes before it. */
    private int placeOfNullCheck(TreePath path, MemberReferenceTree reference) {
        TreePath statement = AnalyzedSourceFile.around(path)
                .filter(it -> !isOfKind(it, "METHOD_INVOCATION|MEMBER_SELECT|NEW_CLASS|TYPE_CAST|ASSIGNMENT"))
                .findFirst()
                .orElseThrow();
        int start = code.start(statement);
        boolean comesFirst = isOfKind(statement, "EXPRESSION_STATEMENT|VARIABLE|RETURN")
                && AnalyzedSourceFile.isAmongStatements(statement)
                && !code.text(statement.getLeaf()).matches("(?s)(this|super)\\s*\\(.*")
                && code.within(statement.getParentPath())
                        .filter(it -> start <= code.start(it) && code.end(it) <= code.start(reference))
                        .filter(it -> isOfKind(it, ".*(ASSIGNMENT|CREMENT|INVOCATION|NEW_CLASS)"))
                        .allMatch(it -> code.elementOf(it) instanceof ExecutableElement step
                                && (step.getEnclosingElement() + "#" + step.getReturnType())
                                        .matches("java\\.util\\..*#java\\.util\\.stream\\..*"));
        int place = comesFirst ? start : code.start(reference);
        return RefactoringVerifier.mayHaveNullReceiver(code, reference) ? place : -1;
    }

    private static boolean isOfKind(TreePath path, String kinds) {
        return path.getLeaf().getKind().name().matches(kinds);
    }

    /** The token that opens the parameter list, or the body's brace for a compact constructor. */
    private int openingOf(MethodTree method) {
        Stream<Tree> head = Stream.concat(
                Stream.of(method.getModifiers(), method.getReturnType()), method.getTypeParameters().stream());
        int token =
                code.tokenFrom(head.filter(Objects::nonNull).mapToInt(code::end).reduce(code.start(method), Math::max));
        while (token < code.tokenFrom(code.end(method))
                && !code.tokens().is(token, "(")
                && !code.tokens().is(token, "{")) {
            token++;
        }
        return token;
    }

    private Stream<ParameterOrArgumentList> bracketed(
            @Nullable Element routine, Sort sort, TreePath path, int opening, List<? extends Tree> trees) {
        return code.tokens().is(opening, "(")
                ? of(routine, sort, path, true, code.endOfToken(opening), trees)
                : Stream.empty();
    }

    private Stream<ParameterOrArgumentList> of(
            @Nullable Element element,
            Sort sort,
            TreePath path,
            boolean hasBrackets,
            int start,
            List<? extends Tree> trees) {
        if (!(element instanceof ExecutableElement routine)
                || !names.test(TypeSourceFormatter.nameOf(routine))
                || !trees.stream().allMatch(code::isWritten)) {
            return Stream.empty();
        }
        List<Item> items = trees.stream().map(tree -> itemOf(tree, start)).toList();
        int end = items.isEmpty() ? start : items.get(items.size() - 1).end();
        var context = new ParameterListContextReader(code);
        return meanings.keyOf(routine).stream()
                .map(key -> new ParameterOrArgumentList(
                        code.path(), key, sort, hasBrackets, start, end, items, context.of(path)));
    }

    private Item itemOf(Tree tree, int listStart) {
        String text = code.stubbed().unit().text();
        int next = code.tokenFrom(code.end(tree));
        int gapStart = Math.max(listStart, code.endOfToken(code.tokenFrom(code.start(tree)) - 1));
        String before =
                text.substring(Math.max(gapStart, text.lastIndexOf('\n', code.start(tree)) + 1), code.start(tree));
        String after = text.substring(
                code.end(tree), Math.min(code.startOfToken(next), LineIndex.endOfLine(text, code.end(tree))));
        int start = code.start(tree)
                - (isBlockComments(before) ? before.stripLeading().length() : 0);
        int end =
                code.end(tree) + (isBlockComments(after) ? after.stripTrailing().length() : 0);
        if (!(tree instanceof VariableTree parameter)) {
            return new Item(start, end, "", -1, -1);
        }
        String name = parameter.getName().toString();
        boolean hasType = parameter.getType() != null
                && code.isWritten(parameter.getType())
                && code.tokens().is(next - 1, name);
        int typeStart = hasType ? code.start(parameter.getType()) : -1;
        return new Item(start, end, name, typeStart, new TreeAnchorTokenPicker(code).ofVariable(parameter));
    }

    private static boolean isBlockComments(String gap) {
        return gap.strip().startsWith("/*") && gap.strip().endsWith("*/") && !gap.contains("//");
    }

    private boolean isConstant(TreePath path) {
        Element element = path.getLeaf() instanceof VariableTree ? code.elementOf(path) : null;
        return element != null && element.getKind() == ElementKind.ENUM_CONSTANT;
    }

    private @Nullable Element implementedBy(TreePath path) {
        return code.typeOf(path)
                .flatMap(type -> FunctionalInterfaceMethodFinder.methodOf(code.javac(), type))
                .orElse(null);
    }
}
