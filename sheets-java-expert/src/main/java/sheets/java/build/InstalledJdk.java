package sheets.java.build;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An installed JDK. Looking for one never starts a process.
 *
 * @param version as in its {@code release} file, such as {@code 17.0.2} or {@code 1.8.0_402}
 */
public record InstalledJdk(Path home, String version) {
    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d[^\"]*)\"");
    private static final String ENDING = File.separatorChar == '\\' ? ".exe" : "";
    private static final List<String> MANAGED_FOLDERS = List.of(".sdkman/candidates/java", ".jdks", ".gradle/jdks");

    public static InstalledJdk running() {
        return new InstalledJdk(Path.of(System.getProperty("java.home")), System.getProperty("java.version"));
    }

    /** The JDK that a build tool starts on: that of {@code JAVA_HOME}, or else of the {@code java} on the path. */
    public static Optional<InstalledJdk> ofEnvironment(Map<String, String> environment) {
        String home = environment.getOrDefault("JAVA_HOME", "");
        if (!home.isEmpty()) {
            return ProjectBuildFiles.path(home).flatMap(InstalledJdk::holding);
        }
        String path = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
        return Stream.of(path.split(File.pathSeparator, -1))
                .flatMap(folder -> ProjectBuildFiles.path(folder).stream())
                .filter(Path::isAbsolute)
                .map(folder -> folder.resolve("java" + ENDING))
                .filter(Files::isExecutable)
                .findFirst()
                .flatMap(InstalledJdk::holding);
    }

    /** The feature version: 17 for 17.0.2, and 8 for 1.8.0. */
    public int feature() {
        return JavaVersionParser.of(version).orElse(0);
    }

    /** @param inside its folder, its {@code jre} folder, or one of its programs, perhaps through links */
    static Optional<InstalledJdk> holding(Path inside) {
        return homeAround(inside).flatMap(home -> {
            try {
                var found = VERSION.matcher(Files.readString(home.resolve("release"), StandardCharsets.ISO_8859_1));
                return found.find() ? Optional.of(new InstalledJdk(home, found.group(1))) : Optional.empty();
            } catch (IOException noReleaseFile) {
                return Optional.empty();
            }
        });
    }

    /** The nearest folder that has {@code bin/javac}. Java 8 has its {@code java} three levels below, in jre/bin. */
    static Optional<Path> homeAround(Path inside) {
        try {
            return Stream.iterate(inside.toRealPath(), Objects::nonNull, Path::getParent)
                    .limit(4)
                    .filter(folder -> Files.isRegularFile(folder.resolve("bin").resolve("javac" + ENDING)))
                    .findFirst();
        } catch (IOException notThere) {
            return Optional.empty();
        }
    }

    /** The JDKs installed next to those in use, and in the folders of version managers and Gradle. */
    static Stream<InstalledJdk> installed(Map<String, String> environment) {
        Stream<Path> beside = Stream.concat(Stream.of(running()), ofEnvironment(environment).stream())
                .flatMap(jdk -> Stream.ofNullable(jdk.home().getParent()));
        Stream<Path> managed = LocalArtifactRepository.homeOf(environment).stream()
                .flatMap(home -> MANAGED_FOLDERS.stream().map(home::resolve));
        Stream<Path> homes = Stream.concat(beside, managed).flatMap(ProjectBuildFiles::childrenOf);
        return Stream.concat(Stream.of(running()), homes.flatMap(home -> holding(home).stream()));
    }
}
