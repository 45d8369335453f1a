package sheets.java.refactor.usage;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.refactor.usage.ParameterOrArgumentList.Context;
import sheets.java.refactor.verify.NameAndCallTargetResolver;

/** Reads the {@link Context} of parameter and argument lists from the compiler's trees. */
record ParameterListContextReader(AnalyzedSourceFile code) {
    static final TypeSourceFormatter QUALIFIED =
            new TypeSourceFormatter(type -> type.getQualifiedName().toString());

    Context of(TreePath path) {
        Tree tree = path.getLeaf();
        Optional<TreePath> type = AnalyzedSourceFile.around(path)
                .filter(it -> it.getLeaf() instanceof ClassTree)
                .findFirst();
        Map<String, String> typeArguments = new HashMap<>();
        ownerAt(path, type).ifPresent(own -> addTypeArguments(own, typeArguments));
        if (tree instanceof MethodInvocationTree && code.elementOf(path) instanceof ExecutableElement method) {
            NameAndCallTargetResolver.signatureOf(code, path)
                    .flatMap(signature -> InferredTypeArguments.of(method, signature))
                    .ifPresent(types -> IntStream.range(0, types.size())
                            .forEach(index -> typeArguments.put("#" + index, QUALIFIED.of(types.get(index)))));
        }
        List<? extends TypeParameterTree> variables =
                tree instanceof MethodTree method ? method.getTypeParameters() : List.of();
        return new Context(
                code.end(tree),
                type.map(code::start).orElse(0),
                variablesAround(path),
                typeArguments,
                variables.stream().map(it -> it.getName().toString()).toList(),
                packedBy(path).map(code.types()::erasure).map(QUALIFIED::of).orElse(""),
                tree instanceof MethodInvocationTree call
                                && call.getMethodSelect() instanceof MemberSelectTree select
                                && code.elementOf(new TreePath(path, select.getExpression())) instanceof VariableElement
                                && code.text(select.getExpression()).matches("[\\w$.]+")
                        ? code.text(select.getExpression()) + "."
                        : "",
                code.elementOf(path) instanceof ExecutableElement constructor && !code.isWritten(tree)
                        ? constructor.getModifiers().stream()
                                .map(it -> it + " ")
                                .collect(Collectors.joining("", "", TypeSourceFormatter.nameOf(constructor)))
                        : "");
    }

    /** The type whose method the list is for, or a subtype. */
    private Optional<TypeMirror> ownerAt(TreePath path, Optional<TreePath> innermostClass) {
        Tree tree = path.getLeaf();
        if (tree instanceof MethodInvocationTree call && call.getMethodSelect() instanceof MemberSelectTree select) {
            return code.typeOf(new TreePath(path, select.getExpression()));
        } else if (tree instanceof MemberReferenceTree reference) {
            return reference.getMode() == MemberReferenceTree.ReferenceMode.NEW
                    ? code.functionAt(path).map(ExecutableType::getReturnType)
                    : code.typeOf(new TreePath(path, reference.getQualifierExpression()));
        }
        return tree instanceof LambdaExpressionTree || tree instanceof NewClassTree
                ? code.typeOf(path)
                : innermostClass.map(code::elementOf).map(Element::asType);
    }

    /** The array that variable arguments go into, also those of a method reference or of an implied {@code super()}. */
    private Optional<? extends TypeMirror> packedBy(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof MethodTree method && method.getBody() != null) {
            return method.getBody().getStatements().stream()
                    .limit(1)
                    .filter(first -> first instanceof ExpressionStatementTree && !code.isWritten(first))
                    .findFirst()
                    .flatMap(first -> packedBy(new TreePath(path, ((ExpressionStatementTree) first).getExpression())));
        } else if (tree instanceof MemberReferenceTree
                && code.elementOf(path) instanceof ExecutableElement called
                && called.isVarArgs()) {
            var types = code.types();
            TypeMirror array = types.erasure(called.getParameters()
                    .get(called.getParameters().size() - 1)
                    .asType());
            return code.functionAt(path)
                    .map(ExecutableType::getParameterTypes)
                    .filter(given -> given.size() < called.getParameters().size()
                            || !types.isAssignable(given.get(given.size() - 1), array))
                    .map(any -> array);
        }
        return tree instanceof MethodInvocationTree || tree instanceof NewClassTree
                ? NameAndCallTargetResolver.packedBy(code, path)
                : Optional.empty();
    }

    private void addTypeArguments(TypeMirror type, Map<String, String> found) {
        if (type.getKind() == TypeKind.DECLARED && ((DeclaredType) type).asElement() instanceof TypeElement element) {
            List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
            List<? extends TypeParameterElement> variables = element.getTypeParameters();
            for (int index = 0; index < variables.size(); index++) {
                TypeMirror argument = arguments.isEmpty()
                        ? code.types().erasure(variables.get(index).asType())
                        : arguments.get(index);
                String key =
                        element.getQualifiedName() + "#" + variables.get(index).getSimpleName();
                found.putIfAbsent(key, QUALIFIED.of(boundOf(argument)));
            }
            if (arguments.isEmpty() && !variables.isEmpty()) {
                found.putIfAbsent(element.getQualifiedName().toString(), "");
            }
            code.types().directSupertypes(type).forEach(parent -> addTypeArguments(parent, found));
        }
    }

    private TypeMirror boundOf(TypeMirror type) {
        if (!(type instanceof WildcardType wildcard)) {
            return type;
        }
        return Stream.of(wildcard.getSuperBound(), wildcard.getExtendsBound())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> requireNonNull(code.javac().typeNamed("java.lang.Object"))
                        .asType());
    }

    private Set<String> variablesAround(TreePath path) {
        TreePath member = Stream.concat(Stream.of(path), AnalyzedSourceFile.around(path))
                .filter(it -> it.getParentPath() != null
                        && AnalyzedSourceFile.parentOf(it) instanceof ClassTree
                        && !(it.getLeaf() instanceof ClassTree))
                .reduce((inner, outer) -> outer)
                .orElse(path);
        return code.within(member)
                .filter(it -> it.getLeaf() instanceof VariableTree && !it.equals(member))
                .map(it -> ((VariableTree) it.getLeaf()).getName().toString())
                .collect(Collectors.toSet());
    }
}
