package sheets.java.refactor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import sheets.java.JavaSandbox;

/** Compiles a sandbox's files and runs its class {@code Main}, in this process. */
final class ProgramRunner {
    static final String BROKEN = "does not compile: ";

    /** Shared, so that the JDK's packages are listed only once. */
    private static final StandardJavaFileManager FILES =
            ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, Locale.ROOT, UTF_8);

    /** Sources that stand for a library that Sheets cannot see. */
    final JavaSandbox library;

    private final JavaSandbox project;
    private final Path scratch;

    ProgramRunner(JavaSandbox project, Path scratch) {
        this.project = project;
        this.scratch = scratch;
        library = new JavaSandbox(scratch.resolve("library"));
    }

    /** The compiler's complaints, broken Javadoc links among them. Empty if there are no errors. */
    String errors() {
        return compile(scratch.resolve("checked"), "-Xdoclint:reference", path -> true);
    }

    /** What the program prints and throws, or the compiler's complaint. */
    String behaviour() throws Exception {
        Path classes = Files.createTempDirectory(scratch, "classes");
        String errors = compile(classes, "-nowarn", path -> !path.endsWith("module-info.java"));
        if (!errors.isEmpty()) {
            return errors;
        }
        var output = new ByteArrayOutputStream();
        PrintStream out = System.out;
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        URL[] path = {classes.toUri().toURL(), project.root.toUri().toURL()};
        try (var loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            System.setOut(new PrintStream(output, true, UTF_8));
            Thread.currentThread().setContextClassLoader(loader);
            loader.loadClass("Main").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            return output.toString(UTF_8);
        } catch (InvocationTargetException thrown) {
            return output.toString(UTF_8) + "threw "
                    + thrown.getCause().getClass().getSimpleName();
        } finally {
            System.setOut(out);
            Thread.currentThread().setContextClassLoader(context);
        }
    }

    private String compile(Path classes, String option, Predicate<String> isIncluded) {
        List<Path> files = new ArrayList<>();
        for (JavaSandbox sources : List.of(project, library)) {
            sources.files().keySet().stream()
                    .filter(path -> path.endsWith(".java") && isIncluded.test(path))
                    .forEach(path -> files.add(sources.root.resolve(path)));
        }
        try {
            FILES.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of());
            FILES.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(Files.createDirectories(classes)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        var messages = new StringWriter();
        List<String> options = List.of("-proc:none", option);
        boolean compiles = ToolProvider.getSystemJavaCompiler()
                .getTask(messages, FILES, null, options, null, FILES.getJavaFileObjectsFromPaths(files))
                .call();
        return compiles ? "" : BROKEN + messages;
    }
}
