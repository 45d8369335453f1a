package sheets.java.assist;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Types;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.FunctionalInterfaceMethodFinder;
import sheets.java.bind.javac.SyntaxTreeIndex;

/** Infers the type that the context expects of an expression that does not compile. */
record ExpectedTypeInferrer(CompilationAroundCaret atCaret) {

    /** The return type for a new method, which can use no local class and only the given type variables. */
    TypeMirror asResult(TreePath call, List<? extends Element> variables) {
        return of(call).stream()
                .flatMap(type -> Stream.of(type, types().erasure(type)))
                .filter(type -> isVisible(type, variables))
                .findFirst()
                .orElseGet(() -> atCaret.typeNamed("java.lang.Object"));
    }

    private boolean isVisible(TypeMirror type, List<? extends Element> variables) {
        return switch (type.getKind()) {
            case ARRAY -> isVisible(itemOf(type), variables);
            case WILDCARD -> isVisible(OverloadCandidate.boundOf(atCaret, type), variables);
            case TYPEVAR -> variables.contains(((TypeVariable) type).asElement());
            case DECLARED ->
                ((TypeElement) ((DeclaredType) type).asElement()).getNestingKind() != NestingKind.LOCAL
                        && ((DeclaredType) type).getTypeArguments().stream().allMatch(it -> isVisible(it, variables));
            default -> true;
        };
    }

    /** Empty if the context does not determine the type. */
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
            case POSTFIX_INCREMENT, POSTFIX_DECREMENT, PREFIX_INCREMENT, PREFIX_DECREMENT -> number(of(user));
            case VARIABLE ->
                declaredType(user)
                        .or(() -> AnalyzedSourceFile.parentOf(user) instanceof TryTree
                                ? named("java.lang.AutoCloseable")
                                : Optional.empty());
            case ASSIGNMENT -> {
                var assignment = (AssignmentTree) user.getLeaf();
                yield inAssignment(user, assignment.getVariable(), assignment.getExpression(), self);
            }
            case SWITCH -> inSwitch(user, ((SwitchTree) user.getLeaf()).getCases());
            case SWITCH_EXPRESSION -> inSwitch(user, ((SwitchExpressionTree) user.getLeaf()).getCases());
            case ENHANCED_FOR_LOOP ->
                declaredType(new TreePath(user, ((EnhancedForLoopTree) user.getLeaf()).getVariable()))
                        .or(() -> named("java.lang.Object"))
                        .map(this::sequenceOf);
            case ARRAY_ACCESS ->
                ((ArrayAccessTree) user.getLeaf()).getIndex().equals(self)
                        ? primitive(TypeKind.INT)
                        : of(user).filter(ExpectedTypeInferrer::isValue)
                                .or(() -> named("java.lang.Object"))
                                .map(types()::getArrayType);
            case NEW_ARRAY ->
                ((NewArrayTree) user.getLeaf()).getDimensions().contains(self)
                        ? primitive(TypeKind.INT)
                        : atCaret.code().typeOf(user).map(ExpectedTypeInferrer::itemOf);
            case CONDITIONAL_EXPRESSION -> inChoice(user, self);
            case RETURN, LAMBDA_EXPRESSION ->
                SyntaxTreeIndex.nearest(path, it -> it instanceof MethodTree || AnalyzedSourceFile.isDeferred(it))
                        .flatMap(this::resultOf);
            // A call in a case's head is its guard.
            case YIELD, CASE ->
                user.getLeaf() instanceof CaseTree branch && !self.equals(branch.getBody())
                        ? primitive(TypeKind.BOOLEAN)
                        : SyntaxTreeIndex.nearest(path, SwitchExpressionTree.class::isInstance)
                                .flatMap(this::of);
            case METHOD_INVOCATION, NEW_CLASS -> OverloadCandidate.parameterFor(atCaret, path, of(user));
            default -> asOperand(user, self);
        };
    }

    /** If the variable's class is not imported yet, its written name is used. */
    private Optional<TypeMirror> inAssignment(TreePath user, Tree target, Tree value, Tree self) {
        if (target.equals(self)) {
            return typeOf(user, value);
        }
        return typeOf(user, target)
                .or(() -> Optional.ofNullable(atCaret.trees().getElement(new TreePath(user, target)))
                        .filter(VariableElement.class::isInstance)
                        .map(Element::asType));
    }

    private Optional<TypeMirror> inSwitch(TreePath user, List<? extends CaseTree> cases) {
        return cases.stream()
                .flatMap(branch -> branch.getExpressions().stream()
                        .flatMap(label -> typeOf(new TreePath(user, branch), label).stream()))
                .findFirst();
    }

    private Optional<TypeMirror> inChoice(TreePath user, Tree self) {
        var choice = (ConditionalExpressionTree) user.getLeaf();
        if (choice.getCondition().equals(self)) {
            return primitive(TypeKind.BOOLEAN);
        }
        Tree other = choice.getTrueExpression().equals(self) ? choice.getFalseExpression() : choice.getTrueExpression();
        return of(user).or(() -> typeOf(user, other));
    }

    private Optional<TypeMirror> asOperand(TreePath user, Tree self) {
        if (user.getLeaf() instanceof CompoundAssignmentTree sum) {
            return inAssignment(user, sum.getVariable(), sum.getExpression(), self);
        }
        if (!(user.getLeaf() instanceof BinaryTree both)) {
            return Optional.empty();
        }
        Optional<TypeMirror> other =
                typeOf(user, both.getLeftOperand().equals(self) ? both.getRightOperand() : both.getLeftOperand());
        return switch (both.getKind()) {
            case EQUAL_TO, NOT_EQUAL_TO -> other;
            case LESS_THAN, LESS_THAN_EQUAL, GREATER_THAN, GREATER_THAN_EQUAL -> number(other);
            case AND, OR, XOR ->
                other.or(() -> of(user).filter(type -> type.getKind() == TypeKind.BOOLEAN))
                        .or(() -> number(of(user)));
            case LEFT_SHIFT, RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT -> primitive(TypeKind.INT);
            case PLUS ->
                other.filter(type -> asNumber(type).isEmpty())
                        .flatMap(type -> named("java.lang.String"))
                        .or(() -> of(user).filter(this::isString))
                        .or(() -> number(of(user).flatMap(this::asNumber).or(() -> other)));
            default -> number(of(user).flatMap(this::asNumber).or(() -> other));
        };
    }

    private Optional<TypeMirror> resultOf(TreePath routine) {
        if (atCaret.trees().getElement(routine) instanceof ExecutableElement method) {
            return Optional.of(method.getReturnType());
        }
        return Optional.of(routine)
                .filter(it -> it.getLeaf() instanceof LambdaExpressionTree)
                .flatMap(this::of)
                .filter(type -> type.getKind() == TypeKind.DECLARED
                        && ((DeclaredType) type).getEnclosingType().getKind() == TypeKind.NONE)
                .flatMap(type -> resultOfInterface((DeclaredType) type));
    }

    private Optional<TypeMirror> resultOfInterface(DeclaredType type) {
        var element = (TypeElement) type.asElement();
        Stream<TypeMirror> bounds = type.getTypeArguments().stream().map(it -> OverloadCandidate.boundOf(atCaret, it));
        DeclaredType plain = types().getDeclaredType(element, bounds.toArray(TypeMirror[]::new));
        return FunctionalInterfaceMethodFinder.signatureOf(atCaret.javac(), plain)
                .map(ExecutableType::getReturnType);
    }

    private TypeMirror sequenceOf(TypeMirror item) {
        return item.getKind().isPrimitive()
                ? types().getArrayType(item)
                : types().getDeclaredType(
                                (TypeElement) types().asElement(atCaret.typeNamed("java.lang.Iterable")), item);
    }

    private static TypeMirror itemOf(TypeMirror array) {
        return array instanceof ArrayType it ? it.getComponentType() : array;
    }

    /** Empty for {@code var}. If the class is not imported yet, its written name is used. */
    private Optional<TypeMirror> declaredType(TreePath variable) {
        return Optional.ofNullable(((VariableTree) variable.getLeaf()).getType())
                .filter(atCaret.code()::isWritten)
                .map(written -> atCaret.trees().getElement(variable))
                .map(Element::asType);
    }

    private Optional<TypeMirror> typeOf(TreePath parent, Tree child) {
        return atCaret.code().typeOf(new TreePath(parent, child)).filter(ExpectedTypeInferrer::isValue);
    }

    private static boolean isValue(TypeMirror type) {
        return !Set.of(TypeKind.NULL, TypeKind.VOID, TypeKind.NONE, TypeKind.PACKAGE, TypeKind.EXECUTABLE)
                .contains(type.getKind());
    }

    private Optional<TypeMirror> number(Optional<TypeMirror> like) {
        return like.flatMap(this::asNumber).or(() -> primitive(TypeKind.INT));
    }

    private Optional<TypeMirror> asNumber(TypeMirror type) {
        return Stream.of(TypeKind.INT, TypeKind.LONG, TypeKind.FLOAT, TypeKind.DOUBLE)
                .<TypeMirror>map(types()::getPrimitiveType)
                .filter(it -> isValue(type) && type.getKind() != TypeKind.ERROR && types().isAssignable(type, it))
                .findFirst();
    }

    private boolean isString(TypeMirror type) {
        return types().asElement(type) instanceof TypeElement element
                && element.getQualifiedName().contentEquals("java.lang.String");
    }

    private Optional<TypeMirror> primitive(TypeKind kind) {
        return Optional.of(types().getPrimitiveType(kind));
    }

    private Optional<TypeMirror> named(String name) {
        return Optional.of(atCaret.typeNamed(name));
    }

    private Types types() {
        return atCaret.javac().types();
    }
}
