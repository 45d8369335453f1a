package sheets.core.text;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows for a spreadsheet, as RFC 4180 has them. */
public final class Csv {
    private Csv() {}

    /** With its line end. A text that a spreadsheet would take for a formula gets an apostrophe. */
    public static String row(Stream<String> cells) {
        return cells.map(Csv::cell).collect(Collectors.joining(",", "", "\r\n"));
    }

    private static String cell(String value) {
        String text = value.matches("(?s)\\s*[=+@-].*") && !value.matches("-\\d+(\\.\\d+)?") ? "'" + value : value;
        return text.matches("(?s).*[\",\r\n].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
