package sheets.java.bind.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Tells whether an unknown type may cause an error about how a class or a member fits with its supertypes. */
record FalseInheritanceErrorFilter(
        JavacSession javac, MissingLibraryTypeAnalyzer unknown, UnknownTypeExpressionAnalyzer expressions) {

    /** Whether an implicit call of a super constructor may be valid in the real build. */
    boolean mayHaveSuperConstructor(TreePath subject) {
        TreePath owner =
                SyntaxTreeIndex.atOrAround(subject, ClassTree.class::isInstance).orElse(null);
        if (owner == null || !(javac.trees().getElement(owner) instanceof TypeElement type)) {
            return false;
        } else if (AnalyzedSourceFile.parentOf(owner) instanceof NewClassTree) {
            return expressions.call(owner.getParentPath()).mayBeValid();
        }
        return unknown.awaitsLombok(type)
                || unknown.of(type.getSuperclass(), type) == TypeResolutionStatus.UNKNOWN
                || !MethodOverloadSet.constructorsOf(javac, type.getSuperclass())
                        .complete();
    }

    /** For an error about how a method or class relates to its supertypes or its overloads. */
    boolean mayExplain(String code, TreePath subject) {
        Predicate<Tree> isDeclaration = it -> it instanceof ClassTree || it instanceof MethodTree;
        if (code.equals("already.defined") && !(subject.getLeaf() instanceof MethodTree)) {
            return false;
        }
        Element declared = SyntaxTreeIndex.atOrAround(subject, isDeclaration)
                .map(javac.trees()::getElement)
                .orElse(null);
        if (declared instanceof ExecutableElement method && method.getEnclosingElement() instanceof TypeElement owner) {
            return hasMethodInDoubt(code, method, owner);
        }
        return declared instanceof TypeElement type
                && (unknown.hasUnknownMembers(type)
                        || unknown.hasUnknownAncestry(type.asType())
                        || type.getPermittedSubclasses().stream().anyMatch(it -> unknown.isInDoubt(it, type))
                        || hasMembersInDoubt(code, type));
    }

    private boolean hasMembersInDoubt(String code, TypeElement type) {
        List<ExecutableElement> methods = unknown.withAncestors(type)
                .flatMap(it -> ElementFilter.methodsIn(it.getEnclosedElements()).stream())
                .toList();
        Map<Name, Long> counts =
                methods.stream().collect(Collectors.groupingBy(Element::getSimpleName, Collectors.counting()));
        return code.contains("sealed")
                || methods.stream()
                        .anyMatch(it ->
                                counts.getOrDefault(it.getSimpleName(), 0L) > 1 && unknown.hasSignatureInDoubt(it));
    }

    private boolean hasMethodInDoubt(String code, ExecutableElement method, TypeElement owner) {
        boolean isConstructor = method.getKind() == ElementKind.CONSTRUCTOR;
        List<ExecutableElement> namesakes = (isConstructor
                        ? MethodOverloadSet.constructorsOf(javac, owner.asType())
                        : MethodOverloadSet.methodsOf(javac, owner.asType(), method.getSimpleName()))
                .known();
        if (code.contains("does.not.override")
                && (unknown.hasUnknownSupertype(owner)
                        || javac.symbols().ancestorsOf(owner).stream().anyMatch(unknown::awaitsLombok))) {
            return true;
        } else if (code.equals("already.defined")) {
            return namesakes.stream().anyMatch(unknown::hasParameterInDoubt)
                    && namesakes.stream()
                            .noneMatch(it -> !it.equals(method) && it.toString().equals(method.toString()));
        }
        return (namesakes.size() > 1 || !code.contains("does.not.override"))
                && (unknown.hasSignatureInDoubt(method)
                        || namesakes.stream().anyMatch(unknown::hasSignatureInDoubt)
                        || (unknown.hasUnknownAncestry(owner.asType()) && !unknown.hasUnknownSupertype(owner)));
    }

    /** Whether constructors that seem to call each other in a circle may not do so in the real build. */
    boolean mayCallOtherConstructors(TreePath subject) {
        return SyntaxTreeIndex.nearest(subject, ClassTree.class::isInstance).stream()
                .flatMap(AnalyzedSourceFile::pathsIn)
                .filter(it -> it.getLeaf() instanceof MethodInvocationTree)
                .map(expressions::call)
                .anyMatch(call -> call.name().contentEquals("this") && call.mayChooseAnother());
    }
}
