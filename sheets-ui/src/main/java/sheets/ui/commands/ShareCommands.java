package sheets.ui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JTextArea;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.document.DocumentCheck;
import sheets.core.document.HtmlPage;
import sheets.core.files.Outputs;
import sheets.core.model.FragmentId;
import sheets.core.text.English;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.column.Readers;
import sheets.ui.column.SheetView;
import sheets.ui.frame.Offer;
import sheets.ui.frame.Workspace;
import sheets.ui.text.Caption;
import sheets.ui.text.Highlighting;
import sheets.ui.work.Backend;

/** The commands that share a sheet as a document, export HTML, and check documents. */
final class ShareCommands {
    private final Workspace workspace;
    private final Backend backend;

    ShareCommands(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    void install() {
        Actions actions = workspace.host().actions();
        actions.add(
                CoreCommands.SHARE_SHEET,
                "Share as a Document…",
                new Need<>(workspace.selection()::sheet, "Open one of your sheets first."),
                this::share);
        actions.add(
                "export-html",
                "Export as HTML…",
                new Need<>(
                        () -> workspace.selection().sheet().map(Caption::id).or(this::documentInFront),
                        "Open one of your sheets, or a document, first."),
                this::export);
        actions.add("check-documents", "Check the Documents", this::check);
    }

    private Optional<FragmentId> documentInFront() {
        return workspace
                .tabs()
                .current()
                .map(SheetView::model)
                .filter(model -> model.readsLikeAFile()
                        && backend.experts()
                                .forPath(model.listing().title())
                                .markup()
                                .isPresent())
                .map(model -> model.listing().idAt(0));
    }

    private void share(Caption sheet) {
        workspace
                .prompts()
                .ask(
                        "Path of the new document, from the project's root",
                        "docs/" + fileNameOf(sheet.name()) + ".md",
                        path -> {
                            Request request = Request.on().onSheet(sheet.id()).withText(path);
                            workspace
                                    .host()
                                    .committer()
                                    .commitFirst(
                                            workspace.host().texts().withDrafts().stream()
                                                    .filter(text ->
                                                            text.fragment().isNote())
                                                    .toList(),
                                            allIn -> backend.read(
                                                    snapshot -> backend.commands()
                                                            .plan(CoreCommands.SHARE_SHEET, snapshot, request),
                                                    plan -> backend.run(CoreCommands.SHARE_SHEET, request, commit -> {
                                                        workspace
                                                                .navigator()
                                                                .open(
                                                                        commit.results()
                                                                                .get(0),
                                                                        0);
                                                        backend.notices()
                                                                .say(
                                                                        path
                                                                                + " now replaces the sheet. Commit it with git to share it.");
                                                        if (plan instanceof Plan.Ready ready
                                                                && !ready.notes()
                                                                        .isEmpty()) {
                                                            backend.notices().warn(String.join(" ", ready.notes()));
                                                        }
                                                    })));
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
                                        snapshot -> {
                                            Outputs.write(
                                                    file,
                                                    HtmlPage.of(
                                                                    snapshot,
                                                                    snapshot.get(sheet),
                                                                    new Highlighting(backend.experts())::of)
                                                            .getBytes(UTF_8),
                                                    ".html",
                                                    ".htm");
                                            return "Exported to " + file + ".";
                                        },
                                        backend.notices()::say)));
    }

    private void check() {
        backend.query(
                "Checking the documents",
                () -> true,
                DocumentCheck::of,
                check -> {
                    List<String> lines = Stream.concat(check.faults().stream(), check.remarks().stream())
                            .toList();
                    if (lines.isEmpty()) {
                        backend.notices()
                                .say("The links and rules of " + English.count(check.documents(), "document")
                                        + " are valid.");
                        return;
                    }
                    JTextArea report = Readers.of("", String.join("\n", lines), workspace.host());
                    report.setLineWrap(true);
                    report.setWrapStyleWord(true);
                    workspace
                            .prompts()
                            .report(
                                    "The documents",
                                    report,
                                    List.of(new Offer(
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
