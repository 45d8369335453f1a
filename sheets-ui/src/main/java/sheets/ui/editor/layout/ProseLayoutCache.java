package sheets.ui.editor.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Markup;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.model.TabViewSettings;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.Widgets;

/** Computes the layout of prose rows, on screen or not, and caches it until its inputs change. */
public final class ProseLayoutCache {
    private static final int KEPT = 2_000;

    private record Inputs(
            String text, String file, boolean isTitle, boolean showsMarkup, int width, SheetFonts fonts) {}

    private final SheetViewContext host;
    private final TabViewSettings settings;
    private final JLabel measure = new JLabel();
    private final Map<Inputs, ProseLayout> cache = new HashMap<>();
    private SheetRow.@Nullable Key edited;

    ProseLayoutCache(SheetViewContext host, TabViewSettings settings) {
        this.settings = settings;
        this.host = host;
    }

    /** Prose rows are notes, the titles of sheets, and a document's headings, paragraphs and lists. */
    public boolean isProse(SheetRow row) {
        Kind.Role role = row.fragment().kind().role();
        return row.fragment().isProse()
                || ((role == Kind.Role.PROSE || role == Kind.Role.CONTAINER)
                        && !row.isBlank()
                        && !settings.isPlain()
                        && row.diff() == null
                        && row.view() == View.FULL
                        && markupOf(row.fragment().file()).isPresent());
    }

    /** Sets the row that has the caret. That row shows its markup. */
    public void edit(SheetRow.@Nullable Key row) {
        edited = row;
    }

    public boolean isEdited(SheetRow row) {
        return row.key().equals(edited);
    }

    public ProseLayout of(SheetRow row, String text, boolean showsMarkup, int width) {
        if (cache.size() > KEPT) {
            cache.clear();
        }
        FragmentViewModel fragment = row.fragment();
        var inputs = new Inputs(text, fragment.file(), fragment.isSheet(), showsMarkup, width, host.fonts());
        return cache.computeIfAbsent(inputs, this::layOut);
    }

    private ProseLayout layOut(Inputs inputs) {
        // A note keeps the line breaks that the user typed. A document's paragraphs are wrapped again to fit.
        List<Markup.Span> spans = inputs.isTitle()
                ? List.of(new Markup.Span(0, inputs.text().length(), Markup.Look.SUBHEADING))
                : markupOf(inputs.file()).map(markup -> markup.spans(inputs.text())).orElse(List.of()).stream()
                        .filter(span -> span.look() != Markup.Look.SOFT_BREAK
                                || !inputs.file().isEmpty())
                        .toList();
        int width = inputs.isTitle() ? Short.MAX_VALUE : inputs.width() - Widgets.px(8);
        return new ProseLayout(inputs.text(), spans, inputs.showsMarkup(), inputs.fonts(), measure, width);
    }

    private Optional<Markup> markupOf(String file) {
        ExpertRegistry experts = host.experts();
        return file.isEmpty() ? experts.noteMarkup() : experts.forPath(file).markup();
    }
}
