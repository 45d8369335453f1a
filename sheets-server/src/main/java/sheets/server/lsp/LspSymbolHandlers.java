package sheets.server.lsp;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import sheets.service.documents.Declaration;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentRange;
import sheets.service.documents.DocumentSymbolFinder;
import sheets.service.documents.ProjectWithOpenDocuments;
import sheets.service.documents.SymbolSearchResult;

/** Document symbols, workspace symbols and folding. */
record LspSymbolHandlers(LspClient client, LspUriConverter uris) {
    List<LspRequestHandler<?>> handlers() {
        return List.of(
                new LspRequestHandler<>("textDocument/documentSymbol", "", DocumentSymbolParams.class, this::outline),
                new LspRequestHandler<>(
                        "workspace/symbol", "Searching names", WorkspaceSymbolParams.class, this::search),
                new LspRequestHandler<>("textDocument/foldingRange", "", FoldingRangeRequestParams.class, this::folds));
    }

    private List<?> outline(ProjectWithOpenDocuments view, DocumentSymbolParams parameters) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        List<DocumentSymbolFinder.Node> nodes = new DocumentSymbolFinder(view).outline(document);
        return client.supports("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")
                ? treeOf(nodes)
                : flattened(nodes).map(it -> symbolOf(it, it.whole())).toList();
    }

    private static List<DocumentSymbol> treeOf(List<DocumentSymbolFinder.Node> nodes) {
        return nodes.stream()
                .map(node -> {
                    Declaration it = node.declaration();
                    var symbol = new DocumentSymbol(
                            it.label(),
                            LspSymbolKindMapper.of(it),
                            LspPositionConverter.rangeOf(it.whole()),
                            LspPositionConverter.rangeOf(it.name()));
                    symbol.setChildren(treeOf(node.members()));
                    return symbol;
                })
                .toList();
    }

    private static Stream<Declaration> flattened(List<DocumentSymbolFinder.Node> nodes) {
        return nodes.stream().flatMap(node -> Stream.concat(Stream.of(node.declaration()), flattened(node.members())));
    }

    private List<WorkspaceSymbol> search(ProjectWithOpenDocuments view, WorkspaceSymbolParams parameters) {
        return new DocumentSymbolFinder(view)
                .search(parameters.getQuery()).stream().map(this::symbolOf).toList();
    }

    private WorkspaceSymbol symbolOf(SymbolSearchResult found) {
        var name = new Range(
                new Position(found.line(), found.column()),
                new Position(found.line(), found.column() + found.length()));
        return new WorkspaceSymbol(
                found.label(),
                LspSymbolKindMapper.of(found.kind(), found.flavor()),
                Either.forLeft(new Location(uris.uriOf(found.path()), name)),
                found.container().isEmpty() ? null : found.container());
    }

    /** With a full location, this has the same JSON as the deprecated {@code SymbolInformation}. */
    private WorkspaceSymbol symbolOf(Declaration declaration, DocumentRange range) {
        return new WorkspaceSymbol(
                declaration.label(),
                LspSymbolKindMapper.of(declaration),
                Either.forLeft(uris.locationOf(range)),
                declaration.container().isEmpty() ? null : declaration.container());
    }

    private List<FoldingRange> folds(ProjectWithOpenDocuments view, FoldingRangeRequestParams parameters) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        return new DocumentSymbolFinder(view)
                .folds(document).stream()
                        .map(fold -> {
                            var range = new FoldingRange(fold.line() - 1, fold.endLine() - 1);
                            range.setKind(fold.isComment() ? FoldingRangeKind.Comment : null);
                            return range;
                        })
                        .toList();
    }
}
