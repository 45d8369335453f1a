package sheets.ui.look;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.List;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import javax.swing.JToolBar;
import sheets.core.files.text.FindReplacePattern;

/** The buttons inside a search field: match case, whole words, and regular expression. */
public final class TextSearchToggles {
    private final JToggleButton matchCase;
    private final JToggleButton wholeWord;
    private final JToggleButton regex;
    private final JToolBar bar = new JToolBar();

    /** @param fields the buttons go into the first, and their keys work in all */
    public TextSearchToggles(List<JTextField> fields, Runnable changed) {
        matchCase = toggle("Aa", "Match case", 'C', fields);
        wholeWord = toggle("W", "Whole words", 'W', fields);
        regex = toggle(".*", "Regular expression", 'X', fields);
        for (JToggleButton toggle : List.of(matchCase, wholeWord, regex)) {
            toggle.addActionListener(event -> changed.run());
            bar.add(toggle);
        }
        fields.get(0).putClientProperty(FlatClientProperties.TEXT_FIELD_TRAILING_COMPONENT, bar);
    }

    public FindReplacePattern patternFor(String text) {
        return new FindReplacePattern(text, matchCase.isSelected(), wholeWord.isSelected(), regex.isSelected());
    }

    public void setEnabled(boolean enabled) {
        List.of(matchCase, wholeWord, regex).forEach(toggle -> toggle.setEnabled(enabled));
    }

    private static JToggleButton toggle(String text, String meaning, char key, List<JTextField> fields) {
        var toggle = new JToggleButton(text);
        toggle.setFocusable(false);
        fields.forEach(field -> Widgets.onKey(field, "alt " + key, () -> toggle.doClick(0)));
        toggle.setToolTipText(meaning + " (Alt+" + key + ")");
        toggle.getAccessibleContext().setAccessibleName(meaning);
        return toggle;
    }
}
