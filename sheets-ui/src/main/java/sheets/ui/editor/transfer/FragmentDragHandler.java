package sheets.ui.editor.transfer;

import java.awt.Point;
import java.awt.Window;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.Transferable;
import java.awt.event.MouseEvent;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.TransferHandler;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.view.InsertionPoint;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.frame.EditorEventPublisher;
import sheets.ui.workbench.frame.EditorTabManager;

/** Drags the selected fragments: within a sheet, over a tab to another sheet, or out of the window as text. */
public final class FragmentDragHandler {
    private final AsyncProjectAccess backend;
    private final EditorTabManager tabs;
    private final OpenFragments texts;
    private final FragmentInserter inserter;
    private @Nullable SheetView aimedAt;
    private @Nullable TransferredFragments carried;
    private boolean underWay;
    private boolean handedOver;
    private boolean abandoned;

    public FragmentDragHandler(
            AsyncProjectAccess backend, EditorTabManager tabs, OpenFragments texts, FragmentInserter inserter) {
        this.backend = backend;
        this.tabs = tabs;
        this.texts = texts;
        this.inserter = inserter;
    }

    public void install(EditorEventPublisher editorEvents) {
        tabs.onOpened(view -> view.onDrag(event -> follow(() -> pickUp(view), event)));
        editorEvents.onCancel(() -> {
            abandoned |= underWay && !handedOver;
            underWay = false;
            Optional.ofNullable(aimedAt).ifPresent(SheetView::hideDropTarget);
        });
    }

    /** Follows a drag that a panel began. */
    public void follow(FragmentId fragment, MouseEvent event) {
        Function<Snapshot, TransferredFragments> read = snapshot -> TransferredFragments.reference(snapshot, fragment);
        follow(() -> backend.read(read, taken -> carried = taken), event);
    }

    private void follow(Runnable pickUp, MouseEvent event) {
        if (abandoned) {
            abandoned = event.getID() != MouseEvent.MOUSE_RELEASED;
            return;
        }
        if (!underWay || handedOver) {
            underWay = true;
            handedOver = false;
            carried = null;
            pickUp.run();
        }
        Point point = event.getLocationOnScreen();
        Optional.ofNullable(aimedAt).ifPresent(SheetView::hideDropTarget);
        tabs.showTabAt(point);
        SheetView target = tabs.viewAt(point).orElse(null);
        aimedAt = target;
        InsertionPoint gap = target == null || target.alternativeView().isPresent()
                ? null
                : target.showDropTarget(point).orElse(null);
        boolean copies =
                (event.getModifiersEx() & event.getComponent().getToolkit().getMenuShortcutKeyMaskEx()) != 0;
        if (event.getID() == MouseEvent.MOUSE_RELEASED) {
            underWay = false;
            if (target != null) {
                target.hideDropTarget();

                backend.afterReads(() -> drop(target, gap, copies, point));
            }
        } else if (carried != null
                && Stream.of(Window.getWindows())
                        .noneMatch(window ->
                                window.isShowing() && window.getBounds().contains(point))) {
            handOver(carried.text(), event);
        }
    }

    private void pickUp(SheetView source) {
        source.fragmentSelection().ifPresent(picked -> {
            FragmentId sheet = source.model().sheetOf(picked.slots().get(0)).orElse(null);
            Map<FragmentId, String> drafts = texts.draftTexts();
            backend.read(
                    snapshot -> TransferredFragments.of(snapshot, picked, sheet, true, drafts),
                    taken -> carried = taken);
        });
    }

    private void drop(SheetView target, @Nullable InsertionPoint gap, boolean copies, Point onScreen) {
        if (carried != null && target.alternativeView().orElse(null) instanceof FragmentDropTarget form) {
            form.drop(carried.ids().stream().filter(id -> id.value() > 0).toList(), onScreen);
        } else if (carried != null && (gap != null || target.model().listing().size() == 0)) {
            inserter.put(copies ? carried.with(false) : carried, target, gap, () -> {});
        }
    }

    /** Hands the drag to the operating system. No mouse release arrives here afterwards. */
    private void handOver(String text, MouseEvent event) {
        handedOver = true;
        new TransferHandler() {
            @Override
            public int getSourceActions(JComponent component) {
                return COPY;
            }

            @Override
            protected Transferable createTransferable(JComponent component) {
                return new StringSelection(text);
            }

            void start(JComponent component) {
                component.setTransferHandler(this);
                exportAsDrag(component, event, COPY);
            }
        }.start((JComponent) event.getComponent());
    }
}
