package sheets.server.lsp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CreateFile;
import org.eclipse.lsp4j.DeleteFile;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameFile;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentEdit;

/** Writes edits in the richest form that the client takes. */
record WorkspaceEditWriter(LspClient client, LspUriConverter uris) {
    WorkspaceEdit write(List<DocumentEdit> edits) {
        List<Either<TextDocumentEdit, ResourceOperation>> steps = new ArrayList<>();
        edits.forEach(edit -> add(edit, steps));
        // Neovim announces file operations, which need this form, without announcing the form itself.
        if (client.supports("workspace.workspaceEdit.documentChanges")
                || steps.stream().anyMatch(Either::isRight)) {
            return new WorkspaceEdit(steps);
        }
        Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
        steps.stream()
                .map(Either::getLeft)
                .forEach(step -> changes.put(
                        step.getTextDocument().getUri(),
                        step.getEdits().stream().map(Either::getLeft).toList()));
        return new WorkspaceEdit(changes);
    }

    private void add(DocumentEdit edit, List<Either<TextDocumentEdit, ResourceOperation>> steps) {
        Document before = edit.before();
        String newPath = edit.newPath();
        if (before == null) {
            String uri = uris.uriOf(requireNonNull(newPath));
            steps.add(operation(new CreateFile(uri), newPath));
            var start = new Position(0, 0);
            steps.add(textEdit(
                    uri, null, List.of(new TextEdit(new Range(start, start), Splice.applyAll("", edit.splices())))));
            return;
        }
        String uri = uris.uriOf(before);
        if (!edit.splices().isEmpty()) {
            steps.add(textEdit(
                    uri,
                    before.origin() == Document.Origin.CLIENT ? before.version() : null,
                    LspPositionConverter.editsOf(before, edit.splices())));
        }
        if (newPath == null) {
            steps.add(operation(new DeleteFile(uri), before.path()));
        } else if (!newPath.equals(before.path())) {
            steps.add(operation(new RenameFile(uri, uris.uriOf(newPath)), before.path()));
        }
    }

    private static Either<TextDocumentEdit, ResourceOperation> textEdit(
            String uri, @Nullable Integer version, List<TextEdit> edits) {
        return Either.forLeft(new TextDocumentEdit(
                new VersionedTextDocumentIdentifier(uri, version),
                edits.stream().map(Either::<TextEdit, SnippetTextEdit>forLeft).toList()));
    }

    private Either<TextDocumentEdit, ResourceOperation> operation(ResourceOperation operation, String path) {
        if (!client.supports("workspace.workspaceEdit.resourceOperations", operation.getKind())) {
            throw new Refusal(
                    "This change must " + operation.getKind() + " " + path
                            + ", which this editor cannot do for Sheets. Nothing was changed. Make it with the sheets command.");
        }
        return Either.forRight(operation);
    }
}
