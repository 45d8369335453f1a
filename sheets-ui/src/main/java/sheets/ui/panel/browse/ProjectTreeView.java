package sheets.ui.panel.browse;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import javax.swing.event.TreeExpansionEvent;
import javax.swing.event.TreeExpansionListener;
import javax.swing.text.Position;
import javax.swing.tree.DefaultMutableTreeNode;
import javax.swing.tree.DefaultTreeCellRenderer;
import javax.swing.tree.DefaultTreeModel;
import javax.swing.tree.TreePath;
import javax.swing.tree.TreeSelectionModel;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.MenuBuilder;

/** The tree of sheets, folders, files, classes and members. Only expanded nodes are loaded. */
final class ProjectTreeView {
    private final AsyncProjectAccess backend;
    private final DefaultMutableTreeNode root = new DefaultMutableTreeNode(ProjectTreeNode.ROOT);
    private final DefaultTreeModel model = new DefaultTreeModel(root, true);
    private final JTree tree = new JTree(model) {
        /** Disables Swing's search by first letters, which would conflict with {@link TreeSpeedSearch}. */
        @Override
        public @Nullable TreePath getNextMatch(String prefix, int startingRow, Position.Bias bias) {
            return null;
        }
    };
    private boolean refreshing;
    private boolean refreshAgain;

    ProjectTreeView(
            AsyncProjectAccess backend, ActionRegistry actions, Consumer<FragmentDisplayName> open, Runnable leave) {
        this.backend = backend;
        tree.setRootVisible(false);
        tree.setShowsRootHandles(true);
        tree.setToggleClickCount(0);
        tree.setBorder(Widgets.padding(6, 8, 6, 0));
        tree.setCellRenderer(new Renderer());
        tree.getSelectionModel().setSelectionMode(TreeSelectionModel.SINGLE_TREE_SELECTION);
        tree.getAccessibleContext().setAccessibleName("Projects");
        tree.addTreeExpansionListener(new TreeExpansionListener() {
            @Override
            public void treeExpanded(TreeExpansionEvent event) {
                load(List.of((DefaultMutableTreeNode) event.getPath().getLastPathComponent()), () -> {});
            }

            @Override
            public void treeCollapsed(TreeExpansionEvent event) {}
        });
        Widgets.onKey(tree, "ENTER", () -> activate(open));
        Widgets.onKey(tree, "ESCAPE", leave);
        Widgets.onKey(tree, "shift ENTER", () -> actions.run("open-beside"));
        Widgets.onPress(tree, event -> {
            Rectangle row = tree.getPathBounds(tree.getSelectionPath());
            boolean onRow = row != null && event.getX() >= row.x && row.contains(row.x, event.getY());
            if (onRow && event.getClickCount() == 2 && SwingUtilities.isLeftMouseButton(event)) {
                activate(open);
            }
        });
        Consumer<MouseEvent> select = event -> {
            tree.setSelectionRow(tree.getClosestRowForLocation(event.getX(), event.getY()));
            tree.requestFocusInWindow();
        };
        Widgets.onPopup(tree, select, () -> MenuBuilder.popup(actions, "Tree"));
        backend.addListener(events -> refresh());
        refresh();
    }

    JTree component() {
        return tree;
    }

    Optional<FragmentDisplayName> selected() {
        return Optional.ofNullable(tree.getLastSelectedPathComponent())
                .map(ProjectTreeView::itemOf)
                .filter(item -> !item.isGroup())
                .map(ProjectTreeNode::caption);
    }

    /** Expands the tree down to a fragment, and selects it or its nearest ancestor that has a node. */
    void reveal(FragmentId id) {
        backend.readAndOpen(
                snapshot -> snapshot.get(id).kind().is(Kind.SHEET)
                        ? List.of(ProjectTreeNode.SHEETS.id(), id)
                        : Stream.concat(FragmentViewModel.ownersOf(snapshot.get(id)).stream(), Stream.of(id))
                                .toList(),
                chain -> descend(root, chain));
    }

    void select(TreePath path) {
        tree.setSelectionPath(path);
        Rectangle row = tree.getPathBounds(path);
        if (row != null) {
            tree.scrollRectToVisible(new Rectangle(0, row.y - row.height, 1, 3 * row.height));
        }
    }

    void onDrag(BiConsumer<FragmentId, MouseEvent> listener) {
        var mouse = new MouseAdapter() {
            private boolean dragging;

            @Override
            public void mouseDragged(MouseEvent event) {
                dragging |= SwingUtilities.isLeftMouseButton(event)
                        && !tree.getVisibleRect().contains(event.getPoint());
                selected().filter(any -> dragging).ifPresent(chosen -> listener.accept(chosen.id(), event));
            }

            @Override
            public void mouseReleased(MouseEvent event) {
                selected().filter(any -> dragging).ifPresent(chosen -> listener.accept(chosen.id(), event));
                dragging = false;
            }
        };
        tree.addMouseListener(mouse);
        tree.addMouseMotionListener(mouse);
    }

    private void descend(DefaultMutableTreeNode node, List<FragmentId> chain) {
        load(
                List.of(node),
                () -> IntStream.range(0, node.getChildCount())
                        .mapToObj(index -> (DefaultMutableTreeNode) node.getChildAt(index))
                        .filter(child -> chain.contains(itemOf(child).id()))
                        .findFirst()
                        .ifPresent(child -> {
                            select(new TreePath(child.getPath()));
                            if (chain.indexOf(itemOf(child).id()) < chain.size() - 1) {
                                descend(child, chain);
                            }
                        }));
    }

    private void activate(Consumer<FragmentDisplayName> open) {
        TreePath path = tree.getSelectionPath();
        if (selected().isPresent()) {
            open.accept(selected().get());
        } else if (path != null && tree.isExpanded(path)) {
            tree.collapsePath(path);
        } else {
            tree.expandPath(path);
        }
    }

    private void refresh() {
        refreshAgain = refreshing;
        if (refreshing) {
            return;
        }
        refreshing = true;
        List<DefaultMutableTreeNode> open = new ArrayList<>(List.of(root));
        for (int row = 0; row < tree.getRowCount(); row++) {
            if (tree.isExpanded(row)) {
                open.add((DefaultMutableTreeNode) tree.getPathForRow(row).getLastPathComponent());
            }
        }
        load(open, () -> {
            refreshing = false;
            if (refreshAgain) {
                refresh();
            }
        });
    }

    private void load(List<DefaultMutableTreeNode> nodes, Runnable then) {
        List<ProjectTreeNode> items =
                nodes.stream().map(ProjectTreeView::itemOf).toList();
        backend.readEach(items, (snapshot, item) -> item.children(snapshot), children -> {
            for (int i = 0; i < nodes.size(); i++) {
                if (root.isNodeDescendant(nodes.get(i))) {
                    merge(nodes.get(i), children.get(i));
                }
            }
        });
        backend.afterReads(then);
    }

    /** Updates a node's children. Unchanged nodes are reused, so they stay expanded and selected. */
    private void merge(DefaultMutableTreeNode parent, List<ProjectTreeNode> children) {
        boolean wasOpen = parent.isRoot() || tree.isExpanded(new TreePath(parent.getPath()));
        Set<FragmentId> wanted = children.stream().map(ProjectTreeNode::id).collect(Collectors.toSet());
        for (int i = parent.getChildCount() - 1; i >= 0; i--) {
            if (!wanted.contains(itemOf(parent.getChildAt(i)).id())) {
                model.removeNodeFromParent((DefaultMutableTreeNode) parent.getChildAt(i));
            }
        }
        List<DefaultMutableTreeNode> toOpen = new ArrayList<>(wasOpen ? List.of(parent) : List.of());
        for (int i = 0; i < children.size(); i++) {
            ProjectTreeNode child = children.get(i);
            var node = i < parent.getChildCount() ? (DefaultMutableTreeNode) parent.getChildAt(i) : null;
            if (node == null || !itemOf(node).id().equals(child.id())) {
                node = new DefaultMutableTreeNode(child, child.hasChildren());
                model.insertNodeInto(node, parent, i);
                if (startsOpen(parent, child, children.size())) {
                    toOpen.add(node);
                }
            } else if (!itemOf(node).equals(child)) {
                node.setUserObject(child);
                node.setAllowsChildren(child.hasChildren());
                model.nodeStructureChanged(node);
            }
        }
        while (parent.getChildCount() > children.size()) {
            model.removeNodeFromParent((DefaultMutableTreeNode) parent.getLastChild());
        }
        toOpen.forEach(node -> tree.expandPath(new TreePath(node.getPath())));
    }

    /** Whether a node starts expanded: Sheets, the source folder, and an only child such as a file's class. */
    private static boolean startsOpen(DefaultMutableTreeNode parent, ProjectTreeNode child, int siblings) {
        return parent.isRoot()
                ? child.equals(ProjectTreeNode.SHEETS) || child.label().matches("src(/.*)?")
                : siblings == 1;
    }

    private static ProjectTreeNode itemOf(Object node) {
        return (ProjectTreeNode) ((DefaultMutableTreeNode) node).getUserObject();
    }

    private static final class Renderer extends DefaultTreeCellRenderer {
        private static final long serialVersionUID = 1L;

        @Override
        public Component getTreeCellRendererComponent(
                JTree tree, Object node, boolean selected, boolean open, boolean leaf, int row, boolean focused) {
            ProjectTreeNode item = itemOf(node);
            super.getTreeCellRendererComponent(tree, Widgets.plain(item.label()), selected, open, leaf, row, focused);
            setIcon(item.caption().icon());
            setIconTextGap(px(6));
            if (item.detail().isEmpty()) {
                return this;
            }
            var line = new JPanel(new BorderLayout(px(8), 0));
            line.setOpaque(false);
            line.setBorder(getBorder());
            var name = new JLabel(getText(), getIcon(), JLabel.LEADING);
            name.setIconTextGap(px(6));
            line.add(name, BorderLayout.CENTER);
            line.add(Widgets.label(item.detail(), ThemeColor.MUTED), BorderLayout.EAST);
            return line;
        }
    }
}
