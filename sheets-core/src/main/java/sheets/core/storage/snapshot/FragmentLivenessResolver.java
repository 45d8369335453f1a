package sheets.core.storage.snapshot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** Computes a fragment's plane from what refers to it. Planes are never stored, so they cannot go stale. */
public final class FragmentLivenessResolver {

    private FragmentLivenessResolver() {}

    /** The plane of any id. An id that the store does not have is on the lowest plane. */
    public static Plane of(ProjectSnapshot project, long id) {
        if (project.view().contains(ProjectTables.OUTLINES, id)) {
            return Plane.IN_THE_PROGRAM;
        }
        if (project.view().contains(ProjectTables.DEPARTED, id)) {
            return ofUnowned(project, id);
        }
        return project.find(new FragmentId(id)).map(Fragment::plane).orElse(Plane.WAY_TOTALLY_DEAD);
    }

    /**
     * Follows the references to a fragment transitively, looking for something in the program or annotated by the user.
     * Sheets that only refer to each other keep nothing alive.
     */
    static Plane ofUnowned(ProjectSnapshot project, long id) {
        StoreView view = project.view();
        Set<Long> seen = new HashSet<>(Set.of(id));
        Deque<Long> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            long next = waiting.remove();
            boolean userWroteOnIt = view.contains(ProjectTables.DRAFTS, next)
                    || (view.contains(ProjectTables.ATTRIBUTES, next) && view.contains(ProjectTables.DEPARTED, next));
            if (userWroteOnIt || (next != id && isInProgram(project, next))) {
                return Plane.HANGING_OUT;
            }
            BackReferenceIndex.referrersOf(view, next, BackReferenceIndex.HOLDS).stream()
                    .filter(seen::add)
                    .forEach(waiting::add);
        }
        return Plane.GONE_BUT_NOT_FORGOTTEN;
    }

    private static boolean isInProgram(ProjectSnapshot project, long id) {
        return project.find(new FragmentId(id))
                .filter(found -> !(found instanceof NonFileFragment unfiled) || unfiled.isInProgram())
                .isPresent();
    }

    /** See {@link ProjectSnapshot#unowned}. */
    static List<Fragment> unowned(ProjectSnapshot project) {
        StoreView view = project.view();
        List<Fragment> found = new ArrayList<>();
        view.scan(ProjectTables.DEPARTED)
                .forEach(row -> found.add(new RemovedFragment(project, new FragmentId(row.key()), row.value())));
        for (StoreTable<Long, ?> table : List.of(ProjectTables.SHEET.table(), ProjectTables.NOTE.table())) {
            for (long id : view.keys(table)) {
                project.find(new FragmentId(id))
                        .filter(it -> it.plane() != Plane.IN_THE_PROGRAM)
                        .ifPresent(found::add);
            }
        }
        found.sort(Comparator.comparing(Fragment::id));
        return found;
    }
}
