package sheets.java.library;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import sheets.core.expert.Libraries;

/**
 * The source of a library's class, or its decompiled text.
 *
 * @param lines for a decompiled text, the line that shows each line number of the class file
 */
public record LibraryText(Libraries.File file, NavigableMap<Integer, Integer> lines) {
    /** The line of the text for a line number of a stack trace or a debugger, or 0 if no code has that number. */
    public int lineShowing(int compiledLine) {
        return file.decompiled() ? lines.getOrDefault(compiledLine, 0) : compiledLine;
    }

    /** The line numbers that the class file has for a line of the text, as a breakpoint needs them. */
    public List<Integer> compiledLinesOf(int line) {
        return file.decompiled()
                ? lines.entrySet().stream()
                        .filter(it -> it.getValue() == line)
                        .map(Map.Entry::getKey)
                        .toList()
                : List.of(line);
    }
}
