package sheets.core.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;
import sheets.core.files.WorkingTree;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.db.StoreView;

/**
 * Gives the working tree's files the ids that git would. Text comes from the store, so that a transaction sees its own
 * edits before they are on disk. What the store does not hold, such as a binary file or a link, comes from the disk.
 */
final class WorkingFiles {
    private final Repository repository;
    private final Path root;
    private final String prefix;
    private final ObjectInserter.Formatter hasher = new ObjectInserter.Formatter();
    private final Map<String, Hashed> hashed = new HashMap<>();
    private Index index = Index.NONE;

    private record Hashed(Stamp stamp, String id) {}

    WorkingFiles(Repository repository, Path root, String prefix) {
        this.repository = repository;
        this.root = root;
        this.prefix = prefix;
    }

    synchronized List<FileChange> changesSince(Map<String, Blob> base, StoreView store) throws IOException {
        index = index.refreshed(repository, prefix);
        Map<String, FileRow> texts = new HashMap<>();
        store.scan(Tables.FILES).forEach(row -> texts.put(row.key(), row.value()));
        Map<String, Stamp> binaries = new HashMap<>();
        store.scan(Tables.BINARIES).forEach(row -> binaries.put(row.key(), row.value()));
        Set<String> paths = new HashSet<>(base.keySet());
        paths.addAll(index.entries().keySet());
        paths.addAll(texts.keySet());
        paths.addAll(binaries.keySet());
        hashed.keySet().retainAll(paths);

        Set<String> submodules = new HashSet<>();
        index.entries().forEach((path, entry) -> {
            if (Blob.Mode.of(entry.getRawMode()) == Blob.Mode.SUBMODULE) {
                submodules.add(path);
            }
        });
        List<FileChange> changes = new ArrayList<>();
        for (String path : paths) {
            Blob before = base.get(path);
            if ((before == null && isInside(submodules, path)) || isOurs(path)) {
                continue;
            }
            Blob after = present(path, before, texts.get(path), binaries.get(path), store);
            if (!Objects.equals(before, after)) {
                changes.add(new FileChange(path, before, after));
            }
        }
        changes.sort(Comparator.comparing(FileChange::path));
        return changes;
    }

    private @Nullable Blob present(
            String path, @Nullable Blob before, @Nullable FileRow text, @Nullable Stamp binary, StoreView store)
            throws IOException {
        DirCacheEntry entry = index.entries().get(path);
        Blob staged = entry == null ? null : new Blob(entry.getObjectId().name(), Blob.Mode.of(entry.getRawMode()));
        Blob known = staged != null ? staged : before;
        // The user has told git not to look. Once the file differs anyway, its id must be that of the stored text.
        if (entry != null && entry.isSkipWorkTree() && (text == null || Objects.equals(staged, before))) {
            return staged;
        }
        if (known != null && known.mode() == Blob.Mode.SUBMODULE && (staged != null || !index.readable())) {
            return known;
        }
        Blob.Mode mode = known != null && known.isFile() ? known.mode() : Blob.Mode.FILE;
        if (text == null || (known != null && !known.isFile())) {
            return onDisk(path, before, mode, binary);
        }
        return new Blob(idOf(path, text.stamp(), () -> hash(FileOutline.readBytes(store, text.id()))), mode);
    }

    private @Nullable Blob onDisk(String path, @Nullable Blob before, Blob.Mode mode, @Nullable Stamp binary)
            throws IOException {
        Path file;
        BasicFileAttributes facts;
        try {
            file = root.resolve(path);
            facts = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        } catch (IOException | InvalidPathException absent) {
            boolean mayBeLeftOut =
                    !index.readable() && new File(repository.getDirectory(), "info/sparse-checkout").exists();
            // A name that is not UTF-8 cannot be looked for.
            return mayBeLeftOut || path.indexOf('\uFFFD') >= 0 ? before : null;
        }
        if (facts.isSymbolicLink()) {
            String target = Files.readSymbolicLink(file).toString().replace(File.separatorChar, '/');
            return new Blob(hash(target.getBytes(UTF_8)), Blob.Mode.LINK);
        }
        if (!facts.isRegularFile()) {
            return null;
        }
        long modified = facts.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        Stamp stamp = binary != null ? binary : new Stamp(facts.size(), modified, modified, 0);
        return new Blob(
                idOf(path, stamp, () -> {
                    try (InputStream in = Files.newInputStream(file)) {
                        return hasher.idFor(Constants.OBJ_BLOB, facts.size(), in)
                                .name();
                    }
                }),
                mode);
    }

    private interface Hashing {
        String run() throws IOException;
    }

    private String idOf(String path, Stamp stamp, Hashing hashing) throws IOException {
        if (stamp.size() < 0) {
            return hashing.run();
        }
        DirCacheEntry entry = index.entries().get(path);
        if (entry != null && index.vouchesFor(entry, stamp)) {
            return entry.getObjectId().name();
        }
        Hashed known = hashed.get(path);
        if (known == null || !known.stamp().matches(stamp)) {
            known = new Hashed(stamp, hashing.run());
            hashed.put(path, known);
        }
        return known.id();
    }

    private String hash(byte[] bytes) {
        return hasher.idFor(Constants.OBJ_BLOB, bytes).name();
    }

    /** Opening the store's file a second time would drop its lock, even if someone has committed it. */
    private static boolean isOurs(String path) {
        return path.startsWith(WorkingTree.STORE_FOLDER + '/');
    }

    private static boolean isInside(Set<String> folders, String path) {
        for (int slash = path.indexOf('/'); slash >= 0 && !folders.isEmpty(); slash = path.indexOf('/', slash + 1)) {
            if (folders.contains(path.substring(0, slash))) {
                return true;
            }
        }
        return false;
    }
}
