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
import sheets.java.build.Compilation.Fact;

/** Resolves dependencies from the poms of a project and of its libraries. Not thread-safe. */
final class Poms {
    private static final int MOST_ANCESTORS = 30;

    private final BuildFiles files;
    private final LocalRepository repository;
    private final MavenOptions ofLibraries;
    private final Map<String, Xml> written = new LinkedHashMap<>();
    private final Map<String, Pom> modules = new LinkedHashMap<>();
    private final Map<String, List<String>> foldersByName = new HashMap<>();
    private final Map<String, Optional<Xml>> downloaded = new HashMap<>();
    private final Map<String, Optional<Pom>> libraries = new HashMap<>();
    private final Map<Pom, Map<String, Dependency>> managed = new HashMap<>();
    private final Map<Pom, List<Dependency>> declared = new HashMap<>();
    private final Set<Path> missing = new LinkedHashSet<>();

    Poms(BuildFiles files, LocalRepository repository) {
        this.files = files;
        this.repository = repository;
        ofLibraries = MavenOptions.of(files.root(), "", files::text, repository).forLibraries();
        for (String path : files.paths()) {
            String folder = BuildFiles.folderOf(path);
            if (path.equals(folder + Pom.FILE_NAME)) {
                written.put(folder, Xml.read(files.text(path)));
            }
        }
        written.forEach((folder, xml) -> {
            Pom pom = new Pom(
                    lineage(xml, folder),
                    files.root().resolve(folder).toString(),
                    MavenOptions.of(files.root(), folder, files::text, repository));
            modules.put(folder, pom);
            foldersByName.computeIfAbsent(pom.name(), any -> new ArrayList<>()).add(folder);
        });
    }

    /** The project's own poms, by folder. */
    Map<String, Pom> modules() {
        return modules;
    }

    Set<Path> missing() {
        return missing;
    }

    /** Adds a module's transitive libraries and source sets to its set. */
    void resolve(String folder, Pom pom, Compilation set) {
        boolean tests = set.shortName().equals("test");
        List<Dependency> direct = declaredBy(pom, folder).stream()
                .filter(each -> each.isCompiledAgainst(tests))
                .toList();
        if (!pom.isWhole()) {
            set.add(Fact.DOUBT, folder + Pom.FILE_NAME + " cannot be read in full");
        }
        resolve(folder, direct, managedBy(pom, folder), set);
    }

    /** Resolves breadth first, because Maven picks the nearest of two versions. */
    void resolve(String folder, List<Dependency> direct, Map<String, Dependency> versions, Compilation set) {
        boolean tests = !set.shortName().equals("main");
        Deque<Dependency> waiting = new ArrayDeque<>(direct);
        Set<String> seen = new HashSet<>();
        while (!waiting.isEmpty()) {
            Dependency next = waiting.removeFirst();
            if (!seen.add(next.key())) {
                continue;
            }
            for (Dependency further : take(next, folder, set)) {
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

    /** The versions that a bill of materials sets, by {@link Dependency#key}. */
    Map<String, Dependency> billOf(Dependency bill, String folder) {
        return moduleFor(bill, folder)
                .map(modules::get)
                .or(() -> library(bill))
                .map(pom -> managedBy(pom, folder))
                .orElse(Map.of());
    }

    /** Adds one dependency to a set, and returns that dependency's own dependencies. */
    private List<Dependency> take(Dependency dependency, String folder, Compilation set) {
        if (!dependency.systemPath().isEmpty()) {
            Optional<Path> jar = BuildFiles.resolve(files.root(), dependency.systemPath());
            jar.filter(Files::notExists).ifPresent(missing::add);
            addJar(jar.filter(Files::isRegularFile), dependency, set);
            return List.of();
        }
        Optional<String> module = moduleFor(dependency, folder);
        if (module.isPresent()) {
            set.add(
                    Fact.SEES,
                    Compilation.name(module.get(), dependency.classifier().equals("tests") ? "test" : "main"));
        } else if (dependency.type().matches("(classpath-|modular-)?jar|bundle")) {
            String ending = (dependency.classifier().isEmpty() ? "" : "-" + dependency.classifier()) + ".jar";
            addJar(repository.find(dependency.name(), dependency.version(), ending, missing::add), dependency, set);
        }
        Optional<Pom> pom = module.map(modules::get).or(() -> library(dependency));
        if (pom.filter(Pom::isWhole).isEmpty()) {
            set.add(Fact.DOUBT, "what " + dependency.name() + " depends on is not known");
        }
        return pom.map(found -> declaredBy(found, folder)).orElse(List.of());
    }

    private static void addJar(Optional<Path> jar, Dependency dependency, Compilation set) {
        jar.ifPresentOrElse(
                found -> set.add(Fact.LIBRARY, found),
                () -> set.add(Fact.DOUBT, dependency.name() + " has not been downloaded"));
    }

    /** The project's module for a dependency. A dependency on an earlier release of a module is a library instead. */
    private Optional<String> moduleFor(Dependency dependency, String from) {
        return foldersByName.getOrDefault(dependency.name(), List.of()).stream()
                .filter(folder -> {
                    String version = requireNonNull(modules.get(folder)).version();
                    return version.equals(dependency.version())
                            || version.contains("${")
                            || !dependency.version().matches("[\\w.+-]+");
                })
                .max(Comparator.comparingInt(folder -> BuildFiles.nearness(folder, from)));
    }

    private Optional<Pom> library(Dependency dependency) {
        return libraries.computeIfAbsent(
                dependency.name() + ":" + dependency.version(),
                any -> downloaded(dependency.name(), dependency.version())
                        .map(xml -> new Pom(lineage(xml, null), "", ofLibraries)));
    }

    private Optional<Xml> downloaded(String name, String version) {
        return downloaded.computeIfAbsent(
                name + ":" + version,
                any -> repository.find(name, version, ".pom", missing::add).map(LocalRepository::readXml));
    }

    private List<Xml> lineage(Xml start, @Nullable String startFolder) {
        List<Xml> lineage = new ArrayList<>(List.of(start));
        String folder = startFolder;
        for (Xml child = start; !child.all("parent").isEmpty() && lineage.size() < MOST_ANCESTORS; ) {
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
    private Optional<String> parentFolder(Xml child, String folder) {
        Predicate<String> isParent =
                other -> !other.equals(folder) && Pom.isChildOf(child, written.getOrDefault(other, Xml.NOTHING));
        return Pom.parentPath(child)
                .flatMap(relative -> BuildEncodings.resolve(folder, relative))
                .map(BuildFiles::folderOf)
                .filter(isParent)
                .or(() -> written.keySet().stream()
                        .filter(other -> child.find("parent/artifactId").isPresent())
                        .filter(isParent)
                        .max(Comparator.comparingInt(other -> BuildFiles.nearness(other, folder))));
    }

    private List<Dependency> declaredBy(Pom pom, String folder) {
        return declared.computeIfAbsent(
                pom,
                any -> pom.all("dependencies/*").stream()
                        .map(xml -> Dependency.read(xml, pom))
                        .map(each -> each.managedBy(managedBy(pom, folder).getOrDefault(each.key(), each)))
                        .toList());
    }

    private Map<String, Dependency> managedBy(Pom pom, String folder) {
        Map<String, Dependency> known = managed.get(pom);
        if (known != null) {
            return known;
        }
        // Store the map before filling it, so that BOMs which import each other do not recurse forever.
        Map<String, Dependency> all = new HashMap<>();
        managed.put(pom, all);
        List<Dependency> entries = pom.all("dependencyManagement/dependencies/*").stream()
                .map(xml -> Dependency.read(xml, pom))
                .toList();
        entries.forEach(entry -> all.putIfAbsent(entry.key(), entry));
        for (Dependency entry : entries) {
            if (entry.scope().equals("import")) {
                billOf(entry, folder).forEach(all::putIfAbsent);
            }
        }
        return all;
    }
}
