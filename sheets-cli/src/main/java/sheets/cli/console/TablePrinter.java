package sheets.cli.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.CsvFormatter;

/** Prints a table as CSV, JSON Lines or aligned columns. Each cell is a string, a number, a boolean or null. */
public record TablePrinter(List<String> columns, List<List<@Nullable Object>> rows) {
    public void printCsv(CliConsole console) {
        console.print(CsvFormatter.row(columns.stream()));
        rows.forEach(row -> console.print(CsvFormatter.row(row.stream().map(cell -> Objects.toString(cell, "")))));
    }

    /** Prints one object for each row. Duplicate column names get a number, because JSON keys must be unique. */
    public void printJson(CliConsole console) {
        Set<String> names = new LinkedHashSet<>();
        for (String column : columns) {
            String name = column;
            for (int number = 2; !names.add(name); number++) {
                name = column + "_" + number;
            }
        }
        for (List<@Nullable Object> row : rows) {
            JsonLinesPrinter.print(console, out -> {
                Iterator<@Nullable Object> cells = row.iterator();
                for (String name : names) {
                    out.writePOJOField(name, cells.next());
                }
            });
        }
    }

    /** Prints aligned columns, with numbers right-aligned and each row on one line. */
    public void printAligned(CliConsole console) {
        int[] widths = columns.stream().mapToInt(name -> shown(name).length()).toArray();
        for (List<@Nullable Object> row : rows) {
            Arrays.setAll(widths, at -> Math.max(widths[at], shown(row.get(at)).length()));
        }
        console.println(lineOf(new ArrayList<>(columns), widths));
        console.println(IntStream.of(widths).mapToObj("-"::repeat).collect(Collectors.joining("  ")));
        rows.forEach(row -> console.println(lineOf(row, widths)));
    }

    private static String lineOf(List<@Nullable Object> cells, int[] widths) {
        var line = new StringJoiner("  ");
        for (int column = 0; column < widths.length; column++) {
            String text = shown(cells.get(column));
            String padding = " ".repeat(widths[column] - text.length());
            line.add(cells.get(column) instanceof Number ? padding + text : text + padding);
        }
        return line.toString().stripTrailing();
    }

    private static String shown(@Nullable Object cell) {
        return Objects.toString(cell, "")
                .replace("\n", "\\n")
                .replace('\t', ' ')
                .replaceAll("\\p{Cc}", "?");
    }
}
