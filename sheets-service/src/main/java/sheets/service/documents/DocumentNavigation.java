package sheets.service.documents;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;
import sheets.core.expert.Relator;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;
import sheets.core.text.WordSplitter;

/** References, implementations and hierarchies. They come from the queries and relations that the window uses. */
public record DocumentNavigation(ProjectWithOpenDocuments view) {
    private static final Pattern REFERENCES = Pattern.compile("(?:references|usages):(.*)");

    /** A place that refers to a symbol, or declares it. */
    public record Reference(DocumentRange range, Match match, boolean isDeclaration) {}

    /** A caller, callee, subtype or supertype, with the places in the calling code where the calls are. */
    public record Neighbour(Declaration declaration, List<DocumentRange> sites) {}

    /** Which neighbours to find. */
    public enum Direction {
        CALLERS(Relator.Sort.USE, true),
        CALLEES(Relator.Sort.USE, false),
        SUBTYPES(Relator.Sort.INHERITANCE, true),
        SUPERTYPES(Relator.Sort.INHERITANCE, false);

        private final Relator.Sort sort;
        private final boolean isTowards;

        Direction(Relator.Sort sort, boolean isTowards) {
            this.sort = sort;
            this.isTowards = isTowards;
        }
    }

    /** In order of file and position, each once. */
    public List<Reference> references(Document document, int offset) {
        DocumentFragmentOffsetMapper question = view.askByMember(document);
        Map<DocumentRange, Reference> found = new TreeMap<>(
                Comparator.comparing((DocumentRange range) -> range.document().path())
                        .thenComparingInt(DocumentRange::start));
        for (Assistant.Reference each : question.assistant().references(view.overlay(), question.caretAt(offset))) {
            DocumentRange range = question.rangeOf(each.fragment(), each.start(), each.end());
            found.putIfAbsent(range, new Reference(range, each.match(), each.isDeclaration()));
        }
        return List.copyOf(found.values());
    }

    /** The subtypes of the type at the offset, or the overrides of the method, at any depth. */
    public List<Declaration> implementations(Document document, int offset) {
        DocumentFragmentOffsetMapper question = view.askByMember(document);
        Optional<String> target = question.assistant()
                .meaning(question.editing(), question.caretAt(offset))
                .flatMap(DocumentNavigation::targetOf);
        return target.stream()
                .flatMap(it ->
                        relations(document, Relator.Sort.INHERITANCE).map(relation -> relation.towards() + ":" + it))
                .flatMap(query -> view.overlay().query(query).stream())
                .map(fragment -> Declaration.of(fragment, view))
                .toList();
    }

    /**
     * The method or the type that the name at the offset refers to. A constructor also stands for its type.
     *
     * @param role {@code ROUTINE} or {@code CONTAINER}
     */
    public Optional<Declaration> declarationAt(Document document, int offset, Kind.Role role) {
        DocumentFragmentOffsetMapper question = view.askByMember(document);
        Assistant.Meaning meaning = question.assistant()
                .meaning(question.editing(), question.caretAt(offset))
                .orElse(null);
        if (meaning == null) {
            return Optional.empty();
        }
        Fragment declared = view.overlay()
                .get(DefinitionLocator.caretOf(view.overlay(), meaning.definition())
                        .fragment());
        return Stream.concat(Stream.of(declared), declared.owner().stream())
                .filter(it -> targetOf(meaning).isPresent()
                        && it.kind().role() == role
                        && it.names().contains(document.wordAt(offset).text()))
                .findFirst()
                .map(it -> Declaration.of(it, view));
    }

    private static Optional<String> targetOf(Assistant.Meaning meaning) {
        return Optional.of(meaning.referencesQuery())
                .map(REFERENCES::matcher)
                .filter(Matcher::matches)
                .map(query -> query.group(1));
    }

    /**
     * The direct neighbours of a {@link Declaration}.
     *
     * @param from the document in which the user began, which decides the language and the libraries
     */
    public List<Neighbour> neighbours(Document from, String address, Direction direction) {
        Relator.Relation relation = relations(from, direction.sort).findFirst().orElse(null);
        if (relation == null) {
            return List.of();
        }
        Snapshot snapshot = view.overlay();
        Optional<Fragment> target = snapshot.bestMatches(address).stream()
                .filter(it -> it.address().equals(address))
                .findFirst();
        String term = direction.isTowards ? relation.towards() : relation.away();
        QueryOnSnapshot search = Query.parse(
                        term + ":" + target.map(it -> "@" + it.id()).orElse('"' + address + '"'), view.experts())
                .on(snapshot);
        List<Fragment> fragments = new ArrayList<>(search.results());
        Set<FragmentId> reached = fragments.stream().map(Fragment::id).collect(Collectors.toSet());
        List<String> others = new ArrayList<>(search.beyondTheProject());
        if (direction == Direction.SUPERTYPES) {
            // The graph does not link libraries' types to each other, so every ancestor there would look direct.
            List<String> header = WordSplitter.in(
                    target.map(it -> it.view(View.HEADER).text()).orElse(""));
            others.removeIf(other -> !header.contains(other.substring(other.lastIndexOf('.') + 1)));
        }
        target.ifPresentOrElse(fragments::add, () -> others.add(address));
        Relator relator = view.experts().expertFor(from.path()).relator().orElseThrow();
        Relator.Web web = relator.relate(snapshot, relation, fragments, others, reached);
        return neighboursIn(web, from, target.map(Fragment::id), address, direction);
    }

    private List<Neighbour> neighboursIn(
            Relator.Web web, Document from, Optional<FragmentId> target, String address, Direction direction) {
        DocumentFragmentOffsetMapper question = view.askByMember(from);
        Set<String> own = web.nodes().stream()
                .filter(node ->
                        target.map(node.fragments()::contains).orElse(node.key().equals(address)))
                .map(Relator.Node::key)
                .collect(Collectors.toSet());
        Map<String, List<DocumentRange>> sites = new HashMap<>();
        for (Relator.Edge edge : web.edges()) {
            if (own.contains(direction.isTowards ? edge.to() : edge.from())) {
                List<DocumentRange> ranges =
                        sites.computeIfAbsent(direction.isTowards ? edge.from() : edge.to(), any -> new ArrayList<>());
                edge.site().map(question::wordAt).ifPresent(ranges::add);
            }
        }
        List<Relator.Node> nodes = web.nodes().stream()
                .filter(node -> sites.containsKey(node.key()))
                .toList();
        List<Neighbour> neighbours = new ArrayList<>();
        for (Relator.Node node : nodes) {
            node.fragments().stream()
                    .findFirst()
                    .map(view.overlay()::get)
                    .or(() -> DefinitionLocator.inLibrary(view.overlay(), node.key()))
                    .map(it -> Declaration.of(it, view))
                    .ifPresent(it -> neighbours.add(new Neighbour(it, requireNonNull(sites.get(node.key())))));
        }
        return neighbours;
    }

    private Stream<Relator.Relation> relations(Document document, Relator.Sort sort) {
        return view.experts().expertFor(document.path()).relator().stream()
                .flatMap(relator -> relator.relations().stream())
                .filter(relation -> relation.sort() == sort
                        && !relation.towards().isEmpty()
                        && !relation.away().isEmpty());
    }
}
