package sheets.java.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
                boolean hasTypes = !file.path().endsWith("-info.java");
                files.add(of(file, hasTypes ? scopes.getOrDefault(file.id(), List.of()) : List.of()));
            }
        }
        return files;
    }

    /** Whether a fragment is in a Java file. */
    public static boolean holds(Fragment fragment) {
        return fragment.place().filter(it -> it.file().endsWith(".java")).isPresent();
    }

    private static JavaFileInfo of(FileVersion file, List<String> scopes) {
        String packageName = "";
        List<String> types = new ArrayList<>(1);
        for (String scope : scopes) {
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
