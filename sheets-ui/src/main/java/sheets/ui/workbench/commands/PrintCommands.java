package sheets.ui.workbench.commands;

import java.awt.print.PrinterException;
import java.awt.print.PrinterJob;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.print.StreamPrintService;
import javax.swing.SwingUtilities;
import sheets.core.files.disk.ExportFileWriter;
import sheets.core.model.Refusal;
import sheets.core.project.Project;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.view.SheetPrintout;
import sheets.ui.look.Theme;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.ExportFileChooser;
import sheets.ui.workbench.frame.SettingsApplier;

/** Prints the current sheet. Paper is white, so the window uses the light theme while printing. */
public record PrintCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        SettingsApplier profiles,
        ExportFileChooser exports) {
    public void install() {
        add("print", "Print…", this::toPrinter);
        add("print-to-file", "Print to a PostScript File…", this::askForFile);
    }

    private void add(String name, String title, Consumer<SheetPrintout> print) {
        actions.add(name, title, tabs.needsTab(), view -> SheetPrintout.of(tabs.suggestedName(), view, print));
    }

    private void askForFile(SheetPrintout printout) {
        exports.choose("Print to a File", "sheet.ps", file -> toFile(printout, file));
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

    /** Prints to memory first, because the pages are painted on the Swing thread, which must not write files. */
    private void toFile(SheetPrintout printout, Path file) {
        Runnable print = () -> {
            var pages = new ByteArrayOutputStream();
            PrinterJob job = PrinterJob.getPrinterJob();
            job.setPrintable(printout);
            var postScript = PrinterJob.lookupStreamPrintServices("application/postscript")[0];
            send(job, Optional.of(postScript.getPrintService(pages)));
            ExportFileWriter.write(file, pages.toByteArray(), ".ps");
        };
        inLightTheme(print, "Printed to " + file + ".");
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
        profiles.install(Theme.LIGHT);
        Function<Project, String> job = project -> {
            try {
                print.run();
                return done;
            } finally {
                SwingUtilities.invokeLater(() -> profiles.install(theme));
            }
        };
        backend.runTask("Printing", job, backend::say);
    }
}
