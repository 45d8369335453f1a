package sheets.java.format;

import io.spring.javaformat.config.IndentationStyle;
import io.spring.javaformat.config.JavaBaseline;
import io.spring.javaformat.config.JavaFormatConfig;
import io.spring.javaformat.formatter.Formatter;
import java.nio.file.Path;
import sheets.core.expert.CodeFormatter;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.java.split.ImportLine;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;

/** Formats with spring-javaformat, which has its own copy of an older Eclipse formatter. */
final class SpringLayoutEngine implements LayoutEngine {
    private final IndentationStyle indentation;

    /** @param folder where the search for a {@code .springjavaformatconfig} starts */
    SpringLayoutEngine(Path folder) {
        indentation = JavaFormatConfig.findFrom(folder).getIndentationStyle();
    }

    /** It would skip a module's declaration, and join all the lines of a file with a module import or no class. */
    static boolean canRead(Source source) {
        JavaOutline outline = JavaOutline.of(source);
        return !source.path().endsWith("module-info.java")
                && ImportLine.allIn(outline).stream()
                        .noneMatch(line -> line.sort().equals("module"))
                && outline.parts().stream()
                        .noneMatch(part ->
                                part.container() == Part.TOP && part.kind().is(JavaFragmentKinds.METHOD));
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
