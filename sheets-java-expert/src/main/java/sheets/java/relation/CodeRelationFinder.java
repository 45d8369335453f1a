package sheets.java.relation;

import java.util.ArrayList;
import java.util.HashMap;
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
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.TextRange;
import sheets.java.bind.cache.CachingNameBinder;
import sheets.java.bind.javac.ParallelBatchCompiler;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaMemberInFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.lex.JavaLexer;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.TypeDeclarationKind;

/** Finds the parts that have a {@link CodeRelationKind} to some targets. Not thread-safe. */
public final class CodeRelationFinder {
    private final JavaProgramSnapshot program;
    private final CachingNameBinder binder;
    private final ReferenceCandidateFinder candidates;

    /** The steps that a transitive search has finished, and the files that it has visited, counting each visit. */
    private int steps;

    private long visits;

    /**
     * The parts found in the project, and the symbols found outside it.
     *
     * @param places the references for which a part was found, relative to that part
     */
    public record Found(
            Map<JavaMemberInFile, Match> pieces,
            Set<JavaSymbol> elsewhere,
            Map<JavaMemberInFile, List<TextRange>> places) {
        Found() {
            this(new LinkedHashMap<>(), new LinkedHashSet<>(), new HashMap<>());
        }

        void add(JavaMemberInFile piece, FragmentBindings.Reference use) {
            add(piece, use.symbol() == null ? Match.NAME : Match.EXACT);
            places.computeIfAbsent(piece, any -> new ArrayList<>()).add(new TextRange(use.start(), use.end()));
        }

        void addAll(Found other) {
            other.pieces.forEach(this::add);
            elsewhere.addAll(other.elsewhere);
            other.places.forEach((piece, more) ->
                    places.computeIfAbsent(piece, any -> new ArrayList<>()).addAll(more));
        }

        void add(JavaMemberInFile piece, Match match) {
            pieces.merge(piece, match, (one, other) -> one == Match.EXACT ? one : other);
        }
    }

    public CodeRelationFinder(JavaProgramSnapshot program) {
        this.program = program;
        binder = CachingNameBinder.at(program.snapshot().site());
        candidates = new ReferenceCandidateFinder(program);
    }

    public Found find(CodeRelationKind relation, RelationQueryTargets targets) {
        return switch (relation) {
            case CALLERS -> callers(targets);
            case CALLEES -> callees(targets, false);
            case ALL_CALLERS -> closure(targets, this::callers, any -> true);
            // Do not continue from a class, because as a target it would mean all of its members.
            case ALL_CALLEES -> closure(targets, next -> callees(next, true), piece -> !isClass(piece));
            case READERS -> users(targets, Set.of(FragmentBindings.Role.READ, FragmentBindings.Role.READ_AND_WRITE));
            case WRITERS -> users(targets, Set.of(FragmentBindings.Role.WRITE, FragmentBindings.Role.READ_AND_WRITE));
            case REFERENCES -> references(targets);
            case USAGES -> usages(targets);
            case OVERRIDERS -> overriders(targets);
            case SUBTYPES -> subtypes(targets);
            case OVERRIDDEN, SUPERTYPES -> above(targets, relation == CodeRelationKind.SUPERTYPES);
            case AFFECTED_BY -> throw new IllegalArgumentException("It depends on the targets' history");
        };
    }

    private Found callers(RelationQueryTargets targets) {
        Set<String> names = targets.names(JavaSymbol.Sort.METHOD, JavaSymbol.Sort.CONSTRUCTOR, JavaSymbol.Sort.TYPE);
        Set<String> accessors = new HashSet<>();
        targets.pieces.forEach(piece -> accessors.addAll(componentsOf(piece)));
        Set<JavaMemberInFile> pieces = candidates.using(
                Stream.concat(names.stream(), accessors.stream()).collect(Collectors.toSet()));
        pieces.addAll(implicitConstructorCallers(targets));
        pieces.addAll(impliedCallers(targets));
        return scan(pieces, reference -> {
            JavaSymbol symbol = reference.symbol();
            return reference.role() == FragmentBindings.Role.CALL
                    && (symbol == null
                            ? names.contains(reference.name())
                            : targets.has(symbol) || targets.hasOwnerOf(symbol));
        });
    }

    /** A record's component names. Apart from these, its own code contains only types and annotations. */
    private List<String> componentsOf(JavaMemberInFile piece) {
        if (!candidates.partOf(piece).flavor().equals(TypeDeclarationKind.RECORD.word())) {
            return List.of();
        }
        SplitJavaFile unit = program.unit(piece.file());
        var tokens = unit.tokens();
        return IntStream.range(unit.declaration(piece.part()).firstToken(), unit.ownEndToken(piece.part()))
                .filter(token -> tokens.isIdentifier(token)
                        && (tokens.type(token + 1) == JavaLexer.COMMA || tokens.type(token + 1) == JavaLexer.RPAREN))
                .mapToObj(tokens::word)
                .toList();
    }

    /** The constructors that may call a target implicitly: in its class, and in classes whose head names it. */
    public Set<JavaMemberInFile> implicitConstructorCallers(RelationQueryTargets targets) {
        Set<String> classes = targets.names(JavaSymbol.Sort.CONSTRUCTOR, JavaSymbol.Sort.TYPE);
        Set<JavaMemberInFile> pieces = new LinkedHashSet<>();
        for (JavaMemberInFile piece : candidates.using(classes)) {
            if (program.fragmentOf(piece).kind().is(JavaFragmentKinds.TYPE)) {
                pieces.addAll(candidates.constructorsOf(piece));
            }
        }
        return pieces;
    }

    /** The parts that may call a target implicitly: loops, try resources, and possible record patterns. */
    private Set<JavaMemberInFile> impliedCallers(RelationQueryTargets targets) {
        Set<JavaMemberInFile> pieces = candidates.using(ownersOf(targets, this::mayBeAnAccessor));
        pieces.addAll(candidates.implying(targets.names(JavaSymbol.Sort.METHOD)));
        return pieces;
    }

    /** True also for a library's method, since it is not known here whether its class is a record. */
    private boolean mayBeAnAccessor(JavaSymbol method) {
        return method.address().endsWith("()")
                && program.pieceOf(method)
                        .map(piece -> method.implicit() ? piece : containerOf(piece))
                        .map(it -> it.part() != Part.TOP && componentsOf(it).contains(method.name()))
                        .orElse(true);
    }

    private Found users(RelationQueryTargets targets, Set<FragmentBindings.Role> roles) {
        Set<String> names = targets.names(JavaSymbol.Sort.FIELD);
        return scan(
                candidates.using(names),
                it -> roles.contains(it.role())
                        && (it.symbol() == null ? names.contains(it.name()) : targets.has(it.symbol())));
    }

    private Found references(RelationQueryTargets targets) {
        Set<String> names = targets.names(JavaSymbol.Sort.values());
        Set<String> callable = targets.names(JavaSymbol.Sort.METHOD, JavaSymbol.Sort.CONSTRUCTOR, JavaSymbol.Sort.TYPE);
        Set<String> nameable = targets.names(JavaSymbol.Sort.FIELD, JavaSymbol.Sort.TYPE);
        Set<JavaMemberInFile> pieces = candidates.using(names);
        pieces.addAll(impliedCallers(targets));
        // An annotation's value element can be set without naming it.
        pieces.addAll(candidates.using(ownersOf(targets, symbol -> symbol.name().equals("value"))));
        if (!targets.names(JavaSymbol.Sort.CONSTRUCTOR).isEmpty()) {
            pieces.addAll(implicitConstructorCallers(targets));
        }
        return scan(pieces, it -> {
            Set<String> unlessCalled = it.role() == FragmentBindings.Role.MENTION ? names : nameable;
            Set<String> possible = it.role() == FragmentBindings.Role.CALL ? callable : unlessCalled;
            return it.symbol() != null ? targets.has(it.symbol()) : possible.contains(it.name());
        });
    }

    private Found usages(RelationQueryTargets targets) {
        Found found = references(targets);
        if (targets.names(JavaSymbol.Sort.METHOD).isEmpty()) {
            return found;
        }
        Found above = above(targets, false);
        var overridden = new RelationQueryTargets(program);
        above.pieces().keySet().forEach(overridden::add);
        above.elsewhere().forEach(overridden::add);
        Set<JavaMemberInFile> pieces = candidates.using(overridden.names(JavaSymbol.Sort.METHOD));
        pieces.addAll(impliedCallers(overridden));
        bind(
                pieces,
                (piece, binding) -> binding.references().stream()
                        .filter(it -> it.role() == FragmentBindings.Role.CALL
                                && it.symbol() != null
                                && it.symbol().sort() == JavaSymbol.Sort.METHOD
                                && overridden.has(it.symbol())
                                && !isSuperCall(piece, it))
                        .forEach(it -> found.add(piece, it)));
        return found;
    }

    /** A call such as {@code super.apply()} runs exactly the method that it names, and never an override. */
    private boolean isSuperCall(JavaMemberInFile piece, FragmentBindings.Reference call) {
        SplitJavaFile unit = program.unit(piece.file());
        int name = unit.tokens().tokenFrom(unit.part(piece.part()).start() + call.start());
        return call.end() > call.start() && name >= 2 && unit.tokens().is(name - 2, "super");
    }

    /** The simple class names of the target methods that pass a test. */
    private static Set<String> ownersOf(RelationQueryTargets targets, Predicate<JavaSymbol> test) {
        return targets.symbols.stream()
                .filter(symbol -> symbol.sort() == JavaSymbol.Sort.METHOD && test.test(symbol))
                .map(symbol -> symbol.typeAddress().replaceFirst(".*\\.", ""))
                .collect(Collectors.toSet());
    }

    /** The types that declare the target methods: only the interfaces, or only the other types. */
    private RelationQueryTargets ownersAmong(RelationQueryTargets targets, boolean interfaces) {
        var owners = new RelationQueryTargets(program);
        targets.symbols.stream()
                .filter(symbol -> symbol.sort() == JavaSymbol.Sort.METHOD)
                .flatMap(method -> program.pieceOf(method).stream())
                .map(this::containerOf)
                .filter(owner -> owner.part() != Part.TOP
                        && candidates.partOf(owner).flavor().equals(TypeDeclarationKind.INTERFACE.word()) == interfaces)
                .forEach(owners::add);
        return owners;
    }

    private Found scan(Set<JavaMemberInFile> pieces, Predicate<FragmentBindings.Reference> test) {
        Found found = new Found();
        bind(
                pieces,
                (piece, binding) -> binding.references().stream().filter(test).forEach(it -> found.add(piece, it)));
        return found;
    }

    /**
     * Every step of a transitive search reads the stubs again, and often other parts of the same files. Once the search
     * has spread far, it is quicker to bind all the rest in one pass.
     */
    private void bind(Set<JavaMemberInFile> pieces, BiConsumer<JavaMemberInFile, FragmentBindings> each) {
        visits += pieces.stream().map(JavaMemberInFile::file).distinct().count();
        if (steps > 0 && visits > program.files().size() / 3) {
            binder.fill(program, ParallelBatchCompiler.Limits.foreground());
        }
        binder.bind(program, pieces, each);
    }

    /** @param throughDefaults whether to go on to the {@code super()} of a default constructor */
    private Found callees(RelationQueryTargets targets, boolean throughDefaults) {
        Set<JavaMemberInFile> pieces = new LinkedHashSet<>(targets.pieces);
        targets.pieces.forEach(piece -> pieces.addAll(candidates.membersOf(piece)));
        Set<JavaSymbol> called = new LinkedHashSet<>();
        Set<String> unbound = new HashSet<>();
        Set<JavaMemberInFile> next = pieces;
        while (!next.isEmpty()) {
            bind(next, (piece, binding) -> {
                for (FragmentBindings.Reference reference : binding.references()) {
                    if (reference.role() == FragmentBindings.Role.CALL && reference.symbol() == null) {
                        unbound.add(reference.name());
                    } else if (reference.role() == FragmentBindings.Role.CALL) {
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
        for (JavaMemberInFile piece : candidates.using(unbound)) {
            var fragment = program.fragmentOf(piece);
            if (fragment.kind().role() == Kind.Role.ROUTINE && unbound.contains(fragment.name())) {
                found.add(piece, Match.NAME);
            }
        }
        return found;
    }

    private List<JavaMemberInFile> classesOfDefaultConstructors(Set<JavaSymbol> called) {
        return called.stream()
                .filter(symbol -> symbol.sort() == JavaSymbol.Sort.CONSTRUCTOR)
                .flatMap(symbol -> program.pieceOf(symbol).stream())
                .filter(this::isClass)
                .toList();
    }

    private JavaMemberInFile containerOf(JavaMemberInFile piece) {
        return new JavaMemberInFile(piece.file(), candidates.partOf(piece).container());
    }

    private boolean isClass(JavaMemberInFile piece) {
        return candidates.partOf(piece).kind().is(JavaFragmentKinds.TYPE);
    }

    /** The transitive closure. It follows only exact matches, since matches by name would lead everywhere. */
    private Found closure(
            RelationQueryTargets first,
            Function<RelationQueryTargets, Found> step,
            Predicate<JavaMemberInFile> leadsOn) {
        Found all = new Found();
        for (RelationQueryTargets next = first; !next.isEmpty(); ) {
            Found found = step.apply(next);
            steps++;
            next = new RelationQueryTargets(program);
            for (Map.Entry<JavaMemberInFile, Match> each : found.pieces().entrySet()) {
                boolean isNew = each.getValue() == Match.EXACT && all.pieces().get(each.getKey()) != Match.EXACT;
                if (isNew && leadsOn.test(each.getKey())) {
                    next.add(each.getKey());
                }
            }
            all.addAll(found);
        }
        return all;
    }

    /** Searches level by level, since a subtype names its parent. For a library type, every class is a candidate. */
    private Found subtypes(RelationQueryTargets targets) {
        Found found = new Found();
        boolean anywhere = targets.symbols.stream()
                .anyMatch(it -> it.sort() == JavaSymbol.Sort.TYPE && it.file().isEmpty());
        Set<JavaMemberInFile> tried = new HashSet<>();
        Set<JavaMemberInFile> next =
                anywhere ? candidates.all() : candidates.using(targets.names(JavaSymbol.Sort.TYPE));
        while (!next.isEmpty()) {
            next.removeAll(tried);
            tried.addAll(next);
            Set<String> names = new HashSet<>();
            Set<JavaMemberInFile> constants = new LinkedHashSet<>();
            forEachLink(candidates.declaringClasses(next), (piece, link) -> {
                JavaSymbol lower = link.lower();
                boolean isBelow = link.upper().sort() == JavaSymbol.Sort.TYPE && targets.has(link.upper());
                if (isBelow) {
                    found.add(piece, Match.EXACT);
                }
                // The body of an enum's constant does not name the enum.
                if (lower != null && lower.sort() == JavaSymbol.Sort.TYPE && (isBelow || targets.has(lower))) {
                    names.add(lower.name());
                    constants.addAll(candidates.constructorsOf(piece));
                }
            });
            next = anywhere ? new LinkedHashSet<>() : candidates.using(names);
            next.addAll(constants);
            next.removeAll(tried);
        }
        return found;
    }

    /** Reports each override of a target method, with the part that contains it. */
    public void forEachOverriding(
            RelationQueryTargets targets, BiConsumer<JavaMemberInFile, FragmentBindings.InheritanceLink> each) {
        Set<String> names = targets.names(JavaSymbol.Sort.METHOD);
        Set<JavaMemberInFile> pieces = new LinkedHashSet<>();
        for (JavaMemberInFile piece : candidates.using(names)) {
            if (names.contains(program.fragmentOf(piece).name())
                    || program.unit(piece.file()).declaresClass(piece.part())) {
                pieces.add(piece);
            }
        }
        pieces.addAll(subtypes(ownersAmong(targets, true)).pieces().keySet());
        pieces.addAll(candidates.declaringClasses(
                candidates.using(ownersOf(targets, symbol -> symbol.file().isEmpty()))));
        forEachLink(pieces, (piece, link) -> {
            if (link.upper().sort() == JavaSymbol.Sort.METHOD && targets.has(link.upper())) {
                each.accept(piece, link);
            }
        });
    }

    private Found overriders(RelationQueryTargets targets) {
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

    private Found above(RelationQueryTargets targets, boolean ofTypes) {
        Set<JavaMemberInFile> pieces = new LinkedHashSet<>(targets.pieces);
        targets.symbols.forEach(symbol -> program.pieceOf(symbol).ifPresent(pieces::add));
        // A subclass may make the method implement an interface.
        pieces.addAll(subtypes(ownersAmong(targets, false)).pieces().keySet());
        Found found = new Found();
        forEachLink(pieces, (piece, link) -> {
            if (targets.has(link.lower()) && (link.upper().sort() == JavaSymbol.Sort.TYPE) == ofTypes) {
                add(link.upper(), found);
            }
        });
        ExternalSymbolResolver.above(program, targets.symbols, ofTypes).forEach(upper -> add(upper, found));
        return found;
    }

    private void add(JavaSymbol symbol, Found found) {
        program.pieceOf(symbol)
                .ifPresentOrElse(
                        piece -> found.add(piece, Match.EXACT),
                        () -> found.elsewhere().add(symbol));
    }

    private void forEachLink(
            Set<JavaMemberInFile> pieces, BiConsumer<JavaMemberInFile, FragmentBindings.InheritanceLink> each) {
        binder.bind(program, pieces, (piece, binding) -> binding.links().forEach(link -> each.accept(piece, link)));
    }
}
