package sheets.ui.panel.inspect;

import java.util.List;
import java.util.stream.Stream;
import javax.swing.Icon;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.workbench.frame.LabeledAction;

/**
 * One row of a side panel.
 *
 * @param detail shown fainter, on the right
 * @param help the tooltip, or empty
 * @param actions the row's actions; Enter runs the first
 * @param removal the action that Delete runs
 */
record SidePanelRow(
        Style style,
        @Nullable Icon icon,
        String text,
        String detail,
        String help,
        List<LabeledAction> actions,
        @Nullable LabeledAction removal) {

    enum Style {
        HEADING,
        PLAIN,
        NESTED,
        ALARM,
        FAINT
    }

    static SidePanelRow of(Style style, String text, String detail) {
        return new SidePanelRow(style, null, text, detail, "", List.of(), null);
    }

    static SidePanelRow of(Style style, FragmentDisplayName caption, String detail) {
        return new SidePanelRow(style, caption.icon(), caption.qualifiedName(), detail, "", List.of(), null);
    }

    static SidePanelRow plain(String text, String detail) {
        return of(Style.PLAIN, text, detail);
    }

    static SidePanelRow faint(String text) {
        return of(Style.FAINT, text, "");
    }

    static SidePanelRow heading(FragmentDisplayName caption) {
        return of(Style.HEADING, caption, "");
    }

    static SidePanelRow nested(FragmentDisplayName caption) {
        return of(Style.NESTED, caption, "");
    }

    SidePanelRow withTooltip(String newHelp) {
        return new SidePanelRow(style, icon, text, detail, newHelp, actions, removal);
    }

    SidePanelRow withAction(String title, Runnable action) {
        List<LabeledAction> more = Stream.concat(actions.stream(), Stream.of(new LabeledAction(title, action)))
                .toList();
        return new SidePanelRow(style, icon, text, detail, help, more, removal);
    }

    SidePanelRow withDeleteAction(String title, Runnable action) {
        return new SidePanelRow(style, icon, text, detail, help, actions, new LabeledAction(title, action));
    }

    /** Whether the other row stands for the same thing, in another reading of the list. */
    boolean isLike(@Nullable SidePanelRow other) {
        return other != null && text.equals(other.text) && help.equals(other.help);
    }

    List<LabeledAction> allActions() {
        return Stream.concat(actions.stream(), Stream.ofNullable(removal)).toList();
    }

    /** Used to find a row by its first letters. */
    @Override
    public String toString() {
        return text;
    }
}
