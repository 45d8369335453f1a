package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.CheckedExceptionAnalyzer;

/** The checked exceptions that some code throws, and that nothing around it catches or declares. */
record UnhandledExceptionFinder(CompilationAroundCaret atCaret) {
    /** The first code between two offsets that has an unhandled exception. */
    Optional<TreePath> firstIn(int start, int end) {
        return reportedIn(start, end).findFirst().map(it -> atCaret.pathAt(it.getKey()));
    }

    /** The unhandled exceptions of some code, without those that are subclasses of another. */
    List<TypeElement> in(Tree code) {
        List<TypeElement> all = reportedIn(
                        atCaret.code().start(code), atCaret.code().end(code))
                .flatMap(it -> Stream.concat(
                        Stream.ofNullable(atCaret.javac().typeNamed(it.getValue())),
                        besides(atCaret.pathAt(it.getKey()))))
                .distinct()
                .toList();
        return all.stream()
                .filter(type -> all.stream().noneMatch(other -> !other.equals(type) && isKindOf(type, other.asType())))
                .toList();
    }

    boolean isKindOf(TypeElement type, TypeMirror other) {
        return atCaret.javac().types().isSubtype(type.asType(), other);
    }

    TypeElement named(String name) {
        return requireNonNull(atCaret.javac().typeNamed(name));
    }

    /** A tree and its ancestors, up to the nearest lambda or class. */
    static Stream<TreePath> around(TreePath path) {
        return Stream.iterate(path, Objects::nonNull, TreePath::getParentPath)
                .takeWhile(it -> !AnalyzedSourceFile.isDeferred(it.getLeaf()));
    }

    private Stream<Map.Entry<Integer, String>> reportedIn(int start, int end) {
        return atCaret.javac().unhandledIn(atCaret.stubbed()).stream()
                .filter(it -> start <= it.getKey() && it.getKey() < end);
    }

    /** All unhandled exceptions of a call. The compiler reports only one. */
    private Stream<TypeElement> besides(TreePath call) {
        List<TreePath> around = around(call).toList();
        List<? extends TypeMirror> declared = around.stream()
                .filter(outer -> outer.getLeaf() instanceof MethodTree)
                .flatMap(outer -> atCaret.code().elementOf(outer) instanceof ExecutableElement own
                        ? own.getThrownTypes().stream()
                        : Stream.empty())
                .toList();
        return new CheckedExceptionAnalyzer(atCaret.code())
                .uncaught(call, around)
                .filter(type -> declared.stream()
                        .noneMatch(it -> atCaret.javac().types().isSubtype(type, it)))
                .flatMap(this::nearestNamed);
    }

    /** A catch can name neither a type variable nor an anonymous class. */
    private Stream<TypeElement> nearestNamed(TypeMirror type) {
        var types = atCaret.javac().types();
        if (!(types.asElement(types.erasure(type)) instanceof TypeElement element)) {
            return Stream.empty();
        }
        return element.getSimpleName().isEmpty() ? nearestNamed(element.getSuperclass()) : Stream.of(element);
    }
}
