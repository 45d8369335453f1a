package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.InputRobot.onSwing;
import static sheets.ui.WindowDriver.PERCENT;

import java.awt.Point;
import java.awt.Toolkit;
import java.awt.event.InputMethodEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.text.AttributedString;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JTable;
import javax.swing.JTextField;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the user does after a commit has written its file, and before the window has heard that it has ended. */
class SlowSaveTest extends WindowTestBase {
    private final CompletableFuture<Void> end = new CompletableFuture<>();

    @AfterEach
    void letTheCommitEnd() {
        user.flush();
        user.flush();
        end.complete(null);
    }

    @Test
    void typingShowsAtOnceAndIsKeptWhenTheSaveSplitsItsFragment() {
        open();
        user.type(" int two;");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("int off;", "int off; int two;"));
        user.type(" // more\n");
        user.awaitText("int two; // more");

        letTheCommitEnd();
        user.settle();
        user.type("int three;");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("int off;", "int off; int two; // more\n    int three;"));
    }

    @Test
    void escapeGivesUpAPromptThatWaitsAndItsKeysGoNowhere() {
        open();
        beginACommit();
        user.press("F6");
        user.type("name");
        user.awaitText("Escape cancels");
        user.press("ESCAPE");
        user.awaitText("were not typed: name");
        user.type("b");
        user.awaitText("int off; // ab");

        letTheCommitEnd();
        user.settle();
        assertThat(onSwing(user::caretRow)).isEqualTo("private final int off; // ab");
    }

    @Test
    void undoTakesBackThatSaveAndNotAnOlderDraft() throws IOException {
        user.write(".sheetsrc", "");
        open();
        user.type(" broken");
        user.press("DOWN", "DOWN", "END");
        // One key is always one step to undo.
        user.type(";");
        user.press("alt PAGE_DOWN");
        user.awaitFile(PERCENT, percent.replace("int off) {", "int off) {;"));
        user.press("ctrl Z", "alt PAGE_DOWN");
        letTheCommitEnd();
        user.awaitFile(PERCENT, percent);
        assertThat(onSwing(user::texts)).contains("private final int off; broken");
    }

    @Test
    void keysGoWhereTheyWereTypedAndNotWhereTheUserClickedAfterwards() {
        open();
        Point elsewhere = user.placeOf("round");
        beginACommit();
        user.type("b");
        user.click(elsewhere);
        user.type("c ");
        letTheCommitEnd();
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("int off;", "int off; // ab").replace("round", "c round"));
    }

    @Test
    void aClickThatWaitedCountsThoughThePointerHasMovedOn() {
        open();
        AtomicBoolean fired = new AtomicBoolean();
        Point corner = onSwing(() -> {
            JButton button = user.all(JButton.class).stream()
                    .filter(JButton::isEnabled)
                    .findFirst()
                    .orElseThrow();
            button.addActionListener(event -> fired.set(true));
            button.addMouseListener(new MouseAdapter() {
                @Override
                public void mousePressed(MouseEvent event) {
                    Toolkit.getDefaultToolkit()
                            .getSystemEventQueue()
                            .postEvent(new MouseEvent(user.frame(), MouseEvent.MOUSE_MOVED, 0, 0, 600, 500, 0, false));
                }
            });
            return button.getLocationOnScreen();
        });
        beginACommit();
        user.press("F4");
        user.type("b");
        user.click(new Point(corner.x + 5, corner.y + 5));
        letTheCommitEnd();
        user.await("the button's action", fired::get);
    }

    @Test
    void keysThatWaitedNeverGoIntoAnotherWindowThatIsClicked() {
        open();
        JTextField other = onSwing(() -> {
            var field = new JTextField(20);
            var dialog = new JDialog(user.frame());
            dialog.setAutoRequestFocus(false);
            dialog.add(field);
            dialog.setBounds(500, 600, 200, 100);
            dialog.setVisible(true);
            return field;
        });
        user.awaitFocus();
        beginACommit();
        user.press("F6");
        user.type("qwe");
        user.click(new Point(600, 660));
        user.awaitText("keys were not typed: qwe");
        letTheCommitEnd();
        user.settle();
        assertThat(onSwing(() -> other.getText())).isEmpty();
    }

    @Test
    void keysAndClicksBehindTheOneThatOpensADialogLeaveTheCodeAlone() {
        open();
        Point code = user.placeOf("round");
        beginACommit();
        user.run("dump-project");
        user.type("abc");
        user.click(code);
        user.type("zz");
        letTheCommitEnd();
        user.await("the chooser", () -> !user.all(JFileChooser.class).isEmpty());
        user.settle();
        List<String> texts = onSwing(user::texts);
        user.click("Cancel");
        assertThat(texts).contains("private final int off; // a").noneMatch(text -> text.contains("zzround"));
    }

    @Test
    void anInputMethodsTextKeepsItsPlaceAmongTheKeys() {
        open();
        beginACommit();
        user.type("b");
        user.flush();
        user.flush();
        Toolkit.getDefaultToolkit()
                .getSystemEventQueue()
                .postEvent(new InputMethodEvent(
                        onSwing(user::editor),
                        InputMethodEvent.INPUT_METHOD_TEXT_CHANGED,
                        new AttributedString("日本").getIterator(),
                        2,
                        null,
                        null));
        user.type("c");
        letTheCommitEnd();
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("int off;", "int off; // ab日本c"));
    }

    @Test
    void arrowsThatWaitedMoveInATableAndEditNoCell() {
        user.makeSheet("Work", "Cart#total");
        user.openSheet("Work");
        user.press("ctrl T");
        user.click("Add a Column…");
        user.type("owner\n");
        user.settle();
        slowCommitsDown();
        user.type("me\n");
        user.press("LEFT", "LEFT", "LEFT");
        letTheCommitEnd();
        user.settle();
        JTable table = onSwing(() -> user.all(JTable.class).get(0));
        assertThat(onSwing(() -> table.getColumnName(table.getSelectedColumn())))
                .isEqualTo("lines");
    }

    private void open() {
        user.openAt(PERCENT + ":4");
        slowCommitsDown();
        user.press("END");
    }

    /** Drafts are saved in commits too, on a thread of their own, which would hold the others up before they write. */
    private void slowCommitsDown() {
        user.project().addListener(commit -> {
            if (!commit.label().equals("Store drafts")) {
                end.join();
            }
        });
    }

    private void beginACommit() {
        user.type(" // a");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("int off;", "int off; // a"));
    }
}
