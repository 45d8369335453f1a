package sheets.core.files.watch;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Refusal;

/** Tracks the watched folders, and filters their events. Not thread-safe. */
final class WatchedFolders {
    /** The files at the top of git's folder that matter. Others there are written often, even by read-only commands. */
    private static final Set<String> GIT_STATE = Set.of(
            "HEAD",
            "index",
            "index.lock",
            "packed-refs",
            "config",
            "info",
            "rebase-merge",
            "rebase-apply",
            "MERGE_HEAD",
            "CHERRY_PICK_HEAD",
            "REVERT_HEAD");

    private final WorkingTree tree;
    private final Set<String> buildFileNames;
    private final WatchService service;
    private final Registrar registrar;

    /** A key follows its folder through a rename and still gives the old path, so the path is kept here. */
    private final Map<WatchKey, Folder> folders = new HashMap<>();

    private Set<String> files = Set.of();
    private boolean outdated;

    /** Asks the system for one watch. */
    interface Registrar {
        WatchKey register(Path folder, WatchService service) throws IOException;
    }

    private enum Role {
        PROJECT,
        GIT_TOP,
        GIT_BELOW
    }

    private record Folder(Path path, Role role) {}

    WatchedFolders(WorkingTree tree, Set<String> buildFileNames, WatchService service, Registrar registrar) {
        this.tree = tree;
        this.buildFileNames = buildFileNames;
        this.service = service;
        this.registrar = registrar;
    }

    static WatchKey register(Path folder, WatchService service) throws IOException {
        return folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
    }

    /** Whether the events since {@link #renew} may have changed which files and folders are the project's. */
    boolean isOutdated() {
        return outdated;
    }

    /**
     * Updates the set of watched folders, and returns whether any was added.
     *
     * @throws IOException when the system's limit on watches is reached
     */
    boolean renew() throws IOException {
        Map<WatchKey, Folder> wanted = new HashMap<>();
        try {
            files = tree.list(buildFileNames, folder -> add(folder, Role.PROJECT, wanted))
                    .files()
                    .keySet();
            GitMetadataDirectories.around(tree.root()).ifPresent(git -> addGit(git, wanted));
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } catch (Refusal unreadableRoot) {
            // Synchronization reports this error. Keep the old watches until then.
            return false;
        }
        boolean grown = !folders.keySet().containsAll(wanted.keySet());
        folders.keySet().stream().filter(key -> !wanted.containsKey(key)).forEach(WatchKey::cancel);
        folders.clear();
        folders.putAll(wanted);
        outdated = false;
        return grown;
    }

    /** Returns true at the first event that matters, or false when the time is up. */
    boolean awaitEvent(long nanos) throws InterruptedException {
        long began = System.nanoTime();
        for (long left = nanos; left > 0; left = nanos - (System.nanoTime() - began)) {
            WatchKey key = service.poll(left, TimeUnit.NANOSECONDS);
            if (key != null && takeEvents(key)) {
                return true;
            }
        }
        return false;
    }

    private boolean takeEvents(WatchKey key) {
        List<WatchEvent<?>> events = key.pollEvents();
        key.reset();
        Folder folder = folders.get(key);
        boolean matters = false;
        for (WatchEvent<?> event : events) {
            if (!(event.context() instanceof Path name)) {
                // An overflow: anything may have happened.
                outdated = true;
                matters = true;
            } else if (folder != null) {
                matters |= take(folder, name, event.kind());
            }
        }
        return matters;
    }

    private boolean take(Folder folder, Path child, WatchEvent.Kind<?> kind) {
        String name = child.toString();
        if (folder.role() != Role.PROJECT) {
            boolean matters = name.endsWith(".lock")
                    ? name.equals("index.lock") && kind.equals(ENTRY_DELETE)
                    : folder.role() == Role.GIT_BELOW || GIT_STATE.contains(name);
            outdated |= matters;
            return matters;
        }
        String path = tree.root().relativize(folder.path().resolve(child)).toString();
        boolean rules = name.equals(".gitignore");
        if (kind.equals(ENTRY_MODIFY) && !rules) {
            // Ignore changes to files outside the project, or a growing log would trigger synchronization all day.
            return files.contains(path.replace(File.separatorChar, '/'));
        }
        outdated = true;
        return true;
    }

    private void addGit(GitMetadataDirectories git, Map<WatchKey, Folder> wanted) {
        for (Path top : List.of(git.own(), git.common())) {
            add(top, Role.GIT_TOP, wanted);
            addBelow(top.resolve("refs"), wanted);
            addBelow(top.resolve("reftable"), wanted);
        }
        addBelow(git.common().resolve("info"), wanted);
    }

    private void addBelow(Path folder, Map<WatchKey, Folder> wanted) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            add(folder, Role.GIT_BELOW, wanted);
            Stream.ofNullable(folder.toFile().listFiles(File::isDirectory))
                    .flatMap(Stream::of)
                    .forEach(child -> addBelow(child.toPath(), wanted));
        }
    }

    private void add(Path folder, Role role, Map<WatchKey, Folder> wanted) {
        try {
            wanted.put(registrar.register(folder, service), new Folder(folder, role));
        } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException unwatchable) {
            // The directory walk cannot read it either, and its parent's watch reports when it comes back.
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
