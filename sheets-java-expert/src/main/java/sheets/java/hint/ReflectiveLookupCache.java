package sheets.java.hint;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotVersionToken;
import sheets.java.search.JavaWordIndexSentinel;

/** Finds the members that saved code looks up by name. It keeps the answers until the project changes. Thread-safe. */
final class ReflectiveLookupCache {
    private static final Set<String> LOOKS_UP_BY_NAME = Set.of(
            "getDeclaredField",
            "getDeclaredMethod",
            "getField",
            "setField",
            "readField",
            "readDeclaredField",
            "writeField",
            "invokeMethod",
            "findVirtual",
            "findStatic",
            "findVarHandle");

    private static final Pattern QUOTED_NAME = Pattern.compile("\"([\\w$]+)\"");

    private volatile @Nullable Known known;

    /** @param files those that use reflection */
    private record Known(SnapshotVersionToken version, Set<FragmentId> files, Map<String, Set<String>> byClass) {}

    /** The names that are strings in the files that both use reflection and mention a class. */
    static Set<String> namesFor(Snapshot snapshot, String className) {
        Known now = snapshot.site()
                .service(ReflectiveLookupCache.class, any -> new ReflectiveLookupCache())
                .knownAt(snapshot);
        return now.files.isEmpty()
                ? Set.of()
                : now.byClass.computeIfAbsent(
                        className,
                        any -> JavaWordIndexSentinel.uses(snapshot, Set.of(className)).files().stream()
                                .filter(now.files::contains)
                                .flatMap(file -> QUOTED_NAME
                                        .matcher(snapshot.get(file).text())
                                        .results())
                                .map(it -> it.group(1))
                                .collect(Collectors.toSet()));
    }

    private Known knownAt(Snapshot snapshot) {
        Known now = known;
        if (now == null
                || snapshot.pathsChangedSince(now.version).filter(Set::isEmpty).isEmpty()) {
            now = new Known(
                    snapshot.mark(),
                    JavaWordIndexSentinel.uses(snapshot, LOOKS_UP_BY_NAME).files(),
                    new ConcurrentHashMap<>());
            known = now;
        }
        return now;
    }
}
