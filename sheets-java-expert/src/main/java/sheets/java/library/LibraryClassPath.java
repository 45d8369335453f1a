package sheets.java.library;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import sheets.core.model.Snapshot;
import sheets.java.project.JavaSourceSetModel;

/** All the libraries of a project's source sets, at one time. Of two classes with one name, the first wins. Thread-safe. */
final class LibraryClassPath {
    private final List<ClassRoot> roots;
    private final Map<String, Optional<ClassRoot>> firstJars = new ConcurrentHashMap<>();
    private final Map<ClassRoot, Hashes> classHashes = new ConcurrentHashMap<>();

    private static final class Hashes {
        private final int[] sorted;

        Hashes(int[] sorted) {
            this.sorted = sorted;
        }

        boolean contains(int hash) {
            return Arrays.binarySearch(sorted, hash) >= 0;
        }
    }

    private static final class Latest {
        volatile LibraryClassPath value = new LibraryClassPath(List.of());
    }

    private LibraryClassPath(List<ClassRoot> roots) {
        this.roots = roots;
    }

    /** The same instance for as long as the libraries stay the same. It never runs the build tool. */
    static LibraryClassPath of(Snapshot snapshot) {
        JavaSourceSetModel.KnownLibraries known = JavaSourceSetModel.knownLibraries(snapshot);
        List<ClassRoot> roots = Stream.concat(
                        known.generated().stream().map(folder -> new ClassRoot(ClassRoot.Sort.GENERATED, folder, 0)),
                        known.classPath().stream().map(ClassRoot::onClassPath))
                .toList();
        Latest latest = snapshot.site().service(Latest.class, site -> new Latest());
        LibraryClassPath before = latest.value;
        LibraryClassPath now = before.roots.equals(roots) ? before : new LibraryClassPath(roots);
        latest.value = now;
        return now;
    }

    List<ClassRoot> roots() {
        return roots;
    }

    /** @param name such as {@code java/util/Map$Entry} */
    Optional<ClassRoot> rootOf(String name) {
        // A build may fill a folder at any time, so only the answers of jars are kept.
        return roots.stream()
                .filter(root -> root.sort() != ClassRoot.Sort.JAR && root.declares(name))
                .findFirst()
                .or(() -> firstJars.computeIfAbsent(
                        name,
                        any -> roots.stream()
                                .filter(root -> root.sort() == ClassRoot.Sort.JAR
                                        && classesIn(root).contains(name.hashCode())
                                        && root.declares(name))
                                .findFirst()));
    }

    /** Decompiling one class looks up hundreds, and opening every jar for each would take most of its time. */
    private Hashes classesIn(ClassRoot jar) {
        return classHashes.computeIfAbsent(
                jar,
                any -> new Hashes(jar.classNames().stream()
                        .mapToInt(String::hashCode)
                        .sorted()
                        .toArray()));
    }
}
