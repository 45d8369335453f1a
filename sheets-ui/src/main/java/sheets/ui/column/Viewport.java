package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.ui.sheet.Block;
import sheets.ui.sheet.Listing;
import sheets.ui.sheet.Row;
import sheets.ui.sheet.SheetModel;

/** Holds the scroll position as the y coordinate of one anchor row, and computes from it which rows are visible. */
final class Viewport {
    private static final int ROOM_BELOW = 80;
    /** Measuring brings other entries into view, which need measuring in turn. It settles in two or three rounds. */
    private static final int MOST_ROUNDS = 10;

    private final SheetModel model;
    private final Ruler ruler;
    private Listing listing = Listing.EMPTY;
    private HeightIndex heights = new HeightIndex(0, 0);
    private boolean atStart = true;
    private int anchorIndex;
    private Row.@Nullable Key anchorRow;
    private int anchorY;
    private int top;
    private int viewHeight;

    Viewport(SheetModel model, Ruler ruler) {
        this.model = model;
        this.ruler = ruler;
    }

    /** Returns the scroll position in pixels. It is partly an estimate. */
    int position() {
        return top + ruler.titleHeight();
    }

    int length() {
        return ruler.titleHeight() + heights.total() + px(ROOM_BELOW);
    }

    void scrollBy(int pixels) {
        if (atStart) {
            anchor(0, null, ruler.titleHeight());
        }
        anchorY -= pixels;
    }

    void scrollTo(int position) {
        if (position >= length() - viewHeight) {
            anchor(listing.size(), null, 0);
        } else if (Math.abs(position - position()) <= viewHeight) {
            scrollBy(position - position());
        } else {
            int index = heights.indexAt(position - ruler.titleHeight());
            anchor(index, null, heights.offsetOf(index) - position + ruler.titleHeight());
        }
        atStart = position <= 0;
    }

    void scrollToStart() {
        atStart = true;
    }

    /** Scrolls a row's top to a y coordinate, as far as the ends of the sheet allow. */
    void pin(Row.Key row, int y) {
        followListing();
        anchor(Math.max(0, listing.indexOf(row.entry())), row, y);
    }

    /**
     * Returns the loaded rows that are visible, and asks the model to load one more screenful above and below.
     *
     * @param caretRow while it is visible, it stays in place when the rows above it change
     */
    List<Placed> arrange(int width, int height, Row.@Nullable Key caretRow) {
        followListing();
        viewHeight = height;
        Map<Integer, List<Placed>> measured = new HashMap<>();
        int rowOffset = 0;
        if (!atStart && anchorIndex < listing.size()) {
            measure(anchorIndex, width, measured);
            rowOffset = measured.getOrDefault(anchorIndex, List.of()).stream()
                    .filter(placed -> placed.row().key().equals(anchorRow))
                    .mapToInt(Placed::y)
                    .findFirst()
                    .orElse(anchorRow == null ? 0 : top + anchorY - heights.offsetOf(anchorIndex));
        }
        boolean changed = true;
        for (int round = 0; changed && round < MOST_ROUNDS; round++) {
            int wanted = atStart ? Integer.MIN_VALUE : heights.offsetOf(anchorIndex) + rowOffset - anchorY;
            top = Math.max(-ruler.titleHeight(), Math.min(wanted, heights.total() + px(ROOM_BELOW) - height));
            changed = false;
            int end = Math.min(listing.size(), heights.indexAt(top + 2 * height) + 1);
            for (int index = heights.indexAt(top - height); index < end; index++) {
                changed |= measure(index, width, measured);
            }
        }
        anchorY = heights.offsetOf(anchorIndex) + rowOffset - top;
        return collectAndAnchor(measured, height, caretRow);
    }

    private List<Placed> collectAndAnchor(Map<Integer, List<Placed>> measured, int height, Row.@Nullable Key caretRow) {
        List<Placed> visible = new ArrayList<>();
        boolean allLoaded = true;
        int end = Math.min(listing.size(), heights.indexAt(top + height) + 1);
        for (int index = heights.indexAt(top); index < end; index++) {
            int entryY = heights.offsetOf(index) - top;
            allLoaded &= measured.containsKey(index);
            for (Placed placed : measured.getOrDefault(index, List.of())) {
                if (entryY + placed.bottom() > 0 && entryY + placed.y() < height) {
                    visible.add(placed.movedTo(entryY + placed.y()));
                }
            }
        }
        // While some visible heights are still estimates, keep the requested row as the anchor.
        if (allLoaded && !visible.isEmpty()) {
            Placed still = visible.stream()
                    .filter(placed -> placed.row().key().equals(caretRow))
                    .findFirst()
                    .orElse(visible.get(0));
            pin(still.row().key(), still.y());
            atStart = position() == 0;
        }
        return visible;
    }

    private boolean measure(int index, int width, Map<Integer, List<Placed>> measured) {
        Optional<Block> block = measured.containsKey(index) ? Optional.empty() : model.blockAt(index);
        if (block.isEmpty()) {
            return false;
        }
        List<Placed> rows = ruler.place(block.get(), width);
        measured.put(index, rows);
        return heights.set(index, rows.get(rows.size() - 1).bottom());
    }

    private void anchor(int index, Row.@Nullable Key row, int y) {
        atStart = false;
        anchorIndex = index;
        anchorRow = row;
        anchorY = y;
    }

    private void followListing() {
        Listing newer = model.listing();
        if (newer.equals(listing)) {
            return;
        }
        if (!newer.listsTheSameAs(listing)) {
            int index = anchorIndex < listing.size() ? newer.indexOf(listing.idAt(anchorIndex)) : newer.size();
            anchorRow = index < 0 ? null : anchorRow;
            anchorIndex = index < 0 ? Math.min(anchorIndex, newer.size()) : index;
            heights = new HeightIndex(newer.size(), ruler.estimate());
        }
        listing = newer;
    }
}
