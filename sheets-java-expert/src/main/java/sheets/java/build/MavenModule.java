package sheets.java.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.java.build.Compilation.Fact;

/** Reads where a Maven module's main or test sources are, and how they are compiled. */
public final class MavenModule {
    private static final Pattern GENERATOR = Pattern.compile(
            "antlr|javacc|jflex|protobuf|protoc|avro|thrift|jaxb|xjc|jaxws|cxf-codegen|openapi|swagger-codegen|jooq"
                    + "|modello|templating|jsonschema2pojo|apt-maven|fmpp");

    private final Pom pom;
    private final Path folder;
    private final boolean tests;
    private final Compilation set;

    MavenModule(Pom pom, Path folder, Compilation set) {
        this.pom = pom;
        this.folder = folder;
        this.set = set;
        tests = set.shortName().equals("test");
    }

    /** Adds what is in the effective pom that Maven has written, to a set that has its dependencies. */
    public static void describe(Path effectivePom, Path folder, Compilation set, LocalRepository repository) {
        Pom pom = new Pom(List.of(LocalRepository.readXml(effectivePom)), folder.toString());
        new MavenModule(pom, folder, set).describe(repository);
    }

    /** The set has its libraries by now, since processors are looked for among them. */
    void describe(LocalRepository repository) {
        set.add(Fact.TOOL, Tool.MAVEN).add(Fact.MODULE, folder);
        addFolder(
                Fact.ROOT,
                pom.first(tests ? "build/testSourceDirectory" : "build/sourceDirectory")
                        .orElse(tests ? "src/test/java" : "src/main/java"));
        list("compileSourceRoots").forEach(root -> addFolder(Fact.ROOT, root));
        for (Xml plugin : pom.plugin("build-helper-maven-plugin")) {
            for (Xml execution : plugin.all("executions/*")) {
                if (goalsOf(execution).contains(tests ? "add-test-source" : "add-source")) {
                    Stream.of(execution, plugin)
                            .flatMap(holder -> holder.all("configuration/sources/*").stream())
                            .forEach(source -> addFolder(Fact.ROOT, source.text()));
                }
            }
        }
        set.addAll(Fact.EXCLUDE, list(tests ? "testExcludes" : "excludes"));
        addFolder(Fact.GENERATED, "${project.build.directory}/generated-" + (tests ? "test-sources" : "sources"));
        addFolder(
                Fact.OUTPUT,
                pom.first(tests ? "build/testOutputDirectory" : "build/outputDirectory")
                        .orElse("${project.build.directory}/" + (tests ? "test-classes" : "classes")));
        pom.plugin("maven-surefire-plugin").stream()
                .flatMap(plugin -> pom.known(plugin.get("version")).stream())
                .findFirst()
                .ifPresent(version -> set.add(Fact.SUREFIRE, version));
        addGenerators();
        addArguments();
        if (value("proc").filter("none"::equals).isPresent()
                || set.get(Fact.ARGUMENT).contains("-proc:none")) {
            set.clear(Fact.PROCESSOR);
        } else if (!namesProcessors() && set.paths(Fact.LIBRARY).stream().anyMatch(repository::hasProcessor)) {
            set.addAll(Fact.PROCESSOR, set.paths(Fact.LIBRARY));
        }
    }

    boolean namesProcessors() {
        return setting("annotationProcessorPaths")
                .filter(paths -> !paths.children().isEmpty())
                .isPresent();
    }

    private void addGenerators() {
        for (Xml used : pom.all("build/plugins/*")) {
            String name = used.get("artifactId");
            boolean generates = GENERATOR.matcher(name).find()
                    && pom.plugin(name).stream()
                            .flatMap(plugin -> plugin.all("executions/*").stream())
                            .anyMatch(execution -> tests == isForTests(execution));
            if (generates) {
                set.add(Fact.GENERATOR, name);
            }
        }
    }

    private static boolean isForTests(Xml execution) {
        return execution.get("phase").contains("test")
                || goalsOf(execution).stream().allMatch(goal -> goal.contains("test"));
    }

    private void addArguments() {
        Optional<String> release = level("release", "testRelease");
        // Many poms give a release only in a profile, or in a parent that is not here, and the level as a property.
        Optional<String> source = level("source", "testSource").or(() -> pom.property("java.version"));
        release.or(() -> source)
                .ifPresent(level ->
                        set.addAll(Fact.ARGUMENT, List.of(release.isPresent() ? "--release" : "-source", level)));
        if (value("enablePreview").filter("true"::equals).isPresent()) {
            set.add(Fact.ARGUMENT, "--enable-preview");
        }
        set.addAll(Fact.ARGUMENT, list("compilerArgs"));
        value("compilerArgument").ifPresent(argument -> set.add(Fact.ARGUMENT, argument));
    }

    private Optional<String> level(String name, String ofTests) {
        return (tests ? value(ofTests) : Optional.<String>empty()).or(() -> value(name));
    }

    private Optional<String> value(String name) {
        return setting(name).flatMap(xml -> pom.known(xml.text())).or(() -> pom.property("maven.compiler." + name));
    }

    private List<String> list(String name) {
        return setting(name).stream()
                .flatMap(xml -> xml.children().stream())
                .flatMap(item -> pom.known(item.text()).stream())
                .toList();
    }

    private Optional<Xml> setting(String name) {
        return pom.compilerSetting(tests ? "default-testCompile" : "default-compile", name);
    }

    private void addFolder(Fact fact, String text) {
        pom.known(text).flatMap(path -> BuildFiles.resolve(folder, path)).ifPresent(path -> set.add(fact, path));
    }

    private static List<String> goalsOf(Xml execution) {
        return execution.all("goals/*").stream().map(Xml::text).toList();
    }
}
