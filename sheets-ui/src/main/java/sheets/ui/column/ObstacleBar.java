package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.Graphics2D;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import sheets.core.model.Refusal;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.text.OpenText;

/** Says why a draft was not committed, and offers what can be done about it. */
final class ObstacleBar extends JPanel {
    private static final long serialVersionUID = 1L;

    private final String message;

    ObstacleBar(Refusal refusal, OpenText text, SheetHost host) {
        super(new BorderLayout());
        message = refusal.getMessage();
        setOpaque(false);
        int padding = Ruler.OBSTACLE_PADDING;
        setBorder(Widgets.padding(padding, padding, padding, padding));

        var buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, px(4), 0));
        buttons.setOpaque(false);
        buttons.setPreferredSize(new Dimension(px(Ruler.OBSTACLE_BUTTONS), 0));
        if (refusal.reason() == Refusal.Reason.SYNTAX) {
            buttons.add(Widgets.button("Commit Anyway", () -> host.committer().force(text)));
        } else if (refusal.reason() == Refusal.Reason.STALE) {
            buttons.add(Widgets.button("Overwrite", () -> host.committer().overwrite(text)));
        }
        buttons.add(Widgets.button("Discard Draft", () -> host.texts().revert(text)));

        JTextArea reason = Widgets.paragraph(message, Ink.ERROR);
        reason.setFont(host.fonts().label());
        reason.setBorder(Widgets.padding(Ruler.OBSTACLE_TEXT_TOP, 0, 0, 0));
        add(reason, BorderLayout.CENTER);
        add(buttons, BorderLayout.EAST);
    }

    boolean says(Refusal refusal) {
        return message.equals(refusal.getMessage());
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D g = Widgets.smooth(graphics);
        g.setColor(Ink.ERROR_BADGE.color());
        g.fillRoundRect(0, px(2), getWidth(), getHeight() - px(4), px(8), px(8));
        g.dispose();
    }
}
