package sheets.ui.editor.model;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.core.project.language.ExpertRegistry;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;

/**
 * The display settings of one tab: the views of members, the view modifiers, whether it is a table, and its graph. The
 * views of entries are stored in the sheet instead. A fragment's setting overrides the tab's, which overrides the
 * expert's default.
 */
public final class TabViewSettings {
    private static final String VIEW = "view";
    private static final String TABLE = "table";
    private static final String MATCHES = "matches";
    private static final String GRAPH = "graph.";

    private final Map<String, String> values;
    private final Consumer<Map<String, String>> remember;
    private final ExpertRegistry experts;
    private @Nullable FragmentId peeked;
    private List<FragmentId> aroundPeeked = List.of();
    private boolean plain;
    private int version;

    TabViewSettings(Map<String, String> values, Consumer<Map<String, String>> remember, ExpertRegistry experts) {
        this.values = new HashMap<>(values);
        this.remember = remember;
        this.experts = experts;
    }

    ExpertRegistry experts() {
        return experts;
    }

    /** Changes whenever any setting changes. */
    int version() {
        return version;
    }

    /** Returns a member's view. The tab's view does not fold classes, so that their members stay visible. */
    View viewOf(FragmentViewModel member) {
        if (isPeeked(member.id())) {
            return View.FULL;
        }
        String own = values.get(VIEW + "." + member.id());
        return viewNamed(own != null || !member.members().isEmpty() ? own : values.get(VIEW));
    }

    /** Returns the view of a fragment whose default is {@code usual} until the user chooses another. */
    View viewOf(FragmentViewModel member, View usual) {
        return isPeeked(member.id()) || values.containsKey(VIEW + "." + member.id()) || usual == View.FULL
                ? viewOf(member)
                : usual;
    }

    View viewOfMembers() {
        return viewNamed(values.get(VIEW));
    }

    private static View viewNamed(@Nullable String name) {
        return Stream.of(View.values())
                .filter(view -> view.toString().equals(name))
                .findFirst()
                .orElse(View.FULL);
    }

    Set<ViewModifier> modifiersOf(FragmentViewModel fragment, View view) {
        FragmentDisplayName caption = fragment.caption();
        Set<ViewModifier> chosen = EnumSet.noneOf(ViewModifier.class);
        chosen.addAll(experts.forPath(caption.file()).modifiers(caption.file(), caption.kind(), view));
        for (ViewModifier modifier : values.isEmpty() ? new ViewModifier[0] : ViewModifier.values()) {
            String set =
                    values.getOrDefault(modifier + "." + fragment.id(), values.getOrDefault(modifier.toString(), ""));
            if (set.equals("true")) {
                chosen.add(modifier);
            } else if (set.equals("false")) {
                chosen.remove(modifier);
            }
        }
        return chosen;
    }

    /** Whether the entries that have hits show only their matching lines, unless the user has opened them. */
    public boolean prefersMatchingLines() {
        return "true".equals(values.get(MATCHES));
    }

    boolean showsMatchingLines(FragmentId entry) {
        return "true".equals(values.getOrDefault(MATCHES + "." + entry, values.get(MATCHES)))
                && !isPeeked(entry)
                && !plain;
    }

    /** An empty list sets it for all entries. */
    void setMatchingLines(List<FragmentId> entries, boolean on) {
        endPeek();
        set(MATCHES, entries, String.valueOf(on));
    }

    boolean isPeeked(FragmentId id) {
        return id.equals(peeked) || aroundPeeked.contains(id);
    }

    /** Shows one fragment in full temporarily, until another is peeked at or a view is set. */
    void peek(FragmentId id, List<FragmentId> around) {
        peeked = id;
        aroundPeeked = around;
        version++;
    }

    void endPeek() {
        peeked = null;
        aroundPeeked = List.of();
        version++;
    }

    /** An empty list sets the view of all members. */
    void setView(List<FragmentId> members, View view) {
        endPeek();
        set(VIEW, members, view.toString());
    }

    /** An empty list sets the modifier for all fragments. */
    void setModifier(List<FragmentId> fragments, ViewModifier modifier, boolean on) {
        set(modifier.toString(), fragments, String.valueOf(on));
    }

    /** Returns the graph's settings whose keys start with a prefix, with the prefix removed. */
    public Map<String, String> ofGraph(String prefix) {
        String start = GRAPH + prefix;
        return values.entrySet().stream()
                .filter(it -> it.getKey().startsWith(start))
                .collect(Collectors.toMap(it -> it.getKey().substring(start.length()), Map.Entry::getValue));
    }

    /** An empty value removes its key. */
    public void setOfGraph(String prefix, Map<String, String> changes) {
        changes.forEach(
                (key, value) -> values.compute(GRAPH + prefix + key, (same, old) -> value.isEmpty() ? null : value));
        remember.accept(values);
    }

    /** Whether the tab shows its source as it is: all in full, with no styled prose and no embedded code. */
    public boolean isPlain() {
        return plain;
    }

    void setPlain(boolean newPlain) {
        plain = newPlain;
        version++;
    }

    public boolean isTable() {
        return "true".equals(values.get(TABLE));
    }

    public void setTable(boolean table) {
        set(TABLE, List.of(), String.valueOf(table));
    }

    private void set(String what, List<FragmentId> fragments, String value) {
        if (fragments.isEmpty()) {
            values.keySet().removeIf(key -> key.startsWith(what + "."));
            values.put(what, value);
        }
        fragments.forEach(id -> values.put(what + "." + id, value));
        version++;
        remember.accept(values);
    }
}
