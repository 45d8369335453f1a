package sheets.ui.diagram.canvas;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.util.UIScale;
import com.mxgraph.swing.handler.mxRubberband;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseEvent;
import java.awt.event.MouseListener;
import java.awt.event.MouseWheelEvent;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JViewport;
import javax.swing.SwingUtilities;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DrawingPrimitive;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.document.diagram.FigureToPrimitiveConverter;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Shows a diagram, with a selection, at any zoom. */
public final class DiagramCanvas extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final double SMALLEST = 0.04;
    private static final double LARGEST = 6;
    private static final double LEAST_REFITTED = 0.5;

    private final JGraphXDiagramComponent scene;
    private final DiagramMinimap minimap;
    private final transient CanvasDragRecognizer mouse;
    private final transient CanvasMouseHandler mouseHandler;
    private final transient mxRubberband marquee;
    private boolean wantsOverview = true;

    /** Whether the last fit showed the whole diagram, and the user has not zoomed since. */
    private boolean fitted;

    /** The mouse handler is not called until the canvas is on screen. */
    public DiagramCanvas(String name, CanvasMouseHandler mouseHandler) {
        super(null);
        this.mouseHandler = mouseHandler;
        scene = new JGraphXDiagramComponent(this::overlay, this::pans);
        mouse = new CanvasDragRecognizer(this, scene, mouseHandler);
        JComponent paper = scene.getGraphControl();
        MouseListener[] others = paper.getMouseListeners();
        Stream.of(others).forEach(paper::removeMouseListener);
        paper.addMouseListener(mouse);
        paper.addMouseMotionListener(mouse);
        Stream.of(others).forEach(paper::addMouseListener);
        marquee = new Marquee();
        scene.getViewport().addMouseWheelListener(this::wheeled);
        Widgets.onPopup(
                paper,
                event -> figureAt(scene.toDiagram(event.getPoint()))
                        .filter(it -> !selection().contains(it.key()))
                        .ifPresent(it -> select(Set.of(it.key()))),
                mouseHandler::menu);
        minimap = new DiagramMinimap(scene);
        add(minimap);
        add(scene);
        scene.getViewport().addChangeListener(event -> placeOverview());
        setFocusable(true);
        getAccessibleContext().setAccessibleName(name);
        scene.view()
                .scaleAndTranslate(
                        UIScale.getUserScaleFactor(),
                        FigureToPrimitiveConverter.MARGIN,
                        FigureToPrimitiveConverter.MARGIN);
    }

    public Diagram diagram() {
        return scene.diagram();
    }

    public void show(Diagram diagram) {
        scene.show(diagram);
        minimap.repaint();
    }

    public Set<String> selection() {
        return scene.selection();
    }

    public void select(Collection<String> keys) {
        scene.select(keys);
    }

    /** Selects figures and notifies the mouse handler, as a click would. */
    public void selectAndNotify(Collection<String> keys) {
        select(keys);
        mouseHandler.selected();
    }

    void selectUnlocked(Stream<DiagramFigure> figures) {
        selectAndNotify(figures.filter(this::isUnlocked).map(DiagramFigure::key).toList());
    }

    private boolean isUnlocked(DiagramFigure figure) {
        return !diagram().layerOf(figure).locked();
    }

    /** The figures at a point, topmost first, except those on locked layers. */
    public Stream<DiagramFigure> figuresAt(DiagramPoint at) {
        return scene.figuresAt(at).filter(this::isUnlocked);
    }

    public Optional<DiagramFigure> figureAt(DiagramPoint at) {
        return figuresAt(at).findFirst();
    }

    /** Updates the selection for a mouse press. With Shift, Ctrl or Cmd, the figures are added or removed. */
    public void selectForPress(Set<String> keys, MouseEvent event) {
        Set<String> chosen = new LinkedHashSet<>(selection());
        if (!event.isShiftDown() && !event.isControlDown() && !event.isMetaDown()) {
            select(chosen.containsAll(keys) ? chosen : keys);
        } else {
            if (!chosen.addAll(keys)) {
                chosen.removeAll(keys);
            }
            select(chosen);
        }
    }

    /** Selects the nearest figure in a direction, or the first figure if none is selected. */
    public void selectNearest(int across, int down) {
        Optional<DiagramPoint> from = diagram()
                .among(selection())
                .filter(it -> !it.form().isOpen())
                .findFirst()
                .map(it -> it.box().centre());
        DiagramPoint start = from.orElse(new DiagramPoint(0, 0));
        ToDoubleFunction<DiagramFigure> ahead = it -> (it.box().centre().x() - start.x()) * across
                + (it.box().centre().y() - start.y()) * down;
        diagram().visible().stream()
                .filter(it ->
                        it.form() != FigureShapeKind.CONNECTOR && it.form() != FigureShapeKind.FRAME && isUnlocked(it))
                .filter(it -> from.isEmpty() || ahead.applyAsDouble(it) > 1)
                .min(Comparator.comparingDouble(it ->
                        3 * start.distanceTo(it.box().centre()) - (from.isEmpty() ? 0 : 2 * ahead.applyAsDouble(it))))
                .ifPresent(next -> {
                    selectAndNotify(Set.of(next.key()));
                    reveal(next.box());
                });
    }

    public boolean isDragging() {
        return mouse.isDragging();
    }

    /** Cancels the current drag. Returns whether there was one. */
    public boolean cancelDrag() {
        marquee.reset();
        return mouse.cancel();
    }

    public void takeFocus() {
        requestFocusInWindow();
    }

    /** The size of one screen pixel, in diagram units. */
    public double pixel() {
        return UIScale.getUserScaleFactor() / scene.scale();
    }

    public void zoomBy(double factor) {
        zoomAbout(factor, viewCentre());
    }

    /** Zooms to show the whole diagram, centred, at no more than 100%. */
    public void fit() {
        fit(SMALLEST);
    }

    /** Like {@link #fit()}, with a minimum zoom. If the diagram is then too large, shows its leftmost figure. */
    public void fit(double least) {
        BoundingBox all = scene.extent();
        double usual = UIScale.getUserScaleFactor();
        double fitting = Math.min((getWidth() - px(24)) / all.width(), (getHeight() - px(24)) / all.height());
        double scale = Math.max(least * usual, Math.min(usual, fitting));
        if (!mouseHandler.isGraph()) {
            // Nothing can be drawn above or left of the origin, so do not scroll there.
            scene.view().setScale(scale);
            scrollTo(scene.toView(all).x, scene.toView(all).y);
            return;
        }
        double left = Math.max(0, (getWidth() / scale - all.width()) / 2) - all.x();
        double top = Math.max(0, (getHeight() / scale - all.height()) / 2) - all.y();
        scene.view().scaleAndTranslate(scale, left, top);
        fitted = all.width() * scale <= getWidth() && all.height() * scale <= getHeight();
        Rectangle shown = scene.toView(diagram()
                .all()
                .filter(it -> it.form() != FigureShapeKind.CONNECTOR && it.form() != FigureShapeKind.FRAME)
                .map(DiagramFigure::box)
                .min(Comparator.comparingDouble(BoundingBox::x))
                .orElse(all));
        scrollTo(0, (int) shown.getCenterY() - getHeight() / 2);
    }

    /** Fits the diagram again, unless the user has zoomed since the last fit. */
    public void refit() {
        // Ignore the tiny sizes that the canvas has while the docking layout is being rebuilt.
        if (fitted && getWidth() > px(100) && getHeight() > px(60)) {
            fit(LEAST_REFITTED);
            fitted = true;
        }
    }

    /** The top left corner of the drawing area, in diagram coordinates. */
    public DiagramPoint origin() {
        return scene.toDiagram(new Point());
    }

    /** Scrolls a box to the centre, unless it is already fully visible. */
    public void reveal(BoundingBox box) {
        Rectangle shown = scene.toView(box);
        scene.validate();
        if (!scene.getViewport().getViewRect().contains(shown)) {
            scrollTo((int) shown.getCenterX() - getWidth() / 2, (int) shown.getCenterY() - getHeight() / 2);
        }
    }

    public boolean showsOverview() {
        return wantsOverview;
    }

    public void toggleOverview() {
        wantsOverview = !wantsOverview;
        placeOverview();
    }

    /** The middle of what is on screen. */
    public DiagramPoint centre() {
        return scene.toDiagram(viewCentre());
    }

    private Point viewCentre() {
        Rectangle seen = scene.getViewport().getViewRect();
        return new Point((int) seen.getCenterX(), (int) seen.getCenterY());
    }

    public DiagramPoint fromScreen(Point onScreen) {
        var point = new Point(onScreen);
        SwingUtilities.convertPointFromScreen(point, scene.getGraphControl());
        return scene.toDiagram(point);
    }

    public Point toScreen(DiagramPoint at) {
        Point point = scene.toView(new BoundingBox(at.x(), at.y(), 0, 0)).getLocation();
        SwingUtilities.convertPointToScreen(point, scene.getGraphControl());
        return point;
    }

    /** Places a component over part of the diagram. Remove it from its parent to take it away. */
    public void placeOver(JComponent component, BoundingBox over) {
        component.setBounds(scene.toView(over));
        if (component.getParent() == null) {
            scene.getGraphControl().add(component);
        }
        scene.getGraphControl().repaint();
    }

    public void setPointer(int cursor) {
        scene.getGraphControl().setCursor(Cursor.getPredefinedCursor(cursor));
    }

    @Override
    public void doLayout() {
        if (!scene.getSize().equals(getSize())) {
            scene.setSize(getSize());
            refit();
        }
        placeOverview();
    }

    @Override
    public boolean isOptimizedDrawingEnabled() {
        return false;
    }

    @Override
    public void updateUI() {
        super.updateUI();
        if (getComponentCount() > 0) {
            SwingUtilities.invokeLater(() -> {
                scene.setBorder(null);
                minimap.redraw();
                show(diagram());
            });
        }
    }

    private List<DrawingPrimitive> overlay() {
        return mouseHandler.overlay(mouse.place());
    }

    private boolean pans(MouseEvent event) {
        return SwingUtilities.isMiddleMouseButton(event)
                || (mouseHandler.isGraph() && SwingUtilities.isLeftMouseButton(event) && !event.isShiftDown());
    }

    private void placeOverview() {
        JViewport port = scene.getViewport();
        minimap.setVisible(wantsOverview
                && (port.getViewSize().width > 1.3 * port.getWidth()
                        || port.getViewSize().height > 1.3 * port.getHeight()));
        minimap.setBounds(getWidth() - px(190), getHeight() - px(150), px(170), px(130));
    }

    private void wheeled(MouseWheelEvent event) {
        if (event.isControlDown() || event.isMetaDown()) {
            Point at = SwingUtilities.convertPoint(event.getComponent(), event.getPoint(), scene.getGraphControl());
            zoomAbout(Math.pow(1.15, -event.getPreciseWheelRotation()), at);
        } else {
            scene.dispatchEvent(SwingUtilities.convertMouseEvent(event.getComponent(), event, scene));
        }
    }

    private void zoomAbout(double factor, Point fixed) {
        fitted = false;
        DiagramPoint at = scene.toDiagram(fixed);
        Point corner = scene.getViewport().getViewPosition();
        scene.view().setScale(Math.max(SMALLEST, Math.min(LARGEST, scene.scale() * factor)));
        Rectangle now = scene.toView(new BoundingBox(at.x(), at.y(), 0, 0));
        scrollTo(corner.x + now.x - fixed.x, corner.y + now.y - fixed.y);
    }

    private void scrollTo(int x, int y) {
        scene.getGraphControl().invalidate();
        scene.validate();
        scene.getHorizontalScrollBar().setValue(x);
        scene.getVerticalScrollBar().setValue(y);
    }

    private final class Marquee extends mxRubberband {
        Marquee() {
            super(scene);
            setBorderColor(ThemeColor.ACCENT.color());
            setFillColor(new Color(ThemeColor.ACCENT.color().getRGB() & 0x22ffffff, true));
        }

        @Override
        public boolean isRubberbandTrigger(MouseEvent event) {
            return SwingUtilities.isLeftMouseButton(event);
        }

        @Override
        public Object[] select(Rectangle area, MouseEvent event) {
            Object[] inside = scene.getCells(area);
            selectUnlocked(diagram().among(scene.keysOf(inside)));
            return inside;
        }
    }
}
