package sheets.cli.console;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.LibraryPlace;
import sheets.core.model.Match;
import sheets.core.model.Place;
import sheets.core.model.Problem;
import sheets.core.query.LineHit;
import sheets.service.build.BuildMessageSourceLocation;

/** Prints fragments in the two forms that scripts rely on: a line, or a JSON record. */
public record FragmentPrinter(CliConsole console, boolean json) {

    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private static final Pattern CONTROL_BUT_TAB = Pattern.compile("[\\p{Cc}&&[^\\t]]");

    public void print(Fragment fragment) {
        print(fragment, Optional.empty(), List.of(), List.of());
    }

    /** Prints a query result, with the certainty of the match and any problems. Only JSON has the hits. */
    public void print(Fragment fragment, Optional<Match> match, List<Problem> problems, List<LineHit> hits) {
        if (!json) {
            console.println(lineFor(fragment) + (match.equals(Optional.of(Match.NAME)) ? " (by name only)" : ""));
            problems.forEach(it ->
                    console.println("    " + coloured("31", it.line() + ":" + it.column() + ": " + it.message())));
            return;
        }
        JsonLinesPrinter.print(console, out -> {
            writeFields(out, fragment, match);
            writePlaces(
                    out,
                    "problems",
                    "message",
                    problems.stream()
                            .map(it -> new LineHit(it.line(), it.column(), it.message()))
                            .toList());
            writePlaces(out, "hits", "text", hits);
        });
    }

    /** Prints a line for each hit. A result that has none is printed as one, at its first line. */
    public void printHits(Fragment fragment, List<LineHit> hits) {
        String file = fragment.shownPlace().map(Place::file).orElseGet(fragment::address);
        int first = fragment.shownPlace().map(Place::line).orElse(1);
        for (LineHit hit : hits.isEmpty()
                ? List.of(new LineHit(
                        first, 1, fragment.text().lines().findFirst().orElse("")))
                : hits) {
            console.println(coloured("35", file) + ':' + coloured("32", Integer.toString(hit.line())) + ':'
                    + hit.column() + ": " + CONTROL_BUT_TAB.matcher(hit.text()).replaceAll("?"));
        }
    }

    private static void writePlaces(JsonGenerator out, String field, String textField, List<LineHit> places)
            throws IOException {
        if (places.isEmpty()) {
            return;
        }
        out.writeArrayFieldStart(field);
        for (LineHit place : places) {
            out.writeStartObject();
            out.writeNumberField("line", place.line());
            out.writeNumberField("column", place.column());
            out.writeStringField(textField, place.text());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** Prints a location from build output. In JSON, that is the fragment's record plus the message and its line. */
    public void print(BuildMessageSourceLocation location, Fragment fragment) {
        if (json) {
            JsonLinesPrinter.print(console, out -> {
                writeFields(out, fragment);
                out.writeStringField("report", location.sort().toString());
                out.writeNumberField("reportLine", location.line());
                out.writeStringField("message", location.message());
            });
        } else {
            String message = location.message().isEmpty() ? "" : ": " + coloured("0", location.message());
            console.println(prefix(location.file(), location.line())
                    + location.sort()
                    + ' '
                    + coloured("1", fragment.address())
                    + message);
        }
    }

    /** Prints the fragment's record with the given text. */
    public void printJson(Fragment fragment, String text) {
        printJson(fragment, text, Optional.empty());
    }

    public void printJson(Fragment fragment, String text, Optional<Match> match) {
        JsonLinesPrinter.print(console, out -> {
            writeFields(out, fragment, match);
            out.writeStringField("text", withFinalNewline(text));
        });
    }

    public static String withFinalNewline(String text) {
        return text.endsWith("\n") || text.isEmpty() ? text : text + '\n';
    }

    private String lineFor(Fragment fragment) {
        String place =
                fragment.shownPlace().map(at -> prefix(at.file(), at.line())).orElse("");
        String absent = fragment.plane().isPresent() ? "" : " (" + fragment.plane() + ")";
        return place + fragment.kind() + ' ' + coloured("1", fragment.address()) + absent;
    }

    String prefix(String file, int line) {
        return coloured("35", file) + ':' + coloured("32", Integer.toString(line)) + ": ";
    }

    /** Colours text for the terminal, and replaces control characters, which a file name may contain. */
    String coloured(String style, String text) {
        String shown = CONTROL.matcher(text).replaceAll("?");
        return console.invocation().colour() ? "\033[" + style + 'm' + shown + "\033[0m" : shown;
    }

    private static void writeFields(JsonGenerator out, Fragment fragment, Optional<Match> match) throws IOException {
        writeFields(out, fragment);
        if (match.isPresent()) {
            out.writeStringField("match", match.get().toString());
        }
    }

    static void writePlace(JsonGenerator out, Place place) throws IOException {
        out.writeStringField("file", place.file());
        out.writeNumberField("line", place.line());
        out.writeNumberField("endLine", place.endLine());
    }

    static void writeFields(JsonGenerator out, Fragment fragment) throws IOException {
        out.writeStringField(
                "id", fragment.kind().is(Kind.SEPARATOR) ? null : fragment.id().toString());
        out.writeStringField("kind", fragment.kind().name());
        out.writeStringField("name", fragment.name());
        if (fragment.names().size() > 1) {
            JsonLinesPrinter.writeStrings(out, "names", fragment.names());
        }
        out.writeStringField("address", fragment.address());
        Optional<Place> place = fragment.shownPlace();
        if (place.isPresent()) {
            writePlace(out, place.get());
        } else {
            out.writeNullField("file");
            out.writeNullField("line");
            out.writeNullField("endLine");
        }
        out.writeStringField("edition", fragment.edition().toString());
        out.writeStringField("plane", fragment.plane().toString());
        Optional<LibraryPlace> library = fragment.libraryPlace();
        if (library.isPresent()) {
            out.writeStringField("library", library.get().library());
            out.writeBooleanField("decompiled", library.get().decompiled());
        }
    }
}
