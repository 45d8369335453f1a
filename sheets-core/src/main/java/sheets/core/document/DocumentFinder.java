package sheets.core.document;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.expert.Markup;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.WordIndex;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.project.language.LinkIndexSentinel;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** Finds documents. */
public final class DocumentFinder {
    private DocumentFinder() {}

    /** Whether the fragment is a document, or in one. */
    public static boolean isDocument(Snapshot snapshot, Fragment fragment) {
        return fragment.place()
                .flatMap(place -> expertsOf(snapshot).forPath(place.file()).markup())
                .isPresent();
    }

    /** The documents that link to code or hold a query, in order of path. */
    public static List<Fragment> all(Snapshot snapshot) {
        WordIndex index = snapshot.index(LinkIndexSentinel.INDEX);
        return inOrder(
                snapshot, index.matching(LinkIndexSentinel.SORT, any -> true).files());
    }

    /** The user's sheet of this name, or else the document with this path or this title. */
    public static Fragment sheet(Snapshot snapshot, String name) {
        return snapshot.sheets().stream()
                .filter(sheet -> sheet.name().equals(name.strip()))
                .findFirst()
                .or(() -> only(atPath(snapshot, name)))
                .or(() -> only(all(snapshot).stream()
                        .filter(it -> new LinkedDocument(snapshot, it).title().equals(name.strip()))))
                .orElseGet(() -> snapshot.sheet(name));
    }

    /** What a sheet or a document shows, in order. Sections are omitted, since they only contain other entries. */
    public static List<Fragment> entriesOf(Snapshot snapshot, Fragment sheet) {
        return sheet.kind().is(Kind.SHEET)
                ? sheet.contents().all().stream()
                        .map(entry -> snapshot.get(entry.fragment()))
                        .toList()
                : new LinkedDocument(snapshot, sheet)
                        .entries().stream()
                                .filter(entry ->
                                        !entry.isOwn() || entry.block().kind().role() != Kind.Role.CONTAINER)
                                .map(LinkedDocument.DocumentEntry::shown)
                                .toList();
    }

    /** The code that a document, or a part of one, embeds or finds with a query. Empty for any other fragment. */
    public static List<Fragment> codeShownBy(Snapshot snapshot, Fragment part) {
        if (!isDocument(snapshot, part)
                || (part.contents().all().isEmpty()
                        && !Set.of(Markup.EMBED, Markup.QUERY).contains(part.flavor()))) {
            return List.of();
        }
        return atPath(snapshot, part.lastFile().orElseThrow())
                .flatMap(file -> new LinkedDocument(snapshot, file).entries().stream())
                .filter(it -> !it.isOwn()
                        && Stream.iterate(
                                        it.block(),
                                        Objects::nonNull,
                                        at -> at.owner().orElse(null))
                                .anyMatch(at -> at.id().equals(part.id())))
                .map(LinkedDocument.DocumentEntry::shown)
                .toList();
    }

    /** The paragraphs that link to a fragment. */
    public static List<Fragment> linkingTo(Snapshot snapshot, Fragment code) {
        WordIndex index = snapshot.index(LinkIndexSentinel.INDEX);
        WordIndex.Hits byFile = index.exactly(
                LinkIndexSentinel.FILE,
                LinkIndexSentinel.fileName(code.lastFile().orElse("")));
        WordIndex.Hits byName = index.exactly(LinkIndexSentinel.NAME, LinkIndexSentinel.lastName(code.address()));
        Set<FragmentId> files = new HashSet<>(byFile.files());
        files.addAll(byName.files());
        CodeLinkResolver links = CodeLinkResolver.withoutGitHistory(snapshot);
        return inOrder(snapshot, files).stream()
                .flatMap(file -> snapshot.fragmentsOf(file.id()).stream())
                .filter(holder -> byFile.contains(holder) || byName.contains(holder))
                .filter(holder -> DocumentToCodeLink.in(holder, expertsOf(snapshot)).stream()
                        .filter(DocumentToCodeLink::isLink)
                        .flatMap(link -> links.resolve(link).fragment().stream())
                        .anyMatch(it -> it.id().equals(code.id())))
                .toList();
    }

    static ExpertRegistry expertsOf(Snapshot snapshot) {
        return ProjectSnapshot.of(snapshot).experts();
    }

    public static Markup markupOf(ExpertRegistry experts, String path) {
        return experts.forPath(path)
                .markup()
                .orElseThrow(() -> new Refusal(
                        path + " would not be a document. Nothing was changed. Give a name that ends in .md."));
    }

    private static Stream<Fragment> atPath(Snapshot snapshot, String path) {
        List<Fragment> fitting = path.isBlank() ? List.of() : snapshot.bestMatches(path.replaceFirst("^\\./", ""));
        return fitting.stream().filter(it -> it.kind().is(Kind.FILE) && isDocument(snapshot, it));
    }

    private static Optional<Fragment> only(Stream<Fragment> candidates) {
        List<Fragment> found = candidates.toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static List<Fragment> inOrder(Snapshot snapshot, Set<FragmentId> files) {
        return files.stream()
                .map(snapshot::get)
                .sorted(Comparator.comparing(Fragment::address))
                .toList();
    }
}
