package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.onSwing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JMenu;
import org.junit.jupiter.api.Test;
import sheets.core.command.Command;
import sheets.core.project.profile.KeySequence;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.SettingsProfile;

/** With {@code -Dsheets.rewrite=true} it writes the reference instead of checking it. */
class CommandReferenceTest extends WindowTestBase {
    private static final Path REFERENCE = Path.of(System.getProperty("sheets.checkout"), "docs/commands.md");
    private static final String HEAD =
            "| Command | Title | default | intellij | eclipse | emacs |\n|---|---|---|---|---|---|\n";

    @Test
    void theReferenceListsEveryCommandWithItsKeysAndNoKeymapOrMenuNamesAnother() throws IOException {
        user.openAt(WindowDriver.CART + ":26");
        List<Command> commands = user.commands();
        List<String> names = commands.stream().map(Command::name).toList();
        List<SettingsProfile> keymaps = SettingDefinitions.KEYMAP.type().choices().stream()
                .map(keymap -> SettingsProfile.builtIn(keymap, "Linux"))
                .toList();
        String table = commands.stream()
                .sorted(Comparator.comparing(Command::name))
                .map(command ->
                        "| `" + command.name() + "` | " + command.title().replace("…", "") + " | "
                                + keymaps.stream()
                                        .map(keymap -> keysOf(command, keymap.keymap(names)))
                                        .collect(Collectors.joining(" | "))
                                + " |\n")
                .collect(Collectors.joining("", HEAD, ""));
        String reference = Files.readString(REFERENCE);
        if (Boolean.getBoolean("sheets.rewrite")) {
            Files.writeString(REFERENCE, reference.substring(0, reference.indexOf(HEAD)) + table);
        }

        assertThat(Files.readString(REFERENCE))
                .as("run this test with -Dsheets.rewrite=true")
                .endsWith(table);
        keymaps.forEach(keymap -> assertThat(keymap.mistakes(names)).isEmpty());
        assertThat(SettingsProfile.builtIn("default", "Mac OS X").mistakes(names))
                .isEmpty();
        assertThat(onSwing(() -> user.all(JMenu.class).stream()
                        .mapToInt(CommandReferenceTest::itemsIn)
                        .sum()))
                .isGreaterThan(100);
    }

    private static int itemsIn(JMenu menu) {
        menu.setSelected(true);
        int items = Stream.of(menu.getMenuComponents())
                .mapToInt(item -> item instanceof JMenu inner ? itemsIn(inner) : 1)
                .sum();
        menu.setSelected(false);
        return items;
    }

    private static String keysOf(Command command, Map<KeySequence, String> keymap) {
        return keymap.entrySet().stream()
                .filter(key -> key.getValue().equals(command.name()))
                .limit(2)
                .map(key -> key.getKey().toString())
                .collect(Collectors.joining(", "));
    }
}
