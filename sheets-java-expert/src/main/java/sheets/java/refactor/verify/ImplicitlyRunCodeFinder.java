package sheets.java.refactor.verify;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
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
import sheets.java.refactor.verify.EvaluationStep.CalledByJdk;
import sheets.java.refactor.verify.EvaluationStep.Callee;
import sheets.java.refactor.verify.EvaluationStep.ClassInitialization;
import sheets.java.refactor.verify.EvaluationStep.CustomIterators;
import sheets.java.refactor.verify.EvaluationStep.HiddenCode;
import sheets.java.refactor.verify.EvaluationStep.JdkOverrides;
import sheets.java.refactor.verify.EvaluationStep.Target;

/** Finds the project code that a tree may run without naming it. */
record ImplicitlyRunCodeFinder(AnalyzedSourceFile code, ProgramBeforeOrAfterChange version, StableSymbolKeys keys) {
    private static final Pattern CALLS_TO_STRING = Pattern.compile("valueOf|append|insert|format(ted)?|print\\w*");
    private static final List<HiddenCode> ITERATION =
            List.of(new JdkOverrides("iterator", "java.lang.Iterable#iterator()"), new CustomIterators());

    List<HiddenCode> runBy(TreePath path, Target target) {
        return Stream.concat(overridesAndInitializers(path, target).stream(), callbacks(path))
                .distinct()
                .toList();
    }

    /** The JDK prints, hashes and compares its arguments with their own methods. */
    private Stream<HiddenCode> callbacks(TreePath call) {
        List<? extends ExpressionTree> arguments = AnalyzedSourceFile.argumentsOf(call.getLeaf());
        if (arguments.isEmpty()
                || !(code.elementOf(call) instanceof ExecutableElement method)
                || keys.partOf(method).isPresent()) {
            return Stream.empty();
        }
        boolean prints = CALLS_TO_STRING.matcher(method.getSimpleName()).matches();
        List<String> names = prints
                ? List.of("toString")
                : JdkMethodSideEffects.comparesArguments(method)
                        ? List.of("hashCode", "equals", "compareTo")
                        : List.of();
        boolean onlyTheKey =
                method.toString().contains("(K,V)") && !method.getModifiers().contains(Modifier.STATIC);
        var calls = new CallSideEffectAnalyzer(code, keys);
        return arguments.stream()
                .limit(onlyTheKey ? 1 : arguments.size())
                .flatMap(it -> code.typeOf(new TreePath(call, it)).stream())
                .filter(type -> !JdkMethodSideEffects.isImmutable(type))
                .flatMap(type -> names.stream()
                        .map(name -> calls.ofMethod(type, name, name.matches("equals|compareTo") ? 1 : 0)))
                .flatMap(it -> Stream.ofNullable(it.callee()))
                // A step is the same before and after the change only if it names the callee's old part.
                .flatMap(it -> Stream.ofNullable(version.originOf(it.part()))
                        .map(part ->
                                new CalledByJdk(new Callee(part, it.key(), it.name(), false, it.mayBeOverridden()))));
    }

    private List<HiddenCode> overridesAndInitializers(TreePath path, Target target) {
        Tree tree = path.getLeaf();
        if (tree instanceof EnhancedForLoopTree loop
                && JdkMethodSideEffects.isCollection(
                        code.typeOf(new TreePath(path, loop.getExpression())).orElse(null))) {
            return ITERATION;
        }
        Element used = tree instanceof ExpressionTree ? code.elementOf(path) : null;
        if (tree.getKind().name().startsWith("PLUS")
                || (used != null
                        && keys.partOf(used).isEmpty()
                        && CALLS_TO_STRING.matcher(used.getSimpleName()).matches())) {
            return SyntaxTreeIndex.childrenOf(path).stream()
                            .flatMap(it -> code.typeOf(it).stream())
                            .anyMatch(CallSideEffectAnalyzer::isEnum)
                    ? List.of(new JdkOverrides("toString", "java.lang.Enum#toString()"))
                    : List.of();
        } else if (used instanceof ExecutableElement method && JdkMethodSideEffects.isOftenOverridden(method)) {
            Stream<HiddenCode> own =
                    Stream.of(new JdkOverrides(method.getSimpleName().toString(), keys.labelOf(method)));
            return target == Target.NEW_JDK_COLLECTION
                    ? List.of()
                    : Stream.concat(
                                    own,
                                    ITERATION.stream()
                                            .filter(any -> method.getSimpleName()
                                                    .toString()
                                                    .matches("forEach|stream")))
                            .toList();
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
