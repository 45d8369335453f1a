package sheets.service.command;

import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.View;

/**
 * A fragment that has been cut or copied, or is being dragged.
 *
 * @param text including any draft
 */
public record TransferredFragment(FragmentId id, Kind kind, View view, String text) {
    public boolean isNote() {
        return kind.belongsToASheet();
    }

    public boolean isSeparator() {
        return kind.is(Kind.SEPARATOR);
    }
}
