package sheets.java.refactor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import sheets.java.bind.Binding;
import sheets.java.bind.Code;
import sheets.java.bind.Compilation;
import sheets.java.bind.CompilerErrors;
import sheets.java.bind.Program;
import sheets.java.bind.Skeleton;
import sheets.java.bind.Symbol;
import sheets.java.bind.Unit;
import sheets.java.lex.Tokens;
import sheets.java.verify.BatchCompiler;
import sheets.java.verify.OverridePairs;
import sheets.java.verify.PartRef;
import sheets.java.verify.PartSelection;
import sheets.java.verify.Position;

/** Finds the occurrences of some names in some parts, and resolves them with the compiler. */
final class Survey {

    final List<Occurrence> occurrences = new ArrayList<>();
    final Set<Link> links = new LinkedHashSet<>();

    /** The positions of names that the compiler could not find. */
    final Set<Position> notFound = new HashSet<>();

    /** The files with a class that has a supertype which was not found. */
    final Set<String> filesLackingSupertypes = new HashSet<>();

    /** The keys of the {@code @Override} methods in classes that have an unresolved supertype. */
    private final Set<String> sayOverride = new HashSet<>();

    /** Filled only by {@link #withLists}. */
    final List<ItemList> lists = new ArrayList<>();

    final List<MethodReference> methodReferences = new ArrayList<>();
    final List<Reference> references = new ArrayList<>();

    private final Predicate<String> names;
    private final Extra extra;

    private enum Extra {
        NOTHING,
        LISTS,
        REFERENCES
    }

    /** Two methods of which one overrides the other, or which some class inherits with the same signature. */
    record Link(Meaning lower, Meaning upper) {}

    /** A use of a class or a member of the project, whatever its name. */
    record Reference(PartRef user, Symbol symbol) {}

    private Survey(Predicate<String> names, Extra extra) {
        this.names = names;
        this.extra = extra;
    }

    /** Resolves the names in these parts, which are given by path, and in all doc comments of their files. */
    static Survey of(Program program, Map<String, BitSet> parts, Predicate<String> names) {
        return new Survey(names, Extra.NOTHING).read(program, parts);
    }

    /** Like {@link #of}, and also collects the parameter and argument lists for those names. */
    static Survey withLists(Program program, Map<String, BitSet> parts, Predicate<String> names) {
        return new Survey(names, Extra.LISTS).read(program, parts);
    }

    /** Like {@link #of}, and also collects all the project members that those parts use. */
    static Survey withReferences(Program program, Map<String, BitSet> parts, Predicate<String> names) {
        return new Survey(names, Extra.REFERENCES).read(program, parts);
    }

    private Survey read(Program program, Map<String, BitSet> parts) {
        Function<List<Code>, Survey> reader = files -> {
            Survey batch = new Survey(names, extra);
            Meanings meanings = new Meanings(files.get(0).compilation());
            files.forEach(code -> meanings.numberLocals(code.skeleton()));
            files.forEach(code -> batch.read(code, meanings));
            return batch;
        };
        Consumer<Skeleton> skipped = skeleton ->
                tokensIn(skeleton, names).forEach(token -> occurrences.add(unbound(skeleton.unit(), token)));
        BatchCompiler.run(program, parts, reader, skipped).forEach(this::absorb);
        return this;
    }

    /** Adds to the map, by key, all methods that are connected to its entries through overriding. */
    void completeFamily(Map<String, Meaning> family) {
        for (int size = 0; size < family.size(); ) {
            size = family.size();
            for (Link link : links) {
                if (family.containsKey(link.lower().key())
                        || family.containsKey(link.upper().key())) {
                    family.putIfAbsent(link.lower().key(), link.lower());
                    family.putIfAbsent(link.upper().key(), link.upper());
                }
            }
        }
    }

    /** Whether a method has {@code @Override}, and the overridden method is in an unresolved class. */
    boolean overridesTheUnknown(Meaning method) {
        return sayOverride.contains(method.key())
                && links.stream().noneMatch(link -> link.lower().key().equals(method.key()));
    }

    /** The identifiers with such names, in the parts that the compiler is shown in full. */
    static List<Integer> tokensIn(Skeleton skeleton, Predicate<String> names) {
        List<Integer> found = new ArrayList<>();
        PartSelection.eachIdentifier(skeleton.unit().outline(), (part, token) -> {
            if (skeleton.isWanted(part) && names.test(skeleton.unit().tokens().word(token))) {
                found.add(token);
            }
        });
        return found;
    }

    static Occurrence unbound(Unit unit, int token) {
        Tokens tokens = unit.tokens();
        int start = tokens.originalOffset(tokens.start(token));
        boolean isReference = tokens.is(token - 1, ":") && tokens.is(token - 2, ":");
        boolean isCall = isReference
                || (tokens.is(token + 1, "(") && !tokens.is(token - 1, "new") && !tokens.is(token - 1, "@"));
        return new Occurrence(
                unit.file().path(),
                start,
                tokens.originalOffset(tokens.end(token)),
                isReference || tokens.is(token - 1, ".") ? Occurrence.EXPRESSION : start,
                tokens.word(token),
                isCall ? Occurrence.Use.CALL : Occurrence.Use.OTHER,
                List.of());
    }

    private void absorb(Survey other) {
        occurrences.addAll(other.occurrences);
        links.addAll(other.links);
        lists.addAll(other.lists);
        methodReferences.addAll(other.methodReferences);
        references.addAll(other.references);
        notFound.addAll(other.notFound);
        filesLackingSupertypes.addAll(other.filesLackingSupertypes);
        sayOverride.addAll(other.sayOverride);
    }

    private void read(Code code, Meanings meanings) {
        Compilation compilation = code.compilation();
        Skeleton skeleton = code.skeleton();
        String path = skeleton.file().path();
        NameScanner scanner = new NameScanner(compilation, meanings, skeleton, names);
        occurrences.addAll(scanner.occurrences());
        if (extra == Extra.LISTS) {
            ItemLists found = new ItemLists(code, meanings, names);
            lists.addAll(found.all());
            methodReferences.addAll(found.methodReferences());
        } else if (extra == Extra.REFERENCES) {
            compilation
                    .bindingsOf(skeleton)
                    .forEach((part, binding) -> binding.references().stream()
                            .flatMap(reference -> Stream.ofNullable(reference.symbol()))
                            .filter(Symbol::hasFragment)
                            .forEach(symbol -> references.add(new Reference(new PartRef(path, part), symbol))));
        }
        scanner.types().forEach(type -> link(compilation, meanings, type, path));
        for (DocName it : DocName.allIn(skeleton.unit().tokens())) {
            if (names.test(it.name())) {
                Element element = DocLookup.lookUp(compilation, scanner.declarationAt(it.documented()), it);
                occurrences.add(new Occurrence(
                        path,
                        it.start(),
                        it.end(),
                        it.qualifier(),
                        it.name(),
                        Occurrence.Use.DOC,
                        meanings.of(element)));
            }
        }
        for (Binding.Fault error : CompilerErrors.in(code)) {
            if (error.code().contains("cant.resolve")) {
                notFound.add(new Position(path, error.start()));
            } else if (error.code().contains("doesnt.exist")) {
                // The compiler takes the Map of Map.Entry for a package, and may point at the dot.
                int token = code.tokenFrom(error.start());
                notFound.add(new Position(path, code.startOfToken(code.tokens().is(token, ".") ? token - 1 : token)));
            }
        }
    }

    private void link(Compilation compilation, Meanings meanings, TypeElement type, String path) {
        for (OverridePairs.Pair pair : OverridePairs.in(compilation, type, names)) {
            links.add(new Link(
                    meanings.of(pair.lower()).get(0), meanings.of(pair.upper()).get(0)));
        }
        if (OverridePairs.lacksAncestor(compilation, type)) {
            filesLackingSupertypes.add(path);
            ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                    .filter(method -> names.test(method.getSimpleName().toString()))
                    .filter(method -> method.getAnnotationMirrors().stream()
                            .anyMatch(it -> it.toString().equals("@java.lang.Override")))
                    .forEach(method -> meanings.of(method).forEach(it -> sayOverride.add(it.key())));
        }
    }
}
