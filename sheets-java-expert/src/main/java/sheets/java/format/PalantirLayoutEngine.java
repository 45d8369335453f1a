package sheets.java.format;

import com.palantir.javaformat.java.Formatter;
import com.palantir.javaformat.java.FormatterException;
import com.palantir.javaformat.java.JavaFormatterOptions;
import sheets.core.expert.CodeFormatter;
import sheets.core.model.Refusal;
import sheets.java.build.DeclaredFormatter;
import sheets.java.build.DeclaredFormatter.Option;

/** Formats with palantir-java-format. */
record PalantirLayoutEngine(DeclaredFormatter declared) implements LayoutEngine {

    @Override
    public String layOut(String text) {
        JavaFormatterOptions options = JavaFormatterOptions.builder()
                .style(libraryStyle())
                .formatJavadoc(declared.has(Option.FORMATS_JAVADOC))
                .build();
        try {
            return Formatter.createFormatter(options).formatSource(text);
        } catch (FormatterException failure) {
            throw new Refusal(
                    "palantir-java-format reports " + failure.diagnostics().get(0), failure);
        }
    }

    @Override
    public CodeFormatter.Style style() {
        String indent = " ".repeat(declared.has(Option.GOOGLE_STYLE) ? 2 : 4);
        return new CodeFormatter.Style(indent, indent.repeat(2), false);
    }

    private JavaFormatterOptions.Style libraryStyle() {
        if (declared.has(Option.AOSP_STYLE)) {
            return JavaFormatterOptions.Style.AOSP;
        }
        return declared.has(Option.GOOGLE_STYLE)
                ? JavaFormatterOptions.Style.GOOGLE
                : JavaFormatterOptions.Style.PALANTIR;
    }
}
