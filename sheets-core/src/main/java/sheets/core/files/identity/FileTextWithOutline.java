package sheets.core.files.identity;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sheets.core.model.Edition;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.OutlineNode;

/** A file's text with its nodes: one side of a comparison. */
public final class FileTextWithOutline {
    private final String text;
    private final List<OutlineNode> nodes;
    private final List<List<Integer>> members;

    public FileTextWithOutline(String text, List<OutlineNode> nodes) {
        this.text = text;
        this.nodes = nodes;
        members = FileOutlineBuilder.membersOf(nodes);
    }

    public int size() {
        return nodes.size();
    }

    public OutlineNode node(int index) {
        return nodes.get(index);
    }

    public List<Integer> membersOf(int index) {
        return members.get(index);
    }

    /** The nodes that pass a test, in order, without the file itself. */
    public List<Integer> nodesWhere(IntPredicate test) {
        return IntStream.range(1, size()).filter(test).boxed().toList();
    }

    public String textOf(int index) {
        return node(index).textIn(text);
    }

    public Edition editionOf(int index) {
        return Edition.of(textOf(index));
    }

    public List<String> ownTextOf(int index) {
        return FileOutlineBuilder.ownText(nodes, index, membersOf(index), text);
    }

    /** Where a node starts, after its indentation. */
    public int firstCharacter(int index) {
        int at = node(index).start();
        while (at < node(index).end() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }
}
