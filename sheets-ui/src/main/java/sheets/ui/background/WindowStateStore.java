package sheets.ui.background;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheets.core.files.disk.DurableFiles;
import sheets.core.files.disk.WorkingTree;
import sheets.core.text.EnglishPhrases;

/**
 * Stores the window's state in one properties file, which is safe to delete. Several windows may share the file, so
 * writing a section leaves the others as they are on disk. Use it only on the Swing thread, except for {@link #read}
 * and {@link #finish}.
 */
public final class WindowStateStore {
    public static final String FILE_NAME = "window.properties";

    private static final String VERSION_KEY = "version";
    private static final String VERSION = "1";
    private static final int MOST_BYTES = 16 << 20;

    private final Optional<Path> file;
    private final Consumer<String> warn;
    private final JobPool writer = new JobPool("memory");
    private final NavigableMap<String, String> values = new TreeMap<>();
    private final Map<String, Map<String, String>> unwritten = new HashMap<>();

    private WindowStateStore(Optional<Path> file, Consumer<String> warn) {
        this.file = file;
        this.warn = warn;
    }

    /** Loads the state. With no folder, nothing is ever saved. {@code warn} may be called on any thread. */
    public static WindowStateStore read(Optional<Path> folder, Consumer<String> warn) {
        var windowState = new WindowStateStore(folder.map(it -> it.resolve(FILE_NAME)), warn);
        windowState
                .file
                .flatMap(WindowStateStore::load)
                .ifPresent(found -> found.stringPropertyNames()
                        .forEach(key -> windowState.values.put(key, found.getProperty(key))));
        return windowState;
    }

    /** What the file holds now, including what other windows wrote. Do not call it on the Swing thread. */
    public WindowStateStore reread() {
        return read(file.map(Path::getParent), warn);
    }

    /** The entries whose keys start with a prefix, with that prefix removed. */
    public Map<String, String> section(String prefix) {
        Map<String, String> section = new TreeMap<>();
        under(prefix).forEach((key, value) -> section.put(key.substring(prefix.length()), value));
        return section;
    }

    public void putSection(String prefix, Map<String, String> section) {
        if (section(prefix).equals(section)) {
            return;
        }
        under(prefix).clear();
        section.forEach((key, value) -> values.put(prefix + key, value));
        synchronized (unwritten) {
            unwritten.put(prefix, Map.copyOf(section));
        }
        file.ifPresent(path -> writer.run(() -> write(path)));
    }

    /** The latest first. */
    public List<String> recent(String what) {
        return List.copyOf(section(what + ".").values());
    }

    public void noteRecent(String what, String item, int most) {
        Map<String, String> section = new HashMap<>();
        Stream.concat(Stream.of(item), recent(what).stream())
                .distinct()
                .limit(most)
                .forEach(each -> section.put(String.format(Locale.ROOT, "%02d", section.size()), each));
        putSection(what + ".", section);
    }

    /** Returns when all is written. */
    public void finish() {
        writer.finish();
    }

    private Map<String, String> under(String prefix) {
        return values.subMap(prefix, prefix + Character.MAX_VALUE);
    }

    /** Returns empty if a newer Sheets wrote the file, which must then be left unchanged. */
    private static Optional<Properties> load(Path path) {
        var found = new Properties();
        try (InputStream in = Files.newInputStream(path)) {
            found.load(new ByteArrayInputStream(in.readNBytes(MOST_BYTES)));
        } catch (IOException | IllegalArgumentException absentOrDamaged) {
            found.clear();
        }
        return Optional.of(found)
                .filter(any -> !found.getProperty(VERSION_KEY, "").matches("[2-9]|[1-9][0-9]+"));
    }

    private void write(Path path) {
        Map<String, Map<String, String>> sections;
        synchronized (unwritten) {
            sections = Map.copyOf(unwritten);
            unwritten.clear();
        }
        load(path).filter(any -> !sections.isEmpty()).ifPresent(all -> {
            sections.forEach((prefix, section) -> {
                all.keySet().removeIf(key -> key.toString().startsWith(prefix));
                section.forEach((key, value) -> all.put(prefix + key, value));
            });
            all.put(VERSION_KEY, VERSION);
            Path folder = requireNonNull(path.getParent());
            if (folder.endsWith(WorkingTree.STORE_FOLDER) && !Files.isDirectory(folder)) {
                // The project has been moved or deleted. Do not recreate its folder.
                return;
            }
            try {
                Files.createDirectories(folder);
                DurableFiles.replace(path, out -> all.store(out, null));
            } catch (IOException failure) {
                warn.accept("Cannot write " + path + ": " + EnglishPhrases.causeOf(failure)
                        + ". The window's layout will not be restored next time.");
            }
        });
    }
}
