package sheets.ui.workbench.frame;

import static sheets.ui.look.Widgets.px;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.Image;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.beans.PropertyChangeListener;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.ui.background.ActivityLog;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.background.TypeAheadBuffer;
import sheets.ui.background.UserNotifier;
import sheets.ui.background.WindowStateStore;
import sheets.ui.look.CliMessageGuiAdapter;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.look.WindowOnScreenPositioner;

/** The main frame. It shows progress, messages and warnings, even before the project has opened. */
public final class MainFrame implements UserNotifier {

    private final String projectName;
    private final JFrame frame;
    private final BackgroundTaskTracker tasks = new BackgroundTaskTracker();
    private final ActivityLog activity = new ActivityLog();
    private final StatusBar status = new StatusBar(tasks);
    private final TypeAheadBuffer typeAhead;
    private final JPanel body = Widgets.panel(new BorderLayout(), ThemeColor.PAPER);
    private final WarningBar warningBar = new WarningBar();
    private final ActionSuggestionBar suggestions = new ActionSuggestionBar();
    private String refusal = "";
    private final List<KeyEventDispatcher> dispatchers = new ArrayList<>();

    private final PropertyChangeListener windowListener = event -> followWindow((Window) event.getNewValue());
    private Window inUse;
    private Rectangle normalBounds = new Rectangle();

    /** Shows the frame at its last position. */
    public MainFrame(Path root, WindowStateStore windowState, Runnable close) {
        Path folder = root.toAbsolutePath().normalize();
        projectName = Objects.toString(folder.getFileName(), folder.toString());
        frame = new JFrame(projectName + " – Sheets");
        inUse = frame;
        typeAhead = new TypeAheadBuffer(this::windowInUse, this);
        KeyboardFocusManager.getCurrentKeyboardFocusManager()
                .addPropertyChangeListener("focusedWindow", windowListener);
        typeAhead.install();
        frame.setIconImages(icons());
        frame.setDefaultCloseOperation(JFrame.DO_NOTHING_ON_CLOSE);
        Widgets.onClosing(frame, close);

        var bottom = new JPanel(new BorderLayout());
        bottom.add(warningBar.panel(), BorderLayout.NORTH);
        bottom.add(suggestions.panel(), BorderLayout.CENTER);
        bottom.add(status, BorderLayout.SOUTH);
        frame.add(body, BorderLayout.CENTER);
        frame.add(bottom, BorderLayout.SOUTH);
        showMessage("Opening " + projectName + "…", ThemeColor.MUTED);

        place(windowState.section(WindowSessionSaver.SECTION).getOrDefault(WindowSessionSaver.FRAME, ""));
        frame.setVisible(true);
    }

    public static List<Image> icons() {
        return IntStream.of(16, 32, 64, 128).mapToObj(MainFrame::icon).toList();
    }

    public BackgroundTaskTracker tasks() {
        return tasks;
    }

    public ActivityLog activity() {
        return activity;
    }

    /** Reports an unexpected exception in the status bar and the Activity panel, without a dialog. */
    public void reportCrash(String summary, String details) {
        activity.add(summary, true, details);
        status.showCrash();
    }

    public StatusBar status() {
        return status;
    }

    public TypeAheadBuffer typeAhead() {
        return typeAhead;
    }

    @Override
    public void say(String message) {
        String text = CliMessageGuiAdapter.of(message);
        status.say(text);
        activity.add(text.endsWith(" …") ? "" : text, false, "");
    }

    @Override
    public void warn(String message) {
        activity.add(CliMessageGuiAdapter.of(message), true, "");
        warningBar.add(message);
    }

    @Override
    public void refuse(String message) {
        withdrawRefusals();
        refusal = message;
        warn(message);
    }

    @Override
    public void withdrawRefusals() {
        warningBar.withdraw(refusal::equals);
        refusal = "";
    }

    public WarningBar warningBar() {
        return warningBar;
    }

    /** Shows why the project could not be opened. */
    public void showFailure(String message) {
        showMessage(CliMessageGuiAdapter.of(message), ThemeColor.ERROR);
    }

    public void raise() {
        frame.setExtendedState(frame.getExtendedState() & ~JFrame.ICONIFIED);
        frame.toFront();
    }

    public void onFocusGained(Runnable action) {
        frame.addWindowFocusListener(new WindowAdapter() {
            @Override
            public void windowGainedFocus(WindowEvent event) {
                action.run();
            }
        });
    }

    public void dispose() {
        typeAhead.uninstall();
        dispatchers.forEach(KeyboardFocusManager.getCurrentKeyboardFocusManager()::removeKeyEventDispatcher);
        KeyboardFocusManager.getCurrentKeyboardFocusManager()
                .removePropertyChangeListener("focusedWindow", windowListener);
        frame.dispose();
    }

    public ActionSuggestionBar suggestions() {
        return suggestions;
    }

    public String projectName() {
        return projectName;
    }

    JFrame frame() {
        return frame;
    }

    public void dispatchKeysTo(KeyEventDispatcher dispatcher) {
        dispatchers.add(dispatcher);
        KeyboardFocusManager.getCurrentKeyboardFocusManager().addKeyEventDispatcher(dispatcher);
    }

    /** The frame, or the floating window that had the focus last. */
    public Window windowInUse() {
        return inUse.isShowing() ? inUse : frame;
    }

    /** Whether a component is in the frame or one of its floating windows. Modal dialogs handle their own keys. */
    boolean owns(Component component) {
        Component root = SwingUtilities.getRoot(component);
        return frame.equals(root)
                || (root instanceof JDialog dialog && !dialog.isModal() && frame.equals(dialog.getOwner()));
    }

    String boundsText() {
        boolean maximized = (frame.getExtendedState() & JFrame.MAXIMIZED_BOTH) == JFrame.MAXIMIZED_BOTH;
        normalBounds = maximized ? normalBounds : frame.getBounds();
        return normalBounds.x + " " + normalBounds.y + " " + normalBounds.width + " " + normalBounds.height
                + (maximized ? " maximized" : "");
    }

    /** Shows the content. The toolbar shares the menu bar, except on macOS, whose menu bar can hold only menus. */
    public void show(List<JMenu> all, JComponent toolbar, JComponent content) {
        var menus = new JMenuBar();
        all.forEach(menus::add);
        if (SystemInfo.isMacOS) {
            toolbar.setBorder(Widgets.ruleBelow(4, 8, 4, 8));
            frame.add(toolbar, BorderLayout.NORTH);
        } else {
            menus.add(toolbar);
        }
        frame.setJMenuBar(menus);
        show(content);
    }

    private void followWindow(@Nullable Window window) {
        if (window != null && owns(window)) {
            inUse = window;
        }
    }

    private void place(String boundsText) {
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        frame.setMinimumSize(new Dimension(Math.min(px(640), screen.width), Math.min(px(400), screen.height)));
        if (boundsText.matches("(-?\\d{1,5} ){2}\\d{3,5} \\d{3,5}( maximized)?")) {
            int[] at = Stream.of(boundsText.split(" ", -1))
                    .limit(4)
                    .mapToInt(Integer::parseInt)
                    .toArray();
            frame.setBounds(WindowOnScreenPositioner.fitOnScreen(new Rectangle(at[0], at[1], at[2], at[3])));
        } else {
            frame.setSize(Math.min(px(1360), screen.width), Math.min(px(880), screen.height));
            frame.setLocationRelativeTo(null);
        }
        normalBounds = frame.getBounds();
        frame.setExtendedState(boundsText.endsWith("maximized") ? JFrame.MAXIMIZED_BOTH : JFrame.NORMAL);
    }

    private void show(JComponent content) {
        body.removeAll();
        body.add(content);
        frame.validate();
        frame.repaint();
    }

    private void showMessage(String message, ThemeColor ink) {
        JTextArea text = Widgets.paragraph(message, ink);
        text.setBorder(Widgets.padding(120, 120, 0, 120));
        show(text);
    }

    private static Image icon(int size) {
        var image = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
        Graphics2D g = image.createGraphics();
        var icon = new FragmentKindIcon(Kind.SHEET, "");
        g.scale(size / (double) icon.getIconWidth(), size / (double) icon.getIconHeight());
        icon.paintIcon(null, g, 0, 0);
        g.dispose();
        return image;
    }

    @Override
    public void unsay(String message) {
        status().unsay(message);
    }
}
