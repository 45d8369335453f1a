package sheets.java;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;
import sheets.core.project.profile.TrustedProjects;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;

/** A folder of files, and the project that Sheets makes of it. The project is opened when it is first needed. */
public final class JavaSandbox implements AutoCloseable {
    public static final Path CHECKOUT = Path.of(System.getProperty("sheets.checkout"));

    public final Path root;
    private Project project;
    private Map<String, String> environment = Map.of();

    public JavaSandbox(Path root) {
        this.root = io(() -> Files.createDirectories(root).toRealPath());
    }

    /** Copies in the files of a folder, given by its path in the checkout. */
    public void copy(String folder) {
        new JavaSandbox(CHECKOUT.resolve(folder))
                .files()
                .forEach((path, text) -> write(path, text.getBytes(ISO_8859_1)));
    }

    public void write(String path, String text) {
        write(path, text.getBytes(UTF_8));
    }

    public void write(String path, byte[] bytes) {
        io(() -> Files.createDirectories(root.resolve(path).getParent()));
        io(() -> Files.write(root.resolve(path), bytes));
    }

    public String read(String path) {
        return io(() -> Files.readString(root.resolve(path)));
    }

    public void delete(String path) {
        io(() -> Files.deleteIfExists(root.resolve(path)));
    }

    /** Every file's bytes, as Latin-1 so that they compare. */
    public Map<String, String> files() {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = io(() -> Files.walk(root))) {
            all.filter(path -> !path.startsWith(root.resolve(".sheets")) && Files.isRegularFile(path))
                    .forEach(path ->
                            files.put(root.relativize(path).toString(), io(() -> Files.readString(path, ISO_8859_1))));
        }
        return files;
    }

    /** Lets its processors run. Call it before the project is opened. */
    public void trust(Path settings) {
        environment = Map.of("XDG_CONFIG_HOME", settings.toString(), "XDG_STATE_HOME", settings.toString());
        TrustedProjects.set(root, environment, true);
    }

    /** The project, up to date with the files. */
    public Project synced() {
        if (project == null) {
            project = new Project(
                    StoreLock.tryAcquire(root).orElseThrow(),
                    ExpertRegistryFactory.load(warning -> {}),
                    environment,
                    Clock.systemUTC(),
                    warning -> {});
        }
        project.catchUp(Progress.UNSEEN);
        return project;
    }

    public <T> T ask(Function<Snapshot, T> question) {
        try (Snapshot snapshot = synced().snapshot()) {
            return question.apply(snapshot);
        }
    }

    /** The addresses of a query's results. */
    public List<String> found(String query) {
        return results(query, Fragment::address);
    }

    public <T> List<T> results(String query, Function<Fragment, T> property) {
        return ask(snapshot -> snapshot.query(query).stream().map(property).toList());
    }

    /** How sure each of a query's results is: "exact" or "name". */
    public List<String> matches(String query) {
        return search(
                query,
                search -> search.results().stream()
                        .map(it -> search.matchOf(it).orElseThrow().toString())
                        .toList());
    }

    public <T> T search(String query, Function<QueryOnSnapshot, T> question) {
        return ask(
                snapshot -> question.apply(Query.parse(query, project.experts()).on(snapshot)));
    }

    /** The next use opens the project again, as another process would. */
    @Override
    public void close() {
        if (project != null) {
            project.close();
            project = null;
        }
    }

    private static <T> T io(Callable<T> action) {
        try {
            return action.call();
        } catch (Exception failure) {
            throw new AssertionError(failure);
        }
    }
}
