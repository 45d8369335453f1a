package sheets.java.testing.classes;

import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.JavaFileInfo;

/**
 * A fragment, and a hash of what a test depended on in it.
 *
 * @param hash the edition of a member, a hash of the declarations of a file, or {@link #ANY}
 */
public record FragmentVersion(FragmentId id, long hash) {
    /** For a class, whose edition would change with each of its members. */
    public static final long ANY = 0;

    static FragmentVersion of(Fragment fragment) {
        return new FragmentVersion(
                fragment.id(),
                fragment.kind().role() == Kind.Role.CONTAINER
                        ? ANY
                        : fragment.edition().hash());
    }

    /** A file's declarations, without bodies or comments. */
    public static FragmentVersion declarationsOf(JavaProgramSnapshot program, JavaFileInfo file) {
        return new FragmentVersion(
                file.id(), Edition.of(program.interfaceOf(file).text()).hash());
    }
}
