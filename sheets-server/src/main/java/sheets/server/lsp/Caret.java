package sheets.server.lsp;

import org.eclipse.lsp4j.TextDocumentPositionParams;
import sheets.service.documents.Document;
import sheets.service.documents.ProjectWithOpenDocuments;

/** A request's place in a document. */
record Caret(Document document, int offset) {
    static Caret of(TextDocumentPositionParams parameters, ProjectWithOpenDocuments view, LspUriConverter uris) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        return new Caret(document, LspPositionConverter.offsetOf(document, parameters.getPosition()));
    }
}
