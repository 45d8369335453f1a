package sheets.ui.editor.row;

import java.util.Optional;
import javax.swing.text.Element;
import javax.swing.text.View;
import sheets.core.expert.Markup.Look;
import sheets.ui.editor.layout.ProseLayout;
import sheets.ui.look.ThemeColor;

/** Edits a note, a document's prose, or a nested sheet's title. */
final class ProseEditor extends RowEditor {
    private static final long serialVersionUID = 1L;

    ProseEditor(SheetRowComponent row) {
        super(row);
        setFont(row.host().fonts().prose());
    }

    @Override
    View createView(Element root) {
        return new ProseRowSwingView(root, this);
    }

    /** Its offsets count from the row's start. */
    Optional<ProseLayout> prose() {
        return row().map(SheetRowComponent::proseLayout);
    }

    /** A broken link is red. */
    ThemeColor inkOf(ProseLayout.Run run) {
        if (isGreyed()) {
            return ThemeColor.FAINT;
        }
        if (row().stream()
                .flatMap(it -> it.marks().findings().stream())
                .anyMatch(it -> it.start() <= run.start() && run.start() < it.end())) {
            return ThemeColor.ERROR;
        }
        return run.looks().contains(Look.MARKUP) || run.looks().contains(Look.BULLET)
                ? ThemeColor.MUTED
                : run.looks().contains(Look.LINK) ? ThemeColor.ACCENT : ThemeColor.TEXT;
    }
}
