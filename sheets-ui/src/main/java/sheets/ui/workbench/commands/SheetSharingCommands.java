package sheets.ui.workbench.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JTextArea;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.document.DocumentCheckReport;
import sheets.core.document.HtmlExporter;
import sheets.core.files.disk.ExportFileWriter;
import sheets.core.model.FragmentId;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.SyntaxHighlighter;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.WindowContext;

/** The commands that share a sheet as a document, export HTML, and check documents. */
final class SheetSharingCommands {
    private final WindowContext workspace;
    private final AsyncProjectAccess backend;

    SheetSharingCommands(WindowContext workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    void install() {
        ActionRegistry actions = workspace.host().actions();
        actions.add(
                CoreCommands.SHARE_SHEET,
                "Share as a Document…",
                new CommandPrecondition<>(workspace.selection()::sheet, "Open one of your sheets first."),
                this::askWhereToShare);
        actions.add(
                "export-html",
                "Export as HTML…",
                new CommandPrecondition<>(
                        () -> workspace
                                .selection()
                                .sheet()
                                .map(FragmentCaption::id)
                                .or(this::documentInFront),
                        "Open one of your sheets, or a document, first."),
                this::export);
        actions.add("check-documents", "Check the Documents", this::check);
    }

    private Optional<FragmentId> documentInFront() {
        return workspace
                .tabs()
                .current()
                .map(SheetView::model)
                .filter(model -> model.isFileView()
                        && backend.experts()
                                .forPath(model.listing().title())
                                .markup()
                                .isPresent())
                .map(model -> model.listing().idAt(0));
    }

    private void askWhereToShare(FragmentCaption sheet) {
        workspace
                .prompts()
                .ask(
                        "Path of the new document, from the project's root",
                        "docs/" + fileNameOf(sheet.name()) + ".md",
                        path -> {
                            List<OpenFragment> notes = workspace.host().texts().withDrafts().stream()
                                    .filter(text -> text.fragment().isNote())
                                    .toList();
                            workspace.host().committer().saveFirst(notes, allIn -> share(sheet, path));
                        });
    }

    private void share(FragmentCaption sheet, String path) {
        backend.run(CoreCommands.SHARE_SHEET, Request.on().onSheet(sheet.id()).withText(path), commit -> {
            workspace.navigator().open(commit.results().get(0), 0);
            backend.notices().say(path + " now replaces the sheet. Commit it with git to share it.");
        });
    }

    private void export(FragmentId sheet) {
        Path folder = Objects.requireNonNullElse(backend.root().getParent(), backend.root());
        backend.read(
                snapshot -> snapshot.get(sheet).name(),
                name -> workspace
                        .prompts()
                        .chooseFile(
                                "Export " + name,
                                folder,
                                fileNameOf(name.replaceFirst("\\.md$", "")) + ".html",
                                file -> backend.query(
                                        this,
                                        "",
                                        snapshot -> {
                                            ExportFileWriter.write(
                                                    file,
                                                    HtmlExporter.of(
                                                                    snapshot,
                                                                    snapshot.get(sheet),
                                                                    new SyntaxHighlighter(backend.experts())::of)
                                                            .getBytes(UTF_8),
                                                    ".html",
                                                    ".htm");
                                            return "Exported to " + file + ".";
                                        },
                                        backend.notices()::say)));
    }

    private void check() {
        backend.query(
                this,
                "Checking the documents",
                () -> true,
                DocumentCheckReport::of,
                check -> {
                    List<String> lines = Stream.concat(check.faults().stream(), check.remarks().stream())
                            .toList();
                    if (lines.isEmpty()) {
                        backend.notices()
                                .say("The links and rules of " + EnglishPhrases.count(check.documents(), "document")
                                        + " are valid.");
                        return;
                    }
                    JTextArea report = ReadOnlyEditors.of("", String.join("\n", lines), workspace.host());
                    report.setLineWrap(true);
                    report.setWrapStyleWord(true);
                    workspace
                            .prompts()
                            .report(
                                    "The documents",
                                    report,
                                    List.of(new LabeledAction(
                                            "Fix the Links",
                                            () -> workspace.host().actions().run(CoreCommands.FIX_LINKS))));
                },
                () -> {});
    }

    private static String fileNameOf(String title) {
        return title.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
    }
}
