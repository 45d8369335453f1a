package sheets.ui.editor.layout;

import static sheets.ui.look.Widgets.px;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;

/** Holds the scroll position as the y coordinate of one anchor row, and computes from it which rows are visible. */
public final class SheetViewport {
    private static final int ROOM_BELOW = 80;
    /** Measuring brings other entries into view, which need measuring in turn. It settles in two or three rounds. */
    private static final int MOST_ROUNDS = 10;

    private final SheetModel model;
    private final RowMeasurer measurer;
    private SheetEntryList listing = SheetEntryList.EMPTY;
    private RowHeightIndex heights = new RowHeightIndex(0, 0);
    private boolean atStart = true;
    private int anchorIndex;
    private SheetRow.@Nullable Key anchorRow;
    private int anchorY;
    private int top;
    private int viewHeight;

    public SheetViewport(SheetModel model, RowMeasurer measurer) {
        this.model = model;
        this.measurer = measurer;
    }

    /** Returns the scroll position in pixels. It is partly an estimate. */
    public int position() {
        return top + measurer.titleHeight();
    }

    public int length() {
        return measurer.titleHeight() + heights.total() + px(ROOM_BELOW);
    }

    public void scrollBy(int pixels) {
        if (atStart) {
            anchor(0, null, measurer.titleHeight());
        }
        anchorY -= pixels;
    }

    public void scrollTo(int position) {
        if (position >= length() - viewHeight) {
            anchor(listing.size(), null, 0);
        } else if (Math.abs(position - position()) <= viewHeight) {
            scrollBy(position - position());
        } else {
            int index = heights.indexAt(position - measurer.titleHeight());
            anchor(index, null, heights.offsetOf(index) - position + measurer.titleHeight());
        }
        atStart = position <= 0;
    }

    public void scrollToStart() {
        atStart = true;
    }

    /** Keeps the first visible line where it is through the next change, instead of the caret's row. */
    public void keepTop() {
        if (!atStart) {
            int index = heights.indexAt(top);
            anchor(index, null, heights.offsetOf(index) - top);
        }
    }

    /** Where an entry starts, in the terms of {@link #position}. */
    public int positionOf(int index) {
        return measurer.titleHeight() + heights.offsetOf(Math.min(index, listing.size()));
    }

    /** Scrolls a row's top to a y coordinate, as far as the ends of the sheet allow. */
    public void pin(SheetRow.Key row, int y) {
        followListing();
        anchor(Math.max(0, listing.indexOf(row.entry())), row, y);
    }

    /**
     * Returns the loaded rows that are visible, and asks the model to load one more screenful above and below.
     *
     * @param caretRow while it is visible, it stays in place when the rows above it change
     */
    public List<PositionedRow> arrange(int width, int height, SheetRow.@Nullable Key caretRow) {
        followListing();
        viewHeight = height;
        Map<Integer, List<PositionedRow>> measured = new HashMap<>();
        int rowOffset = 0;
        if (!atStart && anchorIndex < listing.size()) {
            measure(anchorIndex, width, measured);
            rowOffset = PositionedRow.among(measured.getOrDefault(anchorIndex, List.of()), anchorRow)
                    .map(PositionedRow::y)
                    .orElse(anchorRow == null ? 0 : top + anchorY - heights.offsetOf(anchorIndex));
        }
        boolean changed = true;
        for (int round = 0; changed && round < MOST_ROUNDS; round++) {
            int wanted = atStart ? Integer.MIN_VALUE : heights.offsetOf(anchorIndex) + rowOffset - anchorY;
            top = Math.max(-measurer.titleHeight(), Math.min(wanted, heights.total() + px(ROOM_BELOW) - height));
            changed = false;
            int end = Math.min(listing.size(), heights.indexAt(top + 2 * height) + 1);
            for (int index = heights.indexAt(top - height); index < end; index++) {
                changed |= measure(index, width, measured);
            }
        }
        anchorY = heights.offsetOf(anchorIndex) + rowOffset - top;
        return collectAndAnchor(measured, height, caretRow);
    }

    private List<PositionedRow> collectAndAnchor(
            Map<Integer, List<PositionedRow>> measured, int height, SheetRow.@Nullable Key caretRow) {
        List<PositionedRow> visible = new ArrayList<>();
        boolean allLoaded = true;
        int end = Math.min(listing.size(), heights.indexAt(top + height) + 1);
        for (int index = heights.indexAt(top); index < end; index++) {
            int entryY = heights.offsetOf(index) - top;
            allLoaded &= measured.containsKey(index);
            for (PositionedRow placed : measured.getOrDefault(index, List.of())) {
                if (entryY + placed.bottom() > 0 && entryY + placed.y() < height) {
                    visible.add(placed.movedTo(entryY + placed.y()));
                }
            }
        }
        // While some visible heights are still estimates, keep the requested row as the anchor.
        if (allLoaded && !visible.isEmpty()) {
            PositionedRow still = PositionedRow.among(visible, caretRow).orElse(visible.get(0));
            pin(still.row().key(), still.y());
            atStart = position() == 0;
        }
        return visible;
    }

    private boolean measure(int index, int width, Map<Integer, List<PositionedRow>> measured) {
        Optional<SheetEntryViewModel> entry = measured.containsKey(index) ? Optional.empty() : model.entryAt(index);
        if (entry.isEmpty()) {
            return false;
        }
        List<PositionedRow> rows = measurer.place(entry.get(), width);
        measured.put(index, rows);
        return heights.set(index, rows.get(rows.size() - 1).bottom());
    }

    private void anchor(int index, SheetRow.@Nullable Key row, int y) {
        atStart = false;
        anchorIndex = index;
        anchorRow = row;
        anchorY = y;
    }

    private void followListing() {
        SheetEntryList newer = model.listing();
        if (newer.equals(listing)) {
            return;
        }
        if (!newer.listsTheSameAs(listing)) {
            int index = anchorIndex < listing.size() ? newer.indexOf(listing.idAt(anchorIndex)) : newer.size();
            anchorRow = index < 0 ? null : anchorRow;
            anchorIndex = index < 0 ? Math.min(anchorIndex, newer.size()) : index;
            heights = new RowHeightIndex(newer.size(), measurer.estimate());
        }
        listing = newer;
    }
}
