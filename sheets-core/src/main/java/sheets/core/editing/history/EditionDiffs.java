package sheets.core.editing.history;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;

/** Produces diffs between editions of fragments. */
public final class EditionDiffs {

    private EditionDiffs() {}

    /** The diff between two editions, or to the current text if {@code newer} is null. Removed code counts as empty. */
    public static String between(Snapshot project, FragmentId id, Edition old, @Nullable Edition newer) {
        Fragment fragment = project.get(id);
        String name = fragment.address();
        boolean absent = newer == null && fragment.plane() != Plane.IN_THE_PROGRAM;
        String newName = name + (newer != null ? " at " + newer : absent ? ", which is gone" : " now");
        String oldText = textOf(project, fragment, old);
        String newText = newer != null ? textOf(project, fragment, newer) : absent ? "" : fragment.text();
        return UnifiedDiff.of(name + " at " + old, oldText, newName, newText);
    }

    /** The diff from each entry of a frozen sheet to its current text. */
    public static String withThePresent(Snapshot project, FragmentId sheet) {
        var diff = new StringBuilder();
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
