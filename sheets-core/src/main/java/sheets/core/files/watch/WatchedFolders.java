package sheets.core.files.watch;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.FileTypeAndStamp;
import sheets.core.files.disk.FolderWithIgnoreRules;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.disk.WorkingTreeLister;
import sheets.core.files.disk.WorkingTreeListing;
import sheets.core.files.disk.WorkingTreeWalkListener;
import sheets.core.storage.tables.FileStamp;

/**
 * Watches the folders that its walks reach, and turns their events into the paths to list again. A folder is watched
 * before it is read, so every change is either in the listing or in a later event. One thread may pass in events while
 * another lists.
 */
final class WatchedFolders implements WorkingTreeLister, WorkingTreeWalkListener {
    /** The files at the top of git's folder that matter. Others there are written often, even by read-only commands. */
    private static final Set<String> GIT_STATE = Set.of(
            "HEAD", "packed-refs", "rebase-merge", "rebase-apply", "MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD");

    private static final Set<String> GIT_RULES = Set.of("config", "info");

    /** These decide which other files are the project's. So do the build files. */
    private static final Set<String> TREE_RULES = Set.of(".gitignore", ".git", WorkingTree.STORE_FOLDER);

    /** Beyond this many changed paths, one walk is as quick. */
    private static final int MOST_CHANGED = 10_000;

    /** Asks the system for one watch. */
    interface Registrar {
        WatchKey register(Path folder, WatchService service) throws IOException;
    }

    private enum Role {
        PROJECT,
        GIT_TOP,
        GIT_REFS,
        GIT_INFO
    }

    /** A key follows its folder through a rename and still gives the old path, so the path is kept here. */
    private record Watch(
            WatchKey key, Path path, Role role, @Nullable FolderWithIgnoreRules walked) {}

    /** A file that can change with no event, with the stamp that it had, or null if it was no ordinary file. */
    private record UnwatchedFile(Path path, @Nullable FileStamp stamp) {
        static UnwatchedFile at(Path path) {
            try {
                FileTypeAndStamp target = FileTypeAndStamp.of(path.toRealPath());
                return new UnwatchedFile(path, target.type() == FileTypeAndStamp.Type.FILE ? target.stamp() : null);
            } catch (IOException missing) {
                return new UnwatchedFile(path, null);
            }
        }

        boolean hasChanged() {
            return !equals(at(path));
        }
    }

    private final WorkingTree tree;
    private final Set<String> buildFileNames;
    private final WatchService service;
    private final Registrar registrar;
    private final Consumer<IOException> onFailure;

    private final Map<WatchKey, Watch> byKey = new HashMap<>();
    private final NavigableMap<String, Watch> byPrefix = new TreeMap<>();
    private final Set<String> ignored = new HashSet<>();
    private final Map<String, UnwatchedFile> links = new HashMap<>();
    private List<UnwatchedFile> outsideRules = List.of();
    private final Map<String, Path> changed = new HashMap<>();
    private boolean allChanged = true;
    private boolean gitChanged;
    private boolean indexChanged;
    private boolean unconfirmed;

    /** @param onFailure is called when the system's limit on watches is reached */
    WatchedFolders(
            WorkingTree tree,
            Set<String> buildFileNames,
            WatchService service,
            Registrar registrar,
            Consumer<IOException> onFailure) {
        this.tree = tree;
        this.buildFileNames = buildFileNames;
        this.service = service;
        this.registrar = registrar;
        this.onFailure = onFailure;
    }

    static WatchKey register(Path folder, WatchService service) throws IOException {
        return folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
    }

    /** Whether the store matches the files, as far as the events so far tell. */
    synchronized boolean isSynced() {
        return !needsWalk()
                && !gitChanged
                && changed.isEmpty()
                && links.values().stream().noneMatch(UnwatchedFile::hasChanged);
    }

    synchronized boolean needsWalk() {
        return allChanged || unconfirmed || outsideRules.stream().anyMatch(UnwatchedFile::hasChanged);
    }

    @Override
    public WorkingTreeListing listAll() {
        List<UnwatchedFile> rules =
                tree.outsideIgnoreFiles().stream().map(UnwatchedFile::at).toList();
        List<Watch> before;
        synchronized (this) {
            startListing();
            outsideRules = rules;
            before = List.copyOf(byKey.values());
            byPrefix.clear();
            ignored.clear();
            links.clear();
        }
        GitMetadataDirectories.around(tree.root()).ifPresent(this::addGit);
        WorkingTreeListing listing = tree.list(buildFileNames, this);
        cancelUnlessRenewed(before);
        return listing;
    }

    @Override
    public Optional<Changes> listChanges() {
        Map<FolderWithIgnoreRules, List<Path>> entries = new HashMap<>();
        List<String> paths = new ArrayList<>();
        List<Watch> before = new ArrayList<>();
        boolean checksIndex;
        FolderWithIgnoreRules root;
        synchronized (this) {
            root = walkedAt("");
            if (needsWalk() || root == null) {
                return Optional.empty();
            }
            // No event names a link when its target changes, and the target's folder may not be watched.
            boolean anyEvent = !changed.isEmpty();
            links.forEach((path, link) -> {
                if (anyEvent || link.hasChanged()) {
                    changed.put(path, link.path());
                }
            });
            // In this order a folder comes before its entries, which then find no watch and are left to its walk.
            new TreeMap<>(changed).forEach((path, file) -> {
                FolderWithIgnoreRules parent = walkedAt(path.substring(0, path.lastIndexOf('/') + 1));
                forget(path, before);
                if (parent != null) {
                    entries.computeIfAbsent(parent, any -> new ArrayList<>()).add(file);
                    paths.add(path);
                }
            });
            checksIndex = indexChanged;
            startListing();
        }
        if (checksIndex && !root.tracksSameFiles()) {
            return Optional.empty();
        }
        WorkingTreeListing listing = tree.listEntries(entries, buildFileNames, this);
        cancelUnlessRenewed(before);
        return Optional.of(new Changes(paths, listing));
    }

    @Override
    public synchronized void confirm() {
        unconfirmed = false;
    }

    private void startListing() {
        unconfirmed = true;
        allChanged = false;
        gitChanged = false;
        indexChanged = false;
        changed.clear();
    }

    private @Nullable FolderWithIgnoreRules walkedAt(String prefix) {
        Watch watch = byPrefix.get(prefix);
        return watch == null ? null : watch.walked();
    }

    private void forget(String path, List<Watch> dropped) {
        // The character after the slash is '0'.
        Map<String, Watch> below = byPrefix.subMap(path + '/', path + '0');
        if (!below.isEmpty()) {
            ignored.removeIf(other -> other.startsWith(path + '/'));
            links.keySet().removeIf(other -> other.startsWith(path + '/'));
        }
        dropped.addAll(below.values());
        below.clear();
        ignored.remove(path);
        links.remove(path);
    }

    @SuppressWarnings("ReferenceEquality") // A renewed watch is another object, and may be an equal one.
    private synchronized void cancelUnlessRenewed(List<Watch> before) {
        for (Watch watch : before) {
            if (byKey.get(watch.key()) == watch) {
                byKey.remove(watch.key());
                watch.key().cancel();
            }
        }
    }

    /** Notes one folder's events, and returns whether any matters. */
    synchronized boolean take(WatchKey key, List<WatchEvent<?>> events) {
        Watch watch = byKey.get(key);
        boolean matters = false;
        for (WatchEvent<?> event : events) {
            if (!(event.context() instanceof Path name)) {
                // An overflow: anything may have happened.
                allChanged = true;
                matters = true;
            } else if (watch != null) {
                FolderWithIgnoreRules folder = watch.walked();
                matters |= folder == null ? takeInGit(watch, name, event.kind()) : take(folder, name, event.kind());
            }
        }
        return matters;
    }

    private boolean takeInGit(Watch watch, Path child, WatchEvent.Kind<?> kind) {
        String name = child.toString();
        boolean isIndex = name.equals("index") || (name.equals("index.lock") && kind.equals(ENTRY_DELETE));
        if (!isIndex && name.endsWith(".lock")) {
            return false;
        }
        boolean isTop = watch.role() == Role.GIT_TOP;
        boolean isRule = watch.role() == Role.GIT_INFO || (isTop && GIT_RULES.contains(name));
        if (isTop && !isIndex && !isRule && !GIT_STATE.contains(name)) {
            return false;
        }
        if (watch.role() == Role.GIT_REFS && kind.equals(ENTRY_CREATE)) {
            addBelow(watch.path().resolve(child), Role.GIT_REFS);
        }
        allChanged |= isRule;
        indexChanged |= isIndex;
        gitChanged = true;
        return true;
    }

    private boolean take(FolderWithIgnoreRules folder, Path child, WatchEvent.Kind<?> kind) {
        String name = child.toString();
        String path = folder.prefix() + name;
        boolean modified = kind.equals(ENTRY_MODIFY);
        if (name.equals(".gitignore") || (!modified && (TREE_RULES.contains(name) || buildFileNames.contains(name)))) {
            allChanged = true;
            return true;
        }
        // Otherwise a growing log would trigger synchronization all day. Windows reports its folder as modified too.
        boolean isNoise = ignored.contains(path)
                || TREE_RULES.contains(name)
                || (File.separatorChar == '\\' && byPrefix.containsKey(path + '/'));
        if (WorkingTree.isTemporary(name) || (modified && isNoise)) {
            return false;
        }
        allChanged |= changed.size() >= MOST_CHANGED;
        if (!allChanged) {
            changed.put(path, folder.path().resolve(child));
        }
        return true;
    }

    @Override
    public void entering(FolderWithIgnoreRules folder) {
        add(folder.path(), Role.PROJECT, folder);
    }

    @Override
    public synchronized void foundIgnored(String path) {
        ignored.add(path);
    }

    @Override
    public synchronized void foundLink(String path, Path link) {
        links.put(path, UnwatchedFile.at(link));
    }

    private void addGit(GitMetadataDirectories git) {
        for (Path top : List.of(git.own(), git.common())) {
            add(top, Role.GIT_TOP, null);
            addBelow(top.resolve("refs"), Role.GIT_REFS);
            addBelow(top.resolve("reftable"), Role.GIT_REFS);
        }
        addBelow(git.common().resolve("info"), Role.GIT_INFO);
    }

    private void addBelow(Path folder, Role role) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            add(folder, role, null);
            Stream.ofNullable(folder.toFile().listFiles(File::isDirectory))
                    .flatMap(Stream::of)
                    .forEach(child -> addBelow(child.toPath(), role));
        }
    }

    /** It holds the monitor, so that no event of the new key is taken before the key is known. */
    private synchronized void add(Path folder, Role role, @Nullable FolderWithIgnoreRules walked) {
        try {
            var watch = new Watch(registrar.register(folder, service), folder, role, walked);
            byKey.put(watch.key(), watch);
            if (walked != null) {
                byPrefix.put(walked.prefix(), watch);
            }
        } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException unwatchable) {
            // The directory walk cannot read it either, and its parent's watch reports when it comes back.
        } catch (ClosedWatchServiceException closed) {
            // Watching has ended, and the walk goes on without it.
        } catch (IOException failure) {
            onFailure.accept(failure);
        }
    }
}
