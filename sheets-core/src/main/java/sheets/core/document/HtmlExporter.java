package sheets.core.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sheets.core.files.text.XmlEscaper.escape;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramSvgCodec;
import sheets.core.expert.Markup;
import sheets.core.expert.StyledToken;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.LibraryPlace;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.ClasspathTextReader;

/** Exports a sheet or a document as one self-contained HTML page, without scripts. */
public final class HtmlExporter {
    private static final int LARGEST_IMAGE = 4 << 20;
    private static final Map<String, String> IMAGE_TYPES =
            Map.of("png", "png", "jpg", "jpeg", "jpeg", "jpeg", "gif", "gif", "webp", "webp", "svg", "svg+xml");

    private final Snapshot snapshot;
    private final BiFunction<String, String, List<StyledToken>> highlighter;
    private final Set<FragmentId> opened = new HashSet<>();
    private final Set<FragmentId> shown = new HashSet<>();
    private final Set<FragmentId> anchored = new HashSet<>();
    private final List<Supplier<String>> pieces = new ArrayList<>();

    private HtmlExporter(Snapshot snapshot, BiFunction<String, String, List<StyledToken>> highlighter) {
        this.snapshot = snapshot;
        this.highlighter = highlighter;
    }

    /**
     * Makes the page.
     *
     * @param highlighter colours some text, given its file's path and the text
     */
    public static String of(
            Snapshot snapshot, Fragment sheet, BiFunction<String, String, List<StyledToken>> highlighter) {
        var page = new HtmlExporter(snapshot, highlighter);
        String title = sheet.name();
        if (sheet.kind().is(Kind.SHEET)) {
            page.addSheet(sheet, 1);
        } else {
            title = new LinkedDocument(snapshot, sheet).title();
            page.addDocument(sheet);
        }
        // The pieces are rendered last, when it is known which cross-references have a target on the page.
        return ClasspathTextReader.read(HtmlExporter.class, "page.html")
                .replace("@TITLE@", escape(title).replace("@", "&#64;"))
                .replace("@BODY@", page.pieces.stream().map(Supplier::get).collect(Collectors.joining()));
    }

    private void addSheet(Fragment sheet, int level) {
        String tag = "h" + Math.min(level, 6);
        add("<" + tag + ">" + escape(sheet.name()) + "</" + tag + ">\n");
        for (Entry entry : opened.add(sheet.id()) ? sheet.contents().all() : List.<Entry>of()) {
            Fragment fragment = snapshot.get(entry);
            if (fragment.kind().is(Kind.SHEET)) {
                addSheet(fragment, level + 1);
            } else if (fragment.kind().is(Kind.SEPARATOR)) {
                add("<hr>\n");
            } else if (fragment.kind().is(Kind.NOTE)) {
                addProse(fragment.text(), "");
            } else if (fragment.kind().is(Kind.DIAGRAM)) {
                String svg = DiagramSvgCodec.of(FigureToCodeLinks.read(snapshot, fragment), DiagramColorPalette.LIGHT);
                String source = dataUrl("svg+xml", svg.getBytes(UTF_8));
                add("<p><img alt=\"" + escape(fragment.name()) + "\" src=\"" + source + "\"></p>\n");
            } else {
                addCode(fragment, entry.view());
            }
        }
    }

    private void addDocument(Fragment file) {
        var document = new LinkedDocument(snapshot, file);
        for (LinkedDocument.DocumentEntry entry : document.entries()) {
            if (entry.isOwn()) {
                addProse(entry.block().ownText().get(0), file.address());
            } else {
                boolean isMatch = entry.block().flavor().equals(Markup.QUERY);
                boolean folded = isMatch && entry.shown().contents().size() > 0;
                addCode(entry.shown(), folded ? View.HEADER : document.viewOf(entry.block()));
            }
        }
    }

    private void addProse(String text, String path) {
        ExpertRegistry experts = DocumentFinder.expertsOf(snapshot);
        Optional<Markup> markup =
                path.isEmpty() ? experts.noteMarkup() : experts.forPath(path).markup();
        pieces.add(() ->
                markup.map(it -> it.html(text, link -> urlOf(link, path))).orElse("<p>" + escape(text) + "</p>\n"));
    }

    private void addCode(Fragment code, View view) {
        shown.add(code.id());
        String path = code.lastFile().orElse("");
        String text = code.view(view).text().stripIndent();
        String anchor = anchored.add(code.id()) ? " id=\"" + escape(code.address()) + '"' : "";
        String where = code.libraryPlace()
                .map(LibraryPlace::library)
                .orElse(code.plane().isPresent() ? path : path + ", not in this working tree");
        String caption = "<b>" + escape(CodeLinkResolver.labelOf(code)) + "</b> " + escape(where);
        var html = new StringBuilder("<figure" + anchor + "><figcaption>" + caption + "</figcaption><pre><code>");
        int at = 0;
        for (StyledToken token : highlighter.apply(path, text)) {
            if (token.style() != StyledToken.Style.BRACKET && token.start() >= at) {
                String style = token.style().name().toLowerCase(Locale.ROOT);
                String word = escape(text.substring(token.start(), token.end()));
                html.append(escape(text.substring(at, token.start())) + "<span class=\"" + style + "\">" + word
                        + "</span>");
                at = token.end();
            }
        }
        add(html + escape(text.substring(at)) + "</code></pre></figure>\n");
    }

    private Optional<String> urlOf(Markup.Link link, String document) {
        if (link.isImage()) {
            return link.isRelative() ? dataUrlOf(LinkPaths.resolve(document, link.path())) : Optional.empty();
        }
        if (link.leadsToCode()) {
            return snapshot.bestMatches(link.title()).stream()
                    .filter(code -> shown.contains(code.id()))
                    .findFirst()
                    .map(code -> '#' + LinkPaths.encode(code.address()));
        }
        return Optional.of(link.target()).filter(url -> url.matches("(?is)(https?|mailto):.*"));
    }

    private Optional<String> dataUrlOf(String path) {
        String type = IMAGE_TYPES.get(path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
        try {
            Path root = snapshot.site().root();
            Path file = root.resolve(path).toRealPath();
            if (type == null
                    || !file.startsWith(root)
                    || !Files.isRegularFile(file)
                    || Files.size(file) > LARGEST_IMAGE) {
                return Optional.empty();
            }
            return Optional.of(dataUrl(type, Files.readAllBytes(file)));
        } catch (IOException | InvalidPathException missing) {
            return Optional.empty();
        }
    }

    private static String dataUrl(String type, byte[] image) {
        return "data:image/" + type + ";base64," + Base64.getEncoder().encodeToString(image);
    }

    private void add(String html) {
        pieces.add(() -> html);
    }
}
