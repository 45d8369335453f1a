package sheets.java.library;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.InputStream;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jetbrains.java.decompiler.api.Decompiler;
import org.jetbrains.java.decompiler.main.decompiler.DirectoryResultSaver;
import org.jetbrains.java.decompiler.main.extern.IContextSource;
import org.jetbrains.java.decompiler.main.extern.IFernflowerLogger;
import org.jetbrains.java.decompiler.main.extern.IFernflowerPreferences;
import org.jetbrains.java.decompiler.main.extern.IResultSaver;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Libraries;

/** Decompiles one top-level class with Vineflower. No other class names Vineflower, so it is loaded only when it runs. */
final class ClassDecompiler implements IContextSource, IContextSource.IOutputSink {
    private final LibraryClass subject;
    private final NavigableMap<Integer, Integer> lines = new TreeMap<>();
    private String text = "";

    private ClassDecompiler(LibraryClass subject) {
        this.subject = subject;
    }

    /**
     * Empty if Vineflower fails on the class. It keeps some of its state in static fields, so only one runs at a time.
     *
     * @param others finds the classes that the class uses, whose signatures decide its casts and type arguments
     */
    static synchronized Optional<LibraryText> decompile(
            LibraryClass subject, Function<String, Optional<ClassRoot>> others) {
        var job = new ClassDecompiler(subject);
        try {
            Decompiler.builder()
                    .inputs(job)
                    .libraries(new Dependencies(others))
                    // It demands a saver, but writes only to the input's own sink.
                    .output(new DirectoryResultSaver(new File("")))
                    .logger(IFernflowerLogger.NO_OP)
                    .option(IFernflowerPreferences.BYTECODE_SOURCE_MAPPING, true)
                    .option(IFernflowerPreferences.INCLUDE_JAVA_RUNTIME, "0")
                    .option(IFernflowerPreferences.THREADS, "1")
                    .option(IFernflowerPreferences.INDENT_STRING, "    ")
                    .option(IFernflowerPreferences.NEW_LINE_SEPARATOR, true)
                    .option(IFernflowerPreferences.PREFERRED_LINE_LENGTH, "120")
                    // A Kotlin class is shown as Java too, since that is how the project's code sees it.
                    .option("kt-enable", false)
                    .build()
                    .decompile();
        } catch (RuntimeException | StackOverflowError failure) {
            return Optional.empty();
        }
        return job.text.isBlank()
                ? Optional.empty()
                : Optional.of(new LibraryText(new Libraries.File(subject.root().title(), job.text, true), job.lines));
    }

    @Override
    public String getName() {
        return subject.name();
    }

    @Override
    public Entries getEntries() {
        return new Entries(
                subject.root().nestOf(subject.name()).stream()
                        .map(IContextSource.Entry::atBase)
                        .toList(),
                List.of(),
                List.of());
    }

    @Override
    public @Nullable InputStream getInputStream(String entry) {
        return subject.root().read(entry).map(ByteArrayInputStream::new).orElse(null);
    }

    @Override
    public IOutputSink createOutputSink(IResultSaver unused) {
        return this;
    }

    @Override
    public void acceptClass(String name, String fileName, @Nullable String content, int @Nullable [] mapping) {
        if (name.equals(subject.name()) && content != null) {
            text = content;
            for (int pair = 0; mapping != null && pair < mapping.length; pair += 2) {
                lines.putIfAbsent(mapping[pair], mapping[pair + 1]);
            }
        }
    }

    @Override
    public void begin() {}

    @Override
    public void acceptDirectory(String directory) {}

    @Override
    public void acceptOther(String path) {}

    @Override
    public void close() {}

    /** Reads other classes on demand. Vineflower would otherwise list every jar. */
    private record Dependencies(Function<String, Optional<ClassRoot>> roots) implements IContextSource {
        @Override
        public String getName() {
            return "dependencies";
        }

        @Override
        public Entries getEntries() {
            return Entries.EMPTY;
        }

        @Override
        public boolean isLazy() {
            return true;
        }

        @Override
        public @Nullable InputStream getInputStream(String entry) {
            return roots.apply(entry.substring(0, entry.length() - CLASS_SUFFIX.length()))
                    .flatMap(root -> root.read(entry))
                    .map(ByteArrayInputStream::new)
                    .orElse(null);
        }
    }
}
