package sheets.ui.editor.view;

import static java.util.Objects.requireNonNull;
import static sheets.ui.look.Widgets.px;

import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.ui.background.PendingFocusWaiter;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.layout.SheetViewport;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.RowDecorationPainter;
import sheets.ui.editor.row.SheetRowComponent;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;

/** The scrolling column of a sheet's rows. It creates components only for visible rows, and tracks the caret. */
final class SheetRowsPanel extends JPanel {
    private static final int LINES_AHEAD = 4;

    private static final long serialVersionUID = 1L;

    private final transient SheetModel model;
    private final transient SheetViewContext host;
    private final transient RowMeasurer measurer;
    private final transient SheetViewport viewport;
    private final transient RowDecorationPainter painter;
    private final transient Consumer<SheetRowComponent> wire;
    private final transient Runnable arranged;
    private final transient Map<SheetRow.Key, SheetRowComponent> panels = new HashMap<>();
    private final JLabel loading = Widgets.label("Loading…", ThemeColor.MUTED);
    private transient List<PositionedRow> visible = List.of();
    private @Nullable SheetRowComponent current;
    private transient List<Pattern> sought = List.of();
    private transient @Nullable SheetRow pickAnchor;
    private transient @Nullable SheetRow pickLead;
    private int dropY = -1;
    private int currentIndex;
    private int scrollX;
    private int laidOutHeight;
    private int focusRequests;
    private boolean revealsWhenSized;

    /** @param wire adds the key and mouse listeners to a new row */
    SheetRowsPanel(SheetModel model, SheetViewContext host, Consumer<SheetRowComponent> wire, Runnable arranged) {
        super(null);
        this.model = model;
        this.host = host;
        this.wire = wire;
        this.arranged = arranged;
        measurer = new RowMeasurer(model, host);
        viewport = new SheetViewport(model, measurer);
        painter = new RowDecorationPainter(model, host, measurer);
        setFocusable(true);
        getAccessibleContext().setAccessibleName("Sheet");
        add(loading);
        Widgets.styled(this, "background: " + ThemeColor.PAPER.reference());
    }

    SheetViewport viewport() {
        return viewport;
    }

    RowMeasurer measurer() {
        return measurer;
    }

    List<PositionedRow> visibleRows() {
        return visible;
    }

    Optional<SheetRowComponent> current() {
        return Optional.ofNullable(current);
    }

    int scrollX() {
        return scrollX;
    }

    void setScrollX(int x) {
        scrollX = Math.max(0, x);
    }

    int contentWidth() {
        return panels.values().stream()
                .mapToInt(SheetRowComponent::contentWidth)
                .max()
                .orElse(0);
    }

    void setCurrent(@Nullable SheetRowComponent panel) {
        if (current != null && !current.equals(panel)) {
            current.setCurrent(false);
            measurer.layouts().uncover(null);
        }
        model.caretIn(panel == null ? null : panel.row().entry());
        measurer.prose().edit(panel == null ? null : panel.row().key());
        current = panel;
        if (panel != null) {
            panel.setCurrent(true);
            currentIndex = model.listing().indexOf(panel.row().entry());
        }
    }

    void selectFragments(SheetRow anchor, SheetRow lead) {
        pickAnchor = anchor;
        pickLead = lead;
        current().map(SheetRowComponent::editor).ifPresent(it -> it.setCaretPosition(it.getCaretPosition()));
        arrange();
    }

    void clearFragmentSelection() {
        if (pickAnchor != null) {
            pickAnchor = null;
            arrange();
        }
    }

    Optional<SheetRow> pickAnchor() {
        return Optional.ofNullable(pickAnchor).filter(any -> picked().isPresent());
    }

    Optional<FragmentSelection> picked() {
        return pickAnchor == null || pickLead == null
                ? Optional.empty()
                : FragmentSelection.between(model, pickAnchor, pickLead);
    }

    /** Highlights the matches of these patterns, or with no patterns those of the sheet's query. */
    void highlightMatches(List<Pattern> patterns) {
        sought = patterns;
        arrange();
    }

    /** Draws the line that marks a drop target. Pass -1 to hide it. */
    void showDropAt(int y) {
        dropY = y;
        repaint();
    }

    /** Returns the row at a y coordinate, or the nearest row. */
    Optional<PositionedRow> rowAt(int y) {
        return visible.stream()
                .filter(row -> row.bottom() > y)
                .findFirst()
                .or(() -> visible.stream().reduce((upper, lower) -> lower));
    }

    /** Makes a row the current one, even if it is off screen. Does not scroll. */
    SheetRowComponent enter(SheetEntryViewModel entry, SheetRow row) {
        List<PositionedRow> rows = measurer.place(entry, getWidth());
        SheetRowComponent panel =
                panelOf(offScreen(PositionedRow.among(rows, row.key()).orElseThrow()));
        setCurrent(panel);
        arrange();
        return panel;
    }

    /** Scrolls just enough to show the caret. After a jump, puts an off-screen caret a third of the way down. */
    void revealCaret(boolean far) {
        arrange();
        SheetRowComponent panel = current;
        // Until a new page knows its width, its heading takes all the room and the column has no height.
        revealsWhenSized = panel != null && getHeight() <= 0;
        if (panel == null || revealsWhenSized) {
            return;
        }
        Rectangle caret = panel.caretBounds();
        boolean onLastLine = panel.caretLine() == panel.buffer().lineCount() - 1;
        int above = panel.caretLine() == 0 ? panel.placed().textTop() : 0;
        int below = caret.height + (onLastLine ? panel.placed().problemHeight() : 0) + px(6);
        int y = panel.getY() + caret.y;
        boolean inView = visible.contains(panel.placed());
        // After a jump the user reads on, so a few lines below the caret must be visible too.
        int ahead = far ? caret.height * Math.min(LINES_AHEAD, panel.buffer().lineCount() - 1 - panel.caretLine()) : 0;
        if (!inView || y < above || y + below + ahead > getHeight()) {
            boolean isAbove = inView ? y < above : isAboveView(panel.row());
            // The fragment's start comes into view too, if there is room.
            int afar = caret.y < getHeight() * 2 / 3 ? Math.max(caret.y, getHeight() / 3) : getHeight() / 3;
            int wanted = far ? afar : isAbove ? above : getHeight() - below;
            viewport.pin(panel.row().key(), wanted - caret.y);
        }
        int room = measurer.textWidth(panel.getWidth()) - px(4);
        if (far && caret.x < room) {
            scrollX = 0;
        } else if (caret.x > scrollX + room) {
            scrollX = caret.x - room + px(60);
        } else if (caret.x < scrollX) {
            scrollX = caret.x < room ? 0 : caret.x - room / 2;
        }
        arrange();
    }

    /** Focuses the caret's row. If that row is replaced before the focus arrives, its replacement gets the focus. */
    void focusCaret() {
        (current == null ? this : current.editor()).requestFocusInWindow();
        focusRequests++;
        PendingFocusWaiter.whenOver(() -> focusRequests--);
    }

    void arrange() {
        if (!isShowing() || getWidth() == 0) {
            return;
        }
        boolean hadFocus = current != null && (focusRequests > 0 || isFocusTarget(current.editor()));
        SheetRowComponent previous = current;
        visible = viewport.arrange(
                getWidth(), getHeight(), current == null ? null : current.row().key());
        loading.setVisible(
                visible.isEmpty() && (!model.isListed() || model.listing().size() > 0));
        loading.setBounds(measurer.textLeft(), measurer.titleHeight(), getWidth(), measurer.labelHeight());
        Set<SheetRowComponent> needed = new HashSet<>();
        visible.forEach(placed -> needed.add(panelOf(placed)));
        followCurrent();
        current().ifPresent(needed::add);
        if (hadFocus && !Objects.equals(previous, current)) {
            focusCaret();
        }
        panels.values().retainAll(needed);
        for (Component child : getComponents()) {
            if (child instanceof SheetRowComponent panel && !needed.contains(panel)) {
                remove(panel);
                panel.dispose();
            }
        }
        Optional<FragmentSelection> picked = picked();
        boolean above = false;
        for (PositionedRow placed : visible) {
            boolean covered = picked.filter(it -> it.covers(placed.row())).isPresent();
            requireNonNull(panels.get(placed.row().key())).setPicked(covered, above);
            above = covered;
        }
        needed.forEach(SheetRowComponent::validate);
        arranged.run();
        repaint();
    }

    void restyle() {
        panels.values().forEach(SheetRowComponent::restyle);
        arrange();
    }

    void dispose() {
        setCurrent(null);
        panels.values().forEach(SheetRowComponent::dispose);
        panels.clear();
        removeAll();
    }

    @Override
    public void doLayout() {
        // A bar that appears below must not cover the caret.
        boolean loses = getHeight() < laidOutHeight
                && current != null
                && visible.contains(current.placed())
                && isCaretAbove(current, laidOutHeight)
                && !isCaretAbove(current, getHeight());
        laidOutHeight = getHeight();
        arrange();
        if (revealsWhenSized || loses) {
            revealCaret(revealsWhenSized);
        }
    }

    private static boolean isCaretAbove(SheetRowComponent panel, int y) {
        return panel.getY() + panel.caretBounds().getMaxY() <= y;
    }

    @Override
    protected void paintChildren(Graphics g) {
        super.paintChildren(g);
        if (dropY >= 0) {
            g.setColor(ThemeColor.ACCENT.color());
            g.fillRect(
                    px(RowDecorationPainter.BAR_LEFT),
                    dropY,
                    getWidth() - px(RowDecorationPainter.BAR_LEFT + 8),
                    px(2));
        }
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (!measurer.hasTitle()) {
            return;
        }
        Graphics2D g = Widgets.smooth(graphics);
        int baseline = measurer.titleHeight() - px(13) - viewport.position();
        g.setFont(host.fonts().title());
        g.setColor(ThemeColor.TEXT.color());
        g.drawString(model.listing().title(), measurer.textLeft(), baseline);
        if (model.listing().size() == 0 && model.userSheet().isPresent()) {
            g.setFont(host.fonts().prose());
            g.setColor(ThemeColor.MUTED.color());
            int step = host.lineHeight() + px(4);
            ActionRegistry actions = host.actions();
            String add = actions.keyOrTitleOf(CoreCommands.ADD_TO_SHEET);
            int left = measurer.textLeft();
            g.drawString("Put the caret in any fragment, and " + add + " adds it here.", left, baseline + px(8) + step);
            String note = actions.keyOrTitleOf(CoreCommands.ADD_NOTE);
            g.drawString(note + " adds a note.", left, baseline + px(8) + 2 * step);
        }
        g.dispose();
    }

    /** Keeps the caret's row alive off screen. If that row is gone, moves the caret to the nearest one. */
    private void followCurrent() {
        SheetRowComponent panel = current;
        if (panel == null) {
            return;
        }
        SheetEntryList listing = model.listing();
        if (listing.size() == 0) {
            setCurrent(null);
            return;
        }
        SheetRow old = panel.row();
        int index = listing.indexOf(old.entry());
        currentIndex = index >= 0 ? index : Math.max(0, Math.min(currentIndex, listing.size() - 1));
        Optional<PositionedRow> nearest = PositionedRow.among(visible, old.key())
                .or(() -> model.entryAt(currentIndex).map(entry -> nearest(entry, old)));
        SheetRowComponent next = nearest.map(this::panelOf).orElse(panel);
        if (!next.equals(panel)) {
            int firstLine = old.isAddition() ? panel.placed().firstLine() : old.line();
            int line = firstLine + panel.caretLine() - next.row().line();
            int offset = next.offsetOf(index >= 0 && old.nested() == null ? line : 0, CaretDestination.AFTER_INDENT);
            next.editor().setCaretPosition(offset);
            next.editor().setCaretPosition(next.visibleOffset(next.editor().getCaretPosition(), 1));
            if (next.buffer().shown().equals(panel.buffer().shown())) {
                next.editor().setCaretPosition(panel.editor().getCaret().getMark());
                next.editor().moveCaretPosition(panel.editor().getCaretPosition());
            }
            setCurrent(next);
        }
    }

    private PositionedRow nearest(SheetEntryViewModel entry, SheetRow old) {
        List<PositionedRow> rows = measurer.place(entry, getWidth());
        PositionedRow nearest = rows.get(0);
        for (PositionedRow placed : rows) {
            SheetRow row = placed.row();
            if (row.key().equals(old.key())) {
                return offScreen(placed);
            }
            boolean holdsList =
                    row.hole() == 0 && row.fragment().id().equals(old.key().under());
            boolean isAbove = old.nested() == null && row.entry().equals(old.entry()) && row.line() <= old.line();
            nearest = row.nested() == null && (holdsList || isAbove) ? placed : nearest;
        }
        return PositionedRow.among(visible, nearest.row().key()).orElse(offScreen(nearest));
    }

    private SheetRowComponent panelOf(PositionedRow placed) {
        SheetRowComponent panel = panels.get(placed.row().key());
        if (panel == null || !panel.canShow(placed.row())) {
            panel = new SheetRowComponent(placed, host, measurer, painter);
            panels.put(placed.row().key(), panel);
            wire.accept(panel);
            add(panel);
        }
        panel.place(
                placed, getWidth(), scrollX, sought.isEmpty() ? model.listing().highlights() : sought);
        return panel;
    }

    private boolean isAboveView(SheetRow row) {
        if (visible.isEmpty()) {
            return true;
        }
        SheetRow first = visible.get(0).row();
        int order = model.listing().indexOf(row.entry()) - model.listing().indexOf(first.entry());
        return order < 0 || (order == 0 && row.line() < first.line());
    }

    private boolean isFocusTarget(Component editor) {
        Window window = SwingUtilities.getWindowAncestor(this);
        Component owner = window.getMostRecentFocusOwner();
        // Just after a prompt has closed, nothing has the focus, but it is about to return to the editor.
        return editor.equals(owner) || (window.isFocused() && (owner == null || !owner.isShowing()));
    }

    private static PositionedRow offScreen(PositionedRow placed) {
        return placed.movedTo(-placed.height() - 1);
    }
}
