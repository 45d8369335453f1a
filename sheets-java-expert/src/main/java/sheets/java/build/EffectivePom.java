package sheets.java.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A pom merged with its parents and active profiles. */
final class EffectivePom {
    static final String FILE_NAME = "pom.xml";

    private static final int MOST_EXPANSIONS = 40;
    private static final int LONGEST_VALUE = 10_000;
    private static final List<String> PLUGINS = List.of("build/plugins/*", "build/pluginManagement/plugins/*");

    /** The pom and its ancestors, each preceded by its active profiles. An earlier entry wins. */
    private final List<PomXmlElement> layers = new ArrayList<>();

    private final Map<String, String> properties = new HashMap<>();
    private final MavenInvocationOptions options;
    private final List<String> activeProfiles = new ArrayList<>();
    private final Map<Path, Boolean> filesTested;
    private final boolean whole;

    /**
     * @param lineage the pom, and then the ancestors that could be found
     * @param folder where it is, or empty text for a library's
     */
    EffectivePom(List<PomXmlElement> lineage, String folder, MavenInvocationOptions options) {
        this.options = options;
        PomXmlElement own = lineage.get(0);
        var profiles = new MavenProfileActivator(options, own, folder);
        addProfiles(profiles.activeIn(options.settings()));
        for (PomXmlElement pom : lineage) {
            addProfiles(profiles.activeIn(pom));
            layers.add(pom);
        }
        filesTested = profiles.filesTested();
        all("properties/*").forEach(property -> properties.putIfAbsent(property.name(), property.text()));
        for (String part : List.of("groupId", "artifactId", "version")) {
            // Since model 4.1.0, a pom need not repeat its parent's coordinates.
            Stream<String> inherited = lineage.stream()
                    .skip(1)
                    .flatMap(above -> above.find(part).or(() -> above.find("parent/" + part)).stream());
            String parents = own.find("parent/" + part).or(inherited::findFirst).orElse("");
            properties.put("project." + part, own.find(part).orElse(parents));
            properties.put("project.parent." + part, parents);
        }
        properties.put("basedir", folder);
        properties.put("project.basedir", folder);
        properties.put("project.build.directory", first("build/directory").orElse("${basedir}/target"));
        whole = !own.equals(PomXmlElement.NOTHING)
                && lineage.get(lineage.size() - 1).all("parent").isEmpty()
                && lineage.stream().noneMatch(MavenProfileActivator::mayAddDependencies);
    }

    private void addProfiles(List<PomXmlElement> active) {
        int first = layers.size();
        for (PomXmlElement profile : active) {
            layers.add(first, profile);
            activeProfiles.add(profile.get("id"));
        }
    }

    /** Where a pom says that its parent is, from its own folder. */
    static Optional<String> parentPath(PomXmlElement pom) {
        String path = pom.find("parent/relativePath").orElse("../pom.xml");
        return pom.all("parent").isEmpty() || path.isEmpty() ? Optional.empty() : Optional.of(path);
    }

    static boolean isChildOf(PomXmlElement child, PomXmlElement parent) {
        String name = parent.get("artifactId");
        return !parent.equals(PomXmlElement.NOTHING)
                && child.find("parent/artifactId").orElse(name).equals(name);
    }

    List<String> activeProfiles() {
        return activeProfiles;
    }

    Map<Path, Boolean> filesTested() {
        return filesTested;
    }

    /** A property of Maven's command line or JVM. */
    Optional<String> givenToMaven(String name) {
        return options.property(name);
    }

    /** Whether all its parents and profile conditions are known. */
    boolean isWhole() {
        return whole;
    }

    /** Its group and artifact, with a colon between. */
    String name() {
        return expand("${project.groupId}:${project.artifactId}");
    }

    String version() {
        return expand("${project.version}");
    }

    List<PomXmlElement> all(String path) {
        return PomXmlElement.allIn(layers, path);
    }

    /** The first text at a path in the pom or its parents, without expanding properties. */
    Optional<String> first(String path) {
        return all(path).stream().findFirst().map(PomXmlElement::text);
    }

    Optional<String> property(String name) {
        return known("${" + name + "}");
    }

    /** Expands properties. Empty if one is unknown or the result is empty. */
    Optional<String> known(String text) {
        return Optional.of(expand(text)).filter(value -> !value.isEmpty() && !value.contains("${"));
    }

    /** Fills in properties, up to the first that is unknown. */
    String expand(String text) {
        String value = text;
        for (int step = 0; step < MOST_EXPANSIONS && value.length() < LONGEST_VALUE; step++) {
            int open = value.indexOf("${");
            int close = value.indexOf('}', open);
            String name = open < 0 || close < 0 ? "" : value.substring(open + 2, close);
            String property = options.properties().getOrDefault(name, properties.get(name));
            if (property == null) {
                break;
            }
            value = value.substring(0, open) + property + value.substring(close + 1);
        }
        return value;
    }

    /** Each mention of a plugin, managed ones last. */
    List<PomXmlElement> plugin(String artifact) {
        return PLUGINS.stream()
                .flatMap(path -> all(path).stream())
                .filter(plugin -> plugin.has("artifactId", artifact))
                .toList();
    }
}
