package sheets.ui.panel.browse;

import static java.util.Objects.requireNonNull;

import java.awt.BorderLayout;
import java.awt.event.MouseEvent;
import java.util.function.BiConsumer;
import javax.swing.JPanel;
import javax.swing.JTree;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.buffer.LoadedFragment;
import sheets.ui.editor.model.SheetSource;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.dock.DockablePart;
import sheets.ui.workbench.frame.WindowContext;

/** Adds the Projects and Contents panels, and the commands that go with them. */
public final class NavigationPanels {
    private final WindowContext workspace;
    private @Nullable ProjectTreeView tree;

    private NavigationPanels(WindowContext workspace) {
        this.workspace = workspace;
    }

    /**
     * Registers both panels. Each is built when it is first shown.
     *
     * @param drag receives each mouse event of a drag out of the tree, with the dragged fragment
     */
    public static void install(WindowContext workspace, BiConsumer<FragmentId, MouseEvent> drag) {
        var browsers = new NavigationPanels(workspace);
        DockablePart projects = workspace.addPanel("projects", "Projects", () -> browsers.projects(drag));
        workspace.addPanel("contents", "Contents", browsers::contents);
        var current = new CommandPrecondition<>(
                () -> workspace
                        .tabs()
                        .current()
                        .flatMap(view -> view.cursor()
                                .map(cursor -> cursor.row().fragment())
                                .filter(it -> it.line() > 0)
                                .map(LoadedFragment::id)
                                .or(view.model()::userSheet)),
                "Put the caret in some code first.");
        workspace.host().actions().add("reveal-in-projects", "Reveal in Projects", current, id -> {
            workspace.docks().activate(projects);
            requireNonNull(browsers.tree).reveal(id);
        });
    }

    private DockablePart.Content projects(BiConsumer<FragmentId, MouseEvent> drag) {
        var built = new ProjectTreeView(
                workspace.backend(), workspace.host().actions(), this::open, workspace.tabs()::takeFocus);
        tree = built;
        JTree component = built.component();
        workspace.selection().setTree(component, built::selected);
        built.onDrag(drag);
        var panel = new JPanel(new BorderLayout());
        panel.add(new TreeSpeedSearch(built, workspace.host().names()).component(), BorderLayout.SOUTH);
        panel.add(Widgets.scrolling(component), BorderLayout.CENTER);
        return new DockablePart.Content(panel, () -> {
            component.requestFocusInWindow();
            workspace.backend().afterReads(() -> {
                if (component.isSelectionEmpty()) {
                    component.setSelectionRow(0);
                }
            });
        });
    }

    private DockablePart.Content contents() {
        var contents = new SheetOutlineList(workspace.host().actions(), workspace.tabs()::takeFocus);
        workspace.onCaretMoved(() -> contents.follow(workspace.tabs().current()));
        contents.follow(workspace.tabs().current());
        return new DockablePart.Content(
                Widgets.scrolling(contents.component()), contents.component()::requestFocusInWindow);
    }

    private void open(FragmentCaption caption) {
        if (caption.kind().role() == Kind.Role.CONTAINER) {
            workspace.tabs().open(new SheetSource.Code(caption.id()));
        } else {
            workspace.navigator().open(caption.id(), 0);
        }
    }
}
