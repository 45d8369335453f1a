package sheets.ui.editor.layout;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.core.model.ViewModifier;
import sheets.core.text.Indentation;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetRow;

/** Computes the line layout of code rows, on screen or not, and caches it until its inputs change. */
public final class CodeLayoutCache {
    private static final int KEPT = 5_000;

    /**
     * A row's visual lines.
     *
     * @param shift how many columns the row is indented relative to its entry
     */
    public record RowLayout(CodeLineLayout lines, int shift) {}

    private record Inputs(
            String text,
            int columns,
            boolean wraps,
            boolean hidesComments,
            boolean hidesAnnotations,
            BitSet folded,
            int outer) {}

    private record Cached(Inputs inputs, RowLayout laid) {}

    private final SheetViewContext host;
    private final Map<SheetRow.Key, Cached> cache = new HashMap<>();
    private SheetRow.@Nullable Key uncovered;

    CodeLayoutCache(SheetViewContext host) {
        this.host = host;
    }

    /** Sets the row whose hidden lines, such as its doc comment, are shown anyway, because the caret is in them. */
    public void uncover(SheetRow.@Nullable Key row) {
        uncovered = row;
    }

    /** @param withoutHits the lines that the view of matching lines leaves out */
    RowLayout of(SheetRow row, SheetEntryViewModel entry, int columns, boolean wraps, BitSet withoutHits) {
        // Neither a fold nor a hidden comment may hide a hit.
        boolean showsOnlyHits = !withoutHits.isEmpty() && !row.key().equals(uncovered);
        Kind.Role role = row.fragment().kind().role();
        boolean hasPreamble = row.isFirst()
                && (role == Kind.Role.ROUTINE || role == Kind.Role.DATA || role == Kind.Role.CONTAINER)
                && (!row.isFolded() || row.has(ViewModifier.DOC_COMMENTS) || row.has(ViewModifier.ANNOTATIONS))
                && !showsOnlyHits
                && !row.key().equals(uncovered);
        boolean isShortenedMember =
                row.isFixed() && !row.fragment().id().equals(entry.fragment().id());
        var inputs = new Inputs(
                row.shownIn(host.texts()),
                columns,
                wraps,
                hasPreamble && !row.has(ViewModifier.DOC_COMMENTS),
                hasPreamble && !row.has(ViewModifier.ANNOTATIONS),
                showsOnlyHits
                        ? withoutHits
                        : row.bufferIn(host.texts())
                                .map(open -> open.folds(row.lines().first(), row.lineCount())
                                        .hiddenLines())
                                .orElseGet(BitSet::new),
                isShortenedMember
                        ? new CommonIndent(Indentation.of(entry.fragment().text()))
                                .columns(host.fonts().tabWidth())
                        : Integer.MAX_VALUE);
        Cached cached = cache.get(row.key());
        if (cached == null || !cached.inputs().equals(inputs)) {
            if (cache.size() > KEPT) {
                cache.clear();
            }
            cached = new Cached(inputs, layOut(inputs, row));
            cache.put(row.key(), cached);
        }
        return cached.laid();
    }

    private RowLayout layOut(Inputs inputs, SheetRow row) {
        int tabWidth = host.fonts().tabWidth();
        CommonIndent margin = row.isFixed() ? CommonIndent.of(inputs.text()) : CommonIndent.NONE;
        String shown = margin.hide(inputs.text());
        int shift = Math.max(0, margin.columns(tabWidth) - inputs.outer());
        var hidden = new BitSet();
        hidden.or(inputs.folded());
        if (inputs.hidesComments() || inputs.hidesAnnotations()) {
            String file = row.fragment().file();
            TokenizedText tokens =
                    TokenizedText.of(shown, text -> host.experts().highlight(file, text));
            hidden.or(LeadingCommentFinder.hiddenLines(tokens, inputs.hidesComments(), inputs.hidesAnnotations()));
        }
        return new RowLayout(
                new CodeLineLayout(shown, inputs.columns() - shift, inputs.wraps(), tabWidth, hidden), shift);
    }
}
