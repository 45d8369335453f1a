package sheets.cli.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JSON-RPC message's bytes, and the few fields that a relay reads. Long texts are skipped, and never decoded. */
final class JsonRpcMessage {
    private static final JsonFactory JSON = new JsonFactory();

    private final byte[] bytes;
    private final Set<String> wanted;
    private final Map<String, String> texts = new HashMap<>();
    private final Set<String> numbers = new HashSet<>();
    private boolean isError;

    private JsonRpcMessage(byte[] bytes, Set<String> wanted) {
        this.bytes = bytes;
        this.wanted = wanted;
    }

    /**
     * Empty unless the bytes are one JSON object.
     *
     * @param wanted the paths of the fields to read, such as {@code /params/token}; in an array, the first one counts
     */
    static Optional<JsonRpcMessage> parse(byte[] bytes, Set<String> wanted) {
        var message = new JsonRpcMessage(bytes, wanted);
        try (JsonParser json = JSON.createParser(bytes)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return Optional.empty();
            }
            message.readValue(json, "");
            return json.nextToken() == null ? Optional.of(message) : Optional.empty();
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }

    private void readValue(JsonParser json, String path) throws IOException {
        JsonToken token = json.currentToken();
        isError |= path.equals("/error") && token != JsonToken.VALUE_NULL;
        if (!token.isStructStart()) {
            boolean isWanted = path.equals("/id") || path.equals("/method") || wanted.contains(path);
            if (isWanted
                    && (token.isNumeric() || token == JsonToken.VALUE_STRING)
                    && texts.putIfAbsent(path, json.getText()) == null
                    && token.isNumeric()) {
                numbers.add(path);
            }
        } else if (!path.isEmpty() && !leadsToWanted(path + '/')) {
            json.skipChildren();
        } else {
            while (!json.nextToken().isStructEnd()) {
                String inner = path;
                if (json.currentToken() == JsonToken.FIELD_NAME) {
                    inner = path + '/' + json.currentName();
                    json.nextToken();
                }
                readValue(json, inner);
            }
        }
    }

    private boolean leadsToWanted(String prefix) {
        return wanted.stream().anyMatch(path -> path.startsWith(prefix));
    }

    byte[] bytes() {
        return bytes;
    }

    /** The id as JSON, or null for a notification. */
    @Nullable
    String id() {
        return json("/id");
    }

    /** Empty for an answer. */
    String method() {
        return text("/method").orElse("");
    }

    boolean isError() {
        return isError;
    }

    Optional<String> text(String path) {
        return Optional.ofNullable(texts.get(path));
    }

    /** A string or a number, written as JSON. */
    @Nullable
    String json(String path) {
        String text = texts.get(path);
        return text == null || numbers.contains(path) ? text : quote(text);
    }

    static byte[] error(@Nullable String id, int code, String message) {
        return withVersion("\"id\":" + id + ",\"error\":{\"code\":" + code + ",\"message\":" + quote(message) + "}");
    }

    static byte[] notification(String method, String params) {
        return withVersion("\"method\":" + quote(method) + ",\"params\":" + params);
    }

    private static byte[] withVersion(String fields) {
        return ("{\"jsonrpc\":\"2.0\"," + fields + "}").getBytes(UTF_8);
    }

    static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
