package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;

/** Finds the checked exceptions that code can throw. The compiler reports only the first one for each call. */
public record CheckedExceptionAnalyzer(AnalyzedSourceFile code) {
    /** The checked exceptions that escape from some trees, without those that are subclasses of another. */
    public List<TypeMirror> leaving(List<TreePath> trees) {
        List<TypeMirror> all = new ArrayList<>();
        for (TreePath top : trees) {
            code.within(top).forEach(path -> {
                List<TreePath> inside = AnalyzedSourceFile.around(path)
                        .takeWhile(outer -> !outer.getLeaf().equals(AnalyzedSourceFile.parentOf(top)))
                        .toList();
                if (inside.stream().noneMatch(outer -> AnalyzedSourceFile.isDeferred(outer.getLeaf()))) {
                    uncaught(path, inside).forEach(type -> addWidest(all, type));
                }
            });
        }
        return all;
    }

    /** The checked exceptions of one call, throw or resource that the given enclosing trees do not catch. */
    public Stream<? extends TypeMirror> uncaught(TreePath thrower, List<TreePath> around) {
        return thrownBy(thrower, around)
                .filter(this::isChecked)
                .filter(type -> around.stream()
                        .noneMatch(outer -> outer.getLeaf() instanceof TryTree attempt
                                && code.end(thrower) <= code.end(attempt.getBlock())
                                && takes(outer, attempt.getCatches(), type)));
    }

    private boolean isCoveredBy(List<TypeMirror> all, TypeMirror type) {
        return all.stream().anyMatch(other -> code.types().isSubtype(type, other));
    }

    private void addWidest(List<TypeMirror> all, TypeMirror type) {
        if (!isCoveredBy(all, type)) {
            all.removeIf(known -> code.types().isSubtype(known, type));
            all.add(type);
        }
    }

    private Stream<? extends TypeMirror> thrownBy(TreePath path, List<TreePath> around) {
        Tree tree = path.getLeaf();
        if (tree instanceof MethodInvocationTree call) {
            return code.typeOf(new TreePath(path, call.getMethodSelect())).stream()
                    .flatMap(type -> type instanceof ExecutableType it ? it.getThrownTypes().stream() : Stream.empty());
        } else if (tree instanceof NewClassTree && code.elementOf(path) instanceof ExecutableElement constructor) {
            return code.typeOf(path).stream().flatMap(type -> thrownIn(type, constructor));
        } else if (tree instanceof ThrowTree thrower) {
            TreePath value = new TreePath(path, thrower.getExpression());
            List<TypeMirror> declared = code.typeOf(value).stream()
                    .<TypeMirror>flatMap(CheckedExceptionAnalyzer::alternativesOf)
                    .toList();
            return catchOf(value, around)
                    .map(handler -> rethrownBy(handler, declared))
                    .orElseGet(declared::stream);
        } else if (AnalyzedSourceFile.parentOf(path) instanceof TryTree attempt
                && attempt.getResources().contains(tree)) {
            return code.typeOf(path).stream().flatMap(this::thrownByClosing);
        }
        return Stream.empty();
    }

    /** The catch clause that declares a name as its parameter. */
    private Optional<TreePath> catchOf(TreePath name, List<TreePath> around) {
        var element = code.elementOf(name);
        return around.stream()
                .filter(outer -> outer.getLeaf() instanceof CatchTree it
                        && element != null
                        && element.equals(code.elementOf(new TreePath(outer, it.getParameter()))))
                .findFirst();
    }

    /** The precise rethrow types: what the try block throws and no earlier catch handles. */
    private Stream<TypeMirror> rethrownBy(TreePath handler, List<TypeMirror> caught) {
        TreePath attempt = handler.getParentPath();
        TryTree tree = (TryTree) attempt.getLeaf();
        List<TreePath> tried = Stream.concat(tree.getResources().stream(), Stream.of(tree.getBlock()))
                .map(it -> new TreePath(attempt, it))
                .toList();
        List<? extends CatchTree> earlier =
                tree.getCatches().subList(0, tree.getCatches().indexOf(handler.getLeaf()));
        return leaving(tried).stream()
                .filter(type -> !takes(attempt, earlier, type))
                .flatMap(type -> caught.stream()
                        .flatMap(it -> code.types().isSubtype(type, it)
                                ? Stream.of(type)
                                : code.types().isSubtype(it, type) ? Stream.of(it) : Stream.empty()));
    }

    private boolean takes(TreePath attempt, List<? extends CatchTree> catches, TypeMirror type) {
        return catches.stream()
                .map(it -> new TreePath(new TreePath(attempt, it), it.getParameter()))
                .flatMap(parameter -> code.typeOf(parameter).stream())
                .flatMap(CheckedExceptionAnalyzer::alternativesOf)
                .anyMatch(caught -> code.types().isSubtype(type, caught));
    }

    private Stream<? extends TypeMirror> thrownByClosing(TypeMirror resource) {
        if (resource instanceof TypeVariable variable) {
            return thrownByClosing(variable.getUpperBound());
        }
        if (!(code.types().asElement(code.types().erasure(resource)) instanceof TypeElement type)) {
            return Stream.empty();
        }
        List<List<TypeMirror>> closers = code.methodsOf(type, "close").stream()
                .filter(method -> method.getParameters().isEmpty())
                .map(method -> thrownIn(resource, method).toList())
                .toList();
        return closers.stream()
                .flatMap(List::stream)
                .filter(thrown -> closers.stream().allMatch(all -> isCoveredBy(all, thrown)));
    }

    /** The thrown types, with the owner's type arguments substituted. A constructor's own type variables are erased. */
    private Stream<TypeMirror> thrownIn(TypeMirror owner, ExecutableElement routine) {
        TypeMirror declaring = requireNonNull(routine.getEnclosingElement()).asType();
        var types = code.types();
        List<? extends TypeMirror> thrown = routine.getThrownTypes();
        if (owner.getKind() == TypeKind.DECLARED && types.isSubtype(types.erasure(owner), types.erasure(declaring))) {
            thrown = ((ExecutableType) types.asMemberOf((DeclaredType) types.capture(owner), routine)).getThrownTypes();
        }
        return thrown.stream()
                .map(type -> type instanceof TypeVariable variable
                                && routine.getTypeParameters().contains(variable.asElement())
                        ? code.types().erasure(type)
                        : type);
    }

    private static Stream<? extends TypeMirror> alternativesOf(TypeMirror type) {
        return type.getKind() == TypeKind.UNION ? ((UnionType) type).getAlternatives().stream() : Stream.of(type);
    }

    public boolean isChecked(TypeMirror type) {
        return Stream.of("java.lang.RuntimeException", "java.lang.Error")
                .map(name -> requireNonNull(code.javac().typeNamed(name)))
                .noneMatch(unchecked -> code.types().isSubtype(type, unchecked.asType()));
    }
}
