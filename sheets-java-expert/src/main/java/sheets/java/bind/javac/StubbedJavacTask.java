package sheets.java.bind.javac;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.javac.LazyJavacTaskFactory;

/** A javac task that reads the project's files as stubs, with all that it has reported. */
final class StubbedJavacTask {

    private static final List<String> OPTIONS = List.of(
            "-implicit:none",
            "-Xprefer:source",
            // Otherwise javac does not read the parameter names that class files have.
            "-parameters",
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

    private final StubFileManager sources;
    private final JavacTask task;
    private final boolean processed;
    private final StringWriter printed = new StringWriter();
    private final Map<String, List<Diagnostic<? extends JavaFileObject>>> diagnostics = new HashMap<>();
    private final Map<String, CompilationUnitTree> units = new HashMap<>();

    /** All the trees that the parser made, for each wanted file that Lombok may add to. */
    private final Map<StubbedSourceFile, Set<Tree>> parsed = new HashMap<>();

    private Set<StubbedSourceFile> wanted;
    private boolean checksWanted;

    /**
     * @param extra other files for the annotation processors
     * @param lazy whether to use javac's internals, so that it reads fewer files
     */
    StubbedJavacTask(
            CompilationRequest request,
            JavacResourcePool.Libraries libraries,
            List<StubbedSourceFile> extra,
            List<Processor> processors,
            boolean lazy) {
        wanted = Set.copyOf(request.wanted());
        processed = !processors.isEmpty();
        // A processor expects whole classes.
        checksWanted = request.needsErrors() || processed;
        sources = new StubFileManager(libraries, request.program(), request.set());
        List<String> options = new ArrayList<>(OPTIONS);
        request.set().options().stream()
                .filter(option -> processed || !option.startsWith("-A"))
                .forEach(options::add);
        if (!processed) {
            options.add("-proc:none");
        }
        List<JavaFileObject> files = Stream.concat(request.wanted().stream(), extra.stream())
                .map(sources::given)
                .toList();
        task = lazy
                ? LazyJavacTaskFactory.newTask(printed, sources, this::report, options, files, this::isLazy)
                : (JavacTask)
                        JavacResourcePool.compiler().getTask(printed, sources, this::report, options, null, files);
        task.setLocale(Locale.ROOT);
        if (processed) {
            task.setProcessors(processors);
        }
        task.addTaskListener(new TaskListener() {
            @Override
            public void finished(TaskEvent event) {
                if (event.getKind() == TaskEvent.Kind.PARSE) {
                    noteParsed(event.getCompilationUnit());
                }
            }
        });
    }

    /** Prepares a running compiler for another request. */
    void turnTo(CompilationRequest request) {
        wanted = Set.copyOf(request.wanted());
        checksWanted = request.needsErrors();
        sources.use(request.program());
        diagnostics.clear();
        units.clear();
        parsed.clear();
    }

    JavacTask task() {
        return task;
    }

    StubFileManager sources() {
        return sources;
    }

    boolean ranProcessors() {
        return processed;
    }

    boolean hasParsedAllWanted() {
        return units.size() == wanted.size();
    }

    CompilationUnitTree treeOf(StubbedSourceFile stubbed) {
        return requireNonNull(units.get(stubbed.file().path()));
    }

    boolean isAddedByLombok(StubbedSourceFile stubbed, Tree tree) {
        Set<Tree> written = parsed.get(stubbed);
        return written != null && !written.contains(tree);
    }

    boolean isChangedByLombok(JavaFileObject file) {
        StubbedSourceFile source = sources.stubbedSourceOf(file);
        return processed && source != null && source.usesLombok();
    }

    boolean hasPrintedAStackTrace() {
        return printed.toString().contains("\tat ");
    }

    List<Diagnostic<? extends JavaFileObject>> diagnosticsOf(StubbedSourceFile stubbed) {
        return List.copyOf(diagnostics.getOrDefault(stubbed.file().path(), List.of()));
    }

    /** What Lombok will add to a class is read from the trees of its members, so they must all be there. */
    private boolean isLazy(JavaFileObject file) {
        StubbedSourceFile source = sources.stubbedSourceOf(file);
        return source == null || !(source.usesLombok() || (checksWanted && wanted.contains(source)));
    }

    private void noteParsed(CompilationUnitTree unit) {
        StubbedSourceFile source = sources.stubbedSourceOf(unit.getSourceFile());
        if (source != null
                && wanted.contains(source)
                && units.putIfAbsent(source.file().path(), unit) == null
                && processed
                && source.usesLombok()) {
            Stream<TreePath> trees = AnalyzedSourceFile.pathsIn(new TreePath(unit));
            parsed.put(source, trees.map(TreePath::getLeaf).collect(Collectors.toSet()));
        }
    }

    private void report(Diagnostic<? extends JavaFileObject> diagnostic) {
        StubbedSourceFile source = sources.stubbedSourceOf(diagnostic.getSource());
        if (source != null && source.isWanted(source.partAt(diagnostic.getPosition()))) {
            diagnostics
                    .computeIfAbsent(source.file().path(), any -> new ArrayList<>())
                    .add(diagnostic);
        }
    }
}
