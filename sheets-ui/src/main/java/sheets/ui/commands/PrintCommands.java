package sheets.ui.commands;

import java.awt.print.PrinterException;
import java.awt.print.PrinterJob;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import javax.print.StreamPrintService;
import javax.swing.SwingUtilities;
import sheets.core.files.Durable;
import sheets.core.model.Refusal;
import sheets.core.text.English;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.column.Printout;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Theme;
import sheets.ui.work.Backend;

/** Prints the current sheet. Paper is white, so the window uses the light theme while printing. */
final class PrintCommands {
    private final Workspace workspace;
    private final Backend backend;

    PrintCommands(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    void install() {
        var sheet = new Need<>(workspace.tabs()::current, "No sheet is open.");
        Actions actions = workspace.host().actions();
        actions.add(
                "print",
                "Print…",
                sheet,
                view -> Printout.of(workspace.tabs().suggestedName(), view, workspace.host(), this::toPrinter));
        actions.add(
                "print-to-file",
                "Print to a PostScript File…",
                sheet,
                view -> Printout.of(
                        workspace.tabs().suggestedName(),
                        view,
                        workspace.host(),
                        printout -> workspace
                                .prompts()
                                .chooseFile(
                                        "Print to a File",
                                        Objects.requireNonNullElse(
                                                backend.root().getParent(), backend.root()),
                                        "sheet.ps",
                                        file -> toFileUnlessTaken(printout, file))));
    }

    private void toPrinter(Printout printout) {
        backend.chore("Looking for printers", project -> PrinterJob.lookupPrintServices().length > 0, any -> {
            PrinterJob job = PrinterJob.getPrinterJob();
            job.setPrintable(printout);
            if (!any) {
                backend.notices().refuse("No printer is set up. Use File › Print to a PostScript File instead.");
            } else if (job.printDialog()) {
                inTheLight(() -> send(job, Optional.empty()), "Sent the sheet to the printer.");
            }
        });
    }

    private void toFileUnlessTaken(Printout printout, Path file) {
        backend.chore("Printing", project -> Files.exists(file), taken -> {
            if (taken) {
                workspace
                        .prompts()
                        .confirm(file + " already exists. Replace it?", "Replace", () -> toFile(printout, file));
            } else {
                toFile(printout, file);
            }
        });
    }

    /** Prints to memory first, because the pages are painted on the Swing thread, which must not write files. */
    private void toFile(Printout printout, Path file) {
        inTheLight(
                () -> {
                    var pages = new ByteArrayOutputStream();
                    PrinterJob job = PrinterJob.getPrinterJob();
                    job.setPrintable(printout);
                    send(
                            job,
                            Optional.of(
                                    PrinterJob.lookupStreamPrintServices("application/postscript")[0].getPrintService(
                                            pages)));
                    try {
                        Durable.replace(file, pages::writeTo);
                    } catch (IOException failure) {
                        throw new Refusal("Cannot write " + file + ": " + English.causeOf(failure) + ".", failure);
                    }
                },
                "Printed to " + file + ".");
    }

    private static void send(PrinterJob job, Optional<StreamPrintService> instead) {
        try {
            if (instead.isPresent()) {
                job.setPrintService(instead.get());
            }
            job.print();
        } catch (PrinterException failure) {
            throw new Refusal(
                    "Printing failed: " + failure.getMessage() + ". Check the printer, or print to a file.", failure);
        }
    }

    private void inTheLight(Runnable print, String done) {
        Theme theme = Theme.DARK.isInstalled() ? Theme.DARK : Theme.LIGHT;
        workspace.install(Theme.LIGHT);
        backend.chore(
                "Printing",
                project -> {
                    try {
                        print.run();
                        return done;
                    } finally {
                        SwingUtilities.invokeLater(() -> workspace.install(theme));
                    }
                },
                backend.notices()::say);
    }
}
