package sheets.core.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every setting. They are all declared here, so that a profile means the same with the window and without it. */
public final class Variables {
    private static final Map<String, Variable<?>> BY_NAME = new LinkedHashMap<>();

    public static final Variable<String> THEME =
            declare("theme", new Variable.Choice(List.of("light", "dark")), "light", "The window's colours");
    public static final Variable<Integer> FONT_SIZE =
            declare("font-size", new Variable.Range(8, 40), 13, "The size of code and notes");
    public static final Variable<Integer> TAB_WIDTH =
            declare("tab-width", new Variable.Range(1, 16), 4, "How many columns a tab character takes");

    public static final Variable<String> KEYMAP = declare(
            "keymap",
            new Variable.Choice(List.of("default", "intellij", "eclipse", "emacs")),
            "default",
            "The built-in key bindings to start from");

    public static final Variable<Boolean> AUTO_COMMIT =
            declare("auto-commit", new Variable.Switch(), true, "Whether leaving a complete fragment saves it");

    public static final Variable<Boolean> BRACKET_PAIRS = declare(
            "bracket-pairs",
            new Variable.Switch(),
            true,
            "Whether typing an opening bracket or quote inserts the closing one");

    public static final Variable<Boolean> SOFT_WRAP =
            declare("soft-wrap", new Variable.Switch(), false, "Whether long lines of code wrap at the window's edge");

    public static final Variable<Integer> HISTORY_DAYS = declare(
            "history-days", new Variable.Range(1, 36_500), 90, "How long undo steps and earlier editions are kept");

    public static final Variable<CommandTemplate> EXTERNAL_EDITOR = declare(
            "external-editor",
            new Variable.Program(),
            CommandTemplate.NONE,
            "The external editor in which to open files");

    private Variables() {}

    /** In the order of their declaration. */
    public static List<Variable<?>> all() {
        return List.copyOf(BY_NAME.values());
    }

    static Optional<Variable<?>> find(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    private static <T> Variable<T> declare(String name, Variable.Type<T> type, T defaultValue, String help) {
        var variable = new Variable<>(name, type, defaultValue, help);
        BY_NAME.put(name, variable);
        return variable;
    }
}
