package sheets.core.document;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.expert.Markup;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryResult;

/** A document, such as a Markdown file, read as a sheet: its prose, its linked code, and its queries' matches. */
public final class LinkedDocument {
    /** The attribute that stores the view of an embedded fragment, since the document's syntax cannot express it. */
    public static final String VIEW = "view";

    /** The query blocks now running on this thread. A query may name its own document, which would recurse forever. */
    private static final ThreadLocal<Set<FragmentId>> RUNNING = ThreadLocal.withInitial(HashSet::new);

    private final Snapshot snapshot;
    private final ExpertRegistry experts;
    private final Fragment file;
    private final CodeLinkResolver links;

    /**
     * One thing that a document shows.
     *
     * @param block the paragraph or block that causes it to be shown; for prose, the shown fragment itself
     */
    public record DocumentEntry(Fragment shown, Fragment block) {
        public boolean isOwn() {
            return shown.id().equals(block.id());
        }
    }

    /**
     * The matches of a query block, without the exempted ones.
     *
     * @param problem why the query could not be run, or {@code ""}
     * @param idle the exemptions that matched nothing
     */
    public record QueryBlockResult(
            List<Fragment> fragments,
            boolean isRule,
            String problem,
            List<DocumentToCodeLink> idle,
            List<String> caveats) {
        static QueryBlockResult none(boolean isRule, String problem) {
            return new QueryBlockResult(List.of(), isRule, problem, List.of(), List.of());
        }
    }

    public LinkedDocument(Snapshot snapshot, Fragment file) {
        this.snapshot = snapshot;
        this.file = file;
        experts = DocumentFinder.expertsOf(snapshot);
        links = CodeLinkResolver.withGitHistory(snapshot);
    }

    /** Its first heading, or else its file's name. */
    public String title() {
        return blocks().stream()
                .map(Fragment::name)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(file.name());
    }

    /** Its own fragments at any depth, in order. */
    public List<Fragment> blocks() {
        return snapshot.fragmentsOf(file.id()).stream().skip(1).toList();
    }

    public List<DocumentToCodeLink> references() {
        return blocks().stream().flatMap(block -> referencesIn(block).stream()).toList();
    }

    /** What it shows, in order. A broken link stays a paragraph, and a query block is followed by its matches. */
    public List<DocumentEntry> entries() {
        List<DocumentEntry> entries = new ArrayList<>();
        for (Fragment block : blocks()) {
            if (WrittenMatchList.is(block)) {
                continue;
            }
            entries.add(new DocumentEntry(embeddedBy(block).orElse(block), block));
            matchesOf(block)
                    .ifPresent(
                            found -> found.fragments().forEach(match -> entries.add(new DocumentEntry(match, block))));
        }
        return entries;
    }

    /** The code that a paragraph embeds, even if that code is no longer in the working tree. */
    public Optional<Fragment> embeddedBy(Fragment block) {
        List<DocumentToCodeLink> embeds = block.flavor().equals(Markup.EMBED) ? referencesIn(block) : List.of();
        return embeds.stream().findFirst().flatMap(link -> links.resolve(link).fragment());
    }

    public View viewOf(Fragment block) {
        String name = snapshot.userAttribute(block.id(), VIEW).text();
        return Stream.of(View.values())
                .filter(view -> view.toString().equals(name))
                .findFirst()
                .orElse(View.FULL);
    }

    /** Empty unless the block holds a query. */
    public Optional<QueryBlockResult> matchesOf(Fragment block) {
        if (!block.flavor().equals(Markup.QUERY)) {
            return Optional.empty();
        }
        Markup markup = DocumentFinder.markupOf(experts, file.address());
        return markup.queryIn(block.text()).map(query -> {
            if (!query.problem().isEmpty() || !RUNNING.get().add(block.id())) {
                return QueryBlockResult.none(query.isRule(), query.problem());
            }
            try {
                return run(block, query);
            } catch (Refusal refusal) {
                return QueryBlockResult.none(query.isRule(), refusal.getMessage());
            } finally {
                RUNNING.get().remove(block.id());
            }
        });
    }

    private QueryBlockResult run(Fragment block, Markup.QueryBlock query) {
        List<Splice> followed = new ArrayList<>();
        Map<FragmentId, DocumentToCodeLink> exempt = new LinkedHashMap<>();
        for (DocumentToCodeLink reference : referencesIn(block)) {
            links.resolve(reference).present().ifPresent(code -> {
                if (reference.sort() == DocumentToCodeLink.Sort.EXEMPTION) {
                    exempt.put(code.id(), reference);
                } else if (snapshot.bestMatches(reference.address()).isEmpty()) {
                    followed.add(new Splice(
                            reference.start() - query.start(), reference.end() - query.start(), "@" + code.id()));
                }
            });
        }
        String text = Splice.applyAll(DocumentToCodeLink.queryOf(block.text(), query), followed)
                .strip();
        List<Fragment> found = new ArrayList<>();
        Set<FragmentId> idle = new LinkedHashSet<>(exempt.keySet());
        QueryResult result = Query.parse(text, experts).run(snapshot);
        for (Fragment match : result.fragments()) {
            List<FragmentId> exemptions = Stream.iterate(
                            Optional.of(match), Optional::isPresent, it -> it.flatMap(Fragment::owner))
                    .map(it -> it.orElseThrow().id())
                    .filter(exempt::containsKey)
                    .toList();
            exemptions.forEach(idle::remove);
            // A text search would always match the query block itself, and often the list of its matches.
            if (exemptions.isEmpty() && !match.id().equals(block.id()) && !WrittenMatchList.is(match)) {
                found.add(match);
            }
        }
        exempt.keySet().retainAll(idle);
        return new QueryBlockResult(found, query.isRule(), "", List.copyOf(exempt.values()), result.caveats());
    }

    private List<DocumentToCodeLink> referencesIn(Fragment block) {
        return DocumentToCodeLink.in(block, experts);
    }
}
