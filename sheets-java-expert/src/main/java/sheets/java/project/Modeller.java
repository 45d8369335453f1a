package sheets.java.project;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FileVersion;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.java.build.BuildFiles;
import sheets.java.build.BuildReader;
import sheets.java.build.Compilation;
import sheets.java.build.LocalRepository;

/** Keeps an open project's {@link JavaProject} current, redoing only the steps whose inputs have changed. */
final class Modeller {
    /** Raise it when the same build files would give other facts. */
    private static final int FORMAT = 1;

    private final Site site;
    private final KeptAnswer read;
    private final DiskSurvey disk = new DiskSurvey();

    private record Latest(
            List<FileVersion> versions,
            String key,
            boolean trusted,
            List<Compilation> built,
            Arrangement arrangement,
            Map<String, DiskSurvey.Found> found,
            JavaProject project) {}

    private @Nullable Latest latest;

    Modeller(Site site) {
        this.site = site;
        read = new KeptAnswer(site.cacheFolder("java").resolve("build-as-read"));
    }

    synchronized JavaProject model(Snapshot snapshot) {
        List<FileVersion> versions = snapshot.fileVersions();
        boolean trusted = site.isTrusted();
        Latest same = latest != null && latest.versions().equals(versions) ? latest : null;
        String key = same != null ? same.key() : keyOf(new BuildFiles(snapshot, versions));
        List<Compilation> built = read.get(
                key,
                () -> BuildReader.read(new BuildFiles(snapshot, versions), new LocalRepository(site.environment())));
        List<JavaFile> files = same != null ? same.project().files() : List.copyOf(JavaFile.allIn(snapshot));
        if (same != null && (same.trusted() != trusted || !same.built().equals(built))) {
            same = null;
        }
        Arrangement arrangement = same != null ? same.arrangement() : new Arrangement(snapshot, versions, files, built);
        Map<String, DiskSurvey.Found> found = disk.survey(arrangement, site.root());
        if (same != null && same.found().equals(found)) {
            return same.project();
        }
        JavaProject project = new Assembly(site, trusted, arrangement, found).of(files);
        latest = new Latest(versions, key, trusted, built, arrangement, found, project);
        return project;
    }

    private String keyOf(BuildFiles files) {
        return FORMAT + " " + Runtime.version().feature() + " " + files.digest() + " "
                + site.root().toUri();
    }
}
