package sheets.java.bind.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sheets.core.text.EnglishPhrases.causeOf;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Edition;
import sheets.core.model.Refusal;
import sheets.core.model.Site;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.SourceSet;
import sheets.javac.JavacInternalsCheck;

/** Pools the compiler resources that are slow to create: open jars and loaded annotation processors. */
public final class JavacResourcePool implements AutoCloseable {
    private static final int MOST_IDLE = 4;

    private final Deque<Libraries> idle = new ArrayDeque<>();
    private final Map<List<Path>, URLClassLoader> loaders = new HashMap<>();

    private final Set<List<Path>> unfitProcessors = ConcurrentHashMap.newKeySet();
    private final ResidentCompilerPool residents = new ResidentCompilerPool(this);
    private volatile boolean usesInternals = JavacInternalsCheck.areAvailable();
    private volatile @Nullable Throwable failureOfInternals;

    /** A file manager and the fingerprint of its configuration. Only one compilation at a time may use it.
     *
     * @param jdkPackages the listings of the JDK's packages, which never change, and which every compilation asks for
     */
    record Libraries(
            StandardJavaFileManager files, long fingerprint, Map<List<Object>, Iterable<JavaFileObject>> jdkPackages) {}

    public static JavacResourcePool at(Site site) {
        return site.service(JavacResourcePool.class, any -> new JavacResourcePool());
    }

    static JavaCompiler compiler() {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new Refusal(
                    "This Java runtime has no compiler, so names cannot be resolved. Set JAVA_HOME to a JDK.");
        }
        return compiler;
    }

    static List<Path> generatedFor(JavaProgramSnapshot program, SourceSet set) {
        return program.visibleFrom(set).stream()
                .flatMap(each -> each.generated().stream())
                .filter(Files::isDirectory)
                .distinct()
                .toList();
    }

    /** A hash of all the inputs of a set's compilation, except the project's own source files. */
    public static long fingerprint(JavaProgramSnapshot program, SourceSet set) {
        return program.fingerprintOf(set, any -> readFingerprint(program, set));
    }

    private static long readFingerprint(JavaProgramSnapshot program, SourceSet set) {
        long hash = Edition.of(set.toString()).hash();
        for (Path path : Stream.of(set.classPath(), set.processorPath(), generatedFor(program, set))
                .flatMap(List::stream)
                .toList()) {
            try (Stream<Path> files = Files.walk(path)) {
                hash = hash * 31
                        + files.map(Path::toFile)
                                .filter(File::isFile)
                                .mapToLong(file -> file.hashCode() * (file.lastModified() * 31 + file.length()))
                                .sum();
            } catch (IOException | UncheckedIOException missing) {
                hash = hash * 31;
            }
        }
        return hash
                + program.project().compilerInputs().stream()
                        .mapToLong(file -> (file.path().endsWith("lombok.config") ? file.digest() : 1)
                                * file.path().hashCode())
                        .sum();
    }

    Libraries borrow(JavaProgramSnapshot program, SourceSet set) {
        long fingerprint = fingerprint(program, set);
        synchronized (this) {
            for (Libraries libraries : idle) {
                if (libraries.fingerprint() == fingerprint) {
                    idle.remove(libraries);
                    return libraries;
                }
            }
        }
        StandardJavaFileManager files = compiler().getStandardFileManager(ignored -> {}, Locale.ROOT, UTF_8);
        try {
            Stream<Path> present = set.classPath().stream().filter(Files::exists);
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, present.toList());
            if (set.platform().isPresent()) {
                OlderJdkClassPath.use(set.platform().get(), set.options(), files);
            }
            // With no such path, the compiler starts any plug-in that it finds on the class path, trusted or not.
            files.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
            files.setLocationFromPaths(StandardLocation.SOURCE_PATH, generatedFor(program, set));
        } catch (IOException failure) {
            throw new Refusal(
                    "The class path of " + set.name() + " cannot be used: " + causeOf(failure) + ".", failure);
        }
        return new Libraries(files, fingerprint, new HashMap<>());
    }

    synchronized void giveBack(Libraries libraries) {
        idle.addFirst(libraries);
        if (idle.size() > MOST_IDLE) {
            closeQuietly(idle.removeLast().files());
        }
    }

    /** Creates new instances, since a processor can be used for only one compilation. */
    synchronized List<Processor> processorsFor(SourceSet set) {
        List<Processor> processors = new ArrayList<>();
        if (!set.processorPath().isEmpty()) {
            ServiceLoader.load(
                            Processor.class, loaders.computeIfAbsent(set.processorPath(), JavacResourcePool::loaderFor))
                    .forEach(processors::add);
        }
        return processors;
    }

    /** The processor paths that have failed to run on this JDK. */
    Set<List<Path>> unfitProcessors() {
        return unfitProcessors;
    }

    ResidentCompilerPool residents() {
        return residents;
    }

    boolean usesInternals() {
        return usesInternals;
    }

    /** Makes every later compilation a new task, through javac's public API alone. */
    public void avoidInternals() {
        usesInternals = false;
    }

    /** How many compilers have been started to stay running. */
    public int residentsStarted() {
        return residents.started();
    }

    /** The last crash of a compiler that used the internals. Its request was then answered without them. */
    public Optional<Throwable> failureOfInternals() {
        return Optional.ofNullable(failureOfInternals);
    }

    void noteFailureOfInternals(Throwable failure) {
        failureOfInternals = failure;
    }

    @Override
    public void close() {
        residents.clear();
        closeFiles();
    }

    private synchronized void closeFiles() {
        idle.forEach(libraries -> closeQuietly(libraries.files()));
        idle.clear();
        loaders.values().forEach(JavacResourcePool::closeQuietly);
        loaders.clear();
    }

    /** A loader that cannot see Sheets' own libraries. The platform loader provides the compiler's classes. */
    private static URLClassLoader loaderFor(List<Path> paths) {
        List<URL> urls = new ArrayList<>();
        for (Path path : paths) {
            try {
                urls.add(path.toUri().toURL());
            } catch (MalformedURLException impossible) {
                throw new IllegalStateException(impossible);
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static void closeQuietly(Closeable resource) {
        try {
            resource.close();
        } catch (IOException ignored) {
            // Nothing is lost, since it was only read.
        }
    }
}
