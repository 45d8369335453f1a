package sheets.java.build;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Resolves dependencies from the poms of a project and of its libraries. Not thread-safe. */
final class MavenDependencyResolver {
    private static final int MOST_ANCESTORS = 30;

    private final ProjectBuildFiles files;
    private final LocalArtifactRepository repository;
    private final MavenInvocationOptions ofLibraries;
    private final Map<String, PomXmlElement> written = new LinkedHashMap<>();
    private final Map<String, EffectivePom> modules = new LinkedHashMap<>();
    private final Map<String, List<String>> foldersByName = new HashMap<>();
    private final Map<String, Optional<PomXmlElement>> downloaded = new HashMap<>();
    private final Map<String, Optional<EffectivePom>> libraries = new HashMap<>();
    private final Map<EffectivePom, Map<String, BuildDependency>> managed = new HashMap<>();
    private final Map<EffectivePom, List<BuildDependency>> declared = new HashMap<>();
    private final Set<Path> missing = new LinkedHashSet<>();

    MavenDependencyResolver(ProjectBuildFiles files, LocalArtifactRepository repository) {
        this.files = files;
        this.repository = repository;
        ofLibraries = MavenInvocationOptions.of(files.root(), "", files::text, repository)
                .forLibraries();
        for (String path : files.paths()) {
            String folder = ProjectBuildFiles.folderOf(path);
            if (path.equals(folder + EffectivePom.FILE_NAME)) {
                written.put(folder, PomXmlElement.read(files.text(path)));
            }
        }
        written.forEach((folder, xml) -> {
            var options = MavenInvocationOptions.of(files.root(), folder, files::text, repository);
            var pom = new EffectivePom(
                    lineage(xml, folder), files.root().resolve(folder).toString(), options);
            modules.put(folder, pom);
            foldersByName.computeIfAbsent(pom.name(), any -> new ArrayList<>()).add(folder);
        });
    }

    /** The project's own poms, by folder. */
    Map<String, EffectivePom> modules() {
        return modules;
    }

    Set<Path> missing() {
        return missing;
    }

    /** Adds a module's transitive libraries and source sets to its set. */
    void resolve(String folder, EffectivePom pom, SourceSetBuildInfo set) {
        boolean tests = set.shortName().equals("test");
        List<BuildDependency> direct = declaredBy(pom, folder).stream()
                .filter(each -> each.isCompiledAgainst(tests))
                .toList();
        if (!pom.isWhole()) {
            set.add(Fact.DOUBT, folder + EffectivePom.FILE_NAME + " cannot be read in full");
        }
        resolve(folder, direct, managedBy(pom, folder), set);
    }

    /** Resolves breadth first, because Maven picks the nearest of two versions. */
    void resolve(
            String folder,
            List<BuildDependency> direct,
            Map<String, BuildDependency> versions,
            SourceSetBuildInfo set) {
        boolean tests = !set.shortName().equals("main");
        Deque<BuildDependency> waiting = new ArrayDeque<>(direct);
        Set<String> seen = new HashSet<>();
        while (!waiting.isEmpty()) {
            BuildDependency next = waiting.removeFirst();
            if (!seen.add(next.key())) {
                continue;
            }
            for (BuildDependency further : take(next, folder, set)) {
                boolean passedOn = further.scope().isEmpty()
                        || further.scope().equals("compile")
                        || (tests && further.scope().equals("runtime"));
                if (passedOn && !further.optional() && !next.excludes(further)) {
                    waiting.add(further.below(
                            next, versions.getOrDefault(further.key(), further).version()));
                }
            }
        }
    }

    /** The versions that a bill of materials sets, by {@link BuildDependency#key}. */
    Map<String, BuildDependency> versionsInBom(BuildDependency bill, String folder) {
        return moduleFor(bill, folder)
                .map(modules::get)
                .or(() -> library(bill))
                .map(pom -> managedBy(pom, folder))
                .orElse(Map.of());
    }

    /** Adds one dependency to a set, and returns that dependency's own dependencies. */
    private List<BuildDependency> take(BuildDependency dependency, String folder, SourceSetBuildInfo set) {
        if (!dependency.systemPath().isEmpty()) {
            Optional<Path> jar = ProjectBuildFiles.resolve(files.root(), dependency.systemPath());
            jar.filter(Files::notExists).ifPresent(missing::add);
            addJar(jar.filter(Files::isRegularFile), dependency, set);
            return List.of();
        }
        Optional<String> module = moduleFor(dependency, folder);
        if (module.isPresent()) {
            String seen = dependency.classifier().equals("tests") ? "test" : "main";
            set.add(Fact.SEES, SourceSetBuildInfo.name(module.get(), seen));
        } else if (dependency.type().matches("(classpath-|modular-)?jar|bundle")) {
            String ending = (dependency.classifier().isEmpty() ? "" : "-" + dependency.classifier()) + ".jar";
            addJar(repository.find(dependency.name(), dependency.version(), ending, missing::add), dependency, set);
        }
        Optional<EffectivePom> pom = module.map(modules::get).or(() -> library(dependency));
        if (pom.filter(EffectivePom::isWhole).isEmpty()) {
            set.add(Fact.DOUBT, "what " + dependency.name() + " depends on is not known");
        }
        return pom.map(found -> declaredBy(found, folder)).orElse(List.of());
    }

    private static void addJar(Optional<Path> jar, BuildDependency dependency, SourceSetBuildInfo set) {
        jar.ifPresentOrElse(
                found -> set.add(Fact.LIBRARY, found),
                () -> set.add(Fact.DOUBT, dependency.name() + " has not been downloaded"));
    }

    /** The project's module for a dependency. A dependency on an earlier release of a module is a library instead. */
    private Optional<String> moduleFor(BuildDependency dependency, String from) {
        return foldersByName.getOrDefault(dependency.name(), List.of()).stream()
                .filter(folder -> {
                    String version = requireNonNull(modules.get(folder)).version();
                    return version.equals(dependency.version())
                            || version.contains("${")
                            || !dependency.version().matches("[\\w.+-]+");
                })
                .max(Comparator.comparingInt(folder -> ProjectBuildFiles.nearness(folder, from)));
    }

    private Optional<EffectivePom> library(BuildDependency dependency) {
        return libraries.computeIfAbsent(
                dependency.name() + ":" + dependency.version(),
                any -> downloaded(dependency.name(), dependency.version())
                        .map(xml -> new EffectivePom(lineage(xml, null), "", ofLibraries)));
    }

    private Optional<PomXmlElement> downloaded(String name, String version) {
        return downloaded.computeIfAbsent(
                name + ":" + version,
                any -> repository.find(name, version, ".pom", missing::add).map(LocalArtifactRepository::readXml));
    }

    private List<PomXmlElement> lineage(PomXmlElement start, @Nullable String startFolder) {
        List<PomXmlElement> lineage = new ArrayList<>(List.of(start));
        String folder = startFolder;
        for (PomXmlElement child = start; child.has("parent") && lineage.size() < MOST_ANCESTORS; ) {
            folder = folder == null ? null : parentFolder(child, folder).orElse(null);
            String name = child.get("parent/groupId") + ":" + child.get("parent/artifactId");
            child = folder != null
                    ? written.get(folder)
                    : downloaded(name, child.get("parent/version")).orElse(null);
            if (child == null) {
                break;
            }
            lineage.add(child);
        }
        return lineage;
    }

    /** The parent's folder: at the pom's relative path, or else anywhere in the project. */
    private Optional<String> parentFolder(PomXmlElement child, String folder) {
        Predicate<String> isParent = other -> !other.equals(folder)
                && EffectivePom.isChildOf(child, written.getOrDefault(other, PomXmlElement.NOTHING));
        return EffectivePom.parentPath(child)
                .flatMap(relative -> BuildEncodingResolver.resolve(folder, relative))
                .map(ProjectBuildFiles::folderOf)
                .filter(isParent)
                .or(() -> written.keySet().stream()
                        .filter(other -> child.has("parent/artifactId"))
                        .filter(isParent)
                        .max(Comparator.comparingInt(other -> ProjectBuildFiles.nearness(other, folder))));
    }

    private List<BuildDependency> declaredBy(EffectivePom pom, String folder) {
        return declared.computeIfAbsent(
                pom,
                any -> pom.all("dependencies/*").stream()
                        .map(xml -> BuildDependency.read(xml, pom))
                        .map(each -> each.managedBy(managedBy(pom, folder).getOrDefault(each.key(), each)))
                        .toList());
    }

    private Map<String, BuildDependency> managedBy(EffectivePom pom, String folder) {
        Map<String, BuildDependency> known = managed.get(pom);
        if (known != null) {
            return known;
        }
        // Store the map before filling it, so that BOMs which import each other do not recurse forever.
        Map<String, BuildDependency> all = new HashMap<>();
        managed.put(pom, all);
        List<BuildDependency> entries = pom.all("dependencyManagement/dependencies/*").stream()
                .map(xml -> BuildDependency.read(xml, pom))
                .toList();
        entries.forEach(entry -> all.putIfAbsent(entry.key(), entry));
        for (BuildDependency entry : entries) {
            if (entry.scope().equals("import")) {
                versionsInBom(entry, folder).forEach(all::putIfAbsent);
            }
        }
        return all;
    }
}
