package sheets.java.hint.body;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.CodeHint;

/**
 * Two strings that are compared with {@code ==} or {@code !=}, where one is a literal or was made at run time. Programs
 * that pass named constants around as keys compare them by identity on purpose, so other comparisons get no hint.
 */
final class StringIdentityHint {
    private static final Pattern COMPARES_TEXT = Pattern.compile("equals.*|contentEquals|compare.*|regionMatches");

    /** The JDK's methods that read or build a string. */
    private static final Pattern MAKES_TEXT = Pattern.compile(
            "java\\.lang\\.(String#(?!intern)|StringBu|System#get|\\w+#toString).*|java\\.(io|nio|sql|text|net|time)\\..*"
                    + "|java\\.util\\.(Scanner|StringTokenizer|Properties|regex\\.).*|javax\\.swing\\..*#getText");

    /** Swing's keys are literals, and are compared by identity throughout Swing. */
    private static final Pattern IS_A_KEY =
            Pattern.compile("(?i)(get)?(key|prop(erty)?(Name)?|(ui)?ClassID|ActionCommand)");

    /** So are the names of its components, such as {@code Tree.cellEditor}. */
    private static final Pattern SWING_NAME = Pattern.compile("\\p{Lu}\\w+\\.\\p{Ll}\\w{4,}");

    private StringIdentityHint() {}

    static void find(InspectedMember member) {
        for (Tree.Kind kind : List.of(Tree.Kind.EQUAL_TO, Tree.Kind.NOT_EQUAL_TO)) {
            for (TreePath path : member.all(kind)) {
                var both = (BinaryTree) path.getLeaf();
                TreePath left = InspectedMember.withoutParentheses(new TreePath(path, both.getLeftOperand()));
                TreePath right = InspectedMember.withoutParentheses(new TreePath(path, both.getRightOperand()));
                if (isString(member, left)
                        && isString(member, right)
                        && member.code.isWritten(both)
                        && (isAboutText(member, left, right) || isAboutText(member, right, left))
                        && !isDeliberate(member, left, right)) {
                    int operator =
                            member.code.startOfToken(member.code.tokenFrom(member.code.end(both.getLeftOperand())));
                    member.report(
                            CodeHint.Sort.STRING_IDENTITY,
                            operator,
                            operator + 2,
                            (kind == Tree.Kind.EQUAL_TO ? "==" : "!=")
                                    + " compares strings by identity, not by their text");
                }
            }
        }
    }

    private static boolean isString(InspectedMember member, TreePath operand) {
        return member.classOf(operand).equals("java.lang.String");
    }

    private static boolean isAboutText(InspectedMember member, TreePath one, TreePath other) {
        if (one.getLeaf() instanceof LiteralTree literal) {
            return !holdsOnlyLiterals(member, other)
                    && !selectsByLiteral(member, other)
                    && !SWING_NAME.matcher(String.valueOf(literal.getValue())).matches()
                    && sourcesOf(member, other)
                            .noneMatch(
                                    it -> IS_A_KEY.matcher(nameOf(it.getLeaf())).matches());
        }
        return sourcesOf(member, one).anyMatch(it -> isMadeAtRunTime(member, it));
    }

    /** Equal literals are one object, so identity is enough for a local variable that is given nothing else. */
    private static boolean holdsOnlyLiterals(InspectedMember member, TreePath operand) {
        Element variable = member.code.elementOf(operand);
        return variable != null
                && variable.getKind() == ElementKind.LOCAL_VARIABLE
                && member.all(Tree.Kind.VARIABLE).stream()
                        .filter(it -> variable.equals(member.code.elementOf(it)))
                        .anyMatch(declaration -> isLiteral(((VariableTree) declaration.getLeaf()).getInitializer())
                                && member.usesOf(declaration)
                                        .map(AnalyzedSourceFile::parentOf)
                                        .noneMatch(user -> user instanceof CompoundAssignmentTree
                                                || (user instanceof AssignmentTree it
                                                        && !isLiteral(it.getExpression()))));
    }

    private static boolean isLiteral(@Nullable ExpressionTree value) {
        return value instanceof LiteralTree
                || (value instanceof ConditionalExpressionTree choice
                        && isLiteral(choice.getTrueExpression())
                        && isLiteral(choice.getFalseExpression()));
    }

    /** A parameter that is compared with several literals is a key: the callers pass one of those literals. */
    private static boolean selectsByLiteral(InspectedMember member, TreePath operand) {
        Element variable = member.code.elementOf(operand);
        return variable != null
                && variable.getKind() == ElementKind.PARAMETER
                && member.all(Tree.Kind.EQUAL_TO).stream()
                                .map(path -> (BinaryTree) path.getLeaf())
                                .filter(both ->
                                        both.getLeftOperand().toString().contentEquals(variable.getSimpleName()))
                                .map(both -> both.getRightOperand() instanceof LiteralTree literal
                                                && literal.getValue() instanceof String text
                                        ? text
                                        : "")
                                .filter(text -> !text.isEmpty())
                                .distinct()
                                .count()
                        > 1;
    }

    /** An expression and, if it is a local variable, that variable's first value. */
    private static Stream<TreePath> sourcesOf(InspectedMember member, TreePath operand) {
        Element variable = operand.getLeaf() instanceof IdentifierTree ? member.code.elementOf(operand) : null;
        Stream<TreePath> initial = member.all(Tree.Kind.VARIABLE).stream()
                .filter(it -> variable != null && variable.equals(member.code.elementOf(it)))
                .flatMap(it -> Stream.ofNullable(((VariableTree) it.getLeaf()).getInitializer())
                        .map(value -> new TreePath(it, value)));
        return Stream.concat(Stream.of(operand), initial);
    }

    private static boolean isMadeAtRunTime(InspectedMember member, TreePath value) {
        ExecutableElement method = value.getLeaf() instanceof MethodInvocationTree ? member.calledBy(value) : null;
        return value.getLeaf().getKind() == Tree.Kind.PLUS
                || (method != null
                        && MAKES_TEXT
                                .matcher(InspectedMember.ownerOf(method) + "#" + method.getSimpleName())
                                .matches());
    }

    private static String nameOf(Tree value) {
        return value instanceof MethodInvocationTree call ? InspectedMember.nameOf(call) : value.toString();
    }

    /** Identity is meant in an assertion, and as a short cut before the same two strings are compared in full. */
    private static boolean isDeliberate(InspectedMember member, TreePath left, TreePath right) {
        boolean isAsserted = AnalyzedSourceFile.around(left)
                .map(TreePath::getLeaf)
                .takeWhile(it -> !(it instanceof BlockTree))
                .anyMatch(it -> it instanceof AssertTree
                        || (it instanceof MethodInvocationTree call
                                && InspectedMember.nameOf(call).startsWith("assert")));
        List<String> operands =
                List.of(left.getLeaf().toString(), right.getLeaf().toString());
        return isAsserted
                || member.all(Tree.Kind.METHOD_INVOCATION).stream()
                        .map(path -> (MethodInvocationTree) path.getLeaf())
                        .filter(call -> COMPARES_TEXT
                                .matcher(InspectedMember.nameOf(call))
                                .matches())
                        .anyMatch(call -> operandsOf(call).containsAll(operands));
    }

    private static List<String> operandsOf(MethodInvocationTree call) {
        Stream<? extends Tree> receiver = call.getMethodSelect() instanceof MemberSelectTree select
                ? Stream.of(select.getExpression())
                : Stream.empty();
        return Stream.concat(receiver, call.getArguments().stream())
                .map(Tree::toString)
                .toList();
    }
}
