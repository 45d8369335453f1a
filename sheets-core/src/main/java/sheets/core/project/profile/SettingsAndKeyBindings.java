package sheets.core.project.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.text.ClasspathTextReader;
import sheets.core.text.SpellingSuggestions;
import sheets.core.tool.RunConfiguration;

/** The settings and keys in force: the default profile, then the user's, then the project's. */
public final class SettingsAndKeyBindings {
    private static final String FILE_NAME = ".sheetsrc";
    private static final String DEFAULT = "default";

    private final Map<String, String> values;
    private final Map<String, ProfileBuildCommand> commands;
    private final Map<String, RunConfiguration> programs;
    private final Map<String, KeyboardMacro> macros;
    private final Map<String, String> abbreviations;
    private final List<KeyBinding> bindings;
    private final List<ProfileError> mistakes;

    SettingsAndKeyBindings(
            Map<String, String> values,
            Map<String, ProfileBuildCommand> commands,
            Map<String, RunConfiguration> programs,
            Map<String, KeyboardMacro> macros,
            Map<String, String> abbreviations,
            Collection<KeyBinding> bindings,
            List<ProfileError> mistakes) {
        this.values = Map.copyOf(values);
        this.commands = Collections.unmodifiableMap(new TreeMap<>(commands));
        this.programs = Collections.unmodifiableMap(new TreeMap<>(programs));
        this.macros = Collections.unmodifiableMap(new TreeMap<>(macros));
        this.abbreviations = Map.copyOf(abbreviations);
        this.bindings = List.copyOf(bindings);
        this.mistakes = List.copyOf(mistakes);
    }

    /** Reads the profiles of the user whose environment this is, on a system with this {@code os.name}. */
    public static SettingsAndKeyBindings load(Path projectRoot, Map<String, String> environment, String system) {
        SettingsAndKeyBindings plain = load(projectRoot, environment, system, DEFAULT);
        // The keymap is read before the profiles that choose it, so they are loaded a second time.
        String keymap = plain.get(SettingDefinitions.KEYMAP);
        return keymap.equals(DEFAULT) ? plain : load(projectRoot, environment, system, keymap);
    }

    /** A built-in keymap, without the user's or the project's changes. */
    public static SettingsAndKeyBindings builtIn(String keymap, String system) {
        return readerOf(keymap, system).profile();
    }

    private static SheetsrcProfileReader readerOf(String keymap, String system) {
        var reader = new SheetsrcProfileReader(modOf(system));
        Stream.of(DEFAULT + FILE_NAME, keymap + FILE_NAME)
                .distinct()
                .forEach(file -> reader.read(file, ClasspathTextReader.read(SettingsAndKeyBindings.class, file)));
        return reader;
    }

    static KeyChord.Modifier modOf(String system) {
        return system.startsWith("Mac") ? KeyChord.Modifier.CMD : KeyChord.Modifier.CTRL;
    }

    /** The user's profile files, in the order in which they are read. */
    static List<Path> userProfileFiles(Map<String, String> environment, String system) {
        return Stream.of(userFolder(environment, system), home(environment))
                .flatMap(Optional::stream)
                .map(folder -> folder.resolve(FILE_NAME))
                .distinct()
                .toList();
    }

    private static SettingsAndKeyBindings load(
            Path projectRoot, Map<String, String> environment, String system, String keymap) {
        List<Path> files = userProfileFiles(environment, system);
        SheetsrcProfileReader reader = readerOf(keymap, system);
        files.forEach(reader::read);
        if (!files.contains(projectRoot.resolve(FILE_NAME))) {
            reader.readProjectProfile(projectRoot.resolve(FILE_NAME));
        }
        return reader.profile();
    }

    public <T> T get(SettingDefinition<T> variable) {
        return Optional.ofNullable(values.get(variable.name()))
                .flatMap(variable.type()::parse)
                .orElse(variable.defaultValue());
    }

    /** A variable's value as a profile writes it. Empty for a program that is not set. */
    public String textOf(SettingDefinition<?> variable) {
        Object value = get(variable);
        if (variable.type() instanceof SettingDefinition.Program) {
            return values.getOrDefault(variable.name(), "");
        }
        return value instanceof Boolean on ? on ? "on" : "off" : value.toString();
    }

    /** The commands for builds, in the order of their names. */
    public Map<String, ProfileBuildCommand> commands() {
        return commands;
    }

    /** In the order of their names. */
    public Map<String, KeyboardMacro> macros() {
        return macros;
    }

    /** The run configurations, in the order of their names. */
    public Map<String, RunConfiguration> programs() {
        return programs;
    }

    /** A profile's text with a run configuration added, or in place of the one with its name. */
    public static String withProgram(String profile, String name, RunConfiguration program) {
        SheetsrcProfileReader.requireName(name, "program");
        String line = "program " + name + " " + program;
        Matcher old = Pattern.compile("(?m)^\\h*program\\h+" + Pattern.quote(name) + "\\h.*$")
                .matcher(profile);
        return old.find()
                ? old.replaceFirst(Matcher.quoteReplacement(line))
                : profile + (profile.isEmpty() || profile.endsWith("\n") ? "" : "\n") + line + "\n";
    }

    /** What each word stands for. */
    public Map<String, String> abbreviations() {
        return abbreviations;
    }

    /** The errors that can be found without knowing which commands exist. */
    public List<ProfileError> mistakes() {
        return mistakes;
    }

    /** All errors, including bindings to commands that are not among these. */
    public List<ProfileError> mistakes(Collection<String> known) {
        List<ProfileError> all = new ArrayList<>(mistakes);
        for (KeyBinding binding : bindings) {
            String command = binding.command();
            if (!known.contains(command)) {
                String message =
                        "There is no command " + command + "." + SpellingSuggestions.didYouMean(command, known);
                all.add(new ProfileError(binding.file(), binding.line(), message));
            }
        }
        return all;
    }

    /** The command of each key. A binding to an unknown command leaves the key as it was. */
    public Map<KeySequence, String> keymap(Collection<String> known) {
        Map<KeySequence, String> keymap = new LinkedHashMap<>();
        for (KeyBinding binding : bindings) {
            if (known.contains(binding.command())) {
                keymap.putIfAbsent(binding.key(), binding.command());
            }
        }
        return keymap;
    }

    static Optional<Path> userFolder(Map<String, String> environment, String system) {
        String belowHome = system.startsWith("Mac") ? "Library/Application Support" : ".config";
        return folder(environment, "XDG_CONFIG_HOME")
                .or(() -> system.startsWith("Windows") ? folder(environment, "APPDATA") : Optional.empty())
                .or(() -> home(environment).map(home -> home.resolve(belowHome)))
                .map(settings -> settings.resolve("sheets"));
    }

    private static Optional<Path> home(Map<String, String> environment) {
        return folder(environment, "HOME").or(() -> folder(environment, "USERPROFILE"));
    }

    static Optional<Path> folder(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get(name)).map(Path::of).filter(Path::isAbsolute);
    }
}
