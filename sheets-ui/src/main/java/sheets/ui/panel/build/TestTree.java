package sheets.ui.panel.build;

import static sheets.ui.look.Widgets.px;

import java.awt.Component;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JTree;
import javax.swing.tree.DefaultMutableTreeNode;
import javax.swing.tree.DefaultTreeCellRenderer;
import javax.swing.tree.DefaultTreeModel;
import javax.swing.tree.TreePath;
import javax.swing.tree.TreeSelectionModel;
import sheets.core.model.FragmentId;
import sheets.core.tool.TestResult;
import sheets.core.tool.TestStatus;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.look.TestStatusIcon;
import sheets.ui.look.Widgets;

/** The results of a test run as they come: classes, their methods, and the runs of a method that has several. */
final class TestTree {
    private final DefaultMutableTreeNode root = new DefaultMutableTreeNode();
    private final DefaultTreeModel model = new DefaultTreeModel(root);
    private final JTree tree = new JTree(model);
    private final Map<String, Node> classes = new HashMap<>();
    private final Map<FragmentId, Node> methods = new HashMap<>();
    private boolean hasFailure;

    /** A class, a method, or one run of a method. */
    static final class Node extends DefaultMutableTreeNode {
        private static final long serialVersionUID = 1L;

        private final String name;
        private final transient FragmentId fragment;

        /** The results at or below it. */
        private final transient List<TestResult> results = new ArrayList<>();

        private boolean isRunning;

        private Node(String name, FragmentId fragment) {
            this.name = name;
            this.fragment = fragment;
        }

        FragmentId fragment() {
            return fragment;
        }

        /** The first result with the weightiest outcome. */
        Optional<TestResult> deciding() {
            return results.stream()
                    .reduce((first, later) -> later.outcome().compareTo(first.outcome()) > 0 ? later : first);
        }

        @Override
        public String toString() {
            long failed = results.stream()
                    .filter(it -> it.outcome() == TestResult.Outcome.FAILED)
                    .count();
            long millis = results.stream().mapToLong(TestResult::millis).sum();
            String counts =
                    results.size() < 2 ? "" : (failed > 0 ? failed + " failed of " : "") + results.size() + "  ·  ";
            return name
                    + (isRunning
                            ? "    running"
                            : results.isEmpty() ? "" : String.format(Locale.ROOT, "    %s%,d ms", counts, millis));
        }
    }

    TestTree(Consumer<Optional<Node>> selected, Consumer<Node> opened) {
        tree.setRootVisible(false);
        tree.setShowsRootHandles(true);
        tree.setLargeModel(true);
        tree.setRowHeight(px(22));
        tree.getSelectionModel().setSelectionMode(TreeSelectionModel.SINGLE_TREE_SELECTION);
        tree.getAccessibleContext().setAccessibleName("Test results");
        tree.setCellRenderer(new Renderer());
        tree.setToggleClickCount(0);
        tree.addTreeSelectionListener(event -> selected.accept(selection()));
        Widgets.onKey(tree, "ENTER", () -> selection().ifPresent(opened));
        Widgets.onDoubleClick(tree, () -> selection().ifPresent(opened));
    }

    JTree component() {
        return tree;
    }

    Optional<Node> selection() {
        return Optional.ofNullable((Node) tree.getLastSelectedPathComponent());
    }

    void clear() {
        root.removeAllChildren();
        model.reload();
        classes.clear();
        methods.clear();
        hasFailure = false;
    }

    void found(FragmentDisplayName test) {
        nodeOf(test);
    }

    void started(FragmentDisplayName test) {
        Node method = nodeOf(test);
        method.isRunning = true;
        model.nodeChanged(method);
    }

    /** A failure opens its class, and the first is selected. */
    void finished(FragmentDisplayName test, TestResult result) {
        Node method = nodeOf(test);
        Node type = (Node) method.getParent();
        method.isRunning = false;
        for (Node each : List.of(method, type)) {
            each.results.add(result);
            model.nodeChanged(each);
        }
        for (int run = method.getChildCount(); method.results.size() > 1 && run < method.results.size(); run++) {
            var child = new Node(method.results.get(run).name(), test.id());
            child.results.add(method.results.get(run));
            model.insertNodeInto(child, method, run);
        }
        if (result.outcome() == TestResult.Outcome.FAILED) {
            tree.makeVisible(new TreePath(method.getPath()));
            if (!hasFailure) {
                tree.setSelectionPath(new TreePath(method.getPath()));
                tree.scrollPathToVisible(tree.getSelectionPath());
            }
            hasFailure = true;
        }
    }

    /** After a run that was stopped, nothing is running. */
    void ended() {
        methods.values().forEach(method -> method.isRunning = false);
        tree.repaint();
    }

    private Node nodeOf(FragmentDisplayName test) {
        return methods.computeIfAbsent(test.id(), id -> {
            String owner = test.container().isEmpty() ? test.fileName() : test.container();
            Node type = classes.computeIfAbsent(owner, any -> {
                var made = new Node(owner.replaceFirst("^(?:\\p{Ll}[^.]*\\.)+", ""), id);
                model.insertNodeInto(made, root, root.getChildCount());
                tree.expandPath(new TreePath(root));
                return made;
            });
            var method = new Node(test.name(), id);
            model.insertNodeInto(method, type, type.getChildCount());
            if (classes.size() == 1) {
                tree.expandPath(new TreePath(type.getPath()));
            } else if (classes.size() == 2 && type.getChildCount() == 1 && !hasFailure) {
                tree.collapseRow(0);
            }
            return method;
        });
    }

    private static final class Renderer extends DefaultTreeCellRenderer {
        private static final long serialVersionUID = 1L;

        @Override
        public Component getTreeCellRendererComponent(
                JTree owner,
                Object value,
                boolean isSelected,
                boolean expanded,
                boolean leaf,
                int row,
                boolean focused) {
            super.getTreeCellRendererComponent(
                    owner, Widgets.plain(value.toString()), isSelected, expanded, leaf, row, focused);
            if (value instanceof Node node) {
                setIcon(new TestStatusIcon(node.deciding()
                        .map(it -> TestStatus.valueOf(it.outcome().name()))
                        .orElse(TestStatus.NOT_RUN)));
            }
            return this;
        }
    }
}
