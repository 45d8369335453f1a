package sheets.java.relation;

import static java.util.Objects.requireNonNull;
import static sheets.java.split.JavaFragmentKinds.METHOD;
import static sheets.java.split.JavaFragmentKinds.TYPE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;
import sheets.core.expert.Relator;
import sheets.core.expert.Relator.Edge;
import sheets.core.expert.Relator.Node;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.View;
import sheets.core.text.Indentation;
import sheets.core.text.LineIndex;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;

/** Builds one call, inheritance or package graph of some fragments. Not thread-safe. */
final class RelationGraphBuilder {
    private static final int LONGEST_HEADER = 90;

    private final JavaProgramSnapshot program;
    private final List<Fragment> given;
    private final Map<JavaMemberInFile, Node> nodes = new LinkedHashMap<>();
    private final Map<String, Node> withoutFragment = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Map<String, String> shortGroups = new HashMap<>();

    private record Use(int rank, JavaMemberInFile piece, int offset) {}

    RelationGraphBuilder(JavaProgramSnapshot program, List<Fragment> given) {
        this.program = program;
        this.given = given;
    }

    /**
     * The call graph. A class or a file is expanded into its methods and constructors. A field is a node only if it was
     * requested. A class reached by a call is one node, which represents its implicit members.
     */
    Relator.Web calls(List<String> others, Set<FragmentId> reached) {
        given.stream()
                .flatMap(it -> it.kind().role() == Kind.Role.DATA || (it.kind().is(TYPE) && reached.contains(it.id()))
                        ? Stream.of(it)
                        : within(it).filter(member -> member.kind().role() == Kind.Role.ROUTINE))
                .forEach(it -> add(it, false));
        addExternal(others, symbol -> symbol.sort() != JavaSymbol.Sort.FIELD);
        Map<String, List<Node>> byName = new HashMap<>();
        nodes.forEach((piece, node) -> {
            if (node.kind().role() == Kind.Role.ROUTINE) {
                byName.computeIfAbsent(program.fragmentOf(piece).name(), any -> new ArrayList<>())
                        .add(node);
            }
        });
        bind(nodes.keySet(), (piece, binding) -> {
            String from = requireNonNull(nodes.get(piece)).key();
            for (FragmentBindings.Reference call : binding.references()) {
                if (call.role() == FragmentBindings.Role.CALL) {
                    JavaSymbol callee = call.symbol();
                    Stream<Node> called = callee == null
                            ? byName.getOrDefault(call.name(), List.of()).stream()
                            : nodeOf(callee).or(() -> program.pieceOf(callee).map(nodes::get)).stream();
                    Match match = callee == null ? Match.NAME : Match.EXACT;
                    called.forEach(to -> edges.add(new Edge(from, to.key(), match, siteOf(piece, call.start()))));
                }
            }
        });
        return web();
    }

    /** The inheritance graph, with an edge from each node to its nearest ancestors in the graph. */
    Relator.Web hierarchy(Kind kind, List<String> others) {
        given.stream()
                .flatMap(it -> it.kind().is(kind) ? Stream.of(it) : within(it))
                .filter(it -> it.kind().is(kind))
                .forEach(it -> add(it, kind.is(TYPE)));
        if (nodes.isEmpty()) {
            given.stream()
                    .flatMap(it -> it.owner().stream())
                    .filter(it -> it.kind().is(kind))
                    .forEach(it -> add(it, kind.is(TYPE)));
        }
        JavaSymbol.Sort sort = kind.is(TYPE) ? JavaSymbol.Sort.TYPE : JavaSymbol.Sort.METHOD;
        addExternal(others, symbol -> symbol.sort() == sort);
        Map<String, Set<String>> above = new HashMap<>();
        Map<String, JavaMemberInFile> homes = new HashMap<>();
        bind(
                nodes.keySet(),
                (piece, binding) -> binding.links().stream()
                        .filter(link -> link.lower() == null
                                ? !kind.is(TYPE) && link.upper().sort() == JavaSymbol.Sort.METHOD
                                : nodeOf(link.lower()).equals(Optional.ofNullable(nodes.get(piece))))
                        .forEach(link -> {
                            String lower = requireNonNull(nodes.get(piece)).key();
                            homes.put(lower, piece);
                            nodeOf(link.upper())
                                    .ifPresent(upper -> above.computeIfAbsent(lower, any -> new HashSet<>())
                                            .add(upper.key()));
                        }));
        above.forEach((lower, all) -> all.stream()
                .filter(upper -> all.stream()
                        .noneMatch(
                                between -> above.getOrDefault(between, Set.of()).contains(upper)))
                .forEach(upper ->
                        edges.add(new Edge(lower, upper, Match.EXACT, siteOf(requireNonNull(homes.get(lower)), 0)))));
        return web();
    }

    Relator.Web packages() {
        Set<JavaMemberInFile> pieces = given.stream()
                .flatMap(this::within)
                .flatMap(it -> program.pieceOf(it).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        pieces.stream()
                .map(JavaMemberInFile::file)
                .distinct()
                .collect(Collectors.groupingBy(
                        RelationGraphBuilder::packageOf, Collectors.mapping(JavaFileInfo::id, Collectors.toList())))
                .forEach((name, files) ->
                        withoutFragment.put(name, new Node(name, Kind.FOLDER, "", name, name, "", files)));
        // Keep only the first use for each pair of packages, since all the bindings of a project may not fit in memory.
        Map<JavaMemberInFile, Integer> order = new LinkedHashMap<>();
        pieces.stream()
                .filter(piece -> program.fragmentOf(piece).kind().role() != Kind.Role.PROSE)
                .forEach(piece -> order.put(piece, order.size()));
        Map<List<String>, Use> first = new HashMap<>();
        CachingNameBinder.at(program.snapshot().site()).bind(program, order.keySet(), (piece, binding) -> {
            String from = packageOf(piece.file());
            for (FragmentBindings.Reference use : binding.references()) {
                Optional.ofNullable(use.symbol())
                        .flatMap(symbol -> program.file(symbol.file()))
                        .map(RelationGraphBuilder::packageOf)
                        .filter(to -> !to.equals(from))
                        .ifPresent(to -> first.merge(
                                List.of(from, to),
                                new Use(requireNonNull(order.get(piece)), piece, use.start()),
                                (old, other) -> other.rank < old.rank ? other : old));
            }
        });
        first.entrySet().stream()
                .sorted(Comparator.comparingInt((Map.Entry<List<String>, Use> it) -> it.getValue().rank)
                        .thenComparingInt(it -> it.getValue().offset))
                .forEach(it -> edges.add(new Edge(
                        it.getKey().get(0),
                        it.getKey().get(1),
                        Match.EXACT,
                        siteOf(it.getValue().piece, it.getValue().offset))));
        return web();
    }

    private Stream<Fragment> within(Fragment fragment) {
        var snapshot = program.snapshot();
        return fragment.kind().is(Kind.SHEET)
                ? Stream.empty()
                : Stream.concat(
                        Stream.of(fragment),
                        fragment.contents().all().stream().map(snapshot::get).flatMap(this::within));
    }

    private void add(Fragment fragment, boolean groupedByPackage) {
        program.pieceOf(fragment).ifPresent(piece -> {
            String address = fragment.address().replaceFirst(".*::", "");
            boolean isType = fragment.kind().is(TYPE);
            String group = groupedByPackage ? packageOf(piece.file()) : address.replaceFirst("#.*", "");
            String packageName = piece.file().packageName();
            shortGroups.put(group, groupedByPackage ? group : withoutPackage(group, packageName));
            String label = isType
                    ? withoutPackage(address, packageName)
                    : fragment.name().isEmpty()
                            ? fragment.kind().name()
                            : address.replaceFirst(".*#", "").replace(",", ", ");
            String header = fragment.view(View.HEADER)
                    .text()
                    .replaceAll("\\s+", " ")
                    .replaceFirst(" ?(\\{[^{]*|;)$", "")
                    .strip();
            String brief = header.length() > LONGEST_HEADER ? header.substring(0, LONGEST_HEADER) + '…' : header;
            FragmentId id = fragment.id();
            nodes.put(
                    piece,
                    new Node(id.toString(), fragment.kind(), fragment.flavor(), label, brief, group, List.of(id)));
        });
    }

    private void addExternal(List<String> addresses, Predicate<JavaSymbol> wanted) {
        ExternalSymbolResolver.find(program, addresses).stream().filter(wanted).forEach(symbol -> {
            Kind kind = symbol.sort() == JavaSymbol.Sort.TYPE ? TYPE : METHOD;
            String address = symbol.address();
            withoutFragment.put(symbol.key(), new Node(address, kind, "", address, address, "", List.of()));
        });
    }

    private Optional<Node> nodeOf(JavaSymbol symbol) {
        return Optional.ofNullable(withoutFragment.get(symbol.key()))
                .or(() -> program.pieceOf(symbol)
                        .filter(any -> symbol.hasFragment())
                        .map(nodes::get));
    }

    /** Reports bindings in the order of the parts, so that each edge always gets the same source location. */
    private void bind(Set<JavaMemberInFile> pieces, BiConsumer<JavaMemberInFile, FragmentBindings> each) {
        Map<JavaMemberInFile, FragmentBindings> bindings = new HashMap<>();
        CachingNameBinder.at(program.snapshot().site()).bind(program, pieces, bindings::put);
        pieces.stream()
                .filter(bindings::containsKey)
                .forEach(piece -> each.accept(piece, requireNonNull(bindings.get(piece))));
    }

    private Optional<Assistant.Caret> siteOf(JavaMemberInFile piece, int offset) {
        SplitJavaFile unit = program.unit(piece.file());
        int start = unit.part(piece.part()).start();
        Fragment fragment = program.fragmentOf(piece);
        // A fragment's text includes the indentation of its first line, but a part's range does not.
        int within = Indentation.of(fragment.text()).length()
                + LineIndex.withLf(unit.text().substring(start, start + offset)).length();
        return Optional.of(new Assistant.Caret(fragment.id(), offset == 0 ? 0 : within));
    }

    /** Builds the result. Class names are shown without their package unless that would be ambiguous. */
    private Relator.Web web() {
        Map<String, Long> namesakes =
                shortGroups.values().stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        shortGroups.values().removeIf(name -> namesakes.getOrDefault(name, 0L) > 1);
        Stream<Node> all = Stream.concat(nodes.values().stream(), withoutFragment.values().stream())
                .map(it -> {
                    String group = shortGroups.getOrDefault(it.group(), it.group());
                    return new Node(it.key(), it.kind(), it.flavor(), it.label(), it.header(), group, it.fragments());
                });
        return new Relator.Web(all.toList(), edges);
    }

    private static String withoutPackage(String address, String name) {
        return address.startsWith(name + '.') ? address.substring(name.length() + 1) : address;
    }

    private static String packageOf(JavaFileInfo file) {
        return file.packageName().isEmpty() ? "(no package)" : file.packageName();
    }
}
