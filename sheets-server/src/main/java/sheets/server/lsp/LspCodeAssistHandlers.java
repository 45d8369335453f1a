package sheets.server.lsp;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintKind;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.InsertTextMode;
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
import sheets.core.text.Indentation;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentCodeAssist;
import sheets.service.documents.DocumentRange;
import sheets.service.documents.ProjectWithOpenDocuments;

/** Completion, signatures, hover, highlights, colours, inlay hints and formatting. */
record LspCodeAssistHandlers(LspClient client, LspUriConverter uris) {
    private static final Pattern SNIPPET_SYNTAX = Pattern.compile("[$}\\\\]");
    private static final Pattern MARKDOWN_SYNTAX = Pattern.compile("[<*\\\\]");

    private static final Gson GSON = new Gson();

    /** What the editor sends back to get a completion's documentation. */
    private record CompletedSymbol(String path, String symbol) {
        CompletedSymbol {
            requireNonNull(path);
            requireNonNull(symbol);
        }
    }

    List<LspRequestHandler<?>> handlers() {
        return List.of(
                new LspRequestHandler<>(
                        "textDocument/completion",
                        "Completing",
                        CompletionParams.class,
                        this::complete,
                        this::completeBeforeImport),
                new LspRequestHandler<>("completionItem/resolve", "", CompletionItem.class, this::resolve),
                new LspRequestHandler<>("textDocument/inlayHint", "", InlayHintParams.class, this::inlayHints),
                new LspRequestHandler<>(
                        "textDocument/formatting", "Formatting", DocumentFormattingParams.class, this::formatFile),
                new LspRequestHandler<>(
                        "textDocument/rangeFormatting",
                        "Formatting",
                        DocumentRangeFormattingParams.class,
                        this::formatRange),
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
            String symbol = each.offered().symbol();
            item.setData(symbol.isEmpty() ? null : GSON.toJsonTree(new CompletedSymbol(document.path(), symbol)));
            boolean isSnippet = snippets && each.caret() < each.text().length();
            if (isSnippet) {
                item.setInsertTextFormat(InsertTextFormat.Snippet);
            }
            if (each.text().contains("\n")) {
                item.setInsertTextMode(isSnippet ? InsertTextMode.AdjustIndentation : InsertTextMode.AsIs);
            }
            String text = (isSnippet ? snippetOf(each) : each.text()).replace("\n", document.lineEnd());
            item.setTextEdit(Either.forLeft(new TextEdit(LspPositionConverter.rangeOf(each.replaced()), text)));
            item.setAdditionalTextEdits(
                    each.alongside().isEmpty() ? null : LspPositionConverter.editsOf(document, each.alongside()));
            items.add(item);
        }
        return new CompletionList(found.partial(), items);
    }

    /** An editor indents a snippet's lines itself, so they lose the indentation that they share with the first. */
    private static String snippetOf(DocumentCodeAssist.Completion completion) {
        String text = completion.text();
        int end = completion.caret() + completion.offered().selected();
        String selected = escaped(text.substring(completion.caret(), end), SNIPPET_SYNTAX);
        String snippet = escaped(text.substring(0, completion.caret()), SNIPPET_SYNTAX)
                + (selected.isEmpty() ? "$0" : "${1:" + selected + "}")
                + escaped(text.substring(end), SNIPPET_SYNTAX);
        String file = completion.replaced().document().text();
        int start = completion.replaced().start() - completion.offered().replacedBefore();
        return snippet.replace(
                "\n" + Indentation.of(file.substring(file.lastIndexOf('\n', start - 1) + 1, start)), "\n");
    }

    private CompletionItem resolve(ProjectWithOpenDocuments view, CompletionItem item) {
        if (item.getData() != null) {
            CompletedSymbol completed = JsonParameterBinder.read(GSON, item.getData(), CompletedSymbol.class);
            String text =
                    new DocumentCodeAssist(view).documentation(view.document(completed.path()), completed.symbol());
            if (!text.isEmpty()) {
                item.setDocumentation(text);
            }
        }
        return item;
    }

    private List<InlayHint> inlayHints(ProjectWithOpenDocuments view, InlayHintParams parameters) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        List<InlayHint> hints = new ArrayList<>();
        for (Assistant.ParameterHint each : new DocumentCodeAssist(view)
                .parameterHints(LspPositionConverter.rangeIn(document, parameters.getRange()))) {
            var hint = new InlayHint(
                    LspPositionConverter.positionOf(document, each.offset()), Either.forLeft(each.name() + ":"));
            hint.setKind(InlayHintKind.Parameter);
            hint.setPaddingRight(true);
            hints.add(hint);
        }
        return hints;
    }

    private List<TextEdit> formatFile(ProjectWithOpenDocuments view, DocumentFormattingParams parameters) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        return format(view, new DocumentRange(document, 0, document.text().length()));
    }

    private List<TextEdit> formatRange(ProjectWithOpenDocuments view, DocumentRangeFormattingParams parameters) {
        Document document =
                view.document(uris.pathOf(parameters.getTextDocument().getUri()));
        return format(view, LspPositionConverter.rangeIn(document, parameters.getRange()));
    }

    /** The project's style counts, and the editor's own tab settings do not. */
    private static List<TextEdit> format(ProjectWithOpenDocuments view, DocumentRange range) {
        return LspPositionConverter.editsOf(range.document(), new DocumentCodeAssist(view).format(range));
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
                            ? "```" + view.languageOf(found.path()) + "\n" + meaning.signature() + "\n```"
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
