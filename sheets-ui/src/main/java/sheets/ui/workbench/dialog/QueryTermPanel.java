package sheets.ui.workbench.dialog;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.GridBagLayout;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import sheets.core.query.QueryTextEditor;
import sheets.core.term.TermDeclaration;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.panel.query.QueryCompletionInstaller;

/** The form for one query term, built from its declaration. It reads and writes that term in the query text. */
final class QueryTermPanel {
    private final TermDeclaration term;
    private final JTextField query;
    private final JPanel panel = new JPanel(new GridBagLayout());
    private final JTextField value = Widgets.undoableField();
    private final JCheckBox negated = new JCheckBox("Not: leave these out");
    private boolean copying;

    QueryTermPanel(
            TermDeclaration term,
            EditorSettings state,
            QueryCompletionInstaller completer,
            JTextField query,
            Runnable submit) {
        this.term = term;
        this.query = query;
        JLabel title = Widgets.label(term.key() + ":" + term.parameter(), ThemeColor.KEYWORD);
        title.setFont(state.fonts().code());
        value.setFont(state.fonts().code());
        value.setMargin(Widgets.insets(5, 8, 5, 8));
        value.putClientProperty(
                FlatClientProperties.PLACEHOLDER_TEXT,
                term.parameter().equals(TermDeclaration.TARGET)
                        ? "an address, or a query in brackets"
                        : term.parameter().toLowerCase(Locale.ROOT));
        value.getAccessibleContext().setAccessibleName("Value of " + term.key());
        negated.setMnemonic('N');
        followQuery();
        completer.install(value, Optional.of(term));
        value.getDocument().addDocumentListener(Widgets.onEdit(this::write));
        value.addActionListener(event -> submit.run());
        negated.addItemListener(event -> write());
        var cell = Widgets.stacked(4, 6);
        String help =
                term.help().startsWith("fragments") || term.help().startsWith("the ") ? "Finds " : "Finds code that ";
        List.of(title, Widgets.paragraph(help + term.help() + ".", ThemeColor.TEXT), value, negated)
                .forEach(part -> panel.add(part, cell));
    }

    JComponent component() {
        return panel;
    }

    void focus() {
        value.selectAll();
        value.requestFocusInWindow();
    }

    void followQuery() {
        Optional<QueryTextEditor.Clause> clause = new QueryTextEditor(query.getText()).find(term.key());
        copy(() -> {
            value.setText(clause.map(QueryTextEditor.Clause::value).orElse(""));
            negated.setSelected(clause.filter(QueryTextEditor.Clause::negated).isPresent());
        });
    }

    private void write() {
        copy(() ->
                query.setText(new QueryTextEditor(query.getText()).with(term, value.getText(), negated.isSelected())));
    }

    private void copy(Runnable change) {
        if (!copying) {
            copying = true;
            change.run();
            copying = false;
        }
    }
}
