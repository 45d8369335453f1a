package sheets.ui.panel.browse;

import static sheets.ui.look.Widgets.px;

import java.awt.Component;
import java.awt.event.HierarchyBoundsAdapter;
import java.awt.event.HierarchyEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.AbstractListModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JList;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;

/** The current sheet's entries, or a file's members. Its selection follows the caret. */
final class SheetOutlineList {
    private final JList<Integer> list =
            Widgets.listWithEmptyHint("The fragments of the current sheet are listed here.");
    private @Nullable SheetView view;
    private SheetEntryList listing = SheetEntryList.EMPTY;
    private @Nullable FragmentViewModel file;
    private List<FragmentViewModel> members = List.of();
    private int caretIndex = -1;

    SheetOutlineList(ActionRegistry actions, Runnable leave) {
        // With both sizes fixed, the list asks only for the lines that it shows.
        Widgets.setUpList(list, "Contents", 1, 24);
        list.setBorder(Widgets.padding(6, 0, 6, 0));
        list.setCellRenderer(new Renderer());

        Widgets.onPress(list, event -> {
            list.setSelectedIndex(list.locationToIndex(event.getPoint()));
            SwingUtilities.invokeLater(this::reveal);
        });
        Widgets.onPopup(list, event -> {}, actions::contextMenu);
        Widgets.onKey(list, "ENTER", this::reveal);
        Widgets.onKey(list, "ESCAPE", leave);
        list.addHierarchyBoundsListener(new HierarchyBoundsAdapter() {
            @Override
            public void ancestorResized(HierarchyEvent event) {
                // A bar that appears below must not cover the caret's line.
                SwingUtilities.invokeLater(() -> list.ensureIndexIsVisible(caretIndex));
            }
        });
    }

    JList<Integer> component() {
        return list;
    }

    void follow(Optional<SheetView> current) {
        view = current.orElse(null);
        Optional<SheetModel> model = current.map(SheetView::model);
        listing = model.map(SheetModel::listing).orElse(SheetEntryList.EMPTY);
        Optional<FragmentViewModel> newFile = model.filter(each -> each.isFileView() && listing.size() > 0)
                .flatMap(each -> each.entryAt(0))
                .map(SheetEntryViewModel::fragment);
        if (!newFile.equals(Optional.ofNullable(file))) {
            file = newFile.orElse(null);
            members = new ArrayList<>();
            newFile.ifPresent(this::addMembers);
        }
        int size = readsLikeAFile() ? members.size() : listing.size();
        if (size != list.getModel().getSize()) {
            list.setModel(new Indexes(size));
            caretIndex = -1;
        }
        int index = current.flatMap(SheetView::cursor).map(this::indexOf).orElse(-1);
        if (index != caretIndex) {
            caretIndex = index;
            list.clearSelection();
            list.setSelectedIndex(index);
            list.ensureIndexIsVisible(index);
        }
        list.repaint();
    }

    private void addMembers(FragmentViewModel fragment) {
        Kind.Role role = fragment.kind().role();
        if (role != Kind.Role.PLACE && role != Kind.Role.OTHER) {
            members.add(fragment);
        }
        fragment.members().forEach(this::addMembers);
    }

    private boolean readsLikeAFile() {
        return view != null && view.model().isFileView();
    }

    private int indexOf(SheetCaret cursor) {
        return readsLikeAFile()
                ? IntStream.range(0, members.size())
                        .filter(i ->
                                members.get(i).id().equals(cursor.fragment().id()))
                        .findFirst()
                        .orElse(-1)
                : cursor.index();
    }

    private Optional<FragmentViewModel> fragmentAt(int index) {
        if (view == null || readsLikeAFile()) {
            return members.stream().skip(index).findFirst();
        }
        SheetModel model = view.model();
        return index < model.listing().size()
                ? model.entryAt(index).map(SheetEntryViewModel::fragment)
                : Optional.empty();
    }

    private void reveal() {
        int index = list.getSelectedIndex();
        SheetView sheet = view;
        if (sheet != null && index >= 0 && !readsLikeAFile()) {
            sheet.reveal(new CaretDestination(listing.idAt(index), List.of(), 0, CaretDestination.AFTER_INDENT));
        } else if (sheet != null && index >= 0) {
            fragmentAt(index).ifPresent(found -> sheet.reveal(CaretDestination.onLine(found, found.line())));
        }
    }

    private static final class Indexes extends AbstractListModel<Integer> {
        private static final long serialVersionUID = 1L;

        private final int size;

        Indexes(int size) {
            this.size = size;
        }

        @Override
        public int getSize() {
            return size;
        }

        @Override
        public Integer getElementAt(int index) {
            return index;
        }
    }

    private final class Renderer extends DefaultListCellRenderer {
        private static final int FEWEST_LETTERS = 3;
        private static final long serialVersionUID = 1L;

        @Override
        public Component getListCellRendererComponent(
                JList<?> owner, Object value, int index, boolean selected, boolean focused) {
            super.getListCellRendererComponent(owner, "", index, selected, false);
            fragmentAt(index).ifPresent(fragment -> {
                FragmentDisplayName caption = fragment.caption();
                int depth = readsLikeAFile()
                        ? fragment.owners().size() - members.get(0).owners().size()
                        : listing.slotAt(index).depth();
                int room = owner.getWidth()
                        - px(13 + 16 * depth + 8 + 6)
                        - caption.icon().getIconWidth();
                setText(Widgets.plain(readsLikeAFile() ? caption.name() : fitted(caption, room)));
                setIcon(caption.icon());
                setIconTextGap(px(6));
                setBorder(Widgets.padding(0, 13 + 16 * depth, 0, 8));
                boolean stands = listing.changeOf(fragment.id())
                        .map(change -> !change.item().reviewed())
                        .orElse(fragment.present());
                setForeground((stands ? ThemeColor.TEXT : ThemeColor.FAINT).color());
            });
            return this;
        }

        /** Shortens a qualified name to fit. The class name is cut before the member name. */
        private String fitted(FragmentDisplayName caption, int room) {
            String whole = caption.qualifiedName();
            if (whole.equals(caption.name()) || caption.name().startsWith(caption.memberOf() + "(")) {
                return caption.name();
            }
            String needed = "." + caption.name().replaceFirst("\\(.+", "(...");
            String owner = caption.memberOf();
            for (int kept = owner.length() - 1;
                    kept >= FEWEST_LETTERS && getFontMetrics(getFont()).stringWidth(owner + needed) > room;
                    kept--) {
                owner = caption.memberOf().substring(0, kept) + "…";
            }
            return owner + (owner.endsWith("…") ? "" : ".") + caption.name();
        }
    }
}
