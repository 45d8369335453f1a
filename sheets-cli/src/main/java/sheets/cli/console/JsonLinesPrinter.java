package sheets.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Prints JSON objects, one to a line. */
public final class JsonLinesPrinter {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .build();

    private JsonLinesPrinter() {}

    public interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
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
}
