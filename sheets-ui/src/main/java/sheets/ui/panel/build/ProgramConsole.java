package sheets.ui.panel.build;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import sheets.core.concurrent.DaemonThreads;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** One run of a program: its status, its output, and a field for its standard input. */
final class ProgramConsole {
    private final JPanel panel = new JPanel(new BorderLayout());
    private final ConsoleOutputView output;
    private final RunHeader header;
    private final JTextField input = Widgets.undoableField();

    /** A write blocks while the program does not read, so the writes have a thread of their own, and keep their order. */
    private CompletableFuture<Writer> standardInput = new CompletableFuture<>();

    ProgramConsole(ConsoleOutputView.Factory consoles) {
        output = consoles.create();
        header = new RunHeader("", List.of(output.searchField()));
        input.setFont(consoles.font());
        input.putClientProperty(
                FlatClientProperties.PLACEHOLDER_TEXT,
                "Standard input. Enter sends a line, and Ctrl+D ends the input.");
        input.getAccessibleContext().setAccessibleName("Standard input");
        input.addActionListener(event -> {
            String line = input.getText();
            input.setText("");
            output.append("\033[32m" + line + "\033[0m\n");
            write(in -> in.append(line).append(System.lineSeparator()).flush());
        });
        Widgets.onKey(input, "ctrl D", () -> write(Writer::close));
        Widgets.onKey(input, "ESCAPE", consoles.leave());
        panel.add(header.component(), BorderLayout.NORTH);
        panel.add(output.component(), BorderLayout.CENTER);
        panel.add(input, BorderLayout.SOUTH);
    }

    JComponent component() {
        return panel;
    }

    ConsoleOutputView output() {
        return output;
    }

    RunHeader header() {
        return header;
    }

    boolean isRunning() {
        return input.isVisible();
    }

    void focus() {
        if (isRunning()) {
            input.requestFocusInWindow();
        } else {
            output.focus();
        }
    }

    /** Clears the console for a new run. Lines that are typed before the program starts wait for the returned input. */
    CompletableFuture<Writer> showStart() {
        output.clear();
        input.setVisible(true);
        header.show("Compiling…", ThemeColor.MUTED, true);
        standardInput = new CompletableFuture<>();
        return standardInput;
    }

    void showEnd(String summary, ThemeColor ink) {
        if (input.isFocusOwner()) {
            output.focus();
        }
        input.setVisible(false);
        header.show(summary, ink, false);
    }

    private void write(InputAction write) {
        standardInput = standardInput.thenApplyAsync(
                in -> {
                    try {
                        write.to(in);
                    } catch (IOException closed) {
                        output.append("(The program takes no more input.)\n");
                    }
                    return in;
                },
                work -> DaemonThreads.start("sheets-program-input", work));
    }

    private interface InputAction {
        void to(Writer in) throws IOException;
    }
}
