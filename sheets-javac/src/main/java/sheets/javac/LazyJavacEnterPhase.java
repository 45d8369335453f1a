package sheets.javac;

import com.sun.source.tree.ImportTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Kinds;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symtab;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCFieldAccess;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.List;
import com.sun.tools.javac.util.ListBuffer;
import com.sun.tools.javac.util.Name;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** The step of javac that declares a file's classes. In a lazy file, it also sets the imports and members aside. */
final class LazyJavacEnterPhase extends Enter {

    private final Context context;
    private final Predicate<JavaFileObject> isLazy;

    /** The latest tree of each file, by the file's name. */
    private final Map<String, JCCompilationUnit> units = new HashMap<>();

    /** For each lazy file, the children that the parser gave to its root and its classes. */
    private final Map<JCCompilationUnit, Map<JCTree, List<JCTree>>> asParsed = new HashMap<>();

    private final Deque<JCClassDecl> eagerClasses = new ArrayDeque<>();

    private LazyJavacEnterPhase(Context context, Predicate<JavaFileObject> isLazy) {
        super(context);
        this.context = context;
        this.isLazy = isLazy;
    }

    static void register(Context context, Predicate<JavaFileObject> isLazy) {
        context.put(enterKey, (Context.Factory<Enter>) it -> new LazyJavacEnterPhase(it, isLazy));
    }

    static LazyJavacEnterPhase of(Context context) {
        return (LazyJavacEnterPhase) Enter.instance(context);
    }

    boolean isLazy(JCCompilationUnit unit) {
        return asParsed.containsKey(unit);
    }

    @Nullable
    JCCompilationUnit unitNamed(String name) {
        return units.get(name);
    }

    /** All the members of a class as the parser made them, including those that are set aside. */
    List<JCTree> writtenMembersOf(JCClassDecl type, JCCompilationUnit unit) {
        return asParsed.getOrDefault(unit, Map.of()).getOrDefault(type, type.defs);
    }

    void forget(JCCompilationUnit unit) {
        asParsed.remove(unit);
        units.remove(unit.sourcefile.getName());
    }

    /**
     * Completes the classes of the files that will be checked. A class copies its static imports when it is completed.
     * If that happened halfway through entering a lazy member, the copy would lack that member.
     */
    void completeEagerClasses() {
        while (!eagerClasses.isEmpty()) {
            Symbol type = eagerClasses.remove().sym;
            if (type != null) {
                type.complete();
            }
        }
    }

    @Override
    public void visitTopLevel(JCCompilationUnit unit) {
        // Annotation processing enters the same trees again in each round.
        restore(unit);
        units.put(unit.sourcefile.getName(), unit);
        super.visitTopLevel(unit);
        if (isLazy.test(unit.sourcefile) && !classesIn(unit.defs).isEmpty()) {
            Map<JCTree, List<JCTree>> children = new HashMap<>();
            children.put(unit, unit.defs);
            asParsed.put(unit, children);
            importWithoutLoading(unit);
            setMembersAside(unit.defs, children);
        } else {
            eagerClasses.addAll(classesIn(unit.defs));
        }
    }

    /** Whether javac accepted the declaration. It rejects the second of two classes with one name. */
    boolean isDeclared(JCClassDecl type) {
        Env<AttrContext> declared = type.sym == null ? null : getEnv(type.sym);
        return declared != null && declared.tree.equals(type);
    }

    static java.util.List<JCClassDecl> classesIn(List<JCTree> trees) {
        java.util.List<JCClassDecl> classes = new ArrayList<>();
        for (JCTree tree : trees) {
            if (tree instanceof JCClassDecl type) {
                classes.add(type);
            }
        }
        return classes;
    }

    private void restore(JCCompilationUnit unit) {
        Map<JCTree, List<JCTree>> children = asParsed.remove(unit);
        if (children != null) {
            children.forEach((tree, defs) -> {
                if (tree instanceof JCClassDecl type) {
                    type.defs = defs;
                } else {
                    unit.defs = defs;
                }
            });
        }
    }

    /** Replaces each import of a top-level class by an entry in the file's scope. javac loads the class on first use. */
    private void importWithoutLoading(JCCompilationUnit unit) {
        ListBuffer<JCTree> kept = new ListBuffer<>();
        for (JCTree tree : unit.defs) {
            Symbol type = tree instanceof ImportTree line ? topLevelClassOf(line, unit) : null;
            if (type == null) {
                kept.add(tree);
            } else {
                unit.namedImportScope.importType(type.owner.members(), type.owner.members(), type);
            }
        }
        unit.defs = kept.toList();
    }

    private @Nullable Symbol topLevelClassOf(ImportTree line, JCCompilationUnit unit) {
        if (line.isStatic() || !(line.getQualifiedIdentifier() instanceof JCFieldAccess name)) {
            return null;
        }
        Name qualifier = TreeInfo.fullName(name.selected);
        // A capital suggests a class, and looking that up as a package would create one.
        if (qualifier == null || qualifier.toString().chars().anyMatch(Character::isUpperCase)) {
            return null;
        }
        Symbol found = Symtab.instance(context)
                .lookupPackage(unit.modle, qualifier)
                .members()
                .findFirst(name.name);
        return found != null && found.kind == Kinds.Kind.TYP ? found : null;
    }

    private void setMembersAside(List<JCTree> trees, Map<JCTree, List<JCTree>> children) {
        for (JCClassDecl type : classesIn(trees)) {
            if (isDeclared(type)) {
                // javac derives the members of a record, and the rules of an annotation, from the trees.
                if ((type.mods.flags & (Flags.RECORD | Flags.ANNOTATION)) == 0) {
                    children.put(type, type.defs);
                    type.sym.members_field = new LazyMemberScope(type, LazyJavacMemberEnterPhase.of(context));
                }
                setMembersAside(type.defs, children);
            }
        }
    }
}
