package sheets.core.project.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import sheets.core.files.disk.DurableFiles;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.Refusal;
import sheets.core.text.LineIndex;

/** Changes the user's own profile, one line at a time. Their other lines, comments and line ends stay as they are. */
public final class UserSettingsFileUpdater {
    private final Map<String, String> environment;
    private final String system;

    public UserSettingsFileUpdater(Map<String, String> environment, String system) {
        this.environment = environment;
        this.system = system;
    }

    /** Saves a macro, and binds it to keys unless those are blank. Returns the profile's file. */
    public Path saveMacro(String name, KeyboardMacro macro, String keys) {
        SheetsrcProfileReader.requireName(name, "macro");
        List<String> words = keys.isBlank() ? List.of() : List.of(keys.strip().split("\\s+"));
        KeySequence.parse(words, SettingsAndKeyBindings.modOf(system));
        return change(lines -> {
            put(lines, List.of("macro", name), macro.toString());
            if (!words.isEmpty()) {
                lines.add("bind " + String.join(" ", words) + " " + KeyboardMacro.COMMAND_PREFIX + name);
                dropEarlierBindings(lines);
            }
        });
    }

    /** Sets a variable, or with a blank text goes back to its default. Returns the file. */
    public Path set(SettingDefinition<?> variable, String text) {
        String value = text.strip();
        if (!value.isEmpty()
                && (variable.type().parse(value).isEmpty()
                        || value.lines().count() > 1
                        || !SheetsrcProfileReader.withoutComment(value).equals(value))) {
            throw new Refusal(variable.name() + " must be " + variable.type().describe() + ", not " + value + ".");
        }
        List<String> start = List.of("set", variable.name());
        return change(lines -> {
            if (value.isEmpty()) {
                lines.removeIf(line -> Collections.indexOfSubList(SheetsrcProfileReader.wordsOf(line), start) == 0);
            } else {
                put(lines, start, value);
            }
        });
    }

    /** Binds keys, replacing any conflicting bindings. Returns the profile's file. */
    public Path bind(KeySequence keys, String command, Collection<KeySequence> inForce) {
        KeySequence.parse(List.of(keys.toString().split(" ", -1)), SettingsAndKeyBindings.modOf(system));
        return change(lines -> {
            inForce.stream()
                    .filter(other -> other.conflictsWith(keys) && !other.equals(keys))
                    .forEach(other -> unbind(lines, other));
            lines.removeIf(line ->
                    SheetsrcProfileReader.wordsOf(line).equals(SheetsrcProfileReader.wordsOf("unbind " + keys)));
            lines.add("bind " + keys + " " + command);
            dropEarlierBindings(lines);
        });
    }

    /** Unbinds keys. A key that the user had bound returns to its earlier binding. */
    public Path unbind(Collection<KeySequence> keys) {
        return change(lines -> keys.forEach(each -> {
            if (!lines.removeIf(line -> keysBoundBy(line).equals(Optional.of(each)))) {
                lines.add("unbind " + each);
            }
        }));
    }

    /** The folder for the user's data that is not a setting, such as backups. */
    public Optional<Path> stateFolder() {
        String home = environment.getOrDefault("HOME", "");
        boolean followsXdg = !home.isEmpty() && !system.startsWith("Mac") && !system.startsWith("Windows");
        return SettingsAndKeyBindings.folder(environment, "XDG_STATE_HOME")
                .or(() -> followsXdg ? Optional.of(Path.of(home, ".local", "state")) : Optional.empty())
                .map(state -> state.resolve("sheets"))
                .or(this::folder);
    }

    /** The folder for the user's files that can be made again, such as copies of libraries' sources. */
    public Optional<Path> cacheFolder() {
        return SettingsAndKeyBindings.folder(environment, "XDG_CACHE_HOME")
                .or(() -> SettingsAndKeyBindings.folder(environment, "LOCALAPPDATA"))
                .or(() -> SettingsAndKeyBindings.folder(environment, "HOME").map(home -> home.resolve(".cache")))
                .map(cache -> cache.resolve("sheets"));
    }

    /** The folder for the user's settings that apply to all projects. */
    public Optional<Path> folder() {
        return SettingsAndKeyBindings.userFolder(environment, system);
    }

    private void unbind(List<String> lines, KeySequence keys) {
        lines.removeIf(line -> keysBoundBy(line).equals(Optional.of(keys)));
        lines.add("unbind " + keys);
    }

    /** The user's profile file: of those that exist, the one that is read last. */
    public Path file() {
        List<Path> files = SettingsAndKeyBindings.userProfileFiles(environment, system);
        if (files.isEmpty()) {
            throw new Refusal("There is no folder for your settings. Set HOME or XDG_CONFIG_HOME.");
        }
        return files.stream()
                .filter(Files::exists)
                .reduce((earlier, later) -> later)
                .orElse(files.get(0));
    }

    /** Removes earlier bindings of the keys that the last line binds. */
    private void dropEarlierBindings(List<String> lines) {
        Optional<KeySequence> bound = keysBoundBy(lines.get(lines.size() - 1));
        lines.subList(0, lines.size() - 1).removeIf(line -> keysBoundBy(line).equals(bound));
    }

    private Optional<KeySequence> keysBoundBy(String line) {
        List<String> words = SheetsrcProfileReader.wordsOf(line);
        try {
            return words.size() > 2 && words.get(0).equals("bind")
                    ? Optional.of(
                            KeySequence.parse(words.subList(1, words.size() - 1), SettingsAndKeyBindings.modOf(system)))
                    : Optional.empty();
        } catch (Refusal malformed) {
            return Optional.empty();
        }
    }

    /** Rewrites the last line that starts with these words, or adds one. */
    private static void put(List<String> lines, List<String> start, String rest) {
        String line = String.join(" ", start) + " " + rest;
        for (int index = lines.size() - 1; index >= 0; index--) {
            String old = lines.get(index);
            if (Collections.indexOfSubList(SheetsrcProfileReader.wordsOf(old), start) == 0) {
                String comment =
                        old.substring(SheetsrcProfileReader.withoutComment(old).length());
                lines.set(index, line + comment);
                return;
            }
        }
        lines.add(line);
    }

    private Path change(Consumer<List<String>> edit) {
        Path file = file();
        try {
            Path real = Files.exists(file) ? file.toRealPath() : file;
            String old = Files.exists(real) ? Files.readString(real) : "version 1\n";
            String mark = old.startsWith("\uFEFF") ? "\uFEFF" : "";
            List<String> lines =
                    new ArrayList<>(old.substring(mark.length()).lines().toList());
            edit.accept(lines);
            String end = LineIndex.commonestEnd(old);
            byte[] bytes = (mark + String.join(end, lines) + end).getBytes(UTF_8);
            Files.createDirectories(requireNonNull(real.getParent()));
            DurableFiles.replace(real, out -> out.write(bytes));
            return file;
        } catch (CharacterCodingException notUtf8) {
            throw new Refusal(file + " is not UTF-8, so it was left as it is. Save it as UTF-8.", notUtf8);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot write " + file, failure, "The file was not changed.");
        }
    }
}
