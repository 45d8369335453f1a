package sheets.cli.console;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.tool.DebugSession;

/** Prints one stop of the debugger, with the stack and the variables as they were when it was made. */
public final class DebugStopPrinter {
    private final CliConsole console;
    private final Fragment fragment;
    private final int line;
    private final String thread;
    private final List<String> stack;
    private final Map<String, String> variables;

    public DebugStopPrinter(CliConsole console, Fragment fragment, DebugSession.Stop stop) {
        this.console = console;
        this.fragment = fragment;
        line = stop.line();
        thread = stop.thread();
        stack = stop.stack();
        variables = stop.variables();
    }

    /** Prints at once, since the program may run for long. The maps are by expression. */
    public void print(boolean json, Map<String, String> values, Map<String, String> errors) {
        if (json) {
            JsonLinesPrinter.print(console, out -> {
                FragmentPrinter.writeFields(out, fragment);
                out.writeNumberField("stopLine", line);
                out.writeStringField("thread", thread);
                JsonLinesPrinter.writeStrings(out, "stack", stack);
                JsonLinesPrinter.writeMap(out, "variables", variables);
                JsonLinesPrinter.writeMap(out, "values", values);
                if (!errors.isEmpty()) {
                    JsonLinesPrinter.writeMap(out, "errors", errors);
                }
            });
        } else {
            var lines = new FragmentPrinter(console, false);
            console.println(lines.prefix(fragment.lastFile().orElse(""), line)
                    + lines.coloured("1", fragment.address())
                    + lines.coloured("0", " on " + thread));
            Stream.of(variables, values)
                    .forEach(all -> all.forEach(
                            (name, value) -> console.println("    " + lines.coloured("0", name + " = " + value))));
            errors.forEach(
                    (expression, why) -> console.println("    " + lines.coloured("31", expression + ": " + why)));
        }
        console.finish();
    }
}
