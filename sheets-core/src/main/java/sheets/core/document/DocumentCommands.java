package sheets.core.document;

import java.util.List;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.text.English;

/** Core's commands for documents. */
public final class DocumentCommands {
    private DocumentCommands() {}

    public static List<Command> all() {
        return List.of(
                new Command(CoreCommands.SHARE_SHEET, "Share Sheet", DocumentCommands::share),
                new Command(CoreCommands.FIX_LINKS, "Fix Links in Documents", DocumentCommands::fixLinks));
    }

    private static Plan share(Snapshot snapshot, Request request) {
        FragmentId id = request.sheet();
        if (id == null) {
            return new Plan.Refused("Open one of your sheets first.");
        }
        Fragment sheet = snapshot.get(id);
        String path = request.text().strip().replaceFirst("^(\\./)+", "");
        return new Plan.Ready(
                Transaction.of("Share Sheet: " + sheet.name(), new Change.ShareSheet(id, path)),
                SharedForm.of(snapshot, sheet, path).remarks());
    }

    private static Plan fixLinks(Snapshot snapshot, Request request) {
        return Relinking.all(snapshot)
                .<Plan>map(patch -> new Plan.Ready(Transaction.of(
                        "Fix "
                                + English.count(
                                        patch.files().stream()
                                                .mapToLong(
                                                        file -> file.splices().size())
                                                .sum(),
                                        "link"),
                        patch)))
                .orElse(new Plan.Refused("No document has a link that can be fixed."));
    }
}
