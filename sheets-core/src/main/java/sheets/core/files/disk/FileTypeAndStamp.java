package sheets.core.files.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import sheets.core.storage.tables.FileStamp;

/** The type and stamp of a path, from one system call that does not follow links. */
public record FileTypeAndStamp(Type type, FileStamp stamp) {
    private static final int TYPE_BITS = 0xF000;
    private static final int REGULAR_BITS = 0x8000;
    private static final int FOLDER_BITS = 0x4000;
    private static final int LINK_BITS = 0xA000;

    public enum Type {
        FILE,
        FOLDER,
        LINK,
        OTHER
    }

    public static FileTypeAndStamp of(Path path) throws IOException {
        if (!path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return portable(Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS));
        }
        Map<String, Object> facts =
                Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino", LinkOption.NOFOLLOW_LINKS);
        Type type = switch ((int) number(facts.get("mode")) & TYPE_BITS) {
            case REGULAR_BITS -> Type.FILE;
            case FOLDER_BITS -> Type.FOLDER;
            case LINK_BITS -> Type.LINK;
            default -> Type.OTHER;
        };
        long size = number(facts.get("size"));
        long modified = nanos(facts.get("lastModifiedTime"));
        return new FileTypeAndStamp(
                type, new FileStamp(size, modified, nanos(facts.get("ctime")), number(facts.get("ino"))));
    }

    private static FileTypeAndStamp portable(BasicFileAttributes facts) {
        Type type = facts.isRegularFile()
                ? Type.FILE
                : facts.isSymbolicLink()
                        ? Type.LINK
                        : facts.isDirectory() && !facts.isOther() ? Type.FOLDER : Type.OTHER;
        long modified = nanos(facts.lastModifiedTime());
        return new FileTypeAndStamp(
                type, new FileStamp(facts.size(), modified, modified, Objects.hashCode(facts.fileKey())));
    }

    private static long number(@Nullable Object value) {
        return ((Number) requireNonNull(value)).longValue();
    }

    private static long nanos(@Nullable Object time) {
        return ((FileTime) requireNonNull(time)).to(TimeUnit.NANOSECONDS);
    }
}
