package sheets.ui.diagram.canvas;

import static sheets.ui.look.Widgets.px;

import com.mxgraph.model.mxCell;
import com.mxgraph.model.mxGeometry;
import com.mxgraph.model.mxGraphModel;
import com.mxgraph.swing.mxGraphComponent;
import com.mxgraph.swing.view.mxInteractiveCanvas;
import com.mxgraph.util.mxPoint;
import com.mxgraph.view.mxCellState;
import com.mxgraph.view.mxGraph;
import com.mxgraph.view.mxGraphView;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseEvent;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JViewport;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DrawingPrimitive;
import sheets.core.document.diagram.FigureToPrimitiveConverter;
import sheets.ui.diagram.picture.ShapePainter;
import sheets.ui.look.Theme;
import sheets.ui.look.ThemeColor;

/** The JGraphX component that shows a diagram. Each figure is one cell, sized to the shapes that paint it. */
final class JGraphXDiagramComponent extends mxGraphComponent {
    private static final long serialVersionUID = 1L;
    private static final int CLOSEST_DOTS = 9;

    private final transient Map<String, mxCell> cells = new LinkedHashMap<>();
    private final transient Map<String, List<DrawingPrimitive>> marks = new HashMap<>();
    private final transient Supplier<List<DrawingPrimitive>> overlay;
    private final transient Predicate<MouseEvent> pans;
    private transient Diagram diagram = Diagram.named("");

    JGraphXDiagramComponent(Supplier<List<DrawingPrimitive>> overlay, Predicate<MouseEvent> pans) {
        super(new Cells());
        this.overlay = overlay;
        this.pans = pans;
        graph.setResetViewOnRootChange(false);
        setFoldingEnabled(false);
        setAutoExtend(false);
        setTolerance(px(5));
        setBorder(null);
        getViewport().setOpaque(true);
        getViewport().setScrollMode(JViewport.SIMPLE_SCROLL_MODE);
        getVerticalScrollBar().setUnitIncrement(px(20));
        getHorizontalScrollBar().setUnitIncrement(px(20));
        setFocusable(false);
    }

    Diagram diagram() {
        return diagram;
    }

    /** Updates only the cells that changed, which is fast enough to follow a drag. */
    void show(Diagram newer) {
        diagram = newer;
        var painter = new FigureToPrimitiveConverter(newer, Theme.palette());
        List<DiagramFigure> figures = newer.visible();
        getViewport().setBackground(ThemeColor.PAPER.color());
        graph.getModel().beginUpdate();
        try {
            if (!List.copyOf(cells.keySet())
                    .equals(figures.stream().map(DiagramFigure::key).toList())) {
                Set<String> selected = selection();
                graph.getModel().setRoot(((mxGraphModel) graph.getModel()).createRoot());
                graph.setDefaultParent(null);
                cells.clear();
                marks.clear();
                figures.forEach(figure -> cells.put(figure.key(), (mxCell)
                        graph.insertVertex(graph.getDefaultParent(), null, figure.key(), 0, 0, 0, 0)));
                select(selected);
            }
            for (DiagramFigure figure : figures) {
                List<DrawingPrimitive> own = painter.of(figure);
                if (!own.equals(marks.put(figure.key(), own))) {
                    BoundingBox box = BoundingBox.holding(own.stream().map(DrawingPrimitive::bounds));
                    var geometry = new mxGeometry(box.x(), box.y(), box.width(), box.height());
                    graph.getModel().setGeometry(cells.get(figure.key()), geometry);
                }
            }
        } finally {
            graph.getModel().endUpdate();
        }
        getGraphControl().repaint();
    }

    BoundingBox extent() {
        return FigureToPrimitiveConverter.frameOf(
                marks.values().stream().flatMap(List::stream).toList());
    }

    Set<String> selection() {
        return keysOf(graph.getSelectionCells());
    }

    void select(Collection<String> keys) {
        graph.setSelectionCells(
                keys.stream().map(cells::get).filter(Objects::nonNull).toArray());
        getGraphControl().repaint();
    }

    Set<String> keysOf(Object[] some) {
        return Stream.of(some).map(JGraphXDiagramComponent::keyOf).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The figures at a point, topmost first. */
    Stream<DiagramFigure> figuresAt(DiagramPoint at) {
        List<DiagramFigure> figures = new ArrayList<>(diagram.visible());
        Collections.reverse(figures);
        double reach = getTolerance() / scale();
        return figures.stream()
                .filter(figure -> marks.getOrDefault(figure.key(), List.of()).stream()
                        .anyMatch(mark -> touches(mark, at, reach)));
    }

    mxGraphView view() {
        return graph.getView();
    }

    double scale() {
        return view().getScale();
    }

    DiagramPoint toDiagram(Point point) {
        mxPoint shift = view().getTranslate();
        return new DiagramPoint(point.x / scale() - shift.getX(), point.y / scale() - shift.getY());
    }

    Rectangle toView(BoundingBox box) {
        mxPoint shift = view().getTranslate();
        return new Rectangle(
                (int) ((box.x() + shift.getX()) * scale()),
                (int) ((box.y() + shift.getY()) * scale()),
                (int) (box.width() * scale()),
                (int) (box.height() * scale()));
    }

    @Override
    public boolean isPanningEvent(MouseEvent event) {
        return pans.test(event);
    }

    /** Installs only panning. JGraphX's other handlers snap to screen pixels, which is wrong unless the zoom is 100%. */
    @Override
    protected void createHandlers() {
        panningHandler = createPanningHandler();
    }

    @Override
    protected void installDoubleClickHandler() {}

    @Override
    protected void installFocusHandler() {}

    @Override
    public mxInteractiveCanvas createCanvas() {
        return new mxInteractiveCanvas() {
            @Override
            public Object drawCell(mxCellState state) {
                paintMarks(g, marks.getOrDefault(keyOf(state.getCell()), List.of()));
                return state;
            }
        };
    }

    @Override
    protected mxGraphControl createGraphControl() {
        return new mxGraphControl() {
            @Override
            public void paint(Graphics g) {
                super.paint(g);
                paintMarks((Graphics2D) g, overlay.get());
            }
        };
    }

    @Override
    protected void paintGrid(Graphics g) {
        if (diagram.grid() == 0) {
            return;
        }
        double step = diagram.grid() * Math.ceil(CLOSEST_DOTS / (diagram.grid() * scale()));
        Rectangle clip = g.getClipBounds();
        DiagramPoint first = toDiagram(clip.getLocation());
        g.setColor(ThemeColor.RULE.color());
        for (long row = (long) Math.floor(first.y() / step);
                (row - 1) * step < first.y() + clip.height / scale();
                row++) {
            for (long column = (long) Math.floor(first.x() / step);
                    (column - 1) * step < first.x() + clip.width / scale();
                    column++) {
                Rectangle dot = toView(new BoundingBox(column * step, row * step, 0, 0));
                g.fillRect(dot.x, dot.y, px(1), px(1));
            }
        }
    }

    private void paintMarks(Graphics2D graphics, List<DrawingPrimitive> some) {
        var g = (Graphics2D) graphics.create();
        g.scale(scale(), scale());
        g.translate(view().getTranslate().getX(), view().getTranslate().getY());
        ShapePainter.paint(g, some);
        g.dispose();
    }

    private static boolean touches(DrawingPrimitive mark, DiagramPoint at, double reach) {
        if (!mark.bounds().grown(reach).contains(at)) {
            return false;
        }
        if (!(mark instanceof DrawingPrimitive.Polyline path)) {
            return true;
        }
        List<DiagramPoint> points = path.points();
        return (path.closed() && ShapePainter.shapeOf(points, true).contains(at.x(), at.y()))
                || IntStream.range(1, points.size())
                        .anyMatch(i -> distance(at, points.get(i - 1), points.get(i)) <= reach);
    }

    private static double distance(DiagramPoint at, DiagramPoint from, DiagramPoint to) {
        return Line2D.ptSegDist(from.x(), from.y(), to.x(), to.y(), at.x(), at.y());
    }

    private static String keyOf(Object cell) {
        return String.valueOf(((mxCell) cell).getValue());
    }

    /** A cell has no label of its own, so JGraphX never reads one as HTML. */
    private static final class Cells extends mxGraph {
        @Override
        public String getLabel(Object cell) {
            return "";
        }
    }
}
