package sheets.core.model;

import java.util.List;

/**
 * The settings and status of a sheet. A live sheet holds its query's matches, minus its exclusions, plus its pins and
 * notes. A hand-made sheet holds whatever the user adds.
 *
 * @param query the query, with its targets written as ids; {@code ""} for a hand-made sheet
 * @param handOrdered whether the user has reordered a live sheet, so that new matches go at the end
 * @param problem why a live sheet could not be updated, or {@code ""}
 * @param updating whether its query is slow and has not run since the last change
 * @param byNameAlone the matches that the compiler could not resolve, which match only by name
 */
public record SheetState(
        String query,
        boolean frozen,
        boolean handOrdered,
        List<FragmentId> excluded,
        String problem,
        boolean updating,
        List<FragmentId> byNameAlone) {

    public boolean isLive() {
        return !query.isEmpty();
    }
}
