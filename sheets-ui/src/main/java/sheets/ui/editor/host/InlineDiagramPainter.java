package sheets.ui.editor.host;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JPanel;
import sheets.core.document.FigureToCodeLinks;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureToPrimitiveConverter;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.diagram.picture.ShapePainter;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.look.Theme;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Loads and paints the diagrams that rows show below their text. */
public final class InlineDiagramPainter {
    public static final String OPEN = "edit-diagram";

    private static final int TALLEST = 640;

    private final VisibleFragmentCache<InlineDiagram> known;
    private final Map<String, InlineDiagram> frozen = new WeakHashMap<>();
    private Consumer<FragmentId> opener = id -> {};

    /**
     * A diagram that is ready to paint.
     *
     * @param problem why it cannot be drawn, or empty
     */
    public record InlineDiagram(Diagram diagram, BoundingBox frame, String problem) {
        private double scaleIn(int width) {
            return Math.min(
                    UIScale.getUserScaleFactor(), Math.min(width / frame.width(), px(TALLEST) / frame.height()));
        }

        public int heightIn(int width) {
            return diagram.figures().isEmpty() ? px(44) : (int) Math.ceil(frame.height() * scaleIn(width));
        }
    }

    public InlineDiagramPainter(AsyncProjectAccess backend, Runnable changed) {
        known = new VisibleFragmentCache<>(backend, ids -> snapshot -> load(snapshot, ids), changed);
    }

    private static Map<FragmentId, InlineDiagram> load(Snapshot snapshot, List<FragmentId> ids) {
        Map<FragmentId, InlineDiagram> found = new HashMap<>();
        ids.forEach(id -> snapshot.find(id)
                .flatMap(fragment -> FigureToCodeLinks.shownBy(snapshot, fragment))
                .ifPresent(holder -> found.put(id, read(() -> FigureToCodeLinks.read(snapshot, holder)))));
        return found;
    }

    /** A quick check that looks only at the fragment's kind and text. */
    public static boolean mayShowOne(FragmentViewModel fragment) {
        Kind kind = fragment.kind();
        return kind.is(Kind.DIAGRAM)
                || (kind.role() == Kind.Role.PROSE
                        && fragment.line() > 0
                        && fragment.text().contains(".svg"));
    }

    public void onOpen(Consumer<FragmentId> newOpener) {
        opener = newOpener;
    }

    public Optional<InlineDiagram> of(SheetRow row, SheetEntryViewModel entry) {
        if (entry.isFrozen() && row.view() == View.FULL && row.fragment().kind().is(Kind.DIAGRAM)) {
            return Optional.of(frozen.computeIfAbsent(entry.text(), text -> read(() -> DiagramTextCodec.parse(text))));
        }
        return row.view() == View.FULL && row.isFirst() && mayShowOne(row.fragment())
                ? known.of(row.fragment())
                : Optional.empty();
    }

    public JComponent viewOf(SheetRow row, InlineDiagram picture) {
        var view = new JPanel() {
            @Override
            protected void paintComponent(Graphics graphics) {
                Graphics2D g = Widgets.smooth(graphics);
                if (picture.diagram().figures().isEmpty()) {
                    g.setColor(ThemeColor.MUTED.color());
                    g.drawString(
                            picture.problem().isEmpty() ? "Double-click here to draw." : picture.problem(), 0, px(24));
                }
                g.scale(picture.scaleIn(getWidth()), picture.scaleIn(getWidth()));
                g.translate(-picture.frame().x(), -picture.frame().y());
                ShapePainter.paint(g, new FigureToPrimitiveConverter(picture.diagram(), Theme.palette()).all());
                g.dispose();
            }
        };
        view.setOpaque(false);
        view.setToolTipText("Double-click to edit");
        view.getAccessibleContext()
                .setAccessibleName("Diagram: " + picture.diagram().title());
        Widgets.onDoubleClick(view, () -> opener.accept(row.fragment().id()));
        return view;
    }

    private static InlineDiagram read(Supplier<Diagram> reader) {
        try {
            Diagram diagram = reader.get();
            return new InlineDiagram(
                    diagram,
                    FigureToPrimitiveConverter.frameOf(
                            new FigureToPrimitiveConverter(diagram, DiagramColorPalette.LIGHT).all()),
                    "");
        } catch (Refusal damaged) {
            return new InlineDiagram(
                    Diagram.named(""), BoundingBox.EMPTY.grown(1), String.valueOf(damaged.getMessage()));
        }
    }
}
