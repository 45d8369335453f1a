package sheets.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import com.sun.tools.javac.api.JavacTaskImpl;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.ModuleSymbol;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.comp.Attr;
import com.sun.tools.javac.comp.Check;
import com.sun.tools.javac.comp.CompileStates;
import com.sun.tools.javac.comp.Modules;
import com.sun.tools.javac.comp.Todo;
import com.sun.tools.javac.main.JavaCompiler;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.TreeMaker;
import com.sun.tools.javac.tree.TreeScanner;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.List;
import com.sun.tools.javac.util.Name;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.tools.JavaFileObject;

/**
 * A javac that stays running while files are edited. It keeps every class that it has loaded, and reads only the
 * changed files again. Not thread-safe. Discard it if any method throws.
 *
 * <p>A replaced file's classes keep their symbols, as they do between rounds of annotation processing, so the other
 * classes need no update. That holds only while the file's class headers and constants stay the same, which the caller
 * must check.
 */
public final class ResidentCompiler {

    /** The flag {@code Flags.IMPLICIT_CLASS}, which JDK 17 lacks. */
    private static final long IMPLICIT_CLASS = 1L << 19;

    private final JavacTask task;
    private final Context context;
    private final LazyJavacEnterPhase enter;
    private final JavaCompiler compiler;
    private final ModuleSymbol module;
    private final Map<String, LombokAddedMembers> processorChanges = new HashMap<>();

    /**
     * Enters the task's files, and runs its annotation processors.
     *
     * @param task from {@link LazyJavacTaskFactory}, unused, and with at least one file
     * @param isChangedByProcessor says which of those files Lombok adds members to
     */
    public ResidentCompiler(JavacTask task, Predicate<JavaFileObject> isChangedByProcessor) {
        this.task = task;
        var internal = (JavacTaskImpl) task;
        context = internal.getContext();
        for (CompilationUnitTree unit : internal.parse()) {
            if (isChangedByProcessor.test(unit.getSourceFile())) {
                processorChanges.put(unit.getSourceFile().getName(), new LombokAddedMembers((JCTree) unit));
            }
        }
        internal.enter();
        processorChanges.values().forEach(changes -> changes.record(TreeMaker.instance(context)));
        enter = LazyJavacEnterPhase.of(context);
        compiler = JavaCompiler.instance(context);
        module = Modules.instance(context).getDefaultModule();
    }

    /**
     * Enters files, each in place of any earlier file with the same name. Each must be a new object.
     *
     * @return false if javac reads other class headers in one than before, as it may after a syntax error. The compiler
     *     must then be discarded.
     */
    public boolean replace(Collection<JavaFileObject> files) {
        List<JCCompilationUnit> units = files.stream().map(compiler::parse).collect(List.collector());
        for (JCCompilationUnit unit : units) {
            JCCompilationUnit old = enter.unitNamed(unit.sourcefile.getName());
            LombokAddedMembers changes = processorChanges.get(unit.sourcefile.getName());
            if ((changes != null && !changes.applyTo(unit, TreeMaker.instance(context)))
                    || isCompact(unit)
                    || (old != null && (isCompact(old) || !headersIn(old.defs).equals(headersIn(unit.defs))))) {
                return false;
            } else if (old != null) {
                undeclare(old.defs, old);
                enter.forget(old);
                ReusableJavacLog.of(context).forgetSource(old.sourcefile);
            }
            unit.modle = module;
        }
        // These caches hold the old members.
        Types.instance(context).newRound();
        Types.instance(context).candidatesCache.cache.clear();
        enter.main(units);
        return true;
    }

    /** Whether javac has wrapped a file's members in a class. It then forgets any other class with the file's name. */
    private static boolean isCompact(JCCompilationUnit unit) {
        return LazyJavacEnterPhase.classesIn(unit.defs).stream()
                .anyMatch(type -> (type.mods.flags & IMPLICIT_CLASS) != 0);
    }

    private static String headersIn(List<JCTree> trees) {
        return LazyJavacEnterPhase.classesIn(trees).stream()
                .map(type -> type.name + "<" + type.typarams.size() + "> " + (type.extending != null)
                        + type.implementing.size() + " {" + headersIn(type.defs) + "}")
                .sorted()
                .collect(Collectors.joining());
    }

    /** Checks all of a file that is not lazy, with flow analysis. */
    public void check(CompilationUnitTree file) {
        for (JCClassDecl type : LazyJavacEnterPhase.classesIn(((JCCompilationUnit) file).defs)) {
            if (enter.isDeclared(type)) {
                compiler.flow(compiler.attribute(enter.getEnv(type.sym)));
            }
        }
    }

    /**
     * Resolves the names at an offset, and checks nothing else. Other statements of its member may be removed.
     *
     * @param from the start of the field, method or initializer that contains the offset
     * @param to its end
     */
    public void resolveAt(CompilationUnitTree file, int offset, int from, int to) {
        var unit = (JCCompilationUnit) file;
        ReusableJavacLog log = ReusableJavacLog.of(context);
        JavaFileObject previous = log.useSource(unit.sourcefile);
        LazyJavacEnterPhase.classesIn(unit.defs).forEach(type -> resolveAt(type, unit, offset, from, to));
        log.useSource(previous);
    }

    private void resolveAt(JCClassDecl type, JCCompilationUnit unit, int offset, int from, int to) {
        if (!enter.isDeclared(type)) {
            return;
        }
        // Checking the class later, for a subclass, would resolve the same trees twice.
        type.sym.flags_field &= ~Flags.UNATTRIBUTED;
        // Before JDK 25, only checking the class sets this.
        type.type = type.sym.type;
        var positions = Trees.instance(task).getSourcePositions();
        Attr attr = Attr.instance(context);
        for (JCTree member : enter.writtenMembersOf(type, unit)) {
            long start = positions.getStartPosition(unit, member);
            if (member instanceof JCClassDecl inner) {
                resolveAt(inner, unit, offset, from, to);
            } else if (from <= start && start < to) {
                Name name = LazyMemberScope.nameOf(member);
                if (name != null) {
                    type.sym.members().findFirst(name);
                }
                new UnrelatedStatementRemover(unit, positions, offset).scan(member);
                attr.attribStat(member, enter.getClassEnv(type.sym));
                attr.postAttr(member);
            }
        }
    }

    /** Drops what javac collects during one question. */
    public void forgetQuestion() {
        Todo.instance(context).clear();
        CompileStates.instance(context).clear();
        ReusableJavacLog.of(context).forgetDiagnostics();
    }

    /** Lets the classes among some trees be declared again, and removes the local classes inside them. */
    private void undeclare(List<JCTree> trees, JCCompilationUnit unit) {
        var localClassRemover = new TreeScanner() {
            @Override
            public void visitClassDef(JCClassDecl local) {
                enter.unenter(unit, local);
            }
        };
        for (JCTree tree : trees) {
            if (!(tree instanceof JCClassDecl type)) {
                localClassRemover.scan(tree);
            } else if (enter.isDeclared(type)) {
                undeclare(type.defs, unit);
                reset(type.sym);
            }
        }
    }

    private void reset(ClassSymbol type) {
        if (type.members_field instanceof LazyMemberScope scope) {
            scope.dropPostponed();
        }
        Check.instance(context).removeCompiled(type);
        if (Flags.asFlagSet(type.flags_field).contains(Flags.Flag.SEALED)) {
            forgetPermittedSubclasses(type);
        }
        type.setRecordComponents(List.nil());
        type.reset();
    }

    /** The list is a public field in JDK 17, and has a setter in later ones. */
    private static void forgetPermittedSubclasses(ClassSymbol type) {
        try {
            for (Method method : ClassSymbol.class.getMethods()) {
                if (method.getName().equals("setPermittedSubclasses")) {
                    method.invoke(type, List.nil());
                    return;
                }
            }
            ClassSymbol.class.getField("permitted").set(type, List.nil());
        } catch (ReflectiveOperationException unknown) {
            throw new LinkageError("This javac keeps permitted subclasses in an unknown way", unknown);
        }
    }
}
