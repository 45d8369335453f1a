package sheets.ui;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.core.project.profile.UserSettingsFileUpdater;
import sheets.ui.background.WindowStateStore;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.Theme;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.frame.MainFrame;
import sheets.ui.workbench.frame.RecentProjects;

/** The window that lets the user choose a project when none is open. */
public final class ProjectChooserWindow {
    private final CompletableFuture<Optional<Path>> chosen = new CompletableFuture<>();
    private final JFrame frame = new JFrame("Sheets");
    private final JList<Path> recent = Widgets.listWithEmptyHint("The projects that you open are listed here.");

    private ProjectChooserWindow() {}

    /**
     * Waits until the user has chosen a folder, or has closed the window. Do not call it on the Swing thread.
     *
     * @param here the current folder, which is offered too unless it is the user's home
     */
    public static Optional<Path> ask(Path here, Map<String, String> environment) {
        String system = System.getProperty("os.name");
        SettingsAndKeyBindings profile = SettingsAndKeyBindings.load(here, environment, system);
        Optional<Path> settings = new UserSettingsFileUpdater(environment, system).folder();
        List<Path> projects = RecentProjects.in(WindowStateStore.read(settings, warning -> {})).stream()
                .filter(Files::isDirectory)
                .toList();
        boolean offersHere = here.getParent() != null
                && !here.toString().equals(environment.getOrDefault("HOME", System.getProperty("user.home")));
        Supplier<ProjectChooserWindow> open = () -> {
            Theme.of(profile).install();
            SheetFonts fonts = SheetFonts.of(profile.get(SettingDefinitions.FONT_SIZE), 4);
            return new ProjectChooserWindow().show(here, offersHere, projects, fonts);
        };
        ProjectChooserWindow window =
                CompletableFuture.supplyAsync(open, SwingUtilities::invokeLater).join();
        return window.chosen.join();
    }

    private ProjectChooserWindow show(Path here, boolean offersHere, List<Path> projects, SheetFonts fonts) {
        JLabel title = Widgets.label("Sheets", ThemeColor.TEXT);
        title.setFont(fonts.title());
        var buttons = new JPanel(new FlowLayout(FlowLayout.LEFT, 0, 0));
        JButton open = button(
                "Open a Project…", () -> RecentProjects.choose(frame, here).ifPresent(this::answer));
        buttons.add(open);
        if (offersHere) {
            buttons.add(Box.createHorizontalStrut(px(8)));
            buttons.add(button("Open " + here.getFileName(), () -> answer(here)));
        }
        var head = new JPanel(new BorderLayout(0, px(10)));
        head.setBorder(Widgets.padding(30, 34, 24, 34));
        head.add(title, BorderLayout.NORTH);
        String slogan = "Work on code by the method, not by the file. Any folder of sources is a project.";
        head.add(Widgets.paragraph(slogan, ThemeColor.MUTED), BorderLayout.CENTER);
        head.add(buttons, BorderLayout.SOUTH);

        recent.setListData(projects.toArray(Path[]::new));
        recent.setSelectedIndex(0);
        recent.setFixedCellWidth(1);
        recent.setBorder(Widgets.padding(10, 20, 10, 20));
        recent.setCellRenderer((list, project, index, selected, focused) -> render(project, selected));
        recent.getAccessibleContext().setAccessibleName("Recent projects");
        Runnable openRecent =
                () -> Optional.ofNullable(recent.getSelectedValue()).ifPresent(this::answer);
        Widgets.onKey(recent, "ENTER", openRecent);
        Widgets.onDoubleClick(recent, openRecent);
        JScrollPane scroller = Widgets.scrolling(recent);
        scroller.setBorder(Widgets.rule(1, 0, 0, 0));

        frame.add(head, BorderLayout.NORTH);
        frame.add(scroller, BorderLayout.CENTER);
        frame.setIconImages(MainFrame.icons());
        frame.setDefaultCloseOperation(JFrame.DISPOSE_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                chosen.complete(Optional.empty());
            }
        });
        frame.setSize(px(620), px(460));
        frame.setLocationRelativeTo(null);
        frame.addNotify();
        (projects.isEmpty() ? open : recent).requestFocusInWindow();
        frame.setVisible(true);
        return this;
    }

    private static JButton button(String text, Runnable action) {
        JButton button = Widgets.button(text, action);
        button.setFocusable(true);
        Widgets.onKey(button, "ENTER", action);
        button.setMargin(Widgets.insets(5, 14, 5, 14));
        return button;
    }

    private static JComponent render(Path project, boolean selected) {
        var row = new JPanel(new GridLayout(2, 1));
        row.setBackground((selected ? ThemeColor.SELECTION : ThemeColor.PANEL).color());
        row.setBorder(Widgets.padding(6, 14, 6, 14));
        row.add(Widgets.label(String.valueOf(project.getFileName()), ThemeColor.TEXT));
        row.add(Widgets.label(project.toString(), ThemeColor.MUTED));
        row.getAccessibleContext().setAccessibleName(project.toString());
        return row;
    }

    private void answer(Path folder) {
        chosen.complete(Optional.of(folder));
        frame.dispose();
    }
}
