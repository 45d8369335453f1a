package sheets.java.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.model.FileVersion;
import sheets.core.model.Site;
import sheets.java.build.BuildJdkLocator;
import sheets.java.build.InstalledJdk;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.project.JarAndGeneratedSourceFinder.Found;

/** Builds the {@link SourceSet}s from the build information and the files on disk, and warns about missing parts. */
final class SourceSetBuilder {
    private static final Pattern LOMBOK = Pattern.compile("[/\\\\]lombok(-\\d[\\w.-]*)?\\.jar$");
    private static final int RUNNING = Runtime.version().feature();

    private final Site site;
    private final boolean trusted;
    private final SourceSetAssignment assignment;
    private final Map<String, Found> found;
    private final Set<String> withFiles;

    SourceSetBuilder(Site site, boolean trusted, SourceSetAssignment assignment, Map<String, Found> found) {
        this.site = site;
        this.trusted = trusted;
        this.assignment = assignment;
        this.found = found;
        withFiles = new HashSet<>(assignment.setNames().values());
    }

    JavaSourceSetModel of(List<JavaFileInfo> files, List<FileVersion> compilerInputs) {
        Map<String, SourceSet> sets = new LinkedHashMap<>();
        var jdks = new BuildJdkLocator(site, trusted);
        int newest = 0;
        for (SourceSetBuildInfo set : assignment.sets().values()) {
            if (hasSources(set)) {
                Optional<InstalledJdk> jdk = jdks.of(set);
                var options = JavacOptionFilter.of(set, jdk, RUNNING);
                sets.put(set.name(), assemble(set, options, jdk));
                newest = Math.max(newest, options.level());
            }
        }
        if (newest > RUNNING) {
            boolean all = sets.values().stream().noneMatch(SourceSet::compiles);
            site.tellOnce((all ? "This project" : "Part of this project") + " needs Java " + newest
                    + ", and Sheets is running on " + RUNNING + ". There, references match by name and no errors are"
                    + " shown. Start Sheets again, with JAVA_HOME set to such a JDK if it is in an unusual place.");
        }
        return new JavaSourceSetModel(files, sets, assignment.setNames(), assignment.sets(), compilerInputs);
    }

    private SourceSet assemble(SourceSetBuildInfo set, JavacOptionFilter options, Optional<InstalledJdk> jdk) {
        List<SourceSetBuildInfo> seen = set.get(Fact.SEES).stream()
                .distinct()
                .filter(name -> !name.equals(set.name()))
                .flatMap(name -> Stream.ofNullable(assignment.sets().get(name)))
                .toList();
        Found onDisk = foundFor(set);
        List<Path> classPath = new ArrayList<>(set.paths(Fact.LIBRARY));
        onDisk.jars().stream().filter(jar -> !classPath.contains(jar)).forEach(classPath::add);
        boolean isBuilt = set.has(Fact.TOOL);
        List<Path> processors = new ArrayList<>(isBuilt ? set.paths(Fact.PROCESSOR) : processorsAmong(onDisk.jars()));
        // The sets that it depends on are compiled from source, so their Lombok must run here too.
        seen.stream()
                .flatMap(other -> lombokIn(other.get(Fact.PROCESSOR)).stream())
                .findFirst()
                .ifPresent(lombok -> Stream.of(classPath, processors)
                        .filter(path -> lombokIn(path).isEmpty())
                        .forEach(path -> path.add(lombok)));
        boolean sure = !set.has(Fact.DOUBT) && (trusted || processors.isEmpty());
        if (!sure && !trusted && !SourceSetAssignment.isData(set.name().replace(':', '/'))) {
            site.tellOnce("Some of this project's libraries or annotation processors are not known, so errors about"
                    + " them are hidden. If you trust its code, `sheets trust` lets its build tool and its processors"
                    + " run.");
        }
        List<SourceSetBuildInfo> visible =
                Stream.concat(Stream.of(set), seen.stream()).toList();
        boolean lacksOwnClasses = visible.stream()
                .anyMatch(each -> assignment.isMixed(each) || (lacksGenerated(each) && !onlyFillsInTemplates(each)));
        boolean allThere = !lacksOwnClasses
                && visible.stream().noneMatch(each -> lacksGenerated(each) || (!trusted && each.has(Fact.DOUBT)));
        if (lacksGenerated(set)) {
            site.tellOnce("This project generates sources with "
                    + set.get(Fact.GENERATOR).get(0)
                    + ", and they are not there yet, so errors about them are hidden. `sheets build` makes them.");
        }
        Stream<SourceSetBuildInfo> withSources = seen.stream().filter(this::hasSources);
        return new SourceSet(
                set.name(),
                withSources.map(SourceSetBuildInfo::name).toList(),
                onDisk.generated(),
                List.copyOf(classPath),
                isBuilt && sure && allThere,
                lacksOwnClasses,
                trusted ? List.copyOf(processors) : List.of(),
                options.options(),
                options.platformAmong(jdk, RUNNING),
                options.level() <= RUNNING);
    }

    static Optional<Path> lombokIn(List<?> jars) {
        return jars.stream()
                .map(Object::toString)
                .filter(jar -> jar.contains("lombok") && LOMBOK.matcher(jar).find())
                .findFirst()
                .map(Path::of);
    }

    private List<Path> processorsAmong(List<Path> jars) {
        if (jars.isEmpty()) {
            return jars;
        }
        var repository =
                site.service(LocalArtifactRepository.class, at -> new LocalArtifactRepository(at.environment()));
        return jars.stream().anyMatch(repository::hasProcessor) ? jars : List.of();
    }

    /** A generator from a parent pom may have no work in this module, so a built module counts as complete. */
    private boolean lacksGenerated(SourceSetBuildInfo set) {
        return set.has(Fact.GENERATOR)
                && foundFor(set).generated().isEmpty()
                && !foundFor(set).built();
    }

    /** Templates are Java files of the project, so the names of their classes are known. */
    private static boolean onlyFillsInTemplates(SourceSetBuildInfo set) {
        return set.get(Fact.GENERATOR).stream().allMatch(name -> name.contains("templating"));
    }

    private boolean hasSources(SourceSetBuildInfo set) {
        return withFiles.contains(set.name()) || !foundFor(set).generated().isEmpty();
    }

    private Found foundFor(SourceSetBuildInfo set) {
        return requireNonNull(found.get(set.name()));
    }
}
