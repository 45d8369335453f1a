package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import sheets.java.bind.Code;

/** What the place of an expression needs it to give, where the expression itself does not compile. */
record WantedType(Focus focus) {

    /** Empty where any object will do, or the place does not say. */
    Optional<TypeMirror> of(TreePath path) {
        TreePath user = path.getParentPath();
        Tree self = path.getLeaf();
        return switch (user.getLeaf().getKind()) {
            case EXPRESSION_STATEMENT -> Optional.of(types().getNoType(TypeKind.VOID));
            case PARENTHESIZED -> of(user);
            case IF, WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP, LOGICAL_COMPLEMENT, CONDITIONAL_AND, CONDITIONAL_OR ->
                primitive(TypeKind.BOOLEAN);
            case ASSERT ->
                ((AssertTree) user.getLeaf()).getCondition().equals(self)
                        ? primitive(TypeKind.BOOLEAN)
                        : named("java.lang.String");
            case THROW -> named("java.lang.RuntimeException");
            case UNARY_MINUS, UNARY_PLUS, BITWISE_COMPLEMENT -> number(of(user));
            case VARIABLE -> declaredType(user);
            case ASSIGNMENT -> typeOf(user, ((AssignmentTree) user.getLeaf()).getVariable());
            case ENHANCED_FOR_LOOP ->
                declaredType(new TreePath(user, ((EnhancedForLoopTree) user.getLeaf()).getVariable()))
                        .or(() -> named("java.lang.Object"))
                        .map(this::sequenceOf);
            case ARRAY_ACCESS ->
                ((ArrayAccessTree) user.getLeaf()).getIndex().equals(self)
                        ? primitive(TypeKind.INT)
                        : of(user).or(() -> named("java.lang.Object")).map(types()::getArrayType);
            case NEW_ARRAY ->
                ((NewArrayTree) user.getLeaf()).getDimensions().contains(self)
                        ? primitive(TypeKind.INT)
                        : focus.code().typeOf(user).map(WantedType::itemOf);
            case CONDITIONAL_EXPRESSION -> inChoice(user, self);
            case RETURN, LAMBDA_EXPRESSION ->
                Code.around(path)
                        .filter(it -> it.getLeaf() instanceof MethodTree || Code.isDeferred(it.getLeaf()))
                        .findFirst()
                        .flatMap(this::resultOf);
            case YIELD, CASE ->
                user.getLeaf() instanceof CaseTree branch && !self.equals(branch.getBody())
                        ? Optional.empty()
                        : Code.around(path)
                                .filter(it -> it.getLeaf().getKind() == Tree.Kind.SWITCH_EXPRESSION)
                                .findFirst()
                                .flatMap(this::of);
            case METHOD_INVOCATION -> {
                MethodInvocationTree call = (MethodInvocationTree) user.getLeaf();
                yield asArgument(new TreePath(user, call.getMethodSelect()), user, call.getArguments(), self);
            }
            case NEW_CLASS -> {
                NewClassTree call = (NewClassTree) user.getLeaf();
                TreePath name = new TreePath(user, call.getIdentifier());
                yield asArgument(
                        name.getLeaf() instanceof ParameterizedTypeTree it ? new TreePath(name, it.getType()) : name,
                        user,
                        call.getArguments(),
                        self);
            }
            default -> asOperand(user, self);
        };
    }

    private Optional<TypeMirror> inChoice(TreePath user, Tree self) {
        ConditionalExpressionTree choice = (ConditionalExpressionTree) user.getLeaf();
        if (choice.getCondition().equals(self)) {
            return primitive(TypeKind.BOOLEAN);
        }
        Tree other = choice.getTrueExpression().equals(self) ? choice.getFalseExpression() : choice.getTrueExpression();
        return of(user).or(() -> typeOf(user, other));
    }

    private Optional<TypeMirror> asOperand(TreePath user, Tree self) {
        if (user.getLeaf() instanceof CompoundAssignmentTree sum) {
            return typeOf(user, sum.getVariable());
        }
        if (!(user.getLeaf() instanceof BinaryTree both)) {
            return Optional.empty();
        }
        Optional<TypeMirror> other =
                typeOf(user, both.getLeftOperand().equals(self) ? both.getRightOperand() : both.getLeftOperand());
        return switch (both.getKind()) {
            case EQUAL_TO, NOT_EQUAL_TO -> other;
            case LESS_THAN, LESS_THAN_EQUAL, GREATER_THAN, GREATER_THAN_EQUAL -> number(other);
            case AND, OR, XOR -> other.or(() -> of(user)).or(() -> primitive(TypeKind.INT));
            case PLUS ->
                other.filter(this::isString)
                        .or(() -> of(user).filter(this::isString))
                        .or(() -> number(other.or(() -> of(user))));
            default -> number(other.or(() -> of(user)));
        };
    }

    /** Of the overloads that the other arguments fit, the first one decides. */
    private Optional<TypeMirror> asArgument(TreePath name, TreePath call, List<? extends Tree> arguments, Tree self) {
        int place = arguments.indexOf(self);
        return Signatures.routinesAt(focus, name).stream()
                .filter(routine -> place >= 0 && takes(routine, call, arguments))
                .findFirst()
                .map(routine -> parameterOf(routine, place));
    }

    private boolean takes(Reach.Candidate routine, TreePath call, List<? extends Tree> arguments) {
        ExecutableElement element = (ExecutableElement) routine.element();
        int count = element.getParameters().size();
        return (element.isVarArgs() ? arguments.size() >= count - 1 : arguments.size() == count)
                && IntStream.range(0, arguments.size())
                        .allMatch(index -> typeOf(call, arguments.get(index))
                                .map(type -> types().isAssignable(type, types().erasure(parameterOf(routine, index))))
                                .orElse(true));
    }

    /** The routine's own type variables mean nothing where it is called. */
    private TypeMirror parameterOf(Reach.Candidate routine, int index) {
        ExecutableElement element = (ExecutableElement) routine.element();
        List<? extends TypeMirror> all = ((ExecutableType) routine.type()).getParameterTypes();
        TypeMirror type =
                element.isVarArgs() && index >= all.size() - 1 ? itemOf(all.get(all.size() - 1)) : all.get(index);
        boolean isGeneric = !element.getTypeParameters().isEmpty()
                || (element.getKind() == ElementKind.CONSTRUCTOR
                        && element.getEnclosingElement() instanceof TypeElement owner
                        && !owner.getTypeParameters().isEmpty());
        return isGeneric ? types().erasure(type) : type;
    }

    private Optional<TypeMirror> resultOf(TreePath routine) {
        if (focus.trees().getElement(routine) instanceof ExecutableElement method) {
            return Optional.of(method.getReturnType());
        }
        return Optional.of(routine)
                .filter(it -> it.getLeaf() instanceof LambdaExpressionTree)
                .flatMap(this::of)
                .filter(type -> type.getKind() == TypeKind.DECLARED)
                .flatMap(type -> resultOfInterface((DeclaredType) type));
    }

    private Optional<TypeMirror> resultOfInterface(DeclaredType type) {
        TypeElement element = (TypeElement) type.asElement();
        DeclaredType plain = types().getDeclaredType(
                        element,
                        type.getTypeArguments().stream().map(this::boundOf).toArray(TypeMirror[]::new));
        return ElementFilter.methodsIn(focus.compilation().elements().getAllMembers(element)).stream()
                // An interface may declare equals again, as Comparator does.
                .filter(it -> it.getModifiers().contains(Modifier.ABSTRACT)
                        && !it.getSimpleName().contentEquals("equals"))
                .findFirst()
                .map(it -> ((ExecutableType) types().asMemberOf(plain, it)).getReturnType());
    }

    private TypeMirror boundOf(TypeMirror argument) {
        return argument instanceof WildcardType wildcard
                ? Optional.ofNullable(wildcard.getExtendsBound())
                        .or(() -> Optional.ofNullable(wildcard.getSuperBound()))
                        .or(() -> named("java.lang.Object"))
                        .orElseThrow()
                : argument;
    }

    private TypeMirror sequenceOf(TypeMirror item) {
        return item.getKind().isPrimitive()
                ? types().getArrayType(item)
                : types().getDeclaredType(requireNonNull(focus.compilation().typeNamed("java.lang.Iterable")), item);
    }

    private static TypeMirror itemOf(TypeMirror array) {
        return array instanceof ArrayType it ? it.getComponentType() : array;
    }

    /** Empty for {@code var}. A class that is yet to be imported keeps its name. */
    private Optional<TypeMirror> declaredType(TreePath variable) {
        return Optional.ofNullable(((VariableTree) variable.getLeaf()).getType())
                .filter(focus.code()::isWritten)
                .map(written -> focus.trees().getElement(variable))
                .map(Element::asType);
    }

    private Optional<TypeMirror> typeOf(TreePath parent, Tree child) {
        return focus.code().typeOf(new TreePath(parent, child)).filter(type -> type.getKind() != TypeKind.NULL);
    }

    private Optional<TypeMirror> number(Optional<TypeMirror> like) {
        return like.filter(type -> type.getKind().isPrimitive()).or(() -> primitive(TypeKind.INT));
    }

    private boolean isString(TypeMirror type) {
        return types().asElement(type) instanceof TypeElement element
                && element.getQualifiedName().contentEquals("java.lang.String");
    }

    private Optional<TypeMirror> primitive(TypeKind kind) {
        return Optional.of(types().getPrimitiveType(kind));
    }

    private Optional<TypeMirror> named(String name) {
        return Optional.ofNullable(focus.compilation().typeNamed(name)).map(Element::asType);
    }

    private Types types() {
        return focus.compilation().types();
    }
}
