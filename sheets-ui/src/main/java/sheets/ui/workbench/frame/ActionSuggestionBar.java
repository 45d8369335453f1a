package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javax.swing.JPanel;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Shows the latest suggestion. Each source has at most one, and withdrawing it shows the previous suggestion. */
public final class ActionSuggestionBar {
    private record Suggestion(Class<?> source, String message, List<LabeledAction> answers) {}

    private final JPanel panel = Widgets.panel(new BorderLayout(px(12), 0), ThemeColor.FROZEN_BADGE);
    private final Deque<Suggestion> suggestions = new ArrayDeque<>();

    ActionSuggestionBar() {
        panel.setBorder(Widgets.padding(6, 14, 6, 4));
        panel.setVisible(false);
    }

    JPanel panel() {
        return panel;
    }

    public void suggest(Class<?> source, String message, LabeledAction offer) {
        ask(source, message, List.of(offer, new LabeledAction("Not Now", () -> withdraw(source))));
    }

    /** Shows a question with a button for each answer. It stays until it is withdrawn. */
    public void ask(Class<?> source, String message, List<LabeledAction> answers) {
        suggestions.removeIf(it -> it.source().equals(source));
        suggestions.push(new Suggestion(source, message, answers));
        showLatest();
    }

    public void withdraw(Class<?> source) {
        if (suggestions.removeIf(it -> it.source().equals(source))) {
            showLatest();
        }
    }

    private void showLatest() {
        Suggestion latest = suggestions.peek();
        panel.removeAll();
        if (latest != null) {
            var buttons = Widgets.buttonRow();
            buttons.setOpaque(false);
            latest.answers().forEach(answer -> buttons.add(Widgets.button(answer.title(), answer.action())));
            panel.add(Widgets.label(latest.message(), ThemeColor.TEXT), BorderLayout.CENTER);
            panel.add(buttons, BorderLayout.EAST);
        }
        panel.setVisible(latest != null);
        panel.revalidate();
        panel.repaint();
    }
}
