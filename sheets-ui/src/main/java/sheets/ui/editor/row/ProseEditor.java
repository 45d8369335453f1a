package sheets.ui.editor.row;

import com.formdev.flatlaf.ui.FlatTextAreaUI;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.text.Element;
import javax.swing.text.PlainDocument;
import javax.swing.text.View;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.expert.Markup.Look;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.ProseLayout;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Edits a note, a document's prose, or a nested sheet's title. Its key bindings come from the profile. */
final class ProseEditor extends JTextArea {
    private static final long serialVersionUID = 1L;

    private final transient SheetViewContext host;

    /** Null while the superclass is being constructed, and once it is detached. */
    private transient @Nullable Supplier<ProseLayout> layout;

    private transient List<Assistant.Finding> findings = List.of();
    private boolean greyed;

    ProseEditor(EditorBuffer buffer, SheetViewContext host, Supplier<ProseLayout> layout) {
        super(buffer.document());
        this.host = host;
        this.layout = layout;
        setFont(host.fonts().prose());
        setOpaque(false);
        setBorder(Widgets.padding(0, 0, 0, 0));
        setToolTipText("");
        // Keep the selection visible: commands still apply to it while a bar or a menu has the focus.
        Widgets.onFocusLost(this, event -> getCaret().setSelectionVisible(true));
    }

    Optional<ProseLayout> prose() {
        return Optional.ofNullable(layout).map(Supplier::get);
    }

    void setGreyed(boolean newGreyed) {
        greyed = newGreyed;
    }

    /** Marks the links that are broken. */
    void setFindings(List<Assistant.Finding> newFindings) {
        findings = newFindings;
    }

    ThemeColor inkOf(ProseLayout.Run run) {
        if (greyed) {
            return ThemeColor.FAINT;
        }
        if (findingAt(run.start()).isPresent()) {
            return ThemeColor.ERROR;
        }
        return run.looks().contains(Look.MARKUP) || run.looks().contains(Look.BULLET)
                ? ThemeColor.MUTED
                : run.looks().contains(Look.LINK) ? ThemeColor.ACCENT : ThemeColor.TEXT;
    }

    void detach() {
        layout = null;
        setDocument(new PlainDocument());
    }

    @Override
    public @Nullable String getToolTipText(MouseEvent event) {
        return findingAt(viewToModel2D(event.getPoint()))
                .map(finding -> Widgets.plain(finding.message()))
                .orElse(null);
    }

    @Override
    public void updateUI() {
        setUI(new FlatTextAreaUI() {
            @Override
            public View create(Element root) {
                return new ProseRowSwingView(root, ProseEditor.this);
            }
        });
    }

    @Override
    protected boolean processKeyBinding(KeyStroke stroke, KeyEvent event, int condition, boolean pressed) {
        return condition == WHEN_FOCUSED && host.actions().type(event);
    }

    private Optional<Assistant.Finding> findingAt(int offset) {
        return findings.stream()
                .filter(it -> it.start() <= offset && offset < it.end())
                .findFirst();
    }
}
