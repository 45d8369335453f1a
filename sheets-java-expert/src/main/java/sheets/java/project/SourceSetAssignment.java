package sheets.java.project;

import static java.util.Objects.requireNonNull;
import static sheets.java.build.ProjectBuildFiles.upFrom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import sheets.core.model.FileVersion;
import sheets.core.model.Snapshot;
import sheets.core.term.Glob;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;

/**
 * Assigns each Java file to a source set: the build's set with the nearest root above the file. A file outside any
 * build goes into a "loose" set, named after the folder where its package path starts.
 */
final class SourceSetAssignment {
    private static final Pattern DATA = Pattern.compile(
            "(?i)(?:^|/)(?:[\\w-]*resources|test[-_]?(?:data|inputs?|files)|fixtures|(?:doc|snippet)-files)/");
    private static final Pattern RELEASE = Pattern.compile("(?:^|/)(?:META-INF/versions/|java-?)(9|[1-9]\\d)/$");
    private static final Pattern TESTS = Pattern.compile("(?i)(?:^|/)tests?/");
    private static final Pattern INCUBATING = Pattern.compile("jdk\\.incubator\\.\\w+");
    private static final List<String> OTHER_LANGUAGES = List.of("kotlin", "groovy", "scala");
    private static final int MOST_SEEN = 200;

    private final Path projectRoot;
    private final Map<String, SourceSetBuildInfo> sets = new LinkedHashMap<>();
    private final Map<String, SourceSetBuildInfo> byRoot = new HashMap<>();
    private final Map<String, SourceSetBuildInfo> byModule = new HashMap<>();
    private final Map<String, String> setNames = new HashMap<>();
    private final Map<String, List<JavaFileInfo>> loose = new TreeMap<>();
    private final Map<String, Boolean> offered = new HashMap<>();
    private final Set<String> occupied = new HashSet<>();
    private final Set<String> mixed = new HashSet<>();

    SourceSetAssignment(
            Snapshot snapshot, List<FileVersion> all, List<JavaFileInfo> files, List<SourceSetBuildInfo> built) {
        projectRoot = snapshot.site().root();
        for (SourceSetBuildInfo set : built) {
            sets.put(set.name(), set);
            folders(set, Fact.ROOT).forEach(root -> byRoot.putIfAbsent(root, set));
            folders(set, Fact.MODULE)
                    .forEach(module -> byModule.merge(
                            module, set, (first, next) -> next.shortName().equals("test") ? next : first));
        }
        Map<String, Optional<String>> roots = new HashMap<>();
        Map<String, List<Glob>> excluded = new HashMap<>();
        for (JavaFileInfo file : files) {
            String folder = ProjectBuildFiles.folderOf(file.path());
            String root = roots.computeIfAbsent(folder, any -> nearest(byRoot, folder))
                    .orElse(null);
            SourceSetBuildInfo set = root == null ? null : byRoot.get(root);
            if (root != null) {
                occupied.add(root);
            }
            if (root != null && set != null && !isExcluded(file.path().substring(root.length()), set, excluded)) {
                setNames.put(file.path(), set.name());
            } else {
                loose.computeIfAbsent(rootOf(file), any -> new ArrayList<>()).add(file);
            }
        }
        adoptFilesWithoutTypes();
        loose.forEach((root, members) -> addLoose(root, members, snapshot));
        all.forEach(file -> noteOtherLanguage(file.path()));
    }

    /** The build's source sets, including empty ones, and then the loose ones. */
    Map<String, SourceSetBuildInfo> sets() {
        return sets;
    }

    Map<String, String> setNames() {
        return setNames;
    }

    /** A set's roots that contain no project file, for example because git ignores them. */
    List<Path> emptyRoots(SourceSetBuildInfo set) {
        return set.paths(Fact.ROOT).stream()
                .filter(root ->
                        ProjectBuildFiles.folderIn(projectRoot, root).stream().noneMatch(occupied::contains))
                .toList();
    }

    /** Whether some of a set's classes are written in another language. */
    boolean isMixed(SourceSetBuildInfo set) {
        return mixed.contains(set.name());
    }

    /** Whether a folder holds test data and not the project's own code. */
    static boolean isData(String folder) {
        return DATA.matcher(folder).find();
    }

    private static boolean isExcluded(String path, SourceSetBuildInfo set, Map<String, List<Glob>> known) {
        List<Glob> globs = known.computeIfAbsent(
                set.name(),
                any -> set.get(Fact.EXCLUDE).stream()
                        .map(glob -> Glob.forPaths(glob.endsWith("/") ? glob + "**" : glob))
                        .toList());
        return !globs.isEmpty() && globs.stream().anyMatch(glob -> glob.matches(path));
    }

    private void noteOtherLanguage(String path) {
        if (path.endsWith(".kt") || path.endsWith(".groovy") || path.endsWith(".scala")) {
            String folder = ProjectBuildFiles.folderOf(path);
            for (String language : OTHER_LANGUAGES) {
                folder = folder.replace("/" + language + "/", "/java/");
            }
            nearest(byRoot, folder).map(byRoot::get).ifPresent(set -> mixed.add(set.name()));
        }
    }

    /** The package of a {@code package-info.java} is not indexed, so the file joins the nearest root above it. */
    private void adoptFilesWithoutTypes() {
        Map<String, List<JavaFileInfo>> real = new HashMap<>(loose);
        real.values().removeIf(files -> files.stream().noneMatch(SourceSetAssignment::tellsItsRoot));
        for (String folder : List.copyOf(loose.keySet())) {
            if (!real.containsKey(folder)) {
                nearest(real, folder)
                        .map(real::get)
                        .ifPresent(files -> files.addAll(requireNonNull(loose.remove(folder))));
            }
        }
    }

    private static boolean tellsItsRoot(JavaFileInfo file) {
        return !file.types().isEmpty() || file.path().endsWith("module-info.java");
    }

    private void addLoose(String root, List<JavaFileInfo> members, Snapshot snapshot) {
        SourceSetBuildInfo set = new SourceSetBuildInfo(looseName(root)).add(Fact.ROOT, projectRoot.resolve(root));
        sets.put(set.name(), set);
        occupied.add(root);
        members.forEach(file -> setNames.put(file.path(), set.name()));
        if (isData(root)) {
            return;
        }
        Optional<String> module = nearest(byModule, root);
        module.map(byModule::get).ifPresent(around -> {
            // Such as src/jmh/java, or src/main/java11.
            set.add(Fact.SEES, around.name())
                    .addAll(Fact.SEES, around.get(Fact.SEES))
                    .addAll(Fact.LIBRARY, around.get(Fact.LIBRARY))
                    .addAll(Fact.ARGUMENT, around.get(Fact.ARGUMENT));
        });
        Comparator<String> nearestFirst = Comparator.comparingInt(other -> -ProjectBuildFiles.nearness(root, other));
        loose.keySet().stream()
                .filter(other -> !other.equals(root) && isVisible(other, root))
                .filter(other -> nearest(byModule, other).equals(module))
                .sorted(nearestFirst)
                .limit(MOST_SEEN)
                .forEach(other -> set.add(Fact.SEES, looseName(other)));
        var release = RELEASE.matcher(root);
        if (release.find()) {
            set.addAll(Fact.ARGUMENT, List.of("-source", release.group(1)));
        }
        for (JavaFileInfo file : members) {
            if (file.path().endsWith("module-info.java")) {
                var names = INCUBATING.matcher(snapshot.get(file.id()).text());
                names.results().forEach(name -> set.add(Fact.ARGUMENT, "--add-modules=" + name.group()));
            }
        }
    }

    /** No other root sees test data or multi-release roots. Only tests see tests and the unnamed package. */
    private boolean isVisible(String root, String from) {
        boolean isCode = offered.computeIfAbsent(
                root, any -> !isData(root) && !RELEASE.matcher(root).find());
        return isCode
                && (TESTS.matcher(from).find()
                        || (!requireNonNull(loose.get(root)).stream()
                                        .allMatch(file -> file.packageName().isEmpty())
                                && !TESTS.matcher(root).find()));
    }

    /** The file's folder, without the trailing folders that match its package name. */
    private static String rootOf(JavaFileInfo file) {
        String folder = ProjectBuildFiles.folderOf(file.path());
        List<String> names = List.of(file.packageName().split("\\.", -1));
        for (int i = names.size() - 1; i >= 0 && ("/" + folder).endsWith("/" + names.get(i) + "/"); i--) {
            folder = ProjectBuildFiles.parentOf(folder);
        }
        return folder;
    }

    private static String looseName(String root) {
        return root.isEmpty() ? "./" : root;
    }

    private List<String> folders(SourceSetBuildInfo set, Fact fact) {
        return set.paths(fact).stream()
                .flatMap(path -> ProjectBuildFiles.folderIn(projectRoot, path).stream())
                .toList();
    }

    private static Optional<String> nearest(Map<String, ?> folders, String start) {
        return upFrom(start).stream().filter(folders::containsKey).findFirst();
    }
}
