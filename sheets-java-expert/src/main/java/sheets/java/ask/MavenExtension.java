package sheets.java.ask;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionResult;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.DependencyFilter;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.DependencyRequest;
import org.jspecify.annotations.Nullable;

/**
 * Runs inside the project's Maven, and never in Sheets. It writes each module's dependencies in the form of {@code
 * Compilation}, and stops the build before it begins. Its class file is copied there alone, so it may use no other class
 * of ours, not even a nested one.
 */
public final class MavenExtension extends AbstractMavenLifecycleParticipant {
    private final Map<String, MavenProject> reactor = new HashMap<>();
    private final List<String> lines = new ArrayList<>();
    private final DependencyFilter notInReactor = (node, parents) -> moduleOf(node) == null;

    // Maven sets these, as components.xml asks.
    @Nullable
    ProjectDependenciesResolver resolver;

    @Nullable
    RepositorySystem repositories;

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        Path answer = Path.of(System.getenv("SHEETS_ANSWER"));
        Path root = Path.of(System.getenv("SHEETS_ROOT"));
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
            new MavenXpp3Writer().write(out, module.getModel());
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
        for (String set : List.of("main", "test")) {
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
            addProcessors(session, module, set.equals("test") ? "default-testCompile" : "default-compile");
        }
    }

    private void addDependency(DependencyNode node, boolean tests, Path root) {
        String scope = node.getDependency().getScope();
        boolean compiled = tests || !(scope.equals("test") || scope.equals("runtime"));
        boolean run = tests || !scope.equals("test");
        Artifact artifact = node.getArtifact();
        MavenProject module = moduleOf(node);
        Object value = module == null
                ? artifact.getFile()
                : name(root, module, artifact.getClassifier().equals("tests") ? "test" : "main");
        if (value != null && artifact.getExtension().equals("jar")) {
            if (compiled) {
                add(module == null ? "LIBRARY" : "SEES", value);
            }
            if (run) {
                add(module == null ? "RUNTIME" : "RUNS_WITH", value);
            }
        }
    }

    private void addProcessors(MavenSession session, MavenProject module, String execution) {
        CollectRequest wanted = new CollectRequest().setRepositories(module.getRemoteProjectRepositories());
        for (Xpp3Dom path : processorPaths(module, execution)) {
            String group = text(path, "groupId");
            String artifact = text(path, "artifactId");
            String version = text(path, "version");
            var managed = module.getManagedVersionMap().get(group + ":" + artifact + ":jar");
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

    private static List<Xpp3Dom> processorPaths(MavenProject module, String id) {
        Plugin compiler = module.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
        if (compiler == null) {
            return List.of();
        }
        PluginExecution execution = compiler.getExecutionsAsMap().get(id);
        return Stream.of(execution == null ? null : execution.getConfiguration(), compiler.getConfiguration())
                .filter(Objects::nonNull)
                .map(settings -> ((Xpp3Dom) settings).getChild("annotationProcessorPaths"))
                .filter(Objects::nonNull)
                .findFirst()
                .map(paths -> List.of(paths.getChildren()))
                .orElse(List.of());
    }

    private static List<DependencyNode> below(@Nullable DependencyNode top) {
        List<DependencyNode> all = new ArrayList<>();
        for (DependencyNode child : top == null ? List.<DependencyNode>of() : top.getChildren()) {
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
