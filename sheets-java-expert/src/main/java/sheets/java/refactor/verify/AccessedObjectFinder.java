package sheets.java.refactor.verify;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.refactor.verify.EvaluationStep.Target;

/**
 * Finds which object a read, a write or a call in one member works on. A caller cannot observe what a method does to an
 * object that the method has just made.
 */
final class AccessedObjectFinder {
    private final AnalyzedSourceFile code;
    private final Map<Element, Target> locals = new HashMap<>();

    /** The class in which each of those variables is declared. */
    private final Map<Element, List<TypeElement>> scopes = new HashMap<>();

    AccessedObjectFinder(AnalyzedSourceFile code) {
        this.code = code;
    }

    /** Notes a local variable that keeps its first value. */
    void declared(TreePath declaration, Element variable) {
        Tree value = ((VariableTree) declaration.getLeaf()).getInitializer();
        Target target = value == null ? Target.OTHER : objectOf(new TreePath(declaration, value));
        if (variable.getKind() == ElementKind.LOCAL_VARIABLE
                && target != Target.OTHER
                && (variable.getModifiers().contains(Modifier.FINAL)
                        || !code.isAssignedIn(declaration.getParentPath(), variable))) {
            locals.put(variable, target);
            scopes.put(variable, code.javac().classesAround(declaration));
        }
    }

    /** The array or the object whose element, field or method an expression names. */
    Target ownerOf(TreePath member) {
        Tree tree = member.getLeaf();
        if (tree instanceof ParenthesizedTree brackets) {
            return ownerOf(new TreePath(member, brackets.getExpression()));
        } else if (tree instanceof ArrayAccessTree access) {
            return objectOf(new TreePath(member, access.getExpression()));
        }
        Element element = code.elementOf(member);
        if (element == null || element.getModifiers().contains(Modifier.STATIC)) {
            return Target.OTHER;
        } else if (tree instanceof MemberSelectTree select) {
            return objectOf(new TreePath(member, select.getExpression()));
        }
        return isOfInnermostClass(member, element) ? Target.THIS : Target.OTHER;
    }

    Target objectOf(TreePath value) {
        Tree tree = value.getLeaf();
        if (tree instanceof ParenthesizedTree brackets) {
            return objectOf(new TreePath(value, brackets.getExpression()));
        } else if (tree instanceof NewArrayTree) {
            return Target.NEW;
        } else if (tree instanceof NewClassTree made) {
            boolean isJdks = made.getClassBody() == null
                    && JdkMethodSideEffects.isCollection(code.typeOf(value).orElse(null));
            return isJdks ? Target.NEW_JDK_COLLECTION : Target.NEW;
        }
        Element element = code.elementOf(value);
        if (tree instanceof MethodInvocationTree call && element instanceof ExecutableElement method) {
            return JdkMethodSideEffects.returnsItsReceiver(method)
                    ? ownerOf(new TreePath(value, call.getMethodSelect()))
                    : JdkMethodSideEffects.returnsANewArray(method) ? Target.NEW : Target.OTHER;
        } else if (tree instanceof IdentifierTree name
                && name.getName().toString().matches("this|super")) {
            return Target.THIS;
        } else if (locals.containsKey(element)) {
            // The methods of a local class may be called long after the variable's object was made.
            return code.javac().classesAround(value).equals(scopes.get(element))
                    ? locals.getOrDefault(element, Target.OTHER)
                    : Target.OTHER;
        }
        return new NonNullLocalTracker(code).isSetToANewObject(element) && ownerOf(value) == Target.THIS
                ? Target.THIS
                : Target.OTHER;
    }

    /** A simple name may also be a member of an outer object. */
    private boolean isOfInnermostClass(TreePath name, Element member) {
        TypeElement innermost = code.javac().classesAround(name).get(0);
        return innermost.equals(member.getEnclosingElement())
                || (member.getEnclosingElement() instanceof TypeElement owner
                        && (member.getModifiers().contains(Modifier.PUBLIC)
                                || member.getModifiers().contains(Modifier.PROTECTED))
                        && code.javac().symbols().ancestorsOf(innermost).contains(owner));
    }
}
