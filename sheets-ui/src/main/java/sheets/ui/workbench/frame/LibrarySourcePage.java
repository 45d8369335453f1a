package sheets.ui.workbench.frame;

import java.awt.BorderLayout;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant.InLibrary;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Shows a source file from outside the project, read-only. */
final class LibrarySourcePage extends JPanel {
    private static final long serialVersionUID = 1L;

    private final transient EditorSettings state;
    private final transient ReadOnlyEditors readers;
    private transient @Nullable InLibrary shown;
    private JTextArea reader = new JTextArea();

    LibrarySourcePage(EditorSettings state, ReadOnlyEditors readers) {
        super(new BorderLayout());
        this.state = state;
        this.readers = readers;
    }

    void show(InLibrary source) {
        shown = source;
        reader = readers.of(source.path(), source.text());
        reader.setBorder(Widgets.padding(0, 8, 0, 8));
        reader.setCaretPosition(Math.min(source.offset(), reader.getDocument().getLength()));
        JScrollPane scroller = readers.withLineNumbers(reader);
        JPanel bar = Widgets.panel(new BorderLayout(), ThemeColor.PAPER);
        bar.setBorder(Widgets.ruleBelow(8, 19, 8, 15));
        bar.add(Widgets.label(source.path(), ThemeColor.MUTED), BorderLayout.CENTER);
        var badge = BadgeIcon.of("not in this project · read-only", ThemeColor.BADGE, ThemeColor.MUTED, state.fonts());
        bar.add(new JLabel(badge), BorderLayout.EAST);
        removeAll();
        add(bar, BorderLayout.NORTH);
        add(scroller, BorderLayout.CENTER);
        validate();
        int line = reader.getDocument().getDefaultRootElement().getElementIndex(reader.getCaretPosition());
        SwingUtilities.invokeLater(() ->
                scroller.getVerticalScrollBar().setValue(line * state.fonts().lineHeight() - scroller.getHeight() / 2));
    }

    void takeFocus() {
        reader.requestFocusInWindow();
        reader.getCaret().setVisible(true);
    }

    void restyle() {
        if (shown != null) {
            show(new InLibrary(shown.path(), shown.text(), reader.getCaretPosition()));
        }
    }
}
