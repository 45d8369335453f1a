package sheets.java.refactor.member;

import static javax.lang.model.element.ElementKind.METHOD;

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
import sheets.java.assist.JavaEditorAssistant;
import sheets.java.refactor.imports.FileImportList;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.imports.UserEnteredCodeImporter;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.usage.MethodReferenceSite;
import sheets.java.refactor.usage.NameOccurrence;
import sheets.java.refactor.usage.OccurrenceResolver;
import sheets.java.refactor.usage.ParameterOrArgumentList;
import sheets.java.refactor.usage.ResolvedDeclaration;
import sheets.java.refactor.verify.MembersToCompile;
import sheets.java.refactor.verify.RefactoringGuarantee;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.TypeDeclarationKind;

/** Adds, removes, reorders and retypes the parameters of a method or constructor, with its overrides and calls. */
final class ChangeParametersRefactoring {
    private final RefactoringEditSet files;
    private final Fragment fragment;
    private final EditedJavaFile home;
    private final String name;
    private final List<UserEnteredParameter> old;
    private final List<UserEnteredParameter> fresh;
    private final MembersToCompile parts;

    private ChangeParametersRefactoring(Snapshot snapshot, Fragment fragment, String list) {
        this.fragment = fragment;
        old = UserEnteredParameter.parse(UserEnteredParameter.listOf(fragment));
        fresh = UserEnteredParameter.parse(list);
        files = new RefactoringEditSet(snapshot);
        home = files.of(fragment);
        name = fragment.name();
        parts = new MembersToCompile(files.program);
    }

    private static Plan plan(Snapshot snapshot, Fragment fragment, String list) {
        var change = new ChangeParametersRefactoring(snapshot, fragment, list);
        OccurrenceResolver resolver = change.findOccurrences();
        return RefactoringEditSet.orElse(
                change.plan(resolver, false),
                () -> new ChangeParametersRefactoring(snapshot, fragment, list).plan(resolver, true));
    }

    private OccurrenceResolver findOccurrences() {
        requireValidChange();
        if (home.outline.declaration(home.partOf(fragment)).modifiers().contains(JavaModifier.PRIVATE)) {
            parts.addUsing(files.javaFile(home.path), Set.of(name));
        } else {
            parts.addUsing(Set.of(name));
            parts.addFilesLinkingTo(name);
            parts.addInheriting(name);
        }
        if (fragment.kind().is(JavaFragmentKinds.CONSTRUCTOR)) {
            parts.addConstructorsBesideUsesOf(name);
            return resolve();
        }
        OccurrenceResolver resolver = resolve();
        Set<String> family = familyIn(resolver).keySet();
        List<Fragment> abstractOnes = resolver.occurrences.stream()
                .filter(it -> it.use() == NameOccurrence.Use.DECLARATION && it.meansAny(family))
                .filter(it -> it.meanings().get(0).modifiers().contains(Modifier.ABSTRACT))
                .map(it -> files.at(it.path()).fragmentOf(files.at(it.path()).partAt(it.start())))
                .toList();
        int known = parts.size();
        abstractOnes.forEach(parts::addLambdasOf);
        return parts.size() == known ? resolver : resolve();
    }

    private OccurrenceResolver resolve() {
        return OccurrenceResolver.of(files.program, parts.chosen(), name::equals, OccurrenceResolver.Extra.LISTS);
    }

    /** @param isExplicit whether to write casts, and the types of lambdas' parameters */
    private Plan plan(OccurrenceResolver resolver, boolean isExplicit) {
        ParameterOrArgumentList declaration = declarationIn(resolver);
        Set<String> keys = new HashSet<>(familyIn(resolver).keySet());
        keys.add(declaration.routine());
        var change = new ParameterListChange(old, fresh);
        int type = home.part(home.partOf(fragment)).container();
        UserEnteredCodeImporter names = newNames();
        var values = new AddedParameterArgumentWriter(files, home, type, change, names);
        String owner = type == Part.TOP ? "" : home.part(type).address();
        var job = new ParameterListRewriter.Job(change, values, declaration, owner, keys, isExplicit);
        List<String> commented = new ArrayList<>();
        List<RequiredImportCollector> importers = new ArrayList<>();
        for (ParameterListRewriter writer : writersOf(resolver, job)) {
            writer.write();
            importers.add(writer.importer());
            for (ParameterOrArgumentList list : writer.lists()) {
                if (writer.hasLooseComment(list)) {
                    commented.add(writer.file().quote(list.start()));
                }
                if (list.sort() == ParameterOrArgumentList.Sort.DECLARATION) {
                    new ParameterJavadocUpdater(writer.file(), change).updateTags(list);
                    dropSafeVarargs(writer.file(), list);
                }
            }
        }
        resolver.occurrences.stream()
                .filter(it -> it.use() == NameOccurrence.Use.DOC && it.meansAny(keys))
                .forEach(it -> new ParameterJavadocUpdater(files.at(it.path()), change).updateLink(it.end()));
        values.widenAccess();
        importers.forEach(RequiredImportCollector::addImports);
        files.changed().forEach(file -> {
            names.importInto(file);
            FileImportList.removeNewlyUnused(file);
        });
        var notes = RefactoringEditSet.note(
                "Check the comments in these lists, which do not move with the items:", commented);
        return files.plan("Change the parameters of " + fragment.address(), notes, RefactoringGuarantee.SAME_BEHAVIOUR);
    }

    /** Only a method with variable arguments may have {@code @SafeVarargs}. */
    private void dropSafeVarargs(EditedJavaFile file, ParameterOrArgumentList declaration) {
        var tokens = file.outline.tokens();
        int token = tokens.tokenFrom(declaration.start());
        while (--token > 0 && !Set.of(";", "{", "}").contains(tokens.word(token))) {
            if (tokens.is(token, "SafeVarargs")
                    && tokens.is(token - 1, "@")
                    && fresh.stream().noneMatch(UserEnteredParameter::takesTheRest)) {
                file.replace(tokens.originalStart(token - 1), tokens.originalStart(token + 1), "");
            }
        }
    }

    /** A rewriter for each file that needs changes. */
    private List<ParameterListRewriter> writersOf(OccurrenceResolver resolver, ParameterListRewriter.Job job) {
        boolean passesValues = fresh.stream().anyMatch(it -> !it.takesTheRest());
        Map<String, List<ParameterOrArgumentList>> lists = resolver.lists.stream()
                .filter(it -> job.keys().contains(it.routine()))
                .filter(it -> passesValues
                        || (it.sort() != ParameterOrArgumentList.Sort.IMPLIED_SUPER
                                && it.sort() != ParameterOrArgumentList.Sort.IMPLIED_CONSTRUCTOR))
                .sorted(Comparator.comparingInt(ParameterOrArgumentList::start))
                .collect(Collectors.groupingBy(ParameterOrArgumentList::path));
        Map<String, List<MethodReferenceSite>> references = resolver.methodReferences.stream()
                .filter(it -> needsLambda(it, job))
                .collect(Collectors.groupingBy(MethodReferenceSite::path));
        return Stream.concat(lists.keySet().stream(), references.keySet().stream())
                .distinct()
                .map(files::at)
                .map(file -> new ParameterListRewriter(
                        file,
                        new RequiredImportCollector(files, file),
                        lists.getOrDefault(file.path, List.of()),
                        references.getOrDefault(file.path, List.of()),
                        job))
                .toList();
    }

    /** A method reference can stay if no parameter moves, or if the called and the implemented method both change. */
    private boolean needsLambda(MethodReferenceSite reference, ParameterListRewriter.Job job) {
        boolean calls = job.keys().contains(reference.calls());
        boolean implemented = job.keys().contains(reference.implemented());
        return calls != implemented
                ? !job.change().keepsPlaces() || job.isExplicit()
                : calls && reference.takesReceiver();
    }

    private void requireValidChange() {
        int part = home.partOf(fragment);
        int type = home.part(part).container();
        var outline = home.outline;
        boolean isCanonical = fragment.kind().is(JavaFragmentKinds.CONSTRUCTOR)
                && outline.flavorOf(type) == TypeDeclarationKind.RECORD
                && outline.declaration(type)
                        .parameters()
                        .equals(outline.declaration(part).parameters());
        if (isCanonical) {
            throw refusal("they must be the components of its record", "Edit those, and this constructor with them.");
        }
        if (fresh.equals(old)) {
            throw refusal("it already has those parameters", "");
        }
        for (UserEnteredParameter it : fresh) {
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

    private ParameterOrArgumentList declarationIn(OccurrenceResolver resolver) {
        int part = home.partOf(fragment);
        return resolver.lists.stream()
                .filter(it -> it.sort() == ParameterOrArgumentList.Sort.DECLARATION
                        && it.path().equals(home.path)
                        && home.partAt(it.start()) == part)
                .findFirst()
                .filter(it -> it.items().size() == old.size())
                .orElseThrow(() -> refusal("the compiler cannot read its declaration", "Fix the errors there."));
    }

    /** The methods that must change together because they override each other. Empty for a constructor. */
    private Map<String, ResolvedDeclaration> familyIn(OccurrenceResolver resolver) {
        String key = declarationIn(resolver).routine();
        Map<String, ResolvedDeclaration> family = new LinkedHashMap<>();
        resolver.occurrences.stream()
                .flatMap(it -> it.meanings().stream())
                .filter(it -> it.key().equals(key))
                .forEach(it -> family.put(key, it));
        resolver.addOverrideFamily(family);
        for (ResolvedDeclaration member : family.values()) {
            if ((member.file().isEmpty() && !member.isLocal()) || member.implicit() || member.kind() != METHOD) {
                String kept = member.label() + ", which is not a method declared in this project";
                throw refusal("it must keep those of " + kept, "");
            } else if (resolver.overridesTheUnknown(member)) {
                throw refusal(
                        member.label() + " overrides a method of a class that was not found, probably a library's", "");
            }
        }
        return family;
    }

    private UserEnteredCodeImporter newNames() {
        String added = fresh.stream()
                .filter(it -> !old.contains(it))
                .map(it -> it.declaration() + " = " + it.value())
                .collect(Collectors.joining(", "));
        return new UserEnteredCodeImporter(files, home, added);
    }

    private Refusal refusal(String why, String remedy) {
        return RefactoringEditSet.refusal("change the parameters of " + fragment.address(), why, remedy);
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
            return List.of(RefactoringCommandBuilders.named("change-parameters", "Change Parameters")
                    .help("Add, drop, reorder or retype a method's parameters, with its overrides, lambdas and calls."
                            + " Parameters are matched by name. Give each new one the value to pass in existing calls.")
                    .takes(ADDRESS, PARAMETERS, RefactoringCommandBuilders.CARET)
                    .onCommandLine("parameters", "'Discount#apply' 'int cents, boolean member = false' --dry-run")
                    .plannedBy((snapshot, request) ->
                            plan(snapshot, methodIn(snapshot, request), request.get(PARAMETERS))));
        }

        private static ParameterPrompt askForParameters(Snapshot snapshot, Request request) {
            Fragment method = methodIn(snapshot, request);
            String owner = method.owner().map(Fragment::name).orElse("");
            return new ParameterPrompt.EditedText(
                    "Parameters of " + owner + "." + method.name(),
                    UserEnteredParameter.listOf(method),
                    "Give each new one the value to pass in existing calls: int count = 1");
        }

        /** The project's method that is called at the caret, or else the fragment itself. */
        private static Fragment methodIn(Snapshot snapshot, Request request) {
            Fragment own = snapshot.get(request.get(ADDRESS));
            return Optional.of(new Assistant.Caret(own.id(), request.get(RefactoringCommandBuilders.CARET)))
                    .filter(it -> 0 <= it.offset() && it.offset() <= own.text().length())
                    .flatMap(it -> new JavaEditorAssistant().meaning(new Assistant.Editing(snapshot, Map.of()), it))
                    .flatMap(meaning -> meaning.definition() instanceof Assistant.InFragment it
                            ? snapshot.find(it.caret().fragment())
                            : Optional.empty())
                    .filter(it -> it.kind().role() == Kind.Role.ROUTINE)
                    .orElse(own);
        }
    }
}
