package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.project.profile.SettingDefinitions;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.dialog.SettingsWriter;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;

/** When the caret leaves a fragment, saves the drafts that were typed while it was there, such as added imports. */
public final class AutoSaver {
    private final EditorTabManager tabs;
    private final OpenFragments texts;
    private final WindowDraftSaver draftSaver;
    private final EditorSettings state;
    private Optional<FragmentId> visited = Optional.empty();
    private long enteredAt = System.nanoTime();
    private @Nullable OpenFragment unsaved;
    private boolean skipsNext;

    public AutoSaver(EditorTabManager tabs, OpenFragments texts, WindowDraftSaver draftSaver, EditorSettings state) {
        this.tabs = tabs;
        this.texts = texts;
        this.draftSaver = draftSaver;
        this.state = state;
    }

    public void install(ActionRegistry actions, EditorEventPublisher editorEvents, SettingsWriter settingsWriter) {
        editorEvents.onCaretMoved(this::follow);
        actions.add("toggle-auto-commit", "Save on Leaving a Fragment", () -> {
            boolean on = !state.is(EditorSettings.Mode.AUTO_COMMIT);
            state.set(EditorSettings.Mode.AUTO_COMMIT, on);
            settingsWriter.set(SettingDefinitions.AUTO_COMMIT, on ? "on" : "off");
        });
        actions.setCheckedWhen("toggle-auto-commit", () -> state.is(EditorSettings.Mode.AUTO_COMMIT));
    }

    /** Runs a move of the caret that the user did not make, such as after Undo. It saves nothing. */
    void withoutSaving(Runnable move) {
        skipsNext = true;
        try {
            move.run();
            follow();
        } finally {
            skipsNext = false;
        }
    }

    private void follow() {
        Optional<FragmentId> now = tabs.caret().map(cursor -> cursor.fragment().id());
        boolean hasOneCaret =
                tabs.current().stream().allMatch(view -> view.extraCarets().isEmpty());
        if (now.equals(visited) || !hasOneCaret) {
            return;
        }
        visited = now;
        if (skipsNext) {
            return;
        }
        long since = enteredAt;
        enteredAt = System.nanoTime();
        List<OpenFragment> typed = Stream.concat(texts.typedInSince(since).stream(), Stream.ofNullable(unsaved))
                .distinct()
                .toList();
        // An edit may itself have moved the caret into the fragment that it changed. That one is saved when it is left.
        unsaved = typed.stream()
                .filter(text -> now.equals(Optional.of(text.id())))
                .findFirst()
                .orElse(null);
        List<OpenFragment> left =
                typed.stream().filter(text -> !text.equals(unsaved)).toList();
        if (!left.isEmpty() && state.is(EditorSettings.Mode.AUTO_COMMIT)) {
            draftSaver.autoSave(left);
        }
    }
}
