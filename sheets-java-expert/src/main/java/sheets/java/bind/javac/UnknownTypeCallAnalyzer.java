package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Decides how unknown types affect one method call, {@code new} or method reference. */
final class UnknownTypeCallAnalyzer {
    private final JavacSession javac;
    private final UnknownTypeExpressionAnalyzer expressions;
    private final MissingLibraryTypeAnalyzer unknown;
    private final TreePath path;
    private final List<TreePath> arguments;
    private final @Nullable TreePath receiver;
    private final @Nullable ExecutableElement chosen;
    private final MethodOverloadSet overloads;

    UnknownTypeCallAnalyzer(JavacSession javac, UnknownTypeExpressionAnalyzer expressions, TreePath path) {
        this.javac = javac;
        this.expressions = expressions;
        this.path = path;
        unknown = javac.unknownTypes();
        arguments = AnalyzedSourceFile.argumentsOf(path.getLeaf()).stream()
                .map(each -> new TreePath(path, each))
                .toList();
        receiver = receiverOf(path);
        TreePath name =
                path.getLeaf() instanceof MethodInvocationTree call ? new TreePath(path, call.getMethodSelect()) : path;
        Element element = javac.trees().getElement(name);
        chosen = element instanceof ExecutableElement routine && JavacSymbolResolver.isBound(routine) ? routine : null;
        overloads = findOverloads();
    }

    static boolean isCall(Tree tree) {
        return tree instanceof MethodInvocationTree
                || tree instanceof NewClassTree
                || tree instanceof MemberReferenceTree;
    }

    /** What stands before the dot or the {@code ::}, or after {@code new}. */
    private static @Nullable TreePath receiverOf(TreePath path) {
        if (path.getLeaf() instanceof MethodInvocationTree call) {
            return call.getMethodSelect() instanceof MemberSelectTree select
                            && !select.getIdentifier().contentEquals("super")
                    ? new TreePath(new TreePath(path, select), select.getExpression())
                    : null;
        } else if (path.getLeaf() instanceof NewClassTree creation) {
            TreePath type = new TreePath(path, creation.getIdentifier());
            return type.getLeaf() instanceof ParameterizedTypeTree diamond
                            && diamond.getTypeArguments().isEmpty()
                    ? new TreePath(type, diamond.getType())
                    : type;
        }
        return new TreePath(path, ((MemberReferenceTree) path.getLeaf()).getQualifierExpression());
    }

    /** The method's name. It is {@code this}, {@code super} or {@code <init>} for a constructor. */
    Name name() {
        if (path.getLeaf() instanceof MethodInvocationTree call) {
            return call.getMethodSelect() instanceof MemberSelectTree select
                    ? select.getIdentifier()
                    : javac.elements().getName(call.getMethodSelect().toString());
        }
        return path.getLeaf() instanceof MemberReferenceTree reference
                ? reference.getName()
                : javac.elements().getName("<init>");
    }

    private MethodOverloadSet findOverloads() {
        Name name = name();
        if (receiverCertainty() == TypeResolutionStatus.UNKNOWN || expressions.mayHaveExtensionMethods()) {
            return MethodOverloadSet.UNKNOWN;
        } else if (receiver != null) {
            TypeMirror type = expressions.typeOf(receiver);
            return name.contentEquals("<init>")
                    ? MethodOverloadSet.constructorsOf(javac, type)
                    : MethodOverloadSet.methodsOf(javac, type, name);
        } else if (!name.contentEquals("this") && !name.contentEquals("super")) {
            return MethodOverloadSet.inScope(javac, path, name);
        }
        return javac.classesAround(path).stream()
                .findFirst()
                .flatMap(own -> Optional.of(name.contentEquals("this") ? own.asType() : own.getSuperclass())
                        .filter(type -> unknown.of(type, own) != TypeResolutionStatus.UNKNOWN))
                .map(type -> MethodOverloadSet.constructorsOf(javac, type))
                .orElse(MethodOverloadSet.UNKNOWN);
    }

    MethodOverloadSet overloads() {
        return overloads;
    }

    Optional<TreePath> receiver() {
        return Optional.ofNullable(receiver);
    }

    private TypeResolutionStatus receiverCertainty() {
        return receiver == null ? TypeResolutionStatus.KNOWN : expressions.of(receiver);
    }

    private List<ExecutableElement> candidates() {
        return path.getLeaf() instanceof MemberReferenceTree ? overloads.known() : overloads.taking(arguments.size());
    }

    /** Whether a call that the compiler rejects may be right in the real build. */
    boolean mayBeValid() {
        return !overloads.complete()
                || candidates().stream()
                        .filter(this::mayAccept)
                        .anyMatch(each -> unknown.hasSignatureInDoubt(each)
                                || hasInputInDoubt()
                                || mayBeTakenForOverridden(each)
                                || (infersFromTarget(each) && expressions.hasTargetInDoubt(path)));
    }

    private boolean infersFromTarget(ExecutableElement routine) {
        return isDiamond()
                || path.getLeaf() instanceof MemberReferenceTree
                || (!routine.getTypeParameters().isEmpty() && hasTypeVariable(routine.getReturnType()));
    }

    /** An unknown parameter type equals any other, so an overload in a subclass seems to override the method. */
    private boolean mayBeTakenForOverridden(ExecutableElement method) {
        int count = method.getParameters().size();
        return overloads.known().stream()
                .anyMatch(other -> !Objects.equals(other.getEnclosingElement(), method.getEnclosingElement())
                        && other.getParameters().size() == count
                        && unknown.hasParameterInDoubt(other));
    }

    /** Whether a call of an instance method from a static context may mean a static overload in the real build. */
    boolean mayMeanAStaticMethod() {
        return overloads.complete()
                ? mayBeValid()
                        && candidates().stream()
                                .anyMatch(it -> it.getModifiers().contains(Modifier.STATIC))
                : candidates().stream().noneMatch(this::matchesExactly);
    }

    /** Whether the call is wrong whatever libraries are missing: all overloads are known, and none fits. */
    boolean isCertainlyWrong() {
        return overloads.complete() && candidates().stream().noneMatch(this::mayAccept);
    }

    private boolean mayAccept(ExecutableElement routine) {
        List<? extends VariableElement> parameters = routine.getParameters();
        for (int index = 0; index < arguments.size(); index++) {
            TypeMirror type =
                    parameters.get(Math.min(index, parameters.size() - 1)).asType();
            boolean isSpread = routine.isVarArgs() && index >= parameters.size() - 1;
            if (!mayPass(arguments.get(index), type, routine)
                    && !(isSpread
                            && type.getKind() == TypeKind.ARRAY
                            && mayPass(arguments.get(index), ((ArrayType) type).getComponentType(), routine))) {
                return false;
            }
        }
        return true;
    }

    private boolean mayPass(TreePath argument, TypeMirror parameter, ExecutableElement routine) {
        if (argument.getLeaf() instanceof LambdaExpressionTree lambda
                && parameter.getKind() == TypeKind.DECLARED
                && unknown.of(parameter, routine) != TypeResolutionStatus.UNKNOWN
                && !unknown.hasUnknownMembers(parameter)) {
            int count = lambda.getParameters().size();
            return FunctionalInterfaceMethodFinder.methodOf(javac, parameter)
                    .filter(it -> it.getParameters().size() == count)
                    .map(Element::getEnclosingElement)
                    .filter(owner -> owner.getKind().isInterface())
                    .isPresent();
        }
        TypeMirror given = expressions.typeOf(argument);
        return given == null
                || unknown.of(parameter, routine) == TypeResolutionStatus.UNKNOWN
                || expressions.dependsOnItsTarget(argument)
                || expressions.of(argument) == TypeResolutionStatus.UNKNOWN
                || unknown.mayAssign(given, parameter);
    }

    /** Whether the receiver or an argument has a type that is unknown in part. */
    boolean hasInputInDoubt() {
        return hasReceiverInDoubt() || arguments.stream().anyMatch(expressions::isInDoubt);
    }

    private boolean hasReceiverInDoubt() {
        if (receiver != null) {
            return expressions.isInDoubt(receiver);
        }
        // A method that is inherited has the type arguments that the class gives its supertype.
        return javac.classesAround(path).stream()
                .anyMatch(around -> unknown.hasUnknownAncestry(around.asType())
                        && overloads.known().stream()
                                .map(Element::getEnclosingElement)
                                .anyMatch(javac.symbols().ancestorsOf(around)::contains));
    }

    /** Whether the real build may call another method than the one that the compiler chose here. */
    boolean mayChooseAnother() {
        if (chosen == null || receiverCertainty() == TypeResolutionStatus.UNKNOWN) {
            return true;
        } else if (!overloads.complete()
                && !(overloads.known().contains(chosen)
                        && matchesExactly(chosen)
                        && cannotBeOverriddenByALibrary(chosen))) {
            return true;
        }
        List<ExecutableElement> rivals = candidates().stream()
                .filter(each -> !each.equals(chosen) && mayAccept(each))
                .toList();
        return !rivals.isEmpty()
                && (hasInputInDoubt()
                        || unknown.hasParameterInDoubt(chosen)
                        || rivals.stream()
                                .anyMatch(it -> unknown.hasParameterInDoubt(it) || mayBeTakenForOverridden(it)));
    }

    /** Whether the arguments match exactly, so that no unknown overload can be more specific. */
    private boolean matchesExactly(ExecutableElement routine) {
        var types = javac.types();
        return routine.getParameters().size() == arguments.size()
                && IntStream.range(0, arguments.size()).allMatch(index -> {
                    TypeMirror given = expressions.typeOf(arguments.get(index));
                    TypeMirror taken = routine.getParameters().get(index).asType();
                    return given != null
                            && expressions.of(arguments.get(index)) == TypeResolutionStatus.KNOWN
                            && unknown.mayAssign(given, taken)
                            && types.isSameType(types.erasure(given), types.erasure(taken));
                });
    }

    /** A library's override could narrow the result or throw less, except for Object's public methods. */
    private boolean cannotBeOverriddenByALibrary(ExecutableElement routine) {
        var owner = (TypeElement) requireNonNull(routine.getEnclosingElement());
        return unknown.isInTheProject(owner)
                || (owner.getQualifiedName().contentEquals("java.lang.Object")
                        && routine.getModifiers().contains(Modifier.PUBLIC));
    }

    /** The certainty of the call's result type. */
    TypeResolutionStatus result() {
        if (name().contentEquals("<init>")) {
            return receiverCertainty()
                    .and(
                            isGeneric() && isInferenceInDoubt()
                                    ? TypeResolutionStatus.CLASS_ONLY
                                    : TypeResolutionStatus.KNOWN);
        } else if (chosen == null || (mayChooseAnother() && !allReturnTheSame(chosen.getReturnType()))) {
            return TypeResolutionStatus.UNKNOWN;
        }
        TypeMirror returned = chosen.getReturnType();
        TypeResolutionStatus declared = unknown.of(returned, chosen);
        return hasTypeVariable(returned)
                        && (isGeneric() ? isInferenceInDoubt() : hasReceiverInDoubt() && !isOwnMethod(chosen))
                ? declared.and(withUnknownVariables(returned))
                : declared;
    }

    /** Whether the receiver's own class declares the method, so that its type variables do not depend on supertypes. */
    private boolean isOwnMethod(ExecutableElement method) {
        return receiver != null
                && receiverCertainty() == TypeResolutionStatus.KNOWN
                && MissingLibraryTypeAnalyzer.classesOf(expressions.typeOf(receiver))
                        .contains(method.getEnclosingElement());
    }

    private boolean allReturnTheSame(TypeMirror returned) {
        return overloads.complete()
                && candidates().stream()
                        .filter(this::mayAccept)
                        .allMatch(each -> unknown.of(each.getReturnType(), each) == TypeResolutionStatus.KNOWN
                                && javac.types().isSameType(each.getReturnType(), returned));
    }

    /** Whether the compiler infers type arguments for it. */
    boolean isGeneric() {
        return path.getLeaf() instanceof NewClassTree
                ? isDiamond()
                : chosen == null || !chosen.getTypeParameters().isEmpty();
    }

    private boolean isDiamond() {
        return path.getLeaf() instanceof NewClassTree creation
                && creation.getIdentifier() instanceof ParameterizedTypeTree type
                && type.getTypeArguments().isEmpty();
    }

    boolean isInferenceInDoubt() {
        return hasInputInDoubt()
                || candidates().stream().anyMatch(unknown::hasParameterInDoubt)
                || (path.getLeaf() instanceof MethodInvocationTree call
                        && call.getTypeArguments().stream()
                                .anyMatch(it -> expressions.isInDoubt(new TreePath(path, it))));
    }

    /** Whether the parameter to which an argument goes may have another type in the real build. */
    boolean hasParameterInDoubt(Tree argument) {
        if (chosen == null
                || !overloads.complete()
                || hasReceiverInDoubt()
                || candidates().stream().anyMatch(unknown::hasParameterInDoubt)) {
            return true;
        }
        return ((isGeneric() || candidates().size() > 1)
                        && arguments.stream()
                                .anyMatch(it -> !it.getLeaf().equals(argument) && expressions.isInDoubt(it)))
                || (isGeneric() && expressions.hasTargetInDoubt(path));
    }

    /** Whether it may throw other checked exceptions in the real build. */
    boolean hasExceptionsInDoubt() {
        return chosen == null
                || mayChooseAnother()
                || chosen.getThrownTypes().stream()
                        .anyMatch(it -> unknown.isInDoubt(it, chosen) || (hasTypeVariable(it) && isInferenceInDoubt()));
    }

    private static boolean hasTypeVariable(TypeMirror type) {
        return type.getKind() == TypeKind.TYPEVAR
                || MissingLibraryTypeAnalyzer.partsOf(type).stream().anyMatch(UnknownTypeCallAnalyzer::hasTypeVariable);
    }

    /** The certainty of a type if all its type variables are unknown. */
    static TypeResolutionStatus withUnknownVariables(TypeMirror type) {
        if (!hasTypeVariable(type)) {
            return TypeResolutionStatus.KNOWN;
        } else if (type.getKind() == TypeKind.ARRAY) {
            return withUnknownVariables(((ArrayType) type).getComponentType());
        }
        return type.getKind() == TypeKind.DECLARED ? TypeResolutionStatus.CLASS_ONLY : TypeResolutionStatus.UNKNOWN;
    }
}
