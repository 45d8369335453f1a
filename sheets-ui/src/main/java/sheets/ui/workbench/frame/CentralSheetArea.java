package sheets.ui.workbench.frame;

import java.awt.BorderLayout;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.look.SheetFonts;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;

/** The middle of the window. It holds the sheets, or the welcome page while there are none. */
public final class CentralSheetArea implements DockManager.Host {
    private final ActionRegistry actions;
    private final EditorEventPublisher editorEvents;
    private final MainFrame mainFrame;
    private final DockManager docks;
    private final EditorTabManager tabs;
    private final JPanel welcome = new JPanel(new BorderLayout());
    private @Nullable JComponent bar;

    public CentralSheetArea(MainFrame mainFrame, SheetViewContext host, EditorEventPublisher editorEvents) {
        this.mainFrame = mainFrame;
        this.editorEvents = editorEvents;
        actions = host.actions();
        docks = new DockManager(mainFrame.frame(), this);
        tabs = new EditorTabManager(host, docks, editorEvents::caretMoved);
    }

    public DockManager docks() {
        return docks;
    }

    public EditorTabManager tabs() {
        return tabs;
    }

    /** Sets the bar that stays below the current sheet. The bar controls its own visibility. */
    public void setBar(JComponent newBar) {
        bar = newBar;
    }

    public void showWelcome(SheetFonts fonts) {
        JComponent page = EmptyEditorPlaceholder.of(mainFrame.projectName(), actions, fonts);
        welcome.removeAll();
        welcome.add(page);
        docks.setPlaceholder(new DockableTab.Content(welcome, page::requestFocusInWindow));
    }

    @Override
    public void closeSheet(DockableTab sheet) {
        tabs.close(sheet);
    }

    @Override
    public JPopupMenu menuFor(DockableTab part) {
        return MenuBuilder.popup(actions, part.isSheet() ? "Tab" : "Panel");
    }

    @Override
    public void holdKeys() {
        mainFrame.typeAhead().holdWhileOpening();
    }

    @Override
    public void changed() {
        tabs.updateCurrentTab();
        Optional.ofNullable(bar)
                .ifPresent(it -> docks.currentSheet()
                        .ifPresentOrElse(sheet -> sheet.attachBar(it), () -> welcome.add(it, BorderLayout.SOUTH)));
        editorEvents.caretMoved();
    }
}
