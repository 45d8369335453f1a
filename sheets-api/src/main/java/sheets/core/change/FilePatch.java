package sheets.core.change;

import java.util.List;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;

/**
 * What a {@link Change.Patch} does to one file.
 *
 * @param edition that of the file when the splices were worked out
 * @param splices into the file's {@code Fragment.text}, whose line ends are LF; in order, and not overlapping
 * @param path where the file is to be: its present path, or a new one
 * @param arriving fragments that the patch takes out of some file, and whose new text these splices write, in that order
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
