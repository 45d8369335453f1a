package sheets.core.document.diagram;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.files.text.XmlEscaper;
import sheets.core.model.Refusal;

/** A diagram as text, with one line for each figure, so that it can be read, compared and merged. */
public final class DiagramTextCodec {
    public static final int LONGEST = 8 << 20;
    public static final int MOST_FIGURES = 5_000;

    private static final String MAGIC = "sheets-diagram ";
    private static final int VERSION = 1;
    private static final Pattern FIELD =
            Pattern.compile("\\G ++([a-z-]++)=(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^ \"]++))");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");

    private DiagramTextCodec() {}

    /** Whether a text is meant to be one. */
    public static boolean isDiagram(String text) {
        return text.startsWith(MAGIC)
                && text.length() > MAGIC.length()
                && Character.isDigit(text.charAt(MAGIC.length()));
    }

    /** Reads only the first line, and never throws. */
    public static String titleOf(String text) {
        Matcher title = Pattern.compile(" title=(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|(\\S+))")
                .matcher(text.lines().findFirst().orElse(""));
        return !title.find() ? "Diagram" : title.group(1) != null ? unescape(title.group(1)) : title.group(2);
    }

    public static String write(Diagram diagram) {
        var text = new StringBuilder(
                MAGIC + VERSION + field("title", diagram.title()) + field("grid", String.valueOf(diagram.grid())));
        for (Diagram.Layer layer : diagram.layers()) {
            text.append("\nlayer").append(field("name", layer.name()));
            text.append(layer.locked() ? " locked=yes" : "").append(layer.hidden() ? " hidden=yes" : "");
        }
        diagram.styles()
                .forEach((name, style) ->
                        text.append("\nstyle").append(field("name", name)).append(fields(style)));
        for (DiagramFigure figure : diagram.figures().values()) {
            String box = figure.box().toString();
            String points = figure.points().stream().map(DiagramPoint::toString).collect(Collectors.joining(" "));
            text.append('\n').append(figure.form()).append(field("key", figure.key()));
            text.append(figure.form().hasPoints() ? field("points", points) : field("box", box));
            text.append(fields(figure.with(FigureProperty.GONE, "").properties()));
        }
        return text.toString();
    }

    /** Parses a diagram, and throws {@link Refusal} at the first invalid line. */
    public static Diagram parse(String text) {
        List<String> lines = DiagramConflictResolver.withBothSides(text).lines().toList();
        if (text.length() > LONGEST || lines.size() > MOST_FIGURES) {
            throw new Refusal("A diagram holds at most " + MOST_FIGURES + " figures and " + (LONGEST >> 20)
                    + " MB. Draw two, or use smaller images.");
        }
        if (!isDiagram(text) || !lines.get(0).matches("(?s)" + MAGIC + VERSION + "( .*)?")) {
            throw new Refusal(
                    isDiagram(text)
                            ? "This diagram is in a later format than " + VERSION + ". Open it with a newer Sheets."
                            : "A diagram starts with `" + MAGIC + VERSION + "`. Put that line back.");
        }
        Diagram diagram = Diagram.named("Diagram");
        List<Diagram.Layer> layers = new ArrayList<>();
        Map<String, DiagramFigure> figures = new LinkedHashMap<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).strip().substring(index == 0 ? MAGIC.length() : 0);
            String type = line.replaceFirst("(?s) .*", "");
            try {
                Map<String, String> fields = fieldsOf(line.substring(type.length()));
                if (index == 0) {
                    diagram = diagram.withTitle(fields.getOrDefault("title", "Diagram"))
                            .withGrid((int) Math.max(0, DiagramPoint.number(fields.getOrDefault("grid", "0"))));
                } else if (type.equals("layer")) {
                    boolean locked = "yes".equals(fields.get("locked"));
                    layers.add(new Diagram.Layer(take(fields, "name"), locked, "yes".equals(fields.get("hidden"))));
                } else if (type.equals("style")) {
                    diagram = diagram.withStyle(take(fields, "name"), propertiesOf(fields));
                } else if (!line.isEmpty()) {
                    DiagramFigure figure = figureOf(type, fields);
                    require(figures.put(figure.key(), figure) == null, "an earlier figure has the key " + figure.key());
                }
            } catch (IllegalArgumentException wrong) {
                String cause = wrong instanceof NumberFormatException
                        ? "a number or a point is malformed"
                        : wrong.getMessage();
                throw new Refusal(
                        "Line " + (index + 1) + " of the diagram is wrong: " + cause + ". Fix that line.", wrong);
            }
        }
        Diagram whole =
                (layers.isEmpty() ? diagram : diagram.withLayers(layers)).withFigures(figures.values().stream());
        // A merge can delete a figure on one side and connect it on the other.
        Predicate<String> isSound = end -> end.isEmpty()
                || whole.find(end).filter(it -> !it.form().isOpen()).isPresent();
        return whole.withFigures(whole.all()
                .filter(it -> isSound.test(it.get(FigureProperty.FROM)) && isSound.test(it.get(FigureProperty.TO))));
    }

    private static DiagramFigure figureOf(String type, Map<String, String> fields) {
        FigureShapeKind form = named(FigureShapeKind.values(), type, "figure");
        String key = take(fields, "key");
        require(key.matches("\\w+"), "a key is made of letters and digits");
        String place = form.hasPoints() ? Objects.toString(fields.remove("points"), "") : take(fields, "box");
        List<DiagramPoint> points = Stream.of(place.split(" "))
                .filter(it -> !it.isEmpty())
                .map(DiagramPoint::parse)
                .toList();
        Map<FigureProperty, String> properties = propertiesOf(fields);
        long ends = Stream.of(FigureProperty.FROM, FigureProperty.TO)
                .filter(properties::containsKey)
                .count();
        require(ends == 0 || form == FigureShapeKind.CONNECTOR, "only a connector has from and to");
        if (form.hasPoints()) {
            require(points.size() + ends >= 2, "it needs two points");
            return new DiagramFigure(key, form, BoundingBox.EMPTY, points, properties);
        }
        require(
                points.size() == 2 && points.get(1).x() >= 0 && points.get(1).y() >= 0,
                "a box is \"x,y width,height\"");
        DiagramPoint corner = points.get(0);
        DiagramPoint size = points.get(1);
        var box = new BoundingBox(corner.x(), corner.y(), size.x(), size.y());
        return new DiagramFigure(key, form, box, List.of(), properties);
    }

    private static Map<FigureProperty, String> propertiesOf(Map<String, String> fields) {
        Map<FigureProperty, String> properties = new EnumMap<>(FigureProperty.class);
        fields.forEach((name, value) -> {
            FigureProperty property = named(FigureProperty.values(), name, "property");
            String hint = property.choices().isEmpty() ? "" : " (try " + String.join(", ", property.choices()) + ")";
            require(property.accepts(value), name + " cannot have that value" + hint);
            if (!value.isEmpty()) {
                properties.put(property, value);
            }
        });
        return properties;
    }

    private static <T> T named(T[] all, String name, String what) {
        return Stream.of(all)
                .filter(it -> it.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no such " + what + " as \"" + name.substring(0, Math.min(40, name.length())) + '"'));
    }

    private static String take(Map<String, String> fields, String name) {
        String value = fields.remove(name);
        if (value == null) {
            throw new IllegalArgumentException("it has no " + name);
        }
        return value;
    }

    private static Map<String, String> fieldsOf(String text) {
        Map<String, String> fields = new LinkedHashMap<>();
        int end = 0;
        for (Matcher field = FIELD.matcher(text); field.find(); end = field.end()) {
            fields.put(field.group(1), field.group(2) != null ? unescape(field.group(2)) : field.group(3));
        }
        require(end == text.length(), "a field is name=value, with quotes around a value that has spaces");
        return fields;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    private static String fields(Map<FigureProperty, String> properties) {
        var text = new StringBuilder();
        new TreeMap<>(properties).forEach((property, value) -> text.append(field(property.toString(), value)));
        return text.toString();
    }

    private static String field(String name, String value) {
        if (value.matches("[\\w.,#/+=-]*+")) {
            return value.isEmpty() ? "" : " " + name + '=' + value;
        }
        var quoted = new StringBuilder(" " + name + "=\"");
        value.codePoints().forEach(c -> {
            if (c == '"' || c == '\\' || c == '\n') {
                quoted.append('\\').append(c == '\n' ? 'n' : (char) c);
            } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || XmlEscaper.isNonCharacter(c)) {
                quoted.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text).replaceAll(escape -> {
            String code = escape.group(1);
            int character = code.length() > 2 ? HexFormat.fromHexDigits(code.substring(1)) : code.codePointAt(0);
            return Matcher.quoteReplacement(code.equals("n") ? "\n" : Character.toString(character));
        });
    }
}
