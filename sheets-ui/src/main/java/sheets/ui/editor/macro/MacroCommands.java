package sheets.ui.editor.macro;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.profile.KeyboardMacro;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.LoadedFragment;
import sheets.ui.editor.model.CaretTarget;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.PromptForm;
import sheets.ui.workbench.frame.WindowContext;

/** The commands that record, save and replay macros. */
public final class MacroCommands {
    private static final String RECORD = "record-macro";
    private static final Set<String> OWN =
            Set.of(RECORD, "replay-macro", "replay-macro-for-each", "keep-macro", "run-macro", "run-macro-for-each");

    private final WindowContext workspace;
    private final ActionRegistry actions;
    private final AsyncProjectAccess backend;
    private @Nullable List<KeyboardMacro.Step> recording;
    private @Nullable KeyboardMacro last;
    private boolean replaying;

    private MacroCommands(WindowContext workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        backend = workspace.backend();
    }

    public static void install(WindowContext workspace) {
        var macros = new MacroCommands(workspace);
        macros.addCommands();
        workspace.profile().macros().keySet().forEach(macros::addKept);
    }

    private void addCommands() {
        actions.onStep(this::note);
        actions.add(
                RECORD,
                "Record",
                new CommandPrecondition<>(
                        () -> Optional.of(this).filter(any -> !replaying), "A macro cannot record another."),
                any -> toggleRecording());
        actions.setCheckedWhen(RECORD, () -> recording != null);
        CommandPrecondition<KeyboardMacro> latest = new CommandPrecondition<>(
                () -> Optional.ofNullable(last).filter(any -> !actions.isMacroActive()),
                "Record a macro first, and stop recording.");
        CommandPrecondition<Map<String, KeyboardMacro>> kept = new CommandPrecondition<>(
                () -> Optional.of(workspace.profile().macros())
                        .filter(all -> !all.isEmpty() && !actions.isMacroActive()),
                "Save a macro first, and stop any recording.");
        actions.add("replay-macro", "Replay", latest, this::once);
        actions.add("replay-macro-for-each", "Replay in Every Fragment", latest, this::forEach);
        actions.add("keep-macro", "Save Macro…", latest, this::keep);
        actions.add("run-macro", "Run a Saved Macro…", kept, all -> choose(all, this::once));
        actions.add(
                "run-macro-for-each", "Run a Saved Macro in Every Fragment…", kept, all -> choose(all, this::forEach));
    }

    private void addKept(String name) {
        actions.add(
                KeyboardMacro.COMMAND_PREFIX + name,
                "Macro: " + name,
                new CommandPrecondition<>(
                        () -> Optional.ofNullable(workspace.profile().macros().get(name)),
                        "That macro is no longer in your profile."),
                this::once);
    }

    private void toggleRecording() {
        List<KeyboardMacro.Step> steps = recording;
        recording = steps == null ? new ArrayList<>() : null;
        actions.setMacroActive(steps == null);
        workspace.showActivity(steps == null ? "recording · " + actions.keyOrTitleOf(RECORD) + " stops" : "");
        if (steps != null && !steps.isEmpty()) {
            last = new KeyboardMacro(steps);
            backend.notices()
                    .say("Recorded " + count(steps.size(), "step") + ". " + actions.keyOrTitleOf("replay-macro")
                            + " replays them.");
        }
    }

    private void note(KeyboardMacro.Step step) {
        List<KeyboardMacro.Step> steps = recording;
        if (steps == null || replaying || (step instanceof KeyboardMacro.Run run && OWN.contains(run.command()))) {
            return;
        }
        if (step instanceof KeyboardMacro.Type more
                && !steps.isEmpty()
                && steps.get(steps.size() - 1) instanceof KeyboardMacro.Type earlier) {
            steps.set(steps.size() - 1, new KeyboardMacro.Type(earlier.text() + more.text()));
        } else {
            steps.add(step);
        }
    }

    private void once(KeyboardMacro macro) {
        replayOf(macro).ifPresent(MacroPlayer::once);
    }

    /** Replays a macro in each selected fragment, or else in all. For a class or file, it runs in each member. */
    private void forEach(KeyboardMacro macro) {
        workspace
                .tabs()
                .current()
                .ifPresentOrElse(
                        view -> view.model().whenComplete(() -> {
                            SheetEntryList listing = view.model().listing();
                            List<FragmentId> ids = view.fragmentSelection()
                                    .map(FragmentSelection::fragments)
                                    .orElseGet(() -> IntStream.range(0, listing.size())
                                            .mapToObj(index ->
                                                    listing.slotAt(index).fragment())
                                            .toList());
                            backend.typeAhead().hold();
                            backend.read(
                                    snapshot -> ids.stream()
                                            .flatMap(id -> startsIn(LoadedFragment.of(snapshot, id)))
                                            .distinct()
                                            .toList(),
                                    starts -> replayOf(macro).ifPresent(replay -> replay.forEach(view, starts)));
                        }),
                        () -> actions.fail("No sheet is open."));
    }

    private static Stream<CaretTarget> startsIn(LoadedFragment fragment) {
        if (!fragment.members().isEmpty()) {
            return fragment.members().stream()
                    .filter(member -> member.caption().kind().role() != Kind.Role.OTHER)
                    .flatMap(MacroCommands::startsIn);
        }
        return fragment.line() > 0
                ? Stream.of(new CaretTarget(fragment.id(), fragment.owners(), 0, 0))
                : Stream.empty();
    }

    private Optional<MacroPlayer> replayOf(KeyboardMacro macro) {
        if (replaying) {
            actions.fail("A macro is running already.");
            return Optional.empty();
        }
        try {
            var replay = new MacroPlayer(workspace, macro, () -> {
                replaying = false;
                actions.setMacroActive(recording != null);
                workspace.showActivity(
                        recording == null ? "" : "recording · " + actions.keyOrTitleOf(RECORD) + " stops");
            });
            replaying = true;
            return Optional.of(replay);
        } catch (Refusal refusal) {
            backend.notices().show(refusal);
            return Optional.empty();
        }
    }

    private void choose(Map<String, KeyboardMacro> all, Consumer<KeyboardMacro> then) {
        workspace
                .prompts()
                .pick(
                        "Run a macro",
                        (typed, answer) -> answer.accept(all.entrySet().stream()
                                .filter(macro -> macro.getKey()
                                        .toLowerCase(Locale.ROOT)
                                        .contains(typed.toLowerCase(Locale.ROOT)))
                                .map(macro -> new PickListItem(
                                        new FragmentKindIcon(Kind.NOTE, ""),
                                        macro.getKey(),
                                        actions.keyOf(KeyboardMacro.COMMAND_PREFIX + macro.getKey())
                                                .orElse(""),
                                        () -> then.accept(macro.getValue())))
                                .toList()));
    }

    private void keep(KeyboardMacro macro) {
        var form = new PromptForm();
        Supplier<String> name = form.required("Name of the macro", "");
        Supplier<String> keys = form.optional("Shortcut, such as Ctrl+M 1");
        workspace.prompts().fillIn(form, () -> {
            String chosen = name.get().replaceAll("\\s+", "-");
            String bound = keys.get();
            backend.typeAhead().hold();
            backend.write(
                    project -> Map.entry(project.userProfile().saveMacro(chosen, macro, bound), project.profile()),
                    kept -> {
                        addKept(chosen);
                        workspace.applyProfile(kept.getValue());
                        backend.notices()
                                .say("Saved " + KeyboardMacro.COMMAND_PREFIX + chosen + " in " + kept.getKey() + ".");
                    });
        });
    }
}
