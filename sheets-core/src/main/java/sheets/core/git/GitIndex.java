package sheets.core.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.storage.tables.FileStamp;

/**
 * The project's part of git's index. It gives the blob ids of the files that have not changed since git read them.
 *
 * @param written when the index file was written, in nanoseconds
 */
record GitIndex(long written, Map<String, Entry> entries) {
    private static final Pattern ENTRY = Pattern.compile("(\\S) ([0-7]+) ([0-9a-f]+) (\\d)\t([^\0]*)\0((?:  .*\n)*)");

    /** Git does not promise this form. If it changes, files are hashed, which is only slower. */
    private static final Pattern FILE_FACTS =
            Pattern.compile("(?s)  ctime: (\\d+):(\\d+)\n  mtime: (\\d+):(\\d+)\n.*  size: (\\d+)\\s");

    /**
     * One tracked path.
     *
     * @param unwatched whether git skips the file: it is outside a sparse checkout, or is assumed to be unchanged
     * @param seen the size and times that the file had when it had this id
     */
    record Entry(GitBlob blob, boolean unwatched, FileStamp seen) {}

    static GitIndex read(GitRepositoryLocation repository) {
        long written = timeOf(repository.folder().own().resolve("index"));
        String prefix = repository.prefix();
        Map<String, Entry> entries = new HashMap<>();
        Matcher entry = ENTRY.matcher(repository
                .git()
                .output("ls-files", "-z", "-v", "--stage", "--debug", "--", SafeGitLauncher.pathspec(prefix)));
        while (entry.find()) {
            if (entry.group(5).startsWith(prefix)) {
                char tag = entry.group(1).charAt(0);
                Matcher facts = FILE_FACTS.matcher(entry.group(6));
                FileStamp seen = entry.group(4).equals("0") && facts.lookingAt()
                        ? new FileStamp(Long.parseLong(facts.group(5)), nanos(facts, 3), nanos(facts, 1), 0)
                        : FileStamp.invalid(0);
                entries.put(
                        entry.group(5).substring(prefix.length()),
                        new Entry(
                                new GitBlob(entry.group(3), GitBlob.Mode.of(entry.group(2))),
                                tag == 'S' || Character.isLowerCase(tag),
                                seen));
            }
        }
        return new GitIndex(written, entries);
    }

    /** Whether the entry's id and mode are those of a file with this stamp. */
    boolean isUpToDate(Entry entry, FileStamp stamp) {
        FileStamp seen = entry.seen();
        return stamp.size() >= 0
                && seen.size() == stamp.size()
                && seen.modified() == stamp.modified()
                // On a system without change times, the stamp repeats the modification time.
                && (stamp.changed() == stamp.modified() || seen.changed() == stamp.changed())
                // A file written in the same tick as the index may have changed again without a trace.
                && seen.modified() < written;
    }

    private static long nanos(Matcher facts, int secondsGroup) {
        return TimeUnit.SECONDS.toNanos(Long.parseLong(facts.group(secondsGroup)))
                + Long.parseLong(facts.group(secondsGroup + 1));
    }

    private static long timeOf(Path file) {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class)
                    .lastModifiedTime()
                    .to(TimeUnit.NANOSECONDS);
        } catch (IOException nothingAddedYet) {
            return 0;
        }
    }
}
