package sheets.java.ask;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionResult;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyFilter;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * A Maven extension that runs inside the project's Maven, never in Sheets. It writes each module's dependencies in the
 * text format of {@code SourceSetBuildInfo}, and stops Maven before anything is built. Only this one class file is
 * copied there, so it must not use any other Sheets class, not even a nested one. It is compiled for Java 8, since
 * Maven runs on the project's own JDK.
 */
public final class MavenExtension extends AbstractMavenLifecycleParticipant {
    private final Map<String, MavenProject> reactor = new HashMap<>();
    private final List<String> lines = new ArrayList<>();
    private final DependencyFilter notInReactor = (node, parents) -> moduleOf(node) == null;

    // Injected by Maven, as declared in components.xml.
    @Nullable
    ProjectDependenciesResolver resolver;

    @Nullable
    RepositorySystem repositories;

    @Nullable
    ToolchainManager toolchains;

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        Path answer = Paths.get(System.getenv("SHEETS_ANSWER"));
        Path root = Paths.get(System.getenv("SHEETS_ROOT"));
        for (MavenProject module : session.getProjects()) {
            reactor.put(module.getGroupId() + ":" + module.getArtifactId() + ":" + module.getVersion(), module);
        }
        try {
            for (MavenProject module : session.getProjects()) {
                describe(session, module, root, answer.resolveSibling("pom-" + lines.size() + ".xml"));
            }
            Files.write(answer, lines);
        } catch (IOException failure) {
            throw new MavenExecutionException("Cannot write " + answer, failure);
        }
        throw new MavenExecutionException("Sheets has its answer, so nothing is built.", (File) null);
    }

    private void describe(MavenSession session, MavenProject module, Path root, Path pom) throws IOException {
        try (Writer out = Files.newBufferedWriter(pom)) {
            new MavenXpp3Writer().write(out, effectiveModel(session, module));
        }
        DependencyResolutionResult result;
        String trouble = null;
        try {
            result = requireNonNull(resolver)
                    .resolve(new DefaultDependencyResolutionRequest(module, session.getRepositorySession())
                            .setResolutionFilter(notInReactor));
        } catch (DependencyResolutionException failure) {
            result = failure.getResult();
            trouble = failure.getMessage();
        }
        if (Boolean.parseBoolean(System.getenv("SHEETS_SOURCES"))) {
            String failure = downloadSources(session, module, result);
            trouble = trouble != null ? trouble : failure;
        }
        for (String set : Arrays.asList("main", "test")) {
            add("SET", name(root, module, set));
            add("MODULE", module.getBasedir());
            add("POM", pom);
            if (trouble != null) {
                add("DOUBT", trouble);
            }
            if (set.equals("test")) {
                add("SEES", name(root, module, "main"));
                add("RUNS_WITH", name(root, module, "main"));
            }
            for (DependencyNode node : below(result.getDependencyGraph())) {
                addDependency(node, set.equals("test"), root);
            }
            if (set.equals("test")) {
                addLauncher(session, module, below(result.getDependencyGraph()));
                session.getUserProperties().forEach((name, value) -> {
                    if (!name.toString().matches("maven\\.ext\\.class\\.path|style\\.color")) {
                        add("TEST_ARGUMENT", "-D" + name + "=" + value);
                    }
                });
            }
            String goal = set.equals("test") ? "testCompile" : "compile";
            addProcessors(session, module, goal);
            jdkOf(session, module, goal).ifPresent(jdk -> {
                add("JDK", jdk);
                if (jdk.equals(System.getProperty("java.home"))) {
                    add("TOOLCHAIN", System.getProperty("java.version"));
                }
            });
        }
    }

    /** The module's model, with its profiles merged in and with overrides from system and user properties. */
    private static Model effectiveModel(MavenSession session, MavenProject module) {
        Model model = module.getModel().clone();
        model.setProfiles(new ArrayList<>());
        for (Properties given : Arrays.asList(session.getSystemProperties(), session.getUserProperties())) {
            for (String name : given.stringPropertyNames()) {
                if (name.matches("maven\\.compiler\\.\\w+|encoding|project\\.build\\.sourceEncoding")) {
                    model.addProperty(name, given.getProperty(name));
                }
            }
        }
        // Some properties of .mvn/maven.config are Surefire's settings.
        session.getUserProperties()
                .stringPropertyNames()
                .forEach(name ->
                        model.addProperty(name, session.getUserProperties().getProperty(name)));
        return model;
    }

    /** A path in the JDK that compiles. Empty if the pom asks for a toolchain that Maven has no record of. */
    private Optional<String> jdkOf(MavenSession session, MavenProject module, String goal) {
        Optional<String> executable = Optional.ofNullable(compilerValue(module, goal, "executable"));
        boolean forks = "true".equals(compilerValue(module, goal, "fork"));
        if (forks && executable.filter(path -> new File(path).isAbsolute()).isPresent()) {
            return executable;
        }
        Optional<Xpp3Dom> wanted = compilerSetting(module, goal, "jdkToolchain");
        Plugin plugin = module.getPlugin("org.apache.maven.plugins:maven-toolchains-plugin");
        if (!wanted.isPresent() && plugin != null && !plugin.getExecutions().isEmpty()) {
            wanted =
                    setting(plugin, plugin.getExecutions().get(0), "toolchains").map(all -> all.getChild("jdk"));
            if (!wanted.isPresent()) {
                return Optional.empty();
            }
        }
        if (!wanted.isPresent()) {
            return Optional.of(System.getProperty("java.home"));
        }
        Map<String, String> requirements = new HashMap<>();
        for (Xpp3Dom requirement : wanted.get().getChildren()) {
            requirements.put(requirement.getName(), requirement.getValue());
        }
        List<Toolchain> found = requireNonNull(toolchains).getToolchains(session, "jdk", requirements);
        return found.stream().findFirst().map(toolchain -> toolchain.findTool("javac"));
    }

    /** Returns why a download failed, or null. A library that publishes no sources is no failure. */
    private @Nullable String downloadSources(
            MavenSession session, MavenProject module, DependencyResolutionResult found) {
        List<ArtifactRequest> requests = new ArrayList<>();
        for (DependencyNode node : below(found.getDependencyGraph())) {
            Artifact jar = node.getArtifact();
            if (moduleOf(node) == null
                    && jar.getExtension().equals("jar")
                    && !node.getDependency().getScope().equals("system")) {
                String classifier = jar.getClassifier().equals("tests") ? "test-sources" : "sources";
                Artifact sources =
                        new DefaultArtifact(jar.getGroupId(), jar.getArtifactId(), classifier, "jar", jar.getVersion());
                requests.add(new ArtifactRequest(
                        sources,
                        node.getRepositories().isEmpty()
                                ? module.getRemoteProjectRepositories()
                                : node.getRepositories(),
                        null));
            }
        }
        try {
            requireNonNull(repositories).resolveArtifacts(session.getRepositorySession(), requests);
            return null;
        } catch (ArtifactResolutionException failure) {
            return failure.getResults().stream()
                    .filter(result -> !result.isResolved())
                    .flatMap(result -> result.getExceptions().stream())
                    .filter(cause -> session.isOffline() || !(cause instanceof ArtifactNotFoundException))
                    .map(cause -> String.valueOf(cause.getMessage()))
                    .findFirst()
                    .orElse(null);
        }
    }

    private void addDependency(DependencyNode node, boolean tests, Path root) {
        String scope = node.getDependency().getScope();
        boolean compiled = tests
                ? !scope.equals("compile-only") && !scope.equals("test-runtime")
                : !scope.startsWith("test") && !scope.equals("runtime");
        boolean run = !scope.endsWith("-only") && (tests || !scope.startsWith("test"));
        Artifact artifact = node.getArtifact();
        MavenProject module = moduleOf(node);
        Object value = module == null
                ? artifact.getFile()
                : name(root, module, artifact.getClassifier().equals("tests") ? "test" : "main");
        if (module == null && value != null && artifact.getProperty("type", "").endsWith("processor")) {
            // Since Maven 4, a dependency can be for the processor path.
            add("PROCESSOR", value);
        } else if (value != null && artifact.getExtension().equals("jar")) {
            if (compiled) {
                add(module == null ? "LIBRARY" : "SEES", value);
            }
            if (run) {
                add(module == null ? "RUNTIME" : "RUNS_WITH", value);
            }
        }
    }

    /** Like Surefire, adds the launcher for the module's JUnit Platform, and Jupiter's engine if only its API is there. */
    private void addLauncher(MavenSession session, MavenProject module, List<DependencyNode> libraries) {
        Map<String, String> versions = new HashMap<>();
        libraries.forEach(node -> versions.put(
                node.getArtifact().getArtifactId(), node.getArtifact().getVersion()));
        CollectRequest wanted = new CollectRequest().setRepositories(module.getRemoteProjectRepositories());
        for (String[] need : new String[][] {
            {"org.junit.platform", "junit-platform-launcher", "junit-platform-commons"},
            {"org.junit.jupiter", "junit-jupiter-engine", "junit-jupiter-api"}
        }) {
            if (!versions.containsKey(need[1]) && versions.containsKey(need[2])) {
                wanted.addDependency(
                        new Dependency(new DefaultArtifact(need[0], need[1], "jar", versions.get(need[2])), "runtime"));
            }
        }
        try {
            DependencyRequest request = new DependencyRequest(wanted, (node, parents) -> true);
            for (DependencyNode node : below(requireNonNull(repositories)
                    .resolveDependencies(session.getRepositorySession(), request)
                    .getRoot())) {
                if (!versions.containsKey(node.getArtifact().getArtifactId())) {
                    add("TEST_CLASS_PATH", node.getArtifact().getFile());
                }
            }
        } catch (org.eclipse.aether.resolution.DependencyResolutionException failure) {
            add("TEST_OBSTACLE", "JUnit's launcher could not be downloaded");
        }
    }

    private void addProcessors(MavenSession session, MavenProject module, String goal) {
        CollectRequest wanted = new CollectRequest().setRepositories(module.getRemoteProjectRepositories());
        for (Xpp3Dom path : compilerSetting(module, goal, "annotationProcessorPaths")
                .map(Xpp3Dom::getChildren)
                .orElse(new Xpp3Dom[0])) {
            String group = text(path, "groupId");
            String artifact = text(path, "artifactId");
            String version = text(path, "version");
            org.apache.maven.artifact.Artifact managed =
                    module.getManagedVersionMap().get(group + ":" + artifact + ":jar");
            version = version.isEmpty() && managed != null ? managed.getVersion() : version;
            wanted.addDependency(new Dependency(
                    new DefaultArtifact(group, artifact, text(path, "classifier"), "jar", version), "runtime"));
        }
        if (wanted.getDependencies().isEmpty()) {
            return;
        }
        try {
            DependencyNode top = requireNonNull(repositories)
                    .resolveDependencies(session.getRepositorySession(), new DependencyRequest(wanted, notInReactor))
                    .getRoot();
            for (DependencyNode node : below(top)) {
                MavenProject own = moduleOf(node);
                File file = own == null
                        ? node.getArtifact().getFile()
                        : new File(own.getBuild().getOutputDirectory());
                if (file.exists()) {
                    add("PROCESSOR", file);
                } else {
                    add("MISSING", file);
                    add("DOUBT", "The processor " + node.getArtifact().getArtifactId() + " has not been built");
                }
            }
        } catch (org.eclipse.aether.resolution.DependencyResolutionException failure) {
            add("DOUBT", String.valueOf(failure.getMessage()));
        }
    }

    /** A compiler setting from the default execution, or from the pom's own execution if the default is disabled. */
    private static Optional<Xpp3Dom> compilerSetting(MavenProject module, String goal, String name) {
        Plugin compiler = module.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
        if (compiler == null) {
            return Optional.empty();
        }
        PluginExecution execution = compiler.getExecutionsAsMap().get("default-" + goal);
        if (execution != null && "none".equals(execution.getPhase())) {
            execution = compiler.getExecutions().stream()
                    .filter(each -> each.getGoals().contains(goal) && !"none".equals(each.getPhase()))
                    .findFirst()
                    .orElse(null);
        }
        return setting(compiler, execution, name);
    }

    private static @Nullable String compilerValue(MavenProject module, String goal, String name) {
        String property = module.getProperties().getProperty("maven.compiler." + name);
        return compilerSetting(module, goal, name).map(Xpp3Dom::getValue).orElse(property);
    }

    private static Optional<Xpp3Dom> setting(Plugin plugin, @Nullable PluginExecution execution, String name) {
        return Stream.of(execution == null ? null : execution.getConfiguration(), plugin.getConfiguration())
                .filter(Objects::nonNull)
                .map(settings -> ((Xpp3Dom) settings).getChild(name))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static List<DependencyNode> below(@Nullable DependencyNode top) {
        List<DependencyNode> all = new ArrayList<>();
        for (DependencyNode child : top == null ? Collections.<DependencyNode>emptyList() : top.getChildren()) {
            all.add(child);
            all.addAll(below(child));
        }
        return all;
    }

    private @Nullable MavenProject moduleOf(DependencyNode node) {
        Artifact artifact = node.getArtifact();
        return artifact == null
                ? null
                : reactor.get(artifact.getGroupId() + ":" + artifact.getArtifactId() + ":" + artifact.getBaseVersion());
    }

    private static String text(Xpp3Dom element, String name) {
        Xpp3Dom child = element.getChild(name);
        return child == null || child.getValue() == null ? "" : child.getValue();
    }

    private static String name(Path root, MavenProject module, String set) {
        return root.relativize(module.getBasedir().toPath()).toString().replace(File.separatorChar, '/') + ":" + set;
    }

    private void add(String fact, Object value) {
        lines.add(fact + " " + value.toString().replaceAll("\\R", " "));
    }
}
