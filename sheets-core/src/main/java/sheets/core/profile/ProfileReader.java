package sheets.core.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import sheets.core.model.Refusal;
import sheets.core.text.Suggestions;

/** Reads profiles one over another. */
final class ProfileReader {
    private static final int VERSION = 1;
    private static final int MOST_BYTES = 1 << 20;
    private static final List<String> KEYWORDS = List.of("version", "set", "bind", "unbind", "command");
    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#.*");

    private final KeyChord.Modifier mod;
    private final Map<String, String> values = new HashMap<>();
    private final Map<String, ProfileCommand> commands = new HashMap<>();
    private final List<Binding> earlierBindings = new ArrayList<>();
    private final List<Binding> bindings = new ArrayList<>();
    private final List<Mistake> mistakes = new ArrayList<>();
    private boolean usersOwn = true;

    ProfileReader(KeyChord.Modifier mod) {
        this.mod = mod;
    }

    /** Reads a profile that came with a project, and so may name no program that runs before it is trusted. */
    void readProjects(Path file) {
        usersOwn = false;
        read(file);
    }

    /** Passes over a file that is not there. */
    void read(Path file) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            read(file.toString(), new String(in.readNBytes(MOST_BYTES), UTF_8));
        } catch (IOException e) {
            mistakes.add(new Mistake(file.toString(), 1, "The file cannot be read. Check its permissions."));
        }
    }

    void read(String file, String text) {
        List<String> lines =
                (text.startsWith("\uFEFF") ? text.substring(1) : text).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = COMMENT.matcher(lines.get(i)).replaceFirst("").strip();
            try {
                if (!line.isEmpty()) {
                    apply(line, file, i + 1);
                }
            } catch (Refusal refusal) {
                mistakes.add(new Mistake(file, i + 1, refusal.getMessage()));
            }
        }
        earlierBindings.addAll(0, bindings);
        bindings.clear();
    }

    Profile profile() {
        return new Profile(values, commands, earlierBindings, mistakes);
    }

    private void apply(String text, String file, int line) {
        List<String> words = List.of(text.split("\\s+"));
        String keyword = words.get(0);
        switch (keyword) {
            case "version" -> {
                expect(words, 2, "version " + VERSION);
                if (!words.get(1).equals(String.valueOf(VERSION))) {
                    throw new Refusal("This Sheets reads version " + VERSION + " of the format, not " + words.get(1)
                            + ". It applies the lines that it understands; upgrade for the rest.");
                }
            }
            case "set" -> {
                List<String> parts = List.of(text.split("\\s+", 3));
                expect(parts, 3, "set VARIABLE VALUE");
                set(parts.get(1), parts.get(2));
            }
            case "command" -> {
                List<String> parts = List.of(text.split("\\s+", 3));
                expect(parts, 3, "command NAME PROGRAM ARGUMENTS");
                addCommand(parts.get(1), parts.get(2));
            }
            case "bind" -> {
                expect(words, 3, "bind KEY COMMAND");
                KeyChord key = KeyChord.parse(words.get(1), mod);
                bindings.removeIf(binding -> binding.key().equals(key));
                bindings.add(new Binding(key, words.get(2), file, line));
            }
            case "unbind" -> {
                expect(words, 2, "unbind KEY");
                KeyChord key = KeyChord.parse(words.get(1), mod);
                bindings.removeIf(binding -> binding.key().equals(key));
                earlierBindings.removeIf(binding -> binding.key().equals(key));
            }
            default ->
                throw new Refusal("A line starts with set, bind, unbind, command or version, not " + keyword + "."
                        + Suggestions.didYouMean(keyword, KEYWORDS));
        }
    }

    private void set(String name, String value) {
        List<String> names = Variables.all().stream().map(Variable::name).toList();
        Variable<?> variable = Variables.find(name)
                .orElseThrow(
                        () -> new Refusal("There is no variable " + name + "." + Suggestions.didYouMean(name, names)));
        Variable.Type<?> type = variable.type();
        if (type instanceof Variable.Program && !usersOwn) {
            throw new Refusal("A project's profile may not set " + name + ", since that runs a program. Set it in"
                    + " ~/.sheetsrc.");
        }
        if (type.parse(value).isEmpty()) {
            throw new Refusal(name + " must be " + type.describe() + ", not " + value + "."
                    + Suggestions.didYouMean(value, type.choices()));
        }
        values.put(name, value);
    }

    private void addCommand(String name, String text) {
        if (!name.matches("\\p{L}[\\p{L}\\d_-]*")) {
            throw new Refusal("A command's name is a letter and then letters, digits and hyphens, not " + name + ".");
        }
        CommandTemplate template = CommandTemplate.parse(text, CommandTemplate.BUILD_KEYWORDS)
                .orElseThrow(() -> new Refusal(
                        name + " must be a program and its arguments, with quotes in pairs and no keyword but "
                                + String.join(", ", CommandTemplate.BUILD_KEYWORDS) + "."));
        commands.put(name, new ProfileCommand(template, !usersOwn));
    }

    private static void expect(List<String> words, int count, String form) {
        if (words.size() != count) {
            throw new Refusal("Write this line as: " + form);
        }
    }
}
