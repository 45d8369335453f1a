package sheets.server.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentAssistance;
import sheets.service.documents.DocumentView;

/** Completion, signatures, hover, highlights and colours. */
record TypingRequests(LspClient client, DocumentUris uris) {
    private static final Pattern SNIPPET_SYNTAX = Pattern.compile("[$}\\\\]");
    private static final Pattern MARKDOWN_SYNTAX = Pattern.compile("[<*\\\\]");

    List<RequestHandler<?>> handlers() {
        return List.of(
                new RequestHandler<>(
                        "textDocument/completion",
                        "Completing",
                        CompletionParams.class,
                        this::complete,
                        this::completeBeforeImport),
                new RequestHandler<>(
                        "textDocument/signatureHelp",
                        "Finding signatures",
                        SignatureHelpParams.class,
                        this::signatures),
                new RequestHandler<>("textDocument/hover", "Looking up a name", HoverParams.class, this::hover),
                new RequestHandler<>(
                        "textDocument/documentHighlight", "", DocumentHighlightParams.class, this::highlights),
                new RequestHandler<>("textDocument/semanticTokens/full", "", SemanticTokensParams.class, this::tokens));
    }

    private CompletionList complete(DocumentView view, CompletionParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        boolean afterOneColon = parameters.getContext() != null
                && ":".equals(parameters.getContext().getTriggerCharacter())
                && !caret.document().text().startsWith("::", caret.offset() - 2);
        if (afterOneColon) {
            return new CompletionList(false, List.of());
        }
        return listOf(new DocumentAssistance(view).completions(caret.document(), caret.offset()), caret.document());
    }

    private Optional<CompletionList> completeBeforeImport(DocumentView view, CompletionParams parameters) {
        return view.openDocument(uris.pathOf(parameters.getTextDocument().getUri()))
                .flatMap(document -> new DocumentAssistance(view)
                        .completionsBeforeImport(document, Positions.offsetOf(document, parameters.getPosition()))
                        .map(found -> listOf(found, document)));
    }

    private CompletionList listOf(DocumentAssistance.Completions found, Document document) {
        boolean snippets = client.supports("textDocument.completion.completionItem.snippetSupport");
        List<CompletionItem> items = new ArrayList<>();
        for (DocumentAssistance.Completion each : found.items()) {
            var item = new CompletionItem(each.offered().label());
            item.setKind(SymbolKinds.ofCompletion(each.offered().kind()));
            item.setDetail(
                    each.offered().detail().isEmpty() ? null : each.offered().detail());
            item.setFilterText(each.offered().name());
            // These all have four digits, so they sort as text.
            item.setSortText(Integer.toString(1000 + items.size()));
            String text = each.text();
            if (snippets && each.caret() < text.length()) {
                text = escaped(text.substring(0, each.caret()), SNIPPET_SYNTAX) + "$0"
                        + escaped(text.substring(each.caret()), SNIPPET_SYNTAX);
                item.setInsertTextFormat(InsertTextFormat.Snippet);
            }
            item.setTextEdit(Either.forLeft(new TextEdit(Positions.rangeOf(each.replaced()), text)));
            item.setAdditionalTextEdits(
                    each.alongside().isEmpty() ? null : Positions.editsOf(document, each.alongside()));
            items.add(item);
        }
        return new CompletionList(found.partial(), items);
    }

    private static String escaped(String text, Pattern syntax) {
        return syntax.matcher(text).replaceAll("\\\\$0");
    }

    /** Each signature lists only the parameter that is being typed, since the editor asks again after a comma. */
    private @Nullable SignatureHelp signatures(DocumentView view, SignatureHelpParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        boolean offsets = client.supports(
                "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");
        List<SignatureInformation> signatures = new ArrayList<>();
        for (Assistant.Signature each : new DocumentAssistance(view).signatures(caret.document(), caret.offset())) {
            var parameter = new ParameterInformation(each.text().substring(each.start(), each.end()));
            if (offsets) {
                parameter.setLabel(Tuple.two(each.start(), each.end()));
            }
            var signature = new SignatureInformation(each.text());
            signature.setParameters(each.start() == each.end() ? List.of() : List.of(parameter));
            signatures.add(signature);
        }
        return signatures.isEmpty() ? null : new SignatureHelp(signatures, 0, 0);
    }

    private @Nullable Hover hover(DocumentView view, HoverParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        boolean markdown = client.supports("textDocument.hover.contentFormat", MarkupKind.MARKDOWN);
        return new DocumentAssistance(view)
                .meaning(caret.document(), caret.offset())
                .map(found -> {
                    Assistant.Meaning meaning = found.described();
                    Stream<String> prose = Stream.of(meaning.owner(), meaning.documentation())
                            .filter(text -> !text.isEmpty())
                            .map(text -> markdown ? escaped(text, MARKDOWN_SYNTAX) : text);
                    String signature = markdown
                            ? "```" + view.languageOf(found.declaration().document()) + "\n" + meaning.signature()
                                    + "\n```"
                            : meaning.signature();
                    String text = Stream.concat(Stream.of(signature), prose).collect(Collectors.joining("\n\n"));
                    return new Hover(
                            new MarkupContent(markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, text),
                            Positions.rangeOf(caret.document().wordAt(caret.offset())));
                })
                .orElse(null);
    }

    private List<DocumentHighlight> highlights(DocumentView view, DocumentHighlightParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        return new DocumentAssistance(view)
                .sameNames(caret.document(), caret.offset()).stream()
                        .map(name -> new DocumentHighlight(
                                Positions.rangeOf(caret.document(), name.start(), name.end()), highlightOf(name)))
                        .toList();
    }

    private static DocumentHighlightKind highlightOf(Assistant.Name name) {
        if (name.traits().contains(Assistant.NameTrait.WRITE)) {
            return DocumentHighlightKind.Write;
        }
        boolean isUse = !name.traits().contains(Assistant.NameTrait.DECLARATION)
                && !name.traits().contains(Assistant.NameTrait.DOCUMENTATION);
        return isUse ? DocumentHighlightKind.Read : DocumentHighlightKind.Text;
    }

    private SemanticTokens tokens(DocumentView view, SemanticTokensParams parameters) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        return SemanticTokenEncoder.encode(document, new DocumentAssistance(view).names(document));
    }
}
