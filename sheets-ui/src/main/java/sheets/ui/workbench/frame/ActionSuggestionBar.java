package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.swing.JPanel;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Shows the latest suggestion. Each source has at most one, and withdrawing it shows the previous suggestion. */
public final class ActionSuggestionBar {
    private record Suggestion(Class<?> source, String message, LabeledAction offer) {}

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
        suggestions.removeIf(it -> it.source().equals(source));
        suggestions.push(new Suggestion(source, message, offer));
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
            buttons.add(Widgets.button(latest.offer().title(), latest.offer().action()));
            buttons.add(Widgets.button("Not Now", () -> withdraw(latest.source())));
            panel.add(Widgets.label(latest.message(), ThemeColor.TEXT), BorderLayout.CENTER);
            panel.add(buttons, BorderLayout.EAST);
        }
        panel.setVisible(latest != null);
        panel.revalidate();
        panel.repaint();
    }
}
