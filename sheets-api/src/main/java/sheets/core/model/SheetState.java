package sheets.core.model;

import java.util.List;

/**
 * What governs a sheet's entries. A live sheet requires its query's matches, permits pins and notes, and forbids its
 * exclusions. A hand-made one permits anything.
 *
 * @param query with its targets as ids; {@code ""} for a hand-made sheet
 * @param handOrdered the user has arranged a live sheet, so new matches go at its end
 * @param problem why a live sheet could not be brought up to date, or {@code ""}
 * @param updating its query is slow, and has not been run since the last change
 * @param byNameAlone those of its matches that the compiler could not bind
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
