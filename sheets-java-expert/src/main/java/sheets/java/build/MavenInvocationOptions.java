package sheets.java.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The inputs of a plain {@code mvn} run besides the poms: the files in {@code .mvn}, the user's settings, the
 * environment and the JDK.
 *
 * @param properties those of the command line and the JVM, which win over a pom's
 * @param settings the user's {@code settings.xml}
 * @param chosen the ids of the profiles that are switched on by name
 * @param declined those that are switched off
 */
record MavenInvocationOptions(
        Map<String, String> properties, PomXmlElement settings, Set<String> chosen, Set<String> declined) {
    static final MavenInvocationOptions NONE =
            new MavenInvocationOptions(Map.of(), PomXmlElement.NOTHING, Set.of(), Set.of());

    private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*#.*");
    private static final Pattern OPTION =
            Pattern.compile("(?<!\\S)(-D|--define[=\\s]|-P|--activate-profiles[=\\s])\\s*((?:\"[^\"]*\"|\\S)+)");

    /**
     * @param folder a module's, from the project's root
     * @param text gives a file of the project, or empty text
     */
    static MavenInvocationOptions of(
            Path root, String folder, Function<String, String> text, LocalArtifactRepository repository) {
        Map<String, String> environment = repository.environment();
        String top = ProjectBuildFiles.upFrom(folder).stream()
                .filter(it -> !(text.apply(it + ".mvn/maven.config") + text.apply(it + ".mvn/jvm.config")).isEmpty())
                .findFirst()
                .orElse("");
        Map<String, String> properties = new HashMap<>();
        environment.forEach((name, value) -> properties.put("env." + name, value));
        List.of("os.name", "os.arch", "os.version").forEach(name -> properties.put(name, System.getProperty(name)));
        LocalArtifactRepository.homeOf(environment).ifPresent(home -> properties.put("user.home", home.toString()));
        for (String name :
                List.of("maven.multiModuleProjectDirectory", "session.rootDirectory", "project.rootDirectory")) {
            properties.put(name, root.resolve(top).toString());
        }
        Set<String> chosen = new HashSet<>();
        Set<String> declined = new HashSet<>();
        repository.mavenSettings().all("activeProfiles/*").forEach(id -> chosen.add(id.text()));
        String arguments = String.join(
                "\n",
                text.apply(top + ".mvn/jvm.config"),
                environment.getOrDefault("MAVEN_OPTS", ""),
                text.apply(top + ".mvn/maven.config"),
                environment.getOrDefault("MAVEN_ARGS", ""));
        // A pom's own java.version says what it compiles for, so the JDK's is kept under another name.
        InstalledJdk jdk = repository.usualJdk().orElseGet(InstalledJdk::running);
        properties.put(MavenProfileActivator.JDK, jdk.version());
        OPTION.matcher(COMMENT.matcher(arguments).replaceAll("")).results().forEach(option -> {
            String value = option.group(2).replace("\"", "");
            if (option.group(1).matches("-D|--define.")) {
                String[] parts = value.split("=", 2);
                properties.put(parts[0], parts.length > 1 ? parts[1] : "true");
            } else {
                for (String id : value.split(",", -1)) {
                    (id.matches("[!-].*") ? declined : chosen).add(id.replaceFirst("^[!+?-]+", ""));
                }
            }
        });
        return new MavenInvocationOptions(properties, repository.mavenSettings(), chosen, declined);
    }

    Optional<String> property(String name) {
        return Optional.ofNullable(properties.get(name));
    }

    /** The options for a library's pom, to which profile selections and the user's settings do not apply. */
    MavenInvocationOptions forLibraries() {
        return new MavenInvocationOptions(properties, PomXmlElement.NOTHING, Set.of(), Set.of());
    }
}
