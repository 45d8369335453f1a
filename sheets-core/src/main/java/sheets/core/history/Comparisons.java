package sheets.core.history;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.UnifiedDiff;

/** Says how texts differ from those that were. */
public final class Comparisons {

    private Comparisons() {}

    /** From an edition to another, or to the present if there is no other. Absent code counts as no text. */
    public static String between(Snapshot project, FragmentId id, Edition old, @Nullable Edition newer) {
        Fragment fragment = project.get(id);
        String name = fragment.address();
        boolean absent = newer == null && fragment.plane() != Plane.IN_THE_PROGRAM;
        return UnifiedDiff.of(
                name + " at " + old,
                textOf(project, fragment, old),
                name + (newer != null ? " at " + newer : absent ? ", which is gone" : " now"),
                newer != null ? textOf(project, fragment, newer) : absent ? "" : fragment.text());
    }

    /** From each entry of a frozen sheet to the present. */
    public static String withThePresent(Snapshot project, FragmentId sheet) {
        StringBuilder diff = new StringBuilder();
        for (Entry entry : project.frozenEntries(sheet)) {
            if (!entry.frozenAbsent() || project.get(entry.fragment()).plane() == Plane.IN_THE_PROGRAM) {
                diff.append(between(project, entry.fragment(), requireNonNull(entry.edition()), null));
            }
        }
        return diff.toString();
    }

    private static String textOf(Snapshot project, Fragment fragment, Edition edition) {
        return project.textOf(fragment.id(), edition)
                .orElseThrow(() -> new Refusal(
                        fragment.address() + " has no edition " + edition + ". Its history lists those that it has."));
    }
}
