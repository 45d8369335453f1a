package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.Container;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import org.junit.jupiter.api.Test;
import sheets.core.command.Command;
import sheets.core.project.profile.KeySequence;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.SettingsAndKeyBindings;

/** Compares the reference page with the registry. With {@code -Dsheets.rewrite=true} it rewrites the page. */
class CommandReferenceTest extends WindowTestBase {
    private static final Path REFERENCE =
            Path.of(System.getProperty("sheets.checkout"), "docs/reference/window-commands.md");
    private static final String KEYS = """

        ## Keys

        These are the keys of each [keymap](settings.md#keymaps) on Linux and Windows, at most two for each command. On macOS, most
        keys have Cmd for Ctrl. The files in [`profiles/`](../../profiles) have the exceptions.

        | Command | Title | default | intellij | eclipse | emacs |
        |---|---|---|---|---|---|
        """;
    private static final String PARAMETERS = """

        ## Parameters for scripts

        A script [passes these parameters](scripts.md#requests) by name. Those in square brackets are optional.

        | Command | Parameters |
        |---|---|
        """;

    @Test
    void theReferenceListsEveryCommandWithItsKeysAndNoKeymapOrMenuNamesAnother() throws IOException {
        user.openAt(WindowDriver.CART + ":26");
        List<Command> commands = user.commands().stream()
                .sorted(Comparator.comparing(Command::name))
                .toList();
        List<String> names = commands.stream().map(Command::name).toList();
        List<SettingsAndKeyBindings> keymaps = SettingDefinitions.KEYMAP.type().choices().stream()
                .map(keymap -> SettingsAndKeyBindings.builtIn(keymap, "Linux"))
                .toList();
        Map<String, String> titles = titlesInTheSettings();
        String keys = commands.stream()
                .map(command -> "| `" + command.name() + "` | " + titles.get(command.name()) + " | "
                        + keymaps.stream()
                                .map(keymap -> keysOf(command, keymap.keymap(names)))
                                .collect(Collectors.joining(" | "))
                        + " |\n")
                .collect(Collectors.joining("", KEYS, ""));
        String parameters = commands.stream()
                .filter(command -> !command.parameters().isEmpty())
                .map(command -> "| `" + command.name() + "` | " + parametersOf(command) + " |\n")
                .collect(Collectors.joining("", PARAMETERS, ""));
        String written = Files.readString(REFERENCE);
        String expected = written.substring(0, written.indexOf("\n## ")) + keys + parameters;
        if (Boolean.getBoolean("sheets.rewrite")) {
            Files.writeString(REFERENCE, expected);
        }

        assertThat(Files.readString(REFERENCE))
                .as("run this test with -Dsheets.rewrite=true")
                .isEqualTo(expected);
        assertThat(titles).containsOnlyKeys(names);
        assertThat(parameters).contains("| `rename` | `address` (fragment), `name` (text), [`from` (text)]");
        keymaps.forEach(keymap -> assertThat(keymap.mistakes(names)).isEmpty());
        assertThat(SettingsAndKeyBindings.builtIn("default", "Mac OS X").mistakes(names))
                .isEmpty();
        assertThat(onSwing(() -> user.all(JMenu.class).stream()
                        .mapToInt(CommandReferenceTest::itemsIn)
                        .sum()))
                .isGreaterThan(100);
    }

    /** The window gives some commands a title of its own, so the titles are read from the settings dialog. */
    @SuppressWarnings("unchecked") // The list of keys holds the commands' names.
    private Map<String, String> titlesInTheSettings() {
        user.press("alt shift S");
        user.awaitText("font-size");
        Map<String, String> titles = onSwing(() -> {
            JList<String> list = user.all(JList.class).stream()
                    .filter(it -> "Keys".equals(it.getAccessibleContext().getAccessibleName()))
                    .findFirst()
                    .orElseThrow();
            Map<String, String> found = new HashMap<>();
            for (int index = 0; index < list.getModel().getSize(); index++) {
                String name = list.getModel().getElementAt(index);
                var row = (Container)
                        list.getCellRenderer().getListCellRendererComponent(list, name, index, false, false);
                found.put(name, ((JLabel) row.getComponent(0)).getText().replace("…", ""));
            }
            return found;
        });
        user.press("ESCAPE");
        return titles;
    }

    private static int itemsIn(JMenu menu) {
        menu.setSelected(true);
        int items = Stream.of(menu.getMenuComponents())
                .mapToInt(item -> item instanceof JMenu inner ? itemsIn(inner) : 1)
                .sum();
        menu.setSelected(false);
        return items;
    }

    private static String parametersOf(Command command) {
        return command.parameters().stream()
                .map(parameter -> {
                    String typed = "`" + parameter.name() + "` ("
                            + parameter.type().name().toLowerCase(Locale.ROOT) + ")";
                    return parameter.isRequired() ? typed : "[" + typed + "]";
                })
                .collect(Collectors.joining(", "));
    }

    private static String keysOf(Command command, Map<KeySequence, String> keymap) {
        return keymap.entrySet().stream()
                .filter(key -> key.getValue().equals(command.name()))
                .limit(2)
                .map(key -> key.getKey().toString())
                .collect(Collectors.joining(", "));
    }
}
