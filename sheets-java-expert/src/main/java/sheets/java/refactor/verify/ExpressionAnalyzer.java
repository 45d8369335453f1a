package sheets.java.refactor.verify;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.refactor.verify.AnalyzedExpression.Operand;

/** Turns the trees of one file into {@link AnalyzedExpression}s. */
final class ExpressionAnalyzer {
    private final AnalyzedSourceFile code;
    private final ProgramBeforeOrAfterChange version;
    private final StableSymbolKeys keys;
    private final NameAndCallTargetResolver targets;
    private final TreeAnchorTokenPicker anchors;
    private final IdentityHashMap<Tree, Boolean> constants = new IdentityHashMap<>();

    ExpressionAnalyzer(
            AnalyzedSourceFile code,
            ProgramBeforeOrAfterChange version,
            StableSymbolKeys keys,
            NameAndCallTargetResolver targets) {
        this.code = code;
        this.version = version;
        this.keys = keys;
        this.targets = targets;
        anchors = new TreeAnchorTokenPicker(code);
    }

    /** Empty for a tree that neither is nor consumes a value. A method reference gives both a function and a call. */
    List<AnalyzedExpression> read(TreePath path) {
        Tree tree = path.getLeaf();
        boolean isValue = tree instanceof ExpressionTree
                && !(tree instanceof ParenthesizedTree
                        || tree instanceof AnnotationTree
                        || tree instanceof AnnotatedTypeTree
                        || isNameOfCall(path));
        boolean consumes = tree instanceof VariableTree
                || tree instanceof ReturnTree
                || tree instanceof YieldTree
                || tree instanceof SwitchTree;
        int anchor = isValue || consumes ? anchors.of(tree) : TreeAnchorTokenPicker.NONE;
        if (anchor == TreeAnchorTokenPicker.NONE) {
            return List.of();
        }
        var span = RefactoringConflictExcerpt.of(code, version, tree, anchor);
        ExpressionValueType type = isValue ? typeOf(path) : ExpressionValueType.UNKNOWN;
        var own = new AnalyzedExpression(
                span,
                tree.getKind(),
                targets.of(path),
                type,
                isConstant(path),
                tree.getKind() == Tree.Kind.PLUS && new ImplicitConversionAnalyzer(code, keys).showsIdentity(path),
                operandsOf(path));
        if (!(tree instanceof MemberReferenceTree reference)) {
            return List.of(own);
        }
        var colons = RefactoringConflictExcerpt.of(code, version, tree, anchors.ofFunction(reference));
        var function = new AnalyzedExpression(
                colons, Tree.Kind.LAMBDA_EXPRESSION, targets.implementedBy(path), type, false, false, List.of());
        return List.of(own, function);
    }

    static boolean isNameOfCall(TreePath path) {
        return AnalyzedSourceFile.parentOf(path) instanceof MethodInvocationTree call
                && call.getMethodSelect().equals(path.getLeaf());
    }

    /** For a variable's declaration, whether it declares a field that is a constant. */
    private boolean isConstant(TreePath path) {
        Tree tree = path.getLeaf();
        Boolean known = constants.get(tree);
        if (known != null) {
            return known;
        }
        boolean constant;
        if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree || tree instanceof VariableTree) {
            constant = code.elementOf(path) instanceof VariableElement variable
                    && variable.getConstantValue() != null
                    && (variable.getKind().isField() || !(tree instanceof VariableTree));
        } else if (tree instanceof ParenthesizedTree brackets) {
            constant = isConstant(new TreePath(path, brackets.getExpression()));
        } else if (tree instanceof BinaryTree
                || tree instanceof UnaryTree
                || tree instanceof ConditionalExpressionTree
                || tree instanceof TypeCastTree) {
            constant = (typeOf(path).isPrimitive() || typeOf(path).isString())
                    && consumedBy(tree).stream().allMatch(it -> isConstant(new TreePath(path, it)));
        } else {
            constant = tree instanceof LiteralTree && tree.getKind() != Tree.Kind.NULL_LITERAL;
        }
        constants.put(tree, constant);
        return constant;
    }

    private List<Operand> operandsOf(TreePath path) {
        List<? extends Tree> consumed = consumedBy(path.getLeaf());
        List<TypeMirror> wanted = consumed.isEmpty() ? List.of() : wantedBy(path);
        List<Operand> operands = new ArrayList<>();
        for (Tree tree : consumed) {
            TreePath operand = new TreePath(path, tree);
            while (operand.getLeaf() instanceof ParenthesizedTree brackets) {
                operand = new TreePath(operand, brackets.getExpression());
            }
            ExpressionValueType type = typeOf(operand);
            var span = RefactoringConflictExcerpt.of(code, version, operand.getLeaf(), anchors.of(operand.getLeaf()));
            TypeMirror target = wanted.isEmpty() ? null : wanted.get(Math.min(operands.size(), wanted.size() - 1));
            boolean boxes = operand.getLeaf() instanceof TypeCastTree cast
                    && !type.isPrimitive()
                    && typeOf(new TreePath(operand, cast.getExpression())).isPrimitive();
            operands.add(new Operand(span, type, ExpressionValueType.of(target, keys), boxes));
        }
        return operands;
    }

    /** The declared types that the operands are converted to. The last one serves for all further operands. */
    private List<TypeMirror> wantedBy(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof MethodInvocationTree || tree instanceof NewClassTree) {
            return NameAndCallTargetResolver.wantedBy(code, path);
        }
        return tree instanceof VariableTree || tree instanceof AssignmentTree
                ? code.typeOf(path).stream().toList()
                : List.of();
    }

    private static List<? extends Tree> consumedBy(Tree tree) {
        if (tree instanceof BinaryTree it) {
            return List.of(it.getLeftOperand(), it.getRightOperand());
        } else if (tree instanceof ConditionalExpressionTree it) {
            return List.of(it.getCondition(), it.getTrueExpression(), it.getFalseExpression());
        } else if (tree instanceof NewArrayTree it && it.getInitializers() != null) {
            return it.getInitializers();
        } else if (tree instanceof LambdaExpressionTree it && it.getBody() instanceof ExpressionTree body) {
            return List.of(body);
        }
        Tree only = switch (tree.getKind()) {
            case VARIABLE -> ((VariableTree) tree).getInitializer();
            case ASSIGNMENT -> ((AssignmentTree) tree).getExpression();
            case TYPE_CAST -> ((TypeCastTree) tree).getExpression();
            case RETURN -> ((ReturnTree) tree).getExpression();
            case YIELD -> ((YieldTree) tree).getValue();
            case SWITCH -> ((SwitchTree) tree).getExpression();
            case SWITCH_EXPRESSION -> ((SwitchExpressionTree) tree).getExpression();
            default ->
                tree instanceof UnaryTree it
                        ? it.getExpression()
                        : tree instanceof CompoundAssignmentTree it ? it.getExpression() : null;
        };
        return only != null ? List.of(only) : AnalyzedSourceFile.argumentsOf(tree);
    }

    private ExpressionValueType typeOf(TreePath path) {
        return ExpressionValueType.of(code.javac().trees().getTypeMirror(path), keys);
    }
}
