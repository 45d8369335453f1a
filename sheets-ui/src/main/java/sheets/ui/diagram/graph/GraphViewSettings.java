package sheets.ui.diagram.graph;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.model.FragmentId;
import sheets.ui.editor.model.TabViewSettings;

/** The user's settings for one tab's graph. Folds and node positions are stored separately for each relation. */
record GraphViewSettings(TabViewSettings settings) {
    private static final String FLAG = "is.";
    private static final String ADDED = "added.";

    boolean is(String flag) {
        return settings.ofGraph(FLAG).containsKey(flag);
    }

    void set(String flag, boolean on) {
        settings.setOfGraph(FLAG, Map.of(flag, on ? "yes" : ""));
    }

    String relation() {
        return settings.ofGraph("relation").getOrDefault("", "");
    }

    void setRelation(String name) {
        settings.setOfGraph("relation", Map.of("", name));
    }

    /** The fragments that the user added by expanding nodes. */
    List<FragmentId> added() {
        return settings.ofGraph(ADDED).keySet().stream()
                .flatMap(id -> FragmentId.parse(id).stream())
                .toList();
    }

    void add(Collection<FragmentId> fragments) {
        settings.setOfGraph(
                ADDED, fragments.stream().distinct().collect(Collectors.toMap(FragmentId::toString, any -> "yes")));
    }

    /** Whether each group that the user has folded or unfolded is folded. */
    Map<String, Boolean> folds(String relation) {
        return settings.ofGraph("fold." + relation + '.').entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, it -> it.getValue().equals("true")));
    }

    void fold(String relation, Set<String> groups, boolean folded) {
        settings.setOfGraph(
                "fold." + relation + '.',
                groups.stream().collect(Collectors.toMap(group -> group, any -> String.valueOf(folded))));
    }

    Map<String, DiagramPoint> placed(String relation) {
        Map<String, DiagramPoint> corners = new HashMap<>();
        settings.ofGraph("at." + relation + '.').forEach((key, value) -> {
            if (value.matches("-?\\d{1,6},-?\\d{1,6}")) {
                String[] xy = value.split(",", -1);
                corners.put(key, new DiagramPoint(Integer.parseInt(xy[0]), Integer.parseInt(xy[1])));
            }
        });
        return corners;
    }

    void place(String relation, Map<String, DiagramPoint> corners) {
        Map<String, String> texts = new HashMap<>();
        corners.forEach((key, at) -> texts.put(key, Math.round(at.x()) + "," + Math.round(at.y())));
        settings.setOfGraph("at." + relation + '.', texts);
    }

    /** Forgets the added nodes, the folds and the positions that the user chose. */
    void reset() {
        for (String prefix : List.of("at.", "fold.", ADDED)) {
            settings.setOfGraph(
                    prefix,
                    settings.ofGraph(prefix).keySet().stream().collect(Collectors.toMap(key -> key, any -> "")));
        }
    }
}
