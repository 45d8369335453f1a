package sheets.java.bind.javac;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.VariableElement;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.StubbedSourceFile;

/**
 * Decides which of a file's errors may be caused by a missing library, or by Lombok not having run. Each error is
 * judged by the types of the code involved, so a real error next to an unknown type is still shown.
 */
final class MissingLibraryErrorFilter {
    private static final String ERROR = "compiler.err.";
    static final String MISMATCH = "prob.found.req";
    private static final Pattern NOT_FOUND =
            Pattern.compile("cant\\.resolve.*|doesnt\\.exist|import\\.static.*|static\\.imp.*");
    private static final Pattern OF_A_CALL = Pattern.compile(
            "cant\\.(resolve|apply).*|ref\\.ambiguous|report\\.access|not\\.def\\..*|non-static\\..*|invalid\\.mref");
    private static final Pattern OF_A_CONSTANT = Pattern.compile(
            ".*const\\.(expr\\.)?req|.*must\\.be\\.(enum\\.)?constant|pattern\\.or\\.enum\\.req|.*class\\.literal");
    private static final Pattern OF_INHERITANCE = Pattern.compile(
            ".*override.*|name\\.clash.*|types\\.incompatible.*|concrete\\.inheritance.*|cant\\.inherit\\.diff.*|bad\\.functional.*|.*sealed.*|invalid\\.permits.*|array\\.and\\.varargs|already\\.defined|.*canonical.*|.*accessor.*|invalid\\.annotation\\.member.*");
    private static final Pattern OF_FLOW = Pattern.compile(
            "var\\..*|cant\\.assign.*|.*effectively\\.final.*|illegal\\.(forward|self)\\.ref|.*may\\.not\\.be\\.assigned");
    private static final Pattern OF_A_CONDITION = Pattern.compile(
            "missing\\.ret\\.stmt|.*completes\\.normally|lambda\\.body\\.neither.*|var\\.(might|not).*");
    private static final Pattern OF_AN_OPERAND =
            Pattern.compile("operator\\.cant.*|cant\\.deref|array\\.req.*|type\\.found\\.req|void\\.not.*");

    private final JavacSession javac;
    private final StubbedSourceFile stubbed;
    private final SyntaxTreeIndex index;
    private final MissingLibraryTypeAnalyzer unknown;
    private final UnknownTypeExpressionAnalyzer expressions;
    private final FalseUnresolvedNameFilter names;
    private final FalseTypeMismatchFilter mismatches;
    private final FalseExceptionErrorFilter exceptions;
    private final FalseInheritanceErrorFilter inheritance;
    private final FalseSwitchErrorFilter switches;

    MissingLibraryErrorFilter(JavacSession javac, StubbedSourceFile stubbed) {
        this.javac = javac;
        this.stubbed = stubbed;
        index = new SyntaxTreeIndex(javac, stubbed);
        unknown = javac.unknownTypes();
        var mismatched = javac.diagnosticsOf(stubbed).stream()
                .filter(it -> codeOf(it).equals(MISMATCH))
                .map(index::subjectOf)
                .filter(it -> !namesAFailedCall(it))
                .map(TreePath::getLeaf)
                .collect(Collectors.toSet());
        expressions = new UnknownTypeExpressionAnalyzer(javac, stubbed, index, mismatched);
        names = new FalseUnresolvedNameFilter(javac, stubbed, expressions);
        mismatches = new FalseTypeMismatchFilter(unknown, index, expressions);
        exceptions = new FalseExceptionErrorFilter(javac, expressions);
        inheritance = new FalseInheritanceErrorFilter(javac, unknown, expressions);
        switches = new FalseSwitchErrorFilter(expressions);
    }

    UnknownArgumentCallChecker skippedChecks() {
        return new UnknownArgumentCallChecker(javac, stubbed, index, expressions);
    }

    private static String codeOf(Diagnostic<?> diagnostic) {
        return String.valueOf(diagnostic.getCode()).replace(ERROR, "");
    }

    boolean mayExplain(Diagnostic<? extends JavaFileObject> diagnostic) {
        String code = codeOf(diagnostic);
        if (diagnostic.getKind() != Diagnostic.Kind.ERROR) {
            return false;
        } else if (code.equals("cant.access")) {
            return true;
        }
        TreePath subject = index.subjectOf(diagnostic);
        if (subject.getParentPath() == null) {
            return false;
        }
        TreePath call = callNamedBy(subject);
        if (isLomboksJob(code, subject) || switches.mayExplain(code, subject)) {
            return true;
        } else if (code.startsWith("unreported.exception")) {
            return exceptions.mayBeHandled(call == null ? subject : call);
        } else if (code.startsWith("except.")) {
            return exceptions.mayBeThrown(subject);
        } else if (code.equals(MISMATCH)) {
            return (call != null && namesAFailedCall(subject))
                    ? mayBeValid(code, call)
                    : mismatches.mayFit(subject)
                            || (diagnostic.getMessage(Locale.ROOT).contains("missing return")
                                    && followsAnUnknownConstant(subject, false));
        } else if (call != null && OF_A_CALL.matcher(code).matches()) {
            return mayBeValid(code, call);
        } else if (NOT_FOUND.matcher(code).matches()) {
            return names.mayExist(subject);
        } else if (OF_A_CONSTANT.matcher(code).matches()) {
            return expressions.mayBeConstant(subject);
        } else if (code.startsWith("cant.apply")) {
            return inheritance.mayHaveSuperConstructor(subject);
        } else if (subject.getLeaf() instanceof AnnotationTree annotation
                && expressions.of(new TreePath(subject, annotation.getAnnotationType()))
                        == TypeResolutionStatus.UNKNOWN) {
            return true;
        } else if (OF_INHERITANCE.matcher(code).matches()) {
            return inheritance.mayExplain(code, subject);
        } else if (code.equals("recursive.ctor.invocation")) {
            return inheritance.mayCallOtherConstructors(subject);
        } else if (OF_A_CONDITION.matcher(code).matches()
                && followsAnUnknownConstant(subject, code.startsWith("var."))) {
            return true;
        } else if (code.equals("cant.deref") && subject.getLeaf() instanceof MemberSelectTree select) {
            return expressions.of(new TreePath(subject, select.getExpression())) == TypeResolutionStatus.UNKNOWN;
        } else if (code.equals("var.might.not.have.been.initialized")) {
            // The compiler can lose track of a parameter in a lambda that it could not type.
            return javac.trees().getElement(subject) instanceof VariableElement variable
                    && variable.getKind() == ElementKind.PARAMETER;
        } else if (code.equals("unexpected.lambda") || code.equals("unexpected.mref")) {
            return expressions.hasTargetInDoubt(subject);
        } else if (code.equals("cant.infer.local.var.type")) {
            return expressions.hasPartInDoubt(subject);
        }
        return !OF_FLOW.matcher(code).matches() && hasOperandInDoubt(code, call == null ? subject : call);
    }

    private static @Nullable TreePath callNamedBy(TreePath subject) {
        if (subject.getParentPath() != null
                && AnalyzedSourceFile.parentOf(subject) instanceof MethodInvocationTree call
                && call.getMethodSelect().equals(subject.getLeaf())) {
            return subject.getParentPath();
        } else if (subject.getLeaf() instanceof ClassTree
                && AnalyzedSourceFile.parentOf(subject) instanceof NewClassTree) {
            // An anonymous class's call of its superclass's constructor is reported on its body.
            return subject.getParentPath();
        }
        return UnknownTypeCallAnalyzer.isCall(subject.getLeaf()) ? subject : null;
    }

    /** An argument that does not fit is sometimes reported at the method's name, or at {@code new}. */
    private boolean namesAFailedCall(TreePath subject) {
        return subject.getLeaf() instanceof NewClassTree
                ? !(javac.trees().getElement(subject) instanceof ExecutableElement)
                : !UnknownTypeCallAnalyzer.isCall(subject.getLeaf()) && callNamedBy(subject) != null;
    }

    private boolean mayBeValid(String code, TreePath path) {
        UnknownTypeCallAnalyzer call = expressions.call(path);
        if (code.startsWith("non-static") && !(path.getLeaf() instanceof MemberReferenceTree)) {
            return call.mayMeanAStaticMethod();
        }
        return call.mayBeValid();
    }

    /**
     * Whether the member around an error has a condition that may be a constant. A loop with one never ends, and with
     * one an {@code if} always assigns what its branch does.
     */
    private boolean followsAnUnknownConstant(TreePath subject, boolean countsBranches) {
        TreePath member = subject;
        while (member.getParentPath() != null && !(AnalyzedSourceFile.parentOf(member) instanceof ClassTree)) {
            member = member.getParentPath();
        }
        return AnalyzedSourceFile.pathsIn(member)
                .filter(path -> isCondition(path, countsBranches))
                .anyMatch(condition -> expressions.mayBeConstant(condition)
                        && AnalyzedSourceFile.pathsIn(condition)
                                .noneMatch(it -> UnknownTypeCallAnalyzer.isCall(it.getLeaf())
                                        || (javac.trees().getElement(it) instanceof VariableElement variable
                                                && variable.getConstantValue() == null
                                                && !expressions.mayBeConstant(it))));
    }

    private static boolean isCondition(TreePath path, boolean countsBranches) {
        Tree user = path.getParentPath() == null ? path.getLeaf() : AnalyzedSourceFile.parentOf(path);
        return path.getLeaf() instanceof ExpressionTree
                && (user instanceof WhileLoopTree
                        || user instanceof DoWhileLoopTree
                        || user instanceof ForLoopTree
                        || (countsBranches
                                && (user instanceof IfTree
                                        || user.getKind() == Tree.Kind.CONDITIONAL_AND
                                        || user.getKind() == Tree.Kind.CONDITIONAL_OR)));
    }

    /** Lombok assigns final fields, makes members static or public, and lets checked exceptions pass. */
    private boolean isLomboksJob(String code, TreePath subject) {
        if (code.startsWith("non-static") || code.startsWith("not.def") || code.startsWith("invalid.mref")) {
            return Stream.concat(
                            javac.classesAround(subject).stream(),
                            SyntaxTreeIndex.childrenOf(subject).stream()
                                    .flatMap(it ->
                                            MissingLibraryTypeAnalyzer.classesOf(expressions.typeOf(it)).stream()))
                    .anyMatch(unknown::awaitsLombokModifiers);
        } else if (!stubbed.usesLombok() || javac.ranProcessors()) {
            return false;
        } else if (code.startsWith("var.not.initialized") || code.startsWith("var.might.not")) {
            return !(subject.getLeaf() instanceof IdentifierTree);
        }
        return code.startsWith("unreported.exception")
                && AnalyzedSourceFile.around(subject)
                        .anyMatch(it -> it.getLeaf() instanceof MethodTree method
                                && method.getModifiers().toString().contains("SneakyThrows"));
    }

    /** The rule for all other errors. It ignores the subject's own type, which the error itself makes unknown. */
    private boolean hasOperandInDoubt(String code, TreePath subject) {
        Tree tree = subject.getLeaf();
        if (tree instanceof StatementTree || tree instanceof MethodTree || tree instanceof ModifiersTree) {
            return false;
        } else if (OF_AN_OPERAND.matcher(code).matches()) {
            return expressions.byStructure(subject) == TypeResolutionStatus.UNKNOWN
                    || (!UnknownTypeCallAnalyzer.isCall(tree)
                            && SyntaxTreeIndex.childrenOf(subject).stream()
                                    .anyMatch(it -> expressions.of(it) == TypeResolutionStatus.UNKNOWN));
        } else if (code.equals("not.within.bounds")) {
            return SyntaxTreeIndex.childrenOf(subject.getParentPath()).stream().anyMatch(expressions::isInDoubt)
                    || MissingLibraryTypeAnalyzer.classesOf(expressions.typeOf(subject.getParentPath())).stream()
                            .anyMatch(it -> it.getTypeParameters().stream()
                                    .anyMatch(each -> unknown.isInDoubt(each.asType(), it)));
        } else if (code.startsWith("foreach")) {
            return expressions.byStructure(subject) == TypeResolutionStatus.UNKNOWN
                    || unknown.hasUnknownAncestry(expressions.typeOf(subject));
        } else if (tree instanceof BinaryTree || tree instanceof InstanceOfTree || tree instanceof MemberSelectTree) {
            return SyntaxTreeIndex.childrenOf(subject).stream()
                    .filter(it -> it.getLeaf() instanceof ExpressionTree
                            && !(javac.trees().getElement(it) instanceof PackageElement))
                    .anyMatch(it -> tree instanceof MemberSelectTree
                            ? expressions.of(it) == TypeResolutionStatus.UNKNOWN
                            : expressions.isInDoubt(it));
        } else if (tree instanceof ParameterizedTypeTree generic) {
            return expressions.of(new TreePath(subject, generic.getType())) == TypeResolutionStatus.UNKNOWN;
        }
        return expressions.byStructure(subject) == TypeResolutionStatus.UNKNOWN
                || (code.matches("not\\.encl\\.class|encl\\.class\\.required|illegal\\.default\\.super.*")
                        && javac.classesAround(subject).stream().anyMatch(unknown::hasUnknownSupertype));
    }
}
