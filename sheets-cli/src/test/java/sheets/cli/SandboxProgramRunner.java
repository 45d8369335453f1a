package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** Compiles a sandbox's files and runs its class {@code Main}, in this process. */
final class SandboxProgramRunner {
    static final String BROKEN = "does not compile: ";

    /** Sources here stand for a library that Sheets cannot see. */
    static final String HIDDEN = "library/";

    private SandboxProgramRunner() {}

    /** What it prints and throws, or the compiler's complaint. */
    static String behaviourOf(CliSandbox project, Path library, Path scratch) throws Exception {
        Path classes = Files.createTempDirectory(scratch, "classes");
        List<String> args = new ArrayList<>(List.of("-proc:none", "-nowarn", "-d", classes.toString()));
        for (CliSandbox sources : List.of(project, new CliSandbox(library))) {
            sources.files().keySet().stream()
                    .filter(path -> path.endsWith(".java") && !path.endsWith("module-info.java"))
                    .forEach(path -> args.add(sources.root.resolve(path).toString()));
        }
        var output = new ByteArrayOutputStream();
        if (ToolProvider.getSystemJavaCompiler().run(null, output, output, args.toArray(String[]::new)) != 0) {
            return BROKEN + output.toString(UTF_8);
        }
        output.reset();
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
}
