package sheets.java.bind.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Name;
import javax.lang.model.element.PackageElement;
import org.jspecify.annotations.Nullable;

/** The imports of one file that the compiler could not resolve, and the names that they may provide. */
final class UnresolvedImports {
    static final UnresolvedImports NONE = new UnresolvedImports();

    private final Set<String> types = new HashSet<>();
    private final Set<String> staticMembers = new HashSet<>();
    private boolean typesOnDemand;
    private boolean staticMembersOnDemand;

    private UnresolvedImports() {}

    /** Checks only which classes exist. Checking their supertypes would itself need the imports of their files. */
    static UnresolvedImports of(JavacSession javac, CompilationUnitTree unit) {
        var missing = new UnresolvedImports();
        for (ImportTree each : unit.getImports()) {
            if (each.getQualifiedIdentifier() instanceof MemberSelectTree name) {
                TreePath whole = new TreePath(new TreePath(new TreePath(unit), each), name);
                Element owner = javac.trees().getElement(new TreePath(whole, name.getExpression()));
                String last = name.getIdentifier().toString();
                boolean isFound = (each.isStatic() || last.equals("*"))
                        ? exists(owner)
                        : exists(javac.trees().getElement(whole));
                if (!isFound && last.equals("*")) {
                    missing.typesOnDemand = true;
                    missing.staticMembersOnDemand |= each.isStatic();
                } else if (!isFound) {
                    (each.isStatic() ? missing.staticMembers : missing.types).add(last);
                }
            }
        }
        return missing;
    }

    private static boolean exists(@Nullable Element element) {
        return element instanceof PackageElement
                ? !element.getEnclosedElements().isEmpty()
                : JavacSymbolResolver.isBound(element);
    }

    /**
     * Whether an import of exactly this name has failed. The compiler then takes any other class of that name that is in
     * scope, such as {@code java.lang.Module} for a library's {@code Module}.
     */
    boolean names(Name name) {
        return types.contains(name.toString()) || staticMembers.contains(name.toString());
    }

    boolean mayImportType(Name name) {
        return typesOnDemand || names(name);
    }

    boolean mayImportMember(Name name) {
        return staticMembersOnDemand || staticMembers.contains(name.toString());
    }
}
