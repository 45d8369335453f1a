package sheets.java.refactor.usage;

import com.sun.source.util.DocTreePath;
import com.sun.source.util.DocTrees;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.split.JavadocReference;

/** Resolves a name in a doc comment with the compiler, although the compiled text has no comments. */
final class JavadocReferenceResolver {
    private JavadocReferenceResolver() {}

    static @Nullable Element lookUp(JavacSession javac, TreePath documented, JavadocReference name) {
        DocTrees trees = DocTrees.instance(javac.task());
        if (name.sort() == JavadocReference.Sort.TYPE || name.sort() == JavadocReference.Sort.MEMBER) {
            var factory = trees.getDocTreeFactory();
            try {
                var comment = new DocTreePath(documented, factory.newDocCommentTree(List.of(), List.of()));
                Element found = trees.getElement(new DocTreePath(comment, factory.newReferenceTree(name.reference())));
                return found instanceof ExecutableElement method
                        ? exactOverload(javac, method, name.reference())
                        : found;
            } catch (IllegalArgumentException malformed) {
                return null;
            }
        }
        Element owner = trees.getElement(documented);
        List<? extends Element> declared = List.of();
        if (name.sort() == JavadocReference.Sort.TYPE_PARAMETER && owner instanceof Parameterizable generic) {
            declared = generic.getTypeParameters();
        } else if (owner instanceof ExecutableElement routine) {
            declared = routine.getParameters();
        } else if (owner instanceof TypeElement type) {
            declared = type.getRecordComponents();
        }
        return declared.stream()
                .filter(it -> it.getSimpleName().contentEquals(name.name()))
                .findFirst()
                .orElse(null);
    }

    /** An older javac takes any overload that the arguments could be passed to, even where one fits exactly. */
    private static Element exactOverload(JavacSession javac, ExecutableElement found, String reference) {
        int open = reference.indexOf('(');
        if (open < 0) {
            return found;
        }
        String written = reference
                .substring(open + 1, reference.length() - 1)
                .replace("...", "[]")
                .replaceAll("<[^<>]*>", "")
                .replaceAll("[\\w.]+\\.", "")
                .replaceAll("(?<=[\\w\\]])\\s+\\w+\\s*(?=,|$)", "")
                .replaceAll("\\s", "");
        return ElementFilter.methodsIn(javac.elements().getAllMembers((TypeElement) found.getEnclosingElement()))
                .stream()
                .filter(method -> method.getSimpleName().equals(found.getSimpleName()))
                .filter(method -> fits(javac, method, written) && !fits(javac, found, written))
                .findFirst()
                .orElse(found);
    }

    private static boolean fits(JavacSession javac, ExecutableElement method, String written) {
        return Stream.<UnaryOperator<TypeMirror>>of(type -> type, javac.types()::erasure)
                .anyMatch(form -> method.getParameters().stream()
                        .map(parameter -> JavacSymbolResolver.simpleNameOf(form.apply(parameter.asType())))
                        .collect(Collectors.joining(","))
                        .equals(written));
    }
}
