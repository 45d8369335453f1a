package sheets.ui.column;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.core.model.ViewModifier;
import sheets.core.text.Indents;
import sheets.ui.sheet.Block;
import sheets.ui.sheet.Row;
import sheets.ui.text.Buffer;
import sheets.ui.text.Colouring;
import sheets.ui.text.Margin;

/** Computes the line layout of code rows, on screen or not, and caches it until its inputs change. */
final class Layouts {
    private static final int KEPT = 5_000;

    /** @param shift how many columns the row is indented relative to its entry */
    record Laid(LineLayout lines, int shift) {}

    private record Inputs(
            String text,
            int columns,
            boolean wraps,
            boolean hidesComments,
            boolean hidesAnnotations,
            BitSet folded,
            int outer) {}

    private record Cached(Inputs inputs, Laid laid) {}

    private final SheetHost host;
    private final Map<Row.Key, Cached> cache = new HashMap<>();
    private Row.@Nullable Key uncovered;

    Layouts(SheetHost host) {
        this.host = host;
    }

    /**
     * Sets the row that shows its doc comment and annotations despite the view modifiers, because the caret is in them.
     */
    void uncover(Row.@Nullable Key row) {
        uncovered = row;
    }

    Laid of(Row row, Block block, Optional<Buffer> buffer, int columns) {
        Kind.Role role = row.fragment().caption().kind().role();
        boolean hasPreamble = row.hole() == 0
                && (role == Kind.Role.ROUTINE || role == Kind.Role.DATA || role == Kind.Role.CONTAINER)
                && (!row.isFolded() || row.has(ViewModifier.DOC_COMMENTS) || row.has(ViewModifier.ANNOTATIONS))
                && !row.key().equals(uncovered);
        boolean isInside =
                !row.isFixed() || !row.fragment().id().equals(block.fragment().id());
        int tabWidth = host.fonts().tabWidth();
        var inputs = new Inputs(
                buffer.map(Buffer::shown).orElse(row.text()),
                columns,
                host.state().is(EditorState.Mode.SOFT_WRAP),
                hasPreamble && !row.has(ViewModifier.DOC_COMMENTS),
                hasPreamble && !row.has(ViewModifier.ANNOTATIONS),
                buffer.map(open -> open.folds().hiddenLines()).orElseGet(BitSet::new),
                isInside
                        ? new Margin(Indents.of(block.fragment().text())).columns(tabWidth)
                                - buffer.map(open -> open.margin().columns(tabWidth))
                                        .orElse(0)
                        : Integer.MAX_VALUE);
        Cached cached = cache.get(row.key());
        if (cached == null || !cached.inputs().equals(inputs)) {
            if (cache.size() > KEPT) {
                cache.clear();
            }
            cached = new Cached(inputs, layOut(inputs, row, buffer));
            cache.put(row.key(), cached);
        }
        return cached.laid();
    }

    private Laid layOut(Inputs inputs, Row row, Optional<Buffer> buffer) {
        int tabWidth = host.fonts().tabWidth();
        Margin margin = buffer.isPresent() ? Margin.NONE : Margin.of(inputs.text());
        String shown = margin.hide(inputs.text());
        int shift = Math.max(0, margin.columns(tabWidth) - inputs.outer());
        var hidden = new BitSet();
        hidden.or(inputs.folded());
        if (inputs.hidesComments() || inputs.hidesAnnotations()) {
            Colouring tokens = buffer.map(Buffer::colouring)
                    .orElseGet(() -> Colouring.of(
                            shown,
                            text -> host.backend()
                                    .experts()
                                    .highlight(row.fragment().caption().file(), text)));
            hidden.or(Preamble.hiddenLines(tokens, inputs.hidesComments(), inputs.hidesAnnotations()));
        }
        return new Laid(new LineLayout(shown, inputs.columns() - shift, inputs.wraps(), tabWidth, hidden), shift);
    }
}
