package sheets.cli.command;

import static sheets.core.text.EnglishPhrases.count;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.CliConsole;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.script.BatchEditBuilder;

@Command(
        name = "apply",
        description = "Replace many fragments as one step, or not at all. Standard input is JSON Lines of"
                + " {\"address\", \"ifEdition\", \"text\"}; the records of `sheet show --json` also work.",
        footer = """

            Example:
              sheets sheet show Work --json | jq -c '.text |= gsub("sum"; "cents")' | sheets apply --within Work""")
final class ApplyCommand extends JsonCliAction {
    private static final Set<String> FIELDS = Set.of("address", "ifEdition", "edition", "text", "kind");

    @Option(
            names = "--within",
            paramLabel = "SHEET",
            description = "Refuse a change to anything that is not on this sheet.")
    @Nullable
    String within;

    @Option(names = "--dry-run", description = "Change nothing, and print a patch for `git apply`.")
    boolean dryRun;

    private final Map<String, Map<String, String>> edits = new LinkedHashMap<>();

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        try (JsonParser parser =
                new JsonFactory().createParser(console.readInput().replaceFirst("^\uFEFF", ""))) {
            parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            while (parser.nextToken() != null) {
                String where = "Line " + parser.currentTokenLocation().getLineNr();
                Map<String, String> edit = fieldsOf(parser, where);
                if (edits.put(where, edit) != null) {
                    throw malformed(where, "it has more than one object");
                }
            }
        } catch (JsonProcessingException mistake) {
            throw malformed(
                    mistake.getLocation() == null
                            ? "The input"
                            : "Line " + mistake.getLocation().getLineNr(),
                    "it is not JSON (" + mistake.getOriginalMessage().replaceFirst("(?s)[:(] .*| \\(for.*", "") + ")");
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
    }

    @Override
    boolean readsSheets() {
        return within != null;
    }

    @Override
    boolean readsInput() {
        return true;
    }

    @Override
    boolean changesCode() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        Optional<Fragment> sheet = Optional.ofNullable(within).map(context::sheet);
        var list = new BatchEditBuilder(context.snapshot(), sheet);
        edits.forEach((where, edit) -> {
            if (!Kind.SEPARATOR.name().equals(edit.get("kind"))) {
                Optional<String> edition = Optional.ofNullable(edit.getOrDefault("ifEdition", edit.get("edition")));
                list.add(where, required(edit, "address", where), edition, required(edit, "text", where));
            }
        });
        if (list.pending().isEmpty()) {
            context.warn("No text differs from the current code, so there is nothing to apply.");
        }
        String label = "Apply " + count(list.pending().size(), "edit") + (within == null ? "" : " within " + within);
        context.submit(list.pending(), label, dryRun).ifPresent(commit -> {
            context.printResults(commit, json);
            context.access().offerReview(commit, list.before(), within != null);
        });
        return DONE;
    }

    /** Rejects misspellings of {@code ifEdition}, because ignoring one would silently skip the check. */
    private static Map<String, String> fieldsOf(JsonParser parser, String where) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw malformed(where, "it is not an object");
        }
        Map<String, String> fields = new HashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (FIELDS.contains(name) && value == JsonToken.VALUE_STRING) {
                fields.put(name, parser.getText());
            } else if (FIELDS.contains(name) && value != JsonToken.VALUE_NULL) {
                throw malformed(where, name + " is not a string");
            } else if (!FIELDS.contains(name) && name.toLowerCase(Locale.ROOT).matches("if.?edit.*")) {
                throw malformed(where, "the field is spelt ifEdition, not " + name);
            }
            parser.skipChildren();
        }
        return fields;
    }

    private static String required(Map<String, String> edit, String field, String where) {
        return Optional.ofNullable(edit.get(field)).orElseThrow(() -> malformed(where, "it has no " + field));
    }

    private static Refusal malformed(String where, String fault) {
        return new Refusal(where + " is not a valid edit: " + fault
                + ". Nothing was changed. Write each as {\"address\": \"…\", \"text\": \"…\"} on a line of its own.");
    }
}
