package sheets.server.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkDoneProgressParams;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.model.Progress;
import sheets.service.ProjectService;
import sheets.service.documents.OpenDocumentRegistry;
import sheets.service.documents.ProjectWithOpenDocuments;

/** One editor's connection to a project. Several may run in one process, each with its own unsaved text. */
public final class LanguageServerSession implements Endpoint {
    /** LSP4J logs what is normal, such as a cancellation that comes late. The field keeps the setting from being collected. */
    private static final Logger LSP4J_LOG = Logger.getLogger("org.eclipse.lsp4j");

    private static final int SECONDS_TO_STOP = 3;

    private static final String CAPABILITIES = """
            {"serverInfo": {"name": "Sheets"},
             "capabilities": {
              "positionEncoding": "utf-16",
              "textDocumentSync": {"openClose": true, "change": 1},
              "completionProvider": {"triggerCharacters": [".", ":", "@"], "resolveProvider": true},
              "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
              "hoverProvider": true,
              "definitionProvider": true,
              "implementationProvider": true,
              "referencesProvider": {"workDoneProgress": true},
              "documentHighlightProvider": true,
              "documentSymbolProvider": true,
              "workspaceSymbolProvider": true,
              "callHierarchyProvider": true,
              "typeHierarchyProvider": true,
              "foldingRangeProvider": true,
              "inlayHintProvider": true,
              "documentFormattingProvider": true,
              "documentRangeFormattingProvider": true,
              "renameProvider": {"prepareProvider": true, "workDoneProgress": true},
              "codeActionProvider": {"resolveProvider": true, "codeActionKinds": %s},
              "semanticTokensProvider": {"full": true, "legend": {"tokenTypes": %s, "tokenModifiers": %s}}}}
            """;

    private final ProjectService service;
    private final MessageJsonHandler json = new MessageJsonHandler(Map.of());
    private final RemoteEndpoint remote;
    private final LspMessageReader reader;
    private final LspClient client;
    private final OpenDocumentRegistry documents;
    private final LspUriConverter uris;
    private final DiagnosticsPublisher diagnostics;
    private final Map<String, LspRequestHandler<?>> handlers = new HashMap<>();
    private final ExecutorService workers = Executors.newCachedThreadPool(LanguageServerSession::daemon);
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, LanguageServerSession::daemon);
    private volatile State state = State.NEW;

    private enum State {
        NEW,
        RUNNING,
        SHUT_DOWN,
        ENDED
    }

    private LanguageServerSession(ProjectService service, InputStream in, OutputStream out) {
        this.service = service;
        var writer = new StreamMessageConsumer(new BufferedOutputStream(out), json);
        remote = new RemoteEndpoint(writer, this, LspErrorFactory::describe);
        reader = new LspMessageReader(in, json, writer, remote);
        client = new LspClient(remote);
        documents = new OpenDocumentRegistry(service);
        uris = new LspUriConverter(service.project());
        diagnostics = new DiagnosticsPublisher(service, documents, uris, client);
        timer.setRemoveOnCancelPolicy(true);
        Stream.of(
                        new LspCodeAssistHandlers(client, uris).handlers(),
                        new LspSymbolHandlers(client, uris).handlers(),
                        new LspNavigationHandlers(client, uris).handlers(),
                        new LspRefactoringHandlers(client, uris).handlers())
                .flatMap(List::stream)
                .forEach(handler -> handlers.put(handler.method(), handler));
    }

    /** Serves one editor until it sends {@code exit}, or its stream ends. It closes neither the streams nor the service. */
    public static void run(ProjectService service, InputStream in, OutputStream out) {
        LSP4J_LOG.setLevel(Level.OFF);
        new LanguageServerSession(service, in, out).serve();
    }

    private void serve() {
        Consumer<Commit> listener = commit -> {
            if (!commit.events().stream().allMatch(Event.BeingEdited.class::isInstance)) {
                inBackground(diagnostics::filesChanged);
            }
        };
        Consumer<String> notices = notice -> inBackground(() -> client.show(MessageType.Warning, notice));
        service.project().addListener(listener);
        service.project().addNoticeListener(notices);
        try {
            workers.execute(diagnostics);
            reader.listen(remote);
        } catch (JsonRpcException disconnected) {
            // The editor has gone, and its unsaved text goes with the session.
        } finally {
            state = State.ENDED;
            service.project().removeListener(listener);
            service.project().removeNoticeListener(notices);
            diagnostics.close();
            workers.shutdown();
            timer.shutdown();
            awaitWorkers();
        }
    }

    /** Their work is abandoned by now, so they stop soon, unless they wait for the first import, which goes on. */
    private void awaitWorkers() {
        try {
            workers.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** A listener must not wait for an editor that has stopped reading. */
    private void inBackground(Runnable work) {
        try {
            workers.execute(work);
        } catch (RejectedExecutionException ended) {
            // The session has ended, so nobody needs it.
        }
    }

    private static Thread daemon(Runnable work) {
        var thread = new Thread(work, "Language server");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public CompletableFuture<?> request(String method, @Nullable Object parameters) {
        if (state == State.NEW) {
            if (!method.equals("initialize")) {
                throw LspErrorFactory.of(ResponseErrorCode.ServerNotInitialized, "Send initialize first.");
            }
            return CompletableFuture.completedFuture(initialize(parameters));
        } else if (state != State.RUNNING || method.equals("initialize")) {
            throw LspErrorFactory.of(
                    ResponseErrorCode.InvalidRequest,
                    method + " came after " + (state == State.RUNNING ? "initialize." : "shutdown."));
        } else if (method.equals("shutdown")) {
            state = State.SHUT_DOWN;
            diagnostics.close();
            return CompletableFuture.completedFuture(null);
        }
        LspRequestHandler<?> handler = handlers.get(method);
        if (handler == null) {
            throw LspErrorFactory.of(ResponseErrorCode.MethodNotFound, "Sheets does not answer " + method + ".");
        }
        return isAboutLibrary(parameters) ? CompletableFuture.completedFuture(null) : start(handler, parameters);
    }

    private JsonElement initialize(@Nullable Object parameters) {
        if (!(parameters instanceof JsonObject given)) {
            throw LspErrorFactory.invalid("The parameters of initialize must be an object.");
        }
        Optional.ofNullable(given.get("capabilities")).ifPresent(client::setCapabilities);
        if (given.get("rootUri") instanceof JsonPrimitive root) {
            uris.useSpellingOf(root.getAsString());
        }
        state = State.RUNNING;
        Gson gson = json.getGson();
        return JsonParser.parseString(CAPABILITIES.formatted(
                gson.toJson(LspRefactoringHandlers.KINDS),
                gson.toJson(SemanticTokenEncoder.TYPES),
                gson.toJson(SemanticTokenEncoder.MODIFIERS)));
    }

    /** After Go to Definition, an editor asks about the library's file too. An error each time would only be noise. */
    private boolean isAboutLibrary(@Nullable Object parameters) {
        return parameters instanceof JsonObject given
                && given.get("textDocument") instanceof JsonObject document
                && document.get("uri") instanceof JsonPrimitive uri
                && uris.isLibrary(uri.getAsString());
    }

    /** It takes the view here, on the reading thread, so that the answer is about the text that the request followed. */
    private <P> CompletableFuture<@Nullable Object> start(LspRequestHandler<P> handler, @Nullable Object given) {
        P parameters = JsonParameterBinder.read(json.getGson(), given, handler.parameterType());
        var answer = new CompletableFuture<@Nullable Object>();
        boolean isAwaited = !handler.title().isEmpty();
        WorkDoneReporter progress = isAwaited
                ? new WorkDoneReporter(
                        client,
                        timer,
                        handler.title(),
                        parameters instanceof WorkDoneProgressParams it ? it.getWorkDoneToken() : null)
                : null;
        ProjectWithOpenDocuments view = documents.view(
                () -> answer.isDone() || state == State.ENDED, progress == null ? Progress.UNSEEN : progress);
        if (isAwaited) {
            diagnostics.pause();
        }
        workers.execute(() -> {
            try {
                Object result;
                try (view;
                        progress) {
                    result = handler.earlyAnswer().apply(view, parameters).orElse(null);
                    if (result == null) {
                        service.awaitSynced();
                        result = answer.isDone() || view.isOutdated()
                                ? null
                                : handler.answer().apply(view, parameters);
                    }
                }
                if (view.isOutdated()) {
                    throw LspErrorFactory.outdated();
                }
                answer.complete(result);
            } catch (RuntimeException | Error failure) {
                answer.completeExceptionally(view.isOutdated() ? LspErrorFactory.outdated() : failure);
            } finally {
                if (isAwaited) {
                    diagnostics.resume();
                }
            }
        });
        return answer;
    }

    @Override
    public void notify(String method, @Nullable Object parameters) {
        if (method.equals("exit")) {
            reader.close();
        } else if (state == State.RUNNING && !isAboutLibrary(parameters)) {
            try {
                follow(method, parameters);
            } catch (RuntimeException failure) {
                client.log(method + " was ignored. "
                        + LspErrorFactory.describe(failure).getMessage());
            }
        }
    }

    private void follow(String method, @Nullable Object parameters) {
        Gson gson = json.getGson();
        switch (method) {
            case "initialized" -> workers.execute(this::showImport);
            case "textDocument/didOpen" -> {
                TextDocumentItem item = JsonParameterBinder.read(gson, parameters, DidOpenTextDocumentParams.class)
                        .getTextDocument();
                String path = uris.open(item.getUri());
                documents.put(path, item.getVersion(), item.getText());
                diagnostics.documentOpened(path);
            }
            case "textDocument/didChange" ->
                change(JsonParameterBinder.read(gson, parameters, DidChangeTextDocumentParams.class));
            case "textDocument/didClose" -> {
                String path = uris.pathOf(JsonParameterBinder.read(gson, parameters, DidCloseTextDocumentParams.class)
                        .getTextDocument()
                        .getUri());
                documents.close(path);
                diagnostics.documentClosed(path);
            }
            default -> {
                // The protocol lets a server ignore other notifications. The project's own watcher sees saved files.
            }
        }
    }

    private void change(DidChangeTextDocumentParams change) {
        String path = uris.pathOf(change.getTextDocument().getUri());
        List<TextDocumentContentChangeEvent> texts = change.getContentChanges();
        if (!documents.paths().contains(path)) {
            throw LspErrorFactory.invalid(path + " is not open.");
        } else if (texts.stream().anyMatch(it -> it.getRange() != null)) {
            throw LspErrorFactory.invalid("Sheets takes a document's whole text, not a range of it.");
        } else if (!texts.isEmpty()) {
            documents.put(
                    path,
                    Objects.requireNonNullElse(change.getTextDocument().getVersion(), 0),
                    texts.get(texts.size() - 1).getText());
            diagnostics.documentChanged(path);
        }
    }

    private void showImport() {
        try (var progress = new WorkDoneReporter(client, timer, "Reading the project", null)) {
            service.syncWithChanges(progress, news -> client.show(MessageType.Info, news));
        } catch (RuntimeException failure) {
            client.show(MessageType.Error, LspErrorFactory.describe(failure).getMessage());
        }
    }
}
