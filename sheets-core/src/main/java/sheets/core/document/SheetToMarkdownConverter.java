package sheets.core.document;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramSvgCodec;
import sheets.core.expert.Markup;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryTextEditor;
import sheets.core.text.EnglishPhrases;

/**
 * One of the user's sheets, converted to a document so that git can share it.
 *
 * @param blocks the document's text, in pieces
 * @param pictures the SVG files of its diagrams, by path
 * @param leftOut the entries that a document cannot show
 * @param localQuery the sheet's query if it cannot be shared, or else {@code ""}
 * @param remarks messages that tell the user what is not shared
 */
public record SheetToMarkdownConverter(
        List<Block> blocks,
        Map<String, String> pictures,
        List<FragmentId> leftOut,
        String localQuery,
        List<String> remarks) {
    /** A piece of the document's text, and the sheet entry that it came from, if any. */
    public record Block(String text, Optional<Entry> entry) {}

    public static SheetToMarkdownConverter of(Snapshot snapshot, Fragment sheet, String path) {
        ExpertRegistry experts = DocumentFinder.expertsOf(snapshot);
        Markup markup = DocumentFinder.markupOf(experts, path);
        SheetState state = snapshot.stateOf(sheet.id())
                .orElseThrow(() ->
                        new Refusal(sheet.address() + " is shared already. Nothing was changed. Commit it with git."));
        Optional<Query> query = Optional.of(state)
                .filter(it -> it.isLive() && !it.frozen())
                .map(it -> Query.parse(it.query(), experts));
        Optional<Query> carried = query.filter(it -> it.canBeShared(snapshot));
        String localQuery =
                carried.isPresent() ? "" : query.map(it -> it.shownIn(snapshot)).orElse("");
        var form = new SheetToMarkdownConverter(
                new ArrayList<>(), new LinkedHashMap<>(), new ArrayList<>(), localQuery, new ArrayList<>());
        form.blocks.add(new Block(markup.heading(sheet.name()), Optional.empty()));
        List<Block> listing = new ArrayList<>();
        carried.ifPresent(it -> Stream.concat(
                        Stream.of(markup.queryBlock(it.shownIn(snapshot) + exemptions(snapshot, state))),
                        matchList(snapshot, sheet, state, path).stream())
                .forEach(text -> listing.add(new Block(text, Optional.empty()))));
        for (Entry entry : sheet.contents().all()) {
            if (carried.isEmpty() || entry.pinned() || entry.owned()) {
                form.add(snapshot, entry, markup, path);
            } else {
                form.blocks.addAll(listing);
                listing.clear();
            }
        }
        form.blocks.addAll(listing);
        form.remark(snapshot, sheet, state);
        return form;
    }

    public String text() {
        return blocks.stream().map(Block::text).collect(Collectors.joining("\n\n", "", "\n"));
    }

    private void add(Snapshot snapshot, Entry entry, Markup markup, String path) {
        Fragment fragment = snapshot.get(entry.fragment());
        if (fragment.kind().is(Kind.SEPARATOR)) {
            blocks.add(new Block(markup.rule(), Optional.empty()));
        } else if (fragment.kind().is(Kind.NOTE)) {
            blocks.add(new Block(markup.block(fragment.text()), Optional.of(entry)));
        } else if (fragment.kind().is(Kind.DIAGRAM)) {
            String picture = FigureToCodeLinks.pathBeside(snapshot, path, fragment.name(), pictures.keySet());
            pictures.put(
                    picture, DiagramSvgCodec.of(FigureToCodeLinks.read(snapshot, fragment), DiagramColorPalette.LIGHT));
            blocks.add(
                    new Block(FigureToCodeLinks.imageOf(markup, path, picture, fragment.name()), Optional.of(entry)));
        } else if (fragment.place().isPresent() || fragment.id().isOfLibrary()) {
            String link = CodeLinkResolver.withoutGitHistory(snapshot).linkTo(fragment, path);
            blocks.add(new Block(link, Optional.of(entry)));
        } else if (!fragment.id().equals(snapshot.root().id())) {
            leftOut.add(fragment.id());
        }
    }

    /** An exemption in a document covers a fragment's members too. */
    private static Optional<String> matchList(Snapshot snapshot, Fragment sheet, SheetState state, String path) {
        Stream<Fragment> matches = sheet.contents().all().stream()
                .filter(entry -> !entry.pinned() && !entry.owned())
                .map(entry -> snapshot.get(entry.fragment()))
                .filter(match -> Stream.iterate(
                                match, Objects::nonNull, it -> it.owner().orElse(null))
                        .noneMatch(
                                it -> it.place().isPresent() && state.excluded().contains(it.id())));
        return WrittenMatchList.textFor(snapshot, path, matches, Set.of());
    }

    private static String exemptions(Snapshot snapshot, SheetState state) {
        return snapshot.findAll(state.excluded())
                .filter(it -> it.shownPlace().isPresent())
                .map(it -> "\nexcept " + QueryTextEditor.quoted(it.address()))
                .sorted()
                .collect(Collectors.joining());
    }

    private void remark(Snapshot snapshot, Fragment sheet, SheetState state) {
        leftOut.stream()
                .map(snapshot::get)
                .forEach(it -> remarks.add((it.kind().is(Kind.SHEET) ? "The sheet \"" + it.name() + '"' : it.address())
                        + " is in no file of this working tree, so it has no link. This clone keeps"
                        + " it, in the attribute see-also."));
        List<Entry> entries =
                blocks.stream().flatMap(block -> block.entry().stream()).toList();
        long folded =
                entries.stream().filter(entry -> entry.view() != View.FULL).count();
        if (folded > 0) {
            remarks.add("A document cannot store views. The views of " + EnglishPhrases.count(folded, "link")
                    + " are kept only in this clone.");
        }
        Set<FragmentId> marked = new HashSet<>(snapshot.withUserAttributes());
        if (marked.contains(sheet.id())
                || entries.stream()
                        .anyMatch(entry -> entry.owned()
                                && marked.contains(entry.fragment())
                                && snapshot.get(entry).kind().is(Kind.NOTE))) {
            remarks.add("Markdown has no attributes. Those of the sheet and its notes stay in this clone.");
        }
        if (!localQuery.isEmpty()) {
            remarks.add(
                    "The query works only in this clone, so its current matches were written instead. The query is kept in the document's attribute query.");
        }
        if (state.frozen()) {
            remarks.add("A document shows the current code. The frozen sheet is kept here, with its editions.");
        } else if (state.handOrdered() && localQuery.isEmpty()) {
            remarks.add(
                    "A query block lists its matches in the query's order. Undo restores the sheet with your own order.");
        }
    }
}
