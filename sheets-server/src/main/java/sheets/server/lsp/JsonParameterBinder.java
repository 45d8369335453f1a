package sheets.server.lsp;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.jspecify.annotations.Nullable;

/** Binds a message's JSON to a class, and checks that no required value is missing. */
final class JsonParameterBinder {
    private JsonParameterBinder() {}

    static <T> T read(Gson gson, @Nullable Object given, Class<T> type) {
        if (!(given instanceof JsonObject object)) {
            throw LspErrorFactory.invalid("Expected an object of type " + type.getSimpleName() + ".");
        }
        try {
            T value = gson.fromJson(object, type);
            var message = new NotificationMessage();
            message.setMethod(type.getSimpleName());
            message.setParams(value);
            new ReflectiveMessageValidator().consume(message);
            return value;
        } catch (RuntimeException malformed) {
            throw LspErrorFactory.invalid("This is no valid " + type.getSimpleName() + ": " + malformed.getMessage());
        }
    }
}
