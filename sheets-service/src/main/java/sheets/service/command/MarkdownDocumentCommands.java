package sheets.service.command;

import com.google.auto.service.AutoService;
import java.util.List;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.document.LinkUpdater;
import sheets.core.document.SheetToMarkdownConverter;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;

/** The commands for Markdown documents that link to code. */
@AutoService(CommandProvider.class)
public final class MarkdownDocumentCommands implements CommandProvider {
    private static final CommandParameter<FragmentId> SHEET = CommandParameter.sheet();
    private static final CommandParameter<String> FILE = CommandParameter.text(
                    "file", "A new file, from the project's root.")
            .labelled("FILE.md");

    @Override
    public List<Command> commands() {
        return List.of(
                Command.named(CoreCommands.SHARE_SHEET, "Share Sheet")
                        .help("Write a sheet into the project as a Markdown document, which from then on is the sheet.")
                        .takes(SHEET, FILE)
                        .onCommandLine("sheet share", "Work docs/pricing.md")
                        .plannedBy(MarkdownDocumentCommands::share),
                new Command(CoreCommands.FIX_LINKS, "Fix Links in Documents", MarkdownDocumentCommands::fixLinks));
    }

    private static Plan share(Snapshot snapshot, Request request) {
        Fragment sheet = snapshot.get(request.get(SHEET));
        String path = request.get(FILE).strip().replaceFirst("^(\\./)+", "");
        return new Plan.Ready(
                Transaction.of("Share Sheet: " + sheet.name(), new Change.ShareSheet(sheet.id(), path)),
                SheetToMarkdownConverter.of(snapshot, sheet, path).remarks());
    }

    private static Plan fixLinks(Snapshot snapshot, Request request) {
        return LinkUpdater.all(snapshot)
                .<Plan>map(patch -> {
                    long links = patch.files().stream()
                            .mapToLong(file -> file.splices().size())
                            .sum();
                    return Plan.of("Fix " + EnglishPhrases.count(links, "link"), patch);
                })
                .orElse(new Plan.Refused("No document has a link that can be fixed."));
    }
}
