package sheets.java.build;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.model.FileVersion;
import sheets.core.model.Snapshot;

/** Finds the formatter that a file's build declares. It only reads the build files, so the project need not be trusted. */
public final class DeclaredFormatterFinder {
    private static final Pattern RESOURCE = Pattern.compile("(?:^|/)src/[^/]+/resources/");

    private final Snapshot snapshot;

    private DeclaredFormatterFinder(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    public static Optional<DeclaredFormatter> forFile(Snapshot snapshot, String path) {
        var finder = new DeclaredFormatterFinder(snapshot);
        List<String> folders = ProjectBuildFiles.upFrom(ProjectBuildFiles.folderOf(path));
        boolean isResource = RESOURCE.matcher(path).find();
        return finder.inMaven(folders, path)
                .or(() -> finder.inGradle(folders))
                .map(it -> it.excluded(it.isExcluded() || isResource));
    }

    /**
     * The text of a formatter's Eclipse profile, if it is a file of the project. A build file's variable at the start of
     * its path stands for one of the folders above the source file.
     */
    public static Optional<String> profileOf(Snapshot snapshot, String path, DeclaredFormatter formatter) {
        String named = formatter.profile().replace('\\', '/').replaceFirst("^(\\$\\{[^}]*}|\\$[\\w.]+)/", "");
        List<String> folders = ProjectBuildFiles.upFrom(ProjectBuildFiles.folderOf(path));
        var finder = new DeclaredFormatterFinder(snapshot);
        for (String folder : folders) {
            Optional<String> text = ProjectBuildFiles.resolve(
                            snapshot.site().root().resolve(folder), named)
                    .flatMap(file -> ProjectBuildFiles.folderIn(snapshot.site().root(), file))
                    .flatMap(withSlash -> finder.read(withSlash.replaceFirst("/$", "")));
            if (text.isPresent()) {
                return text;
            }
        }
        return Optional.empty();
    }

    private Optional<DeclaredFormatter> inMaven(List<String> folders, String path) {
        return folders.stream()
                .filter(folder ->
                        snapshot.fileVersion(folder + EffectivePom.FILE_NAME).isPresent())
                .findFirst()
                .flatMap(module ->
                        MavenFormatterReader.of(new PomLineageReader(snapshot.site(), this::read), module, path));
    }

    /** The scripts of the folders above the file come first, and then shared ones, such as convention plugins. */
    private Optional<DeclaredFormatter> inGradle(List<String> folders) {
        List<String> own = folders.stream()
                .flatMap(folder -> Stream.of(folder + "build.gradle", folder + "build.gradle.kts"))
                .filter(script -> snapshot.fileVersion(script).isPresent())
                .toList();
        if (own.isEmpty()) {
            return Optional.empty();
        }
        String top = ProjectBuildFiles.folderOf(own.get(own.size() - 1));
        Stream<String> shared = Stream.of("gradle/", "buildSrc/src/", "build-logic/")
                .flatMap(folder -> snapshot.fileVersionsBelow(top + folder).stream())
                .map(FileVersion::path)
                .filter(path -> path.endsWith(".gradle") || path.endsWith(".gradle.kts"));
        return Stream.concat(own.stream(), shared)
                .flatMap(script -> read(script).flatMap(GradleFormatterReader::in).stream())
                .findFirst();
    }

    private Optional<String> read(String path) {
        return snapshot.fileVersion(path).map(file -> snapshot.get(file.id()).text());
    }
}
