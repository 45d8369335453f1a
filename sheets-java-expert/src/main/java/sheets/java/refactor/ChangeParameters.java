package sheets.java.refactor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import sheets.core.command.Plan;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.java.bind.Program;
import sheets.java.bind.Unit;
import sheets.java.relation.Aftermath;
import sheets.java.split.Flavor;
import sheets.java.split.JavaKinds;

/** Adds, drops, reorders and retypes a routine's parameters, in all that overrides, implements or calls it. */
final class ChangeParameters {
    private final Workset files;
    private final Fragment fragment;
    private final SourceFile home;
    private final String name;
    private final List<Parameter> old;
    private final List<Parameter> fresh;
    private final Parts parts;
    private final List<String> notes = new ArrayList<>();

    ChangeParameters(Snapshot snapshot, Fragment fragment, String list) {
        this.fragment = fragment;
        old = Parameter.parse(Parameter.listOf(fragment));
        fresh = Parameter.parse(list);
        files = new Workset(snapshot);
        home = files.of(fragment);
        name = fragment.name();
        parts = new Parts(files.program);
    }

    Plan plan() {
        requireSense();
        parts.addUsing(Set.of(name));
        parts.addDocumenting(name);
        if (fragment.kind().is(JavaKinds.CONSTRUCTOR)) {
            addUnnamedCalls();
        } else {
            parts.addInheriting(name);
        }
        Survey before = survey(files.program, parts.chosen());
        Map<String, Meaning> family = familyIn(before);
        Parts lambdas = lambdasOf(before, family.keySet());
        before.absorb(survey(files.program, lambdas.chosen()));
        lambdas.chosen().forEach((path, more) -> parts.add(files.javaFile(path), more));
        Set<String> keys = new HashSet<>(family.keySet());
        keys.add(declarationIn(before).routine());
        rewrite(before, keys);

        Survey after = survey(files.afterwards(), atRisk(before, keys));
        notes.addAll(
                0,
                Workset.note(
                        "This will not compile until these are mended:",
                        after.errorsBeyond(before).stream().map(files::describe).toList()));
        notes.addAll(Workset.note("These will call another overload:", rebound(before, after, keys)));
        notes.addAll(Workset.note(
                "Left alone, since only the spelling fits:",
                before.occurrences.stream()
                        .filter(it -> it.meanings().isEmpty()
                                && it.use() != Occurrence.Use.OTHER
                                && it.use() != Occurrence.Use.DOC)
                        .map(it -> files.at(it.path()).quote(it.start()))
                        .toList()));
        if (Rename.FOUND_BY_NAME.contains(name)
                || family.values().stream().anyMatch(it -> it.modifiers().contains(Modifier.NATIVE))) {
            notes.add("The JVM looks for " + name + " by its parameters too, and will no longer find it.");
        }
        return files.plan("Change the parameters of " + fragment.address(), notes);
    }

    private void requireSense() {
        boolean isCanonical = fragment.kind().is(JavaKinds.CONSTRUCTOR)
                && home.outline.flavorOf(home.part(home.partOf(fragment)).container()) == Flavor.RECORD
                && home.outline
                        .declaration(home.part(home.partOf(fragment)).container())
                        .parameters()
                        .equals(home.outline.declaration(home.partOf(fragment)).parameters());
        if (isCanonical) {
            throw refusal("they must be the components of its record", "Edit those, and this constructor with them.");
        }
        if (fresh.equals(old)) {
            throw refusal("those are its parameters already", "");
        }
        for (Parameter it : fresh) {
            boolean isNew = old.stream().noneMatch(known -> known.name().equals(it.name()));
            if (isNew && it.value().isEmpty() && !it.takesTheRest()) {
                throw refusal(
                        "the calls have nothing to pass as " + it.name(),
                        "Write `" + it.declaration() + " = VALUE`. To give a parameter another name, rename it.");
            } else if (!isNew && !it.value().isEmpty()) {
                throw refusal("the calls pass " + it.name() + " already", "Give only a new parameter a value.");
            } else if (it.takesTheRest() && !it.equals(fresh.get(fresh.size() - 1))) {
                throw refusal(it.name() + " takes any number of arguments, and so must come last", "");
            }
        }
    }

    private Survey survey(Program program, Map<String, BitSet> wanted) {
        return Survey.withLists(program, wanted, name::equals);
    }

    /** Each source set costs a run of the compiler, and most have only namesakes that the change cannot reach. */
    private Map<String, BitSet> atRisk(Survey survey, Set<String> keys) {
        boolean reachesAny =
                fragment.kind().is(JavaKinds.CONSTRUCTOR) || fresh.stream().anyMatch(Parameter::takesTheRest);
        Set<String> paths = survey.lists.stream()
                .filter(it -> keys.contains(it.routine())
                        || (it.sort() == ItemList.Sort.CALL && it.items().size() == fresh.size()))
                .map(ItemList::path)
                .collect(Collectors.toSet());
        Map<String, BitSet> wanted = new TreeMap<>(parts.chosen());
        wanted.keySet().removeIf(path -> !reachesAny && !paths.contains(path));
        return wanted;
    }

    /** Neither {@code this(…)} and {@code super(…)} nor an enum's constants name the class. */
    private void addUnnamedCalls() {
        for (String path : List.copyOf(parts.chosen().keySet())) {
            Unit unit = files.program.unit(files.javaFile(path));
            BitSet callers = new BitSet();
            IntStream.range(0, unit.parts().size())
                    .filter(part -> unit.is(part, JavaKinds.CONSTRUCTOR) || unit.is(part, JavaKinds.CONSTANT))
                    .forEach(callers::set);
            parts.add(unit.file(), callers);
        }
    }

    private ItemList declarationIn(Survey survey) {
        int part = home.partOf(fragment);
        return survey.lists.stream()
                .filter(it -> it.sort() == ItemList.Sort.DECLARATION
                        && it.path().equals(home.path)
                        && home.partAt(it.start()) == part)
                .findFirst()
                .filter(it -> it.items().size() == old.size())
                .orElseThrow(() -> refusal("the compiler cannot read its declaration", "Mend the errors there."));
    }

    /** A constructor has none. */
    private Map<String, Meaning> familyIn(Survey survey) {
        String key = declarationIn(survey).routine();
        Map<String, Meaning> family = new LinkedHashMap<>();
        survey.occurrences.stream()
                .flatMap(it -> it.meanings().stream())
                .filter(it -> it.key().equals(key))
                .forEach(it -> family.put(key, it));
        survey.completeFamily(family);
        for (Meaning member : family.values()) {
            if ((member.file().isEmpty() && !member.isLocal())
                    || member.implicit()
                    || member.kind() != ElementKind.METHOD) {
                throw refusal(
                        "it must keep those of " + member.label() + ", which is not a method written in this project",
                        "");
            } else if (survey.doubtAbout(member).orElse(false)) {
                throw refusal(
                        member.label() + " overrides a method of a class that was not found, probably a library's", "");
            }
        }
        return family;
    }

    /** The parts that may have any, and that have not been surveyed. */
    private Parts lambdasOf(Survey survey, Set<String> family) {
        Parts found = new Parts(files.program);
        survey.occurrences.stream()
                .filter(it -> it.use() == Occurrence.Use.DECLARATION && it.meansAny(family))
                .filter(it -> it.meanings().get(0).modifiers().contains(Modifier.ABSTRACT))
                .map(it -> files.at(it.path()).fragmentOf(files.at(it.path()).partAt(it.start())))
                .flatMap(method -> new Aftermath(files.program).dependentsOf(method).stream())
                .filter(piece -> !parts.chosen()
                        .getOrDefault(piece.file().path(), new BitSet())
                        .get(piece.part()))
                .forEach(piece -> {
                    Unit unit = files.program.unit(piece.file());
                    Part part = unit.parts().get(piece.part());
                    String text = unit.text().substring(part.start(), part.end());
                    BitSet one = new BitSet();
                    one.set(piece.part());
                    if (text.contains("->") || text.contains("::")) {
                        found.add(piece.file(), one);
                    }
                });
        return found;
    }

    private void rewrite(Survey survey, Set<String> keys) {
        var change = new Reordering(old, fresh);
        List<ItemList> all = survey.lists.stream()
                .filter(it -> keys.contains(it.routine()))
                .sorted(Comparator.comparing(ItemList::path).thenComparingInt(ItemList::start))
                .toList();
        for (ItemList list : all) {
            change.hiderIn(list)
                    .filter(any -> list.sort() != ItemList.Sort.REFERENCE)
                    .ifPresent(hider -> {
                        throw refusal(
                                hider + " means something else in the body at "
                                        + files.at(list.path()).placeOf(list.start()),
                                "Choose another name.");
                    });
        }
        List<ItemList> commented = new ArrayList<>();
        all.stream()
                .filter(it -> it.sort() != ItemList.Sort.REFERENCE)
                .collect(Collectors.groupingBy(ItemList::path, TreeMap::new, Collectors.toList()))
                .forEach((path, lists) -> {
                    var writer = new ListWriter(files.at(path), lists, change);
                    writer.splice();
                    lists.stream().filter(writer::hasLooseComment).forEach(commented::add);
                    lists.stream()
                            .filter(it -> it.sort() == ItemList.Sort.DECLARATION)
                            .forEach(new ParameterDocs(files.at(path), change)::mendTags);
                });
        survey.occurrences.stream()
                .filter(it -> it.use() == Occurrence.Use.DOC && it.meansAny(keys))
                .forEach(it -> new ParameterDocs(files.at(it.path()), change).mendLink(it.end()));
        note("These still use a parameter that they lose:", all, change::starves);
        note(
                "Check these method references, which are left as they are:",
                all,
                it -> it.sort() == ItemList.Sort.REFERENCE);
        note("Check these, where an argument that makes a call is dropped or reordered:", all, change::disturbs);
        note("Check the comments in these lists, which do not move with the items:", all, commented::contains);
        importTheNewNames();
    }

    private void note(String heading, List<ItemList> lists, Predicate<ItemList> test) {
        notes.addAll(Workset.note(
                heading,
                lists.stream()
                        .filter(test)
                        .map(it -> files.at(it.path()).quote(it.start()))
                        .toList()));
    }

    private void importTheNewNames() {
        String added = fresh.stream()
                .filter(it -> !old.contains(it))
                .map(it -> it.declaration() + " = " + it.value())
                .collect(Collectors.joining(", "));
        TypedNames names = new TypedNames(files, home, added);
        files.changed().forEach(file -> {
            names.importInto(file);
            ImportList.removeSpent(file);
        });
    }

    /** The calls that were the routine's and no longer are, and the reverse. */
    private List<String> rebound(Survey before, Survey after, Set<String> keys) {
        Map<List<Object>, String> now = new HashMap<>();
        after.lists.forEach(it -> now.put(List.of(it.path(), it.sort(), it.start()), it.routine()));
        // The bracket before a list is in no splice.
        Function<ItemList, Optional<String>> became = it -> Optional.ofNullable(now.get(
                List.of(it.path(), it.sort(), files.at(it.path()).follow(it.start() - 1) + 1)));
        Set<String> newKeys = before.lists.stream()
                .filter(it -> it.sort() == ItemList.Sort.DECLARATION && keys.contains(it.routine()))
                .flatMap(it -> became.apply(it).stream())
                .collect(Collectors.toSet());
        if (before.lists.stream().anyMatch(it -> !keys.contains(it.routine()) && newKeys.contains(it.routine()))) {
            throw refusal("an overload has those parameters already", "");
        }
        return before.lists.stream()
                .filter(it -> it.sort() == ItemList.Sort.CALL)
                .filter(it -> became.apply(it)
                        .filter(key -> newKeys.contains(key) != keys.contains(it.routine()))
                        .isPresent())
                .map(it -> files.at(it.path()).quote(it.start()))
                .toList();
    }

    private Refusal refusal(String why, String remedy) {
        return Workset.refusal("change the parameters of " + fragment.address(), why, remedy);
    }
}
