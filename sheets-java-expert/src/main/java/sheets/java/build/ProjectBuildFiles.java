package sheets.java.build;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Edition;
import sheets.core.model.FileVersion;
import sheets.core.model.Snapshot;

/** The build files of a snapshot. A folder is {@code ""} for the root, and otherwise ends in a slash. */
public final class ProjectBuildFiles {
    private static final List<String> ENDINGS = List.of(
            "/pom.xml",
            ".gradle",
            ".gradle.kts",
            "/gradle.properties",
            ".versions.toml",
            ".lockfile",
            "/gradle-wrapper.properties",
            "/gradle-daemon-jvm.properties");
    private static final List<String> FOLDERS = List.of("/.mvn/", "/buildSrc/", "/build-logic/");

    private final Path root;
    private Function<FileVersion, String> reader;
    private final Map<String, FileVersion> files = new LinkedHashMap<>();

    public ProjectBuildFiles(Snapshot snapshot, List<FileVersion> all) {
        root = snapshot.site().root();
        reader = file -> snapshot.get(file.id()).text();
        for (FileVersion file : all) {
            if (isOne(file.path())) {
                files.put(file.path(), file);
            }
        }
    }

    /** Reads all the files, so that it can be used after the snapshot is closed. */
    public ProjectBuildFiles readNow() {
        Map<FileVersion, String> texts = files.values().stream().collect(Collectors.toMap(file -> file, reader));
        reader = file -> requireNonNull(texts.get(file));
        return this;
    }

    public Path root() {
        return root;
    }

    public Set<String> paths() {
        return Collections.unmodifiableSet(files.keySet());
    }

    /** The text of a build file, or {@code ""} for any other path. */
    public String text(String path) {
        FileVersion file = files.get(path);
        return file == null ? "" : reader.apply(file);
    }

    public String digest() {
        var all = new StringBuilder();
        files.forEach((path, file) -> all.append(path + " " + file.digest() + "\n"));
        return Edition.of(all.toString()).toString();
    }

    /** The tool that has a build file in a folder. Maven wins if both do. */
    public Optional<BuildTool> toolIn(String folder) {
        return Stream.of(BuildTool.values())
                .filter(tool -> tool.fileNames().stream().anyMatch(name -> files.containsKey(folder + name)))
                .findFirst();
    }

    /** The folders that have a build file, and no build file in any folder above. */
    public List<String> topFolders() {
        return files.keySet().stream()
                .map(ProjectBuildFiles::folderOf)
                .distinct()
                .filter(folder -> toolIn(folder).isPresent())
                .filter(it -> upFrom(it).stream().skip(1).map(this::toolIn).allMatch(Optional::isEmpty))
                .toList();
    }

    public static List<String> upFrom(String start) {
        List<String> folders = new ArrayList<>(List.of(start));
        for (String folder = start; !folder.isEmpty(); ) {
            folder = parentOf(folder);
            folders.add(folder);
        }
        return folders;
    }

    public static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    public static String parentOf(String folder) {
        return folderOf(folder.substring(0, folder.length() - 1));
    }

    /** An absolute path as a folder of the project, unless it is outside. */
    public static Optional<String> folderIn(Path root, Path folder) {
        if (!folder.startsWith(root)) {
            return Optional.empty();
        }
        return Optional.of(
                folder.equals(root) ? "" : root.relativize(folder).toString().replace(File.separatorChar, '/') + "/");
    }

    /** The length of the common folder prefix of two paths. */
    public static int nearness(String one, String other) {
        int alike = 0;
        for (int i = 0; i < Math.min(one.length(), other.length()) && one.charAt(i) == other.charAt(i); i++) {
            alike = one.charAt(i) == '/' ? i + 1 : alike;
        }
        return alike;
    }

    /** What is in a folder on disk, by name. Empty if it cannot be listed. */
    public static Stream<Path> childrenOf(Path folder) {
        String[] names = folder.toFile().list();
        return names == null ? Stream.empty() : Stream.of(names).sorted().map(folder::resolve);
    }

    /** Empty if the text is not a valid path. */
    static Optional<Path> path(String text) {
        try {
            return Optional.of(Path.of(text));
        } catch (InvalidPathException notOne) {
            return Optional.empty();
        }
    }

    /** Resolves a path from a build file, which may use backslashes. */
    static Optional<Path> resolve(Path folder, String text) {
        return path(text.replace('\\', '/')).map(path -> folder.resolve(path).normalize());
    }

    public static boolean isOne(String fromRoot) {
        String path = "/".concat(fromRoot);
        for (String ending : ENDINGS) {
            if (path.endsWith(ending)) {
                return true;
            }
        }
        for (String folder : FOLDERS) {
            if (path.contains(folder)) {
                return true;
            }
        }
        return false;
    }
}
