package sheets.core.document;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.expert.Libraries;
import sheets.core.expert.Markup;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.LinkIndexSentinel;
import sheets.core.query.QueryTextEditor;
import sheets.core.storage.snapshot.AddressPattern;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.db.StoreTable;

/** Resolves a document's links to the code that they name, and writes such links. */
public final class CodeLinkResolver {
    private final ProjectSnapshot project;
    private final boolean asksGit;

    public enum LinkState {
        SOUND,
        /** Its code has another address or file now. */
        MOVED,
        /** Its code has left the working tree, and the store has its last text. */
        ABSENT,
        /** Its code is in a library that is not here, perhaps because it has not been downloaded yet. */
        LIBRARY_MISSING,
        DEAD
    }

    /** The result of resolving a link. The fragment is empty only for a dead link or a missing library. */
    public record Resolution(LinkState state, Optional<Fragment> fragment) {
        private static final Resolution DEAD = new Resolution(LinkState.DEAD, Optional.empty());

        /** Where the code is now, if the link is out of date. */
        Optional<Fragment> moved() {
            return fragment.filter(any -> state == LinkState.MOVED);
        }

        public Optional<Fragment> present() {
            return fragment.filter(any -> state != LinkState.ABSENT);
        }
    }

    private CodeLinkResolver(Snapshot snapshot, boolean asksGit) {
        project = ProjectSnapshot.of(snapshot);
        this.asksGit = asksGit;
    }

    /** Traces broken links by fragment identity, and then through git's history, which may take seconds. */
    public static CodeLinkResolver withGitHistory(Snapshot snapshot) {
        return new CodeLinkResolver(snapshot, true);
    }

    /** A resolver that traces broken links by fragment identity alone. */
    public static CodeLinkResolver withoutGitHistory(Snapshot snapshot) {
        return new CodeLinkResolver(snapshot, false);
    }

    public Resolution resolve(DocumentToCodeLink reference) {
        String address = reference.address();
        String path = reference.path();
        if (path.startsWith(Libraries.PATH_PREFIX)) {
            return inLibrary(address);
        }
        List<Fragment> fitting = project.bestMatches(address);
        List<Fragment> there = fitting.stream()
                .filter(it -> path.isEmpty() || it.lastFile().equals(Optional.of(path)))
                .toList();
        if (there.size() == 1) {
            return new Resolution(LinkState.SOUND, Optional.of(there.get(0)));
        }
        if (there.size() > 1) {
            return Resolution.DEAD;
        }
        Optional<Fragment> former = formerFragmentAt(address, path);
        return former.filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                .or(() -> fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty())
                .or(() -> former.isPresent() ? Optional.empty() : throughGit(address, path))
                .map(it -> new Resolution(LinkState.MOVED, Optional.of(it)))
                .orElse(former.isPresent() ? new Resolution(LinkState.ABSENT, former) : Resolution.DEAD);
    }

    private Resolution inLibrary(String address) {
        List<Fragment> fitting = project.libraries().bestMatches(address);
        if (fitting.size() == 1) {
            return new Resolution(LinkState.SOUND, Optional.of(fitting.get(0)));
        }
        return project.libraries().fileDeclaring(address).isPresent()
                ? Resolution.DEAD
                : new Resolution(LinkState.LIBRARY_MISSING, Optional.empty());
    }

    /** The link's text for the code's current address. A custom label is kept, with the code's name updated. */
    public String rewritten(DocumentToCodeLink reference, Fragment code) {
        if (!reference.isLink()) {
            return QueryTextEditor.quoted(code.address());
        }
        String document = reference.holder().lastFile().orElseThrow();
        Markup markup = DocumentFinder.markupOf(project.experts(), document);
        String label = reference.label();
        if (label.equals(markup.escape(labelOf(reference.address())))) {
            label = markup.escape(labelOf(code));
        } else {
            String old = LinkIndexSentinel.lastName(reference.address());
            label = old.isEmpty() || code.name().isEmpty() || code.kind().role() == Kind.Role.PLACE
                    ? label
                    : label.replaceAll("(?U)\\b" + Pattern.quote(old) + "\\b", Matcher.quoteReplacement(code.name()));
        }
        return link(label, code, document);
    }

    /** A link to code in a file, for the document at a path. */
    public String linkTo(Fragment code, String document) {
        return link(DocumentFinder.markupOf(project.experts(), document).escape(labelOf(code)), code, document);
    }

    /** A short label for code, such as {@code Cart.total()}. */
    public static String labelOf(Fragment code) {
        boolean byPath = code.address().startsWith(code.lastFile().orElse("") + '#');
        return byPath && !code.name().isEmpty() ? code.name() : labelOf(code.address());
    }

    private static String labelOf(String address) {
        String local = withoutFile(address);
        int member = local.indexOf('#');
        String scope = member < 0 ? local : local.substring(0, member);
        String rest = member < 0 ? "" : local.substring(member + 1).replace(",", ", ");
        String head = scope.contains("/")
                ? LinkIndexSentinel.fileName(scope)
                : scope.matches("(.*\\.)?\\p{Lu}[^.]*") ? scope.replaceFirst("^(\\p{Ll}[^.]*\\.)+", "") : scope;
        return rest.isEmpty() ? head : head + '.' + rest;
    }

    private String link(String label, Fragment code, String document) {
        String path = code.lastFile().orElseThrow();
        String address = code.address();
        if (code.id().isOfLibrary()) {
            String name = path.substring(Libraries.PATH_PREFIX.length());
            return DocumentFinder.markupOf(project.experts(), document)
                    .link(label, Libraries.PATH_PREFIX + LinkPaths.urlOf(name, ""), address, false);
        }
        boolean hasAnchor =
                address.startsWith(path + '#') && !code.name().isEmpty() && DocumentFinder.isDocument(project, code);
        String url = LinkPaths.urlOf(path, document)
                + (hasAnchor ? '#' + LinkPaths.encode(address.substring(path.length() + 1)) : "");
        boolean isClear = new Markup.Link("", url, address, false, 0, 0).leadsToCode();
        return DocumentFinder.markupOf(project.experts(), document)
                .link(label, url, isClear ? address : path + "::" + address, false);
    }

    private Optional<Fragment> formerFragmentAt(String address, String path) {
        Optional<Long> exact = FormerAddressIndex.lastIdAt(project.view(), withoutFile(address), path);
        Set<Long> ids = new HashSet<>(exact.stream().toList());
        var pattern = new AddressPattern(withoutFile(address));
        if (ids.isEmpty()) {
            for (StoreTable.Row<String, Long> row : project.view().scan(ProjectTables.FORMER_ADDRESSES)) {
                if ((path.isEmpty() || path.equals(FormerAddressIndex.pathIn(row.key())))
                        && pattern.fits(FormerAddressIndex.addressIn(row.key()))) {
                    ids.add(row.value());
                }
            }
        }
        return ids.size() == 1 ? project.find(new FragmentId(ids.iterator().next())) : Optional.empty();
    }

    private Optional<Fragment> throughGit(String address, String path) {
        if (!asksGit || !project.hasRepository()) {
            return Optional.empty();
        }
        var pattern = new AddressPattern(withoutFile(address));
        try {
            Optional<String> known = path.isEmpty()
                    ? project.bestMatches(TypeNameToFileIndex.of(address)).stream()
                            .findFirst()
                            .flatMap(Fragment::lastFile)
                    : Optional.of(path);
            return known.filter(file -> !file.startsWith(".."))
                    .flatMap(file -> project.comparer().successorOf(file, pattern::fits, project.view()))
                    .flatMap(successor ->
                            project.file(successor.file().path()).map(file -> file.fragment(successor.index())));
        } catch (Refusal unreadable) {
            return Optional.empty();
        }
    }

    private static String withoutFile(String address) {
        int prefix = address.lastIndexOf("::");
        return prefix < 0 ? address : address.substring(prefix + 2);
    }
}
