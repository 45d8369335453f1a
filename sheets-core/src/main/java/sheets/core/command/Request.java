package sheets.core.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;

/**
 * What a command is asked to work on: the selection in the window, or the arguments of the CLI.
 *
 * @param sheet the sheet that is meant, if any
 * @param index where on that sheet new entries go
 * @param text code, a note or a name, as the command needs
 * @param drafts the drafts to commit
 * @param force go ahead with text that does not parse
 */
public record Request(
        List<FragmentId> fragments,
        @Nullable FragmentId sheet,
        int index,
        String text,
        @Nullable Edition ifEdition,
        List<Draft> drafts,
        boolean force) {

    public static Request on(List<FragmentId> fragments) {
        return new Request(List.copyOf(fragments), null, Change.END, "", null, List.of(), false);
    }

    public static Request on(FragmentId... fragments) {
        return on(List.of(fragments));
    }

    public Request onSheet(FragmentId newSheet) {
        return new Request(fragments, newSheet, index, text, ifEdition, drafts, force);
    }

    public Request at(int newIndex) {
        return new Request(fragments, sheet, newIndex, text, ifEdition, drafts, force);
    }

    public Request withText(String newText) {
        return new Request(fragments, sheet, index, newText, ifEdition, drafts, force);
    }

    public Request onlyIf(@Nullable Edition edition) {
        return new Request(fragments, sheet, index, text, edition, drafts, force);
    }

    public Request withDrafts(List<Draft> newDrafts) {
        return new Request(fragments, sheet, index, text, ifEdition, List.copyOf(newDrafts), force);
    }

    public Request forced(boolean newForce) {
        return new Request(fragments, sheet, index, text, ifEdition, drafts, newForce);
    }
}
