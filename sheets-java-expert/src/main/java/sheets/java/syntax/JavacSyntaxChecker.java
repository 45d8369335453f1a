package sheets.java.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Checks syntax with the running JDK's parser, which is exact up to its own version. It compiles and runs nothing. */
final class JavacSyntaxChecker {
    private static final String EXPECTED_SUFFIX = " expected";

    private JavacSyntaxChecker() {}

    static SyntaxCheckResult check(String unit) {
        var compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            return SyntaxCheckResult.CANNOT_TELL;
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        String release = String.valueOf(Runtime.version().feature());
        List<String> options = List.of("-proc:none", "--enable-preview", "-source", release);
        try (StandardJavaFileManager files = compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
            ((JavacTask) compiler.getTask(Writer.nullWriter(), files, diagnostics, options, null, List.of(file(unit))))
                    .parse();
        } catch (IOException | IllegalStateException | StackOverflowError crash) {
            // javac reports its own overflow of the stack as an IllegalStateException.
            return SyntaxCheckResult.CANNOT_TELL;
        }
        for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics.getDiagnostics()) {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                return SyntaxCheckResult.refusal((int) Math.max(0, diagnostic.getPosition()), phrase(diagnostic));
            }
        }
        return SyntaxCheckResult.VALID;
    }

    private static String phrase(Diagnostic<?> diagnostic) {
        String message = diagnostic.getMessage(Locale.ROOT).lines().findFirst().orElse(SyntaxCheckResult.UNEXPECTED);
        if (message.endsWith(EXPECTED_SUFFIX)) {
            String wanted = message.substring(0, message.length() - EXPECTED_SUFFIX.length());
            return SyntaxCheckResult.EXPECTED
                    + wanted.replace("<identifier>", "a name").replace('\'', '"');
        }
        return switch (diagnostic.getCode()) {
            case "compiler.err.illegal.start.of.expr" -> SyntaxCheckResult.EXPECTED + "an expression";
            case "compiler.err.illegal.start.of.type" -> SyntaxCheckResult.EXPECTED + "a type";
            case "compiler.err.premature.eof" -> "the text ends too soon";
            default -> message;
        };
    }

    private static JavaFileObject file(String unit) {
        return new SimpleJavaFileObject(URI.create("text:///Edited.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return unit;
            }
        };
    }
}
