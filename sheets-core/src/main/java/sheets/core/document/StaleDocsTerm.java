package sheets.core.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.expert.Libraries;
import sheets.core.expert.Markup;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.git.BaseCommit;
import sheets.core.git.review.FragmentBlame;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.WordIndex;
import sheets.core.project.language.LinkIndexSentinel;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;

/** The query term {@code stale:docs}. It compares commits by ancestry, never by date. */
public final class StaleDocsTerm implements Term {
    private final ProjectSnapshot project;
    private final WordIndex.Hits linking;
    private final CodeLinkResolver links;
    private final Map<List<Object>, Optional<BaseCommit>> written = new HashMap<>();

    private StaleDocsTerm(ProjectSnapshot project) {
        this.project = project;
        linking = project.index(LinkIndexSentinel.INDEX).exactly(LinkIndexSentinel.SORT, Markup.EMBED);
        links = CodeLinkResolver.withGitHistory(project);
        Optional<GitMetadataDirectories> git =
                GitMetadataDirectories.around(project.site().root());
        if (git.isPresent() && !git.get().shallowCommits().isEmpty()) {
            project.site()
                    .tellOnce("This clone is shallow, so stale:docs misses what changed before its first commit. Run"
                            + " `git fetch --unshallow`.");
        }
    }

    public static Term term(TermDeclaration.Argument value) {
        if (!value.text().equals("docs")) {
            throw value.mistake("only documents can be stale", List.of("docs"));
        }
        return new StaleDocsTerm(ProjectSnapshot.of(value.snapshot()));
    }

    @Override
    public String describe() {
        return "link to code that changed after they did";
    }

    @Override
    public Optional<Set<FragmentId>> quickSearch() {
        return Optional.of(linking.files());
    }

    @Override
    public boolean fitsQuery(Fragment paragraph) {
        List<DocumentToCodeLink> found =
                linking.contains(paragraph) ? DocumentToCodeLink.in(paragraph, project.experts()) : List.of();
        return found.stream()
                .filter(link -> link.isLink() && !link.path().startsWith(Libraries.PATH_PREFIX))
                .map(link -> links.resolve(link).present())
                .anyMatch(code -> code.isEmpty()
                        || describingParagraphs(paragraph).stream().noneMatch(prose -> isNoOlder(prose, code.get())));
    }

    /** The paragraphs that describe the linked code. An embedding link has no prose, so its neighbours count too. */
    private List<Fragment> describingParagraphs(Fragment paragraph) {
        List<Fragment> describingParagraphs = new ArrayList<>(List.of(paragraph));
        if (paragraph.flavor().equals(Markup.EMBED)) {
            List<FragmentId> siblings =
                    paragraph.owner().orElseThrow().contents().ids();
            for (int step : List.of(-1, 1)) {
                int neighbour = siblings.indexOf(paragraph.id()) + step;
                Stream.iterate(neighbour, at -> at >= 0 && at < siblings.size(), at -> at + step)
                        .map(at -> project.get(siblings.get(at)))
                        .filter(it -> !it.flavor().equals(Markup.EMBED) && !WrittenMatchList.is(it))
                        .limit(1)
                        .filter(it -> it.kind().role() == Kind.Role.PROSE)
                        .forEach(describingParagraphs::add);
            }
        }
        return describingParagraphs;
    }

    private boolean isNoOlder(Fragment prose, Fragment code) {
        return commitOf(prose, true)
                .map(told -> commitOf(code, false)
                                .filter(changed -> project.comparer().git().isAncestor(changed, told))
                                .isPresent()
                        || (!commitOf(prose, false).equals(Optional.of(told)) && isOnlyRenamedSince(told, code)))
                .orElse(true);
    }

    private boolean isOnlyRenamedSince(BaseCommit commit, Fragment fragment) {
        return fragment instanceof CodeFragment code
                && project.comparer()
                        .since(commit, project.view())
                        .originOf(code.path(), code.index())
                        .filter(old -> wordsOf(old.text(), LinkIndexSentinel.lastName(old.address()))
                                .equals(wordsOf(code.text(), LinkIndexSentinel.lastName(code.address()))))
                        .isPresent();
    }

    private static String wordsOf(String code, String name) {
        return code.replaceAll("(?U)\\b" + Pattern.quote(name) + "\\b", "").replaceAll("\\s+", " ");
    }

    /** Empty for text that no commit has yet. Links can be skipped, since a rename changes them unread. */
    private Optional<BaseCommit> commitOf(Fragment fragment, boolean skipsLinks) {
        return written.computeIfAbsent(
                List.of(fragment.id(), skipsLinks),
                id -> FragmentBlame.of(
                                fragment,
                                project,
                                text -> skipsLinks ? withoutLinks(text, fragment) : text,
                                project::isAbandoned)
                        .filter(last -> !last.uncommitted())
                        .map(FragmentBlame::commit)
                        .map(commit -> new BaseCommit(commit.id())));
    }

    private String withoutLinks(String text, Fragment prose) {
        Markup markup =
                DocumentFinder.markupOf(project.experts(), prose.lastFile().orElseThrow());
        return markup.links(text).stream()
                .filter(Markup.Link::leadsToCode)
                .map(link -> text.substring(link.start(), link.end()))
                .reduce(text, (rest, link) -> rest.replace(link, "[]"));
    }
}
