package sheets.java.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the libraries that Gradle statements name, literally or through the version catalog. */
final class GradleDependencyReader {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?m)^\\s*([\\w.-]+)\\s*=\\s*(.+)$");
    private static final Pattern FIELD = Pattern.compile("([\\w.]+)\\s*[=:]\\s*[\"']([^\"']*)[\"']");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{?(\\w+)}?");
    private static final Pattern DEFINITION = Pattern.compile("(?:def|val|ext\\.)?(\\w+)='([^']*)'");
    private static final Pattern ALIAS = Pattern.compile("libs\\.([\\w.]+)");

    private final Map<String, String> variables = new HashMap<>();
    private final Map<String, String> catalog = new HashMap<>();

    GradleDependencyReader(ProjectBuildFiles files, String top) {
        assignments(files.text(top + "gradle.properties")).forEach(variables::put);
        Map<String, String> versions = Map.of();
        List<String> sections = List.of(("\n" + files.text(top + "gradle/libs.versions.toml")).split("\n\\["));
        for (String section : sections) {
            versions = section.startsWith("versions]") ? assignments(section) : versions;
        }
        for (String section : sections) {
            if (section.startsWith("libraries]")) {
                for (Map.Entry<String, String> entry : assignments(section).entrySet()) {
                    catalog.put(entry.getKey().replaceAll("[-_]", "."), coordinates(entry.getValue(), versions));
                }
            }
        }
    }

    /** Records a variable assignment, since the value may be a version. */
    void learn(GradleScriptStatement statement) {
        Matcher definition = DEFINITION.matcher(statement.text());
        if (definition.matches()) {
            variables.put(definition.group(1), definition.group(2));
        }
    }

    List<BuildDependency> namedBy(GradleScriptStatement statement) {
        List<String> named = new ArrayList<>(statement.strings());
        named.add(coordinates(statement.text().replaceFirst("^\\w+?(?=group:)", ""), Map.of()));
        ALIAS.matcher(statement.text()).results().forEach(alias -> named.add(catalog.getOrDefault(alias.group(1), "")));
        List<BuildDependency> found = new ArrayList<>();
        for (String text : named) {
            String[] parts = VARIABLE.matcher(text)
                    .replaceAll(variable -> Matcher.quoteReplacement(variables.getOrDefault(variable.group(1), "")))
                    .split(":", -1);
            if (parts.length > 1 && !parts[0].isEmpty()) {
                found.add(BuildDependency.on(parts[0] + ":" + parts[1], parts.length > 2 ? parts[2] : ""));
            }
        }
        return found;
    }

    private static String coordinates(String entry, Map<String, String> versions) {
        Map<String, String> fields = new HashMap<>();
        FIELD.matcher(entry).results().forEach(field -> fields.put(field.group(1), field.group(2)));
        if (!fields.containsKey("module") && !fields.containsKey("group")) {
            return entry.matches("[\\w.:+-]+") ? entry : "";
        }
        return fields.getOrDefault("module", fields.get("group") + ":" + fields.get("name")) + ":"
                + fields.getOrDefault("version", versions.getOrDefault(fields.getOrDefault("version.ref", ""), ""));
    }

    private static Map<String, String> assignments(String text) {
        Map<String, String> all = new HashMap<>();
        for (Matcher found = ASSIGNMENT.matcher(text); found.find(); ) {
            all.put(found.group(1), found.group(2).strip().replaceFirst("^\"([^\"]*)\".*", "$1"));
        }
        return all;
    }
}
