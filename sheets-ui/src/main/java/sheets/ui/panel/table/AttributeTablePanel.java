package sheets.ui.panel.table;

import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.FlowLayout;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableRowSorter;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.AttributeValue;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.SystemClipboard;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;

/** Shows a tab's fragments as a table of attributes. Updates keep its sort order and selected row. */
final class AttributeTablePanel extends JPanel {
    private static final long serialVersionUID = 1L;

    private final transient AsyncProjectAccess backend;
    private final SheetView view;
    private transient AttributeTableData grid = new AttributeTableData(List.of(), List.of());
    private final Cells cells = new Cells();
    private final JTable table = new JTable(cells);
    private final transient Set<String> extra = new TreeSet<>();
    private final transient AtomicInteger latest = new AtomicInteger();

    /** @param leave switches the tab back to its code */
    AttributeTablePanel(AsyncProjectAccess backend, ActionRegistry actions, SheetView view, Runnable leave) {
        super(new BorderLayout());
        this.backend = backend;
        this.view = view;
        table.setAutoCreateRowSorter(true);
        table.setRowHeight(px(26));
        table.setFillsViewportHeight(true);
        table.setSurrendersFocusOnKeystroke(true);
        table.putClientProperty("terminateEditOnFocusLost", true);
        table.getAccessibleContext().setAccessibleName("Table of attributes");
        table.getTableHeader().setReorderingAllowed(false);
        Widgets.styled(
                table,
                "background: " + ThemeColor.PAPER.reference() + "; showHorizontalLines: true; gridColor: "
                        + ThemeColor.RULE.reference() + "; intercellSpacing: 0,1; cellMargins: 2,10,2,10");
        table.setDefaultRenderer(Object.class, new Renderer());
        Widgets.onKey(table, "ENTER", () -> open(leave));
        Widgets.onKey(
                table, "alt S", () -> table.getRowSorter().toggleSortOrder(Math.max(0, table.getSelectedColumn())));
        Widgets.onPress(table, event -> {
            if (event.getClickCount() == 2 && !table.isEditing()) {
                open(leave);
            }
        });

        JPanel bar = Widgets.panel(new FlowLayout(FlowLayout.RIGHT, px(6), px(6)), ThemeColor.PAPER);
        bar.add(Widgets.button("Add a Column…", () -> actions.run(TableViewCommands.ADD_COLUMN)));
        bar.add(Widgets.button("Copy as CSV", () -> actions.run(WindowCommandIds.COPY_AS_CSV)));
        bar.add(Widgets.button("Back to the Code", leave));
        add(bar, BorderLayout.NORTH);
        add(Widgets.scrolling(table), BorderLayout.CENTER);
    }

    void takeFocus() {
        table.requestFocusInWindow();
    }

    void addColumn(String key) {

        extra.add(key);
        read(() -> table.changeSelection(
                Math.max(0, table.getSelectedRow()), grid.keys().indexOf(key), false, false));
    }

    /** Copies the selected rows if there are several, and otherwise all rows, in the order shown. */
    void copy() {
        List<AttributeTableData.Line> chosen = (table.getSelectedRowCount() > 1
                        ? IntStream.of(table.getSelectedRows())
                        : IntStream.range(0, table.getRowCount()))
                .mapToObj(this::lineAt)
                .toList();
        if (SystemClipboard.write(grid.csvOf(chosen), backend.notices())) {
            backend.say("Copied " + count(chosen.size(), "row") + " as CSV.");
        }
    }

    void read(Runnable then) {
        int question = latest.incrementAndGet();
        SheetModel model = view.model();
        SheetEntryList listing = model.listing();
        boolean members = model.isFileView();
        Set<String> keys = Set.copyOf(extra);
        Function<Snapshot, AttributeTableData> read = snapshot -> AttributeTableData.of(
                snapshot,
                listing.shownFragments(),
                members,
                keys,
                backend.experts().attributes());
        backend.lookUp(this, () -> question == latest.get(), true, read, newer -> {
            show(newer);
            then.run();
        });
    }

    private void show(AttributeTableData newer) {
        Optional<FragmentId> chosen = table.getSelectedRow() < 0
                ? Optional.empty()
                : Optional.of(lineAt(table.getSelectedRow()).caption().id());
        int column = Math.max(0, table.getSelectedColumn());
        boolean sameColumns = newer.keys().equals(grid.keys());
        if (table.isEditing()) {
            // It is read again when the edit is done.
            return;
        }
        grid = newer;
        newer.columns().stream()
                .filter(it -> it.type() != null && it.type().isWritable())
                .forEach(it -> extra.add(it.key()));
        if (sameColumns) {
            cells.fireTableDataChanged();
        } else {
            cells.fireTableStructureChanged();
            table.getColumnModel().getColumn(0).setPreferredWidth(px(260));
            table.getColumnModel().getColumn(2).setPreferredWidth(px(160));
        }
        for (int index = 0; index < newer.columns().size(); index++) {
            Comparator<String> order = newer.columns().get(index).isNumber()
                    ? Comparator.comparingLong(text -> text.matches("-?") ? Long.MIN_VALUE : Long.parseLong(text))
                    : String.CASE_INSENSITIVE_ORDER;
            ((TableRowSorter<?>) table.getRowSorter()).setComparator(index, order);
        }
        int row = IntStream.range(0, table.getRowCount())
                .filter(index ->
                        chosen.equals(Optional.of(lineAt(index).caption().id())))
                .findFirst()
                .orElse(0);
        if (table.getRowCount() > 0) {
            table.changeSelection(row, Math.min(column, table.getColumnCount() - 1), false, false);
        }
    }

    private void open(Runnable leave) {
        if (table.isEditing()) {
            table.getCellEditor().stopCellEditing();
        } else if (table.getSelectedRow() >= 0) {
            CaretDestination spot = lineAt(table.getSelectedRow()).spot();
            leave.run();
            view.reveal(spot);
        }
    }

    private AttributeTableData.Line lineAt(int row) {
        return grid.lines().get(table.convertRowIndexToModel(row));
    }

    private String keyOf(int column) {
        return grid.columns().get(column).key();
    }

    private final class Cells extends AbstractTableModel {
        private static final long serialVersionUID = 1L;

        @Override
        public int getRowCount() {
            return grid.lines().size();
        }

        @Override
        public int getColumnCount() {
            return grid.columns().size();
        }

        @Override
        public String getColumnName(int column) {
            return Widgets.plain(keyOf(column));
        }

        @Override
        public Object getValueAt(int row, int column) {
            return grid.lines().get(row).valueOf(keyOf(column));
        }

        @Override
        public boolean isCellEditable(int row, int column) {
            return grid.columns().get(column).type() != null
                    && grid.lines().get(row).writable().contains(keyOf(column));
        }

        @Override
        public void setValueAt(Object value, int row, int column) {
            if (!value.equals(getValueAt(row, column))) {
                var values =
                        Map.of(keyOf(column), AttributeValue.of(value.toString().strip()));
                Request request =
                        Request.on(grid.lines().get(row).caption().id()).withAttributes(values);
                backend.run(CoreCommands.SET_ATTRIBUTES, request, commit -> {});
            }
            SwingUtilities.invokeLater(() -> read(() -> {}));
        }
    }

    private final class Renderer extends DefaultTableCellRenderer {
        private static final long serialVersionUID = 1L;

        @Override
        public Component getTableCellRendererComponent(
                JTable owner, @Nullable Object value, boolean selected, boolean focused, int row, int column) {
            String text = Widgets.plain(Objects.toString(value, "").replace('\n', ' '));
            super.getTableCellRendererComponent(owner, text, selected, focused, row, column);
            setIcon(column == 0 ? lineAt(row).caption().icon() : null);
            setIconTextGap(px(6));
            setBackground((selected ? ThemeColor.SELECTION : ThemeColor.PAPER).color());
            setForeground(
                    (column == 0 || owner.isCellEditable(row, column) ? ThemeColor.TEXT : ThemeColor.MUTED).color());
            return this;
        }
    }
}
