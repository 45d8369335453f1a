package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.LombokFileFinder;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;

/** One run of javac, stopped once the requested files are analysed. Valid only during the callback that receives it. */
public final class JavacSession {
    /** Limits a batch, which holds all its trees in memory. Smaller batches would reread the stubs more often. */
    public static final int BATCH_CHARACTERS = 3_000_000;

    /** Generated code and long chains of calls overflow an ordinary stack. */
    private static final long STACK_BYTES = 64L << 20;

    private static final List<String> OPTIONS = List.of(
            "-implicit:none",
            "-Xprefer:source",
            // Otherwise "a" + "b" is parsed as one literal, and its operator has no tree.
            "-XDallowStringFolding=false",
            "-Xlint:deprecation,removal,unchecked,divzero,empty",
            // Otherwise javac says nothing of a failure of its own once it has reported an error.
            "-XDdev",
            "-Xmaxerrs",
            "10000000",
            "-Xmaxwarns",
            "10000000",
            "-XDshould-stop.ifError=FLOW",
            "-XDshould-stop.ifNoError=FLOW");

    private final JavaProgramSnapshot program;
    private final SourceSet set;
    private final StubFileManager sources;
    private final JavacTask task;
    private final boolean processed;
    private final StringWriter printed = new StringWriter();
    private final Map<String, List<Diagnostic<? extends JavaFileObject>>> diagnostics = new HashMap<>();
    private final Map<String, CompilationUnitTree> units = new HashMap<>();

    /** All the trees that the parser made, for each wanted file that Lombok may add to. */
    private final Map<StubbedSourceFile, Set<Tree>> parsed = new HashMap<>();

    private final JavacSymbolResolver symbols = new JavacSymbolResolver(this);
    private final MissingLibraryTypeAnalyzer unknownTypes = new MissingLibraryTypeAnalyzer(this);

    private record Request<T>(
            JavaProgramSnapshot program,
            SourceSet set,
            List<StubbedSourceFile> wanted,
            Function<JavacSession, T> reader) {
        JavacResourcePool pool() {
            return JavacResourcePool.at(program.snapshot().site());
        }
    }

    /** Thrown when the compiler or an annotation processor crashes. */
    public static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Crash(Throwable cause) {
            super(cause);
        }
    }

    private JavacSession(
            JavaProgramSnapshot program,
            SourceSet set,
            JavacResourcePool.Libraries libraries,
            List<StubbedSourceFile> given,
            List<Processor> processors) {
        this.program = program;
        this.set = set;
        processed = !processors.isEmpty();
        sources = new StubFileManager(libraries.files(), program, set);
        List<String> options = new ArrayList<>(OPTIONS);
        set.options().stream()
                .filter(option -> !processors.isEmpty() || !option.startsWith("-A"))
                .forEach(options::add);
        if (processors.isEmpty()) {
            options.add("-proc:none");
        }
        List<JavaFileObject> files = given.stream().map(sources::given).toList();
        task = (JavacTask) JavacResourcePool.compiler().getTask(printed, sources, this::report, options, null, files);
        task.setLocale(Locale.ROOT);
        if (!processors.isEmpty()) {
            task.setProcessors(processors);
        }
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
        return run(new Request<>(program, program.setOf(wanted.get(0).file()), wanted, reader));
    }

    /** Runs the compiler on an empty class, so that the callback can look up the types that a set can see. */
    public static <T> T probe(JavaProgramSnapshot program, SourceSet set, Function<JavacSession, T> reader) {
        var file = new JavaFileInfo(new FragmentId(0), "Probe$.java", 0, "", List.of());
        var empty = StubbedSourceFile.whole(SplitJavaFile.of(file, "class Probe$ {}"));
        return run(new Request<>(program, set, List.of(empty), reader));
    }

    private static <T> T run(Request<T> request) {
        FutureTask<T> job = new FutureTask<>(() -> withOrWithoutProcessors(request));
        Thread thread = new Thread(null, job, "sheets-javac", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            return job.get();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) requireNonNull(failure.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private static <T> T withOrWithoutProcessors(Request<T> request) {
        SourceSet set = request.set;
        Set<List<Path>> unfit = request.pool().unfitProcessors();
        if (!set.processorPath().isEmpty() && !unfit.contains(set.processorPath())) {
            try {
                return withProcessors(request);
            } catch (Crash | ServiceConfigurationError | LinkageError crash) {
                T answer = once(request, List.of(), List.of(), request.reader);
                Throwable cause = crash;
                while (cause.getCause() != null) {
                    cause = cause.getCause();
                }
                if (cause instanceof LinkageError || cause instanceof ReflectiveOperationException) {
                    unfit.add(set.processorPath());
                }
                String failure = "An annotation processor failed on Java "
                        + Runtime.version().feature() + " (" + cause.getClass().getSimpleName()
                        + "), so the code it adds is unknown."
                        + " Start Sheets again to have it use the build's own JDK, or update the processor.";
                request.program.snapshot().site().tellOnce(failure);
                return answer;
            }
        }
        return once(request, List.of(), List.of(), request.reader);
    }

    /** Lombok processes only the files passed to the compiler, so this compiles again if more of them are needed. */
    private static <T> T withProcessors(Request<T> request) {
        JavaProgramSnapshot program = request.program;
        Set<String> behind = LombokFileFinder.reachableFrom(request.wanted, program, request.set);
        Set<String> paths =
                request.wanted.stream().map(each -> each.file().path()).collect(Collectors.toSet());
        while (true) {
            List<StubbedSourceFile> extra = behind.stream()
                    .filter(path -> !paths.contains(path))
                    .sorted()
                    .flatMap(path -> program.file(path).stream())
                    .map(program::interfaceOf)
                    .toList();
            Optional<T> answer = once(request, extra, request.pool().processorsFor(request.set), javac -> {
                // Call the reader first, since it may make the compiler load more files.
                Optional<T> result = Optional.of(request.reader.apply(javac));
                List<String> missed = javac.read().stream()
                        .filter(each ->
                                each.usesLombok() && !paths.contains(each.file().path()) && !extra.contains(each))
                        .map(each -> each.file().path())
                        .toList();
                behind.addAll(missed);
                return missed.isEmpty() ? result : Optional.empty();
            });
            if (answer.isPresent()) {
                return answer.get();
            }
        }
    }

    private static <T> T once(
            Request<?> request,
            List<StubbedSourceFile> extra,
            List<Processor> processors,
            Function<JavacSession, T> reader) {
        JavacResourcePool pool = request.pool();
        JavacResourcePool.Libraries libraries = pool.borrow(request.program, request.set);
        try {
            var given = Stream.concat(request.wanted.stream(), extra.stream()).toList();
            var javac = new JavacSession(request.program, request.set, libraries, given, processors);
            return javac.new AnalysisListener<>(request.wanted, reader).await();
        } catch (IllegalArgumentException badOption) {
            throw new Crash(badOption);
        } finally {
            pool.giveBack(libraries);
        }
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
        return Trees.instance(task);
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
        return requireNonNull(units.get(stubbed.file().path()));
    }

    /** Lombok gives the trees that it adds the positions of written ones. */
    boolean isAddedByLombok(StubbedSourceFile stubbed, Tree tree) {
        Set<Tree> written = parsed.get(stubbed);
        return written != null && !written.contains(tree);
    }

    /** Empty for a source that is not the project's. */
    public Optional<StubbedSourceFile> stubbedSourceOf(CompilationUnitTree unit) {
        return Optional.ofNullable(sources.stubbedSourceOf(unit.getSourceFile()));
    }

    /** The bindings of a requested file's unstubbed parts, by part index. */
    public Map<Integer, FragmentBindings> bindingsOf(StubbedSourceFile stubbed) {
        return new BindingCollector(this, stubbed).collect();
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
        return List.copyOf(sources.read().values());
    }

    /** Whether a library or processor of the real build is missing, so that some errors may be false. */
    boolean lacksLibraries() {
        return !set.complete() || (!processed && !set.processorPath().isEmpty());
    }

    MissingLibraryTypeAnalyzer unknownTypes() {
        return unknownTypes;
    }

    /**
     * Once {@link #run} has returned: whether javac failed while it recovered from an error. The reader was then given
     * trees of which some had not been checked.
     */
    public boolean wasCutShort() {
        return printed.toString().contains("\tat ");
    }

    boolean ranProcessors() {
        return processed;
    }

    List<Diagnostic<? extends JavaFileObject>> diagnosticsOf(StubbedSourceFile stubbed) {
        return List.copyOf(diagnostics.getOrDefault(stubbed.file().path(), List.of()));
    }

    private void report(Diagnostic<? extends JavaFileObject> diagnostic) {
        StubbedSourceFile source = sources.stubbedSourceOf(diagnostic.getSource());
        if (source != null && source.isWanted(source.partAt(diagnostic.getPosition()))) {
            diagnostics
                    .computeIfAbsent(source.file().path(), any -> new ArrayList<>())
                    .add(diagnostic);
        }
    }

    /** Stops javac after the requested files. Otherwise it would go on to analyse every stub that it has read. */
    private final class AnalysisListener<T> implements TaskListener {
        private final Set<StubbedSourceFile> wanted;
        private final Function<JavacSession, T> reader;
        private final Set<StubbedSourceFile> analysed = new HashSet<>();
        private int classesLeft;
        private boolean allAnalysed;
        private boolean over;
        private boolean stopped;
        private @Nullable T answer;
        private @Nullable RuntimeException ownFailure;

        AnalysisListener(List<StubbedSourceFile> wanted, Function<JavacSession, T> reader) {
            this.wanted = new HashSet<>(wanted);
            this.reader = reader;
        }

        T await() {
            task.addTaskListener(this);
            Throwable crash = null;
            try {
                task.call();
            } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
                crash = thrown;
            }
            for (Throwable cause = crash; cause != null; cause = cause.getCause()) {
                if (cause instanceof OutOfMemoryError error) {
                    throw error;
                }
            }
            if (ownFailure != null) {
                throw ownFailure;
            } else if (answer == null || (crash != null && !stopped)) {
                throw new Crash(crash == null ? new IllegalStateException("The compiler gave up") : crash);
            }
            return answer;
        }

        @Override
        public void started(TaskEvent event) {
            if (!over && program.snapshot().isAbandoned()) {
                over = true;
                ownFailure = new CancellationException();
                throw ownFailure;
            } else if (!over && allAnalysed) {
                callReader();
                stopped = true;
                throw new CancellationException();
            }
        }

        @Override
        public void finished(TaskEvent event) {
            StubbedSourceFile source = sources.stubbedSourceOf(event.getSourceFile());
            if (over) {
                return;
            } else if (event.getKind() == TaskEvent.Kind.PARSE && source != null && wanted.contains(source)) {
                if (units.putIfAbsent(source.file().path(), event.getCompilationUnit()) == null) {
                    classesLeft += (int) event.getCompilationUnit().getTypeDecls().stream()
                            .filter(ClassTree.class::isInstance)
                            .count();
                    classesLeft += source.file().path().endsWith("package-info.java") ? 1 : 0;
                    if (processed && source.usesLombok()) {
                        Stream<TreePath> trees = AnalyzedSourceFile.pathsIn(new TreePath(event.getCompilationUnit()));
                        parsed.put(source, trees.map(TreePath::getLeaf).collect(Collectors.toSet()));
                    }
                }
            } else if (event.getKind() == TaskEvent.Kind.ANALYZE && source != null && wanted.contains(source)) {
                analysed.add(source);
                int done = classesLeft == 1 ? wanted.size() : Math.min(analysed.size(), wanted.size() - 1);
                program.snapshot().progress().report(done, wanted.size());
                // This event comes from a finally block, so stopping here would hide a failure of the analysis.
                allAnalysed = --classesLeft == 0;
            } else if (event.getKind() == TaskEvent.Kind.COMPILATION && units.size() == wanted.size()) {
                callReader();
            }
        }

        private void callReader() {
            over = true;
            try {
                answer = reader.apply(JavacSession.this);
            } catch (Refusal | CancellationException meant) {
                ownFailure = meant;
            }
        }
    }
}
