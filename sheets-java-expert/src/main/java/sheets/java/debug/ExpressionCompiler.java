package sheets.java.debug;

import com.sun.jdi.Location;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.project.JavaFileInfo;
import sheets.java.project.SourceSet;
import sheets.java.testing.DebuggeeLauncher;

/**
 * Compiles an expression as if it were written at a stop. It puts the expression into the source file as a lambda, and has
 * javac compile the file, so names and types mean what they do there. {@link ExpressionClasses} then takes the lambda out.
 *
 * <p>A lambda can use only variables that never change. So each variable is first copied, and the expression uses the copy.
 */
final class ExpressionCompiler {
    /** Ends the name of a variable's copy. */
    static final String COPY = "$sheets";

    private final DebuggeeLauncher launcher;
    private final Map<List<Object>, ExpressionClasses> compiled = new HashMap<>();

    /**
     * Where a thread has stopped.
     *
     * @param method the name of the frame's method in the class file
     * @param variables the names that the frame has values for
     */
    record Context(JavaFileInfo file, int line, String method, boolean returnsNothing, Set<String> variables) {}

    /** What javac made of one attempt. */
    private record Attempt(Map<String, byte[]> classes, List<Diagnostic<? extends JavaFileObject>> errors) {}

    ExpressionCompiler(DebuggeeLauncher launcher) {
        this.launcher = launcher;
    }

    /** A condition is evaluated at every hit, so the result is kept. */
    ExpressionClasses compile(String expression, Context stop) {
        return compiled.computeIfAbsent(List.of(expression, stop), any -> {
            try (StandardJavaFileManager files =
                    ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, null, null)) {
                return compile(expression, stop, files);
            } catch (IOException failure) {
                throw new Refusal(
                        "The expression cannot be compiled: " + EnglishPhrases.causeOf(failure) + ".", failure);
            }
        });
    }

    private ExpressionClasses compile(String expression, Context stop, StandardJavaFileManager files)
            throws IOException {
        String text = launcher.program().unit(stop.file()).text();
        var parser = (JavacTask) ToolProvider.getSystemJavaCompiler()
                .getTask(null, files, any -> {}, List.of("-proc:none"), null, List.of(sourceOf(stop.file(), text)));
        CompilationUnitTree unit = parser.parse().iterator().next();
        InsertionPointFinder.Insertion place =
                InsertionPointFinder.find(unit, Trees.instance(parser).getSourcePositions(), stop);
        Set<String> used = new TreeSet<>();
        String renamed = withCopies(expression, stop.variables(), used);
        String start = used.stream()
                        .map(name -> "var " + name + COPY + " = " + name + ";")
                        .collect(Collectors.joining("", "{", ""))
                + "java.util.concurrent.Callable<java.lang.Object> sheets$expression = () -> { int "
                + ExpressionClasses.MARKER + " = 0; ";
        // The expression has lines of its own, so that a comment in it ends.
        Attempt ofValue = attempt(stop, place.applyTo(text, start + "return (\n" + renamed + "\n); }; }"), files);
        if (ofValue.errors().isEmpty()) {
            return ExpressionClasses.of(ofValue.classes(), false);
        }
        Attempt ofStatement =
                attempt(stop, place.applyTo(text, start + "\n" + renamed + "\n; return null; }; }"), files);
        if (ofStatement.errors().isEmpty()) {
            return ExpressionClasses.of(ofStatement.classes(), true);
        }
        Diagnostic<?> first = ofValue.errors().get(0);
        throw new Refusal(
                first.getCode().contains("effectively.final")
                        ? "It does not compile: an expression cannot assign to a variable."
                        : "It does not compile: "
                                + first.getMessage(Locale.ROOT)
                                        .replace(COPY, "")
                                        .lines()
                                        .limit(2)
                                        .map(String::strip)
                                        .collect(Collectors.joining(", "))
                                        .replaceAll(" +", " "));
    }

    /** Renames the frame's variables to their copies, and notes which are used. */
    private static String withCopies(String expression, Set<String> variables, Set<String> used) {
        JavaTokenList tokens = FastJavaScanner.scan(expression);
        var renamed = new StringBuilder(expression);
        for (int token = tokens.count() - 1; token >= 0; token--) {
            boolean isMember = (token > 0 && (tokens.is(token - 1, ".") || tokens.is(token - 1, "::")))
                    || (token + 1 < tokens.count() && tokens.is(token + 1, "("));
            if (tokens.isIdentifier(token) && variables.contains(tokens.word(token)) && !isMember) {
                used.add(tokens.word(token));
                renamed.insert(tokens.originalEnd(token), COPY);
            }
        }
        return renamed.toString();
    }

    private Attempt attempt(Context stop, String text, StandardJavaFileManager files) {
        Map<String, ByteArrayOutputStream> written = new LinkedHashMap<>();
        var inMemory = new ForwardingJavaFileManager<JavaFileManager>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, @Nullable FileObject sibling) {
                return new SimpleJavaFileObject(Path.of(name + kind.extension).toUri(), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return written.computeIfAbsent(name, any -> new ByteArrayOutputStream());
                    }
                };
            }
        };
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        ToolProvider.getSystemJavaCompiler()
                .getTask(null, inMemory, diagnostics, options(stop.file()), null, List.of(sourceOf(stop.file(), text)))
                .call();
        Map<String, byte[]> classes = new LinkedHashMap<>();
        written.forEach((name, bytes) -> classes.put(name, bytes.toByteArray()));
        return new Attempt(
                classes,
                diagnostics.getDiagnostics().stream()
                        .filter(it -> it.getKind() == Diagnostic.Kind.ERROR)
                        .toList());
    }

    /** The newest language level, whatever the project's: the copies need {@code var}. */
    private List<String> options(JavaFileInfo file) {
        SourceSet set = launcher.program().setOf(file);
        Stream<Path> classPath = Stream.concat(
                launcher.classesFor(file).stream().flatMap(it -> it.classPath().stream()), set.classPath().stream());
        List<String> options = new ArrayList<>(List.of(
                "-g",
                "-nowarn",
                "-XDstringConcat=inline",
                "-implicit:none",
                "-sourcepath",
                "",
                "-cp",
                classPath.map(Path::toString).collect(Collectors.joining(File.pathSeparator))));
        set.options().stream().filter(it -> it.startsWith("--add-")).forEach(options::add);
        if (set.options().contains("--enable-preview")) {
            options.addAll(List.of(
                    "--enable-preview",
                    "-source",
                    String.valueOf(Runtime.version().feature())));
        }
        options.addAll(set.processorPath().stream()
                .filter(jar -> String.valueOf(jar.getFileName()).matches("lombok(-\\d.*)?\\.jar"))
                .findFirst()
                .map(lombok -> List.of("-processorpath", lombok.toString()))
                .orElse(List.of("-proc:none")));
        return options;
    }

    private JavaFileObject sourceOf(JavaFileInfo file, String text) {
        return new SimpleJavaFileObject(
                launcher.program().snapshot().site().root().resolve(file.path()).toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }
}
