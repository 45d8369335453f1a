package sheets.core.files;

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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** File operations that are on the disk when they return. */
public final class Durable {

    private static final int TRIES = 10;
    private static final long PAUSE_MILLIS = 40;

    private Durable() {}

    /** Something that can be written to a stream. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Puts a file in place whole, or leaves what was there. */
    public static void replace(Path file, Content content) throws IOException {
        Path temporary = SafeWrite.temporaryBeside(file, String.valueOf(file.getFileName()));
        try {
            Files.deleteIfExists(temporary);
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            renameOver(temporary, file);
            syncFolderOf(file);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Puts a copy of a file in its place, so that its other hard links no longer lead to it. */
    public static void replaceByCopy(Path file) throws IOException {
        Path temporary = SafeWrite.temporaryBeside(file, String.valueOf(file.getFileName()));
        try {
            Files.copy(file, temporary, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
            try (FileChannel channel = FileChannel.open(temporary)) {
                channel.force(true);
            }
            renameOver(temporary, file);
            syncFolderOf(file);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Windows refuses while another program has the file open, as a virus scanner or an indexer does for a moment. */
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

    /** Writes a new file with the permissions of another, set before it holds anything that they might protect. */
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

    /** Makes a folder, and those above it, so that they last. */
    public static void createFolders(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createFolders(requireNonNull(folder.getParent()));
            Files.createDirectories(folder);
            syncFolderOf(folder);
        }
    }

    /** Makes the latest changes to the names in a file's folder last. */
    public static void syncFolderOf(Path file) {
        try (FileChannel folder = FileChannel.open(requireNonNull(file.getParent()))) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder.
        }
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
            // Only root may give a file away. Other editors that replace files have the same limit.
        }
        if (!view.readAttributes().permissions().equals(wanted.permissions())) {
            view.setPermissions(wanted.permissions());
        }
    }
}
