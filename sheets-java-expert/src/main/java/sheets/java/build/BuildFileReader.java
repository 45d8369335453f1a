package sheets.java.build;

import java.util.ArrayList;
import java.util.List;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Derives a project's source sets from the text of its build files and from already downloaded libraries. */
public final class BuildFileReader {

    private BuildFileReader() {}

    public static List<SourceSetBuildInfo> read(ProjectBuildFiles files, LocalArtifactRepository repository) {
        var poms = new MavenDependencyResolver(files, repository);
        List<SourceSetBuildInfo> sets = new ArrayList<>();
        poms.modules().forEach((folder, pom) -> {
            for (String name : List.of("main", "test")) {
                var set = new SourceSetBuildInfo(SourceSetBuildInfo.name(folder, name));
                if (name.equals("test")) {
                    set.add(Fact.SEES, SourceSetBuildInfo.name(folder, "main"));
                }
                poms.resolve(folder, pom, set);
                var module = new MavenModuleReader(pom, files.root().resolve(folder), set);
                module.describe(repository);
                if (module.namesProcessors() || set.has(Fact.PROCESSOR)) {
                    set.add(Fact.DOUBT, "its annotation processors have not run");
                }
                set.addAll(Fact.PROFILE, pom.activeProfiles());
                pom.filesTested().forEach((file, exists) -> set.add(exists ? Fact.PRESENT : Fact.MISSING, file));
                sets.add(set);
            }
        });
        sets.addAll(new GradleSourceSetReader(files, poms).read());
        if (!sets.isEmpty()) {
            sets.get(0).addAll(Fact.MISSING, poms.missing());
        }
        return sets;
    }
}
