package sheets.java.format;

import io.spring.javaformat.config.IndentationStyle;
import io.spring.javaformat.config.JavaBaseline;
import io.spring.javaformat.config.JavaFormatConfig;
import io.spring.javaformat.formatter.Formatter;
import java.nio.file.Path;
import sheets.core.expert.CodeFormatter;

/** Formats with spring-javaformat, which has its own copy of an older Eclipse formatter. */
final class SpringLayoutEngine implements LayoutEngine {
    private final IndentationStyle indentation;

    /** @param folder where the search for a {@code .springjavaformatconfig} starts */
    SpringLayoutEngine(Path folder) {
        indentation = JavaFormatConfig.findFrom(folder).getIndentationStyle();
    }

    @Override
    public String layOut(String text) {
        var formatter = new Formatter(JavaFormatConfig.of(JavaBaseline.V17, indentation));
        return EclipseLayoutEngine.apply(formatter.format(text, "\n"), text);
    }

    @Override
    public CodeFormatter.Style style() {
        String indent = indentation == IndentationStyle.TABS ? "\t" : "    ";
        return new CodeFormatter.Style(indent, indent.repeat(2), false);
    }
}
