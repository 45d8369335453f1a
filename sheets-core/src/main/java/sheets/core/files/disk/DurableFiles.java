package sheets.core.files.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** File operations that are on the disk when they return. */
public final class DurableFiles {

    private static final int TRIES = 10;
    private static final long PAUSE_MILLIS = 40;

    private DurableFiles() {}

    /** Something that can be written to a stream. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Replaces a file atomically. */
    public static void replace(Path file, Content content) throws IOException {
        replaceThrough(file, temporary -> {
            Files.deleteIfExists(temporary);
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
        });
    }

    /** Replaces a file with a copy of itself, which breaks its hard links. */
    public static void replaceByCopy(Path file) throws IOException {
        replaceThrough(file, temporary -> {
            Files.copy(file, temporary, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
            try (FileChannel channel = FileChannel.open(temporary)) {
                channel.force(true);
            }
        });
    }

    private interface FileMaker {
        void make(Path file) throws IOException;
    }

    private static void replaceThrough(Path file, FileMaker maker) throws IOException {
        Path temporary = AtomicMultiFileWrite.temporaryBeside(file, String.valueOf(file.getFileName()));
        try {
            maker.make(temporary);
            renameOver(temporary, file);
            syncFolderOf(file);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Renames with retries, since Windows refuses while a virus scanner or an indexer has the file open. */
    static void renameOver(Path source, Path target) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                Files.move(source, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
                return;
            } catch (FileSystemException busy) {
                if (tries == TRIES || busy instanceof NoSuchFileException) {
                    throw busy;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
            }
        }
    }

    /** Writes a file that must not exist yet. */
    public static void create(Path file, byte[] bytes) throws IOException {
        createLike(file, bytes, null);
    }

    /** Writes a new file with another's permissions, which are set before any content is written. */
    static void createLike(Path file, byte[] bytes, @Nullable Path model) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            if (model != null) {
                copyPermissions(model, file);
            }
            for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
                channel.write(left);
            }
            channel.force(true);
        }
    }

    /** Creates a folder and its parents durably. */
    public static void createFolders(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createFolders(requireNonNull(folder.getParent()));
            Files.createDirectories(folder);
            syncFolderOf(folder);
        }
    }

    /** Flushes the folder that contains a file, so that a creation, rename or deletion in it is durable. */
    public static void syncFolderOf(Path file) {
        try (FileChannel folder = FileChannel.open(requireNonNull(file.getParent()))) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder.
        }
    }

    /** Flushes each folder that contains any of these files, once. */
    public static void syncFoldersOf(Stream<Path> files) {
        Set<Path> synced = new HashSet<>();
        files.filter(file -> synced.add(file.getParent())).forEach(DurableFiles::syncFolderOf);
    }

    private static void copyPermissions(Path model, Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
        try {
            view.setGroup(wanted.group());
            view.setOwner(wanted.owner());
        } catch (IOException notAllowed) {
            // Only root may change a file's owner. Other editors that replace files have the same limit.
        }
        if (!view.readAttributes().permissions().equals(wanted.permissions())) {
            view.setPermissions(wanted.permissions());
        }
    }
}
