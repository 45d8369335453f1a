package sheets.ui.panel.browse;

import static java.util.Objects.requireNonNull;

import java.awt.BorderLayout;
import java.awt.event.MouseEvent;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import javax.swing.JPanel;
import javax.swing.JTree;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PanelRegistry;
import sheets.ui.workbench.names.NameSearchIndex;

/** Adds the Projects and Contents panels, and the commands that go with them. */
public record NavigationPanelInstaller(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        NameSearchIndex nameIndex,
        EditorEventPublisher editorEvents,
        DockManager docks,
        PanelRegistry panels) {

    /**
     * Registers both panels. Each is built when it is first shown.
     *
     * @param drag receives each mouse event of a drag out of the tree, with the dragged fragment
     */
    public void install(BiConsumer<FragmentId, MouseEvent> drag) {
        // The tree exists once its panel has been shown.
        var tree = new AtomicReference<ProjectTreeView>();
        DockableTab projects = panels.add("projects", "Projects", () -> {
            tree.set(new ProjectTreeView(backend, actions, this::open, tabs::takeFocus));
            return projects(requireNonNull(tree.get()), drag);
        });
        panels.add("contents", "Contents", this::contents);
        var current = new CommandPrecondition<>(
                () -> tabs.current()
                        .flatMap(view -> view.cursor()
                                .map(cursor -> cursor.fragment())
                                .filter(it -> it.line() > 0)
                                .map(FragmentViewModel::id)
                                .or(view.model()::userSheet)),
                "Put the caret in some code first.");
        actions.add("reveal-in-projects", "Reveal in Projects", current, id -> {
            docks.activate(projects);
            requireNonNull(tree.get()).reveal(id);
        });
    }

    private DockableTab.Content projects(ProjectTreeView built, BiConsumer<FragmentId, MouseEvent> drag) {
        JTree component = built.component();
        selection.setTree(component, built::selected);
        built.onDrag(drag);
        var panel = new JPanel(new BorderLayout());
        panel.add(new TreeSpeedSearch(built, nameIndex).component(), BorderLayout.SOUTH);
        panel.add(Widgets.scrolling(component), BorderLayout.CENTER);
        return new DockableTab.Content(panel, () -> {
            component.requestFocusInWindow();
            backend.afterReads(() -> {
                if (component.isSelectionEmpty()) {
                    component.setSelectionRow(0);
                }
            });
        });
    }

    private DockableTab.Content contents() {
        var contents = new SheetOutlineList(actions, tabs::takeFocus);
        editorEvents.onCaretMoved(() -> contents.follow(tabs.current()));
        contents.follow(tabs.current());
        return new DockableTab.Content(
                Widgets.scrolling(contents.component()), contents.component()::requestFocusInWindow);
    }

    private void open(FragmentDisplayName caption) {
        if (caption.kind().role() == Kind.Role.CONTAINER) {
            tabs.open(new TabContentSource.Code(caption.id()));
        } else {
            navigator.open(caption.id(), 0);
        }
    }
}
