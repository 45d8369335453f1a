package sheets.java.project;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Says which file declares each top-level type. It stays valid while no type is added, moved or removed. Thread-safe. */
public final class TopLevelTypeIndex {

    private static final int SETS_KEPT = 16;

    private final Map<String, List<JavaFileInfo>> bySet = new HashMap<>();
    private final Map<String, List<JavaFileInfo>> byPackage = new HashMap<>();
    private final Map<String, Map<String, Map<String, String>>> visible = new LinkedHashMap<>(SETS_KEPT, 0.75f, true);

    TopLevelTypeIndex(List<JavaFileInfo> files, Map<String, String> setNames) {
        for (JavaFileInfo file : files) {
            bySet.computeIfAbsent(setNames.get(file.path()), any -> new ArrayList<>())
                    .add(file);
            byPackage
                    .computeIfAbsent(file.packageName(), any -> new ArrayList<>())
                    .add(file);
        }
    }

    /**
     * The paths of the files that declare the types that a set can use, by package and then by simple name. Of two types
     * with one name, the one in the nearer set wins.
     */
    public synchronized Map<String, Map<String, String>> visibleFrom(SourceSet set) {
        Map<String, Map<String, String>> packages = visible.computeIfAbsent(set.name(), any -> collect(set));
        if (visible.size() > SETS_KEPT) {
            visible.remove(visible.keySet().iterator().next());
        }
        return packages;
    }

    /** The paths of the files that declare a type, in any set. */
    public Stream<String> filesDeclaring(String packageName, String simpleName) {
        return byPackage.getOrDefault(packageName, List.of()).stream()
                .filter(file -> file.types().contains(simpleName))
                .map(JavaFileInfo::path);
    }

    private Map<String, Map<String, String>> collect(SourceSet set) {
        Map<String, Map<String, String>> packages = new HashMap<>();
        for (String name :
                Stream.concat(Stream.of(set.name()), set.sees().stream()).toList()) {
            for (JavaFileInfo file : bySet.getOrDefault(name, List.of())) {
                for (String type : file.types()) {
                    packages.computeIfAbsent(file.packageName(), any -> new LinkedHashMap<>())
                            .putIfAbsent(type, file.path());
                }
            }
        }
        return packages;
    }
}
