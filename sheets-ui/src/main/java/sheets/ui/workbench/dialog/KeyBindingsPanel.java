package sheets.ui.workbench.dialog;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import sheets.core.project.profile.KeyChord;
import sheets.core.project.profile.KeySequence;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.KeyStrokeConverter;
import sheets.ui.workbench.action.MenuBuilder;

/** Lists the commands with their key bindings. The user adds a binding by pressing its keys. */
final class KeyBindingsPanel {
    private static final int LONGEST = 3;

    private final ActionRegistry actions;
    private final EditorSettings state;
    private final SettingsWriter settingsWriter;
    private final BiConsumer<String, Boolean> tell;
    private final JPanel panel = new JPanel(new BorderLayout(0, px(8)));
    private final JList<String> list = Widgets.listWithEmptyHint("No command matches that name or key.");
    private final JTextField pressed = new JTextField();
    private final List<KeyChord> chords = new ArrayList<>();

    KeyBindingsPanel(
            ActionRegistry actions,
            EditorSettings state,
            SettingsWriter settingsWriter,
            BiConsumer<String, Boolean> tell) {
        this.actions = actions;
        this.state = state;
        this.settingsWriter = settingsWriter;
        this.tell = tell;

        Widgets.setUpList(list, "Keys", 1, 25);
        list.setCellRenderer((owner, name, index, selected, focused) -> {
            String keys = describe(keysOf(name, keymap()));
            return ListCellRenderers.of(
                    owner, selected, MenuBuilder.titleInFull(actions, name), keys, ThemeColor.MUTED);
        });

        Widgets.onKey(list, "ENTER", pressed::requestFocusInWindow);
        Widgets.onKey(list, "DELETE", this::unbind);
        pressed.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "Press new keys here, and then Enter");
        pressed.getAccessibleContext().setAccessibleName("New keys");
        pressed.enableInputMethods(false);
        Widgets.onKeys(pressed, this::press, KeyEvent::consume);
        var buttons = new JPanel(new GridLayout(1, 2, px(6), 0));
        buttons.add(Widgets.button("Add", this::bind));
        buttons.add(Widgets.button("Clear", this::unbind));
        var below = new JPanel(new BorderLayout(px(6), 0));
        below.add(pressed, BorderLayout.CENTER);
        below.add(buttons, BorderLayout.EAST);
        panel.add(Widgets.framed(list), BorderLayout.CENTER);
        panel.add(below, BorderLayout.SOUTH);
    }

    JComponent component() {
        return panel;
    }

    void list(Predicate<String> fits) {
        Map<KeySequence, String> keymap = keymap();
        list.setListData(actions.names().stream()
                .filter(name -> fits.test(name + " " + actions.titleOf(name) + " " + describe(keysOf(name, keymap))))
                .sorted(Comparator.comparing(name -> MenuBuilder.titleInFull(actions, name)))
                .toArray(String[]::new));
        list.setSelectedIndex(0);
    }

    private void press(KeyEvent key) {
        boolean plain = key.getModifiersEx() == 0;
        if (plain && key.getKeyCode() == KeyEvent.VK_ESCAPE && chords.isEmpty()) {
            return;
        }
        key.consume();
        if (plain && key.getKeyCode() == KeyEvent.VK_ENTER) {
            bind();
            return;
        }
        if (plain && (key.getKeyCode() == KeyEvent.VK_BACK_SPACE || key.getKeyCode() == KeyEvent.VK_ESCAPE)) {
            chords.clear();
        } else if (chords.size() < LONGEST) {
            KeyStrokeConverter.chordOf(KeyStroke.getKeyStrokeForEvent(key)).ifPresent(chords::add);
        }
        var keys = new KeySequence(chords);
        pressed.setText(KeyStrokeConverter.describe(keys));
        String taken = keymap().entrySet().stream()
                .filter(bound -> !chords.isEmpty() && bound.getKey().conflictsWith(keys))
                .map(bound -> actions.titleOf(bound.getValue()))
                .distinct()
                .collect(Collectors.joining(", "));
        tell.accept(taken.isEmpty() ? "" : "That replaces the key binding for " + taken, !taken.isEmpty());
    }

    private void bind() {
        String command = list.getSelectedValue();
        var keys = new KeySequence(chords);
        if (command == null || chords.isEmpty()) {
            tell.accept("Choose a command, and press its new keys in the field below the list.", true);
            return;
        }
        KeyChord first = chords.get(0);
        if (first.modifiers().stream().allMatch(KeyChord.Modifier.SHIFT::equals)
                && !first.key().matches("F\\d+|Insert|ContextMenu")) {
            tell.accept(first + " is needed for typing. Start with Ctrl or Alt, or with a function key.", true);
            chords.clear();
            pressed.setText("");
            return;
        }
        List<KeySequence> inForce = List.copyOf(keymap().keySet());
        settingsWriter.change(profile -> profile.bind(keys, command, inForce), tell);
        chords.clear();
        pressed.setText("");
        list.requestFocusInWindow();
    }

    private void unbind() {
        List<KeySequence> keys = Optional.ofNullable(list.getSelectedValue())
                .map(name -> keysOf(name, keymap()))
                .orElse(List.of());
        if (keys.isEmpty()) {
            tell.accept("Choose a command that has keys.", true);
        } else {
            settingsWriter.change(profile -> profile.unbind(keys), tell);
        }
    }

    private Map<KeySequence, String> keymap() {
        return state.profile().keymap(Set.copyOf(actions.names()));
    }

    private static List<KeySequence> keysOf(String command, Map<KeySequence, String> keymap) {
        return keymap.keySet().stream()
                .filter(keys -> command.equals(keymap.get(keys)))
                .toList();
    }

    private static String describe(List<KeySequence> keys) {
        return keys.stream().map(KeyStrokeConverter::describe).collect(Collectors.joining(", "));
    }
}
