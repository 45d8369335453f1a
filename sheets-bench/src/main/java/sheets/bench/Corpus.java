package sheets.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A throwaway copy of some Java source, so that measuring never touches the original. */
record Corpus(Path root) implements AutoCloseable {

    static Corpus javaBase() throws IOException {
        Path sources = Path.of(System.getProperty("java.home"), "lib", "src.zip");
        if (!Files.exists(sources)) {
            throw new IOException(
                    "this JDK has no " + sources + ". Install its sources, or name a folder of Java source.");
        }
        try (FileSystem zip = FileSystems.newFileSystem(sources)) {
            return copyOf(zip.getPath("/java.base"));
        }
    }

    static Corpus copyOf(Path tree) throws IOException {
        List<Path> sources = filesIn(tree).stream()
                .filter(file -> file.toString().endsWith(".java"))
                .toList();
        if (sources.isEmpty()) {
            throw new IOException(tree + " holds no Java source. Name a folder that does.");
        }
        Path root = Files.createTempDirectory("sheets-bench").resolve("project");
        for (Path file : sources) {
            Path copy = root.resolve(tree.relativize(file).toString());
            Files.createDirectories(requireNonNull(copy.getParent()));
            Files.copy(file, copy);
        }
        return new Corpus(root);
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

    private static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder.");
        }
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
