package sheets.java.bind.javac;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ErrorType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.StubbedSourceFile;

/**
 * Decides which expressions of a file may have a different type in the real build. Checking for the compiler's error
 * type is not enough: from an unknown type it goes on to infer {@code Object}, or to choose the wrong overload.
 */
final class UnknownTypeExpressionAnalyzer {
    private final JavacSession javac;
    private final Trees trees;
    private final MissingLibraryTypeAnalyzer unknown;
    private final UnresolvedImports imports;
    private final SyntaxTreeIndex index;
    private final Set<Tree> mismatched;
    private final boolean extensionMethods;
    private final Map<Tree, TypeResolutionStatus> known = new HashMap<>();
    private final Map<Tree, UnknownTypeCallAnalyzer> calls = new HashMap<>();

    /** @param mismatched the expressions that the compiler found not to fit where they stand */
    UnknownTypeExpressionAnalyzer(
            JavacSession javac, StubbedSourceFile stubbed, SyntaxTreeIndex index, Set<Tree> mismatched) {
        this.javac = javac;
        this.index = index;
        this.mismatched = mismatched;
        trees = javac.trees();
        unknown = javac.unknownTypes();
        imports = unknown.importsOf(javac.treeOf(stubbed));
        extensionMethods = stubbed.usesLombok() && stubbed.text().contains("ExtensionMethod");
    }

    /** With Lombok's {@code @ExtensionMethod}, any value may have any method. */
    boolean mayHaveExtensionMethods() {
        return extensionMethods;
    }

    UnknownTypeCallAnalyzer call(TreePath path) {
        UnknownTypeCallAnalyzer call = calls.get(path.getLeaf());
        if (call == null) {
            call = new UnknownTypeCallAnalyzer(javac, this, path);
            calls.put(path.getLeaf(), call);
        }
        return call;
    }

    /** An expression's type. For a mismatched expression, it is the original type behind the compiler's error type. */
    @Nullable
    TypeMirror typeOf(TreePath path) {
        TypeMirror type = trees.getTypeMirror(path);
        return type != null && type.getKind() == TypeKind.ERROR && mismatched.contains(path.getLeaf())
                ? trees.getOriginalType((ErrorType) type)
                : type;
    }

    /** Whether its type is unknown in part, or has an unknown ancestry. For a lambda, that is the type of its result. */
    boolean isInDoubt(TreePath path) {
        if (path.getLeaf() instanceof LambdaExpressionTree || isChoice(path.getLeaf())) {
            return inputsOf(path).stream().anyMatch(this::isInDoubt);
        } else if (path.getLeaf() instanceof MemberReferenceTree) {
            UnknownTypeCallAnalyzer reference = call(path);
            return !reference.overloads().complete()
                    || reference.hasInputInDoubt()
                    || reference.overloads().known().stream().anyMatch(unknown::hasSignatureInDoubt);
        }
        return of(path) != TypeResolutionStatus.KNOWN || unknown.hasUnknownAncestry(typeOf(path));
    }

    /** Whether the written type or the value of a variable, or the value of a statement, is in doubt. */
    boolean hasPartInDoubt(TreePath statement) {
        return SyntaxTreeIndex.childrenOf(statement).stream()
                .anyMatch(
                        it -> it.getLeaf() instanceof ExpressionTree && index.isWritten(it.getLeaf()) && isInDoubt(it));
    }

    /** The certainty of an expression or a written type. */
    TypeResolutionStatus of(TreePath path) {
        // This first entry ends the recursion if an expression depends on itself through a lambda's parameter.
        TypeResolutionStatus certainty = known.putIfAbsent(path.getLeaf(), TypeResolutionStatus.KNOWN);
        if (certainty == null) {
            certainty = byStructure(path);
            boolean hasOwnType = !isChoice(path.getLeaf())
                    && !(path.getLeaf() instanceof LiteralTree)
                    && !(mismatched.contains(path.getLeaf()) && dependsOnItsTarget(path));
            if (hasOwnType && certainty != TypeResolutionStatus.UNKNOWN) {
                certainty = certainty.and(unknown.of(typeOf(path), imports));
            }
            known.put(path.getLeaf(), certainty);
        }
        return certainty;
    }

    /** The certainty from the expression's names and operands, ignoring the type that the compiler gave it. */
    TypeResolutionStatus byStructure(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof MethodInvocationTree || tree instanceof NewClassTree) {
            return call(path).result();
        } else if (tree instanceof IdentifierTree name) {
            return ofName(path, name);
        } else if (tree instanceof MemberSelectTree select) {
            return ofMember(path, new TreePath(path, select.getExpression()));
        } else if (tree instanceof ArrayAccessTree access) {
            return of(new TreePath(path, access.getExpression()));
        } else if (tree instanceof AssignmentTree assignment) {
            return of(new TreePath(path, assignment.getVariable()));
        } else if (tree instanceof BinaryTree && isBooleanOrString(typeOf(path))) {
            return TypeResolutionStatus.KNOWN;
        } else if (tree instanceof BinaryTree || tree instanceof UnaryTree) {
            return ofAll(SyntaxTreeIndex.childrenOf(path));
        }
        return isChoice(tree) ? ofAll(inputsOf(path)) : TypeResolutionStatus.KNOWN;
    }

    private static boolean isBooleanOrString(@Nullable TypeMirror type) {
        return type != null && (type.getKind() == TypeKind.BOOLEAN || type.getKind() == TypeKind.DECLARED);
    }

    private TypeResolutionStatus ofAll(List<TreePath> paths) {
        TypeResolutionStatus all =
                paths.stream().map(this::of).reduce(TypeResolutionStatus.KNOWN, TypeResolutionStatus::and);
        // The common supertype of two classes depends on all their supertypes.
        return paths.size() > 1 && paths.stream().anyMatch(it -> unknown.hasUnknownAncestry(typeOf(it)))
                ? TypeResolutionStatus.UNKNOWN
                : all;
    }

    private TypeResolutionStatus ofName(TreePath path, IdentifierTree name) {
        Element element = trees.getElement(path);
        if (name.getName().contentEquals("super")) {
            return javac.classesAround(path).stream()
                    .findFirst()
                    .map(own -> unknown.of(own.getSuperclass(), own))
                    .orElse(TypeResolutionStatus.KNOWN);
        } else if (element instanceof VariableElement variable) {
            boolean isNamesake = variable.getKind().isField() && imports.names(name.getName());
            return isNamesake ? TypeResolutionStatus.UNKNOWN : ofVariable(variable);
        }
        return imports.names(name.getName()) ? TypeResolutionStatus.UNKNOWN : TypeResolutionStatus.KNOWN;
    }

    private TypeResolutionStatus ofMember(TreePath path, TreePath receiver) {
        TypeResolutionStatus owner =
                trees.getElement(receiver) instanceof PackageElement ? TypeResolutionStatus.KNOWN : of(receiver);
        if (owner == TypeResolutionStatus.UNKNOWN || !(trees.getElement(path) instanceof VariableElement field)) {
            return owner;
        }
        TypeResolutionStatus declared = unknown.of(field.asType(), field);
        return owner == TypeResolutionStatus.KNOWN
                ? declared
                : declared.and(UnknownTypeCallAnalyzer.withUnknownVariables(field.asType()));
    }

    private TypeResolutionStatus ofVariable(VariableElement variable) {
        TypeResolutionStatus declared = unknown.of(variable.asType(), variable);
        TreePath declaration = index.withInferredType(variable).orElse(null);
        if (declaration == null) {
            return declared;
        }
        TreePath parent = declaration.getParentPath();
        ExpressionTree initializer = ((VariableTree) declaration.getLeaf()).getInitializer();
        if (initializer != null) {
            return declared.and(of(new TreePath(declaration, initializer)));
        }
        boolean inDoubt = parent.getLeaf() instanceof EnhancedForLoopTree loop
                ? isInDoubt(new TreePath(parent, loop.getExpression()))
                : parent.getLeaf() instanceof LambdaExpressionTree && hasTargetInDoubt(parent);
        return inDoubt ? TypeResolutionStatus.UNKNOWN : declared;
    }

    /** Whether the tree's value is that of one of its subexpressions. */
    static boolean isChoice(Tree tree) {
        return tree instanceof ParenthesizedTree
                || tree instanceof ConditionalExpressionTree
                || tree instanceof SwitchExpressionTree;
    }

    /** The values that a choice or a lambda can give, and the parameter types that a lambda spells out. */
    private List<TreePath> inputsOf(TreePath path) {
        List<TreePath> inputs = new ArrayList<>(index.resultsOf(path.getLeaf()));
        if (path.getLeaf() instanceof LambdaExpressionTree lambda) {
            lambda.getParameters().stream()
                    .filter(it -> index.isWritten(it.getType()))
                    .forEach(it -> inputs.add(new TreePath(new TreePath(path, it), it.getType())));
        }
        return inputs;
    }

    /** Whether its type is inferred from its context, so that the inferred type proves nothing. */
    boolean dependsOnItsTarget(TreePath path) {
        Tree tree = path.getLeaf();
        return tree instanceof LambdaExpressionTree
                || tree instanceof MemberReferenceTree
                || isChoice(tree)
                || (UnknownTypeCallAnalyzer.isCall(tree) && call(path).isGeneric());
    }

    /** Whether the expected type at an expression may be different in the real build. */
    boolean hasTargetInDoubt(TreePath path) {
        TreePath user = index.userOf(path);
        if (user.getLeaf() instanceof LambdaExpressionTree || isChoice(user.getLeaf())) {
            return index.resultsOf(user.getLeaf()).stream()
                            .anyMatch(it -> it.getLeaf().equals(path.getLeaf()))
                    && hasTargetInDoubt(user);
        } else if (AnalyzedSourceFile.argumentsOf(user.getLeaf()).contains(path.getLeaf())) {
            return call(user).hasParameterInDoubt(path.getLeaf());
        }
        return targetOf(path).filter(this::isInDoubt).isPresent()
                || (user.getLeaf() instanceof NewArrayTree array && array.getType() == null && hasTargetInDoubt(user));
    }

    /** The written type, or the variable, that an expression must fit. Empty for an argument or a lambda's result. */
    Optional<TreePath> targetOf(TreePath path) {
        TreePath user = index.userOf(path);
        Tree target = null;
        if (user.getLeaf() instanceof VariableTree variable && path.getLeaf().equals(variable.getInitializer())) {
            target = index.isWritten(variable.getType()) ? variable.getType() : null;
        } else if (user.getLeaf() instanceof AssignmentTree assignment) {
            target = assignment.getVariable();
        } else if (user.getLeaf() instanceof MethodTree method
                && AnalyzedSourceFile.parentOf(path) instanceof ReturnTree) {
            target = method.getReturnType();
        } else if (user.getLeaf() instanceof TypeCastTree cast) {
            target = cast.getType();
        } else if (user.getLeaf() instanceof InstanceOfTree test) {
            target = test.getType();
        } else if (user.getLeaf() instanceof NewArrayTree array) {
            target = array.getType();
        }
        return Optional.ofNullable(target).map(tree -> new TreePath(user, tree));
    }

    /** Whether it may be a constant in the real build: it has an unknown name, or a final variable whose value has one. */
    boolean mayBeConstant(TreePath path) {
        return mayBeConstant(path, new HashSet<>());
    }

    private boolean mayBeConstant(TreePath path, Set<Element> seen) {
        Tree tree = path.getLeaf();
        if (UnknownTypeCallAnalyzer.isCall(tree)) {
            return false;
        } else if (!(tree instanceof IdentifierTree || tree instanceof MemberSelectTree)) {
            return SyntaxTreeIndex.childrenOf(path).stream().anyMatch(it -> mayBeConstant(it, seen));
        }
        Element element = trees.getElement(path);
        if (!(element instanceof VariableElement variable)) {
            return !JavacSymbolResolver.isBound(element);
        }
        TreePath declaration = variable.getModifiers().contains(Modifier.FINAL)
                        && variable.getConstantValue() == null
                        && seen.add(variable)
                ? trees.getPath(variable)
                : null;
        return declaration != null
                && declaration.getLeaf() instanceof VariableTree written
                && written.getInitializer() != null
                && mayBeConstant(new TreePath(declaration, written.getInitializer()), seen);
    }
}
