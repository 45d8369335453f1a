package sheets.ui.panel.inspect;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.FlowLayout;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.LabeledAction;

/** A list of rows, with buttons below it for the actions of the selected row. */
final class SidePanelList {
    private final JPanel panel = new JPanel(new BorderLayout());
    private final JList<SidePanelRow> list;
    private final JPanel buttons = new JPanel(new FlowLayout(FlowLayout.LEFT, px(6), px(8)));
    private final SheetFonts fonts;
    private List<String> offered = List.of();

    SidePanelList(String name, String hint, SheetFonts fonts, Runnable leave) {
        this.fonts = fonts;
        list = Widgets.listWithEmptyHint(hint);
        Widgets.setUpList(list, name, 1, 25);
        list.setBorder(Widgets.padding(6, 0, 6, 0));
        list.setCellRenderer((owner, line, index, selected, focused) -> render(line, selected));

        list.addListSelectionListener(event -> SwingUtilities.invokeLater(this::showButtons));
        Widgets.onKey(list, "ENTER", this::runFirstAction);
        Runnable remove = () ->
                chosen().map(SidePanelRow::removal).map(LabeledAction::action).ifPresent(Runnable::run);
        Widgets.onKey(list, "DELETE", remove);
        Widgets.onKey(list, "ESCAPE", leave);
        Widgets.onDoubleClick(list, () -> SwingUtilities.invokeLater(this::runFirstAction));
        buttons.setBorder(Widgets.rule(1, 0, 0, 0));
        buttons.setVisible(false);
        panel.add(Widgets.scrolling(list), BorderLayout.CENTER);
        panel.add(buttons, BorderLayout.SOUTH);
    }

    DockableTab.Content content() {
        return new DockableTab.Content(panel, this::focus);
    }

    JComponent component() {
        return panel;
    }

    /** @param sameSubject whether to keep the selected row or, if that has gone, its index */
    void show(List<SidePanelRow> lines, boolean sameSubject) {
        int index = sameSubject ? Math.min(list.getSelectedIndex(), lines.size() - 1) : -1;
        SidePanelRow selected = sameSubject ? list.getSelectedValue() : null;
        int[] same = IntStream.range(0, selected == null ? 0 : lines.size())
                .filter(at -> lines.get(at).isLike(selected))
                .toArray();
        index = same.length == 1 ? same[0] : index;
        list.setListData(lines.toArray(SidePanelRow[]::new));
        list.setSelectedIndex(index);
        showButtons();
    }

    void focus() {
        choose();
        list.requestFocusInWindow();
    }

    /** Selects the first row that has an action, unless a row is already selected. */
    void choose() {
        if (list.isSelectionEmpty()) {
            IntStream.range(0, list.getModel().getSize())
                    .filter(index ->
                            !list.getModel().getElementAt(index).actions().isEmpty())
                    .findFirst()
                    .ifPresent(list::setSelectedIndex);
        }
    }

    private Optional<SidePanelRow> chosen() {
        return Optional.ofNullable(list.getSelectedValue());
    }

    private void runFirstAction() {
        chosen().flatMap(line -> line.actions().stream().findFirst())
                .ifPresent(offer -> offer.action().run());
    }

    /** Rebuilds the buttons only if their titles change, so that none disappears from under the mouse. */
    private void showButtons() {
        List<String> titles = chosen().map(SidePanelRow::allActions).orElse(List.of()).stream()
                .map(LabeledAction::title)
                .toList();
        if (titles.equals(offered)) {
            return;
        }
        offered = titles;
        buttons.removeAll();
        for (String title : titles) {
            Runnable take = () -> {
                list.requestFocusInWindow();
                chosen().ifPresent(line ->
                        line.allActions().get(titles.indexOf(title)).action().run());
            };
            JButton button = Widgets.button(title, take);
            button.setFocusable(true);
            Widgets.onKey(button, "ENTER", take);
            Widgets.onKey(button, "ESCAPE", list::requestFocusInWindow);
            buttons.add(button);
        }
        buttons.setVisible(!titles.isEmpty());
        panel.revalidate();
        buttons.repaint();
    }

    private Component render(SidePanelRow line, boolean selected) {
        boolean quiet = line.style() == SidePanelRow.Style.HEADING || line.style() == SidePanelRow.Style.FAINT;
        ThemeColor ink = line.style() == SidePanelRow.Style.ALARM ? ThemeColor.ERROR : ThemeColor.TEXT;
        JLabel text = Widgets.label(line.text(), quiet ? ThemeColor.MUTED : ink);
        text.setIcon(line.icon());

        if (line.style() == SidePanelRow.Style.HEADING) {
            text.setFont(fonts.strongLabel());
        }
        JPanel row = ListCellRenderers.of(list, selected, text, line.detail(), ThemeColor.MUTED);
        row.setBorder(Widgets.padding(0, line.style() == SidePanelRow.Style.NESTED ? 26 : 14, 0, 12));
        row.setToolTipText(line.help().isEmpty() ? null : Widgets.plain(line.help()));

        return row;
    }
}
