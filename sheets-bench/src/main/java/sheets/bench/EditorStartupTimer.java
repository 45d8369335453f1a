package sheets.bench;

import java.awt.AWTException;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.datatransfer.Clipboard;
import java.awt.datatransfer.StringSelection;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Times an editor from its start until it accepts keys, which is detected by copying a selection to the clipboard. */
final class EditorStartupTimer {
    private static final int TIMEOUT_SECONDS = 60;

    private final Robot robot = new Robot();
    private final Clipboard clipboard = Toolkit.getDefaultToolkit().getSystemClipboard();

    EditorStartupTimer() throws AWTException {}

    double seconds(List<String> command) throws IOException, InterruptedException {
        var taken = new CountDownLatch(1);
        clipboard.setContents(new StringSelection(""), (board, old) -> taken.countDown());
        long start = System.nanoTime();
        Process editor = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (!taken.await(40, TimeUnit.MILLISECONDS)) {
                if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS)) {
                    throw new IOException(command.get(0) + " took no keys. It needs a display with a window manager.");
                }
                press(KeyEvent.VK_SHIFT, KeyEvent.VK_END);
                press(KeyEvent.VK_CONTROL, KeyEvent.VK_INSERT);
            }
            return (System.nanoTime() - start) / 1e9;
        } finally {
            editor.descendants().forEach(ProcessHandle::destroy);
            editor.destroy();
            editor.waitFor();
        }
    }

    private void press(int modifier, int key) {
        robot.keyPress(modifier);
        robot.keyPress(key);
        robot.keyRelease(key);
        robot.keyRelease(modifier);
    }
}
