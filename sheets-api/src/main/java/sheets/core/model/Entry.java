package sheets.core.model;

import org.jspecify.annotations.Nullable;

/**
 * One item of a {@link FragmentList}.
 *
 * @param owned whether the list is the fragment's one home, as a file is for its code and a sheet for its notes
 * @param pinned the user put it there; on a live sheet, it stays whether or not it matches
 * @param required it matches the query of the live sheet that lists it
 * @param edition what a frozen sheet shows it at
 * @param frozenAbsent it had left the program already when the sheet was frozen
 */
public record Entry(
        FragmentId fragment,
        boolean owned,
        View view,
        boolean pinned,
        boolean required,
        @Nullable Edition edition,
        boolean frozenAbsent) {

    public Entry(FragmentId fragment, boolean owned, View view) {
        this(fragment, owned, view, true, false, null, false);
    }
}
