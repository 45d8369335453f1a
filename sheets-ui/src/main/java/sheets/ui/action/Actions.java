package sheets.ui.action;

import static java.util.Objects.requireNonNull;

import java.awt.Component;
import java.awt.KeyEventDispatcher;
import java.awt.event.KeyEvent;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.KeyStroke;
import javax.swing.MenuSelectionManager;
import javax.swing.SwingUtilities;
import sheets.core.command.Command;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.profile.KeyChord;
import sheets.core.profile.Mistake;
import sheets.core.profile.Profile;
import sheets.ui.work.Backend;

/** The window's side of each command: what it needs, what it does about it, and its keys. */
public final class Actions implements KeyEventDispatcher {
    private static final int MOST_MISTAKES_SHOWN = 10;

    private record Handler(String title, BooleanSupplier possible, Runnable run) {}

    private final Backend backend;
    private final Predicate<Component> takesKeysFrom;
    private final Map<String, Handler> handlers = new HashMap<>();
    private final Map<KeyStroke, String> commandOfKey = new HashMap<>();
    private final Map<String, KeyChord> keyOfCommand = new HashMap<>();
    private Supplier<Request> selection = Request::on;
    private boolean swallowTyped;

    public Actions(Backend backend, Predicate<Component> takesKeysFrom) {
        this.backend = backend;
        this.takesKeysFrom = takesKeysFrom;
    }

    /** Says what to ask of a command that has no side here, such as an expert's. */
    public void setSelection(Supplier<Request> newSelection) {
        selection = newSelection;
    }

    public void add(String name, String title, Runnable action) {
        add(name, title, new Need<>(() -> Optional.of(action), ""), Runnable::run);
    }

    /** Registers a command of the window's own. For one of core's, the action gathers its request and sends it. */
    public <T> void add(String name, String title, Need<T> need, Consumer<T> action) {
        Runnable run = () -> need.find()
                .get()
                .ifPresentOrElse(action, () -> backend.notices().say(need.otherwise()));
        handlers.put(name, new Handler(title, () -> need.find().get().isPresent(), run));
        if (backend.commands().find(name).isEmpty()) {
            backend.commands().register(new Command(name, title, (snapshot, request) -> new Plan.Show(run)));
        }
    }

    /** Call it once every command is registered. Mistakes in the profile are shown. */
    public void bindKeys(Profile profile) {
        List<String> names =
                backend.commands().all().stream().map(Command::name).toList();
        profile.keymap(names).forEach((chord, command) -> {
            commandOfKey.put(KeyStrokes.of(chord), command);
            keyOfCommand.putIfAbsent(command, chord);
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
        Handler handler = handlers.get(name);
        if (handler == null) {
            backend.run(name, selection.get(), commit -> backend.notices().say(commit.label()));
        } else {
            handler.run().run();
        }
    }

    public Optional<String> keyOf(String name) {
        return Optional.ofNullable(keyOfCommand.get(name)).map(KeyStrokes::describe);
    }

    /** Its key, or else its title in the menus. */
    public String howToRun(String name) {
        return keyOf(name).orElseGet(() -> handler(name).title());
    }

    /** The commands that can be run on what has the focus. */
    public JPopupMenu contextMenu() {
        return Menus.popup(this, Menus.CONTEXT);
    }

    /** Sees keys before any editor does, so that a binding means the same everywhere. */
    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        if (event.getID() == KeyEvent.KEY_PRESSED) {
            String command = commandOfKey.get(KeyStroke.getKeyStrokeForEvent(event));
            swallowTyped = command != null && takesKeysFrom.test(event.getComponent());
            if (command != null && swallowTyped) {
                event.consume();
                MenuSelectionManager.defaultManager().clearSelectedPath();
                run(command);
            }
        } else if (event.getID() == KeyEvent.KEY_TYPED && swallowTyped) {
            event.consume();
        }
        return event.isConsumed();
    }

    boolean isPossible(String name) {
        return handler(name).possible().getAsBoolean();
    }

    JMenuItem menuItem(String name) {
        var item = new JMenuItem(handler(name).title());
        Optional.ofNullable(keyOfCommand.get(name)).map(KeyStrokes::of).ifPresent(item::setAccelerator);
        item.setEnabled(isPossible(name));
        // The focus, which says what the command is about, returns only after the menu has closed.
        item.addActionListener(event -> SwingUtilities.invokeLater(() -> run(name)));
        return item;
    }

    private Handler handler(String name) {
        return requireNonNull(handlers.get(name), name);
    }
}
