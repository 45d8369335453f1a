package sheets.ui.commands;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.core.profile.Variables;
import sheets.ui.action.Actions;
import sheets.ui.column.Cursor;
import sheets.ui.column.EditorState;
import sheets.ui.column.SheetView;
import sheets.ui.dialog.Settings;
import sheets.ui.frame.Workspace;
import sheets.ui.text.Addition;
import sheets.ui.text.Caption;
import sheets.ui.text.OpenText;
import sheets.ui.text.OpenTexts;

/** When the caret leaves a fragment, saves it if it was edited, or removes it if it is new and empty. */
final class AutoCommit {
    private final Workspace workspace;
    private final EditorState state;
    private final OpenTexts texts;
    private @Nullable OpenText visited;
    private boolean wasInAddition;
    private long enteredAt;

    AutoCommit(Workspace workspace) {
        this.workspace = workspace;
        state = workspace.host().state();
        texts = workspace.host().texts();
    }

    void install() {
        Actions actions = workspace.host().actions();
        workspace.onCaretMoved(this::follow);
        actions.add("toggle-auto-commit", "Save on Leaving a Fragment", () -> {
            boolean on = !state.is(EditorState.Mode.AUTO_COMMIT);
            state.set(EditorState.Mode.AUTO_COMMIT, on);
            new Settings(workspace).set(Variables.AUTO_COMMIT, on ? "on" : "off");
        });
        actions.tick("toggle-auto-commit", () -> state.is(EditorState.Mode.AUTO_COMMIT));
    }

    /** Skips the save for the next caret move, which the user did not make (undo, for example). */
    void spare() {
        enteredAt = System.nanoTime();
    }

    private void follow() {
        Optional<Cursor> cursor = workspace.tabs().current().flatMap(SheetView::cursor);
        OpenText now = cursor.map(Cursor::text).orElse(null);
        OpenText left = visited;
        boolean inAddition = cursor.filter(at -> at.row().isAddition()).isPresent();
        if (left != null
                && wasInAddition
                && !inAddition
                && left.addition().filter(Addition::isBlank).isPresent()) {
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
                && state.is(EditorState.Mode.AUTO_COMMIT)
                && left.allBuffers().stream().anyMatch(buffer -> buffer.touchedAt() - since > 0)) {
            // Also save the file's header, whose draft holds the imports that completion added.
            workspace
                    .host()
                    .committer()
                    .commitLeft(texts.withDrafts().stream()
                            .filter(text -> text.equals(left) || (!text.equals(now) && isHeaderOf(left, text)))
                            .toList());
        }
    }

    private static boolean isHeaderOf(OpenText code, OpenText other) {
        Caption caption = other.fragment().caption();
        return code.hasDraft()
                && caption.kind().role() == Kind.Role.OTHER
                && caption.file().equals(code.fragment().caption().file())
                && other.obstacle().isEmpty();
    }
}
