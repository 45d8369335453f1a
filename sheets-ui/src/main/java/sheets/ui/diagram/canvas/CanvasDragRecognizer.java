package sheets.ui.diagram.canvas;

import static sheets.ui.look.Widgets.px;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DrawingPrimitive;

/** Turns a canvas's mouse events into drags. It receives a press before rectangle selection and panning do. */
final class CanvasDragRecognizer extends MouseAdapter {
    private final DiagramCanvas canvas;
    private final JGraphXDiagramComponent scene;
    private final CanvasMouseHandler mouseHandler;
    private @Nullable DragGesture gesture;
    private Diagram before = Diagram.named("");
    private Point pressed = new Point();
    private Optional<DiagramPoint> place = Optional.empty();
    private boolean moved;
    private DiagramPoint firstClick = new DiagramPoint(0, 0);

    CanvasDragRecognizer(DiagramCanvas canvas, JGraphXDiagramComponent scene, CanvasMouseHandler mouseHandler) {
        this.canvas = canvas;
        this.scene = scene;
        this.mouseHandler = mouseHandler;
    }

    Optional<DiagramPoint> place() {
        return place;
    }

    boolean isDragging() {
        return gesture != null;
    }

    /** Restores the diagram from before the drag. Returns whether there was a drag. */
    boolean cancel() {
        if (gesture == null) {
            return false;
        }
        gesture = null;
        canvas.show(before);
        return true;
    }

    @Override
    public void mousePressed(MouseEvent event) {
        canvas.takeFocus();
        pressed = event.getLocationOnScreen();
        moved = false;
        // The first of two clicks may have moved what is under the mouse.
        firstClick = event.getClickCount() == 1 ? scene.toDiagram(event.getPoint()) : firstClick;
        if (SwingUtilities.isLeftMouseButton(event) && !event.isPopupTrigger()) {
            before = scene.diagram();
            gesture = mouseHandler.press(firstClick, event).orElse(null);
            if (gesture != null) {
                event.consume();
            }
        }
    }

    @Override
    public void mouseDragged(MouseEvent event) {
        moved |= pressed.distance(event.getLocationOnScreen()) > px(3);
        place = Optional.of(scene.toDiagram(event.getPoint()));
        if (gesture != null && moved) {
            gesture.dragTo(place.get(), event);
            scene.getGraphControl().scrollRectToVisible(new Rectangle(event.getPoint()));
        }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
        if (!SwingUtilities.isLeftMouseButton(event)) {
            return;
        }
        DragGesture ended = gesture;
        gesture = null;
        if (!moved && event.getClickCount() == 2) {
            mouseHandler.doubleClick(firstClick);
        } else if (ended != null && moved) {
            ended.finish();
        } else if (ended != null) {
            ended.click();
            mouseHandler.selected();
        } else if (!moved) {
            canvas.selectAndNotify(Set.of());
        }
    }

    @Override
    public void mouseMoved(MouseEvent event) {
        follow(Optional.of(scene.toDiagram(event.getPoint())));
    }

    @Override
    public void mouseExited(MouseEvent event) {
        follow(Optional.empty());
    }

    private void follow(Optional<DiagramPoint> newer) {
        List<DrawingPrimitive> was = mouseHandler.overlay(place);
        place = newer;
        if (!was.equals(mouseHandler.overlay(place))) {
            scene.getGraphControl().repaint();
        }
    }
}
