package sheets.java.refactor;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.expert.Assistant;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.java.assist.JavaAssistant;
import sheets.java.lex.Tokens;
import sheets.java.split.Flavor;
import sheets.java.split.JavaKinds;
import sheets.java.verify.Intent;
import sheets.java.verify.PartSelection;

/** Adds, removes, reorders and retypes the parameters of a method or constructor, with its overrides and calls. */
final class ChangeParameters {
    private final Workset files;
    private final Fragment fragment;
    private final SourceFile home;
    private final String name;
    private final List<Parameter> old;
    private final List<Parameter> fresh;
    private final PartSelection parts;

    private ChangeParameters(Snapshot snapshot, Fragment fragment, String list) {
        this.fragment = fragment;
        old = Parameter.parse(Parameter.listOf(fragment));
        fresh = Parameter.parse(list);
        files = new Workset(snapshot);
        home = files.of(fragment);
        name = fragment.name();
        parts = new PartSelection(files.program);
    }

    private static Plan plan(Snapshot snapshot, Fragment fragment, String list) {
        ChangeParameters change = new ChangeParameters(snapshot, fragment, list);
        Survey survey = change.survey();
        return Workset.orElse(
                change.plan(survey, false), () -> new ChangeParameters(snapshot, fragment, list).plan(survey, true));
    }

    private Survey survey() {
        requireSense();
        if (home.outline.declaration(home.partOf(fragment)).modifiers().contains(sheets.java.split.Modifier.PRIVATE)) {
            parts.addUsing(files.javaFile(home.path), Set.of(name));
        } else {
            parts.addUsing(Set.of(name));
            DocName.addFilesLinkingTo(name, files.program, parts);
            parts.addInheriting(name);
        }
        if (fragment.kind().is(JavaKinds.CONSTRUCTOR)) {
            parts.addConstructorsBesideUsesOf(name);
            return Survey.withLists(files.program, parts.chosen(), name::equals);
        }
        Survey survey = Survey.withLists(files.program, parts.chosen(), name::equals);
        Set<String> family = familyIn(survey).keySet();
        List<Fragment> abstractOnes = survey.occurrences.stream()
                .filter(it -> it.use() == Occurrence.Use.DECLARATION && it.meansAny(family))
                .filter(it -> it.meanings().get(0).modifiers().contains(Modifier.ABSTRACT))
                .map(it -> files.at(it.path()).fragmentOf(files.at(it.path()).partAt(it.start())))
                .toList();
        int known = parts.size();
        abstractOnes.forEach(parts::addLambdasOf);
        return parts.size() == known ? survey : Survey.withLists(files.program, parts.chosen(), name::equals);
    }

    /** @param isExplicit whether to write casts, and the types of lambdas' parameters */
    private Plan plan(Survey survey, boolean isExplicit) {
        ItemList declaration = declarationIn(survey);
        Set<String> keys = new HashSet<>(familyIn(survey).keySet());
        keys.add(declaration.routine());
        var change = new Reordering(old, fresh);
        int type = home.part(home.partOf(fragment)).container();
        TypedNames names = newNames();
        var values = new NewArguments(files, home, type, change, names);
        var job = new ListWriter.Job(
                change,
                values,
                declaration,
                type == Part.TOP ? "" : home.part(type).address(),
                keys,
                isExplicit);
        List<String> commented = new ArrayList<>();
        List<Importer> importers = new ArrayList<>();
        for (ListWriter writer : writersOf(survey, job)) {
            writer.write();
            importers.add(writer.importer());
            for (ItemList list : writer.lists()) {
                if (writer.hasLooseComment(list)) {
                    commented.add(writer.file().quote(list.start()));
                }
                if (list.sort() == ItemList.Sort.DECLARATION) {
                    new ParameterDocs(writer.file(), change).mendTags(list);
                    dropSafeVarargs(writer.file(), list);
                }
            }
        }
        survey.occurrences.stream()
                .filter(it -> it.use() == Occurrence.Use.DOC && it.meansAny(keys))
                .forEach(it -> new ParameterDocs(files.at(it.path()), change).mendLink(it.end()));
        values.widenAccess();
        importers.forEach(Importer::addImports);
        files.changed().forEach(file -> {
            names.importInto(file);
            ImportList.removeSpent(file);
        });
        return files.plan(
                "Change the parameters of " + fragment.address(),
                Workset.note("Check the comments in these lists, which do not move with the items:", commented),
                Intent.SAME_BEHAVIOUR);
    }

    /** Only a method with variable arguments may have {@code @SafeVarargs}. */
    private void dropSafeVarargs(SourceFile file, ItemList declaration) {
        Tokens tokens = file.outline.tokens();
        int token = tokens.tokenFrom(declaration.start());
        while (--token > 0 && !Set.of(";", "{", "}").contains(tokens.word(token))) {
            if (tokens.is(token, "SafeVarargs")
                    && tokens.is(token - 1, "@")
                    && fresh.stream().noneMatch(Parameter::takesTheRest)) {
                file.replace(
                        tokens.originalOffset(tokens.start(token - 1)),
                        tokens.originalOffset(tokens.start(token + 1)),
                        "");
            }
        }
    }

    /** A rewriter for each file that needs changes. */
    private List<ListWriter> writersOf(Survey survey, ListWriter.Job job) {
        boolean passesValues = fresh.stream().anyMatch(it -> !it.takesTheRest());
        Map<String, List<ItemList>> lists = survey.lists.stream()
                .filter(it -> job.keys().contains(it.routine()))
                .filter(it -> passesValues
                        || !Set.of(ItemList.Sort.IMPLIED_SUPER, ItemList.Sort.IMPLIED_CONSTRUCTOR)
                                .contains(it.sort()))
                .sorted(Comparator.comparingInt(ItemList::start))
                .collect(Collectors.groupingBy(ItemList::path));
        Map<String, List<MethodReference>> references = survey.methodReferences.stream()
                .filter(it -> needsLambda(it, job))
                .collect(Collectors.groupingBy(MethodReference::path));
        return Stream.concat(lists.keySet().stream(), references.keySet().stream())
                .distinct()
                .map(files::at)
                .map(file -> new ListWriter(
                        file,
                        new Importer(files, file),
                        lists.getOrDefault(file.path, List.of()),
                        references.getOrDefault(file.path, List.of()),
                        job))
                .toList();
    }

    /** A method reference can stay if no parameter moves, or if the called and the implemented method both change. */
    private boolean needsLambda(MethodReference reference, ListWriter.Job job) {
        boolean calls = job.keys().contains(reference.calls());
        boolean implemented = job.keys().contains(reference.implemented());
        boolean keepsPlaces = old.stream()
                        .map(Parameter::name)
                        .toList()
                        .equals(fresh.stream().map(Parameter::name).toList())
                && old.stream().filter(Parameter::takesTheRest).count()
                        == fresh.stream().filter(Parameter::takesTheRest).count();
        return calls != implemented ? !keepsPlaces || job.isExplicit() : calls && reference.takesReceiver();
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
            throw refusal("it already has those parameters", "");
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

    private ItemList declarationIn(Survey survey) {
        int part = home.partOf(fragment);
        return survey.lists.stream()
                .filter(it -> it.sort() == ItemList.Sort.DECLARATION
                        && it.path().equals(home.path)
                        && home.partAt(it.start()) == part)
                .findFirst()
                .filter(it -> it.items().size() == old.size())
                .orElseThrow(() -> refusal("the compiler cannot read its declaration", "Fix the errors there."));
    }

    /** The methods that must change together because they override each other. Empty for a constructor. */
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
                        "it must keep those of " + member.label() + ", which is not a method declared in this project",
                        "");
            } else if (survey.overridesTheUnknown(member)) {
                throw refusal(
                        member.label() + " overrides a method of a class that was not found, probably a library's", "");
            }
        }
        return family;
    }

    private TypedNames newNames() {
        String added = fresh.stream()
                .filter(it -> !old.contains(it))
                .map(it -> it.declaration() + " = " + it.value())
                .collect(Collectors.joining(", "));
        return new TypedNames(files, home, added);
    }

    private Refusal refusal(String why, String remedy) {
        return Workset.refusal("change the parameters of " + fragment.address(), why, remedy);
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {

        private static final CommandParameter<FragmentId> ADDRESS =
                CommandParameter.fragment("address", "The method or constructor.");
        private static final CommandParameter<String> PARAMETERS = CommandParameter.text(
                        "parameters", "The complete new parameter list.")
                .promptedBy(Provider::askForParameters);

        @Override
        public List<Command> commands() {
            return List.of(JavaRefactoring.named("change-parameters", "Change Parameters")
                    .help("Add, drop, reorder or retype a method's parameters, with its overrides, lambdas and calls."
                            + " Parameters are matched by name. Give each new one the value to pass in existing calls.")
                    .takes(ADDRESS, PARAMETERS, JavaRefactoring.CARET)
                    .onCommandLine("parameters", "'Discount#apply' 'int cents, boolean member = false' --dry-run")
                    .plannedBy((snapshot, request) ->
                            plan(snapshot, methodIn(snapshot, request), request.get(PARAMETERS))));
        }

        private static ParameterPrompt askForParameters(Snapshot snapshot, Request request) {
            Fragment method = methodIn(snapshot, request);
            String owner = method.owner().map(Fragment::name).orElse("");
            return new ParameterPrompt.EditedText(
                    "Parameters of " + owner + "." + method.name(),
                    Parameter.listOf(method),
                    "Give each new one the value to pass in existing calls: int count = 1");
        }

        /** The project's method that is called at the caret, or else the fragment itself. */
        private static Fragment methodIn(Snapshot snapshot, Request request) {
            Fragment own = snapshot.get(request.get(ADDRESS));
            return Optional.of(new Assistant.Caret(own.id(), request.get(JavaRefactoring.CARET)))
                    .filter(caret ->
                            0 <= caret.offset() && caret.offset() <= own.text().length())
                    .flatMap(caret -> new JavaAssistant().meaning(new Assistant.Editing(snapshot, Map.of()), caret))
                    .flatMap(meaning -> meaning.definition() instanceof Assistant.InFragment it
                            ? snapshot.find(it.caret().fragment())
                            : Optional.empty())
                    .filter(it -> it.kind().role() == Kind.Role.ROUTINE)
                    .orElse(own);
        }
    }
}
