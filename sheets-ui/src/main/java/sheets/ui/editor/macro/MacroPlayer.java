package sheets.ui.editor.macro;

import static sheets.core.text.EnglishPhrases.count;

import java.awt.Component;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.project.profile.KeyboardMacro;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.TypeAheadBuffer;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.KeyStrokeConverter;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.MainFrame;

/** Replays a macro, once or in each fragment of a sheet. Keystrokes are queued meanwhile, and Escape stops it. */
final class MacroPlayer {
    private static final int DEEPEST = 10;

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final OpenFragments texts;
    private final WindowDraftSaver draftSaver;
    private final EditorSettings state;
    private final MainFrame mainFrame;

    private final TypeAheadBuffer typeAhead;
    private final List<KeyboardMacro.Step> steps = new ArrayList<>();
    private final Deque<CaretDestination> places = new ArrayDeque<>();
    private final Runnable ended;
    private final boolean autoSaves;
    private @Nullable SheetView sheet;
    private int next;
    private int failuresBefore;
    private int finished;
    private int runs;
    private boolean stopped;

    /** @throws Refusal if the macro calls itself, or an unknown command */
    MacroPlayer(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            OpenFragments texts,
            WindowDraftSaver draftSaver,
            EditorSettings state,
            MainFrame mainFrame,
            KeyboardMacro macro,
            Runnable ended) {
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.texts = texts;
        this.draftSaver = draftSaver;
        this.state = state;
        this.mainFrame = mainFrame;

        this.ended = ended;

        typeAhead = backend.typeAhead();
        autoSaves = state.is(EditorSettings.Mode.AUTO_COMMIT);
        add(macro, 0);
    }

    void once() {
        begin();
        runs = 1;
        typeAhead.whenSettled(this::step);
    }

    void forEach(SheetView view, List<CaretDestination> starts) {
        begin();
        sheet = view;
        actions.setSearchLimitedToFragment(true);
        places.addAll(starts);
        enterNext();
    }

    private void add(KeyboardMacro macro, int depth) {
        for (KeyboardMacro.Step step : macro.steps()) {
            String command = step instanceof KeyboardMacro.Run run ? run.command() : "";
            KeyboardMacro inner =
                    state.profile().macros().get(command.replaceFirst("^" + KeyboardMacro.COMMAND_PREFIX, ""));
            if (inner != null && command.startsWith(KeyboardMacro.COMMAND_PREFIX)) {
                if (depth == DEEPEST || steps.size() > Short.MAX_VALUE) {
                    throw new Refusal("The macro " + command + " calls itself endlessly. Fix it in your profile.");
                }
                add(inner, depth + 1);
            } else if (command.isEmpty() || backend.commands().find(command).isPresent()) {
                steps.add(step);
            } else {
                throw new Refusal("The macro uses the unknown command " + command + ". Fix it in your profile.");
            }
        }
    }

    private void begin() {
        failuresBefore = actions.failures();
        actions.setMacroActive(true);
        texts.editor().history().group(true);
        state.set(EditorSettings.Mode.AUTO_COMMIT, false);
        mainFrame.status().showActivity("replaying · Escape stops");
        typeAhead.beginScript(() -> stopped = true);
    }

    private void enterNext() {
        SheetView view = sheet;
        if (places.isEmpty() || stopped || view == null) {
            end();
            return;
        }
        CaretDestination place = places.remove();
        next = 0;
        runs++;
        failuresBefore = actions.failures();
        tabs.show(view);
        SheetEntryList listing = view.listing();
        int index = Math.max(0, listing.indexShowing(place.fragment(), place.owners()));
        view.model().peek(listing.idAt(index), place.fragment(), place.owners());
        view.reveal(place);
        typeAhead.whenSettled(() -> {
            // An earlier run may have removed this fragment from the sheet.
            Optional<FragmentId> reached = view.cursor().map(it -> it.fragment().id());
            if (reached.equals(Optional.of(place.fragment()))) {
                step();
            } else {
                enterNext();
            }
        });
    }

    private void step() {
        boolean failed = actions.failures() != failuresBefore;
        if (stopped || failed || next == steps.size()) {
            finished += stopped || failed ? 0 : 1;
            enterNext();
            return;
        }
        typeAhead.whenSettled(this::step);
        KeyboardMacro.Step step = steps.get(next++);
        Component window = mainFrame.windowInUse();
        if (step instanceof KeyboardMacro.Run run) {
            actions.run(run.command());
        } else if (step instanceof KeyboardMacro.Press press) {
            typeAhead.send(KeyStrokeConverter.pressing(KeyStrokeConverter.of(press.key()), window));
        } else if (step instanceof KeyboardMacro.Type typed) {
            // The key that started the replay may still be down. Release it, so that its character is not typed.
            typeAhead.send(KeyStrokeConverter.releasing(window));
            for (char c : typed.text().toCharArray()) {
                typeAhead.send(
                        c < ' '
                                ? KeyStrokeConverter.pressing(KeyStroke.getKeyStroke((int) c, 0), window)
                                : KeyStrokeConverter.typing(c, window));
            }
        }
    }

    /** Ends the replay. With auto-save on, a run over a whole sheet is saved as one undo step. */
    private void end() {
        texts.editor().history().group(false);
        state.set(EditorSettings.Mode.AUTO_COMMIT, autoSaves);
        mainFrame.status().showActivity("");
        actions.setMacroActive(false);
        actions.setSearchLimitedToFragment(false);
        ended.run();
        if (sheet == null) {
            typeAhead.endScript();
            return;
        }
        SheetModel model = sheet.model();
        List<OpenFragment> typed = texts.withDrafts().stream()
                .filter(text -> autoSaves && !stopped && text.merge().isEmpty() && model.showsDraftOf(text.fragment()))
                .toList();
        String outcome = "The macro completed in " + finished + " of " + count(runs + places.size(), "fragment") + ".";
        draftSaver.saveAsOneStep(typed, allSaved -> {
            backend.say(outcome + (allSaved ? "" : " Some drafts could not be saved."));
            typeAhead.endScript();
        });
    }
}
