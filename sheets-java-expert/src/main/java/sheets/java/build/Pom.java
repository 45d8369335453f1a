package sheets.java.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A pom with what it inherits. */
final class Pom {
    static final String FILE_NAME = "pom.xml";

    private static final int MOST_EXPANSIONS = 40;
    private static final int LONGEST_VALUE = 10_000;
    private static final List<String> PLUGINS = List.of("build/plugins/*", "build/pluginManagement/plugins/*");

    /** The pom and its ancestors, each after its active profiles. An earlier one wins. */
    private final List<Xml> layers = new ArrayList<>();

    private final Map<String, String> properties = new HashMap<>();
    private final boolean whole;

    /**
     * @param lineage the pom, and then the ancestors that could be found
     * @param folder where it is, or empty text for a library's
     */
    Pom(List<Xml> lineage, String folder) {
        for (Xml pom : lineage) {
            layers.addAll(Profiles.activeIn(pom));
            layers.add(pom);
        }
        all("properties/*").forEach(property -> properties.putIfAbsent(property.name(), property.text()));
        Xml own = lineage.get(0);
        for (String part : List.of("groupId", "artifactId", "version")) {
            String parents = own.get("parent/" + part);
            properties.put("project." + part, own.find(part).orElse(parents));
            properties.put("project.parent." + part, parents);
        }
        properties.put("basedir", folder);
        properties.put("project.basedir", folder);
        properties.put("project.build.directory", first("build/directory").orElse("${basedir}/target"));
        whole = !own.equals(Xml.NOTHING)
                && lineage.get(lineage.size() - 1).all("parent").isEmpty()
                && lineage.stream().noneMatch(Profiles::mayAddDependencies);
    }

    /** Where a pom says that its parent is, from its own folder. */
    static Optional<String> parentPath(Xml pom) {
        String path = pom.find("parent/relativePath").orElse("../pom.xml");
        return pom.all("parent").isEmpty() || path.isEmpty() ? Optional.empty() : Optional.of(path);
    }

    static boolean isChildOf(Xml child, Xml parent) {
        return child.get("parent/artifactId").equals(parent.get("artifactId"));
    }

    /** Whether nothing that it inherits or activates is unknown. */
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

    List<Xml> all(String path) {
        List<Xml> found = new ArrayList<>();
        layers.forEach(layer -> found.addAll(layer.all(path)));
        return found;
    }

    /** The nearest text at a path, as it is written. */
    Optional<String> first(String path) {
        return all(path).stream().findFirst().map(Xml::text);
    }

    Optional<String> property(String name) {
        return known("${" + name + "}");
    }

    /** Text with its properties filled in, if they all can be and something is left. */
    Optional<String> known(String text) {
        return Optional.of(expand(text)).filter(value -> !value.isEmpty() && !value.contains("${"));
    }

    /** Fills in properties, up to the first that is unknown. */
    String expand(String text) {
        String value = text;
        for (int step = 0; step < MOST_EXPANSIONS && value.length() < LONGEST_VALUE; step++) {
            int open = value.indexOf("${");
            int close = value.indexOf('}', open);
            String property = open < 0 || close < 0 ? null : properties.get(value.substring(open + 2, close));
            if (property == null) {
                break;
            }
            value = value.substring(0, open) + property + value.substring(close + 1);
        }
        return value;
    }

    /** Each mention of a plugin, managed ones last. */
    List<Xml> plugin(String artifact) {
        return PLUGINS.stream()
                .flatMap(path -> all(path).stream())
                .filter(plugin -> plugin.get("artifactId").equals(artifact))
                .toList();
    }

    /** The nearest setting of the compiler plugin, for an execution such as {@code default-compile}. */
    Optional<Xml> compilerSetting(String execution, String name) {
        List<Xml> plugins = plugin("maven-compiler-plugin");
        Stream<Xml> executions = plugins.stream()
                .flatMap(plugin -> plugin.all("executions/*").stream())
                .filter(each -> each.get("id").equals(execution));
        return Stream.concat(executions, plugins.stream())
                .flatMap(holder -> holder.all("configuration/" + name).stream())
                .findFirst();
    }

    Optional<String> encoding() {
        return plugin("maven-compiler-plugin").stream()
                .flatMap(
                        plugin -> plugin
                                .find("configuration/encoding")
                                .or(() -> plugin.find("executions/*/configuration/encoding"))
                                .stream())
                .findFirst()
                .or(() -> Optional.of("${project.build.sourceEncoding}"))
                .flatMap(this::known);
    }
}
