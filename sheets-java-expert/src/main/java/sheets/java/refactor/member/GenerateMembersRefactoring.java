package sheets.java.refactor.member;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.java.format.NewCodeLayout;
import sheets.java.refactor.imports.RequiredImportCollector;
import sheets.java.refactor.plan.CodeReindenter;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.RefactoringGuarantee;
import sheets.java.refactor.verify.RefactoringGuarantee.Promise;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.JavaOutline;
import sheets.java.split.TypeDeclarationKind;

/** Generates constructors, accessors and overriding methods in a class, using its indentation. */
final class GenerateMembersRefactoring {
    private static final String CONSTRUCTOR = "constructor";
    private static final String GETTERS = "getters";
    private static final String SETTERS = "setters";
    private static final String ACCESSORS = "accessors";
    private static final String OVERRIDES = "overrides";

    /** On the command line, stands for an empty list of members, as for a constructor with no parameters. */
    private static final String NO_MEMBER = "-";

    /**
     * Something that can be generated in a class.
     *
     * @param members the members that it can be generated for
     * @param usual the members that are used when none is named
     */
    private record Generator(String what, String title, List<String> members, List<String> usual) {}

    private final RefactoringEditSet files;
    private final EditedJavaFile file;
    private final int type;
    /** The member to follow, or {@link Layout#AT_END}. */
    private final int previous;

    private final List<DeclaredField> fields;
    private final RequiredImportCollector importer;

    GenerateMembersRefactoring(Snapshot snapshot, Fragment place) {
        files = new RefactoringEditSet(snapshot);
        file = files.of(place);
        int part = file.partOf(place);
        boolean isType = place.kind().is(JavaFragmentKinds.TYPE);
        boolean isMember = !isType && part != Part.TOP && file.part(part).container() != Part.TOP;
        previous = isMember ? part : Layout.AT_END;
        type = isType ? part : isMember ? file.part(part).container() : firstTypeOf(file);
        fields = DeclaredField.allIn(file, type);
        importer = new RequiredImportCollector(files, file);
    }

    static String capitalised(String name) {
        int first = name.offsetByCodePoints(0, 1);
        return name.substring(0, first).toUpperCase(Locale.ROOT) + name.substring(first);
    }

    private List<Generator> generators() {
        List<Generator> all = Stream.of(CONSTRUCTOR, GETTERS, SETTERS, ACCESSORS, OVERRIDES)
                .flatMap(what -> generator(what).stream())
                .toList();
        if (all.isEmpty()) {
            throw new Refusal(
                    "There is nothing to generate in " + file.part(type).address() + ".");
        }
        return all;
    }

    /** Adding a first constructor removes the implicit one. If that is in use, it is generated too. */
    private static Plan plan(Snapshot snapshot, Fragment place, String what, List<String> named) {
        var generate = new GenerateMembersRefactoring(snapshot, place);
        Plan plain = generate.plan(what, named, false);
        return what.equals(CONSTRUCTOR) && !generate.has(JavaFragmentKinds.CONSTRUCTOR, any -> true)
                ? RefactoringEditSet.orElse(
                        plain, () -> new GenerateMembersRefactoring(snapshot, place).plan(what, named, true))
                : plain;
    }

    private Plan plan(String what, List<String> named, boolean keepsImpliedConstructor) {
        Generator generator = generator(what)
                .orElseThrow(() -> refusal("\"" + what + "\" is not among what can be generated there:"
                        + EnglishPhrases.listing(
                                generators().stream().map(Generator::what).toList(), 10)));
        List<String> chosen = named.isEmpty()
                ? generator.usual()
                : named.stream()
                        .filter(name -> !name.equals(NO_MEMBER))
                        .flatMap(name -> fitting(generator, name).stream())
                        .distinct()
                        .toList();
        if (chosen.isEmpty() && !what.equals(CONSTRUCTOR)) {
            throw refusal("Choose some of these:" + EnglishPhrases.listing(generator.members(), 50));
        }
        List<DeclaredField> chosenFields = chosen.stream()
                .flatMap(name -> fields.stream().filter(field -> field.name().equals(name)))
                .toList();
        List<String> members = switch (what) {
            case CONSTRUCTOR ->
                keepsImpliedConstructor
                        ? List.of(constructor(List.of()), constructor(chosenFields))
                        : List.of(constructor(chosenFields));
            case OVERRIDES -> InheritedMemberFinder.ask(files, file, type, it -> it.overriding(chosen, importer));
            default ->
                chosenFields.stream().flatMap(field -> accessors(what, field)).toList();
        };
        String text = new CodeReindenter("", "\t", file.indentIn(type), file.stepIn(type))
                .apply(String.join("\n\n", members));
        file.insert(
                type,
                previous,
                OriginTrackedText.of(NewCodeLayout.ofMembers(files.program.snapshot(), file.outline, type, text)));
        importer.addImports();
        var promise = what.equals(OVERRIDES) ? Promise.ADDS_OVERRIDES : Promise.SUPPLIES_WHAT_IS_MISSING;
        return files.plan(
                "Generate " + what + " in " + file.part(type).address(), List.of(), RefactoringGuarantee.of(promise));
    }

    private Optional<Generator> generator(String what) {
        TypeDeclarationKind flavor = file.outline.flavorOf(type);
        if (what.equals(CONSTRUCTOR) && (flavor == TypeDeclarationKind.CLASS || flavor == TypeDeclarationKind.ENUM)) {
            List<String> settable = namesOf(field -> !field.isStatic() && !(field.isFinal() && field.hasValue()));
            List<String> needed = namesOf(GenerateMembersRefactoring::mustBeSet);
            List<String> usual = needed.isEmpty() ? namesOf(field -> !field.isStatic() && !field.hasValue()) : needed;
            return Optional.of(new Generator(what, "Constructor", settable, usual));
        } else if (what.equals(OVERRIDES) && flavor != TypeDeclarationKind.ANNOTATION) {
            Generator overrides = InheritedMemberFinder.ask(
                    files,
                    file,
                    type,
                    it -> new Generator(what, "Overriding Methods", it.overridable(), it.unimplemented()));
            return Optional.of(overrides).filter(it -> !it.members().isEmpty());
        } else if (!List.of(GETTERS, SETTERS, ACCESSORS).contains(what) || flavor.isInterface()) {
            return Optional.empty();
        }
        Predicate<DeclaredField> lacks =
                field -> accessors(what, field).findAny().isPresent();
        String title = what.equals(ACCESSORS) ? "Getters and Setters" : capitalised(what);
        return Optional.of(new Generator(what, title, namesOf(lacks), namesOf(lacks.and(field -> !field.isStatic()))))
                .filter(it -> !it.members().isEmpty());
    }

    /** The members that match a name. A method name without parameters matches all its overloads. */
    private List<String> fitting(Generator generator, String name) {
        List<String> found = generator.members().stream()
                .filter(member -> member.equals(name.replace(" ", "")) || member.startsWith(name + "("))
                .toList();
        if (found.isEmpty()) {
            throw refusal(name + " is not among those that " + generator.what() + " can be made for:"
                    + EnglishPhrases.listing(generator.members(), 50));
        }
        return found;
    }

    private String constructor(List<DeclaredField> chosen) {
        String name = file.part(type).names().get(0);
        List<String> taken = chosen.stream().map(DeclaredField::name).toList();
        var call = InheritedMemberFinder.ask(files, file, type, it -> it.superCall(taken, importer));
        List<String> parameters = new ArrayList<>(call.parameters());
        chosen.forEach(field -> parameters.add(field.type() + " " + field.name()));
        String head = accessOfConstructor() + name + "(" + String.join(", ", parameters) + ")" + call.throwsClause();
        var outline = JavaOutline.of(new Source("", "class " + name + " {" + head + " {}}"));
        String address = outline.parts().get(1).address();
        if (has(JavaFragmentKinds.CONSTRUCTOR, other -> other.endsWith(address.substring(address.indexOf('#'))))) {
            throw refusal("There is a constructor with those parameters already. Choose other fields.");
        }
        return chosen.stream()
                .map(field -> "\tthis." + field.name() + " = " + field.name() + ";\n")
                .collect(Collectors.joining("", head + " {\n" + call.statement(), "}"));
    }

    private String accessOfConstructor() {
        Set<JavaModifier> modifiers = file.outline.declaration(type).modifiers();
        if (file.outline.flavorOf(type) == TypeDeclarationKind.ENUM || !modifiers.contains(JavaModifier.PUBLIC)) {
            return "";
        }
        return modifiers.contains(JavaModifier.ABSTRACT) ? "protected " : "public ";
    }

    /** The requested accessors that the field can have, and does not have yet. */
    private Stream<String> accessors(String what, DeclaredField field) {
        String modifiers = field.isStatic() ? "public static " : "public ";
        String owner = field.isStatic() ? file.part(type).names().get(0) : "this";
        List<String> made = new ArrayList<>();
        if (!what.equals(SETTERS)
                && !has(JavaFragmentKinds.METHOD, other -> other.endsWith("#" + field.getter() + "()"))) {
            made.add(modifiers + field.type() + " " + field.getter() + "() {\n\treturn " + field.name() + ";\n}");
        }
        String setter = ".*#" + Pattern.quote(field.setter()) + "\\([^,]+\\)";
        if (!what.equals(GETTERS) && !field.isFinal() && !has(JavaFragmentKinds.METHOD, it -> it.matches(setter))) {
            made.add("%svoid %s(%s %s) {\n\t%s.%4$s = %4$s;\n}"
                    .formatted(modifiers, field.setter(), field.type(), field.name(), owner));
        }
        return made.stream();
    }

    private boolean has(Kind kind, Predicate<String> address) {
        return file.membersOf(type).stream()
                .map(file::part)
                .anyMatch(part -> part.kind().is(kind) && address.test(part.address()));
    }

    private static boolean mustBeSet(DeclaredField field) {
        return !field.isStatic() && field.isFinal() && !field.hasValue();
    }

    private List<String> namesOf(Predicate<DeclaredField> test) {
        return fields.stream().filter(test).map(DeclaredField::name).toList();
    }

    private static int firstTypeOf(EditedJavaFile file) {
        return file.membersOf(Part.TOP).stream()
                .filter(part -> file.part(part).kind().is(JavaFragmentKinds.TYPE))
                .findFirst()
                .orElseThrow(() -> new Refusal(file.path + " has no class to generate in. Nothing was changed."));
    }

    private Refusal refusal(String why) {
        return new Refusal("Nothing was changed in " + file.part(type).address() + ". " + why);
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {

        private static final CommandParameter<FragmentId> ADDRESS =
                CommandParameter.fragment("address", "The class, or the member to follow.");
        private static final CommandParameter<String> WHAT = CommandParameter.text(
                        "what", "One of those that are listed.")
                .optional()
                .promptedBy(Provider::askWhat);
        private static final CommandParameter<List<String>> MEMBERS = CommandParameter.texts(
                        "members", "The default is those listed with a *.")
                .labelled("MEMBER")
                .optional()
                .promptedBy(Provider::askForMembers);

        @Override
        public List<Command> commands() {
            return List.of(RefactoringCommandBuilders.named("generate", "Generate")
                    .help("Add a constructor, accessors or overriding methods to a class, or list what can be added.")
                    .takes(ADDRESS, WHAT, MEMBERS)
                    .traits(Command.Trait.SHOWS_RESULT)
                    .onCommandLine("generate", "Cart", "Cart getters items", "'Cart#total' overrides toString")
                    .plannedBy(Provider::planOrList));
        }

        private static Plan planOrList(Snapshot snapshot, Request request) {
            Fragment place = snapshot.get(request.get(ADDRESS));
            if (!request.get(WHAT).isEmpty()) {
                var named = request.find(MEMBERS).map(it -> it.isEmpty() ? List.of(NO_MEMBER) : it);
                return plan(snapshot, place, request.get(WHAT), named.orElse(List.of()));
            }
            List<String> lines = new ArrayList<>();
            for (Generator it : new GenerateMembersRefactoring(snapshot, place).generators()) {
                lines.add(it.what());
                it.members().forEach(member -> lines.add((it.usual().contains(member) ? "  * " : "    ") + member));
            }
            return new Plan.Answer(String.join("\n", lines), List.of());
        }

        private static ParameterPrompt askWhat(Snapshot snapshot, Request request) {
            Map<String, String> titles = new LinkedHashMap<>();
            new GenerateMembersRefactoring(snapshot, snapshot.get(request.get(ADDRESS)))
                    .generators()
                    .forEach(it -> titles.put(it.what(), it.title()));
            return new ParameterPrompt.OneOf("Generate", titles);
        }

        private static ParameterPrompt askForMembers(Snapshot snapshot, Request request) {
            Generator it = new GenerateMembersRefactoring(snapshot, snapshot.get(request.get(ADDRESS)))
                    .generator(request.get(WHAT))
                    .orElseThrow();
            return new ParameterPrompt.SomeOf(it.title(), it.members(), it.usual());
        }
    }
}
