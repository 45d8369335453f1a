package sheets.java.refactor.verify;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.refactor.verify.EvaluationStep.ClassInitialization;
import sheets.java.refactor.verify.EvaluationStep.HiddenCode;
import sheets.java.refactor.verify.EvaluationStep.JdkOverrides;

/** Finds the project code that a tree may run without naming it. */
record ImplicitlyRunCodeFinder(AnalyzedSourceFile code, ProgramBeforeOrAfterChange version, StableSymbolKeys keys) {
    private static final Pattern CALLS_TO_STRING = Pattern.compile("valueOf|append|insert|format(ted)?|print\\w*");

    List<HiddenCode> runBy(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof EnhancedForLoopTree loop
                && JdkMethodSideEffects.isCollection(
                        code.typeOf(new TreePath(path, loop.getExpression())).orElse(null))) {
            return List.of(new JdkOverrides("iterator", "java.lang.Iterable#iterator()"));
        }
        Element used =
                tree instanceof ExpressionTree && !(tree instanceof MemberReferenceTree) ? code.elementOf(path) : null;
        if (tree.getKind().name().startsWith("PLUS")
                || (used != null
                        && keys.partOf(used).isEmpty()
                        && CALLS_TO_STRING.matcher(used.getSimpleName()).matches())) {
            return SyntaxTreeIndex.childrenOf(path).stream()
                            .flatMap(it -> code.typeOf(it).stream())
                            .anyMatch(CallSideEffectAnalyzer::isEnum)
                    ? List.of(new JdkOverrides("toString", "java.lang.Enum#toString()"))
                    : List.of();
        } else if (used instanceof ExecutableElement method && JdkMethodSideEffects.isOverridableQuery(method)) {
            return List.of(new JdkOverrides(method.getSimpleName().toString(), keys.labelOf(method)));
        }
        return used != null && initializesItsClass(used) && used.getEnclosingElement() instanceof TypeElement owner
                ? initializations(owner, path)
                : List.of();
    }

    private static boolean initializesItsClass(Element member) {
        return member.getKind() == ElementKind.CONSTRUCTOR
                || (member.getModifiers().contains(Modifier.STATIC)
                        && !(member instanceof VariableElement field
                                && (field.getConstantValue() != null
                                        || field.getSimpleName().contentEquals("class"))));
    }

    /** The classes around the code, and their superclasses, are initialized already. */
    private List<HiddenCode> initializations(TypeElement type, TreePath place) {
        List<TypeElement> running = code.javac().classesAround(place).stream()
                .flatMap(this::withSuperclasses)
                .toList();
        return withSuperclasses(type)
                .filter(it -> !running.contains(it))
                .flatMap(it -> keys.partOf(it).map(version::originOf).stream())
                .<HiddenCode>map(ClassInitialization::new)
                .toList();
    }

    private Stream<TypeElement> withSuperclasses(TypeElement type) {
        var symbols = code.javac().symbols();
        return symbols.withAncestors(type)
                .filter(it -> it.equals(type) || it.getKind().isClass());
    }
}
