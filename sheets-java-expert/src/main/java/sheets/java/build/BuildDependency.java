package sheets.java.build;

import java.util.ArrayList;
import java.util.List;

/**
 * A library or module that a build depends on. Missing values are {@code ""}.
 *
 * @param name its group and artifact, separated by a colon
 * @param exclusions excluded names, in which the group or the artifact may be {@code *}
 * @param systemPath the path of the jar, for scope {@code system}
 */
record BuildDependency(
        String name,
        String version,
        String type,
        String classifier,
        String scope,
        boolean optional,
        List<String> exclusions,
        String systemPath) {

    static BuildDependency on(String name, String version) {
        return new BuildDependency(name, version, "jar", "", "", false, List.of(), "");
    }

    static BuildDependency read(PomXmlElement xml, EffectivePom pom) {
        String type = pom.expand(xml.find("type").orElse("jar"));
        boolean tests = type.equals("test-jar");
        return new BuildDependency(
                nameOf(xml, pom),
                pom.expand(xml.get("version")),
                tests ? "jar" : type,
                pom.expand(xml.find("classifier").orElse(tests ? "tests" : "")),
                pom.expand(xml.get("scope")),
                xml.has("optional", "true"),
                xml.all("exclusions/*").stream().map(each -> nameOf(each, pom)).toList(),
                pom.expand(xml.get("systemPath")));
    }

    /** Identifies the artifact regardless of its version. */
    String key() {
        return name + ":" + type + ":" + classifier;
    }

    /** Whether its scope puts it on the compiler's class path, for a module's tests or else its main sources. */
    boolean isCompiledAgainst(boolean tests) {
        return tests ? !scope.equals("compile-only") : !(scope.startsWith("test") || scope.equals("runtime"));
    }

    /** Fills in missing values from the matching entry in {@code dependencyManagement}. */
    BuildDependency managedBy(BuildDependency managed) {
        return new BuildDependency(
                name,
                version.isEmpty() ? managed.version : version,
                type,
                classifier,
                scope.isEmpty() ? managed.scope : scope,
                optional,
                exclusions.isEmpty() ? managed.exclusions : exclusions,
                systemPath.isEmpty() ? managed.systemPath : systemPath);
    }

    /** This dependency as a transitive dependency of another, whose exclusions it inherits. */
    BuildDependency below(BuildDependency above, String managedVersion) {
        List<String> all = new ArrayList<>(exclusions);
        all.addAll(above.exclusions);
        return new BuildDependency(name, managedVersion, type, classifier, scope, optional, all, systemPath);
    }

    boolean excludes(BuildDependency other) {
        String group = other.name.substring(0, other.name.indexOf(':'));
        return exclusions.contains(other.name) || exclusions.contains(group + ":*") || exclusions.contains("*:*");
    }

    private static String nameOf(PomXmlElement xml, EffectivePom pom) {
        return pom.expand(xml.find("groupId").orElse("${project.groupId}")) + ":" + pom.expand(xml.get("artifactId"));
    }
}
