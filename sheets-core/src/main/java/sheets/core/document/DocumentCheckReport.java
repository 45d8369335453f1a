package sheets.core.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.document.diagram.DiagramConflictResolver;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.QueryTextEditor;

/**
 * The problems found in the project's documents.
 *
 * @param faults the errors, each starting with a file and a line number
 * @param remarks suggestions that do not fail the check
 */
public record DocumentCheckReport(int documents, List<String> faults, List<String> remarks) {
    public static DocumentCheckReport of(Snapshot snapshot) {
        List<Fragment> files = DocumentFinder.all(snapshot);
        var check = new DocumentCheckReport(files.size(), new ArrayList<>(), new ArrayList<>());
        CodeLinkResolver links = CodeLinkResolver.withGitHistory(snapshot);
        for (Fragment file : files) {
            var document = new LinkedDocument(snapshot, file);
            for (DocumentToCodeLink reference : document.references()) {
                if (WrittenMatchList.is(reference.holder())) {
                    continue;
                }
                CodeLinkResolver.Resolution followed = links.resolve(reference);
                if (followed.state() == CodeLinkResolver.LinkState.LIBRARY_MISSING) {
                    check.remarks.add(reference.where() + ": No library here has " + reference.address()
                            + ", so the link was not checked.");
                }
                String remedy = followed.moved().isPresent() ? " `sheets check --fix` rewrites it." : "";
                faultOf(snapshot, reference, followed)
                        .ifPresent(fault -> check.faults.add(reference.where() + ": " + fault + remedy));
            }
            document.blocks()
                    .forEach(block -> FigureToCodeLinks.shownBy(snapshot, block)
                            .ifPresent(picture -> check.addDiagram(snapshot, picture)));
            document.blocks().forEach(block -> document.matchesOf(block).ifPresent(found -> check.add(block, found)));
            WrittenMatchList.outdatedIn(snapshot, file)
                    .forEach(
                            list -> check.remarks.add(
                                    whereIs(list.block())
                                            + ": The links to the query's matches are out of date. `sheets check --fix` rewrites them."));
        }
        return check;
    }

    static Optional<String> faultOf(
            Snapshot snapshot, DocumentToCodeLink reference, CodeLinkResolver.Resolution followed) {
        String subject = switch (reference.sort()) {
                    case EMBED, MENTION -> "The link to ";
                    case TARGET -> "The query's address ";
                    case EXEMPTION -> "The exemption of ";
                }
                + reference.address();
        return switch (followed.state()) {
            case SOUND, LIBRARY_MISSING -> Optional.empty();
            case MOVED ->
                followed.fragment()
                        .map(code -> subject + " is out of date: that is now " + code.address() + " in "
                                + code.lastFile().orElseThrow() + ".");
            case ABSENT ->
                Optional.of(
                        subject
                                + " points to code that is no longer in the working tree. Remove it, restore the code, or install the expert for its language.");
            case DEAD -> {
                int fitting = snapshot.bestMatches(reference.address()).size();
                String fault = fitting > 1
                        ? " fits " + fitting + " fragments. Give the full address."
                        : " leads nowhere. Remove it, or give the code's current address.";
                // An address in a query may refer to a library, which only running the query can tell.
                yield reference.sort() == DocumentToCodeLink.Sort.TARGET
                        ? Optional.empty()
                        : Optional.of(subject + fault);
            }
        };
    }

    private void add(Fragment block, LinkedDocument.QueryBlockResult found) {
        String where = whereIs(block);
        if (!found.problem().isEmpty()) {
            faults.add(where + ": The query cannot be run. " + found.problem());
        }
        if (found.isRule()) {
            found.fragments()
                    .forEach(match -> faults.add(whereIs(match) + ": " + match.address() + " breaks the rule at "
                            + where + ". Fix it, or add `except " + QueryTextEditor.quoted(match.address())
                            + "` there."));
        }
        found.caveats().forEach(caveat -> remarks.add(where + ": " + caveat));
        found.idle()
                .forEach(exemption -> remarks.add(
                        exemption.where() + ": " + exemption.address() + " no longer needs its exemption."));
    }

    private void addDiagram(Snapshot snapshot, Fragment picture) {
        if (DiagramConflictResolver.hasConflicts(picture.text())) {
            faults.add(whereIs(picture)
                    + ": It has a merge conflict. Open it in Sheets, which shows both sides, and make any edit.");
        }
        try {
            FigureToCodeLinks.read(snapshot, picture)
                    .all()
                    .filter(figure -> !figure.get(FigureProperty.GONE).isEmpty()
                            && !FigureToCodeLinks.lacksLibrary(snapshot, figure))
                    .forEach(figure -> faults.add(whereIs(picture) + ": The figure for "
                            + figure.get(FigureProperty.CODE) + " leads nowhere. Delete it in the diagram's editor."));
        } catch (Refusal unreadable) {
            faults.add(whereIs(picture) + ": " + unreadable.getMessage());
        }
    }

    private static String whereIs(Fragment fragment) {
        return fragment.place()
                .map(place -> place.file() + ':' + place.line())
                .orElse(fragment.kind().name());
    }
}
