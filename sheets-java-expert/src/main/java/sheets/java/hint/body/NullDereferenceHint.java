package sheets.java.hint.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.bind.source.CodeHint;

/**
 * A variable that is used as an object where it is null on every path.
 *
 * <p>It follows the code in order, with the set of variables that are certainly null. A loop, a switch or a try forgets
 * all that it assigns, so one pass is enough. A call forgets the fields.
 */
final class NullDereferenceHint {
    private final InspectedMember member;

    private record State(boolean isReached, Set<Element> nulls) {
        static final State UNKNOWN = new State(true, Set.of());
        static final State UNREACHED = new State(false, Set.of());

        State with(Element variable) {
            return new State(
                    isReached,
                    Stream.concat(nulls.stream(), Stream.of(variable)).collect(Collectors.toSet()));
        }

        State without(Predicate<Element> test) {
            return nulls.isEmpty()
                    ? this
                    : new State(isReached, nulls.stream().filter(test.negate()).collect(Collectors.toSet()));
        }

        State withoutFields() {
            return without(it -> it.getKind().isField());
        }

        /** What holds where two paths meet. */
        State or(State other) {
            return !isReached ? other : !other.isReached ? this : without(it -> !other.nulls.contains(it));
        }
    }

    /** The states after a condition. */
    private record Branches(State ifTrue, State ifFalse) {
        Branches swapped() {
            return new Branches(ifFalse, ifTrue);
        }
    }

    private NullDereferenceHint(InspectedMember member) {
        this.member = member;
    }

    static void find(InspectedMember member) {
        if (!member.all(Tree.Kind.NULL_LITERAL).isEmpty()) {
            new NullDereferenceHint(member).after(member.path, State.UNKNOWN);
        }
    }

    private State after(TreePath parent, @Nullable Tree child, State before) {
        return child == null ? before : after(new TreePath(parent, child), before);
    }

    /** Reports the dereferences in a tree, and returns the state after it. */
    private State after(TreePath path, State before) {
        Tree tree = path.getLeaf();
        if (!before.isReached) {
            return before;
        } else if (tree instanceof IfTree it) {
            return choice(path, it.getCondition(), it.getThenStatement(), it.getElseStatement(), before);
        } else if (tree instanceof ConditionalExpressionTree it) {
            return choice(path, it.getCondition(), it.getTrueExpression(), it.getFalseExpression(), before);
        } else if (tree instanceof WhileLoopTree it) {
            return loop(path, it.getCondition(), it.getStatement(), List.of(), before);
        } else if (tree instanceof ForLoopTree it) {
            State started = before;
            for (Tree each : it.getInitializer()) {
                started = after(path, each, started);
            }
            return loop(path, it.getCondition(), it.getStatement(), it.getUpdate(), started);
        } else if (tree instanceof VariableTree it) {
            return assigned(path, it.getInitializer(), after(path, it.getInitializer(), before));
        } else if (tree instanceof AssignmentTree it) {
            return assigned(new TreePath(path, it.getVariable()), it.getExpression(), inOrder(path, before));
        } else if (tree instanceof CompoundAssignmentTree it) {
            return assigned(new TreePath(path, it.getVariable()), null, inOrder(path, before));
        }
        State checked = dereferences(path, before);
        return switch (tree.getKind()) {
            case IDENTIFIER -> checked;
            case LAMBDA_EXPRESSION, CLASS, ENUM, RECORD, INTERFACE, ASSERT -> {
                SyntaxTreeIndex.childrenOf(path).forEach(part -> after(part, checked.withoutFields()));
                yield tree instanceof AssertTree ? unchangedBy(path, checked) : checked;
            }
            case LABELED_STATEMENT, SWITCH, SWITCH_EXPRESSION, TRY, DO_WHILE_LOOP, ENHANCED_FOR_LOOP ->
                inAnyOrder(path, checked);
            case RETURN, THROW, BREAK, CONTINUE, YIELD -> {
                inOrder(path, checked);
                yield State.UNREACHED;
            }
            case METHOD_INVOCATION, NEW_CLASS -> inOrder(path, checked).withoutFields();
            case SYNCHRONIZED -> inOrder(path, checked.withoutFields());
            case CONDITIONAL_AND, CONDITIONAL_OR -> {
                Branches both = test(path, checked);
                yield both.ifTrue.or(both.ifFalse);
            }
            default -> inOrder(path, checked);
        };
    }

    private State inOrder(TreePath path, State before) {
        State state = before;
        for (TreePath child : SyntaxTreeIndex.childrenOf(path)) {
            state = after(child, state);
        }
        return state;
    }

    /** Outside a loop, the first part runs first and once. The others start with what none of the parts changes. */
    private State inAnyOrder(TreePath path, State before) {
        State unchanged = unchangedBy(path, before);
        State start = AnalyzedSourceFile.isLoop(path.getLeaf()) ? unchanged : before;
        for (TreePath part : SyntaxTreeIndex.childrenOf(path)) {
            after(part, start);
            start = unchanged;
        }
        return unchanged;
    }

    private State choice(TreePath path, Tree condition, Tree ifTrue, @Nullable Tree ifFalse, State before) {
        Branches branches = test(new TreePath(path, condition), before);
        return after(path, ifTrue, branches.ifTrue).or(after(path, ifFalse, branches.ifFalse));
    }

    private State loop(TreePath path, @Nullable Tree condition, Tree body, List<? extends Tree> updates, State before) {
        State unchanged = unchangedBy(path, before);
        Branches branches = condition == null
                ? new Branches(unchanged, State.UNREACHED)
                : test(new TreePath(path, condition), unchanged);
        after(path, body, branches.ifTrue);
        updates.forEach(update -> after(path, update, unchanged));
        boolean mayBreak = member.all(Tree.Kind.BREAK).stream().anyMatch(it -> InspectedMember.isWithin(it, body));
        return mayBreak ? unchanged : branches.ifFalse;
    }

    private State unchangedBy(TreePath code, State before) {
        return before.withoutFields()
                .without(variable -> Stream.of(Tree.Kind.ASSIGNMENT, Tree.Kind.PLUS_ASSIGNMENT)
                        .flatMap(kind -> member.all(kind).stream())
                        .filter(assignment -> InspectedMember.isWithin(assignment, code.getLeaf()))
                        .map(assignment ->
                                SyntaxTreeIndex.childrenOf(assignment).get(0))
                        .anyMatch(target -> variable.equals(variableAt(target))));
    }

    private Branches test(TreePath condition, State before) {
        TreePath path = InspectedMember.withoutParentheses(condition);
        Tree tree = path.getLeaf();
        if (tree instanceof UnaryTree not && tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
            return test(new TreePath(path, not.getExpression()), before).swapped();
        } else if (tree instanceof BinaryTree both) {
            var left = new TreePath(path, both.getLeftOperand());
            var right = new TreePath(path, both.getRightOperand());
            if (tree.getKind() == Tree.Kind.CONDITIONAL_AND) {
                Branches first = test(left, before);
                Branches second = test(right, first.ifTrue);
                return new Branches(second.ifTrue, first.ifFalse.or(second.ifFalse));
            } else if (tree.getKind() == Tree.Kind.CONDITIONAL_OR) {
                Branches first = test(left, before);
                Branches second = test(right, first.ifFalse);
                return new Branches(first.ifTrue.or(second.ifTrue), second.ifFalse);
            } else if (isNull(left.getLeaf()) || isNull(right.getLeaf())) {
                Branches equal = comparedToNull(isNull(left.getLeaf()) ? right : left, inOrder(path, before));
                return tree.getKind() == Tree.Kind.EQUAL_TO ? equal : equal.swapped();
            }
        }
        State state = after(path, before);
        boolean fails = tree instanceof InstanceOfTree it && isNullAt(new TreePath(path, it.getExpression()), state);
        // A method such as isEmpty(text) may be a test for null, which guards one of the branches.
        for (Tree argument : AnalyzedSourceFile.argumentsOf(tree)) {
            Element given = variableAt(new TreePath(path, argument));
            state = state.without(it -> it.equals(given));
        }
        return new Branches(fails ? State.UNREACHED : state, state);
    }

    private Branches comparedToNull(TreePath operand, State state) {
        Element variable = variableAt(operand);
        return variable == null
                ? new Branches(state, state)
                : new Branches(state.with(variable), state.nulls.contains(variable) ? State.UNREACHED : state);
    }

    private State assigned(TreePath target, @Nullable Tree value, State before) {
        Element any = member.code.elementOf(InspectedMember.withoutParentheses(target));
        Element variable = variableAt(target);
        return variable != null && isNull(value) ? before.with(variable) : before.without(it -> it.equals(any));
    }

    /** Reports a tree that needs an object and is given null. The variable is then forgotten, so it is reported once. */
    private State dereferences(TreePath path, State state) {
        Tree tree = path.getLeaf();
        Tree object = state.nulls.isEmpty()
                ? null
                : switch (tree.getKind()) {
                    case MEMBER_SELECT -> ((MemberSelectTree) tree).getExpression();
                    case MEMBER_REFERENCE -> ((MemberReferenceTree) tree).getQualifierExpression();
                    case ARRAY_ACCESS -> ((ArrayAccessTree) tree).getExpression();
                    case ENHANCED_FOR_LOOP -> ((EnhancedForLoopTree) tree).getExpression();
                    case SYNCHRONIZED -> ((SynchronizedTree) tree).getExpression();
                    case THROW -> ((ThrowTree) tree).getExpression();
                    default -> null;
                };
        if (object == null
                || !isNullAt(new TreePath(path, object), state)
                || Stream.ofNullable(member.code.elementOf(path))
                        .anyMatch(it -> it.getModifiers().contains(Modifier.STATIC))) {
            return state;
        }
        TreePath name = InspectedMember.withoutParentheses(new TreePath(path, object));
        Element variable = requireNonNull(variableAt(name));
        boolean isCaught = member.catchesAround(path)
                .anyMatch(it -> it.getParameter().toString().contains("NullPointerException"));
        if (!isCaught && !member.isExpectedToThrow(path)) {
            member.report(
                    CodeHint.Sort.NULL_DEREFERENCE,
                    name.getLeaf(),
                    variable.getSimpleName() + " is always null here, so this throws a NullPointerException");
        }
        return state.without(variable::equals);
    }

    private boolean isNullAt(TreePath expression, State state) {
        Element variable = variableAt(expression);
        return variable != null && state.nulls.contains(variable);
    }

    /** The local variable, or the field of this object, that a tree names or declares. */
    private @Nullable Element variableAt(TreePath expression) {
        TreePath path = InspectedMember.withoutParentheses(expression);
        Tree tree = path.getLeaf();
        boolean isOwn = tree instanceof IdentifierTree
                || tree instanceof VariableTree
                || (tree instanceof MemberSelectTree select
                        && select.getExpression() instanceof IdentifierTree it
                        && it.getName().contentEquals("this"));
        return isOwn
                        && member.code.elementOf(path) instanceof VariableElement variable
                        && !variable.getModifiers().contains(Modifier.VOLATILE)
                ? variable
                : null;
    }

    private static boolean isNull(@Nullable Tree tree) {
        return tree != null && tree.getKind() == Tree.Kind.NULL_LITERAL;
    }
}
