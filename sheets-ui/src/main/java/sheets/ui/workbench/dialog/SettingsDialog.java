package sheets.ui.workbench.dialog;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.LayoutFocusTraversalPolicy;
import sheets.core.project.Project;
import sheets.core.project.profile.SettingDefinition;
import sheets.core.project.profile.SettingDefinitions;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.SettingsApplier;

/** Edits all settings and key bindings. Each change is saved at once. */
public final class SettingsDialog {
    private final AsyncProjectAccess backend;
    private final PromptDialogs prompts;
    private final EditorSettings state;
    private final SettingsApplier profiles;
    private final SettingsWriter settingsWriter;
    private final JTextField search = Widgets.undoableField();
    private final JTextArea outcome =
            Widgets.paragraph("A change takes effect at once, and is saved in your .sheetsrc.", ThemeColor.MUTED);
    private final Map<SettingDefinition<?>, JPanel> rows = new LinkedHashMap<>();
    private final KeyBindingsPanel keys;

    public SettingsDialog(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            PromptDialogs prompts,
            EditorSettings state,
            SettingsApplier profiles,
            SettingsWriter settingsWriter) {
        this.backend = backend;
        this.prompts = prompts;
        this.state = state;
        this.profiles = profiles;
        this.settingsWriter = settingsWriter;

        keys = new KeyBindingsPanel(actions, state, settingsWriter, this::tell);
    }

    /** Reloads the profiles first, because the user may have edited them. */
    public void open() {
        backend.typeAhead().holdWhileOpening();
        backend.write(Project::profile, profile -> {
            profiles.apply(profile);
            show();
        });
    }

    private void show() {
        search.setMargin(Widgets.insets(5, 8, 5, 8));
        search.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Search settings, commands and keys");
        search.getAccessibleContext().setAccessibleName("Search settings");
        search.getDocument().addDocumentListener(Widgets.onEdit(this::filter));
        Widgets.onKey(search, "DOWN", search::transferFocus);
        var variables = new JPanel(new GridBagLayout());
        var cell = Widgets.stacked(0, 11);
        SettingDefinitions.all().forEach(variable -> variables.add(rows.computeIfAbsent(variable, this::rowOf), cell));
        var left = new JPanel(new BorderLayout());
        left.add(variables, BorderLayout.NORTH);
        left.setFocusTraversalPolicyProvider(true);
        left.setFocusTraversalPolicy(new LayoutFocusTraversalPolicy());
        JScrollPane scroller = Widgets.scrolling(left);
        var both = new JPanel(new GridLayout(1, 2, px(22), 0));
        both.add(scroller);
        both.add(keys.component());
        var content = new JPanel(new BorderLayout(0, px(12)));
        content.add(search, BorderLayout.NORTH);
        content.add(both, BorderLayout.CENTER);
        content.add(outcome, BorderLayout.SOUTH);
        filter();
        prompts.dialog("Settings", content, new Dimension(1100, 560), List.of(), search);
    }

    private JPanel rowOf(SettingDefinition<?> variable) {
        var names = new JPanel(new GridLayout(2, 1, 0, px(2)));
        names.add(Widgets.label(variable.name(), ThemeColor.TEXT));
        names.add(Widgets.styled(new JLabel(variable.help()), "font: -1; foreground: " + ThemeColor.MUTED.reference()));
        // A long description is cut short, so that it never pushes the control out of view.
        names.setPreferredSize(new Dimension(0, names.getPreferredSize().height));
        JComponent control = controlOf(variable, state.profile().textOf(variable));
        control.getAccessibleContext().setAccessibleName(variable.name());
        control.getAccessibleContext().setAccessibleDescription(variable.help());
        control.setPreferredSize(new Dimension(px(160), px(28)));
        var centred = new JPanel(new GridBagLayout());
        centred.add(control);
        var row = new JPanel(new BorderLayout(px(12), 0));
        row.add(names, BorderLayout.CENTER);
        row.add(centred, BorderLayout.EAST);
        return row;
    }

    private JComponent controlOf(SettingDefinition<?> variable, String value) {
        Consumer<String> set = newer -> {
            if (!newer.strip().equals(state.profile().textOf(variable))) {
                settingsWriter.set(variable, newer, this::tell);
            }
        };
        if (variable.type() instanceof SettingDefinition.Switch) {
            var box = new JCheckBox("", value.equals("on"));
            box.addItemListener(event -> settingsWriter.set(variable, box.isSelected() ? "on" : "off", this::tell));
            return box;
        }
        if (!variable.type().choices().isEmpty()) {
            var choice = new JComboBox<>(variable.type().choices().toArray(String[]::new));
            choice.setSelectedItem(value);
            choice.addActionListener(
                    event -> settingsWriter.set(variable, choice.getItemAt(choice.getSelectedIndex()), this::tell));
            return choice;
        }
        var field = new JTextField(value);
        field.setToolTipText(variable.type().describe());
        field.addActionListener(event -> set.accept(field.getText()));
        Widgets.onFocusGained(field, field::selectAll);
        Widgets.onFocusLost(field, event -> set.accept(field.getText()));
        return field;
    }

    private void filter() {
        Predicate<String> fits =
                text -> Stream.of(search.getText().toLowerCase(Locale.ROOT).split("\\s+", -1))
                        .allMatch(text.toLowerCase(Locale.ROOT)::contains);
        rows.forEach((variable, row) -> row.setVisible(fits.test(variable.name() + " " + variable.help())));
        keys.list(fits);
    }

    private void tell(String message, boolean isTrouble) {
        outcome.setText(message);
        Widgets.styled(outcome, "foreground: " + (isTrouble ? ThemeColor.ERROR : ThemeColor.MUTED).reference());
        keys.component().repaint();
        if (isTrouble && !outcome.isShowing()) {
            backend.notices().warn(message);
        }
    }
}
