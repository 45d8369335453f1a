package sheets.ui.action;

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
import sheets.core.profile.KeySequence;
import sheets.core.profile.Macro;
import sheets.core.profile.Mistake;
import sheets.core.profile.Profile;
import sheets.ui.look.Widgets;
import sheets.ui.work.Backend;

/** The window's side of each command: what it needs, what it does about it, and its keys. */
public final class Actions {
    private static final int MOST_MISTAKES_SHOWN = 10;

    private record Handler(String title, BooleanSupplier possible, Runnable run) {}

    private final Backend backend;
    private final Map<String, Handler> handlers = new HashMap<>();
    private final Map<String, BooleanSupplier> states = new HashMap<>();
    private final Map<String, String> plainKeys = new HashMap<>();
    private final Map<String, BooleanSupplier> diversions = new HashMap<>();
    private final Map<List<KeyStroke>, String> commandOfKeys = new HashMap<>();
    private final Map<String, KeySequence> keysOfCommand = new HashMap<>();

    private Consumer<String> typist = text -> {};
    private Consumer<Macro.Step> recorder = step -> {};

    private String latest = "";
    private boolean scripted;
    private boolean confined;
    private int failures;
    private int depth;

    public Actions(Backend backend) {
        this.backend = backend;
    }

    /** Whether the window has its own way to run a command. */
    public boolean hasHandler(String name) {
        return handlers.containsKey(name);
    }

    public void add(String name, String title, Runnable action) {
        add(name, title, new Need<>(() -> Optional.of(action), ""), Runnable::run);
    }

    /** Registers a command of the window's own. For one of core's, the action gathers its request and sends it. */
    public <T> void add(String name, String title, Need<T> need, Consumer<T> action) {
        Runnable run = () -> need.find().get().ifPresentOrElse(action, () -> fail(need.otherwise()));
        handlers.put(name, new Handler(title, () -> need.find().get().isPresent(), run));
        if (backend.commands().find(name).isEmpty()) {
            backend.commands()
                    .register(new Command(name, title, (snapshot, request) -> new Plan.Show(() -> run(name))));
        }
    }

    /**
     * Like {@link #add}, for a command whose keys mean something else outside a sheet's text.
     *
     * @param plainKey what does the same in a field or a list, as Swing names it, or empty
     */
    public <T> void addInSheet(String name, String title, String plainKey, Need<T> need, Consumer<T> action) {
        add(name, title, need, action);
        plainKeys.put(name, plainKey);
    }

    /** Gives a command, and so its keys, another meaning while a need is met. */
    public <T> void divert(String name, Need<T> need, Consumer<T> action) {
        Handler usual = handler(name);
        BooleanSupplier applies = () -> need.find().get().isPresent();
        diversions.merge(name, applies, (one, other) -> () -> one.getAsBoolean() || other.getAsBoolean());
        handlers.put(
                name,
                new Handler(
                        usual.title(),
                        () -> applies.getAsBoolean() || usual.possible().getAsBoolean(),
                        () -> need.find().get().ifPresentOrElse(action, usual.run())));
    }

    /** Gives a command a tick in the menus. */
    public void tick(String name, BooleanSupplier isOn) {
        states.put(name, isOn);
    }

    /** Call it once every command is registered. Mistakes in the profile are shown. */
    public void bindKeys(Profile profile) {
        List<String> names = names();
        commandOfKeys.clear();
        keysOfCommand.clear();
        profile.keymap(names).forEach((keys, command) -> {
            commandOfKeys.put(keys.chords().stream().map(KeyStrokes::of).toList(), command);
            keysOfCommand.putIfAbsent(command, keys);
        });
        // One warning, since the window shows only the latest few.
        String mistakes = profile.mistakes(names).stream()
                .sorted(Comparator.comparing(Mistake::file).thenComparingInt(Mistake::line))
                .limit(MOST_MISTAKES_SHOWN)
                .map(Mistake::toString)
                .collect(Collectors.joining("\n"));
        if (!mistakes.isEmpty()) {
            backend.notices().warn(mistakes);
        }
    }

    public void run(String name) {
        if (depth == 0) {

            latest = name;
            record(new Macro.Run(name));
        }
        runUnrecorded(name);
    }

    /** The command that the user ran last. */
    public String latest() {
        return latest;
    }

    /** Every command, an expert's included. */
    public List<String> names() {
        return backend.commands().all().stream().map(Command::name).toList();
    }

    /** For a field's own key, which a macro has recorded as that key. */
    public void runUnrecorded(String name) {
        depth++;
        try {
            handler(name).run().run();
        } finally {
            depth--;
        }
    }

    /** Says why a command could do nothing. A macro stops there. */
    public void fail(String message) {
        failures++;
        backend.notices().say(message);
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

    /** Says what puts a typed character into a sheet. */
    public void onTyped(Consumer<String> newTypist) {
        typist = newTypist;
    }

    /** For a sheet's editors. Says whether the key was a character, and has been dealt with. */
    public boolean type(KeyEvent key) {
        if (!KeyStrokes.isCharacter(key)) {
            return false;
        }
        String text = String.valueOf(key.getKeyChar());
        record(new Macro.Type(text));
        typist.accept(text);
        return true;
    }

    /** Says whom to tell of all that the user does. */
    public void onStep(Consumer<Macro.Step> newRecorder) {
        recorder = newRecorder;
    }

    /** Whether a macro is being recorded or replayed, so that nothing may happen that depends on timing. */
    public boolean isScripted() {
        return scripted;
    }

    public void setScripted(boolean newScripted) {
        scripted = newScripted;
    }

    /** Whether a search has to keep to the fragment at the caret. */
    public boolean isConfined() {
        return confined;
    }

    public void setConfined(boolean newConfined) {
        confined = newConfined;
    }

    public Optional<String> keyOf(String name) {
        return Optional.ofNullable(keysOfCommand.get(name)).map(KeyStrokes::describe);
    }

    /** Its key, or else its title in the menus. */
    public String howToRun(String name) {
        return keyOf(name).orElseGet(() -> titleOf(name));
    }

    /** The commands that can be run on what has the focus. */
    public JPopupMenu contextMenu() {
        return Menus.forContext(this);
    }

    public String titleOf(String name) {
        return handler(name).title();
    }

    public boolean isPossible(String name) {
        return handler(name).possible().getAsBoolean();
    }

    /** Keeps keys back until a change of focus that a command asked for has arrived. */
    void awaitFocus() {
        backend.typeAhead().hold();
    }

    void record(Macro.Step step) {
        recorder.accept(step);
    }

    Optional<String> commandOf(List<KeyStroke> keys) {
        return Optional.ofNullable(commandOfKeys.get(keys));
    }

    /** The titles of the commands that longer sequences have, by the key that comes next. */
    Map<KeyStroke, String> continuationsOf(List<KeyStroke> keys) {
        Map<KeyStroke, String> titles = new TreeMap<>(Comparator.comparing(KeyStroke::toString));
        commandOfKeys.forEach((bound, command) -> {
            if (bound.size() > keys.size() && bound.subList(0, keys.size()).equals(keys)) {
                titles.put(bound.get(keys.size()), bound.size() > keys.size() + 1 ? "…" : titleOf(command));
            }
        });
        return titles;
    }

    /** Present for a command that is only for a sheet's text. */
    Optional<String> plainKeyOf(String name) {
        return Optional.ofNullable(plainKeys.get(name))
                .filter(any -> !diversions.getOrDefault(name, () -> false).getAsBoolean());
    }

    JMenuItem menuItem(String name) {
        String title = Widgets.plain(titleOf(name));
        BooleanSupplier isOn = states.get(name);
        JMenuItem item = isOn == null ? new JMenuItem(title) : new JCheckBoxMenuItem(title, isOn.getAsBoolean());
        Optional.ofNullable(keysOfCommand.get(name)).ifPresent(keys -> MenuKeys.show(item, keys));
        item.setEnabled(isPossible(name));
        // The focus, which says what the command is about, returns only after the menu has closed.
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
