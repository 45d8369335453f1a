package sheets.core.document.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A selection of a diagram's figures, with the operations on it. Each operation returns a new diagram. */
public record FigureSelection(Diagram diagram, Set<String> keys) {
    public Stream<DiagramFigure> figures() {
        return diagram.among(keys);
    }

    public FigureSelection withGroups() {
        Set<String> units = figures().map(DiagramFigure::unit).collect(Collectors.toSet());
        return new FigureSelection(diagram, keysOf(diagram.all().filter(figure -> units.contains(figure.unit()))));
    }

    public BoundingBox bounds() {
        return BoundingBox.holding(figures().map(this::boundsOf));
    }

    /** Moves the figures, with the bends of connectors between them. It stops at the diagram's top and left edges. */
    public Diagram moved(double dx, double dy) {
        BoundingBox all = bounds();
        return diagram.changing(
                withConnectors(),
                figure -> figure.moved(Math.max(dx, -Math.max(0, all.x())), Math.max(dy, -Math.max(0, all.y()))));
    }

    /** Deletes the figures and their connectors. */
    public Diagram deleted() {
        return diagram.withFigures(diagram.all()
                .filter(figure -> !keys.contains(figure.key())
                        && diagram.endsOf(figure).noneMatch(end -> keys.contains(end.key()))));
    }

    /** Aligns the figures at a fraction of their width (if {@code across}) or of their height. */
    public Diagram aligned(boolean across, double share) {
        DiagramPoint line = bounds().at(share, share);
        Diagram result = diagram;
        for (FigureSelection unit : units()) {
            DiagramPoint own = unit.bounds().at(share, share);
            result = new FigureSelection(result, unit.keys)
                    .moved(across ? line.x() - own.x() : 0, across ? 0 : line.y() - own.y());
        }
        return result;
    }

    /** Makes the gaps between them equal. */
    public Diagram distributed(boolean across) {
        ToDoubleFunction<BoundingBox> start = across ? BoundingBox::x : BoundingBox::y;
        ToDoubleFunction<BoundingBox> size = across ? BoundingBox::width : BoundingBox::height;
        List<FigureSelection> units = units().stream()
                .sorted(Comparator.comparingDouble(unit -> start.applyAsDouble(unit.bounds())))
                .toList();
        double used =
                units.stream().map(FigureSelection::bounds).mapToDouble(size).sum();
        double gap = (size.applyAsDouble(bounds()) - used) / Math.max(1, units.size() - 1);
        double next = start.applyAsDouble(bounds());
        Diagram result = diagram;
        for (FigureSelection unit : units) {
            double shift = next - start.applyAsDouble(unit.bounds());
            result = new FigureSelection(result, unit.keys).moved(across ? shift : 0, across ? 0 : shift);
            next += size.applyAsDouble(unit.bounds()) + gap;
        }
        return result;
    }

    /** The selected groups and ungrouped figures. Connectors are omitted, since they follow their figures. */
    public List<FigureSelection> units() {
        return figures()
                .filter(figure -> figure.form() != FigureShapeKind.CONNECTOR)
                .collect(Collectors.groupingBy(DiagramFigure::unit, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(unit -> new FigureSelection(diagram, keysOf(unit.stream())))
                .toList();
    }

    public Diagram grouped() {
        String group = diagram.freeKeys().next();
        return regrouped(inner -> (group + '/' + inner).replaceFirst("/$", ""));
    }

    public Diagram ungrouped() {
        return regrouped(groups -> groups.replaceFirst("[^/]*/?", ""));
    }

    private Diagram regrouped(UnaryOperator<String> change) {
        return diagram.changing(keys, it -> it.with(FigureProperty.GROUP, change.apply(it.get(FigureProperty.GROUP))));
    }

    /** Brings them to the front of their layers, or sends them to the back. */
    public Diagram stacked(boolean front) {
        return diagram.withFigures(
                diagram.all().sorted(Comparator.comparing(figure -> keys.contains(figure.key()) == front)));
    }

    /** Moves each figure one step forward or backward in the stacking order. */
    public Diagram stepped(boolean forward) {
        List<DiagramFigure> order = new ArrayList<>(diagram.figures().values());
        for (int step = 1; step < order.size(); step++) {
            int ahead = forward ? order.size() - step : step - 1;
            int behind = forward ? ahead - 1 : ahead + 1;
            if (keys.contains(order.get(behind).key())
                    && !keys.contains(order.get(ahead).key())) {
                Collections.swap(order, ahead, behind);
            }
        }
        return diagram.withFigures(order.stream());
    }

    /** Replaces the style that each has of its own. */
    public Diagram styled(Map<FigureProperty, String> style) {
        return diagram.changing(keys, figure -> {
            DiagramFigure result = figure.with(FigureProperty.STYLE, style.getOrDefault(FigureProperty.STYLE, ""));
            for (FigureProperty property : FigureProperty.ofStyle()) {
                result = result.with(property, style.getOrDefault(property, ""));
            }
            return result;
        });
    }

    /** The first figure's named style, overridden by its own properties. */
    public Map<FigureProperty, String> style() {
        DiagramFigure first = figures().findFirst().orElseThrow();
        Map<FigureProperty, String> style = new EnumMap<>(FigureProperty.class);
        style.putAll(diagram.styles().getOrDefault(first.get(FigureProperty.STYLE), Map.of()));
        FigureProperty.ofStyle().stream()
                .filter(first.properties()::containsKey)
                .forEach(property -> style.put(property, first.get(property)));
        return style;
    }

    /** The figures and the connectors between them, for the clipboard. Ends at other figures are detached. */
    public Diagram copied() {
        return diagram.withFigures(diagram.among(withConnectors()).map(figure -> {
            DiagramFigure copy = figure;
            for (ConnectorEnd end : ConnectorEnd.values()) {
                if (end.isJoined(figure) && !keys.contains(figure.get(end.figure))) {
                    copy = end.detached(copy, end.of(ConnectorRouter.handlesOf(diagram, figure)));
                }
            }
            return copy;
        }));
    }

    /** Adds another diagram's figures under new keys, with their connections, groups and styles. They are the result's selection. */
    public static FigureSelection pasted(Diagram into, Diagram copied, String layer, DiagramPoint shift) {
        Iterator<String> free = into.freeKeys();
        Map<String, String> renamed = new HashMap<>(Map.of("", ""));
        UnaryOperator<String> rename = old -> renamed.computeIfAbsent(old, any -> free.next());
        UnaryOperator<String> renameEach =
                groups -> Stream.of(groups.split("/")).map(rename).collect(Collectors.joining("/"));
        List<DiagramFigure> added = copied.all()
                .map(figure -> figure.withKey(rename.apply(figure.key()))
                        .with(FigureProperty.FROM, rename.apply(figure.get(FigureProperty.FROM)))
                        .with(FigureProperty.TO, rename.apply(figure.get(FigureProperty.TO)))
                        .with(FigureProperty.GROUP, renameEach.apply(figure.get(FigureProperty.GROUP)))
                        .with(FigureProperty.LAYER, layer)
                        .moved(shift.x(), shift.y()))
                .toList();
        Diagram result = into.withFigures(Stream.concat(into.all(), added.stream()));
        for (DiagramFigure figure : added) {
            String style = figure.get(FigureProperty.STYLE);
            result = result.withStyle(
                    style, into.styles().getOrDefault(style, copied.styles().getOrDefault(style, Map.of())));
        }
        return new FigureSelection(result, keysOf(added.stream()));
    }

    private Set<String> withConnectors() {
        return keysOf(diagram.all()
                .filter(figure -> keys.contains(figure.key())
                        || (keys.contains(figure.get(FigureProperty.FROM))
                                && keys.contains(figure.get(FigureProperty.TO)))));
    }

    private BoundingBox boundsOf(DiagramFigure figure) {
        return figure.form() == FigureShapeKind.CONNECTOR
                ? BoundingBox.around(ConnectorRouter.handlesOf(diagram, figure))
                : figure.box();
    }

    private static Set<String> keysOf(Stream<DiagramFigure> figures) {
        return figures.map(DiagramFigure::key).collect(Collectors.toUnmodifiableSet());
    }
}
