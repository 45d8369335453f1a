package sheets.core.editing.changes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.change.Change;
import sheets.core.change.FilePatch;
import sheets.core.document.CodeLinkResolver;
import sheets.core.document.DocumentFinder;
import sheets.core.document.FigureToCodeLinks;
import sheets.core.document.LinkUpdater;
import sheets.core.document.LinkedDocument;
import sheets.core.document.SheetToMarkdownConverter;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramSvgCodec;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.expert.Markup;
import sheets.core.model.AttributeValue;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Splice;
import sheets.core.model.View;
import sheets.core.query.Query;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.StoredAttributes;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.storage.writer.UserDataWriter;
import sheets.core.text.LineIndex;

/** Converts a sheet to a document, and applies changes of sheet entries to a document's text. */
record DocumentChangeApplier(ChangeApplier applier, TransactionChangeLog changeLog) {
    /** Carries out a change of entries if its sheet is a document, and gives its results. */
    Optional<List<FragmentId>> apply(Change change) {
        if (change instanceof Change.AddEntries it) {
            return document(it.sheet()).map(file -> link(file, it.index(), it.fragments()));
        } else if (change instanceof Change.AddNote it) {
            return document(it.sheet())
                    .map(file -> insert(
                            file, it.index(), blockFor(file, LineIndex.withoutBlankEnds(LineIndex.withLf(it.text())))));
        } else if (change instanceof Change.AddSeparator it) {
            return document(it.sheet())
                    .map(file -> insert(file, it.index(), markupOf(file).rule()));
        } else if (change instanceof Change.RemoveEntries it) {
            return document(it.sheet()).map(file -> unlink(file, it.fragments()));
        } else if (change instanceof Change.MoveEntry it) {
            return document(it.sheet()).map(file -> move(file, it));
        }
        return Optional.empty();
    }

    /** Writes the document, and redirects all references to the sheet to it. */
    FragmentId share(Change.ShareSheet change) {
        ProjectSnapshot before = applier.snapshot();
        Fragment sheet = before.get(change.sheet());
        SheetToMarkdownConverter form = SheetToMarkdownConverter.of(before, sheet, change.path());
        boolean frozen = SheetChangeApplier.usersSheet(before, sheet.id()).frozen();
        FragmentId file =
                applier.apply(new Change.NewFile(change.path(), form.text())).get(0);
        form.pictures().forEach((path, svg) -> applier.apply(new Change.NewFile(path, svg)));
        keepLocally(form, sheet.id(), file);
        if (!frozen) {
            handOver(sheet.id(), file);
            applier.apply(new Change.DeleteSheet(sheet.id()));
        }
        return file;
    }

    /** A diagram gets a file of its own. */
    private String blockFor(Fragment file, String note) {
        if (!DiagramTextCodec.isDiagram(note)) {
            return markupOf(file).block(note);
        }
        Diagram diagram = DiagramTextCodec.parse(note);
        String path = FigureToCodeLinks.pathBeside(applier.snapshot(), file.address(), diagram.title(), List.of());
        applier.apply(new Change.NewFile(path, DiagramSvgCodec.of(diagram, DiagramColorPalette.LIGHT)));
        return FigureToCodeLinks.imageOf(markupOf(file), file.address(), path, diagram.title());
    }

    private void keepLocally(SheetToMarkdownConverter form, FragmentId sheet, FragmentId file) {
        ProjectSnapshot now = applier.snapshot();
        Map<Integer, FragmentId> byOffset = new HashMap<>();
        now.fragmentsOf(file).stream().skip(1).forEach(block -> byOffset.put(LinkUpdater.offsetOf(block), block.id()));
        var data = new UserDataWriter(changeLog);
        copyAttributes(sheet, file);
        int offset = 0;
        for (SheetToMarkdownConverter.Block block : form.blocks()) {
            FragmentId written = byOffset.get(offset);
            Entry entry = block.entry().orElse(null);
            if (written != null && entry != null && entry.owned()) {
                copyAttributes(entry.fragment(), written);
            } else if (written != null && entry != null && entry.view() != View.FULL) {
                String view = entry.view().toString();
                data.putAttribute(written.value(), LinkedDocument.VIEW, AttributeValue.of(view));
            }
            offset += block.text().length() + 2;
        }
        if (!form.leftOut().isEmpty()) {
            var listed = new LinkedHashSet<>(
                    applier.snapshot().userAttribute(file, "see-also").fragments());
            listed.addAll(form.leftOut());
            data.putAttribute(file.value(), "see-also", AttributeValue.of(List.copyOf(listed)));
        }
        if (!form.localQuery().isEmpty()) {
            data.putAttribute(file.value(), "query", AttributeValue.of(form.localQuery()));
        }
    }

    private void copyAttributes(FragmentId from, FragmentId to) {
        StoredAttributes.of(changeLog.batch(), from.value()).values().forEach((key, value) -> {
            if (!key.startsWith(FigureToCodeLinks.LINK)) {
                new UserDataWriter(changeLog).putAttribute(to.value(), key, value);
            }
        });
    }

    private void handOver(FragmentId sheet, FragmentId file) {
        for (Fragment other : applier.snapshot().sheets()) {
            ProjectSnapshot now = applier.snapshot();
            SheetState state = now.stateOf(other.id()).orElseThrow();
            if (state.frozen() || other.id().equals(sheet)) {
                continue;
            }
            List<Entry> entries = now.get(other.id()).contents().all();
            for (int index = 0; index < entries.size(); index++) {
                if (entries.get(index).fragment().equals(sheet)
                        && entries.get(index).pinned()) {
                    applier.apply(new Change.AddEntries(other.id(), index, List.of(file)));
                    applier.apply(new Change.RemoveEntries(other.id(), List.of(sheet)));
                }
            }
            if (state.isLive() && state.query().contains("@" + sheet)) {
                Query redirected = Query.parse(state.query(), now.experts()).mapped(id -> id.equals(sheet) ? file : id);
                applier.apply(new Change.SetQuery(other.id(), redirected.text()));
            }
        }
    }

    private List<FragmentId> link(Fragment file, int index, List<FragmentId> fragments) {
        ProjectSnapshot now = applier.snapshot();
        Map<FragmentId, Fragment> shown = embeds(file);
        List<String> links = new ArrayList<>();
        for (FragmentId id : new LinkedHashSet<>(fragments)) {
            Fragment code = now.get(id);
            if (code.shownPlace().isEmpty()) {
                throw new Refusal(FragmentDescriber.of(code)
                        + " is in no file, so a document cannot link to it. Nothing was changed.");
            }
            if (!shown.containsKey(id)) {
                links.add(CodeLinkResolver.withoutGitHistory(now).linkTo(code, file.address()));
            }
        }
        return links.isEmpty() ? List.of() : insert(file, index, String.join("\n\n", links));
    }

    /** @param index among the document's blocks */
    private List<FragmentId> insert(Fragment file, int index, String text) {
        List<Fragment> blocks = new LinkedDocument(applier.snapshot(), file).blocks();
        String whole = file.text();
        // Front matter must stay at the very top.
        int before =
                Math.max(index, !blocks.isEmpty() && blocks.get(0).kind().name().equals("front-matter") ? 1 : 0);
        int at = whole.substring(0, before < blocks.size() ? LinkUpdater.offsetOf(blocks.get(before)) : whole.length())
                .stripTrailing()
                .length();
        var splice = new Splice(at, at, at > 0 ? "\n\n" + text : text + (blocks.isEmpty() ? "\n" : "\n\n"));
        return applier.apply(new Change.Patch(List.of(FilePatch.of(file, List.of(splice)))));
    }

    private List<FragmentId> unlink(Fragment file, List<FragmentId> fragments) {
        Map<FragmentId, Fragment> shown = embeds(file);
        Set<FragmentId> links = new LinkedHashSet<>();
        fragments.forEach(id -> links.add(linkFor(id, shown, file)));
        links.forEach(link -> applier.apply(new Change.Destroy(link)));
        return List.of();
    }

    private List<FragmentId> move(Fragment file, Change.MoveEntry change) {
        List<FragmentId> order = new LinkedDocument(applier.snapshot(), file)
                .blocks().stream()
                        .filter(block -> block.kind().role() != Kind.Role.CONTAINER)
                        .map(Fragment::id)
                        .toList();
        FragmentId moved =
                order.contains(change.fragment()) ? change.fragment() : linkFor(change.fragment(), embeds(file), file);
        int to = Math.max(0, Math.min(change.index(), order.size() - 1));
        int from = order.indexOf(moved);
        Change.Where where = to < from ? Change.Where.BEFORE : Change.Where.AFTER;
        return from == to
                ? List.of()
                : applier.apply(new Change.Transfer(List.of(moved), where, order.get(to), Map.of()));
    }

    private FragmentId linkFor(FragmentId code, Map<FragmentId, Fragment> shown, Fragment file) {
        Fragment link = shown.get(code);
        if (link == null) {
            throw new Refusal(
                    "No link in " + file.address() + " stands for "
                            + FragmentDescriber.of(applier.snapshot().get(code))
                            + ". Nothing was changed. To remove a paragraph, destroy it. To remove a query's match, add an except line to the query.");
        }
        return link.id();
    }

    /** The paragraphs that embed code, keyed both by the code's id and by their own. */
    private Map<FragmentId, Fragment> embeds(Fragment file) {
        var document = new LinkedDocument(applier.snapshot(), file);
        Map<FragmentId, Fragment> embeds = new HashMap<>();
        for (Fragment block : document.blocks()) {
            document.embeddedBy(block).ifPresent(code -> embeds.putIfAbsent(code.id(), block));
            if (block.flavor().equals(Markup.EMBED)) {
                embeds.put(block.id(), block);
            }
        }
        return embeds;
    }

    private Optional<Fragment> document(FragmentId id) {
        ProjectSnapshot now = applier.snapshot();
        return now.find(id).filter(it -> it.kind().is(Kind.FILE) && DocumentFinder.isDocument(now, it));
    }

    private Markup markupOf(Fragment file) {
        return DocumentFinder.markupOf(applier.snapshot().experts(), file.address());
    }
}
