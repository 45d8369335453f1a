package sheets.ui.macro;

import static sheets.core.text.English.count;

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
import sheets.core.profile.Macro;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.frame.Form;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.look.KindIcon;
import sheets.ui.sheet.Listing;
import sheets.ui.sheet.Picked;
import sheets.ui.sheet.Spot;
import sheets.ui.text.Loaded;
import sheets.ui.work.Backend;

/** The commands that record, save and replay macros. */
public final class Macros {
    private static final String RECORD = "record-macro";
    private static final Set<String> OWN =
            Set.of(RECORD, "replay-macro", "replay-macro-for-each", "keep-macro", "run-macro", "run-macro-for-each");

    private final Workspace workspace;
    private final Actions actions;
    private final Backend backend;
    private @Nullable List<Macro.Step> recording;
    private @Nullable Macro last;
    private boolean replaying;

    private Macros(Workspace workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        backend = workspace.backend();
    }

    public static void install(Workspace workspace) {
        var macros = new Macros(workspace);
        macros.addCommands();
        workspace.profile().macros().keySet().forEach(macros::addKept);
    }

    private void addCommands() {
        actions.onStep(this::note);
        actions.add(
                RECORD,
                "Record",
                new Need<>(() -> Optional.of(this).filter(any -> !replaying), "A macro cannot record another."),
                any -> toggleRecording());
        actions.tick(RECORD, () -> recording != null);
        Need<Macro> latest = new Need<>(
                () -> Optional.ofNullable(last).filter(any -> !actions.isScripted()),
                "Record a macro first, and stop recording.");
        Need<Map<String, Macro>> kept = new Need<>(
                () -> Optional.of(workspace.profile().macros()).filter(all -> !all.isEmpty() && !actions.isScripted()),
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
                Macro.COMMAND_PREFIX + name,
                "Macro: " + name,
                new Need<>(
                        () -> Optional.ofNullable(workspace.profile().macros().get(name)),
                        "That macro is no longer in your profile."),
                this::once);
    }

    private void toggleRecording() {
        List<Macro.Step> steps = recording;
        recording = steps == null ? new ArrayList<>() : null;
        actions.setScripted(steps == null);
        workspace.showActivity(steps == null ? "recording · " + actions.howToRun(RECORD) + " stops" : "");
        if (steps != null && !steps.isEmpty()) {
            last = new Macro(steps);
            backend.notices()
                    .say("Recorded " + count(steps.size(), "step") + ". " + actions.howToRun("replay-macro")
                            + " replays them.");
        }
    }

    private void note(Macro.Step step) {
        List<Macro.Step> steps = recording;
        if (steps == null || replaying || (step instanceof Macro.Run run && OWN.contains(run.command()))) {
            return;
        }
        if (step instanceof Macro.Type more
                && !steps.isEmpty()
                && steps.get(steps.size() - 1) instanceof Macro.Type earlier) {
            steps.set(steps.size() - 1, new Macro.Type(earlier.text() + more.text()));
        } else {
            steps.add(step);
        }
    }

    private void once(Macro macro) {
        replayOf(macro).ifPresent(Replay::once);
    }

    /** Replays a macro in each selected fragment, or else in all. For a class or file, it runs in each member. */
    private void forEach(Macro macro) {
        workspace
                .tabs()
                .current()
                .ifPresentOrElse(
                        view -> view.model().whenComplete(() -> {
                            Listing listing = view.model().listing();
                            List<FragmentId> ids = view.picked()
                                    .map(Picked::fragments)
                                    .orElseGet(() -> IntStream.range(0, listing.size())
                                            .mapToObj(index ->
                                                    listing.slotAt(index).fragment())
                                            .toList());
                            backend.typeAhead().hold();
                            backend.read(
                                    snapshot -> ids.stream()
                                            .flatMap(id -> startsIn(Loaded.of(snapshot, id)))
                                            .distinct()
                                            .toList(),
                                    starts -> replayOf(macro).ifPresent(replay -> replay.forEach(view, starts)));
                        }),
                        () -> actions.fail("No sheet is open."));
    }

    private static Stream<Spot> startsIn(Loaded fragment) {
        if (!fragment.members().isEmpty()) {
            return fragment.members().stream()
                    .filter(member -> member.caption().kind().role() != Kind.Role.OTHER)
                    .flatMap(Macros::startsIn);
        }
        return fragment.line() > 0 ? Stream.of(new Spot(fragment.id(), fragment.owners(), 0, 0)) : Stream.empty();
    }

    private Optional<Replay> replayOf(Macro macro) {
        if (replaying) {
            actions.fail("A macro is running already.");
            return Optional.empty();
        }
        try {
            var replay = new Replay(workspace, macro, () -> {
                replaying = false;
                actions.setScripted(recording != null);
                workspace.showActivity(recording == null ? "" : "recording · " + actions.howToRun(RECORD) + " stops");
            });
            replaying = true;
            return Optional.of(replay);
        } catch (Refusal refusal) {
            backend.tell(refusal);
            return Optional.empty();
        }
    }

    private void choose(Map<String, Macro> all, Consumer<Macro> then) {
        workspace
                .prompts()
                .pick(
                        "Run a macro",
                        (typed, answer) -> answer.accept(all.entrySet().stream()
                                .filter(macro -> macro.getKey()
                                        .toLowerCase(Locale.ROOT)
                                        .contains(typed.toLowerCase(Locale.ROOT)))
                                .map(macro -> new Choice(
                                        new KindIcon(Kind.NOTE, ""),
                                        macro.getKey(),
                                        actions.keyOf(Macro.COMMAND_PREFIX + macro.getKey())
                                                .orElse(""),
                                        () -> then.accept(macro.getValue())))
                                .toList()));
    }

    private void keep(Macro macro) {
        var form = new Form();
        Supplier<String> name = form.required("Name of the macro", "");
        Supplier<String> keys = form.optional("Shortcut, such as Ctrl+M 1");
        workspace.prompts().fillIn(form, () -> {
            String chosen = name.get().replaceAll("\\s+", "-");
            String bound = keys.get();
            backend.typeAhead().hold();
            backend.write(
                    project -> Map.entry(project.userProfile().keepMacro(chosen, macro, bound), project.profile()),
                    kept -> {
                        addKept(chosen);
                        workspace.follow(kept.getValue());
                        backend.notices().say("Saved " + Macro.COMMAND_PREFIX + chosen + " in " + kept.getKey() + ".");
                    });
        });
    }
}
