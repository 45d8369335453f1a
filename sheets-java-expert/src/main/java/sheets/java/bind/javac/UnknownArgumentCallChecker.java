package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import sheets.java.bind.source.StubbedSourceFile;

/**
 * Checks the calls that the compiler silently skips because an argument has an unknown type. They are checked as far as
 * the known types allow.
 */
record UnknownArgumentCallChecker(
        JavacSession javac,
        StubbedSourceFile stubbed,
        SyntaxTreeIndex index,
        UnknownTypeExpressionAnalyzer expressions) {

    /**
     * A call that is wrong whatever the missing libraries contain.
     *
     * @param start the offset of the whole call in the stubbed text
     * @param at the offset of the called name
     */
    record WrongCall(long start, long end, long at, String code, String message) {}

    /** Whether any expression of a file has no type. It is much quicker than indexing the file. */
    static boolean hasUnknownTypes(JavacSession javac, StubbedSourceFile stubbed) {
        return AnalyzedSourceFile.pathsIn(new TreePath(javac.treeOf(stubbed))).anyMatch(path -> isUntyped(javac, path));
    }

    /** The parts in which some name or expression has no type. */
    BitSet partsWithUnknownTypes() {
        BitSet parts = new BitSet();
        for (TreePath path : index.all()) {
            if (isUntyped(javac, path)) {
                parts.set(stubbed.partAt(index.startOf(path.getLeaf())));
            }
        }
        return parts;
    }

    private static boolean isUntyped(JavacSession javac, TreePath path) {
        var type = path.getLeaf() instanceof ExpressionTree ? javac.trees().getTypeMirror(path) : null;
        return type != null && (type.getKind() == TypeKind.ERROR || type.getKind() == TypeKind.OTHER);
    }

    List<WrongCall> wrongCalls(BitSet parts) {
        List<WrongCall> wrong = new ArrayList<>();
        for (TreePath path : index.all()) {
            Tree tree = path.getLeaf();
            if ((tree instanceof MethodInvocationTree || tree instanceof NewClassTree)
                    && parts.get(stubbed.partAt(index.startOf(tree)))) {
                UnknownTypeCallAnalyzer call = expressions.call(path);
                if (isOnAClass(call) && call.isCertainlyWrong() && call.hasInputInDoubt()) {
                    wrong.add(describe(tree, call));
                }
            }
        }
        return wrong;
    }

    /** An interface has no constructor to check, and an array has methods that no class declares. */
    private boolean isOnAClass(UnknownTypeCallAnalyzer call) {
        boolean isConstructor = call.name().toString().matches("<init>|this|super");
        return !(isConstructor && call.overloads().known().isEmpty())
                && call.receiver()
                        .filter(it -> MissingLibraryTypeAnalyzer.classesOf(expressions.typeOf(it))
                                .isEmpty())
                        .isEmpty();
    }

    private WrongCall describe(Tree tree, UnknownTypeCallAnalyzer call) {
        long start = index.startOf(tree);
        long at = tree instanceof MethodInvocationTree method
                ? index.endOf(method.getMethodSelect()) - call.name().length()
                : start;
        List<ExecutableElement> known = call.overloads().known();
        if (known.isEmpty()) {
            String place = call.receiver()
                    .map(it -> " in " + JavacSymbolResolver.simpleNameOf(requireNonNull(expressions.typeOf(it))))
                    .orElse("");
            String message = "cannot find method " + call.name() + place;
            return new WrongCall(start, index.endOf(tree), at, "compiler.err.cant.resolve.location.args", message);
        }
        ExecutableElement first = known.get(0);
        String subject = first.getKind() == ElementKind.CONSTRUCTOR
                ? "constructor " + requireNonNull(first.getEnclosingElement()).getSimpleName()
                : "method " + first.getSimpleName();
        String parameters = known.stream()
                .map(each -> each.getParameters().stream()
                        .map(it -> JavacSymbolResolver.simpleNameOf(it.asType()))
                        .collect(Collectors.joining(",", "(", ")")))
                .distinct()
                .limit(4)
                .collect(Collectors.joining(" or "));
        String message = subject + " cannot be applied to these arguments; required: " + parameters;
        return new WrongCall(start, index.endOf(tree), at, "compiler.err.cant.apply.symbol", message);
    }
}
