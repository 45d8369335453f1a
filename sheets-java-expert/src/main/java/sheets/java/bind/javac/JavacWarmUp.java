package sheets.java.bind.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Checks a small class, so that javac's own classes and the JDK's index are loaded before the user's first key. */
public final class JavacWarmUp {

    private static final String CODE = """
            import java.util.*;
            class WarmUp<T> extends ArrayList<T> {
                @Override public String toString() {
                    forEach(item -> Objects.requireNonNull(item, "item " + size()));
                    return String.valueOf(new ArrayList<>(this).missing());
                }
            }
            """;

    private JavacWarmUp() {}

    public static void run() {
        var compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            return;
        }
        JavaFileObject file = new SimpleJavaFileObject(URI.create("memory:/WarmUp.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return CODE;
            }
        };
        try (StandardJavaFileManager files = compiler.getStandardFileManager(ignored -> {}, Locale.ROOT, UTF_8)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of());
            var task = compiler.getTask(
                    Writer.nullWriter(), files, ignored -> {}, List.of("-proc:none"), null, List.of(file));
            ((JavacTask) task).analyze();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
