package sheets.java.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds the libraries that Maven and Gradle have already downloaded, and their user settings. It downloads nothing. */
public final class LocalArtifactRepository {
    private static final Pattern PLAIN = Pattern.compile("(?!\\.)[\\w.+-]+");
    private static final String MAVEN_SETTINGS = ".m2/settings.xml";
    private static final String PROCESSORS = "META-INF/services/javax.annotation.processing.Processor";

    private final Map<String, String> environment;
    private final PomXmlElement mavenSettings;
    private final Optional<Path> maven;
    private final Optional<Path> gradle;
    private final Optional<InstalledJdk> usualJdk;
    private final Map<Path, Boolean> hasProcessors = new HashMap<>();

    public LocalArtifactRepository(Map<String, String> environment) {
        this.environment = environment;
        Optional<Path> home = homeOf(environment);
        mavenSettings = home.map(path -> readXml(path.resolve(MAVEN_SETTINGS))).orElse(PomXmlElement.NOTHING);
        maven = home.map(path -> folder(mavenSettings.get("localRepository").replace("${user.home}", path.toString()))
                .orElse(path.resolve(".m2/repository")));
        gradle = gradleHomeOf(environment).map(path -> path.resolve("caches/modules-2/files-2.1"));
        usualJdk = InstalledJdk.ofEnvironment(environment);
    }

    /** The user's settings files that affect every build. They need not exist. */
    public static List<Path> settingsFiles(Map<String, String> environment) {
        List<Path> files = new ArrayList<>();
        for (String name : List.of(MAVEN_SETTINGS, ".m2/toolchains.xml", ".mavenrc")) {
            homeOf(environment).ifPresent(home -> files.add(home.resolve(name)));
        }
        gradleHomeOf(environment).ifPresent(home -> files.add(home.resolve("gradle.properties")));
        return files;
    }

    static Optional<Path> homeOf(Map<String, String> environment) {
        return folder(environment.get("HOME")).or(() -> folder(environment.get("USERPROFILE")));
    }

    Map<String, String> environment() {
        return environment;
    }

    PomXmlElement mavenSettings() {
        return mavenSettings;
    }

    Optional<InstalledJdk> usualJdk() {
        return usualJdk;
    }

    /** The sources jar of a library, if it lies beside it or in Gradle's folder for that version. */
    public static Optional<Path> sourcesOf(Path jar) {
        String name = String.valueOf(jar.getFileName());
        Path folder = jar.toAbsolutePath().getParent();
        if (!name.endsWith(".jar") || folder == null) {
            return Optional.empty();
        }
        String stem = name.substring(0, name.length() - ".jar".length());
        String sources =
                stem.endsWith("-tests") ? stem.replaceFirst("tests$", "test-sources.jar") : stem + "-sources.jar";
        Path version = folder.getParent();
        return Optional.of(folder.resolve(sources))
                .filter(Files::isRegularFile)
                .or(() -> version != null && stem.contains("-" + version.getFileName())
                        ? belowChecksum(version, sources)
                        : Optional.empty());
    }

    /** A library's jar, if it has been downloaded. Its name is its group and its artifact, with a colon between. */
    public Optional<Path> findJar(String name, String version) {
        return find(name, version, ".jar", missing -> {});
    }

    /** Whether a jar or a folder of classes offers an annotation processor. */
    public boolean hasProcessor(Path library) {
        return hasProcessors.computeIfAbsent(library, path -> {
            try (ZipFile jar = new ZipFile(path.toFile())) {
                return jar.getEntry(PROCESSORS) != null;
            } catch (IOException notAJar) {
                return Files.exists(path.resolve(PROCESSORS));
            }
        });
    }

    /**
     * @param ending what follows the version in the file's name, such as {@code .pom}
     * @param missing receives the paths that were tried without success
     */
    Optional<Path> find(String name, String version, String ending, Consumer<Path> missing) {
        String[] parts = name.split(":", -1);
        if (parts.length != 2
                || !Stream.of(parts[0], parts[1], version, "a" + ending).allMatch(PLAIN.asMatchPredicate())) {
            return Optional.empty();
        }
        String file = parts[1] + "-" + version + ending;
        String below = "/" + parts[1] + "/" + version;
        Optional<Path> inMaven = maven.map(top -> top.resolve(parts[0].replace('.', '/') + below + "/" + file));
        Optional<Path> inGradle = gradle.map(top -> top.resolve(parts[0] + below));
        Optional<Path> found =
                inMaven.filter(Files::isRegularFile).or(() -> inGradle.flatMap(folder -> belowChecksum(folder, file)));
        if (found.isEmpty()) {
            inMaven.ifPresent(missing);
            inGradle.filter(Files::notExists).ifPresent(missing);
        }
        return found;
    }

    static PomXmlElement readXml(Path file) {
        try {
            return PomXmlElement.read(BuildEncodingResolver.decode(Files.readAllBytes(file)));
        } catch (IOException unreadable) {
            return PomXmlElement.NOTHING;
        }
    }

    private static Optional<Path> belowChecksum(Path version, String file) {
        return ProjectBuildFiles.childrenOf(version)
                .map(checksum -> checksum.resolve(file))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Optional<Path> gradleHomeOf(Map<String, String> environment) {
        return folder(environment.get("GRADLE_USER_HOME"))
                .or(() -> homeOf(environment).map(path -> path.resolve(".gradle")));
    }

    private static Optional<Path> folder(@Nullable String text) {
        return Optional.ofNullable(text).flatMap(ProjectBuildFiles::path).filter(Path::isAbsolute);
    }
}
