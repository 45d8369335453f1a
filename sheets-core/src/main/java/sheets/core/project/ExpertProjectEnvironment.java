package sheets.core.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Edition;
import sheets.core.model.Site;
import sheets.core.project.profile.TrustedProjects;
import sheets.core.project.profile.UserSettingsFileUpdater;

/** The {@link Site} of an open project. */
final class ExpertProjectEnvironment implements Site, AutoCloseable {
    final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();

    private final WorkingTree tree;

    private final Consumer<String> warnings;
    private final Map<Class<?>, Object> services = new LinkedHashMap<>();
    private final Set<String> told = ConcurrentHashMap.newKeySet();

    ExpertProjectEnvironment(WorkingTree tree, Consumer<String> warnings) {
        this.tree = tree;

        this.warnings = warnings;
    }

    @Override
    public Path root() {
        return tree.root();
    }

    @Override
    public Map<String, String> environment() {
        return tree.environment();
    }

    @Override
    public boolean isTrusted() {
        return TrustedProjects.isTrusted(root(), environment());
    }

    @Override
    public Path cacheFolder(String expert) {
        return tree.storeFolder().resolve("cache").resolve(expert);
    }

    @Override
    public void tell(String message) {
        warnings.accept(message);
        listeners.forEach(listener -> listener.accept(message));
    }

    @Override
    public void tellOnce(String message) {
        Path record = cacheFolder("told").resolve(Edition.of(message).toString());
        if (!told.add(message) || Files.exists(record)) {
            return;
        }
        tell(message);
        try {
            Site.createCacheFolder(cacheFolder("told"));
            Files.createFile(record);
        } catch (IOException unwritable) {
            // Without the marker file, the next process merely repeats the message.
        }
    }

    @Override
    public synchronized <T> T service(Class<T> type, Function<Site, T> make) {
        Object service = services.get(type);
        if (service == null) {
            service = make.apply(this);
            services.put(type, service);
        }
        return type.cast(service);
    }

    @Override
    public void close() {
        List<Object> made;
        synchronized (this) {
            made = List.copyOf(services.values());
        }
        for (Object service : made) {
            try {
                if (service instanceof AutoCloseable closeable) {
                    closeable.close();
                }
            } catch (Exception failure) {
                warnings.accept("A language expert failed while the project was closing (" + failure
                        + "). Nothing of yours was lost.");
            }
        }
    }

    @Override
    public Path cacheFolderOutside(String expert) throws IOException {
        Optional<Path> usersCache =
                new UserSettingsFileUpdater(environment(), System.getProperty("os.name")).cacheFolder();
        return usersCache.isEmpty()
                ? cacheFolder(expert)
                : ExternalProjectCache.folderFor(
                                cacheFolder("external").resolve("name"),
                                usersCache.get().resolve("projects"))
                        .resolve(expert);
    }
}
