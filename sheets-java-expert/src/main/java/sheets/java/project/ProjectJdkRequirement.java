package sheets.java.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Site;
import sheets.java.build.BuildCacheFiles;
import sheets.java.build.BuildJdkLocator;
import sheets.java.build.InstalledJdk;
import sheets.java.build.LocalArtifactRepository;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;

/**
 * The JDK that Sheets should run on for a project. Annotation processors and preview features work only on the compiler
 * that they were written for, and Sheets' compiler is that of its own JVM. The launcher, {@code bin/project-jdk.bash},
 * reads the request from a file.
 *
 * @param version a feature version, or 0 for no preference
 * @param home the build's own JDK of that version
 * @param exact whether a newer compiler would get the language wrong, as with preview features
 */
record ProjectJdkRequirement(int version, Optional<Path> home, boolean exact) {
    private static final String FILE_NAME = "jdk";
    private static final List<String> NEW_BUILDS = List.of(
            "pom.xml",
            "build.gradle",
            "build.gradle.kts",
            "settings.gradle",
            "settings.gradle.kts",
            ".mvn/maven.config");

    /** The newest JDK that any source set needs, since a compiler can emulate only older versions. */
    static ProjectJdkRequirement of(JavaSourceSetModel project, Site site, boolean trusted) {
        var jdks = new BuildJdkLocator(site, trusted);
        List<InstalledJdk> used = new ArrayList<>();
        int ofTheBuild = 0;
        int ofOtherFiles = 0;
        int preview = 0;
        for (SourceSet set : project.sets()) {
            SourceSetBuildInfo built = project.buildInfo(set.name()).orElseThrow();
            var options = JavacOptionFilter.of(
                    built.get(Fact.ARGUMENT), Runtime.version().feature());
            if (!built.has(Fact.TOOL)) {
                ofOtherFiles = Math.max(ofOtherFiles, JavaSourceSetModel.isData(set) ? 0 : options.level());
            } else if (!SourceSetAssignment.isData(set.name().replace(':', '/'))) {
                Optional<InstalledJdk> jdk = jdks.of(built);
                jdk.ifPresent(used::add);
                int version = jdk.map(InstalledJdk::feature).orElse(built.toolchainVersion());
                // With no JDK known and no preview, any compiler that has the level will do.
                version = version > 0 || options.usesPreview() ? Math.max(version, options.level()) : 0;
                ofTheBuild = Math.max(ofTheBuild, version);
                preview = Math.max(preview, options.usesPreview() ? options.level() : 0);
            }
        }
        // Sources outside the build, such as those for a later release, count only if any compiler will do.
        boolean anyWillDo = preview == 0
                && project.sets().stream().allMatch(set -> set.processorPath().isEmpty());
        int version = anyWillDo && ofTheBuild > 0 ? Math.max(ofTheBuild, ofOtherFiles) : ofTheBuild;
        Stream<InstalledJdk> fitting = used.stream().filter(jdk -> jdk.feature() == version);
        Optional<Path> home = fitting.map(InstalledJdk::home).findFirst();
        return new ProjectJdkRequirement(version, home, preview > 0 && preview == version);
    }

    /** Writes one key and value per line. The {@code input} lines list the files that the requirement depends on. */
    void save(Site site, ProjectBuildFiles files) {
        List<String> lines = new ArrayList<>(List.of("version " + version, "exact " + exact));
        home.ifPresent(path -> lines.add("home " + path));
        Stream<String> own = Stream.concat(NEW_BUILDS.stream(), files.paths().stream());
        List<Path> settings = LocalArtifactRepository.settingsFiles(site.environment());
        Stream.concat(own.distinct().map(site.root()::resolve), settings.stream())
                .map(file -> "input " + file)
                .filter(line -> line.lines().count() == 1)
                .forEach(lines::add);
        try {
            BuildCacheFiles.write(site.cacheFolder("java").resolve(FILE_NAME), lines);
        } catch (IOException unwritable) {
            // Without the file, the launcher chooses a JDK as it does outside a project.
        }
    }
}
