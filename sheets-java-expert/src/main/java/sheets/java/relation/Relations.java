package sheets.java.relation;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.java.bind.Binder;
import sheets.java.bind.Binding;
import sheets.java.bind.Program;
import sheets.java.bind.Symbol;
import sheets.java.bind.Unit;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Tokens;
import sheets.java.split.Flavor;
import sheets.java.split.JavaKinds;

/** Finds the parts that have a {@link Relation} to some targets. Not thread-safe. */
public final class Relations {
    private final Program program;
    private final Binder binder;
    private final Candidates candidates;

    /** The parts found in the project, and the symbols found outside it. */
    public record Found(Map<Program.Piece, Match> pieces, Set<Symbol> elsewhere) {
        Found() {
            this(new LinkedHashMap<>(), new LinkedHashSet<>());
        }

        void add(Program.Piece piece, Match match) {
            pieces.merge(piece, match, (one, other) -> one == Match.EXACT ? one : other);
        }
    }

    public Relations(Program program) {
        this.program = program;
        binder = Binder.at(program.snapshot().site());
        candidates = new Candidates(program);
    }

    public Found find(Relation relation, Targets targets) {
        return switch (relation) {
            case CALLERS -> callers(targets);
            case CALLEES -> callees(targets, false);
            case ALL_CALLERS -> closure(targets, this::callers, any -> true);
            // Do not continue from a class, because as a target it would mean all of its members.
            case ALL_CALLEES -> closure(targets, next -> callees(next, true), piece -> !isClass(piece));
            case READERS -> users(targets, Set.of(Binding.Role.READ, Binding.Role.READ_AND_WRITE));
            case WRITERS -> users(targets, Set.of(Binding.Role.WRITE, Binding.Role.READ_AND_WRITE));
            case REFERENCES -> references(targets);
            case OVERRIDERS -> overriders(targets);
            case SUBTYPES -> subtypes(targets);
            case OVERRIDDEN, SUPERTYPES -> above(targets, relation == Relation.SUPERTYPES);
            case AFFECTED_BY -> throw new IllegalArgumentException("It depends on the targets' history");
        };
    }

    private Found callers(Targets targets) {
        Set<String> names = targets.names(Symbol.Sort.METHOD, Symbol.Sort.CONSTRUCTOR, Symbol.Sort.TYPE);
        Set<String> accessors = new HashSet<>();
        targets.pieces.forEach(piece -> accessors.addAll(componentsOf(piece)));
        Set<Program.Piece> pieces = candidates.using(
                Stream.concat(names.stream(), accessors.stream()).collect(Collectors.toSet()));
        pieces.addAll(silentCallers(targets));
        pieces.addAll(impliedCallers(targets));
        Found found = new Found();
        scan(pieces, found, reference -> {
            Symbol symbol = reference.symbol();
            return reference.role() == Binding.Role.CALL
                    && (symbol == null
                            ? names.contains(reference.name())
                            : targets.has(symbol) || targets.hasOwnerOf(symbol));
        });
        return found;
    }

    /** A record's component names. Apart from these, its own code contains only types and annotations. */
    private List<String> componentsOf(Program.Piece piece) {
        if (!candidates.partOf(piece).flavor().equals(Flavor.RECORD.word())) {
            return List.of();
        }
        Unit unit = program.unit(piece.file());
        Tokens tokens = unit.tokens();
        return IntStream.range(unit.outline().declaration(piece.part()).firstToken(), unit.ownEndToken(piece.part()))
                .filter(token -> tokens.type(token) == JavaLexer.IDENTIFIER
                        && (tokens.type(token + 1) == JavaLexer.COMMA || tokens.type(token + 1) == JavaLexer.RPAREN))
                .mapToObj(tokens::word)
                .toList();
    }

    /**
     * The constructors that may call a target implicitly: those of its class, and of classes that name it in their
     * head.
     */
    public Set<Program.Piece> silentCallers(Targets targets) {
        Set<String> classes = targets.names(Symbol.Sort.CONSTRUCTOR, Symbol.Sort.TYPE);
        Set<Program.Piece> pieces = new LinkedHashSet<>();
        for (Program.Piece piece : candidates.using(classes)) {
            if (program.fragmentOf(piece).kind().is(JavaKinds.TYPE)) {
                pieces.addAll(candidates.constructorsOf(piece));
            }
        }
        return pieces;
    }

    /** The parts that may call a target implicitly: loops, try resources, and possible record patterns. */
    private Set<Program.Piece> impliedCallers(Targets targets) {
        Set<Program.Piece> pieces = candidates.using(ownersOf(targets, this::mayBeAnAccessor));
        pieces.addAll(candidates.implying(targets.names(Symbol.Sort.METHOD)));
        return pieces;
    }

    /** True also for a library's method, since it is not known here whether its class is a record. */
    private boolean mayBeAnAccessor(Symbol method) {
        return method.address().endsWith("()")
                && program.pieceOf(method)
                        .map(piece -> method.implicit()
                                ? piece
                                : new Program.Piece(
                                        piece.file(), candidates.partOf(piece).container()))
                        .map(owner ->
                                owner.part() != Part.TOP && componentsOf(owner).contains(method.name()))
                        .orElse(true);
    }

    private Found users(Targets targets, Set<Binding.Role> roles) {
        Set<String> names = targets.names(Symbol.Sort.FIELD);
        Found found = new Found();
        scan(
                candidates.using(names),
                found,
                reference -> roles.contains(reference.role())
                        && (reference.symbol() == null
                                ? names.contains(reference.name())
                                : targets.has(reference.symbol())));
        return found;
    }

    private Found references(Targets targets) {
        Set<String> names = targets.names(Symbol.Sort.values());
        Set<String> callable = targets.names(Symbol.Sort.METHOD, Symbol.Sort.CONSTRUCTOR, Symbol.Sort.TYPE);
        Set<String> nameable = targets.names(Symbol.Sort.FIELD, Symbol.Sort.TYPE);
        Set<Program.Piece> pieces = candidates.using(names);
        pieces.addAll(impliedCallers(targets));
        // An annotation's value element can be set without naming it.
        pieces.addAll(candidates.using(ownersOf(targets, symbol -> symbol.name().equals("value"))));
        if (!targets.names(Symbol.Sort.CONSTRUCTOR).isEmpty()) {
            pieces.addAll(silentCallers(targets));
        }
        Found found = new Found();
        scan(
                pieces,
                found,
                reference -> reference.symbol() != null
                        ? targets.has(reference.symbol())
                        : (reference.role() == Binding.Role.CALL
                                        ? callable
                                        : reference.role() == Binding.Role.MENTION ? names : nameable)
                                .contains(reference.name()));
        return found;
    }

    /** The simple class names of the target methods that pass a test. */
    private static Set<String> ownersOf(Targets targets, Predicate<Symbol> test) {
        return targets.symbols.stream()
                .filter(symbol -> symbol.sort() == Symbol.Sort.METHOD && test.test(symbol))
                .map(symbol -> symbol.typeAddress().replaceFirst(".*\\.", ""))
                .collect(Collectors.toSet());
    }

    /** The types that declare the target methods: only the interfaces, or only the other types. */
    private Targets ownersAmong(Targets targets, boolean interfaces) {
        Targets owners = new Targets(program);
        targets.symbols.stream()
                .filter(symbol -> symbol.sort() == Symbol.Sort.METHOD)
                .flatMap(method -> program.pieceOf(method).stream())
                .map(piece ->
                        new Program.Piece(piece.file(), candidates.partOf(piece).container()))
                .filter(owner -> owner.part() != Part.TOP
                        && candidates.partOf(owner).flavor().equals(Flavor.INTERFACE.word()) == interfaces)
                .forEach(owners::add);
        return owners;
    }

    private void scan(Set<Program.Piece> pieces, Found found, Predicate<Binding.Reference> test) {
        binder.bind(
                program,
                pieces,
                (piece, binding) -> binding.references().stream()
                        .filter(test)
                        .forEach(reference -> found.add(piece, reference.symbol() == null ? Match.NAME : Match.EXACT)));
    }

    /** @param throughDefaults whether to go on to the {@code super()} of a default constructor */
    private Found callees(Targets targets, boolean throughDefaults) {
        Set<Program.Piece> pieces = new LinkedHashSet<>(targets.pieces);
        targets.pieces.forEach(piece -> pieces.addAll(candidates.membersOf(piece)));
        Set<Symbol> called = new LinkedHashSet<>();
        Set<String> unbound = new HashSet<>();
        Set<Program.Piece> next = pieces;
        while (!next.isEmpty()) {
            binder.bind(program, next, (piece, binding) -> {
                for (Binding.Reference reference : binding.references()) {
                    if (reference.role() == Binding.Role.CALL && reference.symbol() == null) {
                        unbound.add(reference.name());
                    } else if (reference.role() == Binding.Role.CALL) {
                        called.add(reference.symbol());
                    }
                }
            });
            next = new LinkedHashSet<>(throughDefaults ? classesOfDefaultConstructors(called) : List.of());
            next.removeAll(pieces);
            pieces.addAll(next);
        }
        Found found = new Found();
        called.forEach(symbol -> add(symbol, found));
        for (Program.Piece piece : candidates.using(unbound)) {
            Fragment fragment = program.fragmentOf(piece);
            if (fragment.kind().role() == Kind.Role.ROUTINE && unbound.contains(fragment.name())) {
                found.add(piece, Match.NAME);
            }
        }
        return found;
    }

    private List<Program.Piece> classesOfDefaultConstructors(Set<Symbol> called) {
        return called.stream()
                .filter(symbol -> symbol.sort() == Symbol.Sort.CONSTRUCTOR)
                .flatMap(symbol -> program.pieceOf(symbol).stream())
                .filter(this::isClass)
                .toList();
    }

    private boolean isClass(Program.Piece piece) {
        return candidates.partOf(piece).kind().is(JavaKinds.TYPE);
    }

    /** The transitive closure. It follows only exact matches, since matches by name would lead everywhere. */
    private Found closure(Targets first, Function<Targets, Found> step, Predicate<Program.Piece> leadsOn) {
        Found all = new Found();
        for (Targets next = first; !next.isEmpty(); ) {
            Found found = step.apply(next);
            next = new Targets(program);
            for (Map.Entry<Program.Piece, Match> each : found.pieces().entrySet()) {
                boolean isNew = each.getValue() == Match.EXACT && all.pieces().get(each.getKey()) != Match.EXACT;
                if (isNew && leadsOn.test(each.getKey())) {
                    next.add(each.getKey());
                }
                all.add(each.getKey(), each.getValue());
            }
            all.elsewhere().addAll(found.elsewhere());
        }
        return all;
    }

    /**
     * Searches one level at a time, since a subtype names its parent. For a library type, every class is a candidate.
     */
    private Found subtypes(Targets targets) {
        Found found = new Found();
        boolean anywhere = targets.symbols.stream()
                .anyMatch(it -> it.sort() == Symbol.Sort.TYPE && it.file().isEmpty());
        Set<Program.Piece> tried = new HashSet<>();
        Set<Program.Piece> next = anywhere ? candidates.all() : candidates.using(targets.names(Symbol.Sort.TYPE));
        while (!next.isEmpty()) {
            next.removeAll(tried);
            tried.addAll(next);
            Set<String> names = new HashSet<>();
            Set<Program.Piece> constants = new LinkedHashSet<>();
            binder.bind(program, candidates.declaringClasses(next), (piece, binding) -> {
                for (Binding.Link link : binding.links()) {
                    Symbol lower = link.lower();
                    boolean isBelow = link.upper().sort() == Symbol.Sort.TYPE && targets.has(link.upper());
                    if (isBelow) {
                        found.add(piece, Match.EXACT);
                    }
                    // The body of an enum's constant does not name the enum.
                    if (lower != null && lower.sort() == Symbol.Sort.TYPE && (isBelow || targets.has(lower))) {
                        names.add(lower.name());
                        constants.addAll(candidates.constructorsOf(piece));
                    }
                }
            });
            next = anywhere ? new LinkedHashSet<>() : candidates.using(names);
            next.addAll(constants);
            next.removeAll(tried);
        }
        return found;
    }

    /** Reports each override of a target method, with the part that contains it. */
    public void forEachOverriding(Targets targets, BiConsumer<Program.Piece, Binding.Link> each) {
        Set<String> names = targets.names(Symbol.Sort.METHOD);
        Set<Program.Piece> pieces = new LinkedHashSet<>();
        for (Program.Piece piece : candidates.using(names)) {
            if (names.contains(program.fragmentOf(piece).name())
                    || program.unit(piece.file()).declaresClass(piece.part())) {
                pieces.add(piece);
            }
        }
        pieces.addAll(subtypes(ownersAmong(targets, true)).pieces().keySet());
        pieces.addAll(candidates.declaringClasses(
                candidates.using(ownersOf(targets, symbol -> symbol.file().isEmpty()))));
        binder.bind(
                program,
                pieces,
                (piece, binding) -> binding.links().stream()
                        .filter(link -> link.upper().sort() == Symbol.Sort.METHOD && targets.has(link.upper()))
                        .forEach(link -> each.accept(piece, link)));
    }

    private Found overriders(Targets targets) {
        Found found = new Found();
        forEachOverriding(targets, (piece, link) -> {
            if (link.lower() == null) {
                found.add(piece, Match.EXACT);
            } else {
                add(link.lower(), found);
            }
        });
        return found;
    }

    private Found above(Targets targets, boolean ofTypes) {
        Set<Program.Piece> pieces = new LinkedHashSet<>(targets.pieces);
        targets.symbols.forEach(symbol -> program.pieceOf(symbol).ifPresent(pieces::add));
        // A subclass may make the method implement an interface.
        pieces.addAll(subtypes(ownersAmong(targets, false)).pieces().keySet());
        Found found = new Found();
        binder.bind(
                program,
                pieces,
                (piece, binding) -> binding.links().stream()
                        .filter(link ->
                                targets.has(link.lower()) && (link.upper().sort() == Symbol.Sort.TYPE) == ofTypes)
                        .forEach(link -> add(link.upper(), found)));
        return found;
    }

    private void add(Symbol symbol, Found found) {
        program.pieceOf(symbol)
                .ifPresentOrElse(
                        piece -> found.add(piece, Match.EXACT),
                        () -> found.elsewhere().add(symbol));
    }
}
