package sheets.ui.workbench.frame;

import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.Timer;
import javax.swing.border.CompoundBorder;
import sheets.core.model.FileFormat;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.WindowCommandIds;

/** The status bar: the caret's location, the latest message, and the state of the project. */
public final class StatusBar extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final int MESSAGE_MILLIS = 8_000;

    private final JLabel place = Widgets.label("", ThemeColor.MUTED);
    private final JLabel message = Widgets.label("", ThemeColor.TEXT);
    private final JLabel progressText = Widgets.label("", ThemeColor.TEXT);
    private final JProgressBar progressBar = new JProgressBar();
    private final JLabel drafts = Widgets.label("", ThemeColor.DRAFT_TEXT);
    private final JLabel activity = Widgets.label("", ThemeColor.ERROR);
    private final JLabel modes = Widgets.label("", ThemeColor.ACCENT);
    private final JLabel position = Widgets.label("", ThemeColor.MUTED);
    private final JLabel encoding = Widgets.label("", ThemeColor.MUTED);
    private final JLabel lineEnds = Widgets.label("", ThemeColor.MUTED);
    private final JLabel branch = Widgets.label("", ThemeColor.MUTED);
    private final JLabel unfinished = Widgets.label("", ThemeColor.DRAFT_TEXT);
    private final JLabel fragments = Widgets.label("", ThemeColor.MUTED);
    private final Timer fade = Widgets.delayed(MESSAGE_MILLIS, () -> message.setText(""));
    private final JLabel jdk = Widgets.label("", ThemeColor.MUTED);
    private final JLabel crash = Widgets.label("", ThemeColor.ERROR);

    StatusBar(BackgroundTaskTracker tasks) {
        super(new BorderLayout(px(24), 0));
        setBorder(new CompoundBorder(Widgets.rule(1, 0, 0, 0), Widgets.padding(0, 14, 0, 14)));
        setPreferredSize(new Dimension(0, px(27)));

        progressBar.setPreferredSize(new Dimension(px(110), px(5)));
        var right = new JPanel(new GridBagLayout());
        var cell = new GridBagConstraints();
        cell.insets = Widgets.insets(0, 16, 0, 0);
        List<JComponent> parts = new ArrayList<>(List.of(crash, progressText, progressBar, activity, modes, drafts));
        parts.addAll(List.of(position, encoding, lineEnds, jdk, branch, unfinished, fragments));
        for (JComponent part : parts) {
            part.setVisible(false);
            right.add(part, cell);
        }
        add(place, BorderLayout.WEST);
        add(message, BorderLayout.CENTER);
        add(right, BorderLayout.EAST);
        set(jdk, "JDK " + Runtime.version().feature());
        jdk.setToolTipText(Widgets.plain(Runtime.version() + " in " + System.getProperty("java.home")));
        progressBar.getAccessibleContext().setAccessibleName("Progress");
        getAccessibleContext().setAccessibleName("Status");
        tasks.addListener(() -> show(tasks.shown()));
    }

    /** Shrinks the location label to make room for the message and the other labels. */
    @Override
    public void doLayout() {
        place.setPreferredSize(null);
        int room = getWidth() - getComponent(2).getPreferredSize().width - px(80);
        int most = Math.max(room / 4, room - message.getPreferredSize().width);
        place.setPreferredSize(new Dimension(Math.max(0, Math.min(place.getPreferredSize().width, most)), getHeight()));
        super.doLayout();
    }

    void say(String text) {
        message.setText(Widgets.plain(text));
        fade.restart();
    }

    /** Makes a click on the draft count, the branch, the progress bar or the error label open the matching view. */
    public void runCommandsWith(Consumer<String> run) {
        Widgets.onPress(drafts, event -> run.accept(WindowCommandIds.SHOW_DRAFTS));
        List.of(progressText, progressBar).forEach(part -> Widgets.onPress(part, event -> run.accept("focus-tasks")));
        Widgets.onPress(branch, event -> run.accept(WindowCommandIds.SWITCH_BRANCH));
        Widgets.onPress(crash, event -> {
            set(crash, "");
            run.accept("focus-activity");
        });
    }

    void showCrash() {
        set(crash, "Something went wrong");
    }

    void showDrafts(int number, int parked) {
        set(drafts, number == 0 ? "" : count(number, "draft") + (parked == 0 ? "" : ", " + parked + " parked"));
    }

    public void showActivity(String text) {
        set(activity, text);
    }

    public void showModes(EditorSettings state, int extraCarets) {
        set(
                modes,
                Stream.of(EditorSettings.Mode.OVERWRITE, EditorSettings.Mode.RECTANGLE, EditorSettings.Mode.MARK)
                        .filter(state::is)
                        .map(mode -> mode.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(
                                "  ", "", extraCarets == 0 ? "" : "  " + count(extraCarets + 1L, "caret")))
                        .strip());
    }

    void showBranch(String name) {
        set(branch, name);
    }

    void showUnfinished(String operation) {
        set(unfinished, operation);
    }

    void showFragments(long number) {
        set(fragments, count(number, "fragment"));
    }

    public void showCursor(Optional<SheetCaret> cursor) {
        set(place, cursor.map(at -> trail(at.fragment().caption())));
        set(position, cursor.filter(at -> at.line() > 0).map(at -> at.line() + ":" + at.column()));
        Optional<FileFormat> format = cursor.flatMap(at -> at.entry().format());
        set(encoding, format.map(file -> file.charset().name() + (file.byteOrderMark() ? " with BOM" : "")));
        set(lineEnds, format.map(file -> file.lineEnd().replace("\r", "CR").replace("\n", "LF")));
    }

    private void show(List<BackgroundTaskTracker.Task> tasks) {
        Optional<BackgroundTaskTracker.Task> first = tasks.stream().findFirst();
        set(
                progressText,
                first.map(StatusBar::describe)
                        .map(text -> text + (tasks.size() > 1 ? " and " + (tasks.size() - 1) + " more" : "")));
        progressBar.setVisible(first.isPresent());
        progressBar.setIndeterminate(first.filter(task -> task.all() == 0).isPresent());
        first.ifPresent(task -> progressBar.getModel().setRangeProperties(task.done(), 0, 0, task.all(), false));
    }

    private static String describe(BackgroundTaskTracker.Task task) {
        String title = task.title().replaceFirst("(?<=^.{40}).+", "…");
        return task.all() == 0 ? title : String.format(Locale.ROOT, "%s: %,d of %,d", title, task.done(), task.all());
    }

    private static String trail(FragmentDisplayName caption) {
        String container = caption.container().replace(".", "  ›  ");
        if (container.isEmpty()) {
            boolean isFile = caption.file().isEmpty() || caption.fileName().equals(caption.name());
            return isFile ? caption.file() : caption.file() + "  ›  " + caption.name();
        }
        return caption.memberOf().isEmpty() ? container : container + "  ›  " + caption.name();
    }

    private static void set(JLabel label, Optional<String> text) {
        set(label, text.orElse(""));
    }

    private static void set(JLabel label, String text) {
        label.setText(Widgets.plain(text));
        label.setVisible(!text.isEmpty());
    }

    void unsay(String text) {
        if (message.getText().equals(Widgets.plain(text))) {
            message.setText("");
        }
    }
}
