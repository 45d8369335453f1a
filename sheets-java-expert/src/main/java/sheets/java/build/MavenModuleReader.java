package sheets.java.build;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Reads where a Maven module's main or test sources are, and how they are compiled. */
public final class MavenModuleReader {
    private static final Pattern GENERATOR = Pattern.compile(
            "antlr|javacc|jflex|protobuf|protoc|avro|thrift|jaxb|xjc|jaxws|cxf-codegen|openapi|swagger-codegen|jooq"
                    + "|modello|templating|jsonschema2pojo|apt-maven|fmpp");

    private static final Pattern CHANGES_CLASSES =
            Pattern.compile("aspectj|enhance|byte-buddy|jpa|eclipselink|weav|jandex|datanucleus");
    private static final Pattern LEAVES_CLASSES = Pattern.compile(
            "maven-(compiler|bundle|enforcer|checkstyle|pmd|dependency|jar|source)-plugin|animal-sniffer|bnd-maven|spotless|spotbugs|forbiddenapis|jacoco|format");

    private final EffectivePom pom;
    private final Path folder;
    private final boolean tests;
    private final SourceSetBuildInfo set;
    private final MavenCompilerConfig compiler;

    MavenModuleReader(EffectivePom pom, Path folder, SourceSetBuildInfo set) {
        this.pom = pom;
        this.folder = folder;
        this.set = set;
        tests = set.shortName().equals("test");
        compiler = new MavenCompilerConfig(pom, tests);
    }

    /** Adds what is in the effective pom that Maven has written, to a set that has its dependencies. */
    public static void describe(
            Path effectivePom, Path folder, SourceSetBuildInfo set, LocalArtifactRepository repository) {
        var pom = new EffectivePom(
                List.of(LocalArtifactRepository.readXml(effectivePom)), folder.toString(), MavenInvocationOptions.NONE);
        new MavenModuleReader(pom, folder, set).describe(repository);
        if (set.shortName().equals("test")) {
            new SurefireConfigReader(pom, folder, set).describe();
        }
    }

    /** The set must already have its libraries, because they are searched for annotation processors. */
    void describe(LocalArtifactRepository repository) {
        set.add(Fact.TOOL, BuildTool.MAVEN).add(Fact.MODULE, folder);
        addSourceFolders();
        compiler.list("compileSourceRoots").forEach(root -> addFolder(Fact.ROOT, root));
        for (PomXmlElement plugin : pom.plugin("build-helper-maven-plugin")) {
            for (PomXmlElement execution : plugin.all("executions/*")) {
                if (goalsOf(execution).contains(tests ? "add-test-source" : "add-source")) {
                    PomXmlElement.allIn(List.of(execution, plugin), "configuration/sources/*")
                            .forEach(source -> addFolder(Fact.ROOT, source.text()));
                }
            }
        }
        set.addAll(Fact.EXCLUDE, compiler.list(tests ? "testExcludes" : "excludes"));
        addFolder(Fact.GENERATED, "${project.build.directory}/generated-" + (tests ? "test-sources" : "sources"));
        String usualOutput = "${project.build.directory}/" + (tests ? "test-classes" : "classes");
        String output = tests ? "build/testOutputDirectory" : "build/outputDirectory";
        addFolder(Fact.OUTPUT, pom.first(output).orElse(usualOutput));
        pom.plugin("maven-surefire-plugin").stream()
                .flatMap(plugin -> pom.known(plugin.get("version")).stream())
                .findFirst()
                .ifPresent(version -> set.add(Fact.SUREFIRE, version));
        addGenerators();
        addPostprocessors();
        pom.all(tests ? "build/testResources/*" : "build/resources/*")
                .forEach(it -> addFolder(Fact.RESOURCES, it.get("directory")));
        set.addAll(Fact.ARGUMENT, compiler.arguments());
        compiler.encoding().ifPresent(encoding -> set.add(Fact.ENCODING, encoding));
        compiler.toolchainVersion().ifPresent(version -> set.add(Fact.TOOLCHAIN, version));
        if (compiler.value("proc").filter("none"::equals).isPresent()) {
            set.add(Fact.ARGUMENT, "-proc:none");
        } else if (!namesProcessors() && set.paths(Fact.LIBRARY).stream().anyMatch(repository::hasProcessor)) {
            set.addAll(Fact.PROCESSOR, set.paths(Fact.LIBRARY));
        }
        JavacArgumentParser.apply(set);
    }

    boolean namesProcessors() {
        return compiler.namesProcessors()
                || pom.all("dependencies/*/type").stream()
                        .anyMatch(type -> type.text().endsWith("processor"));
    }

    private void addGenerators() {
        for (PomXmlElement used : pom.all("build/plugins/*")) {
            String name = used.get("artifactId");
            boolean generates = GENERATOR.matcher(name).find()
                    && PomXmlElement.allIn(pom.plugin(name), "executions/*").stream()
                            .anyMatch(execution -> tests == isForTests(execution));
            if (generates) {
                set.add(Fact.GENERATOR, name);
            }
        }
    }

    private void addPostprocessors() {
        List<String> phases =
                tests ? List.of("test-compile", "process-test-classes") : List.of("compile", "process-classes");
        for (PomXmlElement plugin : pom.all("build/plugins/*")) {
            String name = plugin.get("artifactId");
            boolean runs = plugin.all("executions/*").stream()
                    .anyMatch(execution -> phases.contains(execution.get("phase"))
                            || (execution.get("phase").isEmpty()
                                    && CHANGES_CLASSES.matcher(name).find()));
            if (runs && !LEAVES_CLASSES.matcher(name).find()) {
                set.add(Fact.POSTPROCESSOR, name);
            }
        }
    }

    private static boolean isForTests(PomXmlElement execution) {
        return execution.get("phase").contains("test")
                || goalsOf(execution).stream().allMatch(goal -> goal.contains("test"));
    }

    /** Maven 4's sources take the place of the usual folder. */
    private void addSourceFolders() {
        String scope = tests ? "test" : "main";
        List<PomXmlElement> sources = pom.all("build/sources/*").stream()
                .filter(source -> MavenCompilerConfig.isJavaIn(scope, source)
                        && !pom.expand(source.get("enabled")).equals("false"))
                .toList();
        for (PomXmlElement source : sources) {
            String module = source.find("module").map(name -> name + "/").orElse("");
            addFolder(Fact.ROOT, source.find("directory").orElse("src/" + module + scope + "/java"));
            source.all("excludes/*").forEach(glob -> set.add(Fact.EXCLUDE, glob.text()));
        }
        if (sources.isEmpty()) {
            String setting = tests ? "build/testSourceDirectory" : "build/sourceDirectory";
            addFolder(Fact.ROOT, pom.first(setting).orElse("src/" + scope + "/java"));
        }
    }

    private void addFolder(Fact fact, String text) {
        pom.known(text).flatMap(path -> ProjectBuildFiles.resolve(folder, path)).ifPresent(path -> set.add(fact, path));
    }

    private static List<String> goalsOf(PomXmlElement execution) {
        return execution.all("goals/*").stream().map(PomXmlElement::text).toList();
    }
}
