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
import sheets.service.documents.DocumentCodeAssist;
import sheets.service.documents.ProjectWithOpenDocuments;

/** Completion, signatures, hover, highlights and colours. */
record LspCodeAssistHandlers(LspClient client, LspUriConverter uris) {
    private static final Pattern SNIPPET_SYNTAX = Pattern.compile("[$}\\\\]");
    private static final Pattern MARKDOWN_SYNTAX = Pattern.compile("[<*\\\\]");

    List<LspRequestHandler<?>> handlers() {
        return List.of(
                new LspRequestHandler<>(
                        "textDocument/completion",
                        "Completing",
                        CompletionParams.class,
                        this::complete,
                        this::completeBeforeImport),
                new LspRequestHandler<>(
                        "textDocument/signatureHelp",
                        "Finding signatures",
                        SignatureHelpParams.class,
                        this::signatures),
                new LspRequestHandler<>("textDocument/hover", "Looking up a name", HoverParams.class, this::hover),
                new LspRequestHandler<>(
                        "textDocument/documentHighlight", "", DocumentHighlightParams.class, this::highlights),
                new LspRequestHandler<>(
                        "textDocument/semanticTokens/full", "", SemanticTokensParams.class, this::tokens));
    }

    private CompletionList complete(ProjectWithOpenDocuments view, CompletionParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        boolean afterOneColon = parameters.getContext() != null
                && ":".equals(parameters.getContext().getTriggerCharacter())
                && !caret.document().text().startsWith("::", caret.offset() - 2);
        if (afterOneColon) {
            return new CompletionList(false, List.of());
        }
        return listOf(new DocumentCodeAssist(view).completions(caret.document(), caret.offset()), caret.document());
    }

    private Optional<CompletionList> completeBeforeImport(ProjectWithOpenDocuments view, CompletionParams parameters) {
        return view.openDocument(uris.pathOf(parameters.getTextDocument().getUri()))
                .flatMap(document -> new DocumentCodeAssist(view)
                        .completionsBeforeImport(
                                document, LspPositionConverter.offsetOf(document, parameters.getPosition()))
                        .map(found -> listOf(found, document)));
    }

    private CompletionList listOf(DocumentCodeAssist.Completions found, Document document) {
        boolean snippets = client.supports("textDocument.completion.completionItem.snippetSupport");
        List<CompletionItem> items = new ArrayList<>();
        for (DocumentCodeAssist.Completion each : found.items()) {
            var item = new CompletionItem(each.offered().label());
            item.setKind(LspSymbolKindMapper.ofCompletion(each.offered().kind()));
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
            item.setTextEdit(Either.forLeft(new TextEdit(LspPositionConverter.rangeOf(each.replaced()), text)));
            item.setAdditionalTextEdits(
                    each.alongside().isEmpty() ? null : LspPositionConverter.editsOf(document, each.alongside()));
            items.add(item);
        }
        return new CompletionList(found.partial(), items);
    }

    private static String escaped(String text, Pattern syntax) {
        return syntax.matcher(text).replaceAll("\\\\$0");
    }

    /** Each signature lists only the parameter that is being typed, since the editor asks again after a comma. */
    private @Nullable SignatureHelp signatures(ProjectWithOpenDocuments view, SignatureHelpParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        boolean offsets = client.supports(
                "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");
        List<SignatureInformation> signatures = new ArrayList<>();
        for (Assistant.Signature each : new DocumentCodeAssist(view).signatures(caret.document(), caret.offset())) {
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

    private @Nullable Hover hover(ProjectWithOpenDocuments view, HoverParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        boolean markdown = client.supports("textDocument.hover.contentFormat", MarkupKind.MARKDOWN);
        return new DocumentCodeAssist(view)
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
                            LspPositionConverter.rangeOf(caret.document().wordAt(caret.offset())));
                })
                .orElse(null);
    }

    private List<DocumentHighlight> highlights(ProjectWithOpenDocuments view, DocumentHighlightParams parameters) {
        Caret caret = Caret.of(parameters, view, uris);
        return new DocumentCodeAssist(view)
                .sameNames(caret.document(), caret.offset()).stream()
                        .map(name -> new DocumentHighlight(
                                LspPositionConverter.rangeOf(caret.document(), name.start(), name.end()),
                                highlightOf(name)))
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

    private SemanticTokens tokens(ProjectWithOpenDocuments view, SemanticTokensParams parameters) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        return SemanticTokenEncoder.encode(document, new DocumentCodeAssist(view).names(document));
    }
}
