package sheets.service.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives a script its own {@code System.out}, though it shares the process with a window and with other scripts. */
final class ScriptStdoutRedirector {
    private static final ThreadLocal<@Nullable OutputStream> OWN = new ThreadLocal<>();
    private static @Nullable PrintStream installed;

    private ScriptStdoutRedirector() {}

    static void during(OutputStream out, Runnable script) {
        install();
        OWN.set(out);
        try {
            script.run();
        } finally {
            OWN.remove();
        }
    }

    private static synchronized void install() {
        PrintStream usual = System.out;
        if (!usual.equals(installed)) {
            OutputStream redirecting = new OutputStream() {
                @Override
                public void write(int value) throws IOException {
                    write(new byte[] {(byte) value}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int from, int length) throws IOException {
                    Objects.requireNonNullElse(OWN.get(), usual).write(bytes, from, length);
                }
            };
            installed = new PrintStream(redirecting, false, UTF_8);
            System.setOut(installed);
        }
    }
}
