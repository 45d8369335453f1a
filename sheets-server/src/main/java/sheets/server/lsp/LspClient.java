package sheets.server.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.jspecify.annotations.Nullable;

/** The editor at the other end: what it supports, and the messages that are sent to it. Thread-safe. */
final class LspClient {
    private final Endpoint endpoint;
    private volatile JsonElement capabilities = new JsonObject();

    LspClient(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    /** They stay as JSON, since binding them to LSP4J's classes would load hundreds of those at every start. */
    void setCapabilities(JsonElement given) {
        capabilities = given;
    }

    /** Whether a capability such as {@code window.workDoneProgress} is true. */
    boolean supports(String path) {
        return new JsonPrimitive(true).equals(capability(path));
    }

    /** Whether a capability is a list that has this value. */
    boolean supports(String path, String value) {
        return capability(path) instanceof JsonArray values && values.contains(new JsonPrimitive(value));
    }

    private @Nullable JsonElement capability(String path) {
        JsonElement found = capabilities;
        for (String key : path.split("\\.", -1)) {
            found = found instanceof JsonObject object ? object.get(key) : null;
        }
        return found;
    }

    void send(String method, Object parameters) {
        endpoint.notify(method, parameters);
    }

    CompletableFuture<?> ask(String method, @Nullable Object parameters) {
        return endpoint.request(method, parameters);
    }

    void show(MessageType type, String message) {
        send("window/showMessage", new MessageParams(type, message));
    }

    void log(String error) {
        send("window/logMessage", new MessageParams(MessageType.Error, error));
    }
}
