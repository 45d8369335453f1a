package sheets.core.document.diagram;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A figure's properties, other than its position. An empty value means the default. */
public enum FigureProperty {
    LABEL("(?s).*"),
    LAYER(".*"),
    /** The groups that it is in, outermost first, with slashes between. */
    GROUP("[\\w/]*"),
    /** The named style that it follows. */
    STYLE(".*"),
    /** The address of its fragment. */
    CODE(".*"),
    FILE(".*"),
    /** Set while its fragment is not in the working tree. It is never stored. */
    GONE("yes"),
    FROM("\\w*"),
    TO("\\w*"),
    /** Where a connector meets its figure, as fractions of the box. If unset, it aims at the centre. */
    FROM_PORT(Values.SHARE + ',' + Values.SHARE),
    TO_PORT(Values.SHARE + ',' + Values.SHARE),
    /** How far along a stroke its label is. */
    LABEL_AT(Values.SHARE),
    /** A PNG file, in Base64. */
    IMAGE("[A-Za-z0-9+/=]*+"),
    FILL(Values.COLOUR, DiagramColorPalette.NAMES),
    STROKE(Values.COLOUR, DiagramColorPalette.NAMES),
    WIDTH("\\d\\d?(\\.\\d)?", List.of("1", "1.5", "2", "3", "5")),
    DASHES(List.of("solid", "dashed", "dotted")),
    START_TIP(Values.TIPS),
    END_TIP(Values.TIPS),
    ROUTE(List.of("straight", "elbow", "curved")),
    FONT(List.of("sans", "mono", "serif")),
    SIZE("[6-9]|[1-9]\\d", List.of("10", "11", "13", "16", "20", "28")),
    WEIGHT(List.of("plain", "bold", "italic")),
    TEXT_COLOUR(Values.COLOUR, DiagramColorPalette.NAMES);

    private final Pattern valid;
    private final String choices;

    private static final class Values {
        static final String SHARE = "(0(\\.\\d{1,6})?|1)";
        static final String COLOUR = "#\\p{XDigit}{6}|" + String.join("|", DiagramColorPalette.NAMES);
        static final List<String> TIPS = List.of("none", "arrow", "open", "triangle", "diamond", "circle");
    }

    FigureProperty(String valid) {
        this(valid, List.of());
    }

    FigureProperty(List<String> choices) {
        this(String.join("|", choices), choices);
    }

    FigureProperty(String valid, List<String> choices) {
        this.valid = Pattern.compile(valid);
        this.choices = String.join(" ", choices);
    }

    /** Those that a named style can hold, and that Copy Style takes. */
    public static List<FigureProperty> ofStyle() {
        return Stream.of(values()).filter(it -> !it.choices.isEmpty()).toList();
    }

    public List<String> choices() {
        return choices.isEmpty() ? List.of() : List.of(choices.split(" "));
    }

    public boolean accepts(String value) {
        return value.isEmpty() || valid.matcher(value).matches();
    }

    String defaultFor(FigureShapeKind form) {
        return switch (this) {
            case FILL ->
                form.isOpen() || form == FigureShapeKind.TEXT || form == FigureShapeKind.IMAGE
                        ? "none"
                        : form == FigureShapeKind.FRAME ? "grey" : "paper";
            case STROKE -> form == FigureShapeKind.TEXT || form == FigureShapeKind.IMAGE ? "none" : "grey";
            case WIDTH -> form == FigureShapeKind.FRAME ? "1" : "1.5";
            case END_TIP -> form == FigureShapeKind.ARROW || form == FigureShapeKind.CONNECTOR ? "arrow" : "none";
            case SIZE -> form.isOpen() || form == FigureShapeKind.FRAME ? "11" : "13";
            case WEIGHT -> form == FigureShapeKind.FRAME ? "bold" : "plain";
            case LABEL_AT -> "0.5";
            case DASHES, START_TIP, ROUTE, FONT -> choices().get(0);
            default -> "";
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
