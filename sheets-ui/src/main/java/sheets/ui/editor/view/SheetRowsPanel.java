package sheets.ui.editor.view;

import static java.util.Objects.requireNonNull;
import static sheets.ui.look.Widgets.px;

import java.awt.Component;
import java.awt.Graphics;
import java.awt.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.text.Caret;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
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
import sheets.ui.editor.row.RowSelection;
import sheets.ui.editor.row.SheetRowComponent;
import sheets.ui.editor.row.SheetSelections;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** The scrolling column of a sheet's rows. It creates components only for visible rows, and tracks the caret. */
final class SheetRowsPanel extends JPanel implements SheetSelections {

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
    private final transient ExtraCarets extraCarets;
    private transient List<PositionedRow> visible = List.of();
    private @Nullable SheetRowComponent current;
    private transient List<Pattern> sought = List.of();
    private transient @Nullable SheetRow pickAnchor;
    private transient @Nullable SheetRow pickLead;
    private @Nullable SheetRowComponent dragSource;
    private int arrangedVersion;
    private boolean uncoversCaret;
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
        extraCarets = new ExtraCarets(this, host.texts());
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

    ExtraCarets extraCarets() {
        return extraCarets;
    }

    /** The component of a visible row. */
    Optional<SheetRowComponent> componentOf(PositionedRow placed) {
        return Optional.ofNullable(panels.get(placed.row().key()));
    }

    /** Keeps a component alive while the mouse is dragged from it, since it receives the events. */
    void keepForDrag(@Nullable SheetRowComponent panel) {
        dragSource = panel;
    }

    /** The patterns whose matches are highlighted. */
    List<Pattern> highlights() {
        return sought.isEmpty() ? model.listing().highlights() : sought;
    }

    @Override
    public List<RowSelection> in(SheetRowComponent row) {
        List<RowSelection> all = new ArrayList<>(extraCarets.in(row.row()));
        current()
                .filter(panel -> panel.equals(row) || panel.row().sharesTextWith(row.row()))
                .map(panel -> panel.editor().getCaret())
                .ifPresent(caret -> all.add(new RowSelection(caret.getMark(), caret.getDot(), true)));
        return all;
    }

    @Override
    public Optional<String> symbolAtCaret() {
        return current()
                .flatMap(panel -> panel.marks().nameAt(panel.editor().getCaretPosition() - panel.start()))
                .map(Assistant.Name::symbol);
    }

    /** Selects a range of the caret's document, and makes the row that has the dot the current one. */
    void select(int mark, int dot) {
        current().ifPresent(panel -> {
            panel.select(mark, dot);
            if (arrangedVersion != host.texts().version() || !panel.holds(dot)) {

                uncoversCaret = true;
                arrange();
                uncoversCaret = false;
            }
        });
        current().ifPresent(panel -> panel.uncover(panel.editor().getCaretPosition()));
    }

    int scrollX() {
        return scrollX;
    }

    void setScrollX(int x) {
        scrollX = Math.max(0, x);
    }

    /** How far the widest row reaches beyond its room. */
    int overhang() {
        return panels.values().stream()
                .mapToInt(panel -> panel.contentWidth() - panel.textWidth())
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
        extraCarets.clear();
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

    /** Highlights the matches of these patterns, or with no patterns the hits of the sheet's query. */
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
        PositionedRow placed = PositionedRow.among(rows, row.key()).orElseGet(() -> nearest(rows, row));
        moveCurrentTo(placed.row());
        SheetRowComponent panel = panelOf(offScreen(placed));
        setCurrent(panel);
        if (!panel.holds(panel.editor().getCaretPosition())) {
            panel.select(panel.start(), panel.start());
        }
        arrange();
        return panel;
    }

    /** Gives the caret's component another row of its document, if it can show it. The focus then need not move. */
    private void moveCurrentTo(SheetRow row) {
        SheetRowComponent panel = current;
        if (panel != null && !panel.equals(panels.get(row.key())) && panel.canShow(row)) {
            panels.values().remove(panel);
            SheetRowComponent other = panels.put(row.key(), panel);
            if (other != null) {
                panels.putIfAbsent(panel.row().key(), other);
            }
            measurer.layouts().uncover(null);
            measurer.prose().edit(row.key());
        }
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
        if (CaretScroller.reveal(this, model, panel, far)) {
            arrange();
        }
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
        arrangedVersion = host.texts().version();
        Optional<SheetRow> caretRow = rowAtCaret();
        caretRow.ifPresent(this::moveCurrentTo);
        visible = viewport.arrange(
                getWidth(),
                getHeight(),
                caretRow.or(() -> current().map(SheetRowComponent::row))
                        .map(SheetRow::key)
                        .orElse(null));
        loading.setVisible(
                visible.isEmpty() && (!model.isListed() || model.listing().size() > 0));
        loading.setBounds(measurer.textLeft(), measurer.titleHeight(), getWidth(), measurer.labelHeight());
        Set<SheetRowComponent> needed = new HashSet<>();
        visible.forEach(placed -> needed.add(panelOf(placed)));
        visible.forEach(placed -> model.inlines().noteVisible(placed.row()));
        followCurrent(caretRow);
        current().ifPresent(needed::add);
        if (hadFocus && !Objects.equals(previous, current)) {
            focusCaret();
        }
        panels.values().retainAll(needed);
        for (Component child : getComponents()) {
            if (child instanceof SheetRowComponent panel && !needed.contains(panel)) {
                // Keys go to the focused editor until the focus has moved, so it must stay until then.
                if (panel.equals(dragSource)
                        || (current != null && panel.editor().isFocusOwner())) {
                    panel.setLocation(0, -panel.getHeight() - 1);
                } else {
                    remove(panel);
                    panel.dispose();
                }
            }
        }
        showPicked();
        needed.forEach(SheetRowComponent::validate);
        arranged.run();
        repaint();
    }

    /** A blank row is shown as selected if the rows around it are. */
    private void showPicked() {
        Optional<FragmentSelection> picked = picked();
        IntPredicate isCovered = index -> index >= 0
                && index < visible.size()
                && picked.filter(it -> it.covers(visible.get(index).row())).isPresent();
        for (int index = 0; index < visible.size(); index++) {
            SheetRow row = visible.get(index).row();
            requireNonNull(panels.get(row.key()))
                    .setPicked(isCovered.test(index)
                            || (row.isBlank() && isCovered.test(index - 1) && isCovered.test(index + 1)));
        }
    }

    void dispose() {
        extraCarets.clear();
        setCurrent(null);
        for (Component child : getComponents()) {
            if (child instanceof SheetRowComponent panel) {
                panel.dispose();
            }
        }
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
        if (measurer.hasTitle()) {
            SheetTitlePainter.paint(graphics, model, host, measurer, viewport.position());
        }
    }

    /** The row of the caret's document that has the caret now. An edit may have moved it out of its old row. */
    private Optional<SheetRow> rowAtCaret() {
        return current().filter(panel -> !panel.row().isFixed()).flatMap(panel -> {
            int index = model.listing().indexOf(panel.row().entry());
            int line = panel.buffer().lineOf(panel.editor().getCaretPosition());
            return Optional.of(index).filter(any -> index >= 0).flatMap(model::entryAt).stream()
                    .flatMap(entry -> model.rowsOf(entry).stream())
                    .filter(row ->
                            row.isInSameDocumentAs(panel.row()) && row.lines().first() <= line)
                    .reduce((upper, lower) -> lower);
        });
    }

    /** Keeps the caret's row alive off screen. If that row is gone, moves the caret to the nearest one. */
    private void followCurrent(Optional<SheetRow> caretRow) {
        SheetRowComponent panel = current;
        if (panel == null) {
            return;
        }
        SheetEntryList listing = model.listing();
        if (listing.size() == 0) {
            setCurrent(null);
            return;
        }

        SheetRow old = caretRow.orElse(panel.row());
        int line = panel.row().line() + panel.caretLine();
        int index = listing.indexOf(old.entry());
        currentIndex = index >= 0 ? index : Math.max(0, Math.min(currentIndex, listing.size() - 1));
        Optional<PositionedRow> nearest = PositionedRow.among(visible, old.key())
                .or(() -> model.entryAt(currentIndex).map(entry -> {
                    PositionedRow found = nearest(measurer.place(entry, getWidth()), old);
                    return PositionedRow.among(visible, found.row().key()).orElse(offScreen(found));
                }));
        SheetRowComponent next = nearest.map(this::panelOf).orElse(panel);
        Caret caret = panel.editor().getCaret();
        if (!next.equals(panel)) {
            int offset = next.offsetOf(
                    index >= 0 && old.nested() == null ? line - next.row().line() : 0, CaretDestination.AFTER_INDENT);
            if (next.buffer().shown().equals(panel.buffer().shown())) {
                next.select(caret.getMark(), caret.getDot());
            } else {
                next.select(next.visibleOffset(offset, 1), next.visibleOffset(offset, 1));
            }
            setCurrent(next);
        }

        int dot = next.editor().getCaretPosition();
        if (!uncoversCaret && next.visibleOffset(dot, -1) != dot) {
            next.select(next.visibleOffset(dot, -1), next.visibleOffset(dot, -1));
        }
    }

    private static PositionedRow nearest(List<PositionedRow> rows, SheetRow old) {
        PositionedRow nearest = rows.get(0);
        for (PositionedRow placed : rows) {
            SheetRow row = placed.row();
            if (row.key().equals(old.key())) {
                return placed;
            }
            boolean holdsList =
                    row.isFirst() && row.fragment().id().equals(old.key().under());
            boolean isAbove = old.nested() == null && row.entry().equals(old.entry()) && row.line() <= old.line();
            nearest = row.nested() == null && (holdsList || isAbove) ? placed : nearest;
        }
        return nearest;
    }

    private SheetRowComponent panelOf(PositionedRow placed) {
        SheetRowComponent panel = panels.get(placed.row().key());
        if (panel == null || !panel.canShow(placed.row())) {
            panel = new SheetRowComponent(placed, host, measurer, painter, this);
            panels.put(placed.row().key(), panel);
            wire.accept(panel);
            add(panel);
        }
        panel.place(placed, getWidth(), scrollX, highlights());
        return panel;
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
