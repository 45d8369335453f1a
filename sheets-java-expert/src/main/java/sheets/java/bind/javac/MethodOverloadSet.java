package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The methods or constructors among which a call or a method reference chooses.
 *
 * @param known those that the compiler can see; it may have a few that are out of scope
 * @param complete false if a missing library or Lombok may add others
 */
record MethodOverloadSet(List<ExecutableElement> known, boolean complete) {
    static final MethodOverloadSet UNKNOWN = new MethodOverloadSet(List.of(), false);

    /** The methods of one name that a value of this type has. */
    static MethodOverloadSet methodsOf(JavacSession javac, @Nullable TypeMirror type, Name name) {
        List<TypeElement> classes = MissingLibraryTypeAnalyzer.classesOf(type);
        if (classes.isEmpty()) {
            classes = List.of(requireNonNull(javac.typeNamed("java.lang.Object")));
        }
        Stream<ExecutableElement> methods = classes.stream().flatMap(each -> membersNamed(javac, each, name));
        return new MethodOverloadSet(methods.toList(), !javac.unknownTypes().hasUnknownMembers(type));
    }

    static MethodOverloadSet constructorsOf(JavacSession javac, @Nullable TypeMirror type) {
        List<TypeElement> classes = MissingLibraryTypeAnalyzer.classesOf(type);
        return classes.size() != 1
                ? UNKNOWN
                : new MethodOverloadSet(
                        javac.symbols().constructorsOf(classes.get(0)),
                        !javac.unknownTypes().awaitsLombok(classes.get(0)));
    }

    /** The methods that a simple name can mean: those of the classes around it, and those imported statically. */
    static MethodOverloadSet inScope(JavacSession javac, TreePath place, Name name) {
        MissingLibraryTypeAnalyzer unknown = javac.unknownTypes();
        List<ExecutableElement> known = new ArrayList<>();
        boolean complete = true;
        boolean isShadowed = false;
        for (TypeElement around : javac.classesAround(place)) {
            List<ExecutableElement> own = membersNamed(javac, around, name)
                    .filter(it -> around.equals(it.getEnclosingElement())
                            || !it.getModifiers().contains(Modifier.PRIVATE))
                    .toList();
            if (!isShadowed && unknown.hasUnknownMembers(around)) {
                // A method that it inherits would hide all those further out.
                return new MethodOverloadSet(own, false);
            }
            isShadowed |= !own.isEmpty();
            known.addAll(own);
        }
        if (!isShadowed) {
            complete &= !unknown.importsOf(place.getCompilationUnit()).mayImportMember(name);
            for (TypeElement owner : staticallyImported(javac, place.getCompilationUnit(), name)) {
                complete &= !unknown.hasUnknownMembers(owner);
                membersNamed(javac, owner, name).forEach(known::add);
            }
        }
        return new MethodOverloadSet(known, complete);
    }

    /** The known classes from which a file imports this name, or all names. */
    static List<TypeElement> staticallyImported(JavacSession javac, CompilationUnitTree unit, Name name) {
        List<TypeElement> owners = new ArrayList<>();
        for (ImportTree each : unit.getImports()) {
            if (each.isStatic()
                    && each.getQualifiedIdentifier() instanceof MemberSelectTree select
                    && (select.getIdentifier().equals(name)
                            || select.getIdentifier().contentEquals("*"))
                    && javac.trees().getElement(new TreePath(new TreePath(unit), select.getExpression()))
                            instanceof TypeElement owner
                    && JavacSymbolResolver.isBound(owner)) {
                owners.add(owner);
            }
        }
        return owners;
    }

    private static Stream<ExecutableElement> membersNamed(JavacSession javac, TypeElement type, Name name) {
        return javac.unknownTypes()
                .withAncestors(type)
                .filter(JavacSymbolResolver::isBound)
                .flatMap(each -> javac.symbols().methodsOf(each, name.toString()).stream());
    }

    List<ExecutableElement> taking(int count) {
        return known.stream()
                .filter(it -> it.isVarArgs()
                        ? count >= it.getParameters().size() - 1
                        : count == it.getParameters().size())
                .toList();
    }
}
