package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;
import sheets.service.documents.DefinitionLocator;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that go to related code: a file's members, supertypes, implementations, callers and tests. */
public record CodeNavigationCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts,
        OpenFragments texts) {

    /** How a test's file is named after the file that it tests. */
    private static final List<String> TEST_NAMES = List.of("%sTest", "%sTests", "%sIT", "%sTestCase", "Test%s");

    /** @param address quoted for use in a query */
    private record Target(String address, String name, boolean isMember) {

        static Target of(Fragment fragment) {
            String quoted = '"' + fragment.address().replace("\"", "\\\"") + '"';
            return new Target(
                    quoted,
                    FragmentDisplayName.of(fragment).qualifiedName(),
                    fragment.kind().role() != Kind.Role.CONTAINER);
        }

        String above() {
            return (isMember ? "overridden:" : "supertypes:") + address;
        }

        String below() {
            return (isMember ? "overriders:" : "subtypes:") + address;
        }
    }

    /** What a search found, with the words for the prompt and for an empty result. */
    private record Choices(List<FragmentDisplayName> all, String hint, String ifNone) {}

    public void install() {
        var code = selection.needsCode();
        actions.add("file-structure", "Go to a Member of This File…", code, this::offerMembers);
        actions.add(
                "go-to-super",
                "Go to Super Method or Class",
                code,
                it -> choose(snapshot -> supersOf(snapshot, it.id())));
        actions.add("go-to-implementation", "Go to Implementation", code, it -> {
            Function<Snapshot, Target> target = targetAtCaret(it);
            choose(snapshot -> implementationsOf(snapshot, target.apply(snapshot)));
        });
        actions.add(
                "go-to-test",
                "Go to Test or Tested Class",
                code,
                it -> choose(snapshot -> counterpartsOf(snapshot, it)));
        actions.add(
                "show-hierarchy",
                "Show Type Hierarchy",
                code,
                it -> query(it, target -> target.above() + " or at:" + target.address() + " or " + target.below()));
        actions.add("show-callers", "Show Callers", code, it -> query(it, target -> "callers:" + target.address()));
    }

    private void offerMembers(FragmentDisplayName code) {
        backend.readAndOpen(
                snapshot -> FragmentViewModel.fileOf(snapshot.get(code.id())).stream()
                        .flatMap(file -> snapshot.fragmentsOf(file.id()).stream())
                        .filter(it -> !it.name().isEmpty()
                                && it.kind().role() != Kind.Role.PLACE
                                && it.kind().role() != Kind.Role.OTHER)
                        .map(FragmentDisplayName::of)
                        .toList(),
                members -> prompts.pickFrom(
                        "Go to a member of " + code.fileName(),
                        members,
                        FragmentDisplayName::name,
                        it -> new PickListItem(it.icon(), it.name(), it.memberOf(), () -> navigator.open(it.id(), 0))));
    }

    /** From a field or a constructor, it goes to the supertypes of the class. */
    private Choices supersOf(Snapshot snapshot, FragmentId id) {
        Fragment fragment = snapshot.get(id);
        Target own = Target.of(fragment);
        List<Fragment> found =
                fragment.kind().role() == Kind.Role.ROUTINE || !own.isMember() ? above(snapshot, own) : List.of();
        Optional<Fragment> type =
                fragment.owner().filter(owner -> own.isMember() && owner.kind().role() == Kind.Role.CONTAINER);
        if (found.isEmpty() && type.isPresent()) {
            found = above(snapshot, Target.of(type.get()));
        }
        return new Choices(
                namesOf(found.stream()),
                "Go to what " + own.name() + " inherits from",
                own.name() + " inherits from nothing.");
    }

    /** Those of the project, or else those of libraries. */
    private List<Fragment> above(Snapshot snapshot, Target target) {
        QueryOnSnapshot search = Query.parse(target.above(), backend.experts()).on(snapshot);
        List<Fragment> own = search.results();
        return !own.isEmpty()
                ? own
                : search.beyondTheProject().stream()
                        .flatMap(address -> DefinitionLocator.inLibrary(snapshot, address).stream())
                        .toList();
    }

    private static Choices implementationsOf(Snapshot snapshot, Target target) {
        return new Choices(
                namesOf(snapshot.query(target.below()).stream()),
                "Go to an implementation of " + target.name(),
                "Nothing in this project " + (target.isMember() ? "overrides " : "extends ") + target.name() + ".");
    }

    private static Choices counterpartsOf(Snapshot snapshot, FragmentDisplayName code) {
        String own = code.fileName();
        Stream<Fragment> found = snapshot.fileVersions().stream()
                .filter(file -> {
                    String other = file.path().substring(file.path().lastIndexOf('/') + 1);
                    return isTestOf(other, own) || isTestOf(own, other);
                })
                .map(FileVersion::id)
                .map(snapshot::get);
        return new Choices(
                namesOf(found),
                "Go to a test or the class that it tests",
                "No file is named as a test of " + own + ", or as what it tests.");
    }

    private static boolean isTestOf(String test, String file) {
        int dot = file.lastIndexOf('.');
        return dot > 0
                && test.contains(file.substring(0, dot))
                && TEST_NAMES.stream()
                        .anyMatch(pattern ->
                                test.equals(pattern.replace("%s", file.substring(0, dot)) + file.substring(dot)));
    }

    /** Captures the caret now. The target is what the name there means, or else the fragment around it. */
    private Function<Snapshot, Target> targetAtCaret(FragmentDisplayName code) {
        Optional<Assistant.Caret> caret = selection
                .cursor()
                .filter(SheetCaret::isInCode)
                .map(cursor -> new Assistant.Caret(cursor.text().id(), cursor.offset()));
        Map<FragmentId, String> drafts = texts.draftTexts();
        Assistant assistant = backend.experts().assistantFor(code.file());
        return snapshot -> caret.flatMap(at -> assistant.meaning(new Assistant.Editing(snapshot, drafts), at))
                .filter(meaning -> !meaning.referencesQuery().isEmpty())
                .map(meaning -> targetOf(snapshot, meaning))
                .orElseGet(() -> Target.of(snapshot.get(code.id())));
    }

    private static Target targetOf(Snapshot snapshot, Assistant.Meaning meaning) {
        String address =
                meaning.referencesQuery().substring(meaning.referencesQuery().indexOf(':') + 1);
        String name = meaning.definition() instanceof Assistant.InFragment own
                ? FragmentDisplayName.of(snapshot.get(own.caret().fragment())).qualifiedName()
                : address.replace("\"", "");
        return new Target(address, name, address.contains("#"));
    }

    private void query(FragmentDisplayName code, Function<Target, String> queryOf) {
        backend.readAndOpen(targetAtCaret(code).andThen(queryOf), tabs::runQuery);
    }

    /** Goes to the only result, or asks which. The search may need the compiler, so it is a task that can be cancelled. */
    private void choose(Function<Snapshot, Choices> search) {
        Optional<FragmentId> from = selection.code().map(FragmentDisplayName::id);
        backend.query(CodeNavigationCommands.class, "Finding related code", () -> true, search, choices -> {
            if (!selection.code().map(FragmentDisplayName::id).equals(from)) {
                // The user has moved on, and must not be taken elsewhere.
                return;
            }
            if (choices.all().isEmpty()) {
                actions.fail(choices.ifNone());
            } else if (choices.all().size() == 1) {
                navigator.open(choices.all().get(0).id(), 0);
            } else {
                prompts.pickFrom(
                        choices.hint(),
                        choices.all().stream()
                                .map(it -> new PickListItem(
                                        it.icon(), it.qualifiedName(), it.file(), () -> navigator.open(it.id(), 0))));
            }
        });
    }

    private static List<FragmentDisplayName> namesOf(Stream<Fragment> fragments) {
        return fragments.map(FragmentDisplayName::of).toList();
    }
}
