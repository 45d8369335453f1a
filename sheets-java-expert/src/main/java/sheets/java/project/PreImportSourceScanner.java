package sheets.java.project;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import sheets.core.model.FragmentId;
import sheets.core.model.Site;
import sheets.java.build.ProjectBuildFiles;

/**
 * Guesses a model from the names of the files on disk, for use before the project is imported. It has one source set
 * with no libraries: the folder tree around one file, in which each file is assumed to declare the type of its name.
 */
public final class PreImportSourceScanner {

    /** The id of a file that must be read from the disk. */
    public static final FragmentId NOT_IMPORTED = new FragmentId(0);

    private final Map<String, JavaSourceSetModel> byRoot = new ConcurrentHashMap<>();

    private PreImportSourceScanner() {}

    /** Empty if the file's folders do not match its package. */
    public static Optional<JavaSourceSetModel> modelAround(Site site, String path, String packageName) {
        String folder = ProjectBuildFiles.folderOf(path);
        String packageFolder = packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/";
        if (!("/" + folder).endsWith("/" + packageFolder)) {
            return Optional.empty();
        }
        var scanner = site.service(PreImportSourceScanner.class, any -> new PreImportSourceScanner());
        String root = folder.substring(0, folder.length() - packageFolder.length());
        return Optional.of(scanner.byRoot.computeIfAbsent(root, any -> scan(site.root(), root)));
    }

    private static JavaSourceSetModel scan(Path projectRoot, String root) {
        List<JavaFileInfo> files = new ArrayList<>();
        collect(projectRoot, root, "", files);
        var set = new SourceSet(
                root, List.of(), List.of(), List.of(), false, true, List.of(), List.of(), Optional.empty(), true);
        Map<String, String> setNames = files.stream().collect(Collectors.toMap(JavaFileInfo::path, any -> root));
        return new JavaSourceSetModel(files, Map.of(root, set), setNames, Map.of(), List.of());
    }

    private static void collect(Path projectRoot, String folder, String packageName, List<JavaFileInfo> files) {
        for (String name :
                requireNonNullElse(projectRoot.resolve(folder).toFile().list(), new String[0])) {
            if (name.endsWith(".java")) {
                List<String> types = name.endsWith("-info.java")
                        ? List.of()
                        : List.of(name.substring(0, name.length() - ".java".length()));
                files.add(new JavaFileInfo(NOT_IMPORTED, folder + name, 0, packageName, types));
            } else if (SourceVersion.isIdentifier(name)
                    && Files.isDirectory(projectRoot.resolve(folder + name), LinkOption.NOFOLLOW_LINKS)) {
                collect(
                        projectRoot,
                        folder + name + "/",
                        packageName.isEmpty() ? name : packageName + "." + name,
                        files);
            }
        }
    }
}
