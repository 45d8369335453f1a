package sheets.java.refactor.member;

import static java.util.Objects.requireNonNull;
import static sheets.java.refactor.member.GenerateMembersRefactoring.capitalised;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.LineIndex;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.project.JavaFileInfo;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.plan.RefactoringPlanCache;
import sheets.java.refactor.usage.IntendedIdentifierFinder;
import sheets.java.refactor.usage.NameAtOffset;
import sheets.java.refactor.usage.NameOccurrence;
import sheets.java.refactor.usage.OccurrenceResolver;
import sheets.java.refactor.usage.ResolvedDeclaration;
import sheets.java.refactor.verify.MembersToCompile;
import sheets.java.refactor.verify.RefactoringGuarantee;
import sheets.java.split.JavaFragmentKinds;

/** Renames a declaration, its references, and all declarations that must have the same name. */
final class RenameRefactoring {
    private static final List<String> LOMBOK_PREFIXES = List.of("get", "is", "set", "with");

    private static final Pattern UNNAMED_SINGULAR = Pattern.compile("@(lombok\\.)?Singular\\b(?!\\s*\\([^)]*\")");

    private final RefactoringEditSet files;
    private final EditedJavaFile home;
    private final String old;
    private final String name;
    /** Maps old names to new ones. There are several only if Lombok derives names from the target's. */
    private final Map<String, String> spellings = new LinkedHashMap<>();

    private final MembersToCompile parts;

    private RenameRefactoring(Snapshot snapshot, Fragment fragment, String old, String name) {
        files = new RefactoringEditSet(snapshot);
        home = files.of(fragment);
        this.old = old;
        this.name = name;
        spellings.put(old, name);
        parts = new MembersToCompile(files.program);
    }

    private static Plan plan(Snapshot snapshot, Fragment fragment, NameAtOffset old, String name) {
        IntendedIdentifierFinder.requireLegal(name);
        if (name.equals(old.spelling())) {
            throw new Refusal("It is already called " + name + ". Nothing was changed.");
        }
        var rename = new RenameRefactoring(snapshot, fragment, old.spelling(), name);
        return rename.at(rename.home.startOf(rename.home.partOf(fragment)) + old.offset());
    }

    private Plan at(int offset) {
        RefactoringPlanCache last = RefactoringPlanCache.at(files.program);
        List<Object> request = List.of("rename", home.path, offset, old, name);
        Optional<Plan> known = last.find(files.program, request);
        if (known.isPresent()) {
            return known.get();
        }

        parts.addUsing(files.javaFile(home.path), names());
        var before = OccurrenceResolver.of(files.program, parts.chosen(), names()::contains);
        ResolvedDeclaration target = targetAt(before, offset);
        boolean derives = (target.kind() == ElementKind.FIELD || target.isType())
                && !target.file().isEmpty()
                && files.program.unit(files.javaFile(target.file())).usesLombok();
        if (derives && target.isType()) {
            spellings.put(old + "Builder", name + "Builder");
        } else if (derives) {
            refuseSingular(target);
            LOMBOK_PREFIXES.forEach(prefix -> spellings.put(prefix + capitalised(old), prefix + capitalised(name)));
        }
        if (!derives && !target.isVirtual() && (target.isLocal() || target.isPrivate())) {
            return planFor(target, before, false);
        }
        return last.remember(files.program, request, () -> {
            widen(target, before);
            return planFor(target, OccurrenceResolver.of(files.program, parts.chosen(), names()::contains), derives);
        });
    }

    private Plan planFor(ResolvedDeclaration target, OccurrenceResolver before, boolean derives) {
        Set<String> family = familyOf(target, before, derives);
        for (NameOccurrence it : before.occurrences) {
            if (spellings.containsKey(it.name()) && it.meansAny(family)) {
                respell(it, family);
            }
        }
        List<String> notes = settleUnresolved(target, before);
        if (target.isType() && !target.isLocal()) {
            moveFile(target);
        }
        boolean hasDerivedNames = derives || target.kind() == ElementKind.RECORD_COMPONENT;
        var intent = new RefactoringGuarantee(
                RefactoringGuarantee.Promise.SAME_BEHAVIOUR, hasDerivedNames ? spellings : Map.of());
        return files.plan("Rename " + target.label() + " to " + name, notes, intent);
    }

    /**
     * Renames a class that module-info.java imports, and lists the unresolved Javadoc links. The verifier reports any
     * other unresolved name.
     */
    private List<String> settleUnresolved(ResolvedDeclaration target, OccurrenceResolver resolver) {
        List<String> links = new ArrayList<>();
        for (NameOccurrence it : resolver.occurrences) {
            if (it.meanings().isEmpty() && it.name().equals(old) && !target.isLocal()) {
                EditedJavaFile file = files.at(it.path());
                if (it.use() == NameOccurrence.Use.DOC) {
                    links.add(file.quote(it.start()));
                } else if (it.path().endsWith("module-info.java")
                        && !it.isQualified()
                        && file.outline.header().imports().contains(target.label())) {
                    file.renameToken(it.start(), it.end(), name);
                }
            }
        }
        return RefactoringEditSet.note("These Javadoc links have the same spelling, but could not be resolved:", links);
    }

    private Set<String> names() {
        return spellings.keySet();
    }

    private ResolvedDeclaration targetAt(OccurrenceResolver resolver, int offset) {
        List<ResolvedDeclaration> meanings = resolver.occurrences.stream()
                .filter(it -> it.start() == offset && it.end() > offset)
                .flatMap(it -> it.meanings().stream())
                .toList();
        if (meanings.size() != 1) {
            throw new Refusal(
                    meanings.isEmpty()
                            ? "The compiler cannot tell what " + old + " refers to at " + home.placeOf(offset)
                                    + ". Nothing was changed. Fix the errors there, or rename it at its declaration."
                            : old + " has several declarations at " + home.placeOf(offset)
                                    + ". Nothing was changed. Rename one at its declaration.");
        }
        ResolvedDeclaration target = meanings.get(0);
        if (target.kind() == ElementKind.PACKAGE) {
            throw refusal(target, "Sheets does not rename packages", "");
        } else if (target.implicit() || (target.file().isEmpty() && !target.isLocal())) {
            throw refusal(target, "it is not declared in this project", "");
        }
        return target;
    }

    private void widen(ResolvedDeclaration target, OccurrenceResolver ofHome) {
        parts.addUsing(names());
        parts.addFilesLinkingTo(old);
        // A record has no subclasses, so its own head shows every method that its accessor implements.
        boolean standsAlone = target.kind() == ElementKind.RECORD_COMPONENT
                && target.file().equals(home.path)
                && ofHome.links.isEmpty();
        if (target.isVirtual() && !standsAlone) {
            parts.addInheriting(old);
        }
        if (target.isVirtual() && old.equals("value")) {
            // An annotation's uses need not spell this element out.
            parts.addUsing(Set.of(target.owner().substring(target.owner().lastIndexOf('.') + 1)));
        }
    }

    /** The keys of all that must be renamed together. */
    private Set<String> familyOf(ResolvedDeclaration target, OccurrenceResolver resolver, boolean derives) {
        Map<String, ResolvedDeclaration> family = new LinkedHashMap<>(Map.of(target.key(), target));
        if (derives) {
            String owner = target.isType()
                    ? target.key()
                    : target.key().substring(0, target.key().lastIndexOf('#'));
            String derived = Pattern.quote(owner) + (target.isType() ? "\\.\\w+Builder" : "(\\.\\w+Builder)?#.*");
            resolver.occurrences.stream()
                    .filter(it -> spellings.containsKey(it.name()))
                    .flatMap(it -> it.meanings().stream())
                    .filter(it -> it.implicit() && it.key().matches(derived))
                    .forEach(it -> family.put(it.key(), it));
        }
        resolver.addOverrideFamily(family);
        family.values().forEach(member -> requireOurs(target, member, resolver, derives));
        return family.keySet();
    }

    private void requireOurs(
            ResolvedDeclaration target, ResolvedDeclaration member, OccurrenceResolver resolver, boolean derives) {
        if ((member.file().isEmpty() && !member.isLocal()) || (member.implicit() && !derives)) {
            String why = "it must keep the name of " + member.label() + ", which is not declared in this project";
            throw refusal(target, why, "");
        }
        if (resolver.overridesTheUnknown(member)) {
            String why = member.label() + " overrides a method of a class that was not found, probably a library's";
            throw refusal(target, why, "");
        }
    }

    private void respell(NameOccurrence it, Set<String> family) {
        EditedJavaFile file = files.at(it.path());
        String spelling = requireNonNull(spellings.get(it.name()));
        if (it.start() == it.end()) {
            file.replace(it.start(), it.end(), spelling + " = ");
        } else if (family.containsAll(it.keys())) {
            file.renameToken(it.start(), it.end(), spelling);
        } else {
            // A static import that also imports other members with this name must stay.
            int end = LineIndex.endOfLine(file.text, file.text.indexOf(';', it.end()));
            file.replace(
                    end, end, "\nimport static " + file.text.substring(it.qualifier(), it.start()) + spelling + ";");
        }
    }

    private void moveFile(ResolvedDeclaration type) {
        JavaFileInfo file = files.javaFile(type.file());
        String path = file.path();
        if (!type.owner().equals(file.packageName())) {
            return;
        }
        for (JavaFileInfo other : files.program.files()) {
            if (other.packageName().equals(file.packageName())
                    && other.types().contains(name)
                    && (sees(file, other) || sees(other, file))) {
                throw refusal(
                        type, other.path() + " declares " + name + " in the same package", "Choose another name.");
            }
        }
        if (("/" + path).endsWith("/" + old + ".java")) {
            files.at(path).moveTo(path.substring(0, path.lastIndexOf('/') + 1) + name + ".java");
        }
    }

    private boolean sees(JavaFileInfo file, JavaFileInfo other) {
        return files.program.visibleFrom(files.program.setOf(file)).contains(files.program.setOf(other));
    }

    private Refusal refusal(ResolvedDeclaration target, String why, String remedy) {
        return RefactoringEditSet.refusal("rename " + target.label() + " to " + name, why, remedy);
    }

    /** Lombok derives a builder method's name from the singular of the field's, unless {@code @Singular} gives it. */
    private void refuseSingular(ResolvedDeclaration field) {
        SplitJavaFile unit = files.program.unit(files.javaFile(field.file()));
        var singular = UNNAMED_SINGULAR.matcher(unit.text());
        for (Part part : unit.parts()) {
            if (part.names().contains(old)
                    && part.kind().is(JavaFragmentKinds.FIELD)
                    && singular.region(part.start(), part.end()).find()) {
                throw new Refusal(
                        "Lombok makes a method's name from " + old
                                + ", and its callers would break. Nothing was changed. Give @Singular that name, as in @Singular(\"item\"), and rename again.");
            }
        }
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {

        private static final CommandParameter<FragmentId> ADDRESS =
                CommandParameter.fragment("address", "The declaration.").readBy(Provider::readAddress);
        private static final CommandParameter<String> NAME =
                CommandParameter.text("name", "Its new name.").promptedBy(Provider::askForName);
        private static final CommandParameter<String> FROM = CommandParameter.text(
                        "from", "Rename this variable, parameter or record component, which the fragment declares.")
                .labelled("OLD[:LINE]")
                .asOption()
                .optional();

        @Override
        public List<Command> commands() {
            return List.of(RefactoringCommandBuilders.named("rename", "Rename")
                    .help("Rename a class, a member or a variable, with all that refers to it.")
                    .takes(ADDRESS, NAME, FROM, RefactoringCommandBuilders.CARET)
                    .onCommandLine("rename", "'Discount#apply' reduce --dry-run", "'Cart#total' cents --from sum")
                    .plannedBy((snapshot, request) -> plan(
                            snapshot,
                            snapshot.get(request.get(ADDRESS)),
                            oldName(snapshot, request),
                            request.get(NAME).strip())));
        }

        private static NameAtOffset oldName(Snapshot snapshot, Request request) {
            Fragment fragment = snapshot.get(request.get(ADDRESS));
            return IntendedIdentifierFinder.chosen(
                    fragment, request.get(FROM), request.get(RefactoringCommandBuilders.CARET));
        }

        private static ParameterPrompt askForName(Snapshot snapshot, Request request) {
            String old = oldName(snapshot, request).spelling();
            return new ParameterPrompt.Text("Rename " + old + " to", old);
        }

        /** An address may also name a record's component, which is no fragment, or one of the fields in {@code int a, b;}. */
        private static Request readAddress(Snapshot snapshot, Request request, String address) {
            int hash = address.lastIndexOf('#');
            String member = address.substring(hash + 1).replace("()", "");
            try {
                Fragment fragment = snapshot.resolve(address);
                return request.with(ADDRESS, fragment.id())
                        .with(FROM, fragment.names().indexOf(member) > 0 ? member : "");
            } catch (Refusal refusal) {
                if (refusal.reason() != Refusal.Reason.NO_SUCH_ADDRESS || hash < 0) {
                    throw refusal;
                }
                Fragment type = snapshot.resolve(address.substring(0, hash));
                if (!type.flavor().equals("record") || !type.ownText().get(0).contains(member)) {
                    throw refusal;
                }
                return request.with(ADDRESS, type.id()).with(FROM, member);
            }
        }
    }
}
