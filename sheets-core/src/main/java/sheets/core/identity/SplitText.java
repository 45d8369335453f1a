package sheets.core.identity;

import java.util.List;
import sheets.core.store.Node;
import sheets.core.store.Nodes;

/** A file's text with its nodes: one side of a comparison. */
public final class SplitText {
    private final String text;
    private final List<Node> nodes;
    private final List<List<Integer>> members;

    public SplitText(String text, List<Node> nodes) {
        this.text = text;
        this.nodes = nodes;
        members = Nodes.membersOf(nodes);
    }

    public int size() {
        return nodes.size();
    }

    public Node node(int index) {
        return nodes.get(index);
    }

    public List<Integer> membersOf(int index) {
        return members.get(index);
    }

    public String textOf(int index) {
        return node(index).textIn(text);
    }

    public List<String> ownTextOf(int index) {
        return Nodes.ownText(nodes, index, membersOf(index), text);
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
