package sheets.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.model.Attribute;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;

/** What planes and live sheets should be, worked out the slow way, through the public model alone. */
final class NaiveReferenceModel {

    private NaiveReferenceModel() {}

    static void checkLiveSheets(Snapshot project, ExpertRegistry experts) {
        for (Fragment sheet : project.sheets()) {
            SheetState state = project.stateOf(sheet.id()).orElseThrow();
            if (!state.isLive() || state.frozen()) {
                continue;
            }
            QueryOnSnapshot search = Query.parse(state.query(), experts).on(project);
            List<Entry> entries = sheet.contents().all();
            Set<FragmentId> forbidden = new HashSet<>(state.excluded());
            forbidden.add(sheet.id());
            entries.stream().filter(Entry::owned).forEach(note -> forbidden.add(note.fragment()));
            List<FragmentId> expected = search.results().stream()
                    .sorted(search.order())
                    .map(Fragment::id)
                    .filter(id -> !forbidden.contains(id))
                    .toList();
            List<FragmentId> listed = entries.stream()
                    .filter(Entry::required)
                    .map(Entry::fragment)
                    .toList();
            assertThat(state.handOrdered() ? new TreeSet<>(listed) : listed)
                    .as(state.query())
                    .isEqualTo(state.handOrdered() ? new TreeSet<>(expected) : expected);
            assertThat(entries).allMatch(entry -> entry.required() || entry.pinned());
        }
    }

    /** The plane of everything that the store has, by plain reachability from the root. */
    static Map<FragmentId, Plane> planes(Snapshot project) {
        Set<FragmentId> owned = reach(
                List.of(project.root().id()),
                id -> project.get(id).contents().all().stream()
                        .filter(Entry::owned)
                        .map(Entry::fragment));
        List<FragmentId> roots = new ArrayList<>(owned);
        for (Fragment fragment : project.unowned()) {
            if (fragment.lastFile().isPresent()
                    && project.attributes(fragment.id()).stream().anyMatch(Attribute::isInteresting)) {
                roots.add(fragment.id());
            }
        }
        Set<FragmentId> held = reach(roots, id -> heldBy(project, id));
        Map<FragmentId, Plane> planes = new HashMap<>();
        project.unowned()
                .forEach(it ->
                        planes.put(it.id(), held.contains(it.id()) ? Plane.HANGING_OUT : Plane.GONE_BUT_NOT_FORGOTTEN));
        owned.forEach(id -> planes.put(id, Plane.IN_THE_PROGRAM));
        return planes;
    }

    private static Stream<FragmentId> heldBy(Snapshot project, FragmentId id) {
        List<FragmentId> held =
                new ArrayList<>(project.userAttribute(id, "see-also").fragments());
        project.stateOf(id).ifPresent(state -> {
            Pattern.compile("@(\\w+)")
                    .matcher(state.query())
                    .results()
                    .forEach(
                            target -> held.add(FragmentId.parse(target.group(1)).orElseThrow()));
            project.get(id).contents().all().stream()
                    .filter(entry -> entry.pinned() || entry.edition() != null)
                    .forEach(entry -> held.add(entry.fragment()));
        });
        return held.stream();
    }

    private static Set<FragmentId> reach(List<FragmentId> starts, Function<FragmentId, Stream<FragmentId>> edges) {
        Set<FragmentId> seen = new HashSet<>(starts);
        for (Deque<FragmentId> waiting = new ArrayDeque<>(starts); !waiting.isEmpty(); ) {
            edges.apply(waiting.remove())
                    .filter(id -> id.value() > 0 && seen.add(id))
                    .forEach(waiting::add);
        }
        return seen;
    }
}
