package sheets.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;

/** Prints JSON objects, one to a line. */
public final class JsonLinesPrinter {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .build();

    private JsonLinesPrinter() {}

    public interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    /** Writes a field that is an array of the values' texts. */
    public static void writeStrings(JsonGenerator out, String field, Collection<?> values) throws IOException {
        out.writeFieldName(field);
        out.writeArray(values.stream().map(Object::toString).toArray(String[]::new), 0, values.size());
    }

    /** A value is a string, a number, a boolean, or a collection of strings. */
    public static void print(CliConsole console, Map<String, Object> fields) {
        print(console, out -> {
            for (var field : fields.entrySet()) {
                if (field.getValue() instanceof Collection<?> values) {
                    writeStrings(out, field.getKey(), values);
                } else {
                    out.writeObjectField(field.getKey(), field.getValue());
                }
            }
        });
    }

    public static void print(CliConsole console, Fields fields) {
        try (JsonGenerator json = JSON.createGenerator(console.results())) {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
    }

    static void writeMap(JsonGenerator out, String field, Map<String, String> values) throws IOException {
        out.writeObjectFieldStart(field);
        for (Map.Entry<String, String> value : values.entrySet()) {
            out.writeStringField(value.getKey(), value.getValue());
        }
        out.writeEndObject();
    }
}
