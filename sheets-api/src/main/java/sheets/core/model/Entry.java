package sheets.core.model;

import org.jspecify.annotations.Nullable;

/**
 * One item of a {@link FragmentList}.
 *
 * @param owned whether the list owns the fragment, as a file owns its code and a sheet its notes, rather than only
 *     referring to it
 * @param pinned whether the user added it; on a live sheet, it then stays even if it does not match
 * @param required whether it matches the query of the live sheet that lists it
 * @param edition the edition that a frozen sheet shows
 * @param frozenAbsent whether the fragment had already been removed when the sheet was frozen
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
