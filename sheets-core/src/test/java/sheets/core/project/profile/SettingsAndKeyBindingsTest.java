package sheets.core.project.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsAndKeyBindingsTest {
    private static final List<String> COMMANDS = List.of("commit", "go-to", "query");

    @TempDir
    Path folder;

    @Test
    void theDefaultProfileHasNoMistakesAndBindsModForThePlatform() {
        assertThat(load("Linux").mistakes()).isEmpty();
        assertThat(load("Linux").get(SettingDefinitions.THEME)).isEqualTo("light");
        assertThat(keys(load("Linux"))).contains("Ctrl+S commit");
        assertThat(keys(load("Mac OS X"))).contains("Cmd+S commit").doesNotContain("Ctrl+S commit");
    }

    @Test
    void theProjectOverridesTheUserWhoOverridesTheDefault() throws IOException {
        write("config/sheets/.sheetsrc", "set theme dark\nset font-size 10\nset tab-width 2");
        write("home/.sheetsrc", "set font-size 11\nset tab-width 3\nbind ctrl+p query");
        write("project/.sheetsrc", "set tab-width 8\nunbind Mod+S");
        SettingsAndKeyBindings profile = load("Linux");
        assertThat(profile.get(SettingDefinitions.THEME)).isEqualTo("dark");
        assertThat(profile.get(SettingDefinitions.FONT_SIZE)).isEqualTo(11);
        assertThat(profile.get(SettingDefinitions.TAB_WIDTH)).isEqualTo(8);
        assertThat(keys(profile)).containsExactly("Ctrl+P query", "Ctrl+Shift+F query");
    }

    @Test
    void withoutXdgTheUsersFolderIsThePlatforms() throws IOException {
        write("home/.config/sheets/.sheetsrc", "set font-size 10");
        write("home/Library/Application Support/sheets/.sheetsrc", "set font-size 20");
        Map<String, String> environment = Map.of("HOME", folder.resolve("home").toString());
        assertThat(SettingsAndKeyBindings.load(folder, environment, "Linux").get(SettingDefinitions.FONT_SIZE))
                .isEqualTo(10);
        assertThat(SettingsAndKeyBindings.load(folder, environment, "Mac OS X").get(SettingDefinitions.FONT_SIZE))
                .isEqualTo(20);
    }

    @Test
    void eachMistakeNamesItsLineAndTheRestApplies() throws IOException {
        write("project/.sheetsrc", """
                version 2
                set thme dark
                set theme drak
                set font-size 400
                bnid Ctrl+J commit
                bind Ctlr+J commit
                bind Ctrl+Hmoe commit
                set theme
                set tab-width 2
                """);
        SettingsAndKeyBindings profile = load("Linux");
        assertThat(profile.mistakes()).extracting(ProfileError::line).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(profile.mistakes().get(1))
                .hasToString(
                        folder.resolve("project/.sheetsrc") + ":2: There is no variable thme. Did you mean theme?");
        assertThat(profile.mistakes().toString())
                .contains("mean dark?", "from 8 to 40", "mean bind?", "mean Ctrl?", "mean Home?", "set VARIABLE VALUE");
        assertThat(profile.get(SettingDefinitions.TAB_WIDTH)).isEqualTo(2);
        assertThat(profile.get(SettingDefinitions.FONT_SIZE)).isEqualTo(13);
    }

    @Test
    void anUnknownCommandIsAMistakeOnlyToWhoeverKnowsTheCommands() throws IOException {
        write("project/.sheetsrc", "bind Ctrl+S comit");
        SettingsAndKeyBindings profile = load("Linux");
        assertThat(profile.mistakes()).isEmpty();
        assertThat(profile.mistakes(COMMANDS))
                .extracting(ProfileError::message)
                .contains("There is no command comit. Did you mean commit?");
        assertThat(keys(profile)).contains("Ctrl+S commit");
    }

    @Test
    void aByteOrderMarkCrlfAndCommentsAreFine() throws IOException {
        write("project/.sheetsrc", "\uFEFFversion 1\r\n# night\r\n\r\n  set theme DARK # at last\r\n");
        assertThat(load("Linux").mistakes()).isEmpty();
        assertThat(load("Linux").get(SettingDefinitions.THEME)).isEqualTo("dark");
    }

    @Test
    void onlyTheUserNamesTheEditorAndAFilesNameStaysOneArgument() throws IOException {
        write("home/.sheetsrc", "set external-editor \"/opt/My  Editor/run\" --goto {file}:{line}:{column}");
        write("project/.sheetsrc", "set external-editor ./mine {file}");
        SettingsAndKeyBindings profile = load("Linux");
        Path file = folder.resolve("a \"b\" $1 {line}; c.java");
        assertThat(profile.get(SettingDefinitions.EXTERNAL_EDITOR).fill(file, 3, 4))
                .containsExactly("/opt/My  Editor/run", "--goto", file + ":3:4");
        assertThat(profile.mistakes()).singleElement().asString().contains("project's profile may not");
    }

    @Test
    void aMalformedEditorIsAMistake() throws IOException {
        write("home/.sheetsrc", "set external-editor \"ed\nset external-editor ed {row}\nset external-editor {file}");
        assertThat(load("Linux").mistakes()).extracting(ProfileError::line).containsExactly(1, 2, 3);
    }

    private SettingsAndKeyBindings load(String system) {
        return SettingsAndKeyBindings.load(
                folder.resolve("project"),
                Map.of(
                        "HOME",
                        folder.resolve("home").toString(),
                        "XDG_CONFIG_HOME",
                        folder.resolve("config").toString()),
                system);
    }

    private static List<String> keys(SettingsAndKeyBindings profile) {
        return profile.keymap(COMMANDS).entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .toList();
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), text);
    }

    @Test
    void everyKeymapIsFreeOfClashesOnEachPlatform() {
        for (String keymap : SettingDefinitions.KEYMAP.type().choices()) {
            assertThat(SettingsAndKeyBindings.builtIn(keymap, "Linux").mistakes())
                    .isEmpty();
            assertThat(SettingsAndKeyBindings.builtIn(keymap, "Mac OS X").mistakes())
                    .isEmpty();
        }
    }

    @Test
    void aKeymapLiesBelowTheUsersOwnKeys() throws IOException {
        write("home/.sheetsrc", "bind Ctrl+X Ctrl+S query\nset keymap emacs\nmac bind F1 commit");

        assertThat(load("Linux").mistakes()).isEmpty();
        assertThat(keys(load("Linux")))
                .contains("Ctrl+X Ctrl+S query", "Ctrl+X Ctrl+F go-to")
                .doesNotContain("F1 commit");
        assertThat(keys(load("Mac OS X"))).contains("F1 commit");
    }

    @Test
    void keysThatHideOthersAreReportedUnlessThoseWereUnbound() throws IOException {
        write("project/.sheetsrc", """
                bind Ctrl+S Ctrl+S commit
                bind F1 commit
                bind F1 query
                bind Ctrl+M query
                unbind Ctrl+P
                bind Ctrl+P P go-to
                """);

        SettingsAndKeyBindings profile = load("Linux");

        assertThat(profile.mistakes()).extracting(ProfileError::line).containsExactly(1, 3, 4);
        assertThat(profile.mistakes().get(0).message())
                .contains("conflicts with Ctrl+S (commit, at default.sheetsrc:", "unbind Ctrl+S");
        assertThat(keys(profile))
                .contains("Ctrl+S Ctrl+S commit", "F1 query", "Ctrl+P P go-to")
                .doesNotContain("Ctrl+S commit");
    }

    @Test
    void aKeptMacroReadsBackTheSameAndLeavesTheUsersLinesAlone() throws IOException {
        write("home/.sheetsrc", "\uFEFF# mine\r\nmacro wrap commit  # old\r\nbind ctrl+m 1 query\r\n");
        write("project/.sheetsrc", "macro theirs trust\nabbreviation todo \"// # ${who}\\n\"");
        var macro = new KeyboardMacro(List.of(
                new KeyboardMacro.Run("find"),
                new KeyboardMacro.Type("a # \"b\" \\n\n\uD83D\uDE00"),
                new KeyboardMacro.Press(new KeyChord(Set.of(KeyChord.Modifier.SHIFT), "Enter"))));

        Path file = new UserSettingsFileUpdater(
                        Map.of("HOME", folder.resolve("home").toString()), "Linux")
                .saveMacro("wrap", macro, "Ctrl+M 1");

        assertThat(Files.readString(file))
                .isEqualTo("\uFEFF# mine\r\nmacro wrap " + macro + "  # old\r\nbind Ctrl+M 1 macro:wrap\r\n");
        assertThat(load("Linux").macros()).isEqualTo(Map.of("wrap", macro));
        assertThat(load("Linux").abbreviations()).isEqualTo(Map.of("todo", "// # ${who}\n"));
        assertThat(load("Linux").mistakes())
                .singleElement()
                .asString()
                .contains("project's profile may not have macros");
    }
}
