package sheets.java.assist;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import sheets.java.bind.javac.AnalyzedSourceFile;

/**
 * What the code around the word expects of it.
 *
 * @param types several if the word is an argument of an overloaded method; none if the type is not known
 * @param names those of the parameter or the variable that receives the value
 */
record CompletionExpectation(List<TypeMirror> types, Set<String> names) {
    static final CompletionExpectation NONE = new CompletionExpectation(List.of(), Set.of());

    /** @param value the whole expression that ends in the word */
    static CompletionExpectation of(CompilationAroundCaret atCaret, TreePath value) {
        Tree user = AnalyzedSourceFile.parentOf(value);
        int place = AnalyzedSourceFile.argumentsOf(user).indexOf(value.getLeaf());
        if (place >= 0) {
            List<TypeMirror> types = new ArrayList<>();
            Set<String> names = new HashSet<>();
            OverloadCandidate.forUnfinishedCall(atCaret, value, (routine, type) -> {
                types.add(type);
                List<String> all = LibrarySourceFinder.parameterNames(atCaret.javac(), routine);
                names.add(all.get(Math.min(place, all.size() - 1)));
            });
            return of(types.stream(), names);
        }
        String name = user instanceof VariableTree variable
                ? variable.getName().toString()
                : user instanceof AssignmentTree it ? CompilationAroundCaret.nameOf(it.getVariable()) : "";
        return of(new ExpectedTypeInferrer(atCaret).of(value).stream(), name.isEmpty() ? Set.of() : Set.of(name));
    }

    static CompletionExpectation of(Stream<TypeMirror> types, Set<String> names) {
        return new CompletionExpectation(
                types.filter(CompletionExpectation::isValue).toList(), names);
    }

    static boolean isValue(TypeMirror type) {
        TypeKind kind = type.getKind();
        return kind.isPrimitive() || kind == TypeKind.DECLARED || kind == TypeKind.ARRAY || kind == TypeKind.TYPEVAR;
    }

    boolean accepts(Types util, TypeMirror value) {
        return isValue(value)
                && types.stream().anyMatch(it -> util.isAssignable(util.erasure(value), util.erasure(it)));
    }

    /** The expected classes, without {@code Object}, which says nothing. */
    List<TypeElement> classes() {
        return types.stream()
                .filter(type -> type.getKind() == TypeKind.DECLARED)
                .map(type -> (TypeElement) ((DeclaredType) type).asElement())
                .filter(type -> !type.getQualifiedName().contentEquals("java.lang.Object"))
                .distinct()
                .toList();
    }

    /** Whether a name such as {@code getLastName} ends like an expected one such as {@code lastName}. */
    boolean resembles(String name) {
        return names.stream()
                .anyMatch(it -> name.equals(it)
                        || (it.length() > 2
                                && name.regionMatches(true, name.length() - it.length(), it, 0, it.length())));
    }
}
