package sheets.ui.editor.model;

import java.util.List;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;

/**
 * A sheet's state (plain, live or frozen), with the query and description that the window shows.
 *
 * @param query with its targets at their current addresses
 * @param description the query in English, or else the sheet's purpose
 */
public record SheetQueryStatus(SheetState state, String query, String description) {
    static final SheetQueryStatus PLAIN =
            new SheetQueryStatus(new SheetState("", false, false, List.of(), "", false, List.of()), "", "");

    /** Reads the snapshot. */
    static SheetQueryStatus of(Snapshot snapshot, FragmentId sheet, ExpertRegistry experts) {
        SheetState state = snapshot.stateOf(sheet).orElse(PLAIN.state());
        if (!state.isLive()) {
            return new SheetQueryStatus(
                    state, "", snapshot.userAttribute(sheet, "purpose").text());
        }
        try {
            Query query = Query.parse(state.query(), experts);
            QueryOnSnapshot search = query.on(snapshot);
            String description = describe(search.description(), snapshot.caveatsOf(sheet));
            return new SheetQueryStatus(state, query.shownIn(snapshot), description);
        } catch (Refusal broken) {
            return new SheetQueryStatus(state, state.query(), broken.getMessage());
        }
    }

    /** Returns a query's description, followed by any caveats about its results. */
    public static String describe(String description, List<String> caveats) {
        return caveats.isEmpty() ? description : description + ". " + String.join(" ", caveats);
    }

    /** Whether the sheet needs a bar above it, because there is more to show than its title. */
    public boolean needsBar() {
        return isLive() || isFrozen() || !description.isEmpty();
    }

    public boolean isFrozen() {
        return state.frozen();
    }

    /** Whether a query keeps the sheet up to date. False while the sheet is frozen. */
    public boolean isLive() {
        return state.isLive() && !state.frozen();
    }
}
