package sheets.ui.panel.query;

import static sheets.core.text.EnglishPhrases.count;
import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.git.GitClient;
import sheets.core.git.stage.StageState;
import sheets.core.git.stage.UncommittedChanges;
import sheets.core.git.stage.UncommittedChanges.ChangedFile;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.ui.background.WindowStateStore;
import sheets.ui.look.ListCellRenderers;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.StageIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.action.WindowCommandIds;

/** The foot of a review of uncommitted work: the changed files, the commit message, and the buttons. */
public final class CommitPanel extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final String SECTION = "commit.";
    private static final int CHECK_BOX_WIDTH = 44;

    private final transient ActionRegistry actions;
    private final transient WindowStateStore windowState;
    private final JList<ChangedFile> files = Widgets.listWithEmptyHint("No file has changed.");
    private final JTextArea message = Widgets.undoable(new JTextArea());
    private final JCheckBox amend = new JCheckBox("Amend");
    private final JLabel summary = Widgets.label("", ThemeColor.MUTED);
    private final JLabel branch = Widgets.label("", ThemeColor.MUTED);
    private final List<JButton> commitButtons;
    private final JButton stop;
    private transient Facts facts = new Facts(List.of(), 0, "", "", "");
    private transient @Nullable ChangedFile clicked;

    /** The message that this panel filled in. It is taken out again if the user has not changed it. */
    private String suggested = "";

    /**
     * What the panel shows, read off Swing's thread.
     *
     * @param outside how many files outside the project are staged
     * @param branch the branch, and how it stands to its upstream
     * @param preparedMessage git's message for an unfinished merge, or {@code ""}
     */
    record Facts(List<ChangedFile> files, int outside, String branch, String lastMessage, String preparedMessage) {
        static Facts of(UncommittedChanges changes, Snapshot snapshot) {
            GitClient git = ProjectSnapshot.of(snapshot).comparer().git();
            String branch = git.branches()
                    .current()
                    .map(it -> it.name()
                            + (it.ahead() > 0 ? "  ↑" + it.ahead() : "")
                            + (it.behind() > 0 ? "  ↓" + it.behind() : ""))
                    .orElse("");
            return new Facts(
                    changes.files(),
                    changes.stagedOutside().size(),
                    branch,
                    git.branches().messageOf(git.head()),
                    git.branches().preparedMessage());
        }
    }

    /** @param reveal shows a file's first change in the review */
    CommitPanel(
            ActionRegistry actions,
            WindowStateStore windowState,
            SheetFonts fonts,
            Consumer<String> reveal,
            Runnable leave) {
        super(new GridBagLayout());
        this.actions = actions;
        this.windowState = windowState;
        message.setFont(fonts.code());
        commitButtons = List.of(
                button("Commit and Push…", WindowCommandIds.COMMIT_AND_PUSH),
                button("Commit", WindowCommandIds.COMMIT_STAGED));
        Widgets.styled(
                commitButtons.get(1),
                "background: " + ThemeColor.ACCENT.reference() + "; foreground: " + ThemeColor.PAPER.reference());
        stop = button("Stop", WindowCommandIds.STOP_GIT);
        stop.setVisible(false);
        setBorder(Widgets.rule(1, 0, 0, 0));
        setPreferredSize(new Dimension(0, px(176)));
        var cell = new GridBagConstraints();
        cell.fill = GridBagConstraints.BOTH;
        cell.weighty = 1;
        for (JComponent side : List.of(fileSide(reveal), messageSide())) {
            side.setPreferredSize(new Dimension());
            cell.weightx = getComponentCount() == 0 ? 2 : 3;
            add(side, cell);
        }
        List.of(files, message, amend).forEach(part -> Widgets.onKey(part, "ESCAPE", leave));
    }

    public String message() {
        return message.getText();
    }

    public boolean amends() {
        return amend.isSelected();
    }

    public void focusMessage() {
        message.requestFocusInWindow();
    }

    /** The files that a command should act on: those selected in the list, while the user is working in it. */
    public List<ChangedFile> chosenFiles(Optional<Component> focus) {
        return clicked != null
                ? List.of(clicked)
                : focus.equals(Optional.of(files)) ? files.getSelectedValuesList() : List.of();
    }

    public Optional<ChangedFile> fileAt(String path) {
        return facts.files().stream().filter(file -> file.path().equals(path)).findFirst();
    }

    /** Swaps the commit buttons for one that stops git, or back. */
    public void setCommitting(boolean committing) {
        commitButtons.forEach(button -> button.setVisible(!committing));
        stop.setVisible(committing);
    }

    /** Clears the message, unless the user has changed it since the commit began. */
    public void committed(String used) {
        amend.setSelected(false);
        if (message.getText().equals(used)) {
            message.setText("");
        }
    }

    void show(Facts newer) {
        List<String> selected =
                files.getSelectedValuesList().stream().map(ChangedFile::path).toList();
        boolean hasNewSuggestion = !newer.preparedMessage().equals(facts.preparedMessage())
                || !newer.lastMessage().equals(facts.lastMessage());
        // The tick was for another commit.
        amend.setSelected(amend.isSelected() && newer.lastMessage().equals(facts.lastMessage()));
        facts = newer;
        files.setListData(newer.files().toArray(ChangedFile[]::new));
        files.setSelectedIndices(IntStream.range(0, newer.files().size())
                .filter(index -> selected.contains(newer.files().get(index).path()))
                .toArray());
        long staged = newer.files().stream()
                .filter(it -> it.state() == StageState.STAGED || it.state() == StageState.PARTLY_STAGED)
                .count();
        summary.setText(
                newer.files().isEmpty()
                        ? ""
                        : staged + " of " + count(newer.files().size(), "file"));
        summary.setIcon(newer.files().isEmpty() ? null : new StageIcon(stateOfAll()));
        summary.setToolTipText(actions.tooltipOf(commandForAll()));
        branch.setText(Widgets.plain(
                newer.outside() > 0 ? count(newer.outside(), "file") + " staged outside the project" : newer.branch()));
        Widgets.styled(
                branch, "foreground: " + (newer.outside() > 0 ? ThemeColor.DRAFT_TEXT : ThemeColor.MUTED).reference());
        amend.setEnabled(!newer.lastMessage().isEmpty());
        commitButtons
                .get(1)
                .setToolTipText(actions.keyOf(WindowCommandIds.TOGGLE_REVIEWED).orElse(null));
        if (hasNewSuggestion) {
            suggest();
        }
    }

    private StageState stateOfAll() {
        List<StageState> states =
                facts.files().stream().map(ChangedFile::state).distinct().toList();
        return states.size() == 1
                ? states.get(0)
                : states.contains(StageState.UNMERGED) ? StageState.UNMERGED : StageState.PARTLY_STAGED;
    }

    private String commandForAll() {
        return stateOfAll() == StageState.STAGED ? WindowCommandIds.UNSTAGE_ALL : WindowCommandIds.STAGE_ALL;
    }

    private void suggest() {
        if (message.getText().isBlank() || message.getText().equals(suggested)) {
            suggested = amend.isSelected() ? facts.lastMessage() : facts.preparedMessage();
            message.setText(suggested);
            message.setCaretPosition(0);
        }
    }

    private JComponent fileSide(Consumer<String> reveal) {
        Widgets.setUpList(files, "Changed files", 1, 24);
        files.setSelectionMode(ListSelectionModel.MULTIPLE_INTERVAL_SELECTION);
        files.setCellRenderer(CommitPanel::render);
        Runnable revealSelected = () -> Optional.ofNullable(files.getSelectedValue())
                .map(ChangedFile::path)
                .ifPresent(reveal);
        Widgets.onKey(files, "ENTER", revealSelected);
        Widgets.onKey(files, "SPACE", () -> actions.run(WindowCommandIds.TOGGLE_STAGED));
        Widgets.onDoubleClick(files, () -> {
            if (Optional.ofNullable(files.getMousePosition())
                    .filter(point -> point.x < px(CHECK_BOX_WIDTH))
                    .isEmpty()) {
                revealSelected.run();
            }
        });
        Widgets.onPress(files, this::pressedInList);
        Widgets.onPopup(
                files,
                event -> {
                    int index = files.locationToIndex(event.getPoint());
                    if (!files.isSelectedIndex(index)) {
                        files.setSelectedIndex(index);
                    }
                    files.requestFocusInWindow();
                },
                () -> MenuBuilder.popup(actions, "Changed_File"));
        Widgets.onFocusGained(files, () -> {
            if (files.isSelectionEmpty()) {
                files.setSelectedIndex(0);
            }
        });
        summary.setIconTextGap(px(8));
        summary.setBorder(Widgets.padding(9, 25, 6, 8));
        Widgets.onPress(summary, event -> actions.run(commandForAll()));
        var side = new JPanel(new BorderLayout());
        side.setBorder(Widgets.rule(0, 0, 0, 1));
        side.add(summary, BorderLayout.NORTH);
        side.add(Widgets.scrolling(files), BorderLayout.CENTER);
        return side;
    }

    private void pressedInList(MouseEvent event) {
        int index = files.locationToIndex(event.getPoint());
        if (SwingUtilities.isLeftMouseButton(event)
                && index >= 0
                && event.getX() < px(CHECK_BOX_WIDTH)
                && files.getCellBounds(index, index).contains(event.getPoint())) {
            clicked = files.getModel().getElementAt(index);
            actions.run(WindowCommandIds.TOGGLE_STAGED);
            clicked = null;
        }
    }

    private static Component render(
            JList<? extends ChangedFile> list, ChangedFile file, int index, boolean selected, boolean focused) {
        int slash = file.path().lastIndexOf('/');
        JLabel name = Widgets.label(
                file.path().substring(slash + 1),
                file.isDeleted() ? ThemeColor.MUTED : file.isAdded() ? ThemeColor.CONTRACT : ThemeColor.TEXT);
        name.setIcon(new StageIcon(file.state()));
        String folder = file.path().substring(file.path().lastIndexOf('/', slash - 1) + 1, slash + 1);
        String detail = file.state() == StageState.UNMERGED
                ? "merge conflict"
                : file.isDeleted() ? "deleted" : file.isAdded() ? "new" : folder;
        JPanel row = ListCellRenderers.of(list, selected, name, detail, ThemeColor.MUTED);
        name.setIconTextGap(px(8));
        row.setBorder(Widgets.padding(0, 25, 0, 10));
        row.setToolTipText(Widgets.plain(file.path()));
        row.getAccessibleContext().setAccessibleName(file.path() + ", " + file.state());
        return row;
    }

    private JComponent messageSide() {
        message.setLineWrap(true);
        message.setWrapStyleWord(true);
        message.setBorder(Widgets.padding(6, 8, 6, 8));
        Widgets.styled(message, "background: " + ThemeColor.PAPER.reference());
        message.getAccessibleContext().setAccessibleName("Commit message");
        message.setText(windowState.section(SECTION).getOrDefault("message", ""));
        message.getDocument()
                .addDocumentListener(Widgets.onEdit(() -> windowState.putSection(
                        SECTION, Map.of("message", message.getText().equals(suggested) ? "" : message.getText()))));
        Widgets.onKey(message, "TAB", message::transferFocus);
        Widgets.onKey(message, "shift TAB", files::requestFocusInWindow);
        amend.setMnemonic('m');
        amend.addActionListener(event -> suggest());
        var buttons = Widgets.buttonRow();
        commitButtons.forEach(buttons::add);
        buttons.add(stop);
        var top = new JPanel(new BorderLayout(px(12), 0));
        branch.setHorizontalAlignment(JLabel.TRAILING);
        top.add(Widgets.label("Commit message", ThemeColor.MUTED), BorderLayout.WEST);
        top.add(branch, BorderLayout.CENTER);
        Widgets.onPress(branch, event -> actions.run(WindowCommandIds.SWITCH_BRANCH));
        var bottom = new JPanel(new BorderLayout());
        bottom.add(amend, BorderLayout.WEST);
        bottom.add(buttons, BorderLayout.EAST);
        var side = new JPanel(new BorderLayout(0, px(7)));
        side.setBorder(Widgets.padding(9, 12, 8, 12));
        side.add(top, BorderLayout.NORTH);
        side.add(Widgets.framed(message), BorderLayout.CENTER);
        side.add(bottom, BorderLayout.SOUTH);
        return side;
    }

    private JButton button(String title, String command) {
        return Widgets.button(title, () -> actions.run(command));
    }
}
