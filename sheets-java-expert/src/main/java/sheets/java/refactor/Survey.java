package sheets.java.refactor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import sheets.core.model.Refusal;
import sheets.java.bind.Binding;
import sheets.java.bind.Code;
import sheets.java.bind.Compilation;
import sheets.java.bind.Program;
import sheets.java.bind.Skeleton;
import sheets.java.bind.Symbols;
import sheets.java.bind.Unit;
import sheets.java.lex.Tokens;
import sheets.java.project.JavaFile;
import sheets.java.split.JavaKinds;

/** What the compiler makes of some names in some parts: where they are, what they mean, and what is wrong there. */
final class Survey {
    /** One compilation holds all its trees at once. */
    private static final int BATCH_CHARACTERS = 3_000_000;

    final List<Occurrence> occurrences = new ArrayList<>();
    final Set<Link> links = new LinkedHashSet<>();
    final List<Mistake> errors = new ArrayList<>();
    /** The keys of the methods whose class has a supertype that could not be found, and whether each says Override. */
    private final Map<String, Boolean> uncertain = new HashMap<>();

    /** Empty unless they were asked for. */
    final List<ItemList> lists = new ArrayList<>();

    private final Program program;
    private final Predicate<String> names;
    private final boolean readsLists;

    /** Two methods that some class takes for one, because one overrides the other or it inherits both. */
    record Link(Meaning lower, Meaning upper) {}

    /** An error, by its offset in the file. */
    record Mistake(String path, int offset, String code, String message) {}

    private Survey(Program program, Predicate<String> names, boolean readsLists) {
        this.readsLists = readsLists;
        this.program = program;
        this.names = names;
    }

    /** Looks at these parts of the files at these paths, and at all their doc comments. */
    static Survey of(Program program, Map<String, BitSet> parts, Predicate<String> names) {
        return of(new Survey(program, names, false), parts);
    }

    /** Likewise, and at the parameters and arguments of what has those names. */
    static Survey withLists(Program program, Map<String, BitSet> parts, Predicate<String> names) {
        return of(new Survey(program, names, true), parts);
    }

    private static Survey of(Survey survey, Map<String, BitSet> parts) {
        Program program = survey.program;
        Map<String, List<Skeleton>> batches = new LinkedHashMap<>();
        Map<String, Integer> sizes = new HashMap<>();
        parts.forEach((path, wanted) -> {
            JavaFile file = program.file(path).orElseThrow();
            Skeleton skeleton = Skeleton.of(program.unit(file), withHeads(program.unit(file), wanted));
            String set = program.setOf(file).name();
            if (skeleton.isStub()) {
                return;
            } else if (!program.setOf(file).compiles() || path.endsWith("module-info.java")) {
                tokensIn(skeleton, survey.names)
                        .forEach(token -> survey.occurrences.add(unbound(skeleton.unit(), token)));
            } else if (survey.isHidden(file)) {
                survey.compile(List.of(skeleton));
            } else {
                batches.computeIfAbsent(set, any -> new ArrayList<>()).add(skeleton);
                if (sizes.merge(set, skeleton.text().length(), Integer::sum) > BATCH_CHARACTERS) {
                    survey.compile(requireNonNull(batches.remove(set)));
                    sizes.remove(set);
                }
            }
        });
        batches.values().forEach(survey::compile);
        return survey;
    }

    /** Adds every method that some class takes for one with a member. The keys are the meanings' own. */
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

    /** Whether a method that overrides nothing known has a supertype that was not found, and if so whether it says Override. */
    Optional<Boolean> doubtAbout(Meaning method) {
        return Optional.ofNullable(uncertain.get(method.key()))
                .filter(any ->
                        links.stream().noneMatch(link -> link.lower().key().equals(method.key())));
    }

    /** The errors here that an earlier survey of the same code did not have, going by how many of a kind each file has. */
    List<Mistake> errorsBeyond(Survey earlier) {
        List<Mistake> left = new ArrayList<>(errors);
        List<Mistake> unmatched = new ArrayList<>();
        for (Mistake old : earlier.errors) {
            removeFirst(
                    left,
                    it -> it.code().equals(old.code()) && it.message().equals(old.message()),
                    () -> unmatched.add(old));
        }
        for (Mistake old : unmatched) {
            // A call that fitted no overload finds none at all once they are renamed.
            removeFirst(
                    left,
                    it -> it.path().equals(old.path())
                            && (it.code().equals(old.code())
                                    || (old.code().contains("cant.apply")
                                            && it.code().contains("cant.resolve"))),
                    () -> {});
        }
        return left;
    }

    private static void removeFirst(List<Mistake> list, Predicate<Mistake> test, Runnable otherwise) {
        list.stream().filter(test).findFirst().ifPresentOrElse(list::remove, otherwise);
    }

    /** The identifiers with such names, in the parts that the compiler is shown in full. */
    static List<Integer> tokensIn(Skeleton skeleton, Predicate<String> names) {
        List<Integer> found = new ArrayList<>();
        Parts.eachIdentifier(skeleton.unit().outline(), (part, token) -> {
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

    /** Doc comments need all the imports, and links between methods need the classes. */
    private static BitSet withHeads(Unit unit, BitSet wanted) {
        BitSet all = wanted.get(0, unit.parts().size());
        for (int part = 0; part < unit.parts().size(); part++) {
            if (unit.is(part, JavaKinds.HEADER) || unit.is(part, JavaKinds.TYPE)) {
                all.set(part);
            }
        }
        return all;
    }

    /** Whether another file declares one of its classes first. The two cannot be compiled together. */
    private boolean isHidden(JavaFile file) {
        Map<String, JavaFile> types = program.typesFor(program.setOf(file)).getOrDefault(file.packageName(), Map.of());
        return file.types().stream().anyMatch(type -> !file.equals(types.get(type)));
    }

    private void compile(List<Skeleton> skeletons) {
        Survey batch = compiling(program, skeletons, compilation -> {
            Survey fresh = new Survey(program, names, readsLists);
            Meanings meanings = new Meanings(compilation);
            skeletons.forEach(meanings::numberLocals);
            skeletons.forEach(skeleton -> fresh.read(compilation, meanings, skeleton));
            return fresh;
        });
        absorb(batch);
    }

    /** Adds what a survey of other parts found. */
    void absorb(Survey other) {
        occurrences.addAll(other.occurrences);
        links.addAll(other.links);
        lists.addAll(other.lists);
        errors.addAll(other.errors);
        uncertain.putAll(other.uncertain);
    }

    static <T> T compiling(Program program, List<Skeleton> skeletons, Function<Compilation, T> reader) {
        try {
            return Compilation.run(program, skeletons, reader);
        } catch (Compilation.Crash crash) {
            throw new Refusal(
                    "The compiler failed on " + skeletons.get(0).file().path() + " or a file beside it ("
                            + crash.getCause() + "). Nothing was changed. Mend the errors there, and try again.",
                    crash);
        }
    }

    private void read(Compilation compilation, Meanings meanings, Skeleton skeleton) {
        String path = skeleton.file().path();
        NameScanner scanner = new NameScanner(compilation, meanings, skeleton, names);
        occurrences.addAll(scanner.occurrences());
        if (readsLists) {
            lists.addAll(new ItemLists(new Code(compilation, skeleton), meanings, names).all());
        }
        scanner.types().forEach(type -> link(compilation, meanings, type));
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
        compilation
                .bindingsOf(skeleton)
                .forEach((part, binding) -> binding.faults().stream()
                        .filter(Binding.Fault::isError)
                        .forEach(fault -> errors.add(new Mistake(
                                path,
                                skeleton.unit().parts().get(part).start() + fault.start(),
                                fault.code(),
                                fault.message()))));
    }

    private void link(Compilation compilation, Meanings meanings, TypeElement type) {
        Set<TypeElement> ancestors = compilation.symbols().ancestorsOf(type);
        Map<Name, List<ExecutableElement>> byName = Stream.concat(Stream.of(type), ancestors.stream())
                .filter(Symbols::isBound)
                .flatMap(each -> ElementFilter.methodsIn(each.getEnclosedElements()).stream())
                .filter(method -> names.test(method.getSimpleName().toString()))
                .filter(method -> meanings.of(method).stream().anyMatch(Meaning::isVirtual))
                .collect(Collectors.groupingBy(ExecutableElement::getSimpleName));
        boolean lacksAncestor = !ancestors.stream().allMatch(Symbols::isBound);
        for (List<ExecutableElement> methods : byName.values()) {
            for (ExecutableElement lower : methods) {
                Meaning meaning = meanings.of(lower).get(0);
                methods.stream()
                        .filter(upper -> !upper.equals(lower) && areOne(compilation, lower, upper, type))
                        .forEach(upper ->
                                links.add(new Link(meaning, meanings.of(upper).get(0))));
                if (lacksAncestor && type.equals(lower.getEnclosingElement())) {
                    uncertain.put(
                            meaning.key(),
                            lower.getAnnotationMirrors().stream()
                                    .anyMatch(it -> it.toString().equals("@java.lang.Override")));
                }
            }
        }
    }

    private static boolean areOne(
            Compilation compilation, ExecutableElement lower, ExecutableElement upper, TypeElement type) {
        if (compilation.elements().overrides(lower, upper, type)) {
            return true;
        }
        Types types = compilation.types();
        return upper.getEnclosingElement() instanceof TypeElement contract
                && contract.getKind().isInterface()
                && lower.getModifiers().contains(Modifier.PUBLIC)
                && compilation.symbols().ancestorsOf(contract).stream()
                        .noneMatch(it -> it.equals(lower.getEnclosingElement()))
                && type.asType() instanceof DeclaredType site
                && types.asMemberOf(site, lower) instanceof ExecutableType one
                && types.asMemberOf(site, upper) instanceof ExecutableType other
                && types.isSubsignature(one, other);
    }
}
