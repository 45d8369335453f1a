package sheets.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.expert.EditingSupport;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Markup;
import sheets.core.expert.Outline;
import sheets.core.expert.Source;
import sheets.core.expert.StyledToken;
import sheets.core.expert.TextRules;
import sheets.core.expert.ViewSupport;
import sheets.core.model.Excerpt;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;

/** The language expert for CommonMark, with GitHub's tables and with front matter. */
public final class MarkdownExpert implements LanguageExpert, EditingSupport, ViewSupport {
    private static final int TOC_WIDTH = 48;

    @Override
    public String name() {
        return "markdown";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public Optional<Markup> markup() {
        return Optional.of(new MarkdownLinkQueryCodec());
    }

    @Override
    public boolean claims(String path) {
        return hasExtension(path, ".md") || hasExtension(path, ".markdown");
    }

    @Override
    public EditingSupport editing() {
        return this;
    }

    @Override
    public ViewSupport views() {
        return this;
    }

    @Override
    public List<Kind> kinds() {
        return MarkdownKinds.ALL;
    }

    @Override
    public Outline split(Source source) {
        if (MarkdownBlockParser.isTooDense(source.text())) {
            return Outline.rejected(source, new Problem(1, 1, "it has over 200,000 Markdown markup characters"));
        }
        return Outline.of(source, MarkdownSectionBuilder.nest(source.path(), MarkdownBlockParser.of(source.text())));
    }

    @Override
    public List<StyledToken> highlight(String text) {
        return MarkdownBlockParser.isTooDense(text) ? List.of() : MarkdownBlockParser.styles(text);
    }

    /** For a table of contents, shows the first words of prose without their markup. */
    @Override
    public Optional<Excerpt> view(Kind kind, String text, View view) {
        if (view != View.TOC || kind.role() != Kind.Role.PROSE) {
            return Optional.empty();
        }
        var words = new StringBuilder(text);
        new MarkdownLinkQueryCodec()
                .spans(text).stream()
                        .filter(span -> span.look() == Markup.Look.MARKUP)
                        .forEach(span ->
                                words.replace(span.start(), span.end(), "\0".repeat(span.end() - span.start())));
        Stream<String> lines = words.toString().replace("\0", "").lines().map(String::strip);
        return lines.filter(line -> !line.isEmpty()).findFirst().map(line -> new Excerpt(shortened(line), 0));
    }

    private static String shortened(String line) {
        boolean fits = line.codePointCount(0, line.length()) <= TOC_WIDTH;
        return fits ? line : line.substring(0, line.offsetByCodePoints(0, TOC_WIDTH - 1)) + "…";
    }

    private static boolean hasExtension(String path, String extension) {
        return path.regionMatches(true, path.length() - extension.length(), extension, 0, extension.length());
    }

    @Override
    public TextRules textRules() {
        return new TextRules("<!--", "-->", "", false, Map.of());
    }

    /** Shows line numbers only in the full view. */
    @Override
    public Set<ViewModifier> modifiers(Kind kind, View view) {
        return view == View.FULL ? ViewModifier.usualFor(view) : Set.of();
    }
}
