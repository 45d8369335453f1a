package sheets.java.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a pom configures Maven's compiler plugin, for its main sources or for its tests. */
final class MavenCompilerConfig {
    /** Such as {@code 17}, {@code 1.8} or {@code [17,18)}, and not {@code [17,)}. */
    private static final Pattern ONE_VERSION = Pattern.compile("\\[?(\\d[\\d._]*)(?:]|,\\s*\\d[\\d._]*\\))?");

    private final EffectivePom pom;
    private final boolean tests;
    /** The configurations of the execution and then of the plugin, each with the child pom's first. */
    private final List<PomXmlElement> configurations;

    MavenCompilerConfig(EffectivePom pom, boolean tests) {
        this.pom = pom;
        this.tests = tests;
        List<PomXmlElement> plugins = pom.plugin("maven-compiler-plugin");
        List<PomXmlElement> executions = PomXmlElement.allIn(plugins, "executions/*");
        String id = executionId(executions, tests ? "testCompile" : "compile");
        configurations = Stream.concat(executions.stream().filter(each -> each.has("id", id)), plugins.stream())
                .flatMap(holder -> holder.all("configuration").stream())
                .toList();
    }

    /** All compiler arguments except paths. */
    List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        Optional<String> release = ofTheSet("release", "testRelease").or(this::releaseOfSources);
        // Many poms give a release only in a profile, or in a parent that is not here, and the level as a property.
        Optional<String> source = ofTheSet("source", "testSource").or(() -> pom.property("java.version"));
        release.or(() -> source)
                .ifPresent(level -> arguments.addAll(List.of(release.isPresent() ? "--release" : "-source", level)));
        if (value("enablePreview").filter("true"::equals).isPresent()) {
            arguments.add("--enable-preview");
        }
        if (value("parameters").filter("true"::equals).isPresent()) {
            arguments.add("-parameters");
        }
        List<PomXmlElement> named = tests ? items("testCompilerArguments") : List.of();
        for (PomXmlElement argument : named.isEmpty() ? items("compilerArguments") : named) {
            String option = "-" + argument.name();
            Optional<String> value = pom.known(argument.text());
            if (option.startsWith("-A")) {
                arguments.add(option + value.map("="::concat).orElse(""));
            } else {
                arguments.add(option);
                value.ifPresent(arguments::add);
            }
        }
        ofTheSet("compilerArgument", "testCompilerArgument").ifPresent(arguments::add);
        List<String> ofTests = tests ? list("testCompilerArgs") : List.of();
        arguments.addAll(ofTests.isEmpty() ? list("compilerArgs") : ofTests);
        return arguments;
    }

    /** The plugin's parameter has the user property {@code encoding}, and an argument of the compiler overrides both. */
    Optional<String> encoding() {
        return JavacArgumentParser.valueOf("-encoding", JavacArgumentParser.split(arguments()))
                .or(() -> settings("encoding")
                        .findFirst()
                        .map(setting -> pom.known(setting.text()))
                        .orElseGet(() -> pom.property("encoding")
                                .or(() -> pom.property("project.build.sourceEncoding"))
                                .or(() -> pom.givenToMaven("file.encoding"))));
    }

    /** The version of Java that a toolchain must have, where the pom allows only one. */
    Optional<String> toolchainVersion() {
        Stream<PomXmlElement> ofTheBuild = pom.all("build/plugins/*").stream()
                .filter(plugin -> plugin.has("artifactId", "maven-toolchains-plugin"))
                .limit(1)
                .flatMap(used -> pom.plugin("maven-toolchains-plugin").stream())
                .flatMap(plugin -> Stream.concat(plugin.all("executions/*").stream(), Stream.of(plugin)))
                .flatMap(holder -> Stream.of("configuration/toolchains/jdk/version", "configuration/version")
                        .flatMap(path -> holder.all(path).stream()));
        return Stream.concat(settings("jdkToolchain/version"), ofTheBuild)
                .findFirst()
                .flatMap(version -> pom.known(version.text()))
                .or(() -> pom.property("toolchain.jdk.version"))
                .map(ONE_VERSION::matcher)
                .filter(Matcher::matches)
                .map(version -> version.group(1));
    }

    /** Whether one of Maven 4's {@code source} elements is for Java in this scope. */
    static boolean isJavaIn(String scope, PomXmlElement source) {
        return source.find("scope").orElse("main").equals(scope)
                && source.find("lang").orElse("java").equals("java");
    }

    boolean namesProcessors() {
        return !items("annotationProcessorPaths").isEmpty();
    }

    Optional<String> value(String name) {
        return settings(name)
                .findFirst()
                .flatMap(xml -> pom.known(xml.text()))
                .or(() -> pom.property("maven.compiler." + name));
    }

    List<String> list(String name) {
        return items(name).stream()
                .flatMap(item -> pom.known(item.text()).stream())
                .toList();
    }

    private List<PomXmlElement> items(String name) {
        List<PomXmlElement> items = new ArrayList<>();
        for (PomXmlElement setting : settings(name).toList()) {
            items.addAll(0, setting.children());
            if (!setting.appends()) {
                break;
            }
        }
        return items;
    }

    private Optional<String> ofTheSet(String name, String ofTests) {
        return (tests ? value(ofTests) : Optional.<String>empty()).or(() -> value(name));
    }

    /** The lowest target version, which is that of the base classes. The others are for a multi-release jar. */
    private Optional<String> releaseOfSources() {
        return pom.all("build/sources/*/targetVersion").stream()
                .flatMap(version -> pom.known(version.text()).stream())
                .flatMapToInt(version -> JavaVersionParser.of(version).stream())
                .sorted()
                .mapToObj(String::valueOf)
                .findFirst()
                .filter(any -> pom.all("build/sources/*").stream()
                        .noneMatch(source -> !source.has("targetVersion") && isJavaIn("main", source)));
    }

    private Stream<PomXmlElement> settings(String name) {
        return configurations.stream().flatMap(configuration -> configuration.all(name).stream());
    }

    /** A pom that compiles Kotlin first switches the default execution off, and adds its own. */
    private static String executionId(List<PomXmlElement> executions, String goal) {
        String usual = "default-" + goal;
        boolean isOff = executions.stream().anyMatch(each -> each.has("id", usual) && each.has("phase", "none"));
        return executions.stream()
                .filter(each -> isOff && !each.has("id", usual))
                .filter(each ->
                        each.all("goals/*").stream().anyMatch(own -> own.text().equals(goal)))
                .map(each -> each.get("id"))
                .findFirst()
                .orElse(usual);
    }
}
