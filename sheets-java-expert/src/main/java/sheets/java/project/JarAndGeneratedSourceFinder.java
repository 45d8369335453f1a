package sheets.java.project;

import static java.util.Objects.requireNonNull;
import static sheets.java.build.ProjectBuildFiles.childrenOf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Finds what a source set uses that is on disk but not in the project: generated sources, and jars in lib folders. */
final class JarAndGeneratedSourceFinder {
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");

    private static final int DEEPEST = 16;

    /** Source roots found so far. They are cached because finding one reads a file. */
    private final Set<Path> knownRoots = new HashSet<>();

    /** @param built whether a set with a generator has been compiled */
    record Found(List<Path> generated, List<Path> jars, boolean built) {}

    Map<String, Found> find(SourceSetAssignment assignment, Path projectRoot) {
        Map<String, Found> all = new HashMap<>();
        Map<Path, List<Path>> jarsByFolder = new HashMap<>();
        for (SourceSetBuildInfo set : assignment.sets().values()) {
            Set<Path> generated = new LinkedHashSet<>();
            Stream.concat(assignment.emptyRoots(set).stream(), set.paths(Fact.GENERATED).stream())
                    .forEach(folder -> findRoots(folder, 0, generated));
            if (set.shortName().equals("main")) {
                generated.removeIf(root -> root.endsWith("test") || root.endsWith("testFixtures"));
            }
            // Skip lib folders for Maven, which does not use them, and for a build whose libraries are all known.
            boolean loose = !set.has(Fact.TOOL) || (set.has(Fact.PROJECT) && !set.has(Fact.TOP) && set.has(Fact.DOUBT));
            List<Path> jars = new ArrayList<>();
            for (Path folder = loose ? set.paths(Fact.ROOT).stream().findFirst().orElse(null) : null;
                    folder != null && folder.startsWith(projectRoot);
                    folder = folder.getParent()) {
                jars.addAll(jarsByFolder.computeIfAbsent(folder, JarAndGeneratedSourceFinder::jarsBeside));
            }
            boolean built =
                    set.has(Fact.GENERATOR) && set.paths(Fact.OUTPUT).stream().anyMatch(Files::exists);
            all.put(set.name(), new Found(List.copyOf(generated), jars, built));
        }
        return all;
    }

    private static List<Path> jarsBeside(Path folder) {
        return Stream.of("lib", "libs")
                .flatMap(name -> childrenOf(folder.resolve(name)))
                .flatMap(child -> isJar(child) ? Stream.of(child) : childrenOf(child))
                .filter(JarAndGeneratedSourceFinder::isJar)
                .toList();
    }

    private static boolean isJar(Path file) {
        String name = file.toString();
        return name.endsWith(".jar") && !name.endsWith("-sources.jar") && !name.endsWith("-javadoc.jar");
    }

    /** Generators put their packages at different depths, so the root comes from the first file's package. */
    private void findRoots(Path folder, int depth, Set<Path> roots) {
        if (depth > DEEPEST || !folder.toFile().isDirectory()) {
            return;
        }
        if (knownRoots.contains(folder)) {
            roots.add(folder);
            return;
        }
        for (Path child : childrenOf(folder).toList()) {
            if (child.toString().endsWith(".java")) {
                Path root = rootOf(child, folder);
                knownRoots.add(root);
                roots.add(root);
            } else {
                findRoots(child, depth + 1, roots);
            }
            if (roots.stream().anyMatch(folder::startsWith)) {
                return;
            }
        }
    }

    private static Path rootOf(Path file, Path folder) {
        try {
            var declared = PACKAGE.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
            Path packagePath = Path.of(declared.find() ? declared.group(1).replace('.', '/') : "");
            Path root = folder;
            for (int i = 0; folder.endsWith(packagePath) && i < packagePath.getNameCount(); i++) {
                root = requireNonNull(root.getParent());
            }
            return root;
        } catch (IOException beingRewritten) {
            return folder;
        }
    }
}
