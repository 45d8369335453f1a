package sheets.java.testing.classes;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import sheets.core.model.Site;

/** Copies the changed files of one folder into another. */
final class FolderMirror {
    private FolderMirror() {}

    /** For each file at any depth, by its relative path, a number that changes when the file is written. */
    static Map<String, Long> stampsIn(Path folder) throws IOException {
        Map<String, Long> stamps = new TreeMap<>();
        if (Files.isDirectory(folder)) {
            Files.walkFileTree(
                    folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                            // Opening the store's file would release its lock.
                            return !directory.equals(folder)
                                            && (directory.endsWith(".sheets") || directory.endsWith(".git"))
                                    ? FileVisitResult.SKIP_SUBTREE
                                    : FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (attributes.isRegularFile()) {
                                stamps.put(
                                        folder.relativize(file).toString().replace(File.separatorChar, '/'),
                                        attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS) * 31
                                                + attributes.size());
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException loopOrGone) {
                            return FileVisitResult.CONTINUE;
                        }
                    });
        }
        return stamps;
    }

    /** Makes the target's files equal to the source's, among those whose relative path passes a test. */
    static void copy(Path source, Path target, Predicate<String> wanted) throws IOException {
        Map<String, Long> present = stampsIn(Site.createCacheFolder(target));
        Map<String, Long> originals = stampsIn(source);
        for (String file : present.keySet()) {
            if (wanted.test(file) && !originals.containsKey(file)) {
                Files.delete(target.resolve(file));
            }
        }
        for (Map.Entry<String, Long> original : originals.entrySet()) {
            String file = original.getKey();
            if (wanted.test(file) && !original.getValue().equals(present.get(file))) {
                Site.createCacheFolder(requireNonNull(target.resolve(file).getParent()));
                Files.copy(
                        source.resolve(file),
                        target.resolve(file),
                        StandardCopyOption.REPLACE_EXISTING,
                        StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }
}
