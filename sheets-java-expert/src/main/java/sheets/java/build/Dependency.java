package sheets.java.build;

import java.util.ArrayList;
import java.util.List;

/**
 * A library or a module that a build asks for. What is not given is empty text.
 *
 * @param name its group and artifact, with a colon between
 * @param exclusions names, either half of which may be a star
 * @param systemPath the jar itself, in scope {@code system}
 */
record Dependency(
        String name,
        String version,
        String type,
        String classifier,
        String scope,
        boolean optional,
        List<String> exclusions,
        String systemPath) {

    static Dependency on(String name, String version) {
        return new Dependency(name, version, "jar", "", "", false, List.of(), "");
    }

    static Dependency read(Xml xml, Pom pom) {
        String type = pom.expand(xml.find("type").orElse("jar"));
        boolean tests = type.equals("test-jar");
        return new Dependency(
                nameOf(xml, pom),
                pom.expand(xml.get("version")),
                tests ? "jar" : type,
                pom.expand(xml.find("classifier").orElse(tests ? "tests" : "")),
                pom.expand(xml.get("scope")),
                xml.get("optional").equals("true"),
                xml.all("exclusions/*").stream().map(each -> nameOf(each, pom)).toList(),
                pom.expand(xml.get("systemPath")));
    }

    /** Two with one key are the same thing, perhaps in different versions. */
    String key() {
        return name + ":" + type + ":" + classifier;
    }

    /** Whether its scope puts it on the compiler's class path, for a module's tests or else its main sources. */
    boolean isCompiledAgainst(boolean tests) {
        return tests ? !scope.equals("compile-only") : !(scope.startsWith("test") || scope.equals("runtime"));
    }

    /** With what it leaves open taken from its entry in {@code dependencyManagement}. */
    Dependency managedBy(Dependency managed) {
        return new Dependency(
                name,
                version.isEmpty() ? managed.version : version,
                type,
                classifier,
                scope.isEmpty() ? managed.scope : scope,
                optional,
                exclusions.isEmpty() ? managed.exclusions : exclusions,
                systemPath.isEmpty() ? managed.systemPath : systemPath);
    }

    /** As it is when another brings it in. */
    Dependency below(Dependency above, String managedVersion) {
        List<String> all = new ArrayList<>(exclusions);
        all.addAll(above.exclusions);
        return new Dependency(name, managedVersion, type, classifier, scope, optional, all, systemPath);
    }

    boolean excludes(Dependency other) {
        String group = other.name.substring(0, other.name.indexOf(':'));
        return exclusions.contains(other.name) || exclusions.contains(group + ":*") || exclusions.contains("*:*");
    }

    private static String nameOf(Xml xml, Pom pom) {
        return pom.expand(xml.find("groupId").orElse("${project.groupId}")) + ":" + pom.expand(xml.get("artifactId"));
    }
}
