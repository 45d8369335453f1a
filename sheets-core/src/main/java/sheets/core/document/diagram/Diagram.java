package sheets.core.document.diagram;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A drawing.
 *
 * @param grid the spacing that gestures snap to, or 0
 * @param layers from back to front; at least one. A figure without a layer is on the first.
 * @param styles the stylesheet
 * @param figures by key, from back to front within each layer
 */
public record Diagram(
        String title,
        int grid,
        List<Layer> layers,
        Map<String, Map<FigureProperty, String>> styles,
        Map<String, DiagramFigure> figures) {
    public static final int USUAL_GRID = 10;

    /** A set of figures that can be locked or hidden together. */
    public record Layer(String name, boolean locked, boolean hidden) {}

    public static Diagram named(String title) {
        return new Diagram(title, USUAL_GRID, List.of(new Layer("Main", false, false)), Map.of(), Map.of());
    }

    public Diagram withTitle(String newTitle) {
        return new Diagram(newTitle, grid, layers, styles, figures);
    }

    public Diagram withGrid(int newGrid) {
        return new Diagram(title, newGrid, layers, styles, figures);
    }

    public Diagram withLayers(List<Layer> newLayers) {
        return new Diagram(title, grid, List.copyOf(newLayers), styles, figures);
    }

    /** With no properties, drops the style. */
    public Diagram withStyle(String name, Map<FigureProperty, String> style) {
        Map<String, Map<FigureProperty, String>> changed = new TreeMap<>(styles);
        changed.compute(name, (same, old) -> style.isEmpty() ? null : Map.copyOf(style));
        return new Diagram(title, grid, layers, Collections.unmodifiableMap(changed), figures);
    }

    /** If two figures have the same key, the later replaces the earlier. */
    public Diagram withFigures(Stream<DiagramFigure> all) {
        Map<String, DiagramFigure> byKey = new LinkedHashMap<>();
        all.forEachOrdered(figure -> byKey.put(figure.key(), figure));
        return new Diagram(title, grid, layers, styles, Collections.unmodifiableMap(byKey));
    }

    /** Adds a figure in front, or replaces the one with its key. */
    public Diagram with(DiagramFigure figure) {
        return withFigures(Stream.concat(all(), Stream.of(figure)));
    }

    public Diagram changing(Collection<String> keys, UnaryOperator<DiagramFigure> change) {
        return withFigures(all().map(figure -> keys.contains(figure.key()) ? change.apply(figure) : figure));
    }

    public Stream<DiagramFigure> all() {
        return figures.values().stream();
    }

    public Stream<DiagramFigure> among(Collection<String> keys) {
        return all().filter(figure -> keys.contains(figure.key()));
    }

    public Optional<DiagramFigure> find(String key) {
        return Optional.ofNullable(figures.get(key));
    }

    /** In the order of painting. A connector is hidden with either of its figures. */
    public List<DiagramFigure> visible() {
        return all().filter(figure -> Stream.concat(Stream.of(figure), endsOf(figure))
                        .noneMatch(it -> layerOf(it).hidden()))
                .sorted(Comparator.comparing(figure -> layers.indexOf(layerOf(figure))))
                .toList();
    }

    /** The figures that a connector joins. */
    public Stream<DiagramFigure> endsOf(DiagramFigure connector) {
        return Stream.of(FigureProperty.FROM, FigureProperty.TO).flatMap(end -> find(connector.get(end)).stream());
    }

    public Layer layerOf(DiagramFigure figure) {
        return layers.stream()
                .filter(layer -> layer.name().equals(figure.get(FigureProperty.LAYER)))
                .findFirst()
                .orElse(layers.get(0));
    }

    /** The figure's own value, or else its style's, or else the default. */
    public String valueOf(DiagramFigure figure, FigureProperty property) {
        String own = figure.get(property);
        Map<FigureProperty, String> style = styles.getOrDefault(figure.get(FigureProperty.STYLE), Map.of());
        return own.isEmpty() ? style.getOrDefault(property, property.defaultFor(figure.form())) : own;
    }

    /** Keys that no figure or group has. */
    public Iterator<String> freeKeys() {
        Set<String> taken = new HashSet<>(figures.keySet());
        all().forEach(figure ->
                taken.addAll(List.of(figure.get(FigureProperty.GROUP).split("/"))));
        return Stream.iterate(1, number -> number + 1)
                .map(number -> "f" + number)
                .filter(key -> !taken.contains(key))
                .iterator();
    }
}
