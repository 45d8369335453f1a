package sheets.core.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.FileTypeAndStamp;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Refusal;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.text.EnglishPhrases;
import sheets.db.StoreView;

/**
 * Compares the working tree with a commit, by blob ids. Text comes from the store, so that a transaction sees its own
 * edits before they are on disk. What the store does not hold, such as a binary file or a link, comes from the disk.
 */
final class WorkingTreeDiffer {
    private final GitRepositoryLocation repository;
    private final WorkingTree tree;
    private final String storePrefix;
    private final Map<String, Hashed> hashed = new HashMap<>();
    private final SubmoduleStatusReader submodules;
    private GitIndex index = new GitIndex(0, Map.of());
    private Map<String, String> settings = Map.of();
    private Map<String, StoredFileMetadata> attributes = Map.of();
    private long refsDigest;
    private boolean trusted;

    private record Hashed(FileStamp stamp, GitBlob blob) {}

    /** For a submodule, the prefix is its path in the project and a slash. Otherwise it is {@code ""}. */
    WorkingTreeDiffer(GitRepositoryLocation repository, String storePrefix) {
        this.repository = repository;
        this.storePrefix = storePrefix;
        tree = repository.tree();
        submodules = new SubmoduleStatusReader(repository, storePrefix);
    }

    synchronized List<GitFileChange> changesSince(Map<String, GitBlob> base, StoreView store) {
        refresh();
        Map<String, StoredFileMetadata> texts = new HashMap<>();
        store.scanPrefix(ProjectTables.FILES, storePrefix)
                .forEach(row -> texts.put(row.key().substring(storePrefix.length()), row.value()));
        Set<String> present = new HashSet<>(texts.keySet());
        store.scanPrefix(ProjectTables.BINARIES, storePrefix)
                .forEach(row -> present.add(row.key().substring(storePrefix.length())));
        Set<String> submodulePaths = new HashSet<>();
        index.entries().forEach((path, entry) -> {
            if (entry.blob().mode() == GitBlob.Mode.SUBMODULE) {
                submodulePaths.add(path);
            }
        });
        present.removeIf(path -> isInside(submodulePaths, path));
        present.addAll(index.entries().keySet());
        hashed.keySet().retainAll(present);
        Map<String, StoredFileMetadata> attributesNow = new HashMap<>(texts);
        attributesNow.keySet().removeIf(path -> !path.endsWith(".gitattributes"));
        if (!attributesNow.equals(attributes)) {
            hashed.clear();
            attributes = attributesNow;
        }
        Set<String> paths = new HashSet<>(base.keySet());
        paths.addAll(present);

        List<GitFileChange> changes = new ArrayList<>();
        try (var hasher = new GitBlobHasher(repository, "sha256".equals(settings.get("extensions.objectformat")))) {
            for (String path : paths) {
                GitBlob before = base.get(path);
                GitBlob after = present.contains(path) ? blobOf(path, before, texts.get(path), store, hasher) : null;
                if (!Objects.equals(before, after) && !isOurs(path)) {
                    changes.add(new GitFileChange(path, before, after));
                }
            }
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot compare " + tree.root() + " with git: " + EnglishPhrases.causeOf(failure) + ".", failure);
        }
        changes.sort(Comparator.comparing(GitFileChange::path));
        return changes;
    }

    /** As of the last comparison. */
    synchronized boolean tracks(String path) {
        return index.entries().containsKey(path);
    }

    private void refresh() {
        long digest = GitRefsChangeDetector.of(repository.folder());
        boolean trustedNow = repository.trusted().getAsBoolean();
        if (digest != refsDigest || trustedNow != trusted) {
            index = GitIndex.read(repository);
            settings = repository.git().settings();
            hashed.clear();
            refsDigest = digest;
            trusted = trustedNow;
        }
    }

    private @Nullable GitBlob blobOf(
            String path,
            @Nullable GitBlob before,
            @Nullable StoredFileMetadata text,
            StoreView store,
            GitBlobHasher hasher)
            throws IOException {
        GitIndex.Entry entry = index.entries().get(path);
        GitBlob known = entry != null ? entry.blob() : before;
        // Git is told to skip this file. But if it already differs from the base, use the id of the
        // stored text.
        if (entry != null && entry.unwatched() && (text == null || entry.blob().equals(before))) {
            return entry.blob();
        }
        if (entry != null && entry.blob().mode() == GitBlob.Mode.SUBMODULE && text == null) {
            return submodules.blobOf(path, entry.blob(), before, settings, store);
        }
        // The stamp that the store has for a link is that of its target.
        boolean wasLink = known != null && known.mode() == GitBlob.Mode.LINK;
        if (text != null && entry != null && !wasLink && index.isUpToDate(entry, text.stamp())) {
            return entry.blob();
        }
        FileTypeAndStamp facts = factsOf(path).orElse(null);
        if (facts != null && facts.type() == FileTypeAndStamp.Type.LINK) {
            String target =
                    Files.readSymbolicLink(tree.root().resolve(path)).toString().replace(File.separatorChar, '/');
            return new GitBlob(hasher.hash(target.getBytes(UTF_8)), GitBlob.Mode.LINK);
        }
        boolean onDisk = facts != null && facts.type() == FileTypeAndStamp.Type.FILE;
        if (text == null && !onDisk) {
            // A name that is not UTF-8 cannot be looked for.
            return path.indexOf('\uFFFD') >= 0 ? known : null;
        }
        FileStamp stamp =
                text != null ? text.stamp() : Objects.requireNonNull(facts).stamp();
        if (entry != null && index.isUpToDate(entry, stamp)) {
            return entry.blob();
        }
        Hashed last = hashed.get(path);
        if (last == null || stamp.size() < 0 || !last.stamp().matches(stamp)) {
            byte[] bytes = text == null ? null : FileOutline.readBytes(store, text.id());
            last = new Hashed(stamp, new GitBlob(idOf(path, known, bytes, hasher), modeOf(path, known, onDisk)));
            hashed.put(path, last);
        }
        return last.blob();
    }

    /** Git can convert only a file on disk. An unwritten edit is a change anyway, so its plain hash is used. */
    private String idOf(String path, @Nullable GitBlob known, byte @Nullable [] stored, GitBlobHasher hasher)
            throws IOException {
        String plain = stored == null ? hasher.hash(tree.root().resolve(path)) : hasher.hash(stored);
        return known == null
                        || (plain.equals(known.id()) && !hasher.isModified(path))
                        || (stored != null
                                && !Arrays.equals(stored, tree.read(path).orElse(null)))
                ? plain
                : hasher.hashConverted(path).orElse(plain);
    }

    private GitBlob.Mode modeOf(String path, @Nullable GitBlob known, boolean onDisk) throws IOException {
        GitBlob.Mode was = known == null ? GitBlob.Mode.FILE : known.mode();
        if (was == GitBlob.Mode.LINK && !isOn("core.symlinks")) {
            return was;
        }
        Path file = tree.root().resolve(path);
        boolean diskDecides = onDisk
                && isOn("core.filemode")
                && file.getFileSystem().supportedFileAttributeViews().contains("posix");
        boolean executable = diskDecides
                ? Files.getPosixFilePermissions(file, LinkOption.NOFOLLOW_LINKS)
                        .contains(PosixFilePermission.OWNER_EXECUTE)
                : was == GitBlob.Mode.EXECUTABLE;
        return executable ? GitBlob.Mode.EXECUTABLE : GitBlob.Mode.FILE;
    }

    /** For a setting that is on by default. */
    private boolean isOn(String key) {
        return !settings.getOrDefault(key, "true").matches("(?i)false|no|off|0|");
    }

    /** Empty for what is not there, and for a path that leads out of the project or into the store's folder. */
    private Optional<FileTypeAndStamp> factsOf(String path) {
        try {
            Path file = tree.root().resolve(path);
            Path folder = Objects.requireNonNull(file.getParent());
            return tree.owns(folder.toRealPath())
                            && folder.toRealPath().equals(folder.toRealPath(LinkOption.NOFOLLOW_LINKS))
                    ? Optional.of(FileTypeAndStamp.of(file))
                    : Optional.empty();
        } catch (IOException | InvalidPathException absent) {
            return Optional.empty();
        }
    }

    /** The store is no part of a review, even if someone has committed it. */
    private static boolean isOurs(String path) {
        return path.startsWith(WorkingTree.STORE_FOLDER + '/') || path.contains('/' + WorkingTree.STORE_FOLDER + '/');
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
