package sheets.ui.editor.assist;

import static sheets.ui.look.Widgets.px;

import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.ui.background.UserNotifier;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.row.RowEditor;
import sheets.ui.look.EditorPopup;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Shows the signatures of the call that the caret is in, above it, until the caret leaves the call. */
final class SignatureHintPopup {
    private static final int MOST_SHOWN = 6;

    private final UserNotifier notices;
    private final EditorSettings state;
    private final CodeAssistRequestFactory requests;
    private final EditorPopup popup = new EditorPopup(true);
    private volatile @Nullable CodeAssistRequest question;
    private String context = "";

    SignatureHintPopup(UserNotifier notices, EditorSettings state, CodeAssistRequestFactory requests) {
        this.notices = notices;
        this.state = state;
        this.requests = requests;
    }

    /** @param byKey whether the user asked explicitly; if so, an empty result is reported */
    void start(CodeAssistRequest asked, boolean byKey) {
        question = asked;
        context = contextOf(asked.editor());
        asked.ask(() -> asked.equals(question), false, Assistant::signatures, signatures -> {
            if (signatures.isEmpty() || asked.now().isEmpty()) {
                end();
            } else {
                popup.show(linesOf(signatures), asked.editor(), asked.position(), px(10));
            }
            if (byKey && signatures.isEmpty()) {
                notices.say("The caret is not between the brackets of a known call.");
            }
        });
    }

    /** Hides the hint. Returns whether it was shown. */
    boolean end() {
        boolean wasShown = popup.isShown();
        question = null;
        popup.hide();
        return wasShown;
    }

    void follow() {
        CodeAssistRequest asked = question;
        if (asked != null && asked.now().isEmpty()) {
            end();
        } else if (asked != null && !context.equals(contextOf(asked.editor()))) {
            requests.atCaret().ifPresentOrElse(again -> start(again, false), this::end);
        }
    }

    /** Returns the punctuation before the caret. The caret can be in another argument only if this changes. */
    private static String contextOf(RowEditor editor) {
        String row = editor.rowText();
        return row.substring(0, Math.max(0, Math.min(row.length(), editor.getCaretPosition() - editor.rowStart())))
                .replaceAll("[^(),;{}\\n]", "");
    }

    private JComponent linesOf(List<Assistant.Signature> signatures) {
        JPanel lines = Widgets.panel(new GridLayout(0, 1, 0, px(3)), ThemeColor.PANEL);
        lines.setBorder(Widgets.padding(5, 9, 5, 9));
        for (Assistant.Signature signature : signatures.subList(0, Math.min(MOST_SHOWN, signatures.size()))) {
            JPanel line = Widgets.panel(new FlowLayout(FlowLayout.LEFT, 0, 0), ThemeColor.PANEL);
            String text = signature.text();
            line.add(code(text.substring(0, signature.start()), ThemeColor.MUTED));
            line.add(code(text.substring(signature.start(), signature.end()), ThemeColor.ACCENT));
            line.add(code(text.substring(signature.end()), ThemeColor.MUTED));
            lines.add(line);
        }
        if (signatures.size() > MOST_SHOWN) {
            lines.add(Widgets.label("and " + (signatures.size() - MOST_SHOWN) + " more", ThemeColor.MUTED));
        }
        return lines;
    }

    private JLabel code(String text, ThemeColor ink) {
        JLabel label = Widgets.label(text, ink);
        label.setFont(state.fonts().code());
        return label;
    }
}
