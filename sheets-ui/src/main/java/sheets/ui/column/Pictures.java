package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JPanel;
import sheets.core.diagram.Box;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.DiagramText;
import sheets.core.diagram.Marks;
import sheets.core.diagram.Palette;
import sheets.core.document.Diagrams;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.View;
import sheets.ui.look.Ink;
import sheets.ui.look.Theme;
import sheets.ui.look.Widgets;
import sheets.ui.picture.Brush;
import sheets.ui.sheet.Block;
import sheets.ui.sheet.Row;
import sheets.ui.text.Loaded;
import sheets.ui.work.Backend;

/** Loads and paints the diagrams that rows show below their text. */
public final class Pictures {
    public static final String OPEN = "edit-diagram";

    private static final int TALLEST = 640;

    private final OnScreen<Picture> known;
    private final Map<String, Picture> frozen = new WeakHashMap<>();
    private Consumer<FragmentId> opener = id -> {};

    /** @param problem why it cannot be drawn, or empty */
    record Picture(Diagram diagram, Box frame, String problem) {
        private double scaleIn(int width) {
            return Math.min(
                    UIScale.getUserScaleFactor(), Math.min(width / frame.width(), px(TALLEST) / frame.height()));
        }

        int heightIn(int width) {
            return diagram.figures().isEmpty() ? px(44) : (int) Math.ceil(frame.height() * scaleIn(width));
        }
    }

    public Pictures(Backend backend, Runnable changed) {
        known = new OnScreen<>(
                backend,
                (fragments, then) -> backend.lookUp(
                        snapshot -> {
                            Map<FragmentId, Picture> found = new HashMap<>();
                            fragments.forEach(it -> snapshot.find(it.id())
                                    .flatMap(fragment -> Diagrams.shownBy(snapshot, fragment))
                                    .ifPresent(
                                            holder -> found.put(it.id(), read(() -> Diagrams.read(snapshot, holder)))));
                            return found;
                        },
                        then),
                changed);
    }

    /** A quick check that looks only at the fragment's kind and text. */
    public static boolean mayShowOne(Loaded fragment) {
        Kind kind = fragment.caption().kind();
        return kind.is(Kind.DIAGRAM)
                || (kind.role() == Kind.Role.PROSE
                        && fragment.line() > 0
                        && fragment.text().contains(".svg"));
    }

    public void onOpen(Consumer<FragmentId> newOpener) {
        opener = newOpener;
    }

    Optional<Picture> of(Row row, Block block) {
        if (block.isFrozen()
                && row.view() == View.FULL
                && row.fragment().caption().kind().is(Kind.DIAGRAM)) {
            return Optional.of(frozen.computeIfAbsent(block.text(), text -> read(() -> DiagramText.parse(text))));
        }
        return row.view() == View.FULL && row.hole() == 0 && mayShowOne(row.fragment())
                ? known.of(row.fragment())
                : Optional.empty();
    }

    JComponent viewOf(Row row, Picture picture) {
        JPanel view = new JPanel() {
            @Override
            protected void paintComponent(Graphics graphics) {
                Graphics2D g = Widgets.smooth(graphics);
                if (picture.diagram().figures().isEmpty()) {
                    g.setColor(Ink.MUTED.color());
                    g.drawString(
                            picture.problem().isEmpty() ? "Double-click here to draw." : picture.problem(), 0, px(24));
                }
                g.scale(picture.scaleIn(getWidth()), picture.scaleIn(getWidth()));
                g.translate(-picture.frame().x(), -picture.frame().y());
                Brush.paint(g, new Marks(picture.diagram(), Theme.palette()).all());
                g.dispose();
            }
        };
        view.setOpaque(false);
        view.setToolTipText("Double-click to edit");
        view.getAccessibleContext()
                .setAccessibleName("Diagram: " + picture.diagram().title());
        Widgets.onPress(view, event -> {
            if (event.getClickCount() == 2) {
                opener.accept(row.fragment().id());
            }
        });
        return view;
    }

    private static Picture read(Supplier<Diagram> reader) {
        try {
            Diagram diagram = reader.get();
            return new Picture(diagram, Marks.frameOf(new Marks(diagram, Palette.LIGHT).all()), "");
        } catch (Refusal damaged) {
            return new Picture(Diagram.named(""), Box.EMPTY.grown(1), String.valueOf(damaged.getMessage()));
        }
    }
}
