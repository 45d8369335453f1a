package sheets.core.expert;

import java.util.List;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;

/**
 * Lays out code in the style of its project. The text that it is given need not be saved, and its file need not exist.
 * Both methods read the disk, so do not call them on Swing's thread.
 */
public interface CodeFormatter {

    /**
     * Finds the edits that format some ranges of a file. They change only layout, and are as small as they can be, so a
     * caret stays beside its token.
     *
     * @param source the file's whole text, with LF line ends
     * @return edits that lie within the ranges or the indentation of their first lines; sorted, and not overlapping
     * @throws sheets.core.model.Refusal if the text does not parse; the message gives the place
     */
    List<Splice> format(Snapshot snapshot, Source source, List<TextRange> ranges);

    /** Whether the project keeps its formatter away from this file. Formatting a folder, or on saving, then skips it. */
    default boolean isExcluded(Snapshot snapshot, String path) {
        return false;
    }

    /** The style in which new code is written in a file. The text may be broken or empty. */
    Style styleOf(Snapshot snapshot, Source source);

    /**
     * What an editor needs to know to write as the formatter would.
     *
     * @param indent one level of indentation: a tab, or some spaces
     * @param continuationIndent what is added before the second line of a wrapped statement
     * @param bracesOnOwnLine whether the brace that opens a class or a method starts a line
     */
    record Style(String indent, String continuationIndent, boolean bracesOnOwnLine) {}
}
