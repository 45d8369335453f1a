package sheets.java.bind;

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

/**
 * Decides which expressions of a file may have a different type in the real build. Checking for the compiler's error
 * type is not enough: from an unknown type it goes on to infer {@code Object}, or to choose the wrong overload.
 */
final class UncertainExpressions {
    private final Compilation compilation;
    private final Trees trees;
    private final UnknownTypes unknown;
    private final MissingImports imports;
    private final TreeIndex index;
    private final Set<Tree> mismatched;
    private final boolean extensionMethods;
    private final Map<Tree, Certainty> known = new HashMap<>();
    private final Map<Tree, UncertainCall> calls = new HashMap<>();

    /** @param mismatched the expressions that the compiler found not to fit where they stand */
    UncertainExpressions(Compilation compilation, Skeleton skeleton, TreeIndex index, Set<Tree> mismatched) {
        this.compilation = compilation;
        this.index = index;
        this.mismatched = mismatched;
        trees = compilation.trees();
        unknown = compilation.unknownTypes();
        imports = unknown.importsOf(compilation.treeOf(skeleton));
        extensionMethods = skeleton.usesLombok() && skeleton.text().contains("ExtensionMethod");
    }

    /** With Lombok's {@code @ExtensionMethod}, any value may have any method. */
    boolean mayHaveExtensionMethods() {
        return extensionMethods;
    }

    UncertainCall call(TreePath path) {
        UncertainCall call = calls.get(path.getLeaf());
        if (call == null) {
            call = new UncertainCall(compilation, this, path);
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
            UncertainCall reference = call(path);
            return !reference.overloads().complete()
                    || reference.hasInputInDoubt()
                    || reference.overloads().known().stream().anyMatch(unknown::hasSignatureInDoubt);
        }
        return of(path) != Certainty.KNOWN || unknown.hasUnknownAncestry(typeOf(path));
    }

    /** Whether the written type or the value of a variable, or the value of a statement, is in doubt. */
    boolean hasPartInDoubt(TreePath statement) {
        return TreeIndex.childrenOf(statement).stream()
                .anyMatch(
                        it -> it.getLeaf() instanceof ExpressionTree && index.isWritten(it.getLeaf()) && isInDoubt(it));
    }

    /** The certainty of an expression or a written type. */
    Certainty of(TreePath path) {
        // This first entry ends the recursion if an expression depends on itself through a lambda's parameter.
        Certainty certainty = known.putIfAbsent(path.getLeaf(), Certainty.KNOWN);
        if (certainty == null) {
            certainty = byStructure(path);
            boolean hasOwnType = !isChoice(path.getLeaf())
                    && !(path.getLeaf() instanceof LiteralTree)
                    && !(mismatched.contains(path.getLeaf()) && dependsOnItsTarget(path));
            if (hasOwnType && certainty != Certainty.UNKNOWN) {
                certainty = certainty.and(unknown.of(typeOf(path), imports));
            }
            known.put(path.getLeaf(), certainty);
        }
        return certainty;
    }

    /** The certainty from the expression's names and operands, ignoring the type that the compiler gave it. */
    Certainty byStructure(TreePath path) {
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
            return Certainty.KNOWN;
        } else if (tree instanceof BinaryTree || tree instanceof UnaryTree) {
            return ofAll(TreeIndex.childrenOf(path));
        }
        return isChoice(tree) ? ofAll(inputsOf(path)) : Certainty.KNOWN;
    }

    private static boolean isBooleanOrString(@Nullable TypeMirror type) {
        return type != null && (type.getKind() == TypeKind.BOOLEAN || type.getKind() == TypeKind.DECLARED);
    }

    private Certainty ofAll(List<TreePath> paths) {
        Certainty all = paths.stream().map(this::of).reduce(Certainty.KNOWN, Certainty::and);
        // The common supertype of two classes depends on all their supertypes.
        return paths.size() > 1 && paths.stream().anyMatch(it -> unknown.hasUnknownAncestry(typeOf(it)))
                ? Certainty.UNKNOWN
                : all;
    }

    private Certainty ofName(TreePath path, IdentifierTree name) {
        Element element = trees.getElement(path);
        if (name.getName().contentEquals("super")) {
            return Overloads.classesAround(compilation, path).stream()
                    .findFirst()
                    .map(own -> unknown.of(own.getSuperclass(), own))
                    .orElse(Certainty.KNOWN);
        } else if (element instanceof VariableElement variable) {
            boolean isNamesake = variable.getKind().isField() && imports.names(name.getName());
            return isNamesake ? Certainty.UNKNOWN : ofVariable(variable);
        }
        return imports.names(name.getName()) ? Certainty.UNKNOWN : Certainty.KNOWN;
    }

    private Certainty ofMember(TreePath path, TreePath receiver) {
        Certainty owner = trees.getElement(receiver) instanceof PackageElement ? Certainty.KNOWN : of(receiver);
        if (owner == Certainty.UNKNOWN || !(trees.getElement(path) instanceof VariableElement field)) {
            return owner;
        }
        Certainty declared = unknown.of(field.asType(), field);
        return owner == Certainty.KNOWN ? declared : declared.and(UncertainCall.withUnknownVariables(field.asType()));
    }

    private Certainty ofVariable(VariableElement variable) {
        Certainty declared = unknown.of(variable.asType(), variable);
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
        return inDoubt ? Certainty.UNKNOWN : declared;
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
                || (UncertainCall.isCall(tree) && call(path).isGeneric());
    }

    /** Whether the expected type at an expression may be different in the real build. */
    boolean hasTargetInDoubt(TreePath path) {
        TreePath user = index.userOf(path);
        if (user.getLeaf() instanceof LambdaExpressionTree || isChoice(user.getLeaf())) {
            return index.resultsOf(user.getLeaf()).stream()
                            .anyMatch(it -> it.getLeaf().equals(path.getLeaf()))
                    && hasTargetInDoubt(user);
        } else if (UncertainCall.argumentsOf(user.getLeaf()).contains(path.getLeaf())) {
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
        } else if (user.getLeaf() instanceof MethodTree method && Code.parentOf(path) instanceof ReturnTree) {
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
        if (UncertainCall.isCall(tree)) {
            return false;
        } else if (!(tree instanceof IdentifierTree || tree instanceof MemberSelectTree)) {
            return TreeIndex.childrenOf(path).stream().anyMatch(it -> mayBeConstant(it, seen));
        }
        Element element = trees.getElement(path);
        if (!(element instanceof VariableElement variable)) {
            return !Symbols.isBound(element);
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
