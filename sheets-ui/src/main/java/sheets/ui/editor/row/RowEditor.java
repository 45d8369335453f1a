package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.plaf.basic.BasicTextAreaUI;
import javax.swing.text.Caret;
import javax.swing.text.DefaultCaret;
import javax.swing.text.Element;
import javax.swing.text.Highlighter;
import javax.swing.text.JTextComponent;
import javax.swing.text.PlainDocument;
import javax.swing.text.View;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.TextPositions;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/**
 * Edits the lines of one row. Its document is the whole entry's, so its caret and selection may reach into other rows.
 * Keys and the mouse are handled elsewhere: this class paints, and takes the focus and an input method's text.
 */
public abstract class RowEditor extends JTextArea {
    private static final long serialVersionUID = 1L;

    /** Null while the superclass is being constructed, and once it is detached. */
    private @Nullable SheetRowComponent row;

    private boolean greyed;

    RowEditor(SheetRowComponent row) {
        super(row.buffer().document());
        this.row = row;
        setOpaque(false);
        setBorder(Widgets.padding(0, 0, 0, 0));
    }

    abstract View createView(Element root);

    Optional<SheetRowComponent> row() {
        return Optional.ofNullable(row);
    }

    /** The text of its own row. */
    public String rowText() {
        return row().map(SheetRowComponent::shown).orElse("");
    }

    /** Where its row starts in the document. */
    public int rowStart() {
        return row().map(SheetRowComponent::start).orElse(0);
    }

    boolean isGreyed() {
        return greyed;
    }

    void setGreyed(boolean newGreyed) {
        greyed = newGreyed;
    }

    /** Only the editor of the caret's row keeps its caret up to date. */
    void setFollowsEdits(boolean follows) {
        ((DefaultCaret) getCaret()).setUpdatePolicy(follows ? DefaultCaret.ALWAYS_UPDATE : DefaultCaret.NEVER_UPDATE);
    }

    /** Stops listening to the shared document. */
    void detach() {
        row = null;
        setDocument(new PlainDocument());
    }

    @Override
    public final void updateUI() {
        if (getUI() == null) {
            setUI(new BasicTextAreaUI() {
                @Override
                public View create(Element root) {
                    return createView(root);
                }

                @Override
                protected Caret createCaret() {
                    return new RowCaret();
                }
            });
        }
    }

    @Override
    protected void paintComponent(Graphics g) {
        super.paintComponent(g);
        row().ifPresent(own -> own.selections().stream()
                .filter(it -> !it.isMain() && own.holds(it.dot()))
                .forEach(it -> paintCaret(g, it.dot())));
    }

    private void paintCaret(Graphics g, int offset) {
        Rectangle2D place = TextPositions.boundsOf(this, offset);
        if (place != null) {
            Rectangle box = place.getBounds();
            boolean overwrites = row().filter(it -> it.host().state().is(EditorSettings.Mode.OVERWRITE))
                    .isPresent();
            g.setColor(ThemeColor.TEXT.color());
            if (overwrites) {
                g.drawRect(box.x, box.y + 1, getFontMetrics(getFont()).charWidth('m'), box.height - 3);
            } else {
                g.fillRect(box.x, box.y + 1, px(2), box.height - 2);
            }
        }
    }

    @Override
    protected boolean processKeyBinding(KeyStroke stroke, KeyEvent event, int condition, boolean pressed) {
        return condition == WHEN_FOCUSED && row != null && row.host().actions().type(event);
    }

    /** A caret that ignores the mouse, and leaves the selection to the view, which knows where it starts and ends. */
    private static final class RowCaret extends DefaultCaret {
        private static final long serialVersionUID = 1L;

        @Override
        public void install(JTextComponent editor) {
            super.install(editor);
            editor.removeMouseListener(this);
            editor.removeMouseMotionListener(this);
        }

        @Override
        public void paint(Graphics g) {
            if (isVisible()
                    && getComponent() instanceof RowEditor editor
                    && editor.row != null
                    && editor.row.isCurrent()) {
                editor.paintCaret(g, getDot());
            }
        }

        @Override
        protected synchronized void damage(@Nullable Rectangle place) {
            if (place != null) {
                setBounds(place.x - 1, place.y, place.height, place.height);
                repaint();
            }
        }

        @Override
        protected void adjustVisibility(Rectangle place) {
            // The sheet scrolls, and only for the user's own moves.
        }

        @Override
        protected Highlighter.HighlightPainter getSelectionPainter() {
            return (g, start, end, bounds, editor) -> {};
        }
    }
}
