package sheets.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.model.Fragment;
import sheets.core.model.Match;
import sheets.core.model.Place;
import sheets.core.model.Problem;
import sheets.core.query.QueryOnSnapshot;

/** Prints a query's results as a SARIF 2.1.0 log, for the tools that annotate code with findings. */
public final class SarifPrinter {
    private SarifPrinter() {}

    /**
     * Prints the query as the SARIF rule, with one result for each fragment or for each of its errors. Fragments
     * outside files are left out.
     *
     * @param root the project root, which may be a subfolder of the repository; code hosts expect paths relative to the
     *     repository
     */
    public static void print(
            CliConsole console,
            Path root,
            String query,
            QueryOnSnapshot search,
            List<Fragment> found,
            boolean areErrors) {
        String prefix = GitMetadataDirectories.around(root)
                .map(git -> git.prefixOf(root))
                .orElse("");
        JsonLinesPrinter.print(console, out -> {
            out.writeStringField("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            out.writeStringField("version", "2.1.0");
            out.writeArrayFieldStart("runs");
            out.writeStartObject();
            writeTool(out, query, search.description());
            out.writeArrayFieldStart("results");
            for (Fragment fragment :
                    found.stream().filter(it -> it.place().isPresent()).toList()) {
                Place own = fragment.place().orElseThrow();
                var place = new Place(prefix + own.file(), own.line(), own.endLine());
                String level = areErrors ? "error" : "warning";
                List<Problem> problems = search.problemsOf(fragment);
                if (problems.isEmpty()) {
                    String doubt = search.matchOf(fragment).equals(Optional.of(Match.NAME)) ? ", by name only" : "";
                    writeResult(out, query, level, fragment.address() + " fits " + query + doubt, fragment, place);
                }
                for (Problem problem : problems) {
                    var line = new Place(place.file(), problem.line(), problem.line());
                    writeResult(out, query, level, problem.message(), fragment, line);
                }
            }
            out.writeEndArray();
            out.writeEndObject();
            out.writeEndArray();
        });
    }

    private static void writeTool(JsonGenerator out, String query, String description) throws IOException {
        out.writeObjectFieldStart("tool");
        out.writeObjectFieldStart("driver");
        out.writeStringField("name", "Sheets");
        out.writeArrayFieldStart("rules");
        out.writeStartObject();
        out.writeStringField("id", query);
        writeText(out, "shortDescription", description);
        out.writeEndObject();
        out.writeEndArray();
        out.writeEndObject();
        out.writeEndObject();
    }

    private static void writeResult(
            JsonGenerator out, String rule, String level, String message, Fragment fragment, Place place)
            throws IOException {
        out.writeStartObject();
        out.writeStringField("ruleId", rule);
        out.writeStringField("level", level);
        writeText(out, "message", message);
        out.writeArrayFieldStart("locations");
        out.writeStartObject();
        out.writeObjectFieldStart("physicalLocation");
        out.writeObjectFieldStart("artifactLocation");
        out.writeStringField(
                "uri",
                URLEncoder.encode(place.file(), UTF_8).replace("+", "%20").replace("%2F", "/"));
        out.writeEndObject();
        out.writeObjectFieldStart("region");
        out.writeNumberField("startLine", place.line());
        out.writeNumberField("endLine", place.endLine());
        out.writeEndObject();
        out.writeEndObject();
        out.writeArrayFieldStart("logicalLocations");
        out.writeStartObject();
        out.writeStringField("fullyQualifiedName", fragment.address());
        out.writeEndObject();
        out.writeEndArray();
        out.writeEndObject();
        out.writeEndArray();
        out.writeEndObject();
    }

    /** Escapes braces and square brackets, which SARIF messages use for placeholders and links. */
    private static void writeText(JsonGenerator out, String field, String text) throws IOException {
        out.writeObjectFieldStart(field);
        out.writeStringField("text", text.replace("{", "{{").replace("}", "}}").replace("](", "\\]("));
        out.writeEndObject();
    }
}
