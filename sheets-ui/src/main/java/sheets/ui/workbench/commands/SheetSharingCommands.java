package sheets.ui.workbench.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JTextArea;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.document.DocumentCheckReport;
import sheets.core.document.HtmlExporter;
import sheets.core.files.disk.ExportFileWriter;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.SyntaxHighlighter;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.ExportFileChooser;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that share a sheet as a document, export HTML, and check documents. */
public record SheetSharingCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts,
        OpenFragments texts,
        WindowDraftSaver draftSaver,
        ReadOnlyEditors readers,
        ExportFileChooser exports) {
    public void install() {
        actions.add(CoreCommands.SHARE_SHEET, "Share as a Document…", selection.needsSheet(), this::askWhereToShare);
        var exportable = new CommandPrecondition<>(
                () -> selection.sheet().map(FragmentDisplayName::id).or(this::documentInFront),
                "Open one of your sheets, or a document, first.");
        actions.add("export-html", "Export as HTML…", exportable, this::askWhereToExport);
        actions.add("check-documents", "Check the Documents", () -> {
            backend.query(this, "Checking the documents", () -> true, DocumentCheckReport::of, this::report);
        });
    }

    private Optional<FragmentId> documentInFront() {
        return tabs.current()
                .map(SheetView::model)
                .filter(model -> model.isFileView()
                        && backend.experts()
                                .forPath(model.listing().title())
                                .markup()
                                .isPresent())
                .map(model -> model.listing().idAt(0));
    }

    private void askWhereToShare(FragmentDisplayName sheet) {
        String suggestion = "docs/" + fileNameOf(sheet.name()) + ".md";
        prompts.ask("Path of the new document, from the project's root", suggestion, path -> {
            List<OpenFragment> notes = texts.withDrafts().stream()
                    .filter(text -> text.fragment().isNote())
                    .toList();
            draftSaver.saveFirst(notes, allSaved -> share(sheet, path));
        });
    }

    private void share(FragmentDisplayName sheet, String path) {
        backend.runAndOpen(
                CoreCommands.SHARE_SHEET, Request.on().onSheet(sheet.id()).withText(path), commit -> {
                    navigator.open(commit.results().get(0), 0);
                    backend.say(path + " now replaces the sheet. Commit it with git to share it.");
                });
    }

    private void askWhereToExport(FragmentId sheet) {
        backend.read(snapshot -> snapshot.get(sheet).name(), name -> {
            String suggestion = fileNameOf(name.replaceFirst("\\.md$", "")) + ".html";
            exports.choose(
                    "Export " + name,
                    suggestion,
                    file -> backend.runTask("Exporting", project -> export(project, sheet, file), backend::say));
        });
    }

    private String export(Project project, FragmentId sheet, Path file) {
        try (Snapshot snapshot = project.snapshot()) {
            String html = HtmlExporter.of(snapshot, snapshot.get(sheet), new SyntaxHighlighter(backend.experts())::of);
            ExportFileWriter.write(file, html.getBytes(UTF_8), ".html", ".htm");
            return "Exported to " + file + ".";
        }
    }

    private void report(DocumentCheckReport check) {
        List<String> lines =
                Stream.concat(check.faults().stream(), check.remarks().stream()).toList();
        if (lines.isEmpty()) {
            backend.say(
                    "The links and rules of " + EnglishPhrases.count(check.documents(), "document") + " are valid.");
            return;
        }
        JTextArea report = readers.of("", String.join("\n", lines));
        report.setLineWrap(true);
        report.setWrapStyleWord(true);
        var fix = new LabeledAction("Fix the Links", () -> actions.run(CoreCommands.FIX_LINKS));
        prompts.report("The documents", report, List.of(fix));
    }

    private static String fileNameOf(String title) {
        return title.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
    }
}
