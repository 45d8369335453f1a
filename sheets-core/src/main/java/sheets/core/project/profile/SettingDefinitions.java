package sheets.core.project.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.project.profile.SettingDefinition.Choice;
import sheets.core.project.profile.SettingDefinition.Program;
import sheets.core.project.profile.SettingDefinition.Range;
import sheets.core.project.profile.SettingDefinition.Switch;

/** Every setting. They are all declared here, so that a profile means the same with the window and without it. */
public final class SettingDefinitions {
    private static final Map<String, SettingDefinition<?>> BY_NAME = new LinkedHashMap<>();

    public static final SettingDefinition<String> THEME =
            declare("theme", new Choice(List.of("light", "dark")), "light", "The window's colours");
    public static final SettingDefinition<Integer> FONT_SIZE =
            declare("font-size", new Range(8, 40), 13, "The size of code and notes");
    public static final SettingDefinition<Integer> TAB_WIDTH =
            declare("tab-width", new Range(1, 16), 4, "How many columns a tab character takes");

    public static final SettingDefinition<String> KEYMAP = declare(
            "keymap",
            new Choice(List.of("default", "intellij", "eclipse", "emacs")),
            "default",
            "The built-in key bindings to start from");

    public static final SettingDefinition<Boolean> AUTO_COMMIT =
            declare("auto-commit", new Switch(), true, "Whether leaving a complete fragment saves it");

    public static final SettingDefinition<Boolean> FORMAT_ON_SAVE = declare(
            "format-on-save", new Switch(), false, "Whether the code that you changed is formatted when it is saved");
    public static final SettingDefinition<Boolean> TEST_ON_SAVE =
            declare("test-on-save", new Switch(), false, "Whether the affected tests run after each save");

    public static final SettingDefinition<Boolean> BRACKET_PAIRS =
            declare("bracket-pairs", new Switch(), true, "Whether brackets and quotes are closed as you type");

    public static final SettingDefinition<Boolean> SOFT_WRAP =
            declare("soft-wrap", new Switch(), false, "Whether long lines of code wrap at the window's edge");

    public static final SettingDefinition<Integer> HISTORY_DAYS =
            declare("history-days", new Range(1, 36_500), 90, "How long undo steps and earlier editions are kept");

    public static final SettingDefinition<ShellCommandTemplate> EXTERNAL_EDITOR = declare(
            "external-editor", new Program(), ShellCommandTemplate.NONE, "The external editor in which to open files");

    private SettingDefinitions() {}

    /** In the order of their declaration. */
    public static List<SettingDefinition<?>> all() {
        return List.copyOf(BY_NAME.values());
    }

    static Optional<SettingDefinition<?>> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    private static <T> SettingDefinition<T> declare(
            String name, SettingDefinition.Type<T> type, T defaultValue, String help) {
        var variable = new SettingDefinition<>(name, type, defaultValue, help);
        BY_NAME.put(name, variable);
        return variable;
    }
}
