package sheets.ui.workbench.frame;

import java.awt.Component;
import java.awt.event.KeyEvent;
import sheets.ui.editor.row.RowEditor;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.KeyBindingDispatcher;
import sheets.ui.workbench.action.KeyBindingDispatcher.FocusContext;
import sheets.ui.workbench.dock.DockManager;

/** Sends keys to commands, by where the focus is. */
public record FocusBasedKeyRouter(
        ActionRegistry actions,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        DockManager docks,
        MainFrame mainFrame) {
    /** Dispatchers that were added to the frame earlier see keys before the commands do. */
    public void install() {
        mainFrame.dispatchKeysTo(key -> key.getKeyCode() == KeyEvent.VK_ESCAPE && docks.cancelDrag());
        mainFrame.dispatchKeysTo(new KeyBindingDispatcher(actions, mainFrame, this::contextOf));
    }

    private FocusContext contextOf(Component source) {
        if (!mainFrame.owns(source)) {
            return FocusContext.ELSEWHERE;
        }
        if (prompts.isOpen()) {
            return FocusContext.PROMPT;
        }
        // The focus may still be on its way from another row.
        return source instanceof RowEditor && selection.cursor().isPresent() ? FocusContext.SHEET : FocusContext.WINDOW;
    }
}
