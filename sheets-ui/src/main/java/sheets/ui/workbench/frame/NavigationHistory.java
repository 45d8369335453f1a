package sheets.ui.workbench.frame;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;

/** The places that the caret has jumped from, for going back and forward. */
public final class NavigationHistory {
    private static final int MOST = 100;
    private static final int NEAR_LINES = 12;

    /** @param index of the entry, or -1 on an empty sheet */
    private record Position(EditorTabManager.TabState state, int index, int line) {
        boolean isNear(Position other) {
            return state.id().equals(other.state.id())
                    && state.descriptor().equals(other.state.descriptor())
                    && (index == other.index
                            ? Math.abs(line - other.line) <= NEAR_LINES
                            : Math.abs(index - other.index) == 1);
        }
    }

    private final EditorTabManager tabs;
    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final Deque<Position> behind = new ArrayDeque<>();
    private final Deque<Position> ahead = new ArrayDeque<>();
    private @Nullable Position here;

    public NavigationHistory(EditorTabManager tabs, AsyncProjectAccess backend, ActionRegistry actions) {
        this.tabs = tabs;
        this.backend = backend;
        this.actions = actions;
    }

    public boolean canGo(int direction) {
        recordPosition();
        return !(direction < 0 ? behind : ahead).isEmpty();
    }

    public void go(int direction) {
        Position next = (direction < 0 ? behind : ahead).pop();
        if (here != null) {
            (direction < 0 ? ahead : behind).push(here);
        }
        here = null;
        tabs.returnTo(next.state());
    }

    /** Records the caret's position. Paging, and positions passed during a jump, add no history entry. */
    public void recordPosition() {
        Optional<SheetCaret> cursor = tabs.caret();
        boolean onEmptySheet = tabs.current()
                .map(SheetView::model)
                .filter(model -> model.userSheet().isPresent()
                        && model.isListed()
                        && model.listing().size() == 0)
                .isPresent();
        if (backend.typeAhead().isHolding() || (cursor.isEmpty() && !onEmptySheet)) {
            return;
        }
        var now = new Position(
                tabs.currentTabState().orElseThrow(),
                cursor.map(SheetCaret::index).orElse(-1),
                cursor.map(SheetCaret::line).orElse(0));
        if (here != null
                && !here.isNear(now)
                && !(actions.latest().matches(".*page-.*|.*-fragment")
                        && here.state().id().equals(now.state().id()))) {
            behind.push(here);
            ahead.clear();
            if (behind.size() > MOST) {
                behind.removeLast();
            }
        }
        here = now;
    }
}
