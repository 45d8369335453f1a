package sheets.java.project;

import java.util.List;
import sheets.core.model.Snapshot;

/** A snapshot's Java files, and the set that each is compiled in. Immutable. */
public final class JavaProject {
    private final List<JavaFile> files;
    private final SourceSet all =
            new SourceSet("all", List.of(), List.of(), List.of(), false, List.of(), List.of(), true);

    private JavaProject(List<JavaFile> files) {
        this.files = files;
    }

    /** Cheap when nothing that it depends on has changed. In a trusted project, it may wait for the build tool. */
    public static JavaProject of(Snapshot snapshot) {
        return new JavaProject(JavaFile.allIn(snapshot));
    }

    /** In the order of their paths. */
    public List<JavaFile> files() {
        return files;
    }

    public List<SourceSet> sets() {
        return List.of(all);
    }

    /** Every file is in one. */
    public SourceSet setOf(JavaFile file) {
        return all;
    }
}
