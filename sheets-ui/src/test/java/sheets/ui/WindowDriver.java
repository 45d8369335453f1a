package sheets.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.AWTException;
import java.awt.Color;
import java.awt.Frame;
import java.awt.KeyboardFocusManager;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.text.BadLocationException;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.Assertions;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;
import sheets.service.ProjectService;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.row.RowEditor;
import sheets.ui.editor.row.SheetRowComponent;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.WindowOnScreenPositioner;

/** A user at a real window on a copy of the shop project. Keys go through the display, with no pause between them. */
final class WindowDriver extends InputRobot implements AutoCloseable {
    static final String SHOP = "src/main/java/shop/";
    static final String CART = SHOP + "Cart.java";
    static final String CHECKOUT = SHOP + "Checkout.java";
    static final String MEMORY = ".sheets/window.properties";
    static final String SETTINGS = ".settings";
    static final String USER_MEMORY = SETTINGS + "/sheets/window.properties";
    static final String PERCENT = SHOP + "Percent.java";

    private static final Path REPOSITORY = Path.of(System.getProperty("sheets.checkout"));

    private final Path root;

    private Project project;
    private volatile ProjectService service;
    private ProjectWindow workbench;
    private JFrame frame;

    WindowDriver(Path root) throws IOException, AWTException {
        this.root = root;
        Path shop = REPOSITORY.resolve("testdata/shop");
        try (Stream<Path> files = Files.walk(shop)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                write(shop.relativize(file).toString(), Files.readString(file));
            }
        }
        write(".sheetsrc", "set auto-commit off\n");
        write(SETTINGS + "/.gitignore", "*\n");
        write(USER_MEMORY, "keymap.chosen=yes\n");
        project = openProject();
        write(MEMORY, "start.offered=yes\n");
    }

    /** Makes a sheet before the window opens, or behind its back. */
    void makeSheet(String name, String... addresses) {
        project.catchUp((done, all) -> {});
        List<FragmentId> ids = read(snapshot -> Stream.of(addresses)
                .map(address -> snapshot.resolve(address).id())
                .toList());
        project.apply(Transaction.of("New Sheet", new Change.NewSheet(name, ids)));
    }

    void makeLiveSheet(String name, String query) {
        project.catchUp((done, all) -> {});
        project.apply(Transaction.of("New Sheet", new Change.NewSheet(name, List.of(), query, Map.of())));
    }

    /** As the command line would. */
    void editElsewhere(String address, String from, String to) {
        project.catchUp((done, all) -> {});
        Change edit = read(snapshot -> {
            Fragment fragment = snapshot.resolve(address);
            return new Change.Replace(fragment.id(), fragment.text().replace(from, to), null, false);
        });
        project.apply(Transaction.of("Edit elsewhere", edit));
    }

    void openAt(String address) {
        open(new NavigationTarget(address, null));
        await("the caret", () -> editor() != null);
        settle();
    }

    void openSheet(String name) {
        open(new NavigationTarget(null, name));
        await("the caret", () -> editor() != null);
        settle();
    }

    void open(NavigationTarget first) {
        show(warnings -> project, first);
        await("the project", () -> texts().stream().anyMatch(text -> text.endsWith(" fragments")));
    }

    void show(Function<Consumer<String>, Project> opener, NavigationTarget first) {
        assertThat(workbench).as("a window that is still open").isNull();
        workbench = ProjectWindow.open(
                new WindowOptions(root, environment(), first, other -> {}),
                warnings -> service = new ProjectService(opener.apply(warnings)));
        adoptFrame();
    }

    /** Turns to the frame that is on show. */
    void adoptFrame() {
        poll(() -> Stream.of(Frame.getFrames()).anyMatch(Frame::isShowing));
        frame = onSwing(() -> (JFrame) Stream.of(Frame.getFrames())
                .filter(Frame::isShowing)
                .findFirst()
                .orElseThrow());
        awaitFocus();
    }

    void awaitFocus() {
        // With no window manager, nobody else gives a new window the keyboard.
        AtomicLong lastShown = new AtomicLong(System.nanoTime());
        await("the focus", () -> {
            if (!frame.isFocused()) {
                // When a dialog goes, X can leave the focus nowhere, and only showing the frame afresh gets it back.
                if (System.nanoTime() - lastShown.get() > TimeUnit.SECONDS.toNanos(3)) {
                    frame.setVisible(false);
                    frame.setVisible(true);
                    lastShown.set(System.nanoTime());
                }
                frame.toFront();
            }
            return frame.isFocused();
        });
    }

    @Override
    boolean isAtRest() {
        return workbench == null || workbench.isIdle();
    }

    ProjectWindow workbench() {
        return workbench;
    }

    Project project() {
        return project;
    }

    JFrame frame() {
        return frame;
    }

    /** Closes the window and the project, and opens the project again. */
    void restart() {
        close();
        project = openProject();
    }

    /** Clicks a button, menu or menu item, once it shows. */
    void click(String text) {
        click(middleOf(text));
    }

    Point middleOf(String text) {
        await("a button " + text, () -> button(text).isPresent());
        settle();
        return onSwing(() -> {
            AbstractButton button = button(text).orElseThrow();
            Point corner = button.getLocationOnScreen();
            return new Point(corner.x + button.getWidth() / 2, corner.y + button.getHeight() / 2);
        });
    }

    void choose(String menu, String item) {
        click(menu);
        click(item);
    }

    /** Of the first character of a text, in whichever editor shows it. */
    Point placeOf(String text) {
        awaitText(text);
        settle();
        return onSwing(() -> {
            JTextArea editor = all(JTextArea.class).stream()
                    .filter(it -> textOf(it).contains(text))
                    .findFirst()
                    .orElseThrow();
            try {
                Rectangle bounds = editor.modelToView2D(
                                editor.getText().indexOf(text, editor instanceof RowEditor row ? row.rowStart() : 0))
                        .getBounds();
                return new Point(
                        editor.getLocationOnScreen().x + bounds.x + 1,
                        editor.getLocationOnScreen().y + (int) bounds.getCenterY());
            } catch (BadLocationException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    /** A point on the tab with this title. */
    Point tab(String title) {
        await("the tab " + title, () -> tabsWith(title).isPresent());
        settle();
        return onSwing(() -> {
            JTabbedPane pane = tabsWith(title).orElseThrow();
            Rectangle bounds = pane.getBoundsAt(titlesOf(pane).indexOf(title));
            return new Point(
                    pane.getLocationOnScreen().x + bounds.x + 25,
                    pane.getLocationOnScreen().y + (int) bounds.getCenterY());
        });
    }

    /** On the screen, of the stack that has this tab. */
    Rectangle stack(String title) {
        tab(title);
        return onSwing(
                () -> tabsWith(title).map(WindowOnScreenPositioner::boundsOf).orElseThrow());
    }

    /** Waits until these are stacks on show, each as its titles with commas between. */
    void awaitStacks(String... stacks) {
        poll(() -> stacks().containsAll(List.of(stacks)));
        assertThat(stacks()).contains(stacks);
    }

    List<String> stacks() {
        return onSwing(() -> all(JTabbedPane.class).stream()
                .map(pane -> String.join(", ", titlesOf(pane)))
                .toList());
    }

    /** Through the palette. */
    void run(String command) {
        press("ctrl shift P");
        type(command + "\n");
    }

    BufferedImage screenshot() {
        settle();
        return robot.createScreenCapture(onSwing(frame::getBounds));
    }

    private Optional<JTabbedPane> tabsWith(String title) {
        return all(JTabbedPane.class).stream()
                .filter(pane -> titlesOf(pane).contains(title))
                .findFirst();
    }

    /** Without a count, or a draft's dot. */
    private static List<String> titlesOf(JTabbedPane pane) {
        return IntStream.range(0, pane.getTabCount())
                .mapToObj(index -> pane.getTitleAt(index).replaceFirst("  .*", ""))
                .toList();
    }

    void awaitSelection(String text) {
        await("the selection " + text, () -> editor() != null && text.equals(editor().getSelectedText()));
    }

    FragmentId idOf(String address) {
        return read(snapshot -> snapshot.resolve(address).id());
    }

    void wheel(int notches) {
        Rectangle bounds = onSwing(frame::getBounds);
        robot.mouseMove((int) bounds.getCenterX(), (int) bounds.getCenterY());
        robot.mouseWheel(notches);
    }

    /** The editor with the caret, or null. For Swing's thread, like the next two. */
    JTextArea editor() {
        return KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner() instanceof JTextArea area
                ? area
                : null;
    }

    /** The text of the caret's row, or nothing. */
    String caretRow() {
        return editor() == null ? "" : textOf(editor());
    }

    SheetRowComponent caretRowComponent() {
        return (SheetRowComponent) SwingUtilities.getAncestorOfClass(SheetRowComponent.class, editor());
    }

    /** The colour behind the caret's row. */
    Color paper() {
        return caretRowComponent().getParent().getBackground();
    }

    /** The document's text from the caret on. */
    String afterTheCaret() {
        return editor() == null ? "" : editor().getText().substring(editor().getCaretPosition());
    }

    /** The texts of the matches that are highlighted in the caret's row. */
    List<String> highlighted() {
        SheetRowComponent row = caretRowComponent();
        return row.marks().matches().stream()
                .map(it -> row.editor().rowText().substring(it.start(), it.end()))
                .toList();
    }

    /** For a row, its own lines without their common indentation. */
    static String textOf(JTextComponent editor) {
        return editor instanceof RowEditor row ? CommonIndent.of(row.rowText()).hide(row.rowText()) : editor.getText();
    }

    <T> List<T> all(Class<T> type) {
        return ScreenComponents.withOwned(frame)
                .flatMap(ScreenComponents::showing)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Of every label, editor and tab on screen, and the lines of most lists. */
    List<String> texts() {
        List<String> texts = new ArrayList<>();
        all(JLabel.class)
                .forEach(label -> texts.add(
                        label.getIcon() instanceof BadgeIcon badge
                                ? badge.text()
                                : Objects.toString(label.getText(), "")));
        all(JTextComponent.class).forEach(editor -> texts.add(textOf(editor)));
        all(JTabbedPane.class)
                .forEach(tabs -> IntStream.range(0, tabs.getTabCount())
                        .mapToObj(tabs::getTitleAt)
                        .forEach(texts::add));
        for (JList<?> list : all(JList.class)) {
            if (!Arrays.asList("Contents", "Keys", null)
                    .contains(list.getAccessibleContext().getAccessibleName())) {
                ScreenComponents.linesOf(list).forEach(line -> texts.add(" " + line));
            }
        }
        return texts;
    }

    void awaitText(String part) {
        await("the text " + part, () -> texts().stream().anyMatch(text -> text.contains(part)));
    }

    void awaitNoText(String part) {
        await("no text " + part, () -> texts().stream().noneMatch(text -> text.contains(part)));
    }

    void awaitCaretIn(String part) {
        await("the caret in " + part, () -> caretRow().contains(part));
    }

    void awaitFile(String path, String expected) {
        poll(() -> Files.exists(root.resolve(path)) && file(path).equals(expected));
        assertThat(file(path))
                .as(() -> path + ", with on screen " + onSwing(this::texts))
                .isEqualTo(expected);
    }

    /** Waits until a sheet lists these names, or for a note its text. */
    void awaitSheet(String name, String... expected) {
        Supplier<Optional<List<String>>> entries = () -> read(snapshot -> snapshot.sheets().stream()
                .filter(sheet -> sheet.text().equals(name))
                .findFirst()
                .map(sheet -> sheet.contents().all().stream()
                        .map(entry -> snapshot.get(entry.fragment()))
                        .map(entry -> entry.kind().is(Kind.NOTE) ? entry.text() : entry.name())
                        .toList()));
        poll(() -> entries.get().equals(Optional.of(List.of(expected))));
        assertThat(entries.get())
                .as(() -> name + ", with on screen " + onSwing(this::texts))
                .contains(List.of(expected));
    }

    /** The condition is tested on Swing's thread. */
    void await(String what, BooleanSupplier condition) {
        if (!poll(() -> onSwing(condition::getAsBoolean))) {
            Assertions.fail("Gave up waiting for " + what + ". On screen: " + onSwing(this::texts));
        }
    }

    void awaitInStore(String what, Predicate<Snapshot> condition) {
        assertThat(poll(() -> read(condition::test))).as(what).isTrue();
    }

    <T> T read(Function<Snapshot, T> job) {
        try (Snapshot snapshot = project.snapshot()) {
            return job.apply(snapshot);
        }
    }

    String file(String path) {
        try {
            return Files.readString(root.resolve(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.writeString(root.resolve(path), text);
    }

    String git(String... args) throws IOException, InterruptedException {
        var builder = new ProcessBuilder("git", "-c", "user.name=A", "-c", "user.email=a@example.org");
        builder.command().addAll(List.of(args));
        builder.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
        Process git = builder.directory(root.toFile()).redirectErrorStream(true).start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
        return output;
    }

    @Override
    public void close() {
        List<String> shown = List.of();
        try {
            if (workbench != null) {
                settle();
                shown = onSwing(this::texts);
            }
        } finally {
            // A window that stayed would take the next test's keys.
            if (workbench != null) {
                SwingUtilities.invokeLater(
                        () -> frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING)));
                workbench.awaitClose();
                workbench = null;
            }
            project.close();
        }
        assertThat(shown).noneMatch(text -> text.contains("Something went wrong"));
    }

    List<Command> commands() {
        return service.commands().all();
    }

    Map<String, String> environment() {
        return Map.of("XDG_CONFIG_HOME", root.resolve(SETTINGS).toString());
    }

    private Project openProject() {
        return new Project(
                StoreLock.tryAcquire(root).orElseThrow(),
                ExpertRegistryFactory.load(warning -> {}),
                environment(),
                Clock.systemUTC(),
                warning -> {});
    }

    private Optional<AbstractButton> button(String text) {
        return all(AbstractButton.class).stream()
                .filter(button -> text.equals(
                                Objects.toString(button.getText(), "").isEmpty()
                                        ? button.getAccessibleContext().getAccessibleName()
                                        : button.getText())
                        && button.isEnabled())
                .findFirst();
    }
}
