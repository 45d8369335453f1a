package sheets.java.bind.javac;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/** The methods that code calls without naming them: a loop's {@code iterator()}, a resource's {@code close()} and a record pattern's accessors. */
record ImplicitCallFinder(JavacSession javac) {
    /**
     * One such call.
     *
     * @param method null if the receiver's type is not known
     */
    record Call(Tree receiver, String name, @Nullable ExecutableElement method) {}

    /** The calls that this tree itself implies, without those of its children. */
    List<Call> of(TreePath parent, Tree tree) {
        if (tree instanceof EnhancedForLoopTree loop) {
            return call(new TreePath(new TreePath(parent, tree), loop.getExpression()), "iterator")
                    .toList();
        } else if (tree instanceof TryTree attempt) {
            return attempt.getResources().stream()
                    .flatMap(resource -> call(new TreePath(new TreePath(parent, tree), resource), "close"))
                    .toList();
        } else if (tree.getKind().name().equals("DECONSTRUCTION_PATTERN")) {
            // Java 17's API has no type for a record pattern.
            TreePath pattern = new TreePath(parent, tree);
            return classesOf(javac.trees().getTypeMirror(pattern))
                    .flatMap(type -> type.getRecordComponents().stream())
                    .flatMap(it -> call(pattern, it.getSimpleName().toString()))
                    .toList();
        }
        return List.of();
    }

    private Stream<Call> call(TreePath receiver, String name) {
        TypeMirror type = javac.trees().getTypeMirror(receiver);
        if (type != null && type.getKind() == TypeKind.ARRAY) {
            return Stream.empty();
        }
        JavacSymbolResolver symbols = javac.symbols();
        List<TypeElement> classes = classesOf(type).toList();
        List<ExecutableElement> members = classes.stream()
                .flatMap(symbols::withAncestors)
                .flatMap(owner -> symbols.methodsOf(owner, name).stream())
                .filter(it -> it.getParameters().isEmpty() && it.getModifiers().contains(Modifier.PUBLIC))
                .toList();
        ExecutableElement chosen = members.stream()
                .filter(upper -> members.stream().noneMatch(lower -> overrides(lower, upper, classes)))
                .findFirst()
                .orElse(null);
        return Stream.of(new Call(receiver.getLeaf(), name, chosen));
    }

    private boolean overrides(ExecutableElement lower, ExecutableElement upper, List<TypeElement> classes) {
        return classes.stream().anyMatch(type -> javac.elements().overrides(lower, upper, type));
    }

    /** A type's class, or those of its bounds. */
    private static Stream<TypeElement> classesOf(@Nullable TypeMirror type) {
        if (type == null) {
            return Stream.empty();
        }
        return switch (type.getKind()) {
            case DECLARED -> Stream.of((TypeElement) ((DeclaredType) type).asElement());
            case TYPEVAR -> classesOf(((TypeVariable) type).getUpperBound());
            case INTERSECTION -> ((IntersectionType) type).getBounds().stream().flatMap(ImplicitCallFinder::classesOf);
            default -> Stream.empty();
        };
    }
}
