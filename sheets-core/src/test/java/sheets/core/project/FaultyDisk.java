package sheets.core.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * A real folder, seen through a file system that counts what is done to it, can fail at any of those operations, and
 * knows what has been synced.
 */
final class FaultyDisk {
    /** What a crash costs. */
    enum Loss {
        /** Only the process dies. */
        NOTHING,
        /** Names reach the disk ahead of what their files hold. */
        UNSYNCED_DATA,
        /** Names too, unless their folder was synced. */
        ALL_UNSYNCED
    }

    /** Runs before each operation, with its name. */
    interface Hook {
        void before(String operation) throws IOException;
    }

    /** A file, or with no bytes a folder. */
    static final class Node {
        final Map<String, Node> names = new TreeMap<>();
        Map<String, Node> syncedNames = Map.of();
        byte[] syncedBytes;
    }

    Hook hook = operation -> {};

    private final Path real;
    private final Node top;
    private final FaultyFileSystemProvider provider = new FaultyFileSystemProvider(this);

    /** What is there already counts as synced. */
    FaultyDisk(Path real) throws IOException {
        this.real = real.toRealPath();
        top = scan(this.real);
    }

    Path root() {
        return provider.wrap(real);
    }

    /** The files that would be there after a crash now, as Latin-1. A folder's path ends in a slash. */
    synchronized Map<String, String> after(Loss loss) throws IOException {
        Map<String, String> image = new TreeMap<>();
        addTo(image, top, "", loss);
        return image;
    }

    synchronized void operate(String what, Path path) throws IOException {
        hook.before(what + ' ' + real.relativize(path));
    }

    synchronized Node nodeAt(Path path) {
        return path.equals(real)
                ? top
                : nodeAt(path.getParent()).names.get(path.getFileName().toString());
    }

    /** With no node, takes the name away. */
    synchronized void name(Path path, Node node) {
        nodeAt(path.getParent()).names.compute(path.getFileName().toString(), (name, old) -> node);
    }

    synchronized void sync(Path path, Node node) throws IOException {
        operate("sync", path);
        if (node.syncedBytes == null) {
            node.syncedNames = Map.copyOf(node.names);
        } else {
            node.syncedBytes = Files.readAllBytes(path);
        }
    }

    private void addTo(Map<String, String> image, Node folder, String prefix, Loss loss) throws IOException {
        for (Map.Entry<String, Node> entry :
                (loss == Loss.ALL_UNSYNCED ? folder.syncedNames : folder.names).entrySet()) {
            String path = prefix + entry.getKey();
            byte[] synced = entry.getValue().syncedBytes;
            if (synced == null) {
                image.put(path + '/', "");
                addTo(image, entry.getValue(), path + '/', loss);
            } else {
                image.put(
                        path,
                        new String(loss == Loss.NOTHING ? Files.readAllBytes(real.resolve(path)) : synced, ISO_8859_1));
            }
        }
    }

    private static Node scan(Path path) throws IOException {
        var node = new Node();
        if (Files.isDirectory(path)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
                for (Path child : children) {
                    node.names.put(child.getFileName().toString(), scan(child));
                }
            }
            node.syncedNames = Map.copyOf(node.names);
        } else {
            node.syncedBytes = Files.readAllBytes(path);
        }
        return node;
    }
}
