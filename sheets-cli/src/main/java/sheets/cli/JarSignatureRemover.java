package sheets.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * Removes the signatures from Sheets' own copies of the library jars. Java leaves a signed jar's classes out of the
 * class archive and verifies the signature at every start, which for JGit takes about as long as a whole query.
 */
public final class JarSignatureRemover {

    private JarSignatureRemover() {}

    /** The argument is a folder of jars. */
    public static void main(String[] args) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(args[0]), "*.jar")) {
            unsign(jars);
        }
    }

    private static void unsign(Iterable<Path> jars) throws IOException {
        for (Path jar : jars) {
            try (FileSystem zip = FileSystems.newFileSystem(jar);
                    Stream<Path> entries = Files.list(zip.getPath("META-INF"))) {
                for (Path entry : entries.toList()) {
                    if (entry.toString().matches(".*\\.(SF|RSA|DSA|EC)")) {
                        Files.delete(entry);
                    } else if (entry.endsWith("MANIFEST.MF")) {
                        removeDigests(entry);
                    }
                }
            }
        }
    }

    /** A signed jar's manifest has a digest for each class, and Java reads all of it whenever it opens the jar. */
    private static void removeDigests(Path file) throws IOException {
        var manifest = new Manifest(new ByteArrayInputStream(Files.readAllBytes(file)));
        if (manifest.getEntries().values().removeIf(JarSignatureRemover::holdsOnlyDigests)) {
            try (OutputStream out = Files.newOutputStream(file)) {
                manifest.write(out);
            }
        }
    }

    private static boolean holdsOnlyDigests(Attributes section) {
        return section.keySet().stream().allMatch(name -> name.toString().endsWith("-Digest"));
    }
}
