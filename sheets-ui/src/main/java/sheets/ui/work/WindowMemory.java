package sheets.ui.work;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import sheets.core.files.Durable;
import sheets.core.model.Refusal;
import sheets.core.text.English;

/**
 * How the window was left: views, and the like. It is kept beside the store, and is no loss if it goes. For Swing's
 * thread.
 */
public final class WindowMemory {
    private static final String VERSION_KEY = "version";
    private static final String VERSION = "1";

    private final Backend backend;
    private final Path file;
    private final NavigableMap<String, String> values = new TreeMap<>();
    private final AtomicReference<@Nullable Properties> unwritten = new AtomicReference<>();
    private boolean mayWrite;

    public WindowMemory(Backend backend) {
        this.backend = backend;
        file = backend.storeFolder().resolve("window.properties");
        backend.read(snapshot -> read(), found -> {
            // A later version's file is left for that version.
            mayWrite = found.getProperty(VERSION_KEY, VERSION).equals(VERSION);
            if (mayWrite) {
                found.stringPropertyNames().forEach(key -> values.putIfAbsent(key, found.getProperty(key)));
            }
        });
    }

    /** Those whose keys start so, without that start. */
    public Map<String, String> section(String prefix) {
        Map<String, String> section = new HashMap<>();
        under(prefix).forEach((key, value) -> section.put(key.substring(prefix.length()), value));
        return section;
    }

    public void putSection(String prefix, Map<String, String> section) {
        if (section(prefix).equals(section)) {
            return;
        }
        under(prefix).clear();
        section.forEach((key, value) -> values.put(prefix + key, value));
        var copy = new Properties();
        copy.putAll(values);
        copy.put(VERSION_KEY, VERSION);
        if (mayWrite && unwritten.getAndSet(copy) == null) {
            backend.chore(project -> write(requireNonNull(unwritten.getAndSet(null))), written -> {});
        }
    }

    private Map<String, String> under(String prefix) {
        return values.subMap(prefix, prefix + Character.MAX_VALUE);
    }

    private Properties read() {
        var found = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            found.load(in);
        } catch (IOException | IllegalArgumentException absentOrDamaged) {
            found.clear();
        }
        return found;
    }

    private Properties write(Properties all) {
        try {
            Durable.replace(file, out -> all.store(out, null));
            return all;
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot write " + file + ": " + English.causeOf(failure)
                            + ". The window will not open as you leave it.",
                    failure);
        }
    }
}
