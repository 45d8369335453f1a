package sheets.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A throwaway copy of some Java source, so that measuring never touches the original. */
record TempSourceTree(Path root) implements AutoCloseable {

    static TempSourceTree javaBase() throws IOException {
        return ofArchive(jdkSources(), "/java.base", "");
    }

    static Path jdkSources() throws IOException {
        Path sources = Path.of(System.getProperty("java.home"), "lib", "src.zip");
        if (!Files.exists(sources)) {
            throw new IOException(
                    "this JDK has no " + sources + ". Install its sources, or set JAVA_HOME to one that has them.");
        }
        return sources;
    }

    /** Copies the Java files under the archive's folder {@code from} to the folder {@code into} of a new tree. */
    static TempSourceTree ofArchive(Path archive, String from, String into) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            return copyOf(zip.getPath(from), into);
        }
    }

    /** Copies the Java files of a folder or a source jar, without module descriptors and versioned classes. */
    static TempSourceTree ofClasses(Path source, String into) throws IOException {
        Predicate<Path> isClass = file -> file.toString().matches("(?!.*(module-info|META-INF)).*\\.java");
        if (Files.isDirectory(source)) {
            return copyOf(source, into, isClass);
        }
        try (FileSystem zip = FileSystems.newFileSystem(source)) {
            return copyOf(zip.getPath("/"), into, isClass);
        }
    }

    /** Repeats this tree's {@code src} in a new tree until that has enough files. Each copy has its own packages. */
    TempSourceTree repeated(int files) throws IOException {
        Path source = root.resolve("src");
        Map<Path, String> texts = new LinkedHashMap<>();
        for (Path file : filesIn(source)) {
            texts.put(source.relativize(file), Files.readString(file, ISO_8859_1));
        }
        Pattern declaration = Pattern.compile("(?m)^package ([\\w.]+);");
        String packages = texts.values().stream()
                .flatMap(text -> declaration.matcher(text).results())
                .map(match -> Pattern.quote(match.group(1)))
                .distinct()
                .collect(Collectors.joining("|"));
        Pattern beforePackage = Pattern.compile("(?<![\\w.])(?=(?:" + packages + ")[.;])");
        TempSourceTree large = empty();
        for (var text : texts.entrySet()) {
            List<String> pieces = beforePackage.splitAsStream(text.getValue()).toList();
            for (int copy = 0; copy * texts.size() < files; copy++) {
                Path file = large.root.resolve("src/copy" + copy).resolve(text.getKey());
                Files.createDirectories(requireNonNull(file.getParent()));
                Files.writeString(file, String.join("copy" + copy + ".", pieces), ISO_8859_1);
            }
        }
        return large;
    }

    static TempSourceTree empty() throws IOException {
        return new TempSourceTree(
                Files.createDirectory(Files.createTempDirectory("sheets-bench").resolve("project")));
    }

    /** Copies a whole project, including build files and resources. */
    static TempSourceTree copyOfProject(Path tree) throws IOException {
        return copyOf(tree, "", file -> !file.startsWith(tree.resolve(".sheets")));
    }

    static TempSourceTree copyOf(Path tree, String into) throws IOException {
        return copyOf(tree, into, file -> file.toString().endsWith(".java"));
    }

    private static TempSourceTree copyOf(Path tree, String into, Predicate<Path> isWanted) throws IOException {
        List<Path> sources = filesIn(tree).stream().filter(isWanted).toList();
        if (sources.isEmpty()) {
            throw new IOException(tree + " holds no Java source. Name a folder that does.");
        }
        Path root = empty().root();
        for (Path file : sources) {
            Path copy = root.resolve(into).resolve(tree.relativize(file).toString());
            Files.createDirectories(requireNonNull(copy.getParent()));
            Files.copy(file, copy);
        }
        return new TempSourceTree(root);
    }

    /** Simulates a checkout by adding or renaming a method in some files. Returns the number of files. */
    int change(int most, int serial) throws IOException {
        List<Path> sources = filesIn(root).stream()
                .filter(file -> file.toString().endsWith(".java"))
                .sorted()
                .toList();
        int count = Math.min(most, sources.size());
        for (int index = 0; index < count; index++) {
            Path file = sources.get((int) ((long) index * sources.size() / count));
            String text = Files.readString(file, ISO_8859_1).replaceFirst("\nclass Changed .*\n", "");
            String method = "int step%d() { return first%d(a, b) + second%d(c, d) + third(e); }"
                    .formatted(serial, index, index);
            Files.writeString(file, text + "\nclass Changed { " + method + " }\n", ISO_8859_1);
        }
        return count;
    }

    static long bytesIn(Path folder) throws IOException {
        long bytes = 0;
        for (Path file : filesIn(folder)) {
            bytes += Files.size(file);
        }
        return bytes;
    }

    static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        delete(requireNonNull(root.getParent()));
    }

    static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder.");
        }
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
