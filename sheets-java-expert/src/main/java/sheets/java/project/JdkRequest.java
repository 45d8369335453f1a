package sheets.java.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Site;
import sheets.java.build.BuildFiles;
import sheets.java.build.BuildJdks;
import sheets.java.build.CacheFiles;
import sheets.java.build.Compilation;
import sheets.java.build.Compilation.Fact;
import sheets.java.build.Jdk;
import sheets.java.build.LocalRepository;

/**
 * The JDK that Sheets should run on for a project. Annotation processors and preview features work only on the compiler
 * that they were written for, and Sheets' compiler is that of its own JVM. The launcher, {@code bin/project-jdk.bash},
 * reads the request from a file.
 *
 * @param version a feature version, or 0 for no preference
 * @param home the build's own JDK of that version
 * @param exact whether a newer compiler would get the language wrong, as with preview features
 */
record JdkRequest(int version, Optional<Path> home, boolean exact) {
    private static final String FILE_NAME = "jdk";
    private static final List<String> NEW_BUILDS = List.of(
            "pom.xml",
            "build.gradle",
            "build.gradle.kts",
            "settings.gradle",
            "settings.gradle.kts",
            ".mvn/maven.config");

    /** The newest JDK that any source set needs, since a compiler can emulate only older versions. */
    static JdkRequest of(JavaProject project, Site site, boolean trusted) {
        BuildJdks jdks = new BuildJdks(site, trusted);
        List<Jdk> used = new ArrayList<>();
        int ofTheBuild = 0;
        int ofOtherFiles = 0;
        int preview = 0;
        for (SourceSet set : project.sets()) {
            Compilation built = project.compilation(set.name()).orElseThrow();
            CompilerOptions options = CompilerOptions.of(
                    built.get(Fact.ARGUMENT), Runtime.version().feature());
            if (built.get(Fact.TOOL).isEmpty()) {
                ofOtherFiles = Math.max(ofOtherFiles, JavaProject.isData(set) ? 0 : options.level());
            } else if (!Arrangement.isData(set.name().replace(':', '/'))) {
                Optional<Jdk> jdk = jdks.of(built);
                jdk.ifPresent(used::add);
                int version = jdk.map(Jdk::feature).orElse(built.toolchainVersion());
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
        return new JdkRequest(
                version,
                used.stream()
                        .filter(jdk -> jdk.feature() == version)
                        .map(Jdk::home)
                        .findFirst(),
                preview > 0 && preview == version);
    }

    /** Writes one key and value per line. The {@code input} lines list the files that the requirement depends on. */
    void save(Site site, BuildFiles files) {
        List<String> lines = new ArrayList<>(List.of("version " + version, "exact " + exact));
        home.ifPresent(path -> lines.add("home " + path));
        Stream.concat(
                        Stream.concat(NEW_BUILDS.stream(), files.paths().stream())
                                .distinct()
                                .map(site.root()::resolve),
                        LocalRepository.settingsFiles(site.environment()).stream())
                .map(file -> "input " + file)
                .filter(line -> line.lines().count() == 1)
                .forEach(lines::add);
        try {
            CacheFiles.write(site.cacheFolder("java").resolve(FILE_NAME), lines);
        } catch (IOException unwritable) {
            // Without the file, the launcher chooses a JDK as it does outside a project.
        }
    }
}
