package sheets.java.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Reads how Maven's Surefire plugin runs a module's tests, from the effective pom. */
final class SurefireConfigReader {
    private static final Pattern PROPERTY = Pattern.compile("[$@]\\{([^}]*)}");
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");
    private static final List<String> USUAL_INCLUDES =
            List.of("**/Test*.java", "**/*Test.java", "**/*Tests.java", "**/*TestCase.java");

    /** The settings that change which tests run or how, and that Sheets does not reproduce. */
    private static final List<String> NOT_REPRODUCED = List.of(
            "suiteXmlFiles",
            "includesFile",
            "excludesFile",
            "test",
            "jvm",
            "jdkToolchain",
            "classpathDependencyExcludes",
            "classpathDependencyScopeExclude",
            "additionalClasspathDependencies",
            "dependenciesToScan",
            "testClassesDirectory",
            "classesDirectory",
            "systemPropertiesFile",
            "systemProperties",
            "excludedEnvironmentVariables",
            "includeJUnit5Engines",
            "excludeJUnit5Engines",
            "rerunFailingTestsCount");

    private final EffectivePom pom;
    private final Path folder;
    private final SourceSetBuildInfo set;

    /** The execution's configuration, and then the plugin's. */
    private final List<PomXmlElement> configurations = new ArrayList<>();

    SurefireConfigReader(EffectivePom pom, Path folder, SourceSetBuildInfo set) {
        this.pom = pom;
        this.folder = folder;
        this.set = set;
    }

    void describe() {
        List<PomXmlElement> plugin = pom.all("build/plugins/*").stream()
                .filter(it -> it.has("artifactId", "maven-surefire-plugin"))
                .toList();
        List<PomXmlElement> executions = PomXmlElement.allIn(plugin, "executions/*").stream()
                .filter(it -> it.has("goals/goal") && List.of("", "test").contains(it.get("phase")))
                .filter(it -> !it.has("configuration/skip", "true") && !it.has("configuration/skipTests", "true"))
                .toList();
        executions.stream().limit(1).forEach(it -> configurations.addAll(it.all("configuration")));
        configurations.addAll(PomXmlElement.allIn(plugin, "configuration"));
        if (executions.isEmpty() || isTrue("skipTests", "skipTests") || isTrue("skip", "maven.test.skip")) {
            set.add(Fact.TEST_MODE, "SKIPPED");
            return;
        }
        if (executions.size() > 1) {
            obstacle("Surefire runs them more than once");
        }
        NOT_REPRODUCED.stream()
                .filter(name -> setting(name)
                        .filter(it ->
                                !it.children().isEmpty() || !List.of("", "0").contains(it.text()))
                        .isPresent())
                .forEach(name -> obstacle("Surefire has the setting " + name));
        if (PomXmlElement.allIn(plugin, "dependencies/*").stream()
                .anyMatch(it -> !it.get("artifactId").equals("surefire-junit-platform"))) {
            obstacle("Surefire has dependencies of its own");
        }
        describeJvm();
        describeSelection();
    }

    private void describeJvm() {
        set.add(Fact.TEST_FOLDER, folder.resolve(value("workingDirectory", "").orElse("")));
        set.addAll(
                Fact.TEST_ARGUMENT,
                value("enableAssertions", "enableAssertions")
                                .filter("false"::equals)
                                .isPresent()
                        ? List.of()
                        : List.of("-ea"));
        set.add(Fact.TEST_ARGUMENT, "-Dbasedir=" + folder);
        WORD.matcher(value("argLine", "argLine").orElse(""))
                .results()
                .forEach(
                        word -> set.add(Fact.TEST_ARGUMENT, word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2")));
        childrenOf("systemPropertyVariables")
                .forEach(it -> set.add(Fact.TEST_ARGUMENT, "-D" + it.name() + "=" + filled(it.text())));
        childrenOf("environmentVariables")
                .forEach(it -> set.add(Fact.TEST_VARIABLE, it.name() + "=" + filled(it.text())));
        childrenOf("additionalClasspathElements")
                .forEach(it -> set.add(Fact.TEST_CLASS_PATH, folder.resolve(filled(it.text()))));
        for (PomXmlElement property : childrenOf("properties")) {
            if (!property.name().equals("configurationParameters")) {
                obstacle("Surefire has properties for its provider");
                continue;
            }
            // JUnit also reads its parameters from system properties.
            filled(property.text())
                    .lines()
                    .map(String::strip)
                    .filter(line -> line.contains("=") && !line.startsWith("#"))
                    .forEach(line -> set.add(Fact.TEST_ARGUMENT, "-D" + line.replaceFirst("\\s*=\\s*", "=")));
        }
        if (value("reuseForks", "reuseForks").filter("false"::equals).isPresent()) {
            set.add(Fact.TEST_MODE, "FORK_EACH_CLASS");
        }
    }

    private void describeSelection() {
        List<String> includes = patterns("includes");
        List<String> excludes = patterns("excludes");
        set.addAll(Fact.TEST_INCLUDE, includes.isEmpty() ? USUAL_INCLUDES : includes);
        set.addAll(Fact.TEST_EXCLUDE, excludes.isEmpty() ? List.of("**/*$*") : excludes);
        if (Stream.concat(includes.stream(), excludes.stream())
                .anyMatch(it -> it.contains("#") || it.startsWith("!"))) {
            obstacle("Surefire selects methods by pattern");
        }
        value("groups", "groups").ifPresent(tags -> set.addAll(Fact.TEST_TAG, split(tags)));
        value("excludedGroups", "excludedGroups").ifPresent(tags -> set.addAll(Fact.TEST_EXCLUDED_TAG, split(tags)));
    }

    private List<String> patterns(String name) {
        return childrenOf(name).stream()
                .map(it -> filled(it.text()))
                .flatMap(it -> it.startsWith("%regex") ? Stream.of(it) : split(it).stream())
                .toList();
    }

    private static List<String> split(String list) {
        return Stream.of(list.split(",", -1))
                .map(String::strip)
                .filter(it -> !it.isEmpty())
                .toList();
    }

    private boolean isTrue(String name, String property) {
        return setting(name)
                .map(it -> pom.expand(it.text()))
                .or(() -> pom.property(property))
                .filter("true"::equals)
                .isPresent();
    }

    private Optional<String> value(String name, String property) {
        return setting(name)
                .map(PomXmlElement::text)
                .or(() -> pom.first("properties/" + property))
                .map(this::filled)
                .filter(it -> !it.isBlank());
    }

    private List<PomXmlElement> childrenOf(String name) {
        return setting(name).map(PomXmlElement::children).orElse(List.of());
    }

    private Optional<PomXmlElement> setting(String name) {
        return PomXmlElement.allIn(configurations, name).stream().findFirst();
    }

    /** Fills in the properties that Maven leaves for the time when the tests run. */
    private String filled(String text) {
        return PROPERTY.matcher(text).replaceAll(found -> Matcher.quoteReplacement(lateValueOf(found.group(1))));
    }

    private String lateValueOf(String name) {
        String[] artifact = name.split(":", -1);
        if (artifact.length >= 3) {
            // The dependency plugin gives each library's path such a name, for -javaagent.
            Optional<String> jar = set.paths(Fact.RUNTIME).stream()
                    .filter(path -> path.getNameCount() > 3
                            && path.getName(path.getNameCount() - 3).toString().equals(artifact[1]))
                    .map(Path::toString)
                    .findFirst();
            if (jar.isPresent()) {
                return jar.get();
            }
        } else if (name.equals("surefire.forkNumber")) {
            return "1";
        }
        Optional<String> known = pom.property(name);
        // A coverage plugin sets one such property to its agent, which the tests do not need.
        boolean isOptional = name.matches("(?i).*(argLine|jacoco|coverage).*")
                || pom.first("properties/" + name).filter(String::isEmpty).isPresent();
        if (known.isEmpty() && !isOptional) {
            obstacle("only Maven knows the property " + name);
        }
        return known.filter(value -> !value.contains("@{")).orElse("");
    }

    private void obstacle(String reason) {
        set.add(Fact.TEST_OBSTACLE, reason);
    }
}
