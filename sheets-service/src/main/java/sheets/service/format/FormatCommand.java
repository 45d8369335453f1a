package sheets.service.format;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sheets.core.change.Change;
import sheets.core.change.FilePatch;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.LineIndex;

/** The {@code format} operation, which formats saved fragments, files and folders. */
public final class FormatCommand {
    private static final CommandParameter<List<FragmentId>> ADDRESSES = CommandParameter.fragments(
                    "addresses", "A fragment, a file or a folder, or . for the whole project.")
            .readBy(FormatCommand::readAddress);
    private static final int MOST_LISTED = 10;

    private final FormattingService formatting;
    private final Snapshot snapshot;
    private final Map<String, List<Fragment>> chosenByPath = new TreeMap<>();

    private FormatCommand(Snapshot snapshot) {
        formatting = new FormattingService(ProjectSnapshot.of(snapshot).experts());
        this.snapshot = snapshot;
    }

    /** Declares the operation. */
    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {
        @Override
        public List<Command> commands() {
            return List.of(Command.named("format", "Format")
                    .help("Lay out code with the project's own formatter, or else as .editorconfig and the file do.")
                    .traits(Command.Trait.REFACTORING)
                    .takes(ADDRESSES)
                    .onCommandLine("format", "Cart#total", "src/test --dry-run")
                    .plannedBy((snapshot, request) -> new FormatCommand(snapshot).plan(request.get(ADDRESSES))));
        }
    }

    private static Request readAddress(Snapshot snapshot, Request request, String word) {
        List<FragmentId> all = new ArrayList<>(request.find(ADDRESSES).orElse(List.of()));
        all.add((word.equals(".") || word.equals("./") ? snapshot.root() : snapshot.resolve(word)).id());
        return request.with(ADDRESSES, all);
    }

    private Plan plan(List<FragmentId> addresses) {
        addresses.forEach(id -> choose(snapshot.get(id)));
        List<FilePatch> patches = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        int done = 0;
        for (List<Fragment> chosen : chosenByPath.values()) {
            snapshot.throwIfAbandoned();
            snapshot.progress().report(done++, chosenByPath.size());
            Fragment file = FormattingService.fileOf(snapshot, chosen.get(0));
            try {
                List<Splice> edits = editsOf(file, chosen);
                if (!edits.isEmpty()) {
                    patches.add(FilePatch.of(file, edits));
                }
            } catch (Refusal refusal) {
                refusals.add(refusal.getMessage());
            }
        }
        if (!refusals.isEmpty()) {
            String reasons = refusals.size() == 1
                    ? refusals.get(0)
                    : refusals.size() + " files cannot be formatted:" + EnglishPhrases.listing(refusals, MOST_LISTED);
            return new Plan.Refused(reasons + "\nNothing was changed.");
        }
        String subject = addresses.size() == 1
                ? snapshot.get(addresses.get(0)).address()
                : EnglishPhrases.count(patches.size(), "file");
        return new Plan.Ready(
                Transaction.of("Format: " + subject, new Change.Patch(patches)),
                patches.isEmpty() ? List.of("It is formatted already.") : List.of());
    }

    private List<Splice> editsOf(Fragment file, List<Fragment> chosen) {
        String text = file.text();
        var lines = new LineIndex(text);
        List<TextRange> ranges = chosen.stream()
                .map(code -> FormattingService.rangeOf(code, text, lines))
                .toList();
        return formatting.format(snapshot, new Source(file.address(), text), ranges);
    }

    private void choose(Fragment fragment) {
        if (fragment.kind().is(Kind.FOLDER)
                || fragment.id().equals(snapshot.root().id())) {
            String folder = fragment.kind().is(Kind.FOLDER) ? fragment.address() : "";
            List<Fragment> files = snapshot.fileVersionsBelow(folder).stream()
                    .filter(file -> formatting.formatsUnasked(snapshot, file.path()))
                    .map(file -> snapshot.get(file.id()))
                    .toList();
            if (files.isEmpty()) {
                throw new Refusal(fragment.address() + " has no file that Sheets formats. Nothing was changed.");
            }
            files.forEach(this::choose);
        } else if (fragment.plane() == Plane.IN_THE_PROGRAM && fragment.place().isPresent()) {
            chosenByPath
                    .computeIfAbsent(fragment.place().get().file(), any -> new ArrayList<>())
                    .add(fragment);
        } else {
            Refusal.ifOfLibrary(fragment);
            throw new Refusal(fragment.address() + " is not code in a file of this working tree. Nothing was changed.");
        }
    }
}
