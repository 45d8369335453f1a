package sheets.core.command;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;

/**
 * What a command is asked to work on: the selection in the window, or the arguments of the CLI.
 *
 * @param sheet the sheet that is meant, if any
 * @param index where on that sheet new entries go
 * @param text code, a note or a name, as the command needs
 * @param edition the one to restore, or the one that an edit is based on
 * @param query of a live sheet
 * @param attributes to set, by key
 * @param drafts the drafts to commit
 * @param force go ahead with text that does not parse, or with a refactoring that has conflicts
 */
public record Request(
        List<FragmentId> fragments,
        @Nullable FragmentId sheet,
        int index,
        String text,
        @Nullable Edition edition,
        String query,
        Map<String, AttributeValue> attributes,
        List<Draft> drafts,
        boolean force) {

    public static Request on(List<FragmentId> fragments) {
        return new Request(List.copyOf(fragments), null, Change.END, "", null, "", Map.of(), List.of(), false);
    }

    public static Request on(FragmentId... fragments) {
        return on(List.of(fragments));
    }

    public Request onSheet(FragmentId newSheet) {
        return new Request(fragments, newSheet, index, text, edition, query, attributes, drafts, force);
    }

    public Request at(int newIndex) {
        return new Request(fragments, sheet, newIndex, text, edition, query, attributes, drafts, force);
    }

    public Request withText(String newText) {
        return new Request(fragments, sheet, index, newText, edition, query, attributes, drafts, force);
    }

    public Request withEdition(@Nullable Edition newEdition) {
        return new Request(fragments, sheet, index, text, newEdition, query, attributes, drafts, force);
    }

    public Request withQuery(String newQuery) {
        return new Request(fragments, sheet, index, text, edition, newQuery, attributes, drafts, force);
    }

    public Request withAttributes(Map<String, AttributeValue> values) {
        return new Request(fragments, sheet, index, text, edition, query, Map.copyOf(values), drafts, force);
    }

    public Request withDrafts(List<Draft> newDrafts) {
        return new Request(fragments, sheet, index, text, edition, query, attributes, List.copyOf(newDrafts), force);
    }

    public Request forced(boolean newForce) {
        return new Request(fragments, sheet, index, text, edition, query, attributes, drafts, newForce);
    }
}
