package sheets.core.files.text;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Formats rows as CSV (RFC 4180). */
public final class CsvFormatter {
    private CsvFormatter() {}

    /** One row, with its line end. Text that a spreadsheet would read as a formula is prefixed with an apostrophe. */
    public static String row(Stream<String> cells) {
        return cells.map(CsvFormatter::cell).collect(Collectors.joining(",", "", "\r\n"));
    }

    private static String cell(String value) {
        String text = value.matches("(?s)\\s*[=+@-].*") && !value.matches("-\\d+(\\.\\d+)?") ? "'" + value : value;
        return text.matches("(?s).*[\",\r\n].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
