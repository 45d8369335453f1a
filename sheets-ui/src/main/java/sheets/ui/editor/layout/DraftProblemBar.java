package sheets.ui.editor.layout;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.ui.editor.buffer.DraftProblem;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** The bar below a fragment that explains a problem with its draft, and has buttons to solve it. */
public final class DraftProblemBar extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final String SAVE_ANYWAY = "Save Anyway";
    private static final String SHOW_BOTH = "Show Both";
    private static final String OVERWRITE = "Overwrite";
    private static final String MERGE_NOW = "Merge Now";
    private static final String SHOW = "Show Draft";
    private static final String DESTROY = "Destroy";
    private static final String DISCARD = "Discard Draft";

    private final String message;
    private final ThemeColor fill;

    public DraftProblemBar(DraftProblem obstacle, OpenFragment text, SheetViewContext host) {
        super(new BorderLayout());
        message = obstacle.message();
        fill = obstacle.isError()
                ? ThemeColor.ERROR_BADGE
                : obstacle.isParked() ? ThemeColor.BADGE : ThemeColor.DRAFT_BADGE;
        setOpaque(false);
        int padding = RowMeasurer.OBSTACLE_PADDING;
        setBorder(Widgets.padding(padding, padding, padding, padding));

        JPanel buttons = buttonRow();
        for (String title : remedies(obstacle.kind())) {
            buttons.add(Widgets.button(title, () -> take(title, text, host)));
        }
        JTextArea reason = Widgets.paragraph(
                message,
                obstacle.isError() ? ThemeColor.ERROR : obstacle.isParked() ? ThemeColor.TEXT : ThemeColor.DRAFT_TEXT);
        reason.setFont(host.fonts().label());
        reason.setBorder(Widgets.padding(RowMeasurer.OBSTACLE_TEXT_TOP, 0, 0, 0));
        add(reason, BorderLayout.CENTER);
        add(buttons, BorderLayout.EAST);
    }

    static int buttonsWidth(DraftProblem.Kind kind) {
        JPanel buttons = buttonRow();
        remedies(kind).forEach(title -> buttons.add(Widgets.button(title, () -> {})));
        return buttons.getPreferredSize().width;
    }

    public boolean says(DraftProblem obstacle) {
        return message.equals(obstacle.message());
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D g = Widgets.smooth(graphics);
        g.setColor(fill.color());
        g.fillRoundRect(0, px(2), getWidth(), getHeight() - px(4), px(8), px(8));
        g.dispose();
    }

    private static JPanel buttonRow() {
        var buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, px(4), 0));
        buttons.setOpaque(false);
        return buttons;
    }

    private static List<String> remedies(DraftProblem.Kind kind) {
        return switch (kind) {
            case SYNTAX -> List.of(SAVE_ANYWAY, DISCARD);
            case CLASH -> List.of(SHOW_BOTH, OVERWRITE, DISCARD);
            case BEHIND -> List.of(MERGE_NOW, DISCARD);
            case EMPTY -> List.of(DESTROY, DISCARD);
            case REFUSED, ABSENT -> List.of(DISCARD);
            case OTHER_BRANCH -> List.of(SHOW);
        };
    }

    private static void take(String remedy, OpenFragment text, SheetViewContext host) {
        switch (remedy) {
            case SAVE_ANYWAY -> host.committer().force(text);
            case OVERWRITE -> host.committer().overwrite(text);
            case MERGE_NOW -> host.texts().mergeNow(text);
            case DESTROY ->
                host.backend()
                        .run(
                                CoreCommands.DESTROY,
                                Request.on(text.fragment().id()),
                                commit -> host.texts().revert(text));
            case DISCARD -> host.texts().revert(text);
            default -> text.problem().map(DraftProblem::draft).ifPresent(host.showDraft());
        }
    }
}
