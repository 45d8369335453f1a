package sheets.java.refactor.verify;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.FunctionalInterfaceMethodFinder;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.refactor.verify.AnalyzedExpression.Certainty;
import sheets.java.refactor.verify.AnalyzedExpression.Target;
import sheets.java.split.WrittenTypeName;

/** Resolves what the names and calls of one file refer to. */
public final class NameAndCallTargetResolver {
    private final AnalyzedSourceFile code;
    private final StableSymbolKeys keys;
    private final TreeAnchorTokenPicker anchors;

    /** The offsets of the names that the compiler could not find. */
    private final Set<Integer> notFound;

    NameAndCallTargetResolver(AnalyzedSourceFile code, StableSymbolKeys keys, Set<Integer> notFound) {
        this.code = code;
        this.keys = keys;
        this.notFound = notFound;
        anchors = new TreeAnchorTokenPicker(code);
    }

    /** The method or constructor that a call runs. An anonymous class hands its arguments on to its superclass's. */
    public static @Nullable Element calledBy(AnalyzedSourceFile code, TreePath call) {
        ClassTree body = call.getLeaf() instanceof NewClassTree made ? made.getClassBody() : null;
        for (Tree member : body == null ? List.<Tree>of() : body.getMembers()) {
            if (AnalyzedSourceFile.firstStatementOf(member) instanceof ExpressionStatementTree first) {
                return code.elementOf(new TreePath(call, first.getExpression()));
            }
        }
        return code.elementOf(call);
    }

    /** The signature of what a call runs, with its type arguments filled in where the compiler tells them. */
    public static Optional<ExecutableType> signatureOf(AnalyzedSourceFile code, TreePath call) {
        if (call.getLeaf() instanceof MethodInvocationTree it) {
            return code.typeOf(new TreePath(call, it.getMethodSelect()))
                    .filter(ExecutableType.class::isInstance)
                    .map(ExecutableType.class::cast);
        }
        return calledBy(code, call) instanceof ExecutableElement constructor
                        && constructor.asType() instanceof ExecutableType type
                ? Optional.of(type)
                : Optional.empty();
    }

    /** The types that a call converts its arguments to. The last one serves for all further arguments. */
    static List<TypeMirror> wantedBy(AnalyzedSourceFile code, TreePath call) {
        List<TypeMirror> parameters = new ArrayList<>();
        signatureOf(code, call).ifPresent(it -> parameters.addAll(it.getParameterTypes()));
        packedBy(code, call).ifPresent(array -> parameters.set(parameters.size() - 1, array.getComponentType()));
        return parameters;
    }

    /** The array that a call packs its last arguments into, if it does. */
    public static Optional<ArrayType> packedBy(AnalyzedSourceFile code, TreePath call) {
        if (!(calledBy(code, call) instanceof ExecutableElement routine) || !routine.isVarArgs()) {
            return Optional.empty();
        }
        List<? extends ExpressionTree> arguments = AnalyzedSourceFile.argumentsOf(call.getLeaf());
        var types = code.types();
        int count = routine.getParameters().size();
        return signatureOf(code, call)
                .map(ExecutableType::getParameterTypes)
                .filter(all -> all.size() == count && all.get(count - 1).getKind() == TypeKind.ARRAY)
                .map(all -> (ArrayType) all.get(count - 1))
                .filter(array -> arguments.size() != count
                        || code.typeOf(new TreePath(call, arguments.get(count - 1)))
                                .filter(last -> types.isAssignable(last, types.erasure(array)))
                                .isEmpty());
    }

    /** Null for a tree that refers to nothing, and for the name of a package. */
    @Nullable
    Target of(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof LambdaExpressionTree) {
            return implementedBy(path);
        } else if (tree instanceof MethodInvocationTree call) {
            return ofName(path, call.getMethodSelect(), true);
        } else if (tree instanceof NewClassTree || tree instanceof MemberReferenceTree) {
            return ofName(path, tree, true);
        }
        return tree instanceof IdentifierTree || tree instanceof MemberSelectTree ? ofName(path, tree, false) : null;
    }

    /** The abstract method that a lambda or a method reference implements. */
    @Nullable
    Target implementedBy(TreePath function) {
        return code.typeOf(function)
                .flatMap(type -> FunctionalInterfaceMethodFinder.methodOf(code.javac(), type))
                .map(it -> resolved("", keys.of(it), keys.labelOf(it), keys.overriddenBy(it), List.of()))
                .orElse(null);
    }

    private @Nullable Target ofName(TreePath path, Tree nameTree, boolean isCall) {
        int anchor = anchors.of(path.getLeaf());
        String name = code.tokens().word(code.tokenFrom(anchor));
        Element element = calledBy(code, path);
        if (!isCall && element != null && element.getKind() == ElementKind.CONSTRUCTOR) {
            element = element.getEnclosingElement();
        }
        if (!isCall && name.equals("this") && nameTree instanceof IdentifierTree) {
            Optional<TypeElement> own =
                    code.javac().classesAround(path).stream().findFirst();
            return resolved(
                    name, name, name, Set.of(), own.map(this::keysOfObjectsOf).orElse(List.of()));
        } else if (!isCall && (Set.of("this", "super", "class").contains(name) || element instanceof PackageElement)) {
            return null;
        } else if (element instanceof TypeParameterElement) {
            // Type variables share one key, since a moved member may use its new class's instead of its old class's.
            return resolved(name, "a type variable", "a type variable", Set.of(), List.of());
        } else if (element == null
                || !JavacSymbolResolver.isBound(element)
                || (isCall || namesAnnotationElement(path)) != element instanceof ExecutableElement) {
            return unresolved(path, nameTree, name, isCall);
        }
        boolean isGuess = element instanceof ExecutableElement routine
                && !(path.getLeaf() instanceof MemberReferenceTree)
                && code.javac().symbols().isGuess(routine, path, AnalyzedSourceFile.argumentsOf(path.getLeaf()));
        return new Target(
                name,
                keys.of(element),
                keys.labelOf(element),
                isOnSuper(nameTree) ? Set.of() : keys.overriddenBy(element),
                isGuess ? Certainty.GUESSED : Certainty.RESOLVED,
                nameTree instanceof IdentifierTree ? receiverOf(path, element) : List.of(),
                keys.parametersOf(element) + (element instanceof ExecutableElement it && it.isVarArgs() ? "..." : ""),
                isCall ? packedBy(code, path).map(keys::of).orElse("") : "",
                Set.of());
    }

    private static Target resolved(
            String name, String key, String label, Set<String> overridden, List<String> receiver) {
        return new Target(name, key, label, overridden, Certainty.RESOLVED, receiver, "", "", Set.of());
    }

    private static boolean namesAnnotationElement(TreePath path) {
        return AnalyzedSourceFile.isOverwritten(path)
                && AnalyzedSourceFile.parentOf(path.getParentPath()) instanceof AnnotationTree;
    }

    /** A call on {@code super} runs exactly the method that it names. */
    private boolean isOnSuper(Tree name) {
        return name instanceof MemberSelectTree select
                && code.isWritten(select.getExpression())
                && code.text(select.getExpression()).endsWith("super");
    }

    private List<String> receiverOf(TreePath path, Element member) {
        if (!(member.getKind() == ElementKind.METHOD || member.getKind() == ElementKind.FIELD)
                || member.getModifiers().contains(Modifier.STATIC)) {
            return List.of();
        }
        Element owner = member.getEnclosingElement();
        boolean isPrivate = member.getModifiers().contains(Modifier.PRIVATE);
        return code.javac().classesAround(path).stream()
                .filter(type -> type.equals(owner)
                        || (!isPrivate
                                && code.javac().symbols().withAncestors(type).anyMatch(it -> it.equals(owner))))
                .findFirst()
                .map(this::keysOfObjectsOf)
                .orElse(List.of());
    }

    /** Code that moves to a subclass keeps its object. Code that moves into a local or anonymous one does not. */
    private List<String> keysOfObjectsOf(TypeElement type) {
        return keys.partOf(type).isEmpty()
                ? List.of(keys.of(type))
                : code.javac().symbols().withAncestors(type).map(keys::of).toList();
    }

    /** The key includes where the name could come from, so that a move which changes that is detected. */
    private Target unresolved(TreePath path, Tree nameTree, String name, boolean isCall) {
        Tree qualifier = nameTree instanceof MemberSelectTree select
                ? select.getExpression()
                : nameTree instanceof MemberReferenceTree reference ? reference.getQualifierExpression() : null;
        boolean isForeign = notFound.contains(anchors.of(path.getLeaf()))
                || (qualifier != null && isOfAMissingClass(new TreePath(path, qualifier)));
        String key = "?" + name + (nameTree instanceof IdentifierTree ? sourceOf(path, name) : "");
        List<TypeMirror> allowed = isCall ? new HandledExceptionFinder(code).around(path) : List.of();
        Set<String> handled = allowed.stream().map(keys::of).collect(Collectors.toSet());
        Certainty certainty = isForeign ? Certainty.FOREIGN : Certainty.UNKNOWN;
        return new Target(name, key, name, Set.of(), certainty, List.of(), "", "", handled);
    }

    private String sourceOf(TreePath path, String name) {
        return importOf(name)
                .orElseGet(() -> code.javac().classesAround(path).stream()
                        .flatMap(type -> code.javac().symbols().ancestorsOf(type).stream())
                        .filter(ancestor -> !JavacSymbolResolver.isBound(ancestor))
                        .map(ancestor -> ancestor.getSimpleName().toString())
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(",", " from ", "")));
    }

    /** A library's class cannot extend one of the project's, and so has none of its members. */
    private boolean isOfAMissingClass(TreePath expression) {
        Element declared = code.elementOf(expression);
        TypeMirror type = declared instanceof VariableElement
                ? declared.asType()
                : declared instanceof ExecutableElement method
                        ? method.getReturnType()
                        : code.javac().trees().getTypeMirror(expression);
        var program = code.javac().program();
        return type != null
                && type.getKind() == TypeKind.ERROR
                && importOf(JavacSymbolResolver.simpleNameOf(type))
                        .map(WrittenTypeName::qualifierOf)
                        .filter(from -> !program.typesFor(code.javac().set()).containsKey(from))
                        .filter(from -> code.javac().typeNamed(from) == null)
                        .isPresent();
    }

    private Optional<String> importOf(String name) {
        return code.stubbed().unit().header().imports().stream()
                .filter(imported -> imported.endsWith("." + name))
                .findFirst();
    }
}
