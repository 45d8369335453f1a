package sheets.core.document;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import sheets.core.change.Change;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DiagramSvgCodec;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.document.diagram.LabelFont;
import sheets.core.expert.Libraries;
import sheets.core.expert.Markup;
import sheets.core.model.AttributeValue;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;

/**
 * Links the figures of diagrams to code. A diagram's text names code by address, so that it means the same in any
 * clone. Each link is also stored as an attribute with the fragment's id, which keeps the fragment alive and follows
 * renames.
 */
public final class FigureToCodeLinks {
    /** The key prefix of the attributes that store links. */
    public static final String LINK = "figure.";

    private static final int PADDING = 24;

    private FigureToCodeLinks() {}

    /** The text of a diagram on a sheet, or of the one inside an SVG file. */
    public static Optional<String> textOf(Fragment fragment) {
        if (fragment.kind().is(Kind.DIAGRAM)) {
            return Optional.of(fragment.text());
        }
        boolean isSvg = fragment.kind().is(Kind.TEXT) && fragment.address().endsWith(".svg");
        return isSvg ? DiagramSvgCodec.diagramIn(fragment.text()) : Optional.empty();
    }

    /** The diagram that a fragment is, or that a paragraph of a document shows as an image. */
    public static Optional<Fragment> shownBy(Snapshot snapshot, Fragment fragment) {
        if (textOf(fragment).isPresent()) {
            return Optional.of(fragment);
        }
        String path = fragment.lastFile().orElse("");
        Optional<Markup> language =
                DocumentFinder.expertsOf(snapshot).forPath(path).markup();
        return language.stream()
                .filter(any -> fragment.kind().role() == Kind.Role.PROSE)
                .flatMap(markup -> markup.links(fragment.text()).stream())
                .filter(link -> link.isImage() && link.isRelative())
                .flatMap(link -> snapshot.bestMatches(LinkPaths.resolve(path, link.path())).stream())
                .filter(file -> textOf(file).isPresent())
                .findFirst();
    }

    /** Parses a diagram, giving each linked figure the current name of its code, or marking it as gone. */
    public static Diagram read(Snapshot snapshot, Fragment holder) {
        Diagram stored = DiagramTextCodec.parse(textOf(holder)
                .orElseThrow(() -> new Refusal(
                        holder.address() + " no longer holds a diagram. Undo, or git, can bring it back.")));
        return stored.withFigures(stored.all()
                .map(figure -> figure.get(FigureProperty.CODE).isEmpty()
                        ? figure
                        : codeOf(snapshot, holder, figure)
                                .filter(code -> code.plane().isPresent())
                                .map(code -> linked(stored, figure, code))
                                .orElse(figure.with(FigureProperty.GONE, "yes"))));
    }

    /** The fragment that a figure is linked to, on any plane. */
    public static Optional<Fragment> codeOf(Snapshot snapshot, Fragment holder, DiagramFigure figure) {
        return snapshot.findAll(
                        snapshot.userAttribute(holder.id(), keyOf(figure)).fragments())
                .findFirst()
                .or(() -> byAddress(snapshot, holder, figure));
    }

    /** Whether a figure is linked to a library that is not here. */
    static boolean lacksLibrary(Snapshot snapshot, DiagramFigure figure) {
        return figure.get(FigureProperty.FILE).startsWith(Libraries.PATH_PREFIX)
                && ProjectSnapshot.of(snapshot)
                        .libraries()
                        .fileDeclaring(figure.get(FigureProperty.CODE))
                        .isEmpty();
    }

    /** A new figure for some code, with its corner at a point. */
    public static DiagramFigure figureFor(Diagram diagram, String key, Fragment code, DiagramPoint at) {
        String colour = colourOf(code.kind(), code.flavor());
        return linked(
                diagram,
                DiagramFigure.in(key, FigureShapeKind.CODE, new BoundingBox(at.x(), at.y(), 0, 40))
                        .with(FigureProperty.FILL, colour)
                        .with(FigureProperty.STROKE, colour),
                code);
    }

    public static String colourOf(Kind kind, String flavor) {
        return switch (kind.role()) {
            case CONTAINER -> flavor.equals("interface") ? "green" : "blue";
            case ROUTINE -> "blue";
            case DATA -> "yellow";
            case PLACE, PROSE, OTHER -> "purple";
        };
    }

    /** The changes that replace the holder's diagram. The new diagram must use its code's current addresses. */
    public static List<Change> changesToSave(Snapshot snapshot, Fragment holder, Diagram diagram) {
        List<Change> changes = new ArrayList<>();
        changes.add(new Change.Replace(holder.id(), textFor(holder, diagram), holder.edition(), true));
        Map<String, AttributeValue> links = new TreeMap<>();
        snapshot.attributes(holder.id()).stream()
                .map(it -> it.type().key())
                .filter(key -> key.startsWith(LINK))
                .forEach(key -> links.put(key, AttributeValue.NONE));
        diagram.all()
                .filter(figure -> !figure.get(FigureProperty.CODE).isEmpty())
                .forEach(figure -> (figure.get(FigureProperty.GONE).isEmpty()
                                ? byAddress(snapshot, holder, figure)
                                : codeOf(snapshot, holder, figure))
                        .ifPresent(code -> links.put(keyOf(figure), AttributeValue.of(List.of(code.id())))));
        links.forEach((key, value) -> changes.add(new Change.SetAttribute(holder.id(), key, value)));
        return changes;
    }

    /** A free path for a diagram's SVG file, beside a document. */
    public static String pathBeside(Snapshot snapshot, String document, String title, Collection<String> taken) {
        String name = title.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceFirst("^-", "");
        String stem = (document.replaceFirst("\\.[^./]*$", "") + '-' + name.substring(0, Math.min(60, name.length())))
                .replaceFirst("-+$", "");
        String path = stem + ".svg";
        for (int number = 2;
                taken.contains(path) || Files.exists(snapshot.site().root().resolve(path));
                number++) {
            path = stem + "-" + number + ".svg";
        }
        return path;
    }

    /** The paragraph that embeds an image file in a document. */
    public static String imageOf(Markup markup, String document, String path, String title) {
        return markup.link(markup.escape(title), LinkPaths.urlOf(path, document), "", true);
    }

    private static String textFor(Fragment holder, Diagram diagram) {
        String text = DiagramTextCodec.write(diagram);
        // Refuse now to save anything that could not be parsed again.
        DiagramTextCodec.parse(text);
        return holder.kind().is(Kind.DIAGRAM) ? text : DiagramSvgCodec.of(diagram, DiagramColorPalette.LIGHT);
    }

    private static DiagramFigure linked(Diagram diagram, DiagramFigure figure, Fragment code) {
        String old = figure.get(FigureProperty.LABEL);
        if (!old.isEmpty() && figure.get(FigureProperty.CODE).equals(code.address())) {
            return figure.with(FigureProperty.FILE, code.lastFile().orElse(""));
        }
        String full = code.shownPlace().isPresent() ? CodeLinkResolver.labelOf(code) : code.name();
        // One that came from a graph has its class on the frame around it.
        String label = old.matches("[^.(]+\\(.*") ? full.replaceFirst("^[^(]*\\.", "") : full;
        BoundingBox box = figure.box();
        double width = Math.max(
                box.width(), 10 * Math.ceil((LabelFont.of(diagram, figure).widthOf(label) + PADDING) / 10));
        return figure.with(FigureProperty.LABEL, label)
                .with(FigureProperty.CODE, code.address())
                .with(FigureProperty.FILE, code.lastFile().orElse(""))
                .resized(new BoundingBox(box.x(), box.y(), width, box.height()));
    }

    private static Optional<Fragment> byAddress(Snapshot snapshot, Fragment holder, DiagramFigure figure) {
        String address = figure.get(FigureProperty.CODE);
        var link = new DocumentToCodeLink(
                holder, DocumentToCodeLink.Sort.EMBED, address, figure.get(FigureProperty.FILE), "", 0, 0);
        return CodeLinkResolver.withGitHistory(snapshot).resolve(link).fragment();
    }

    private static String keyOf(DiagramFigure figure) {
        return LINK + Edition.of(figure.get(FigureProperty.FILE) + "::" + figure.get(FigureProperty.CODE));
    }
}
