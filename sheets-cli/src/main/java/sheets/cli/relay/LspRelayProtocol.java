package sheets.cli.relay;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;

/**
 * Remembers enough of an LSP client's messages to start its session again: {@code initialize}, its settings, the text of
 * each open document, and the requests that have no answer yet. The server asks for whole texts, so a document's last
 * change is all that counts.
 */
public final class LspRelayProtocol implements RelayedProtocol {
    private static final int PARSE_ERROR = -32_700;
    private static final int NOT_INITIALIZED = -32_002;
    private static final int CANCELLED = -32_800;
    private static final int CONTENT_MODIFIED = -32_801;
    private static final int REQUEST_FAILED = -32_803;

    /** A request may be what ends its server, so it is not sent for ever. */
    private static final int MOST_SENDS = 4;

    /** It may follow the end of a message whose length was given wrongly. */
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length:\\s*(\\d{1,9})\\s*$");

    private static final String DOCUMENT = "/params/textDocument/uri";
    private static final String CANCELLED_ID = "/params/id";
    private static final String TOKEN = "/params/token";
    private static final String PROGRESS_KIND = "/params/value/kind";
    private static final String ROOT_URI = "/params/rootUri";
    private static final String FOLDER_URI = "/params/workspaceFolders/uri";
    private static final String ROOT_PATH = "/params/rootPath";
    private static final Set<String> CLIENT_FIELDS = Set.of(DOCUMENT, CANCELLED_ID, ROOT_URI, FOLDER_URI, ROOT_PATH);
    private static final Set<String> SERVER_FIELDS = Set.of(TOKEN, PROGRESS_KIND);

    private record Document(
            JsonRpcMessage opening, @Nullable JsonRpcMessage lastChange) {}

    /** @param edits how many changes to documents came before it */
    private record Request(JsonRpcMessage message, long edits, int sends, boolean cancelled) {}

    private final Map<String, byte[]> settings = new LinkedHashMap<>();
    private final Map<String, Document> documents = new LinkedHashMap<>();
    private final Map<String, Request> unanswered = new LinkedHashMap<>();
    private final Deque<JsonRpcMessage> waiting = new ArrayDeque<>();
    private final Set<String> serverRequests = new HashSet<>();
    private final List<String> formerServerRequests = new ArrayList<>();
    private final Set<String> progressTokens = new LinkedHashSet<>();
    private @Nullable JsonRpcMessage initialize;
    private boolean clientIsInitialized;
    private boolean connected;
    private boolean upToDate;
    private boolean shutDown;
    private boolean exited;
    private long edits;

    /**
     * The folder that {@code initialize} names, if any.
     *
     * @throws Refusal if it is not on this machine
     */
    public Optional<Path> clientRoot() {
        JsonRpcMessage message = requireNonNull(initialize);
        Optional<String> uri = message.text(ROOT_URI).or(() -> message.text(FOLDER_URI));
        try {
            return uri.map(text -> Path.of(
                            URI.create(URI.create(text.replace(" ", "%20")).toASCIIString())))
                    .or(() -> message.text(ROOT_PATH).map(Path::of));
        } catch (IllegalArgumentException | FileSystemNotFoundException notAFolder) {
            throw new Refusal(
                    "The editor's root " + uri.orElse("path") + " is not a local folder. Name one with -C.",
                    notAFolder);
        }
    }

    /** A message whose headers give no length is returned with no bytes, so that it gets a parse error. */
    @Override
    public Optional<byte[]> read(InputStream in) throws IOException {
        int length = 0;
        boolean anyHeader = false;
        var line = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next != '\n') {
                line.append((char) next);
            } else if (!line.toString().isBlank()) {
                Matcher header = LENGTH.matcher(line);
                length = header.find() ? Integer.parseInt(header.group(1)) : length;
                anyHeader = true;
                line.setLength(0);
            } else if (anyHeader) {
                byte[] body = in.readNBytes(length);
                return body.length == length ? Optional.of(body) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    @Override
    public void write(OutputStream out, byte[] message) throws IOException {
        out.write(("Content-Length: " + message.length + "\r\n\r\n").getBytes(US_ASCII));
        out.write(message);
    }

    @Override
    public void fromClient(byte[] bytes, Peers peers) {
        JsonRpcMessage.parse(bytes, CLIENT_FIELDS)
                .ifPresentOrElse(
                        message -> accept(message, peers),
                        () -> peers.toClient(JsonRpcMessage.error(
                                null, PARSE_ERROR, "The message is not a JSON object with a Content-Length header.")));
    }

    private void accept(JsonRpcMessage message, Peers peers) {
        exited |= message.method().equals("exit");
        if (upToDate) {
            pass(message, peers);
        } else if (initialize != null) {
            waiting.add(message);
        } else if (message.id() != null && message.method().equals("initialize")) {
            initialize = message;
            if (connected) {
                peers.toServer(message.bytes());
            }
        } else if (message.id() != null) {
            peers.toClient(JsonRpcMessage.error(message.id(), NOT_INITIALIZED, "Send initialize first."));
        }
    }

    private void pass(JsonRpcMessage message, Peers peers) {
        String id = message.id();
        if (id == null) {
            remember(message);
        } else if (!message.method().isEmpty()) {
            unanswered.put(id, new Request(message, edits, 1, false));
        } else if (formerServerRequests.remove(id)) {
            return;
        } else {
            serverRequests.remove(id);
        }
        peers.toServer(message.bytes());
    }

    private void remember(JsonRpcMessage notification) {
        String uri = notification.text(DOCUMENT).orElse("");

        switch (notification.method()) {
            case "initialized", "workspace/didChangeConfiguration", "$/setTrace" ->
                settings.put(notification.method(), notification.bytes());
            case "textDocument/didOpen" -> documents.put(uri, new Document(notification, null));
            case "textDocument/didChange" -> {
                documents.computeIfPresent(uri, (any, document) -> new Document(document.opening(), notification));
                edits++;
            }
            case "textDocument/didClose" -> documents.remove(uri);
            case "$/cancelRequest" ->
                unanswered.computeIfPresent(
                        String.valueOf(notification.json(CANCELLED_ID)),
                        (any, it) -> new Request(it.message(), it.edits(), it.sends(), true));
            default -> {}
        }
    }

    @Override
    public void fromServer(byte[] bytes, Peers peers) {
        JsonRpcMessage message = JsonRpcMessage.parse(bytes, SERVER_FIELDS).orElse(null);
        if (message == null) {
            return;
        }
        String id = message.id();
        if (id == null) {
            noteProgress(message);
        } else if (!message.method().isEmpty()) {
            serverRequests.add(id);
        } else if (!upToDate && initialize != null && id.equals(initialize.id())) {
            initialized(message, peers);
            return;
        } else {
            Request request = unanswered.remove(id);
            shutDown |= request != null && request.message().method().equals("shutdown");
        }
        peers.toClient(bytes);
    }

    private void noteProgress(JsonRpcMessage notification) {
        String token = notification.json(TOKEN);
        if (token != null && notification.method().equals("$/progress")) {
            switch (notification.text(PROGRESS_KIND).orElse("")) {
                case "begin" -> progressTokens.add(token);
                case "end" -> progressTokens.remove(token);
                default -> {}
            }
        }
    }

    private void initialized(JsonRpcMessage answer, Peers peers) {
        if (!clientIsInitialized) {
            peers.toClient(answer.bytes());
        } else if (answer.isError()) {
            throw new Refusal(
                    "The Sheets that has taken over the project cannot start a session. Restart this server.");
        }
        if (answer.isError()) {
            initialize = null;
        } else {
            clientIsInitialized = true;
            upToDate = true;
            replay(peers);
        }
        List<JsonRpcMessage> held = List.copyOf(waiting);
        waiting.clear();
        held.forEach(message -> accept(message, peers));
    }

    private void replay(Peers peers) {
        settings.values().forEach(peers::toServer);
        for (Document document : documents.values()) {
            peers.toServer(document.opening().bytes());
            Optional.ofNullable(document.lastChange()).ifPresent(change -> peers.toServer(change.bytes()));
        }
        Map<String, Request> earlier = new LinkedHashMap<>(unanswered);
        unanswered.clear();
        earlier.forEach((id, request) -> {
            if (request.cancelled()) {
                peers.toClient(JsonRpcMessage.error(id, CANCELLED, "The request was cancelled."));
            } else if (request.edits() != edits && !request.message().method().equals("shutdown")) {
                peers.toClient(JsonRpcMessage.error(id, CONTENT_MODIFIED, "The text has changed since the request."));
            } else if (request.sends() == MOST_SENDS) {
                peers.toClient(JsonRpcMessage.error(
                        id, REQUEST_FAILED, "Sheets ended each time that it was sent this request."));
            } else {
                unanswered.put(id, new Request(request.message(), edits, request.sends() + 1, false));
                peers.toServer(request.message().bytes());
            }
        });
    }

    @Override
    public boolean needsServer() {
        return initialize != null && !shutDown;
    }

    @Override
    public void connected(Peers peers) {
        connected = true;
        peers.toServer(requireNonNull(initialize).bytes());
    }

    @Override
    public void disconnected(Peers peers) {
        connected = false;
        upToDate = false;
        formerServerRequests.addAll(serverRequests);
        serverRequests.clear();
        progressTokens.forEach(token -> peers.toClient(
                JsonRpcMessage.notification("$/progress", "{\"token\":" + token + ",\"value\":{\"kind\":\"end\"}}")));
        progressTokens.clear();
    }

    @Override
    public boolean isSettled() {
        return initialize == null || (upToDate && (exited || unanswered.isEmpty()));
    }

    @Override
    public boolean hasExited() {
        return exited;
    }

    @Override
    public void fail(String reason, Peers peers) {
        List<String> ids = new ArrayList<>(unanswered.keySet());
        if (clientIsInitialized) {
            peers.toClient(JsonRpcMessage.notification(
                    "window/showMessage", "{\"type\":1,\"message\":" + JsonRpcMessage.quote(reason) + "}"));
        } else if (initialize != null) {
            ids.add(requireNonNull(initialize.id()));
        }
        waiting.stream()
                .filter(message -> !message.method().isEmpty())
                .map(JsonRpcMessage::id)
                .filter(Objects::nonNull)
                .forEach(ids::add);
        ids.forEach(id -> peers.toClient(JsonRpcMessage.error(id, REQUEST_FAILED, reason)));
    }

    /** LSP asks for 1 when {@code exit} comes without {@code shutdown}. */
    @Override
    public int exitStatus() {
        return exited && !shutDown ? 1 : 0;
    }
}
