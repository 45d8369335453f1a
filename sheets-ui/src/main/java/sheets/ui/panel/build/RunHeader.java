package sheets.ui.panel.build;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** The line above a run's output: its status, and the buttons that stop it and run it again. */
final class RunHeader {
    private final JPanel panel = new JPanel(new BorderLayout(px(14), 0));
    private final JLabel status = Widgets.label("", ThemeColor.MUTED);
    private Runnable onStop = () -> {};
    private Runnable onAgain = () -> {};
    private final JButton stop = Widgets.button("Stop", () -> onStop.run());
    private final JButton again = Widgets.button("Run Again", () -> onAgain.run());

    /** @param others go before the two buttons */
    RunHeader(String firstStatus, List<JComponent> others) {
        status.setText(firstStatus);
        stop.setEnabled(false);
        again.setEnabled(false);
        var buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, px(6), px(4)));
        others.forEach(buttons::add);
        List.of(stop, again).forEach(buttons::add);
        panel.setBorder(Widgets.ruleBelow(0, 14, 0, 4));
        panel.add(status, BorderLayout.CENTER);
        panel.add(buttons, BorderLayout.EAST);
    }

    JComponent component() {
        return panel;
    }

    void setActions(Runnable stopIt, Runnable runAgain) {
        onStop = stopIt;
        onAgain = runAgain;
    }

    void show(String text, ThemeColor ink, boolean isRunning) {
        status.setText(Widgets.plain(text));
        status.setToolTipText(Widgets.plain(text));
        Widgets.styled(status, "foreground: " + ink.reference());
        stop.setEnabled(isRunning);
        again.setEnabled(!isRunning);
    }
}
