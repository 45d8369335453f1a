package sheets.java.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;

/**
 * A Java file, as far as it is known without reading it.
 *
 * @param digest changes when its text does
 * @param packageName empty for the unnamed package, and for a file that declares no type
 * @param types the simple names of its top-level types
 */
public record JavaFileInfo(FragmentId id, String path, long digest, String packageName, List<String> types) {

    public static List<JavaFileInfo> allIn(Snapshot snapshot) {
        Map<FragmentId, List<String>> scopes = snapshot.scopes();
        List<JavaFileInfo> files = new ArrayList<>();
        for (FileVersion file : snapshot.fileVersions()) {
            if (file.path().endsWith(".java")) {
                files.add(of(file, scopes.getOrDefault(file.id(), List.of())));
            }
        }
        return files;
    }

    static Optional<JavaFileInfo> at(Snapshot snapshot, String path) {
        return snapshot.fileVersion(path)
                .filter(any -> path.endsWith(".java"))
                .map(file -> of(file, snapshot.scopesOf(file.id())));
    }

    boolean declaresTheSameAs(JavaFileInfo other) {
        return packageName.equals(other.packageName) && Set.copyOf(types).equals(Set.copyOf(other.types));
    }

    /** Whether a fragment is in a Java file. */
    public static boolean holds(Fragment fragment) {
        return fragment.place().filter(it -> it.file().endsWith(".java")).isPresent();
    }

    private static JavaFileInfo of(FileVersion file, List<String> scopes) {
        String packageName = "";
        List<String> types = new ArrayList<>(1);
        for (String scope : file.path().endsWith("-info.java") ? List.<String>of() : scopes) {
            int dot = scope.lastIndexOf('.');
            String qualifier = scope.substring(0, Math.max(0, dot));
            if (!scopes.contains(qualifier)) {
                packageName = qualifier;
                types.add(scope.substring(dot + 1));
            }
        }
        return new JavaFileInfo(file.id(), file.path(), file.digest(), packageName, types);
    }
}
