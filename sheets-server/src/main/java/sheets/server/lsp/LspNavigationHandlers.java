package sheets.server.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyIncomingCallsParams;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.CallHierarchyOutgoingCallsParams;
import org.eclipse.lsp4j.CallHierarchyPrepareParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.ImplementationParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TypeHierarchyItem;
import org.eclipse.lsp4j.TypeHierarchyPrepareParams;
import org.eclipse.lsp4j.TypeHierarchySubtypesParams;
import org.eclipse.lsp4j.TypeHierarchySupertypesParams;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.text.EnglishPhrases;
import sheets.service.documents.Declaration;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentCodeAssist;
import sheets.service.documents.DocumentNavigation;
import sheets.service.documents.DocumentNavigation.Direction;
import sheets.service.documents.ProjectWithOpenDocuments;

/** Definition, implementation, references, and the call and type hierarchies. */
record LspNavigationHandlers(LspClient client, LspUriConverter uris) {
    List<LspRequestHandler<?>> handlers() {
        return List.of(
                new LspRequestHandler<>(
                        "textDocument/definition", "Finding the definition", DefinitionParams.class, this::definition),
                new LspRequestHandler<>(
                        "textDocument/implementation",
                        "Finding implementations",
                        ImplementationParams.class,
                        this::implementations),
                new LspRequestHandler<>(
                        "textDocument/references", "Finding references", ReferenceParams.class, this::references),
                new LspRequestHandler<>(
                        "textDocument/prepareCallHierarchy",
                        "Finding the method",
                        CallHierarchyPrepareParams.class,
                        (view, at) -> prepare(view, at, Kind.Role.ROUTINE, this::callItem)),
                new LspRequestHandler<>(
                        "callHierarchy/incomingCalls",
                        "Finding callers",
                        CallHierarchyIncomingCallsParams.class,
                        (view, of) -> expand(
                                view,
                                of.getItem().getData(),
                                Direction.CALLERS,
                                (it, from) ->
                                        new CallHierarchyIncomingCall(callItem(it.declaration(), from), sitesOf(it)))),
                new LspRequestHandler<>(
                        "callHierarchy/outgoingCalls",
                        "Finding callees",
                        CallHierarchyOutgoingCallsParams.class,
                        (view, of) -> expand(
                                view,
                                of.getItem().getData(),
                                Direction.CALLEES,
                                (it, from) ->
                                        new CallHierarchyOutgoingCall(callItem(it.declaration(), from), sitesOf(it)))),
                new LspRequestHandler<>(
                        "textDocument/prepareTypeHierarchy",
                        "Finding the type",
                        TypeHierarchyPrepareParams.class,
                        (view, at) -> prepare(view, at, Kind.Role.CONTAINER, this::typeItem)),
                new LspRequestHandler<>(
                        "typeHierarchy/subtypes",
                        "Finding subtypes",
                        TypeHierarchySubtypesParams.class,
                        (view, of) -> expand(
                                view,
                                of.getItem().getData(),
                                Direction.SUBTYPES,
                                (it, from) -> typeItem(it.declaration(), from))),
                new LspRequestHandler<>(
                        "typeHierarchy/supertypes",
                        "Finding supertypes",
                        TypeHierarchySupertypesParams.class,
                        (view, of) -> expand(
                                view,
                                of.getItem().getData(),
                                Direction.SUPERTYPES,
                                (it, from) -> typeItem(it.declaration(), from))));
    }

    private List<Location> definition(ProjectWithOpenDocuments view, DefinitionParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        return new DocumentCodeAssist(view)
                .meaning(caret.document(), caret.offset()).stream()
                        .map(meaning -> uris.locationOf(meaning.declaration().get()))
                        .toList();
    }

    private List<Location> implementations(ProjectWithOpenDocuments view, ImplementationParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        return new DocumentNavigation(view)
                .implementations(caret.document(), caret.offset()).stream()
                        .map(it -> uris.locationOf(it.name()))
                        .toList();
    }

    private List<Location> references(ProjectWithOpenDocuments view, ReferenceParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        List<DocumentNavigation.Reference> found = new DocumentNavigation(view)
                .references(caret.document(), caret.offset()).stream()
                        .filter(it ->
                                !it.isDeclaration() || parameters.getContext().isIncludeDeclaration())
                        .toList();
        long byName = found.stream().filter(it -> it.match() == Match.NAME).count();
        if (byName > 0) {
            client.show(
                    MessageType.Info,
                    "Matched by name only, because the compiler could not resolve them: " + byName + " of "
                            + EnglishPhrases.count(found.size(), "reference") + ".");
        }
        return found.stream().map(it -> uris.locationOf(it.range())).toList();
    }

    private <T> @Nullable List<T> prepare(
            ProjectWithOpenDocuments view,
            TextDocumentPositionParams parameters,
            Kind.Role role,
            BiFunction<Declaration, Document, T> itemOf) {
        Caret caret = Caret.of(parameters, view, uris);
        return new DocumentNavigation(view)
                .declarationAt(caret.document(), caret.offset(), role)
                .map(it -> List.of(itemOf.apply(it, caret.document())))
                .orElse(null);
    }

    private static <T> List<T> expand(
            ProjectWithOpenDocuments view,
            @Nullable Object data,
            Direction direction,
            BiFunction<DocumentNavigation.Neighbour, Document, T> itemOf) {
        if (!(data instanceof JsonObject item
                && item.get("from") instanceof JsonPrimitive path
                && item.get("address") instanceof JsonPrimitive address)) {
            throw LspErrorFactory.invalid("The item must have the data that Sheets gave it.");
        }
        Document from = view.document(path.getAsString());
        return new DocumentNavigation(view)
                .neighbours(from, address.getAsString(), direction).stream()
                        .map(it -> itemOf.apply(it, from))
                        .toList();
    }

    private static List<Range> sitesOf(DocumentNavigation.Neighbour neighbour) {
        return neighbour.sites().stream().map(LspPositionConverter::rangeOf).toList();
    }

    private CallHierarchyItem callItem(Declaration it, Document from) {
        var item = new CallHierarchyItem(
                it.label(),
                LspSymbolKindMapper.of(it),
                uris.uriOf(it.whole().document()),
                LspPositionConverter.rangeOf(it.whole()),
                LspPositionConverter.rangeOf(it.name()));
        item.setDetail(it.container());
        item.setData(dataOf(it, from));
        return item;
    }

    private TypeHierarchyItem typeItem(Declaration it, Document from) {
        var item = new TypeHierarchyItem(
                it.label(),
                LspSymbolKindMapper.of(it),
                uris.uriOf(it.whole().document()),
                LspPositionConverter.rangeOf(it.whole()),
                LspPositionConverter.rangeOf(it.name()),
                it.address());
        item.setData(dataOf(it, from));
        return item;
    }

    /** An address, unlike a position, stays valid while the user edits. */
    private static Map<String, String> dataOf(Declaration declaration, Document from) {
        return Map.of("from", from.path(), "address", declaration.address());
    }
}
