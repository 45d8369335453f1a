package sheets.ui.workbench.commands;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.core.project.profile.SettingDefinitions;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.NewFragmentBeingTyped;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.dialog.SettingsWriter;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;

/** When the caret leaves a fragment, saves it if it was edited, or removes it if it is new and empty. */
public final class AutoSaver {
    private final EditorTabManager tabs;
    private final OpenFragments texts;
    private final WindowDraftSaver draftSaver;
    private final EditorSettings state;
    private @Nullable OpenFragment visited;
    private boolean wasInAddition;
    private long enteredAt;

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

    /** Skips the save for the next caret move, which the user did not make (undo, for example). */
    void skipNextSave() {
        enteredAt = System.nanoTime();
    }

    private void follow() {
        Optional<SheetCaret> cursor = tabs.caret();
        OpenFragment now = cursor.map(SheetCaret::text).orElse(null);
        OpenFragment left = visited;
        boolean inAddition = cursor.filter(at -> at.row().isAddition()).isPresent();
        if (left != null
                && wasInAddition
                && !inAddition
                && left.addition().filter(NewFragmentBeingTyped::isBlank).isPresent()) {
            texts.endAddition(left);
        }
        wasInAddition = inAddition;
        if (Objects.equals(now, left)) {
            return;
        }
        long since = enteredAt;
        visited = now;
        enteredAt = System.nanoTime();
        if (left != null
                && state.is(EditorSettings.Mode.AUTO_COMMIT)
                && left.allBuffers().stream().anyMatch(buffer -> buffer.touchedAt() - since > 0)) {
            // Also save the file's header, whose draft holds the imports that completion added.
            draftSaver.autoSave(texts.withDrafts().stream()
                    .filter(text -> text.equals(left) || (!text.equals(now) && isHeaderOf(left, text)))
                    .toList());
        }
    }

    private static boolean isHeaderOf(OpenFragment code, OpenFragment other) {
        FragmentDisplayName caption = other.fragment().caption();
        return code.hasDraft()
                && caption.kind().role() == Kind.Role.OTHER
                && caption.file().equals(code.fragment().file())
                && other.problem().isEmpty();
    }
}
