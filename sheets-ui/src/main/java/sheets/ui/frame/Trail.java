package sheets.ui.frame;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.ui.column.Cursor;
import sheets.ui.column.SheetHost;
import sheets.ui.column.SheetView;

/** The places that the caret has jumped from, for going back and forward. */
public final class Trail {
    private static final int MOST = 100;
    private static final int NEAR_LINES = 12;

    /** @param index of the entry, or -1 on an empty sheet */
    private record Stop(Tabs.Visit visit, int index, int line) {
        boolean isNear(Stop other) {
            return visit.id().equals(other.visit.id())
                    && visit.recipe().equals(other.visit.recipe())
                    && (index == other.index
                            ? Math.abs(line - other.line) <= NEAR_LINES
                            : Math.abs(index - other.index) == 1);
        }
    }

    private final Tabs tabs;
    private final SheetHost host;
    private final Deque<Stop> behind = new ArrayDeque<>();
    private final Deque<Stop> ahead = new ArrayDeque<>();
    private @Nullable Stop here;

    Trail(Tabs tabs, SheetHost host) {
        this.tabs = tabs;
        this.host = host;
    }

    public boolean leads(int direction) {
        note();
        return !(direction < 0 ? behind : ahead).isEmpty();
    }

    public void go(int direction) {
        Stop next = (direction < 0 ? behind : ahead).pop();
        if (here != null) {
            (direction < 0 ? ahead : behind).push(here);
        }
        here = null;
        tabs.revisit(next.visit());
    }

    /** Records the caret's position. Paging, and positions passed during a jump, add no history entry. */
    void note() {
        Optional<Cursor> cursor = tabs.current().flatMap(SheetView::cursor);
        boolean onEmptySheet = tabs.current()
                .map(SheetView::model)
                .filter(model -> model.keptSheet().isPresent()
                        && model.isListed()
                        && model.listing().size() == 0)
                .isPresent();
        if (host.backend().typeAhead().isHolding() || (cursor.isEmpty() && !onEmptySheet)) {
            return;
        }
        var now = new Stop(
                tabs.currentVisit().orElseThrow(),
                cursor.map(Cursor::index).orElse(-1),
                cursor.map(Cursor::line).orElse(0));
        if (here != null
                && !here.isNear(now)
                && !(host.actions().latest().matches(".*page-.*|.*-fragment")
                        && here.visit().id().equals(now.visit().id()))) {
            behind.push(here);
            ahead.clear();
            if (behind.size() > MOST) {
                behind.removeLast();
            }
        }
        here = now;
    }
}
