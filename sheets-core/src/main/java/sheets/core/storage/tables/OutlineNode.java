package sheets.core.storage.tables;

import java.util.List;
import sheets.core.model.Kind;
import sheets.core.text.LineIndex;

/**
 * One fragment of a stored file, apart from its id. Node 0 is the file itself, and node {@code n + 1} is the expert's
 * part {@code n}.
 *
 * @param address unique within the file
 * @param plainAddress as the expert gave it, possibly not unique; {@code ""} for a nameless fragment
 * @param container the index of the node that contains it, or -1 for the file
 * @param start the offset at which its indentation starts
 */
public record OutlineNode(
        Kind kind,
        String flavor,
        List<String> names,
        String address,
        String plainAddress,
        int container,
        int start,
        int end,
        int line,
        int endLine) {

    public boolean isNameless() {
        return plainAddress.isEmpty();
    }

    /** Whether another fragment of the same file would have had its address. */
    public boolean hasDuplicateAddress() {
        return !isNameless() && !address.equals(plainAddress);
    }

    public OutlineNode endingAt(int newEnd, int newEndLine) {
        return new OutlineNode(kind, flavor, names, address, plainAddress, container, start, newEnd, line, newEndLine);
    }

    /** Its text, with LF line ends. */
    public String textIn(String fileText) {
        return LineIndex.withLf(fileText.substring(start, end));
    }
}
