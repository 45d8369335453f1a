package sheets.ui.workbench.commands;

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
import sheets.core.files.disk.DurableFiles;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.view.SheetPrintout;
import sheets.ui.look.Theme;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.WindowContext;

/** Prints the current sheet. Paper is white, so the window uses the light theme while printing. */
final class PrintCommands {
    private final WindowContext workspace;
    private final AsyncProjectAccess backend;

    PrintCommands(WindowContext workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    void install() {
        var sheet = new CommandPrecondition<>(workspace.tabs()::current, "No sheet is open.");
        ActionRegistry actions = workspace.host().actions();
        actions.add(
                "print",
                "Print…",
                sheet,
                view -> SheetPrintout.of(workspace.tabs().suggestedName(), view, workspace.host(), this::toPrinter));
        actions.add(
                "print-to-file",
                "Print to a PostScript File…",
                sheet,
                view -> SheetPrintout.of(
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

    private void toPrinter(SheetPrintout printout) {
        backend.runTask("Looking for printers", project -> PrinterJob.lookupPrintServices().length > 0, any -> {
            PrinterJob job = PrinterJob.getPrinterJob();
            job.setPrintable(printout);
            if (!any) {
                backend.notices().refuse("No printer is set up. Use File › Print to a PostScript File instead.");
            } else if (job.printDialog()) {
                inLightTheme(() -> send(job, Optional.empty()), "Sent the sheet to the printer.");
            }
        });
    }

    private void toFileUnlessTaken(SheetPrintout printout, Path file) {
        backend.runTask("Printing", project -> Files.exists(file), taken -> {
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
    private void toFile(SheetPrintout printout, Path file) {
        inLightTheme(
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
                        DurableFiles.replace(file, pages::writeTo);
                    } catch (IOException failure) {
                        throw new Refusal(
                                "Cannot write " + file + ": " + EnglishPhrases.causeOf(failure) + ".", failure);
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

    private void inLightTheme(Runnable print, String done) {
        Theme theme = Theme.DARK.isInstalled() ? Theme.DARK : Theme.LIGHT;
        workspace.install(Theme.LIGHT);
        backend.runTask(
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
