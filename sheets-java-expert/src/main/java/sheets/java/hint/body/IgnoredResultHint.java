package sheets.java.hint.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.CodeHint;

/** A statement that calls a JDK method only to drop its result, although the method does nothing else. */
public final class IgnoredResultHint {
    /** Methods as {@code class#name}. A collection's are not listed, since tests call them on mocks to record the call. */
    private static final Pattern PURE = Pattern.compile(String.join(
            "|",
            "java\\.lang\\.(String|Boolean|Byte|Short|Character|Integer|Long|Float|Double|Math|StrictMath)#.*",
            "java\\.math\\.Big\\w+#.*",
            "java\\.time\\.(Duration|Instant|Period|Local\\w+|Offset\\w+|ZonedDateTime|Year\\w*|MonthDay)#(plus|minus|with|at|to|truncated|is|multiplied|negated|format).*",
            "java\\.time\\.format\\.DateTimeFormatter#with.*",
            "java\\.nio\\.file\\.Path#(resolve.*|normalize|relativize|toAbsolutePath|getParent|getFileName)",
            "java\\.util\\.Optional\\w*#(isPresent|isEmpty|orElse|filter|ofNullable|empty)",
            "java\\.util\\.Arrays#(asList|copyOf.*|toString|equals|stream|binarySearch)",
            "java\\.util\\.Collections#(unmodifiable|synchronized|singleton|empty).*",
            "java\\.util\\.Objects#(equals|isNull|nonNull|toString|hash|requireNonNullElse)",
            "java\\.util\\.Comparator#(reversed|thenComparing.*)",
            "java\\.util\\.stream\\.\\w*Stream#(filter|map.*|flatMap.*|sorted|distinct|limit|skip|peek|boxed)"));

    /** These are also called to check their arguments, to fill an array, or to fill a cache. */
    private static final Pattern HAS_ANOTHER_USE =
            Pattern.compile("parse.*|valueOf|decode|.*Exact|getChars|toChars|intern|transform|random|hashCode");

    private IgnoredResultHint() {}

    static void find(InspectedMember member) {
        for (TreePath statement : member.all(Tree.Kind.EXPRESSION_STATEMENT)) {
            if (!(((ExpressionStatementTree) statement.getLeaf()).getExpression()
                    instanceof MethodInvocationTree call)) {
                continue;
            }
            ExecutableElement method = member.calledBy(new TreePath(statement, call));
            if (method != null
                    && isPure(method)
                    && !isOnAMock(call)
                    && !endsATry(statement)
                    && !member.isExpectedToThrow(statement)) {
                member.reportCall(
                        CodeHint.Sort.IGNORED_RESULT,
                        call,
                        "the result of "
                                + requireNonNull(method.getEnclosingElement()).getSimpleName() + "."
                                + method.getSimpleName()
                                + "() is ignored, and the call does nothing else");
            }
        }
    }

    /** Whether a method is known to do nothing but compute its result. */
    public static boolean isPure(ExecutableElement method) {
        if (method.getReturnType().getKind() == TypeKind.VOID) {
            return false;
        }
        String owner = InspectedMember.ownerOf(method);
        return owner.startsWith("java.")
                && PURE.matcher(owner + "#" + method.getSimpleName()).matches()
                && !HAS_ANOTHER_USE.matcher(method.getSimpleName()).matches();
    }

    private static boolean isOnAMock(MethodInvocationTree call) {
        return call.getMethodSelect() instanceof MemberSelectTree select
                && select.getExpression() instanceof MethodInvocationTree receiver
                && InspectedMember.nameOf(receiver).matches("verify|when|should|given");
    }

    /** A call that is alone in a try, apart from a return or a throw, is there to see whether it throws. */
    private static boolean endsATry(TreePath statement) {
        return AnalyzedSourceFile.parentOf(statement.getParentPath()) instanceof TryTree attempt
                && attempt.getBlock().equals(AnalyzedSourceFile.parentOf(statement))
                && !attempt.getCatches().isEmpty()
                && attempt.getBlock().getStatements().stream()
                        .allMatch(it ->
                                it.equals(statement.getLeaf()) || it instanceof ReturnTree || it instanceof ThrowTree);
    }
}
