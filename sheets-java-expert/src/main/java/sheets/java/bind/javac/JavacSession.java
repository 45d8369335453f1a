package sheets.java.bind.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.java.bind.javac.CompilationRequest.Purpose;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;
import sheets.java.split.JavaFragmentKinds;

/** What javac knows once it has analysed the requested files. Valid only during the callback that receives it. */
public final class JavacSession {
    /** Limits a batch, which holds all its trees in memory. Smaller batches would reread the stubs more often. */
    public static final int BATCH_CHARACTERS = 3_000_000;

    private static final int SMALL_BATCH_CHARACTERS = 2_000_000;

    private final JavaProgramSnapshot program;
    private final SourceSet set;
    private final StubbedJavacTask javac;
    private final JavacTask task;
    private final Trees trees;
    private final JavacSymbolResolver symbols = new JavacSymbolResolver(this);
    private final MissingLibraryTypeAnalyzer unknownTypes = new MissingLibraryTypeAnalyzer(this);

    /** Thrown when the compiler or an annotation processor crashes. */
    public static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Crash(Throwable cause) {
            super(cause);
        }
    }

    JavacSession(CompilationRequest request, StubbedJavacTask javac) {
        program = request.program();
        set = request.set();
        this.javac = javac;
        task = javac.task();
        // The lookup uses reflection, and callers need it for every tree that they visit.
        trees = Trees.instance(task);
    }

    /**
     * Compiles files of one source set against stubs of all files that it can see.
     *
     * @param wanted the files to analyse; at least one
     * @param reader may be called more than once; the last result is returned
     * @throws Crash when the compiler fails
     * @throws CancellationException when the snapshot's reader has been cancelled
     */
    public static <T> T run(
            JavaProgramSnapshot program, List<StubbedSourceFile> wanted, Function<JavacSession, T> reader) {
        return run(program, wanted, program.snapshot().progress(), reader);
    }

    /** Like the other {@code run}, for one batch of a larger job. */
    public static <T> T run(
            JavaProgramSnapshot program,
            List<StubbedSourceFile> wanted,
            Progress progress,
            Function<JavacSession, T> reader) {
        return JavacRunner.run(
                new CompilationRequest(program, program.setOf(wanted.get(0).file()), wanted, Purpose.BATCH, progress),
                reader);
    }

    /** Runs the compiler on an empty class, so that the callback can look up the types that a set can see. */
    public static <T> T probe(JavaProgramSnapshot program, SourceSet set, Function<JavacSession, T> reader) {
        var file = new JavaFileInfo(new FragmentId(0), "Probe$.java", 0, "", List.of());
        var empty = StubbedSourceFile.whole(SplitJavaFile.of(file, "class Probe$ {}"));
        return JavacRunner.run(new CompilationRequest(program, set, List.of(empty), Purpose.BATCH), reader);
    }

    /** Like {@link #run}, but for a few files it borrows an editor's running compiler, which has loaded most classes. */
    public static <T> T runOrBorrow(
            JavaProgramSnapshot program,
            List<StubbedSourceFile> wanted,
            Progress progress,
            Function<JavacSession, T> reader) {
        boolean isSmall =
                wanted.stream().mapToLong(file -> file.unit().text().length()).sum() < SMALL_BATCH_CHARACTERS;
        Purpose purpose = isSmall ? Purpose.SMALL_BATCH : Purpose.BATCH;
        return JavacRunner.run(
                new CompilationRequest(program, program.setOf(wanted.get(0).file()), wanted, purpose, progress),
                reader);
    }

    /** Like {@link #run}, for a file that the user is editing. It uses a compiler that stays running. */
    public static <T> T checkEdited(
            JavaProgramSnapshot program, StubbedSourceFile wanted, Function<JavacSession, T> reader) {
        return JavacRunner.run(
                new CompilationRequest(program, program.setOf(wanted.file()), List.of(wanted), Purpose.ERRORS), reader);
    }

    /**
     * Like {@link #checkEdited}, but faster, for a reader that needs only the names and types at one offset of the file.
     * The errors are incomplete, and the trees of other members and statements may be missing.
     */
    public static <T> T resolveEdited(
            JavaProgramSnapshot program, StubbedSourceFile wanted, int caret, Function<JavacSession, T> reader) {
        int part = wanted.unit().partAt(caret);
        boolean isMember = wanted.unit().part(part).container() != Part.TOP
                && !wanted.unit().is(part, JavaFragmentKinds.TYPE);
        Purpose purpose = isMember ? Purpose.NAMES : Purpose.ERRORS;
        return JavacRunner.run(
                new CompilationRequest(
                        program, program.setOf(wanted.file()), List.of(wanted), purpose, Progress.UNSEEN, caret),
                reader);
    }

    public JavaProgramSnapshot program() {
        return program;
    }

    public SourceSet set() {
        return set;
    }

    public JavacTask task() {
        return task;
    }

    public Trees trees() {
        return trees;
    }

    public Elements elements() {
        return task.getElements();
    }

    /** As the project's code sees it. Without a module, the compiler would search each of the JDK's from each other. */
    public @Nullable TypeElement typeNamed(String qualifiedName) {
        var own = elements().getModuleElement("");
        return own == null
                ? elements().getTypeElement(qualifiedName)
                : elements().getTypeElement(own, qualifiedName);
    }

    public String packageOf(Element element) {
        return elements().getPackageOf(element).getQualifiedName().toString();
    }

    public Types types() {
        return task.getTypes();
    }

    public JavacSymbolResolver symbols() {
        return symbols;
    }

    /** The classes whose members are in scope at a place, the innermost first. A class's own head is outside it. */
    public List<TypeElement> classesAround(TreePath place) {
        List<TypeElement> classes = new ArrayList<>();
        for (TreePath inner = place; inner.getParentPath() != null; inner = inner.getParentPath()) {
            if (AnalyzedSourceFile.parentOf(inner) instanceof ClassTree tree
                    && tree.getMembers().contains(inner.getLeaf())
                    && trees().getElement(inner.getParentPath()) instanceof TypeElement type) {
                classes.add(type);
            }
        }
        return classes;
    }

    /** The tree of a requested file. Its positions refer to the stubbed text. */
    public CompilationUnitTree treeOf(StubbedSourceFile stubbed) {
        return javac.treeOf(stubbed);
    }

    /** Lombok gives the trees that it adds the positions of written ones. */
    boolean isAddedByLombok(StubbedSourceFile stubbed, Tree tree) {
        return javac.isAddedByLombok(stubbed, tree);
    }

    /** Empty for a source that is not the project's. */
    public Optional<StubbedSourceFile> stubbedSourceOf(CompilationUnitTree unit) {
        return Optional.ofNullable(javac.sources().stubbedSourceOf(unit.getSourceFile()));
    }

    /** The bindings of a requested file's unstubbed parts, by part index. */
    public Map<Integer, FragmentBindings> bindingsOf(StubbedSourceFile stubbed) {
        return new BindingCollector(this, stubbed).collect();
    }

    /** The errors and warnings of a requested file's unstubbed parts, by part index. */
    public Map<Integer, List<FragmentBindings.CompilerProblem>> problemsOf(StubbedSourceFile stubbed) {
        var problems = new DiagnosticsByFragment(this, stubbed);
        return IntStream.range(0, stubbed.slots().size())
                .filter(stubbed::isWanted)
                .boxed()
                .collect(Collectors.toMap(part -> part, problems::of));
    }

    /** Each checked exception that a wanted file leaves unhandled: an offset in the file, and its qualified name. */
    public List<Map.Entry<Integer, String>> unhandledIn(StubbedSourceFile stubbed) {
        return diagnosticsOf(stubbed).stream()
                .filter(it -> it.getCode().startsWith("compiler.err.unreported.exception"))
                .map(it -> Map.entry(
                        stubbed.inFile(it.getPosition()),
                        it.getMessage(Locale.ROOT).replaceFirst("(?s)unreported exception ([^\\s;]+).*", "$1")))
                .toList();
    }

    /** Every file of the project that the compiler has read so far. */
    public Collection<StubbedSourceFile> read() {
        return List.copyOf(javac.sources().read().values());
    }

    /** The paths of the files that use Lombok, and that the compiler found only after Lombok had run. */
    List<String> unprocessedLombokFiles() {
        return read().stream()
                .filter(each -> javac.ranProcessors()
                        && each.usesLombok()
                        && !javac.sources().wasGiven(each))
                .map(each -> each.file().path())
                .toList();
    }

    /** False if a supertype is missing, or Lombok has yet to add members. */
    public boolean knowsAllMembersOf(TypeElement type) {
        return !unknownTypes.hasUnknownMembers(type);
    }

    /** Whether a library or processor of the real build is missing, so that some errors may be false. */
    boolean lacksLibraries() {
        return !set.complete() || (!ranProcessors() && !set.processorPath().isEmpty());
    }

    MissingLibraryTypeAnalyzer unknownTypes() {
        return unknownTypes;
    }

    /**
     * Once {@link #run} has returned: whether javac failed while it recovered from an error. The reader was then given
     * trees of which some had not been checked.
     */
    public boolean wasCutShort() {
        return javac.hasPrintedAStackTrace();
    }

    boolean ranProcessors() {
        return javac.ranProcessors();
    }

    List<Diagnostic<? extends JavaFileObject>> diagnosticsOf(StubbedSourceFile stubbed) {
        return javac.diagnosticsOf(stubbed);
    }
}
