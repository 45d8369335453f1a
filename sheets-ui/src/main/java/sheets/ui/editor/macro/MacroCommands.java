package sheets.ui.editor.macro;

import static java.util.Objects.requireNonNull;
import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.profile.KeyboardMacro;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.MainFrame;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.PromptForm;
import sheets.ui.workbench.frame.SettingsApplier;

/** The commands that record, save and replay macros. */
public final class MacroCommands {
    private static final String RECORD = "record-macro";
    private static final Set<String> OWN =
            Set.of(RECORD, "replay-macro", "replay-macro-for-each", "keep-macro", "run-macro", "run-macro-for-each");

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final PromptDialogs prompts;
    private final OpenFragments texts;
    private final WindowDraftSaver draftSaver;
    private final EditorSettings state;
    private final MainFrame mainFrame;

    private final SettingsApplier profiles;
    private @Nullable List<KeyboardMacro.Step> recording;
    private @Nullable KeyboardMacro last;
    private boolean replaying;

    public MacroCommands(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            PromptDialogs prompts,
            OpenFragments texts,
            WindowDraftSaver draftSaver,
            EditorSettings state,
            MainFrame mainFrame,
            SettingsApplier profiles) {
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.prompts = prompts;
        this.texts = texts;
        this.draftSaver = draftSaver;
        this.state = state;
        this.mainFrame = mainFrame;

        this.profiles = profiles;
    }

    public void install() {
        actions.onStep(this::note);
        var notReplaying = CommandPrecondition.on(this, any -> !replaying, "A macro cannot record another.");
        actions.add(RECORD, "Record", notReplaying, any -> toggleRecording());
        actions.setCheckedWhen(RECORD, () -> recording != null);
        var latest = new CommandPrecondition<>(
                () -> Optional.ofNullable(last).filter(any -> !actions.isMacroActive()),
                "Record a macro first, and stop recording.");
        var kept = new CommandPrecondition<>(
                () -> Optional.of(state.profile().macros()).filter(all -> !all.isEmpty() && !actions.isMacroActive()),
                "Save a macro first, and stop any recording.");
        actions.add("replay-macro", "Replay", latest, this::once);
        actions.add("replay-macro-for-each", "Replay in Every Fragment", latest, this::forEach);
        actions.add("keep-macro", "Save Macro…", latest, this::keep);
        actions.add("run-macro", "Run a Saved Macro…", kept, all -> choose(all, this::once));
        actions.add(
                "run-macro-for-each", "Run a Saved Macro in Every Fragment…", kept, all -> choose(all, this::forEach));
        state.profile().macros().keySet().forEach(this::addKept);
    }

    private void addKept(String name) {
        var saved = new CommandPrecondition<>(
                () -> Optional.ofNullable(state.profile().macros().get(name)),
                "That macro is no longer in your profile.");
        actions.add(KeyboardMacro.COMMAND_PREFIX + name, "Macro: " + name, saved, this::once);
    }

    private void toggleRecording() {
        List<KeyboardMacro.Step> steps = recording;
        recording = steps == null ? new ArrayList<>() : null;
        showRecording();
        if (steps != null && !steps.isEmpty()) {
            last = new KeyboardMacro(steps);
            backend.say("Recorded " + count(steps.size(), "step") + ". " + actions.keyOrTitleOf("replay-macro")
                    + " replays them.");
        }
    }

    private void showRecording() {
        actions.setMacroActive(recording != null);
        mainFrame
                .status()
                .showActivity(recording == null ? "" : "recording · " + actions.keyOrTitleOf(RECORD) + " stops");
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
        Consumer<SheetView> replay = view -> view.model().whenComplete(() -> forEachIn(view, macro));
        tabs.current().ifPresentOrElse(replay, () -> actions.fail("No sheet is open."));
    }

    private void forEachIn(SheetView view, KeyboardMacro macro) {
        List<FragmentId> ids =
                view.fragmentSelection().map(FragmentSelection::fragments).orElseGet(view.listing()::shownFragments);
        backend.readAndOpen(
                snapshot -> ids.stream()
                        .flatMap(id -> startsIn(FragmentViewModel.of(snapshot, id)))
                        .distinct()
                        .toList(),
                starts -> replayOf(macro).ifPresent(replay -> replay.forEach(view, starts)));
    }

    private static Stream<CaretDestination> startsIn(FragmentViewModel fragment) {
        if (!fragment.members().isEmpty()) {
            return fragment.members().stream()
                    .filter(member -> member.kind().role() != Kind.Role.OTHER)
                    .flatMap(MacroCommands::startsIn);
        }
        return fragment.line() > 0 ? Stream.of(CaretDestination.onLine(fragment, 0)) : Stream.empty();
    }

    private Optional<MacroPlayer> replayOf(KeyboardMacro macro) {
        if (replaying) {
            actions.fail("A macro is running already.");
            return Optional.empty();
        }
        try {
            var replay = new MacroPlayer(backend, actions, tabs, texts, draftSaver, state, mainFrame, macro, () -> {
                replaying = false;
                showRecording();
            });
            replaying = true;
            return Optional.of(replay);
        } catch (Refusal refusal) {
            backend.notices().show(refusal);
            return Optional.empty();
        }
    }

    private void choose(Map<String, KeyboardMacro> all, Consumer<KeyboardMacro> then) {
        var icon = new FragmentKindIcon(Kind.NOTE, "");
        prompts.pickFrom("Run a macro", List.copyOf(all.keySet()), name -> name, name -> {
            String keys = actions.keyOf(KeyboardMacro.COMMAND_PREFIX + name).orElse("");
            return new PickListItem(icon, name, keys, () -> then.accept(requireNonNull(all.get(name))));
        });
    }

    private void keep(KeyboardMacro macro) {
        var form = new PromptForm();
        Supplier<String> name = form.required("Name of the macro", "");
        Supplier<String> keys = form.optional("Shortcut, such as Ctrl+M 1");
        prompts.fillIn(form, () -> {
            String chosen = name.get().replaceAll("\\s+", "-");
            String bound = keys.get();

            backend.write(
                    project -> Map.entry(project.userProfile().saveMacro(chosen, macro, bound), project.profile()),
                    kept -> {
                        addKept(chosen);
                        profiles.apply(kept.getValue());
                        backend.say("Saved " + KeyboardMacro.COMMAND_PREFIX + chosen + " in " + kept.getKey() + ".");
                    });
        });
    }
}
