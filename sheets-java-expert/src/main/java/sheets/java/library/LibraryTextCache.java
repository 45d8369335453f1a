package sheets.java.library;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.expert.Libraries;
import sheets.core.model.Edition;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.java.build.BuildCacheFiles;

/** Keeps the texts of an open project's library classes in memory, and the decompiled ones on disk too. Thread-safe. */
final class LibraryTextCache {
    /** Raise it when the same class would be decompiled to another text. */
    private static final int FORMAT = 1;

    private final Path folder;
    private final Map<Version, SoftReference<LibraryText>> texts = new ConcurrentHashMap<>();

    /** @param sources the state of the archive that would have the source */
    private record Version(ClassRoot root, String name, List<Long> sources) {}

    private LibraryTextCache(Site site) {
        folder = site.cacheFolder("java").resolve("decompiled");
    }

    static LibraryTextCache at(Site site) {
        return site.service(LibraryTextCache.class, LibraryTextCache::new);
    }

    /** The source or, without one, the decompiled class. */
    LibraryText textOf(Snapshot snapshot, LibraryClass type) {
        return cached(type, () -> Optional.of(readSource(type).orElseGet(() -> decompiled(snapshot, type))))
                .orElseThrow();
    }

    /** It never decompiles. */
    Optional<String> sourceOf(LibraryClass type) {
        return cached(type, () -> readSource(type))
                .map(LibraryText::file)
                .filter(it -> !it.decompiled())
                .map(Libraries.File::text);
    }

    private Optional<LibraryText> cached(LibraryClass type, Supplier<Optional<LibraryText>> reader) {
        ClassRoot root = type.root();
        List<Long> sources = Stream.concat(
                        root.sourceHolderOf(type.name()).stream(),
                        Stream.of(type.name() + ".class")
                                .filter(any -> root.sort() == ClassRoot.Sort.CLASSES)
                                .map(root.path()::resolve))
                .flatMap(file ->
                        Stream.of(file.toFile().lastModified(), file.toFile().length()))
                .toList();
        var version = new Version(root, type.name(), sources);
        return Optional.ofNullable(texts.get(version)).map(SoftReference::get).or(() -> {
            Optional<LibraryText> read = reader.get();
            read.ifPresent(text -> texts.put(version, new SoftReference<>(text)));
            return read;
        });
    }

    private static Optional<LibraryText> readSource(LibraryClass type) {
        return type.root()
                .sourceOf(type.name())
                .map(text -> new LibraryText(new Libraries.File(type.root().title(), text, false), new TreeMap<>()));
    }

    /** The cached file has the line numbers on its first line, and then the text. */
    private LibraryText decompiled(Snapshot snapshot, LibraryClass type) {
        ClassRoot root = type.root();
        Path file = folder.resolve(Edition.of(FORMAT + " " + Runtime.version() + " " + root + " " + type.name())
                .toString());
        // A folder of classes has no version, so what was made of it is not kept.
        boolean keeps = root.sort() != ClassRoot.Sort.CLASSES;
        List<String> kept = keeps ? BuildCacheFiles.read(file) : List.of();
        if (kept.size() > 1 && kept.get(0).matches("(?:\\d{1,9}:\\d{1,9} )*+")) {
            NavigableMap<Integer, Integer> lines = new TreeMap<>();
            Pattern.compile("(\\d+):(\\d+)")
                    .matcher(kept.get(0))
                    .results()
                    .forEach(pair -> lines.put(Integer.valueOf(pair.group(1)), Integer.valueOf(pair.group(2))));
            String text = String.join("\n", kept.subList(1, kept.size())) + "\n";
            return new LibraryText(new Libraries.File(root.title(), text, true), lines);
        }
        Optional<LibraryText> made = ClassDecompiler.decompile(type, dependenciesOf(snapshot, root));
        made.filter(any -> keeps).ifPresent(it -> save(file, it));
        String apology = "// This class has no source, and could not be decompiled.\n";
        return made.orElse(new LibraryText(new Libraries.File(root.title(), apology, true), new TreeMap<>()));
    }

    private static Function<String, Optional<ClassRoot>> dependenciesOf(Snapshot snapshot, ClassRoot root) {
        if (root.sort() == ClassRoot.Sort.JDK_MODULE) {
            return ClassRoot::jdkModuleOf;
        }
        LibraryClassPath libraries = LibraryClassPath.of(snapshot);
        return name -> ClassRoot.jdkModuleOf(name)
                .or(() -> Optional.of(root).filter(it -> it.declares(name)))
                .or(() -> libraries.rootOf(name));
    }

    private static void save(Path file, LibraryText text) {
        var numbers = new StringBuilder();
        text.lines().forEach((compiled, shown) -> numbers.append(compiled + ":" + shown + " "));
        try {
            BuildCacheFiles.write(
                    file,
                    Stream.concat(
                                    Stream.of(numbers.toString()),
                                    text.file().text().lines())
                            .toList());
        } catch (IOException unwritable) {
            // The next process will decompile it again.
        }
    }
}
