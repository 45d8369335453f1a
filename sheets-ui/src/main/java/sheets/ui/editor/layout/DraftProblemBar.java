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
import sheets.ui.editor.buffer.DraftSaveProblem;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** The bar below a fragment that explains a problem with its draft, and has buttons to solve it. */
public final class DraftProblemBar extends JPanel {
    private static final long serialVersionUID = 1L;

    private enum Remedy {
        SAVE_ANYWAY("Save Anyway"),
        SHOW_BOTH("Show Both"),
        OVERWRITE("Overwrite"),
        MERGE_NOW("Merge Now"),
        SHOW("Show Draft"),
        DESTROY("Destroy"),
        DISCARD("Discard Draft");

        private final String title;

        Remedy(String title) {
            this.title = title;
        }
    }

    private final String message;
    private final transient OpenFragment text;
    private final ThemeColor fill;

    public DraftProblemBar(DraftSaveProblem problem, OpenFragment text, SheetViewContext host) {
        super(new BorderLayout());
        this.text = text;
        message = problem.message();
        fill = problem.isError()
                ? ThemeColor.ERROR_BADGE
                : problem.isParked() ? ThemeColor.BADGE : ThemeColor.DRAFT_BADGE;
        setOpaque(false);
        int padding = RowMeasurer.PROBLEM_PADDING;
        setBorder(Widgets.padding(padding, padding, padding, padding));

        JPanel buttons = buttonRow();
        remedies(problem.kind()).forEach(it -> buttons.add(Widgets.button(it.title, () -> take(it, text, host))));
        ThemeColor ink =
                problem.isError() ? ThemeColor.ERROR : problem.isParked() ? ThemeColor.TEXT : ThemeColor.DRAFT_TEXT;
        JTextArea reason = Widgets.paragraph(message, ink);
        reason.setFont(host.fonts().label());
        reason.setBorder(Widgets.padding(RowMeasurer.PROBLEM_TEXT_TOP, 0, 0, 0));
        add(reason, BorderLayout.CENTER);
        add(buttons, BorderLayout.EAST);
    }

    static int buttonsWidth(DraftSaveProblem.Kind kind) {
        JPanel buttons = buttonRow();
        remedies(kind).forEach(it -> buttons.add(Widgets.button(it.title, () -> {})));
        return buttons.getPreferredSize().width;
    }

    public boolean isAbout(OpenFragment other) {
        return text.equals(other);
    }

    public boolean says(DraftSaveProblem problem) {
        return message.equals(problem.message());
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

    private static List<Remedy> remedies(DraftSaveProblem.Kind kind) {
        return switch (kind) {
            case SYNTAX -> List.of(Remedy.SAVE_ANYWAY, Remedy.DISCARD);
            case CLASH -> List.of(Remedy.SHOW_BOTH, Remedy.OVERWRITE, Remedy.DISCARD);
            case BEHIND -> List.of(Remedy.MERGE_NOW, Remedy.DISCARD);
            case EMPTY -> List.of(Remedy.DESTROY, Remedy.DISCARD);
            case REFUSED, ABSENT -> List.of(Remedy.DISCARD);
            case OTHER_BRANCH -> List.of(Remedy.SHOW);
        };
    }

    private static void take(Remedy remedy, OpenFragment text, SheetViewContext host) {
        OpenFragments texts = host.texts();
        switch (remedy) {
            case SAVE_ANYWAY -> host.draftSaver().force(text);
            case OVERWRITE -> host.draftSaver().overwrite(text);
            case MERGE_NOW -> texts.mergeNow(text);
            case DESTROY -> host.backend().run(CoreCommands.DESTROY, Request.on(text.id()), any -> texts.revert(text));
            case DISCARD -> texts.revert(text);
            case SHOW_BOTH, SHOW -> text.problem().map(DraftSaveProblem::draft).ifPresent(host.showDraft());
        }
    }
}
