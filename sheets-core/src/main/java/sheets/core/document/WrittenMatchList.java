package sheets.core.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.expert.Markup;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;

/**
 * The links that follow a query block, so that a git host shows its matches too. Sheets never reads the matches from
 * them. The text depends only on which code matches, so every clone writes the same bytes.
 *
 * @param block the list as the document has it
 * @param current the text that it should have now
 */
record WrittenMatchList(Fragment block, String current) {
    private static final int MOST_LINKS = 200;

    static boolean is(Fragment block) {
        return block.flavor().equals(Markup.MATCHES);
    }

    /**
     * The list for a document. Empty if its language has none.
     *
     * @param embedded the code that the document links to anyway
     */
    static Optional<String> textFor(
            Snapshot snapshot, String path, Stream<Fragment> matches, Set<FragmentId> embedded) {
        List<Fragment> listed = matches.filter(it -> !embedded.contains(it.id()) && !is(it))
                .filter(it ->
                        it.place().filter(place -> !place.file().equals(path)).isPresent())
                .sorted(Comparator.comparing(
                                (Fragment it) -> it.place().orElseThrow().file())
                        .thenComparingInt(it -> it.place().orElseThrow().line())
                        .thenComparing(Fragment::address))
                .toList();
        CodeLinkResolver links = CodeLinkResolver.withoutGitHistory(snapshot);
        List<String> items = new ArrayList<>();
        listed.stream().limit(MOST_LINKS).forEach(it -> items.add(links.linkTo(it, path)));
        if (listed.isEmpty() || listed.size() > MOST_LINKS) {
            items.add(listed.isEmpty() ? "none" : "and " + (listed.size() - MOST_LINKS) + " more");
        }
        return DocumentFinder.markupOf(DocumentFinder.expertsOf(snapshot), path).matchList(items);
    }

    /** The lists of a document that differ from the matches of their queries. One whose query cannot run is left out. */
    static List<WrittenMatchList> outdatedIn(Snapshot snapshot, Fragment file) {
        var document = new LinkedDocument(snapshot, file);
        List<WrittenMatchList> outdated = new ArrayList<>();
        Optional<Fragment> query = Optional.empty();
        for (Fragment block : document.blocks()) {
            if (block.flavor().equals(Markup.QUERY)) {
                query = Optional.of(block);
            } else if (is(block)) {
                query.flatMap(document::matchesOf)
                        .filter(found -> found.problem().isEmpty())
                        .flatMap(found ->
                                textFor(snapshot, file.address(), found.fragments().stream(), embeddedIn(document)))
                        .filter(current -> !current.equals(block.text()))
                        .ifPresent(current -> outdated.add(new WrittenMatchList(block, current)));
                query = Optional.empty();
            }
        }
        return outdated;
    }

    /** Brings the list up to date, in the text of its file. */
    Splice update() {
        int start = LinkUpdater.offsetOf(block);
        return new Splice(start, start + block.text().length(), current);
    }

    private static Set<FragmentId> embeddedIn(LinkedDocument document) {
        return document.blocks().stream()
                .flatMap(block -> document.embeddedBy(block).stream())
                .map(Fragment::id)
                .collect(Collectors.toSet());
    }
}
