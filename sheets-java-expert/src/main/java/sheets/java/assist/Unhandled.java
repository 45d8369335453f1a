package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.UnionType;

/** The checked exceptions that some code throws, and that nothing around it catches or declares. */
record Unhandled(Focus focus) {
    /** Where the first is between two offsets. */
    Optional<TreePath> firstIn(int start, int end) {
        return reportedIn(start, end).findFirst().map(it -> focus.pathAt(it.getKey()));
    }

    /** Without any that is a kind of another. */
    List<TypeElement> in(Tree code) {
        List<TypeElement> all = reportedIn(focus.startOf(code), focus.endOf(code))
                .flatMap(it -> Stream.concat(
                        Stream.ofNullable(focus.compilation().typeNamed(it.getValue())),
                        besides(focus.pathAt(it.getKey()))))
                .distinct()
                .toList();
        return all.stream()
                .filter(type -> all.stream().noneMatch(other -> !other.equals(type) && isKindOf(type, other.asType())))
                .toList();
    }

    boolean isKindOf(TypeElement type, TypeMirror other) {
        return other.getKind() == TypeKind.UNION
                ? ((UnionType) other).getAlternatives().stream().anyMatch(it -> isKindOf(type, it))
                : focus.compilation().types().isSubtype(type.asType(), other);
    }

    TypeElement named(String name) {
        return requireNonNull(focus.compilation().typeNamed(name));
    }

    /** A tree and those around it, as far as they run together. */
    static Stream<TreePath> around(TreePath path) {
        return Stream.iterate(path, Objects::nonNull, TreePath::getParentPath)
                .takeWhile(it -> !(it.getLeaf() instanceof LambdaExpressionTree || it.getLeaf() instanceof ClassTree));
    }

    private Stream<Map.Entry<Integer, String>> reportedIn(int start, int end) {
        return focus.compilation().unhandledIn(focus.skeleton()).stream()
                .filter(it -> start <= it.getKey() && it.getKey() < end);
    }

    /** The compiler reports one exception for each call. */
    private Stream<TypeElement> besides(TreePath call) {
        if (!(focus.trees().getElement(call) instanceof ExecutableElement called)) {
            return Stream.empty();
        }
        List<TypeMirror> handled = new ArrayList<>(List.of(
                named("java.lang.RuntimeException").asType(),
                named("java.lang.Error").asType()));
        around(call).forEach(outer -> {
            if (outer.getLeaf() instanceof TryTree attempt
                    && focus.endOf(call.getLeaf()) <= focus.endOf(attempt.getBlock())) {
                attempt.getCatches()
                        .forEach(
                                it -> handled.add(focus.trees().getTypeMirror(new TreePath(outer, it.getParameter()))));
            } else if (outer.getLeaf() instanceof MethodTree
                    && focus.trees().getElement(outer) instanceof ExecutableElement own) {
                handled.addAll(own.getThrownTypes());
            }
        });
        return called.getThrownTypes().stream()
                .flatMap(type -> focus.compilation().types().asElement(type) instanceof TypeElement it
                        ? Stream.of(it)
                        : Stream.empty())
                .filter(type -> handled.stream().noneMatch(it -> isKindOf(type, it)));
    }
}
