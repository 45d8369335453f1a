package sheets.java.build;

import java.util.ArrayList;
import java.util.List;
import sheets.java.build.Compilation.Fact;

/** Derives a project's source sets from the text of its build files and from already downloaded libraries. */
public final class BuildReader {

    private BuildReader() {}

    public static List<Compilation> read(BuildFiles files, LocalRepository repository) {
        Poms poms = new Poms(files, repository);
        List<Compilation> sets = new ArrayList<>();
        poms.modules().forEach((folder, pom) -> {
            for (String name : List.of("main", "test")) {
                Compilation set = new Compilation(Compilation.name(folder, name));
                if (name.equals("test")) {
                    set.add(Fact.SEES, Compilation.name(folder, "main"));
                }
                poms.resolve(folder, pom, set);
                MavenModule module = new MavenModule(pom, files.root().resolve(folder), set);
                module.describe(repository);
                if (module.namesProcessors() || !set.get(Fact.PROCESSOR).isEmpty()) {
                    set.add(Fact.DOUBT, "its annotation processors have not run");
                }
                set.addAll(Fact.PROFILE, pom.activeProfiles());
                pom.filesTested().forEach((file, exists) -> set.add(exists ? Fact.PRESENT : Fact.MISSING, file));
                sets.add(set);
            }
        });
        sets.addAll(new GradleBuilds(files, poms).read());
        if (!sets.isEmpty()) {
            sets.get(0).addAll(Fact.MISSING, poms.missing());
        }
        return sets;
    }
}
