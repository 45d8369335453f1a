package sheets.java.bind.javac;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;

/** Tells whether an unknown type may cause an error in the selector or the labels of a switch. */
record FalseSwitchErrorFilter(UnknownTypeExpressionAnalyzer expressions) {
    private static final Pattern OF_A_SWITCH = Pattern.compile(
            "not\\.exhaustive.*|enum\\.label.*|.*selector.*|pattern\\.(dominated|expected|or.*)|duplicate\\.(case|uncond|total).*|uncond.*|.*\\.pattern\\.switch");

    /** The labels of a switch mean nothing without the selector's type, nor its coverage without theirs. */
    boolean mayExplain(String code, TreePath subject) {
        Predicate<Tree> isSwitch = it -> it instanceof SwitchTree || it instanceof SwitchExpressionTree;
        TreePath choice = SyntaxTreeIndex.atOrAround(subject, isSwitch).orElse(null);
        if (choice == null) {
            return false;
        }
        List<TreePath> children = SyntaxTreeIndex.childrenOf(choice);
        TreePath selector = children.get(0);
        List<TreePath> labels = children.stream()
                .skip(1)
                .flatMap(FalseSwitchErrorFilter::labelsOf)
                .toList();
        boolean isOfALabel = labels.stream().anyMatch(it -> it.getLeaf().equals(subject.getLeaf()));
        boolean isOfTheWhole = OF_A_SWITCH.matcher(code).matches()
                || (code.startsWith("feature.not")
                        && (isOfALabel || subject.getLeaf().equals(selector.getLeaf())));
        if (expressions.of(selector) == TypeResolutionStatus.UNKNOWN) {
            return isOfALabel || isOfTheWhole;
        }
        return (isOfTheWhole || (isOfALabel && code.equals(MissingLibraryErrorFilter.MISMATCH)))
                && !isEnum(selector)
                && (expressions.isInDoubt(selector) || labels.stream().anyMatch(this::isNameInDoubt));
    }

    private boolean isNameInDoubt(TreePath path) {
        return (path.getLeaf() instanceof IdentifierTree || path.getLeaf() instanceof MemberSelectTree)
                && expressions.isInDoubt(path);
    }

    private boolean isEnum(TreePath expression) {
        return MissingLibraryTypeAnalyzer.classesOf(expressions.typeOf(expression)).stream()
                .anyMatch(it -> it.getKind() == ElementKind.ENUM);
    }

    /** All the trees of a case that stand before its body. */
    private static Stream<TreePath> labelsOf(TreePath path) {
        Tree body = path.getLeaf() instanceof CaseTree branch ? branch.getBody() : null;
        return SyntaxTreeIndex.childrenOf(path).stream()
                .filter(it -> !(it.getLeaf() instanceof StatementTree)
                        && !it.getLeaf().equals(body))
                .flatMap(AnalyzedSourceFile::pathsIn);
    }
}
