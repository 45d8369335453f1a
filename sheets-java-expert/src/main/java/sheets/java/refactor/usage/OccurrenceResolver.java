package sheets.java.refactor.usage;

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
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.UnfilteredCompilerErrors;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.refactor.verify.BatchCompiler;
import sheets.java.refactor.verify.FileOffsetPosition;
import sheets.java.refactor.verify.MemberIndexInFile;
import sheets.java.refactor.verify.MembersToCompile;
import sheets.java.refactor.verify.MethodOverrideFinder;
import sheets.java.split.JavadocReference;

/** Finds the occurrences of some names in some parts, and resolves them with the compiler. */
public final class OccurrenceResolver {

    public final List<NameOccurrence> occurrences = new ArrayList<>();
    public final Set<Link> links = new LinkedHashSet<>();

    /** The positions of names that the compiler could not find. */
    public final Set<FileOffsetPosition> notFound = new HashSet<>();

    /** The files with a class that has a supertype which was not found. */
    public final Set<String> filesLackingSupertypes = new HashSet<>();

    /** The keys of the {@code @Override} methods in classes that have an unresolved supertype. */
    private final Set<String> sayOverride = new HashSet<>();

    /** Filled only by {@link Extra#LISTS}. */
    public final List<ParameterOrArgumentList> lists = new ArrayList<>();

    public final List<MethodReferenceSite> methodReferences = new ArrayList<>();
    public final List<Reference> references = new ArrayList<>();

    private final Predicate<String> names;
    private final Extra extra;

    /** What to collect besides the names. */
    public enum Extra {
        NOTHING,
        /** The parameter and argument lists for those names. */
        LISTS,
        /** All the project members that the parts use. */
        REFERENCES
    }

    /** Two methods of which one overrides the other, or which some class inherits with the same signature. */
    record Link(ResolvedDeclaration lower, ResolvedDeclaration upper) {}

    /** A use of a class or a member of the project, whatever its name. */
    public record Reference(MemberIndexInFile user, JavaSymbol symbol) {}

    private OccurrenceResolver(Predicate<String> names, Extra extra) {
        this.names = names;
        this.extra = extra;
    }

    /** Resolves the names in these parts, which are given by path, and in all doc comments of their files. */
    public static OccurrenceResolver of(
            JavaProgramSnapshot program, Map<String, BitSet> parts, Predicate<String> names) {
        return of(program, parts, names, Extra.NOTHING);
    }

    public static OccurrenceResolver of(
            JavaProgramSnapshot program, Map<String, BitSet> parts, Predicate<String> names, Extra extra) {
        return new OccurrenceResolver(names, extra).read(program, parts);
    }

    /** Every name in the parts that a compilation has analysed, and in all doc comments of their file. */
    public static List<NameOccurrence> allIn(AnalyzedSourceFile code) {
        var resolver = new OccurrenceResolver(any -> true, Extra.NOTHING);
        var meanings = new ResolvedDeclarationFactory(code.javac());
        meanings.numberLocals(code.stubbed());
        resolver.read(code, meanings);
        return resolver.occurrences;
    }

    private OccurrenceResolver read(JavaProgramSnapshot program, Map<String, BitSet> parts) {
        Function<List<AnalyzedSourceFile>, OccurrenceResolver> reader = files -> {
            var batch = new OccurrenceResolver(names, extra);
            var meanings = new ResolvedDeclarationFactory(files.get(0).javac());
            files.forEach(code -> meanings.numberLocals(code.stubbed()));
            files.forEach(code -> batch.read(code, meanings));
            return batch;
        };
        Consumer<StubbedSourceFile> skipped =
                stubbed -> tokensIn(stubbed, names).forEach(token -> occurrences.add(unbound(stubbed.unit(), token)));
        BatchCompiler.run(program, parts, reader, skipped).forEach(this::absorb);
        return this;
    }

    /** Adds to the map, by key, all methods that are connected to its entries through overriding. */
    public void addOverrideFamily(Map<String, ResolvedDeclaration> family) {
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
    public boolean overridesTheUnknown(ResolvedDeclaration method) {
        return sayOverride.contains(method.key())
                && links.stream().noneMatch(link -> link.lower().key().equals(method.key()));
    }

    /** The identifiers with such names, in the parts that the compiler is shown in full. */
    static List<Integer> tokensIn(StubbedSourceFile stubbed, Predicate<String> names) {
        List<Integer> found = new ArrayList<>();
        MembersToCompile.eachIdentifier(stubbed.unit().outline(), (part, token) -> {
            if (stubbed.isWanted(part) && names.test(stubbed.unit().tokens().word(token))) {
                found.add(token);
            }
        });
        return found;
    }

    static NameOccurrence unbound(SplitJavaFile unit, int token) {
        var tokens = unit.tokens();
        int start = tokens.originalStart(token);
        boolean isReference = tokens.is(token - 1, ":") && tokens.is(token - 2, ":");
        boolean isCall = isReference
                || (tokens.is(token + 1, "(") && !tokens.is(token - 1, "new") && !tokens.is(token - 1, "@"));
        int qualifier = isReference || tokens.is(token - 1, ".") ? NameOccurrence.EXPRESSION : start;
        NameOccurrence.Use use = isCall ? NameOccurrence.Use.CALL : NameOccurrence.Use.OTHER;
        return new NameOccurrence(
                unit.file().path(), start, tokens.originalEnd(token), qualifier, tokens.word(token), use, List.of());
    }

    private void absorb(OccurrenceResolver other) {
        occurrences.addAll(other.occurrences);
        links.addAll(other.links);
        lists.addAll(other.lists);
        methodReferences.addAll(other.methodReferences);
        references.addAll(other.references);
        notFound.addAll(other.notFound);
        filesLackingSupertypes.addAll(other.filesLackingSupertypes);
        sayOverride.addAll(other.sayOverride);
    }

    private void read(AnalyzedSourceFile code, ResolvedDeclarationFactory meanings) {
        JavacSession javac = code.javac();
        StubbedSourceFile stubbed = code.stubbed();
        String path = stubbed.file().path();
        var scanner = new NameOccurrenceScanner(code, meanings, names);
        occurrences.addAll(scanner.occurrences());
        if (extra == Extra.LISTS) {
            var found = new ParameterListFinder(code, meanings, names);
            lists.addAll(found.all());
            methodReferences.addAll(found.methodReferences());
        } else if (extra == Extra.REFERENCES) {
            javac.bindingsOf(stubbed)
                    .forEach((part, binding) -> binding.references().stream()
                            .flatMap(reference -> Stream.ofNullable(reference.symbol()))
                            .filter(JavaSymbol::hasFragment)
                            .forEach(it -> references.add(new Reference(new MemberIndexInFile(path, part), it))));
        }
        scanner.types().forEach(type -> link(javac, meanings, type, path));
        for (JavadocReference it : JavadocReference.allIn(stubbed.unit().tokens())) {
            if (names.test(it.name())) {
                Element element = JavadocReferenceResolver.lookUp(javac, scanner.declarationAt(it.documented()), it);
                var meant = meanings.of(element);
                occurrences.add(new NameOccurrence(
                        path, it.start(), it.end(), it.qualifier(), it.name(), NameOccurrence.Use.DOC, meant));
            }
        }
        for (FragmentBindings.CompilerProblem error : UnfilteredCompilerErrors.in(code)) {
            if (error.code().contains("cant.resolve")) {
                notFound.add(new FileOffsetPosition(path, error.start()));
            } else if (error.code().contains("doesnt.exist")) {
                // The compiler takes the Map of Map.Entry for a package, and may point at the dot.
                int token = code.tokenFrom(error.start());
                notFound.add(new FileOffsetPosition(
                        path, code.startOfToken(code.tokens().is(token, ".") ? token - 1 : token)));
            }
        }
    }

    private void link(JavacSession javac, ResolvedDeclarationFactory meanings, TypeElement type, String path) {
        for (MethodOverrideFinder.Pair pair : MethodOverrideFinder.in(javac, type, names)) {
            links.add(new Link(
                    meanings.of(pair.lower()).get(0), meanings.of(pair.upper()).get(0)));
        }
        if (MethodOverrideFinder.lacksAncestor(javac, type)) {
            filesLackingSupertypes.add(path);
            ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                    .filter(method -> names.test(method.getSimpleName().toString()))
                    .filter(method -> method.getAnnotationMirrors().stream()
                            .anyMatch(it -> it.toString().equals("@java.lang.Override")))
                    .forEach(method -> meanings.of(method).forEach(it -> sayOverride.add(it.key())));
        }
    }
}
