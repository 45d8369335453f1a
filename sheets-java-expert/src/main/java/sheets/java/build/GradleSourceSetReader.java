package sheets.java.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Guesses the source sets of Gradle builds from conventions and from literal values in their scripts. */
final class GradleSourceSetReader {
    private static final List<String> SETS = List.of("main", "testFixtures", "test");
    private static final Pattern PROJECT =
            Pattern.compile("project\\((?:path[:=])?'([^']*)'|\\bprojects\\.([\\w.]+)|[a-z]projects\\.([\\w.]+)");
    private static final Pattern MOVED =
            Pattern.compile("project\\('([^']*)'\\)\\.projectDir=.*'(?:\\$\\{?\\w+}?/)?([^']*)'.*");
    private static final Pattern RELEASE = Pattern.compile("options\\.release(?:=|\\.set\\()(\\d+)");
    private static final Pattern SOURCE = Pattern.compile("sourceCompatibility\\D{1,40}([\\d._]+)");
    private static final Pattern TOOLCHAIN = Pattern.compile("(?:JavaLanguageVersion\\.of|jvmToolchain)\\('?(\\d+)");

    private static final Pattern INCLUDED = Pattern.compile("includeBuild\\(?'([^']*)'");
    private static final Pattern SUBSTITUTION =
            Pattern.compile("substitute\\(?module\\('([^':]*:[^':]*).*project\\('([^']*)'");
    private static final Pattern ROOT_NAME = Pattern.compile("rootProject\\.name='([^']*)'");
    private static final Pattern GROUP = Pattern.compile("(?:project\\.)?group[=(]?'([^']*)'\\)?");
    private static final Pattern GROUP_PROPERTY = Pattern.compile("(?m)^\\s*group\\s*[=:]\\s*(\\S+)");

    /** @param path as Gradle has it, such as {@code :app:core} */
    private record Module(String folder, String top, String path) {}

    private final ProjectBuildFiles files;
    private final MavenDependencyResolver poms;
    private final Map<String, Module> modules = new LinkedHashMap<>();
    private final Map<String, List<GradleScriptStatement>> scripts = new HashMap<>();
    private final Map<Module, List<GradleScriptStatement>> applying = new HashMap<>();
    private final Map<String, GradleDependencyReader> libraries = new HashMap<>();

    GradleSourceSetReader(ProjectBuildFiles files, MavenDependencyResolver poms) {
        this.files = files;
        this.poms = poms;
    }

    List<SourceSetBuildInfo> read() {
        List<String> folders = files.paths().stream()
                .map(ProjectBuildFiles::folderOf)
                .distinct()
                .filter(folder -> files.toolIn(folder).equals(Optional.of(BuildTool.GRADLE)))
                .sorted()
                .toList();
        for (String folder : folders) {
            modules.putIfAbsent(folder, new Module(folder, folder, ":"));
            include(folder);
        }
        // Settings often include projects in a loop, which cannot be evaluated here, so go by the folders.
        modules.replaceAll((folder, module) -> module.path().equals(":") ? adopted(module) : module);
        modules.keySet().removeAll(poms.modules().keySet());
        List<SourceSetBuildInfo> sets = new ArrayList<>();
        modules.values().forEach(module -> SETS.forEach(name -> sets.add(describe(module, name))));
        return sets;
    }

    private Module adopted(Module module) {
        String top = ProjectBuildFiles.upFrom(module.folder()).stream()
                .filter(folder -> !script(folder + "settings").isEmpty() || folder.endsWith("buildSrc/"))
                .findFirst()
                .orElse(module.folder());
        String below = module.folder().substring(top.length()).replaceFirst("/$", "");
        return new Module(module.folder(), top, ":" + below.replace('/', ':'));
    }

    private void include(String top) {
        Map<String, String> folders = new LinkedHashMap<>();
        for (GradleScriptStatement statement : script(top + "settings")) {
            Matcher moved = MOVED.matcher(statement.text());
            if (moved.matches()) {
                folders.put(absolute(moved.group(1)), moved.group(2));
            } else if (statement.text().matches("include[('].*")) {
                for (String path : statement.strings()) {
                    folders.putIfAbsent(
                            absolute(path), absolute(path).substring(1).replace(':', '/'));
                }
            }
        }
        folders.forEach((path, relative) ->
                folderAt(top, relative).ifPresent(folder -> modules.put(folder, new Module(folder, top, path))));
    }

    private Optional<String> folderAt(String top, String relative) {
        return ProjectBuildFiles.resolve(files.root().resolve(top), relative)
                .flatMap(folder -> ProjectBuildFiles.folderIn(files.root(), folder));
    }

    private SourceSetBuildInfo describe(Module module, String name) {
        Path folder = files.root().resolve(module.folder());
        SourceSetBuildInfo set = new SourceSetBuildInfo(SourceSetBuildInfo.name(module.folder(), name))
                .add(Fact.TOOL, BuildTool.GRADLE)
                .add(Fact.MODULE, folder)
                .add(Fact.PROJECT, module.path())
                .add(Fact.ROOT, folder.resolve("src/" + name + "/java"))
                .add(Fact.OUTPUT, folder.resolve("build/classes/java/" + name))
                .add(Fact.OUTPUT, folder.resolve("build/resources/" + name));
        if (name.equals("main")) {
            set.add(Fact.GENERATED, folder.resolve("build/generated"))
                    .add(Fact.GENERATED, folder.resolve("build/generated-src"));
        }
        SETS.subList(0, SETS.indexOf(name))
                .forEach(own -> set.add(Fact.SEES, SourceSetBuildInfo.name(module.folder(), own)));
        List<GradleScriptStatement> statements = statementsFor(module);
        Pattern sourceFolder = Pattern.compile("sourceSets\\b.*\\b" + name + "\\b.*\\bjava\\b.*[sS]rcDir");
        for (GradleScriptStatement statement : statements) {
            if (sourceFolder.matcher(statement.whole()).find()) {
                for (String written : statement.strings()) {
                    String path = written.replaceFirst("^\\$\\{?projectDir}?/", "")
                            .replaceFirst("^\\$\\{?buildDir}?", "build");
                    if (!path.equals(name)) {
                        ProjectBuildFiles.resolve(folder, path).ifPresent(root -> set.add(Fact.ROOT, root));
                    }
                }
            } else if (statement.whole().contains("compilerArgs")) {
                set.addAll(Fact.ARGUMENT, statement.strings());
            } else if (statement.text().matches("(id[('].*[.-]|alias\\(|applyfrom|apply\\(from|applyplugin.*\\.).*")
                    && !statement.text().matches("id\\(?'(java-[a-z-]+|maven-publish)'\\)?")) {
                set.add(Fact.DOUBT, "a plugin may add to its libraries");
            }
        }
        level(statements, RELEASE, "--release")
                .or(() -> level(statements, SOURCE, "-source"))
                .or(() -> level(statements, TOOLCHAIN, "-source"))
                .ifPresent(level -> set.addAll(Fact.ARGUMENT, level));
        level(statements, TOOLCHAIN, "").ifPresent(level -> set.add(Fact.TOOLCHAIN, level.get(1)));
        addDependencies(module, set);
        return set;
    }

    /** Treats every dependency as transitive, since extra entries on a class path do little harm. */
    private void addDependencies(Module start, SourceSetBuildInfo set) {
        List<BuildDependency> direct = new ArrayList<>();
        Map<String, BuildDependency> versions = new HashMap<>();
        List<Module> reached = new ArrayList<>(List.of(start));
        for (int i = 0; i < reached.size(); i++) {
            boolean withTests = i == 0 && !set.shortName().equals("main");
            var known = libraries.computeIfAbsent(reached.get(i).top(), top -> new GradleDependencyReader(files, top));
            statementsFor(reached.get(i)).forEach(known::learn);
            for (GradleScriptStatement statement : statementsFor(reached.get(i))) {
                if (!statement.within().endsWith("dependencies.")
                        || statement.within().contains("buildscript")
                        || (statement.text().startsWith("test") && !withTests)) {
                    continue;
                }
                Optional<Module> other = projectIn(statement, reached.get(i));
                if (other.isEmpty()) {
                    other = known.namedBy(statement).stream()
                            .flatMap(library -> includedProjectFor(library.name(), start).stream())
                            .findFirst();
                }
                if (other.isPresent()) {
                    see(other.get(), statement, set);
                    other.filter(module -> !reached.contains(module)).ifPresent(reached::add);
                } else if (statement.text().matches(".*[pP]latform\\(.*")) {
                    known.namedBy(statement).forEach(bill -> versions.putAll(poms.versionsInBom(bill, start.folder())));
                } else {
                    direct.addAll(known.namedBy(statement));
                    set.add(Fact.DOUBT, "only Gradle can tell all its libraries");
                }
            }
        }
        direct.replaceAll(each -> each.managedBy(versions.getOrDefault(each.key(), each)));
        poms.resolve(start.folder(), direct, versions, set);
    }

    private static void see(Module other, GradleScriptStatement statement, SourceSetBuildInfo set) {
        set.add(Fact.SEES, SourceSetBuildInfo.name(other.folder(), "main"));
        if (statement.text().contains("testFixtures(")) {
            set.add(Fact.SEES, SourceSetBuildInfo.name(other.folder(), "testFixtures"));
        } else if (statement.text().matches(".*(sourceSets\\.test|configuration[:=]'test).*")) {
            set.add(Fact.SEES, SourceSetBuildInfo.name(other.folder(), "test"));
        }
    }

    private Optional<Module> projectIn(GradleScriptStatement statement, Module from) {
        Matcher named = PROJECT.matcher(statement.text());
        if (!named.find()) {
            return Optional.empty();
        }
        String wanted = loosely(Objects.toString(named.group(1), Objects.toString(named.group(2), named.group(3))));
        return moduleIn(from.top(), path -> loosely(path).equals(wanted));
    }

    private Optional<Module> moduleIn(String top, Predicate<String> hasPath) {
        return modules.values().stream()
                .filter(module -> module.top().equals(top) && hasPath.test(module.path()))
                .findFirst();
    }

    /** The project of an included build that takes the place of a library, given as {@code group:name}. */
    private Optional<Module> includedProjectFor(String library, Module from) {
        List<String> tops = new ArrayList<>(List.of(from.top()));
        for (int i = 0; i < tops.size(); i++) {
            for (GradleScriptStatement statement : script(tops.get(i) + "settings")) {
                Matcher included = INCLUDED.matcher(statement.whole());
                Optional<String> top =
                        included.lookingAt() ? folderAt(tops.get(i), included.group(1)) : Optional.empty();
                top.filter(folder -> !tops.contains(folder)).ifPresent(tops::add);
                Matcher rule = SUBSTITUTION.matcher(statement.text());
                if (top.isPresent() && rule.find() && rule.group(1).equals(library)) {
                    return moduleIn(top.get(), rule.group(2)::equals);
                }
            }
        }
        return modules.values().stream()
                .filter(it -> tops.indexOf(it.top()) > 0 && coordinatesOf(it).equals(library))
                .findFirst();
    }

    private String coordinatesOf(Module module) {
        String folderName = files.root().resolve(module.folder()).toFile().getName();
        String name = module.path().equals(":")
                ? assigned(script(module.top() + "settings"), ROOT_NAME).orElse(folderName)
                : module.path().substring(module.path().lastIndexOf(':') + 1);
        Matcher property = GROUP_PROPERTY.matcher(files.text(module.top() + "gradle.properties"));
        return assigned(statementsFor(module), GROUP).orElseGet(() -> property.find() ? property.group(1) : "") + ":"
                + name;
    }

    private static Optional<String> assigned(List<GradleScriptStatement> statements, Pattern form) {
        return statements.stream()
                .filter(statement -> statement.within().matches("((all|sub)projects\\.)?"))
                .map(statement -> form.matcher(statement.text()))
                .filter(Matcher::matches)
                .map(found -> found.group(1))
                .findFirst();
    }

    /** A module's own statements, then those from parent scripts, then those of its convention plugins. */
    private List<GradleScriptStatement> statementsFor(Module module) {
        return applying.computeIfAbsent(module, any -> {
            String lastName = module.path().substring(module.path().lastIndexOf(':') + 1);
            List<GradleScriptStatement> all = new ArrayList<>(script(module.folder() + lastName));
            for (String folder : ProjectBuildFiles.upFrom(module.folder())) {
                if (folder.startsWith(module.top())) {
                    script(folder + "build").stream()
                            .filter(statement -> statement.appliesTo(module.path(), folder.equals(module.folder())))
                            .forEach(all::add);
                }
            }
            Set<String> applied = new HashSet<>();
            for (int i = 0; i < all.size(); i++) {
                if (all.get(i).text().matches("(id[('].*|applyplugin.*)")) {
                    all.get(i).strings().stream().filter(applied::add).forEach(id -> all.addAll(convention(id)));
                }
            }
            return all;
        });
    }

    private List<GradleScriptStatement> convention(String id) {
        return files.paths().stream()
                .filter(path -> path.contains("/src/main/") && path.contains("/" + id + ".gradle"))
                .flatMap(path -> script(path.substring(0, path.lastIndexOf(".gradle"))).stream())
                .toList();
    }

    private List<GradleScriptStatement> script(String stem) {
        return scripts.computeIfAbsent(
                stem,
                any -> GradleScriptStatement.allIn(files.text(stem + ".gradle") + files.text(stem + ".gradle.kts")));
    }

    private static Optional<List<String>> level(List<GradleScriptStatement> statements, Pattern form, String option) {
        return statements.stream()
                .map(statement -> form.matcher(statement.whole()))
                .filter(Matcher::find)
                .map(found -> List.of(option, found.group(1).replaceFirst("^[._]+", "")))
                .findFirst();
    }

    private static String absolute(String path) {
        return path.startsWith(":") ? path : ":" + path;
    }

    /** The same for {@code :my-app:core} and for the accessor {@code myApp.core}. */
    private static String loosely(String path) {
        return path.replaceAll("[^\\p{L}\\d]", "").toLowerCase(Locale.ROOT);
    }
}
