package sheets.ui.workbench.frame;

import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.GridBagLayout;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import sheets.ui.look.CliMessageGuiAdapter;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Shows the latest warnings until they are dismissed, with the buttons that fix them. */
public final class WarningBar {
    private static final int MOST_SHOWN = 4;

    private final JPanel panel = Widgets.panel(new BorderLayout(px(12), 0), ThemeColor.DRAFT_BADGE);
    private final JTextArea text = Widgets.paragraph("", ThemeColor.DRAFT_TEXT);
    private final JPanel remedies = Widgets.buttonRow();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Component, Predicate<String>> warningsFixedBy = new HashMap<>();

    WarningBar() {
        var buttons = new JPanel(new GridBagLayout());
        buttons.add(remedies);
        buttons.add(Widgets.button("Dismiss", () -> withdraw(any -> true)));
        var centred = new JPanel(new GridBagLayout());
        centred.add(text, Widgets.stacked(0, 0));
        List.of(remedies, buttons, centred).forEach(part -> part.setOpaque(false));
        panel.setBorder(Widgets.padding(6, 14, 6, 10));
        panel.add(centred, BorderLayout.CENTER);
        panel.add(buttons, BorderLayout.EAST);
        panel.setVisible(false);
    }

    /** Removes the warnings that no longer apply. */
    public void withdraw(Predicate<String> outdated) {
        warnings.removeIf(outdated);
        update();
    }

    /** Shows a button that fixes a problem, beside the warnings that report it. */
    public void offerRemedy(Predicate<String> fixes, LabeledAction remedy) {
        Component button = Widgets.button(remedy.title(), remedy.action());
        warningsFixedBy.put(button, fixes);
        remedies.add(button);
        update();
    }

    JPanel panel() {
        return panel;
    }

    void add(String warning) {
        // Warnings with the same fix have the same cause, so the new one replaces the older ones.
        warningsFixedBy.values().stream().filter(fixes -> fixes.test(warning)).forEach(warnings::removeIf);
        warnings.remove(warning);
        warnings.add(warning);
        update();
    }

    private void update() {
        int hidden = Math.max(0, warnings.size() - MOST_SHOWN);
        String shown =
                warnings.stream().skip(hidden).map(CliMessageGuiAdapter::of).collect(Collectors.joining("\n"));
        text.setText(hidden == 0 ? shown : count(hidden, "earlier warning") + ", and:\n" + shown);
        warningsFixedBy.forEach((button, fixes) ->
                button.setVisible(warnings.stream().skip(hidden).anyMatch(fixes)));
        panel.setVisible(!warnings.isEmpty());
    }
}
