package sheets.core.storage.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sheets.core.expert.Layout;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.core.text.LineIndex;

/** Turns an expert's parts into nodes: adds the file itself, indentation, line numbers, and unique addresses. */
public final class FileOutlineBuilder {

    private FileOutlineBuilder() {}

    /** The nodes of a file whose own fragment is of this kind. */
    public static List<OutlineNode> of(Outline outline, Kind kind) {
        String path = outline.source().path();
        String text = outline.source().text();
        List<Part> parts = outline.parts();
        var lines = new LineIndex(text);
        List<OutlineNode> nodes = new ArrayList<>(parts.size() + 1);
        List<String> name = List.of(path.substring(path.lastIndexOf('/') + 1));
        nodes.add(new OutlineNode(
                kind, "", name, path, path, -1, 0, text.length(), 1, lines.lineAt(Math.max(0, text.length() - 1))));
        Map<String, Integer> plainUses = new HashMap<>(parts.size() * 2);
        for (Part part : parts) {
            plainUses.merge(part.address(), 1, Integer::sum);
        }
        Map<String, Integer> ordinals = new HashMap<>();
        for (Part part : parts) {
            OutlineNode container = nodes.get(part.container() + 1);
            String address = part.address();
            if (address.isEmpty()) {
                String stem = container.address() + (container.address().indexOf('#') < 0 ? '#' : '/') + part.kind();
                address = stem + '@' + ordinals.merge(stem, 1, Integer::sum);
            } else if (plainUses.getOrDefault(address, 0) > 1) {
                int ordinal = ordinals.merge(part.longAddress(), 1, Integer::sum);
                address = ordinal == 1 ? part.longAddress() : part.longAddress() + '~' + ordinal;
            }
            nodes.add(new OutlineNode(
                    part.kind(),
                    part.flavor(),
                    part.names(),
                    address,
                    part.address(),
                    part.container() + 1,
                    Layout.withIndent(text, part.start()),
                    part.end(),
                    lines.lineAt(part.start()),
                    lines.lineAt(part.end() - 1)));
        }
        return nodes;
    }

    /** A file that was split is only a place for its fragments, and does not count as one. */
    public static int fragmentsAmong(List<OutlineNode> nodes) {
        return nodes.size() - (nodes.get(0).kind().is(Kind.FILE) ? 1 : 0);
    }

    /** For each node, the indexes of the nodes directly inside it. */
    public static List<List<Integer>> membersOf(List<OutlineNode> nodes) {
        List<List<Integer>> members = new ArrayList<>(Collections.nCopies(nodes.size(), List.of()));
        for (int index = 1; index < nodes.size(); index++) {
            int container = nodes.get(index).container();
            if (members.get(container).isEmpty()) {
                members.set(container, new ArrayList<>());
            }
            members.get(container).add(index);
        }
        return members;
    }

    /** The text around a node's members, with LF line ends: see {@code Fragment.ownText}. */
    public static List<String> ownText(List<OutlineNode> nodes, int index, List<Integer> members, String fileText) {
        List<String> stretches = new ArrayList<>(members.size() + 1);
        int at = nodes.get(index).start();
        for (int member : members) {
            stretches.add(
                    LineIndex.withLf(fileText.substring(at, nodes.get(member).start())));
            at = nodes.get(member).end();
        }
        stretches.add(LineIndex.withLf(fileText.substring(at, nodes.get(index).end())));
        return stretches;
    }
}
