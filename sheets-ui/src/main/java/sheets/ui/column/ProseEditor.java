package sheets.ui.column;

import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyEvent;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.text.Buffer;

/** The editor of a note, or the title of a nested sheet. Its keys all come through the profile. */
final class ProseEditor extends JTextArea {
    private static final long serialVersionUID = 1L;

    private final transient SheetHost host;
    private boolean greyed;

    ProseEditor(Buffer buffer, SheetHost host, boolean isTitle) {
        super(buffer.document());
        this.host = host;
        setFont(isTitle ? host.fonts().heading() : host.fonts().prose());
        setOpaque(false);
        setLineWrap(!isTitle);
        setWrapStyleWord(true);
        setBorder(Widgets.padding(isTitle ? 2 : 0, 0, 0, 0));
        // The selection is still the command's subject while a bar or a menu has the focus.
        addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                getCaret().setSelectionVisible(true);
            }
        });
    }

    void setGreyed(boolean newGreyed) {
        if (greyed != newGreyed) {
            greyed = newGreyed;
            Widgets.styled(this, "foreground: " + (greyed ? Ink.FAINT : Ink.TEXT).reference());
        }
    }

    @Override
    protected boolean processKeyBinding(KeyStroke stroke, KeyEvent event, int condition, boolean pressed) {
        return condition == WHEN_FOCUSED && host.actions().type(event);
    }
}
