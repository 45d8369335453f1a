package sheets.java.refactor.member;

import com.google.auto.service.AutoService;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.java.edit.MemberEditPlanner;
import sheets.java.refactor.plan.CodeReindenter;
import sheets.java.refactor.plan.EditedJavaFile;
import sheets.java.refactor.plan.RefactoringCommandBuilders;
import sheets.java.refactor.plan.RefactoringEditSet;
import sheets.java.refactor.verify.OriginTrackedText;
import sheets.java.refactor.verify.RefactoringGuarantee;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.TypeDeclarationKind;
import sheets.java.syntax.JavaSyntaxChecker;

/** Moves a member. For a move to another class, {@link MovedReferenceUpdater} updates the references. */
final class MoveMemberRefactoring {
    private final RefactoringEditSet files;
    private final Fragment fragment;
    private final EditedJavaFile from;
    private final EditedJavaFile to;
    private final int moved;
    private final int container;
    /** The member to follow, or {@link Layout#AT_END}. */
    private final int previous;

    MoveMemberRefactoring(Snapshot snapshot, Fragment fragment, Fragment place, boolean after) {
        files = new RefactoringEditSet(snapshot);
        this.fragment = fragment;
        from = files.of(fragment);
        to = files.of(place);
        moved = from.partOf(fragment);
        int part = to.partOf(place);
        if (moved == Part.TOP || fragment.kind().is(JavaFragmentKinds.HEADER)) {
            throw refusal("only classes and their members can be moved");
        } else if (after ? part == Part.TOP : part != Part.TOP && !place.kind().is(JavaFragmentKinds.TYPE)) {
            throw refusal(after ? "nothing can follow a whole file" : place.address() + " has no members");
        } else if (from.equals(to) && to.isWithin(part, moved)) {
            throw refusal("it cannot go into or after itself");
        }
        container = after ? to.part(part).container() : part;
        previous = after ? part : Layout.AT_END;
    }

    Plan plan() {
        Part part = from.part(moved);
        boolean staysHome = from.equals(to) && container == part.container();
        List<Integer> siblings = to.membersOf(container);
        int place = previous == Layout.AT_END ? siblings.size() : siblings.indexOf(previous) + 1;
        if (staysHome && (place == siblings.indexOf(moved) || place == siblings.indexOf(moved) + 1)) {
            throw refusal("it is there already");
        }
        if (!staysHome) {
            requireFit();
        }
        Optional<MovedReferenceUpdater> relocation = staysHome
                ? Optional.empty()
                : Optional.of(new MovedReferenceUpdater(files, from, moved, to, container));
        relocation.ifPresent(MovedReferenceUpdater::updateNamesAndAccess);
        OriginTrackedText code = from.takeEditsIn(part.start(), part.end());
        var reindent = new CodeReindenter(
                from.indentOf(moved), from.stepIn(part.container()), to.indentIn(container), to.stepIn(container));
        OriginTrackedText text =
                code.reformattedAs(staysHome ? from.indentOf(moved) + code.text() : reindent.apply(code.text()));
        from.editCurrentText(now -> MemberEditPlanner.remove(now, from.find(moved, now)));
        to.insert(container, previous, text);
        to.receive(fragment.id());
        relocation.ifPresent(MovedReferenceUpdater::updateImports);
        if (!from.equals(to)
                && from.membersOf(Part.TOP).stream()
                        .allMatch(it -> it == moved || from.part(it).kind().is(JavaFragmentKinds.HEADER))) {
            files.delete(from);
        }
        String destination = staysHome ? "" : " to " + to.fragmentOf(container).address();
        return files.plan("Move " + fragment.address() + destination, List.of(), RefactoringGuarantee.SAME_BEHAVIOUR);
    }

    private void requireFit() {
        if (fragment.kind().is(JavaFragmentKinds.CONSTRUCTOR)) {
            throw refusal("a constructor belongs to its own class");
        } else if (fragment.kind().is(JavaFragmentKinds.CONSTANT)
                && to.outline.flavorOf(container) != TypeDeclarationKind.ENUM) {
            throw refusal("an enum's constant can go only into an enum");
        }
        String key = signatureOf(from.part(moved));
        for (int sibling : to.membersOf(container)) {
            Part other = to.part(sibling);
            boolean sameSort = other.kind().role() == fragment.kind().role();
            if (sameSort
                    && !Collections.disjoint(other.names(), fragment.names())
                    && signatureOf(other).equals(key)) {
                throw refusal("there is " + other.address() + " already");
            }
        }
        // A class is not checked, because its modifiers are adjusted to the new place.
        JavaSyntaxChecker.check(to.outline, container, fragment.text())
                .filter(any -> !fragment.kind().is(JavaFragmentKinds.TYPE))
                .ifPresent(problem -> {
                    throw refusal("it is not valid there (" + problem.message() + ")");
                });
    }

    private static String signatureOf(Part part) {
        return part.address().replaceFirst("^[^(]*", "");
    }

    private Refusal refusal(String why) {
        return new Refusal("Cannot move " + fragment.address() + ": " + why + ". Nothing was changed.");
    }

    @AutoService(CommandProvider.class)
    public static final class Provider implements CommandProvider {

        private static final CommandParameter<FragmentId> ADDRESS = CommandParameter.fragment("address", "The member.");
        private static final CommandParameter<FragmentId> AFTER = CommandParameter.fragment(
                        "after", "Directly after this fragment.")
                .asOption()
                .asking("Move it after which member?");
        private static final CommandParameter<FragmentId> INTO = CommandParameter.fragment(
                        "into", "At the end of this class or file.")
                .asOption()
                .asking("Move it into which class?");
        private static final CommandParameter<FragmentId> TO = CommandParameter.fragment(
                        "to", "A class to move it into, or a member to move it after.")
                .promptedBy((snapshot, request) -> new ParameterPrompt.Text(
                        "Move " + snapshot.get(request.get(ADDRESS)).name() + " into a class, or after a member", ""));

        @Override
        public List<Command> commands() {
            String help = "Move a member within its class, or to another with the imports that it needs.";
            var after =
                    RefactoringCommandBuilders.named("move-after", "Move After").help(help);
            var into =
                    RefactoringCommandBuilders.named("move-into", "Move Into").help(help);
            return List.of(
                    declare(RefactoringCommandBuilders.named("move", "Move"), TO),
                    declare(after.onCommandLine("move", "'Cart#total' --after 'Cart#items'"), AFTER),
                    declare(into.onCommandLine("move", "'Cart#money' --into Checkout"), INTO));
        }

        private static Command declare(Command.Builder declaration, CommandParameter<FragmentId> target) {
            return declaration
                    .takes(ADDRESS, target)
                    .traits(Command.Trait.SHOWS_RESULT)
                    .plannedBy((snapshot, request) -> {
                        Fragment place = snapshot.get(request.get(target));
                        boolean hasMembers = place.kind().role() == Kind.Role.CONTAINER
                                || place.kind().role() == Kind.Role.PLACE;
                        boolean after = target.equals(TO) ? !hasMembers : target.equals(AFTER);
                        return new MoveMemberRefactoring(snapshot, snapshot.get(request.get(ADDRESS)), place, after)
                                .plan();
                    });
        }
    }
}
