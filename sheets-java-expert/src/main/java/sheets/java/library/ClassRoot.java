package sheets.java.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import sheets.core.text.LineIndex;
import sheets.java.project.JavaSourceSetModel;

/**
 * One place that library classes come from: a jar, a folder of classes or of generated sources, or a module of the JDK.
 * An entry that cannot be read counts as absent, as it does for the compiler.
 *
 * @param modified tells the versions of a jar apart that have had the same path
 */
record ClassRoot(Sort sort, Path path, long modified) {
    enum Sort {
        JAR,
        CLASSES,
        GENERATED,
        JDK_MODULE
    }

    /** Loaded on first use. */
    private static final class Jdk {
        static final Map<String, ClassRoot> BY_PACKAGE = new HashMap<>();

        static {
            Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
            for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
                var root = new ClassRoot(
                        Sort.JDK_MODULE, modules.resolve(module.descriptor().name()), 0);
                module.descriptor().packages().forEach(name -> BY_PACKAGE.put(name.replace('.', '/'), root));
            }
        }

        private Jdk() {}
    }

    static ClassRoot onClassPath(Path path) {
        return Files.isDirectory(path)
                ? new ClassRoot(Sort.CLASSES, path, 0)
                : new ClassRoot(Sort.JAR, path, path.toFile().lastModified());
    }

    /** The module of the running JDK that has the package of a class, such as {@code java/util/List}. */
    static Optional<ClassRoot> jdkModuleOf(String name) {
        return Optional.ofNullable(Jdk.BY_PACKAGE.get(name.substring(0, Math.max(0, name.lastIndexOf('/')))));
    }

    String fileName() {
        return String.valueOf(path.getFileName());
    }

    /** What to call it on screen. */
    String title() {
        return switch (sort) {
            case JDK_MODULE -> "JDK " + Runtime.version().feature();
            case GENERATED -> "generated";
            case JAR, CLASSES -> fileName();
        };
    }

    boolean declares(String name) {
        return sort == Sort.JAR
                ? entryOf(path, name + ".class").isPresent()
                : Files.isRegularFile(path.resolve(name + (sort == Sort.GENERATED ? ".java" : ".class")));
    }

    Optional<byte[]> read(String entry) {
        try {
            return sort == Sort.JAR ? entryOf(path, entry) : Optional.of(Files.readAllBytes(path.resolve(entry)));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** The archive or the file that would have the source of a class. It changes when the source arrives or changes. */
    Optional<Path> sourceHolderOf(String name) {
        return switch (sort) {
            case JDK_MODULE -> Optional.of(Path.of(System.getProperty("java.home"), "lib", "src.zip"));
            case JAR -> JavaSourceSetModel.sourcesOf(path);
            case CLASSES, GENERATED -> Optional.of(path.resolve(name + ".java"));
        };
    }

    /** The source of a top-level class, with LF line ends. A few jars have their sources among their classes. */
    Optional<String> sourceOf(String name) {
        String entry = name + ".java";
        Optional<byte[]> bytes = switch (sort) {
            case JDK_MODULE -> sourceHolderOf(name).flatMap(zip -> entryOf(zip, fileName() + "/" + entry));
            case JAR -> sourceHolderOf(name).flatMap(zip -> entryOf(zip, entry)).or(() -> read(entry));
            case CLASSES, GENERATED -> read(entry);
        };
        return bytes.map(it -> LineIndex.withLf(new String(it, UTF_8)).replaceFirst("^\\uFEFF", ""));
    }

    /** The names of a top-level class and of the classes in it, the anonymous ones too. */
    List<String> nestOf(String name) {
        List<String> near =
                sort == Sort.JAR ? classNames() : classNamesIn(name.substring(0, name.lastIndexOf('/') + 1));
        return near.stream()
                .filter(it -> it.equals(name) || it.startsWith(name + "$"))
                .sorted()
                .toList();
    }

    /** All the classes of a jar. */
    List<String> classNames() {
        try (ZipFile jar = new ZipFile(path.toFile())) {
            return classesAmong(jar.stream().map(ZipEntry::getName));
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    private List<String> classNamesIn(String folder) {
        try (Stream<Path> files = Files.list(path.resolve(folder))) {
            return classesAmong(files.map(file -> folder + file.getFileName()));
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    private static List<String> classesAmong(Stream<String> entries) {
        return entries.filter(it -> it.endsWith(".class"))
                .map(it -> it.substring(0, it.length() - ".class".length()))
                .toList();
    }

    private static Optional<byte[]> entryOf(Path archive, String name) {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            ZipEntry entry = zip.getEntry(name);
            return entry == null
                    ? Optional.empty()
                    : Optional.of(zip.getInputStream(entry).readAllBytes());
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
