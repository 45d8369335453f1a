package sheets.core.change;

import java.util.List;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;

/**
 * What a {@link Change.Patch} does to one file.
 *
 * @param edition the file's edition when the splices were computed
 * @param splices edits to the file's {@code Fragment.text}, which has LF line ends; sorted, and not overlapping
 * @param path the file's current path, or a new path to move it to
 * @param arriving fragments that the patch removes from some file and that these splices insert here, in order of
 *     insertion
 */
public record FilePatch(
        FragmentId file, Edition edition, List<Splice> splices, String path, List<FragmentId> arriving) {
    public FilePatch {
        splices = List.copyOf(splices);
        arriving = List.copyOf(arriving);
    }

    public static FilePatch of(Fragment file, List<Splice> splices) {
        return new FilePatch(file.id(), file.edition(), splices, file.lastFile().orElseThrow(), List.of());
    }

    public FilePatch movedTo(String newPath) {
        return new FilePatch(file, edition, splices, newPath, arriving);
    }

    public FilePatch receiving(FragmentId moved) {
        return new FilePatch(file, edition, splices, path, List.of(moved));
    }
}
