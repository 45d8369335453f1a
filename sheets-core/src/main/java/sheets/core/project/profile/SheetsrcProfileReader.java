package sheets.core.project.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import sheets.core.model.Refusal;
import sheets.core.text.SpellingSuggestions;
import sheets.core.tool.RunConfiguration;

/** Reads profiles in layers, each overriding the ones before. */
final class SheetsrcProfileReader {
    private static final int VERSION = 1;
    private static final int MOST_BYTES = 1 << 20;
    private static final List<String> KEYWORDS =
            List.of("version", "set", "bind", "unbind", "command", "program", "macro", "abbreviation", "mac");

    private final KeyChord.Modifier mod;
    private final Map<String, String> values = new HashMap<>();
    private final Map<String, ProfileBuildCommand> commands = new HashMap<>();
    private final Map<String, RunConfiguration> programs = new HashMap<>();
    private final Map<String, KeyboardMacro> macros = new HashMap<>();
    private final Map<String, String> abbreviations = new HashMap<>();
    private final KeyBindingCollector bindings = new KeyBindingCollector();
    private final List<ProfileError> mistakes = new ArrayList<>();
    private boolean usersOwn = true;

    SheetsrcProfileReader(KeyChord.Modifier mod) {
        this.mod = mod;
    }

    /** Reads a project's profile, which may not name any program that would run before the project is trusted. */
    void readProjectProfile(Path file) {
        usersOwn = false;
        read(file);
    }

    /** Reads a profile. A missing file is ignored. */
    void read(Path file) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            read(file.toString(), new String(in.readNBytes(MOST_BYTES), UTF_8));
        } catch (IOException e) {
            mistakes.add(new ProfileError(file.toString(), 1, "The file cannot be read. Check its permissions."));
        }
    }

    void read(String file, String text) {
        List<String> lines =
                (text.startsWith("\uFEFF") ? text.substring(1) : text).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = withoutComment(lines.get(i)).strip();
            try {
                if (!wordsOf(line).isEmpty()) {
                    apply(line, file, i + 1);
                }
            } catch (Refusal refusal) {
                mistakes.add(new ProfileError(file, i + 1, refusal.getMessage()));
            }
        }
        bindings.endProfile();
    }

    SettingsAndKeyBindings profile() {
        return new SettingsAndKeyBindings(values, commands, programs, macros, abbreviations, bindings.all(), mistakes);
    }

    private void apply(String text, String file, int line) {
        List<String> words = wordsOf(text);
        String keyword = words.get(0);
        List<String> parts = List.of(text.split("\\s+", 3));
        switch (keyword) {
            case "version" -> {
                expect(words.size() == 2, "version " + VERSION);
                if (!words.get(1).equals(String.valueOf(VERSION))) {
                    throw new Refusal("This Sheets reads version " + VERSION + " of the format, not " + words.get(1)
                            + ". It applies the lines that it understands; upgrade for the rest.");
                }
            }
            case "set" -> {
                expect(parts.size() == 3, "set VARIABLE VALUE");
                set(parts.get(1), parts.get(2));
            }
            case "command" -> {
                expect(parts.size() == 3, "command NAME PROGRAM ARGUMENTS");
                addCommand(parts.get(1), parts.get(2));
            }
            case "program" -> {
                expect(parts.size() == 3, "program NAME CLASS ARGUMENTS");
                requireName(parts.get(1), "program");
                programs.put(parts.get(1), RunConfiguration.parse(parts.get(2)));
            }
            case "bind" -> {
                expect(words.size() >= 3, "bind KEY COMMAND");
                KeySequence key = KeySequence.parse(words.subList(1, words.size() - 1), mod);
                mistakes.addAll(bindings.bind(new KeyBinding(key, words.get(words.size() - 1), file, line)));
            }
            case "unbind" -> {
                expect(words.size() >= 2, "unbind KEY");
                bindings.unbind(KeySequence.parse(words.subList(1, words.size()), mod));
            }
            case "macro" -> addMacro(words);
            case "abbreviation" -> {
                expect(words.size() == 3 && words.get(1).matches("[\\p{L}\\d_]+"), "abbreviation WORD \"TEXT\"");
                abbreviations.put(words.get(1), ProfileStringCodec.read(words.get(2)));
            }
            case "mac" -> {
                expect(words.size() > 1 && !words.get(1).equals("mac"), "mac LINE");
                if (mod == KeyChord.Modifier.CMD) {
                    apply(text.substring(keyword.length()).strip(), file, line);
                }
            }
            default ->
                throw new Refusal("A line starts with one of " + String.join(", ", KEYWORDS) + ", not " + keyword + "."
                        + SpellingSuggestions.didYouMean(keyword, KEYWORDS));
        }
    }

    private void set(String name, String value) {
        List<String> names =
                SettingDefinitions.all().stream().map(SettingDefinition::name).toList();
        SettingDefinition<?> variable = SettingDefinitions.find(name)
                .orElseThrow(() -> new Refusal(
                        "There is no variable " + name + "." + SpellingSuggestions.didYouMean(name, names)));
        SettingDefinition.Type<?> type = variable.type();
        if (type instanceof SettingDefinition.Program && !usersOwn) {
            throw new Refusal("A project's profile may not set " + name + ", since that runs a program. Set it in"
                    + " ~/.sheetsrc.");
        }
        if (type.parse(value).isEmpty()) {
            throw new Refusal(name + " must be " + type.describe() + ", not " + value + "."
                    + SpellingSuggestions.didYouMean(value, type.choices()));
        }
        values.put(name, value);
    }

    private void addCommand(String name, String text) {
        requireName(name, "command");
        ShellCommandTemplate template = ShellCommandTemplate.parse(text, ShellCommandTemplate.BUILD_KEYWORDS)
                .orElseThrow(() -> new Refusal(
                        name + " must be a program and its arguments, with quotes in pairs and no keyword but "
                                + String.join(", ", ShellCommandTemplate.BUILD_KEYWORDS) + "."));
        commands.put(name, new ProfileBuildCommand(template, !usersOwn));
    }

    private void addMacro(List<String> words) {
        expect(words.size() >= 3, "macro NAME STEPS");
        requireName(words.get(1), "macro");
        if (!usersOwn) {
            throw new Refusal(
                    "A project's profile may not have macros, since one can run any command. Put it in ~/.sheetsrc.");
        }
        macros.put(words.get(1), KeyboardMacro.parse(words.subList(2, words.size()), mod));
    }

    static void requireName(String name, String of) {
        if (!name.matches("\\p{L}[\\p{L}\\d_-]*")) {
            throw new Refusal(
                    "A " + of + "'s name is a letter and then letters, digits and hyphens, not " + name + ".");
        }
    }

    static List<String> wordsOf(String line) {
        Matcher words = ProfileStringCodec.WORD.matcher(withoutComment(line));
        return words.results().map(MatchResult::group).toList();
    }

    /** Up to the end of the last word before any comment. */
    static String withoutComment(String line) {
        int end = 0;
        for (Matcher word = ProfileStringCodec.WORD.matcher(line); word.find() && line.charAt(word.start()) != '#'; ) {
            end = word.end();
        }
        return line.substring(0, end);
    }

    private static void expect(boolean wellFormed, String form) {
        if (!wellFormed) {
            throw new Refusal("Write this line as: " + form);
        }
    }
}
