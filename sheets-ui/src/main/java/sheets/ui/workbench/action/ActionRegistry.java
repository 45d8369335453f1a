package sheets.ui.workbench.action;

import static java.util.Objects.requireNonNull;

import java.awt.event.KeyEvent;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import sheets.core.command.Command;
import sheets.core.command.Plan;
import sheets.core.project.profile.KeySequence;
import sheets.core.project.profile.KeyboardMacro;
import sheets.core.project.profile.ProfileError;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.look.Widgets;

/** The window's commands: for each, its precondition, its handler and its key bindings. */
public final class ActionRegistry {
    private static final int MOST_MISTAKES_SHOWN = 10;

    private record Handler(String title, BooleanSupplier possible, Runnable run) {}

    private final AsyncProjectAccess backend;
    private final Map<String, Handler> handlers = new HashMap<>();
    private final Map<String, BooleanSupplier> states = new HashMap<>();
    private final Map<String, String> plainKeys = new HashMap<>();
    private final Map<String, BooleanSupplier> overrides = new HashMap<>();
    private final Map<List<KeyStroke>, String> commandOfKeys = new HashMap<>();
    private final Map<String, KeySequence> keysOfCommand = new HashMap<>();

    private Consumer<String> typingHandler = text -> {};
    private Consumer<KeyboardMacro.Step> recorder = step -> {};

    private String latest = "";
    private boolean macroActive;
    private boolean searchLimited;
    private int failures;
    private int depth;

    public ActionRegistry(AsyncProjectAccess backend) {
        this.backend = backend;
    }

    /** Whether the window has its own way to run a command. */
    public boolean hasHandler(String name) {
        return handlers.containsKey(name);
    }

    public void add(String name, String title, Runnable action) {
        add(name, title, new CommandPrecondition<>(() -> Optional.of(action), ""), Runnable::run);
    }

    /** Registers a command handler. If core declares the command, the action must build the request and send it. */
    public <T> void add(String name, String title, CommandPrecondition<T> need, Consumer<T> action) {
        Runnable run = () -> need.find().get().ifPresentOrElse(action, () -> fail(need.otherwise()));
        handlers.put(name, new Handler(title, need::holds, run));
        if (backend.commands().find(name).isEmpty()) {
            backend.commands()
                    .register(new Command(name, title, (snapshot, request) -> new Plan.Show(() -> run(name))));
        }
    }

    /**
     * Like {@link #add}, for a command whose keys mean something else outside a sheet's text.
     *
     * @param plainKey the Swing name of the key that does the same in a field or a list, or empty
     */
    public <T> void addInSheet(
            String name, String title, String plainKey, CommandPrecondition<T> need, Consumer<T> action) {
        add(name, title, need, action);
        plainKeys.put(name, plainKey);
    }

    /** Replaces a command's handler, and so the meaning of its keys, while a precondition holds. */
    public <T> void overrideWhen(String name, CommandPrecondition<T> need, Consumer<T> action) {
        Handler usual = handler(name);
        overrides.merge(name, need::holds, (one, other) -> () -> one.getAsBoolean() || other.getAsBoolean());
        Runnable run = () -> need.find().get().ifPresentOrElse(action, usual.run());
        handlers.put(
                name,
                new Handler(
                        usual.title(), () -> need.holds() || usual.possible().getAsBoolean(), run));
    }

    /** Gives a handler the first say in a command. It may run the usual action, at once or later. */
    public void intercept(String name, Consumer<Runnable> interceptor) {
        handlers.computeIfPresent(
                name,
                (same, usual) -> new Handler(usual.title(), usual.possible(), () -> interceptor.accept(usual.run())));
    }

    /** Shows a check mark beside a command in the menus while {@code isOn} is true. */
    public void setCheckedWhen(String name, BooleanSupplier isOn) {
        states.put(name, isOn);
    }

    /** Binds the profile's keys, and warns of mistakes in it. Call it after every command is registered. */
    public void bindKeys(SettingsAndKeyBindings profile) {
        List<String> names = names();
        commandOfKeys.clear();
        keysOfCommand.clear();
        profile.keymap(names).forEach((keys, command) -> {
            commandOfKeys.put(keys.chords().stream().map(KeyStrokeConverter::of).toList(), command);
            keysOfCommand.putIfAbsent(command, keys);
        });
        // Join them into one warning, because the window shows only the latest few.
        String mistakes = profile.mistakes(names).stream()
                .sorted(Comparator.comparing(ProfileError::file).thenComparingInt(ProfileError::line))
                .limit(MOST_MISTAKES_SHOWN)
                .map(ProfileError::toString)
                .collect(Collectors.joining("\n"));
        if (!mistakes.isEmpty()) {
            backend.notices().warn(mistakes);
        }
    }

    public void run(String name) {
        if (depth == 0) {
            latest = name;
            record(new KeyboardMacro.Run(name));
        }
        runUnrecorded(name);
    }

    /** The command that the user ran last. */
    public String latest() {
        return latest;
    }

    /** The names of all commands, including those of experts. */
    public List<String> names() {
        return backend.commands().all().stream().map(Command::name).toList();
    }

    /** Runs a command without adding it to the macro, which has already recorded the key that triggered it. */
    public void runUnrecorded(String name) {
        depth++;
        try {
            handler(name).run().run();
        } finally {
            depth--;
        }
    }

    /** Tells the user why a command did nothing. This stops a running macro. */
    public void fail(String message) {
        failures++;
        backend.say(message);
    }

    /** Like {@link #fail}, with a warning. */
    public void refuse(String message) {
        failures++;
        backend.notices().refuse(message);
    }

    /** The refactorings of all the experts. */
    List<String> refactorings() {
        return backend.commands().all().stream()
                .filter(command -> command.has(Command.Trait.REFACTORING))
                .map(Command::name)
                .toList();
    }

    /** How often {@link #fail} has been called. */
    public int failures() {
        return failures;
    }

    /** Sets the handler that inserts a typed character into a sheet. */
    public void onTyped(Consumer<String> handler) {
        typingHandler = handler;
    }

    /** Handles a key in a sheet's editor. Returns true if it was a character and has been inserted. */
    public boolean type(KeyEvent key) {
        if (!KeyStrokeConverter.isCharacter(key)) {
            return false;
        }
        String text = String.valueOf(key.getKeyChar());
        record(new KeyboardMacro.Type(text));
        typingHandler.accept(text);
        return true;
    }

    /** Sets the listener that receives every user action, for recording macros. */
    public void onStep(Consumer<KeyboardMacro.Step> newRecorder) {
        recorder = newRecorder;
    }

    /** Whether a macro is being recorded or replayed. Features that depend on timing must stay off meanwhile. */
    public boolean isMacroActive() {
        return macroActive;
    }

    public void setMacroActive(boolean active) {
        macroActive = active;
    }

    /** Whether searches are limited to the fragment at the caret. */
    public boolean isSearchLimitedToFragment() {
        return searchLimited;
    }

    public void setSearchLimitedToFragment(boolean limited) {
        searchLimited = limited;
    }

    public Optional<String> keyOf(String name) {
        return Optional.ofNullable(keysOfCommand.get(name)).map(KeyStrokeConverter::describe);
    }

    /** How to name a command in a message: its key, or its menu title if it has no key. */
    public String keyOrTitleOf(String name) {
        return keyOf(name).orElseGet(() -> titleOf(name));
    }

    public JPopupMenu contextMenu() {
        return MenuBuilder.popup(this, "Context");
    }

    /** A command's title, followed by its key if it has one. */
    public String tooltipOf(String name) {
        return titleOf(name) + keyOf(name).map(key -> " (" + key + ")").orElse("");
    }

    public String titleOf(String name) {
        return handler(name).title();
    }

    public boolean isEnabled(String name) {
        return handler(name).possible().getAsBoolean();
    }

    /** Buffers keys until the focus change that a command requested has happened. */
    void awaitFocus() {
        backend.typeAhead().holdWhileOpening();
    }

    void record(KeyboardMacro.Step step) {
        recorder.accept(step);
    }

    Optional<String> commandOf(List<KeyStroke> keys) {
        return Optional.ofNullable(commandOfKeys.get(keys));
    }

    /** For a partly typed key sequence, maps each possible next key to the title of its command. */
    Map<KeyStroke, String> continuationsOf(List<KeyStroke> keys) {
        Map<KeyStroke, String> titles = new TreeMap<>(Comparator.comparing(KeyStroke::toString));
        commandOfKeys.forEach((bound, command) -> {
            if (bound.size() > keys.size() && bound.subList(0, keys.size()).equals(keys)) {
                titles.put(bound.get(keys.size()), bound.size() > keys.size() + 1 ? "…" : titleOf(command));
            }
        });
        return titles;
    }

    /** The key that replaces a command outside a sheet's text. Empty if the command works everywhere. */
    Optional<String> plainKeyOf(String name) {
        return Optional.ofNullable(plainKeys.get(name))
                .filter(any -> !overrides.getOrDefault(name, () -> false).getAsBoolean());
    }

    JMenuItem menuItem(String name) {
        String title = Widgets.plain(titleOf(name));
        BooleanSupplier isOn = states.get(name);
        JMenuItem item = isOn == null ? new JMenuItem(title) : new JCheckBoxMenuItem(title, isOn.getAsBoolean());
        Optional.ofNullable(keysOfCommand.get(name)).ifPresent(keys -> MenuShortcutLabels.show(item, keys));
        item.setEnabled(isEnabled(name));
        // The command acts on what has the focus, and the focus returns only after the menu has closed.
        item.addActionListener(event -> {
            SwingUtilities.invokeLater(() -> run(name));
            awaitFocus();
        });
        return item;
    }

    private Handler handler(String name) {
        return requireNonNull(handlers.get(name), name);
    }
}
