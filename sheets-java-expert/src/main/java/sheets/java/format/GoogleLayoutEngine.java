package sheets.java.format;

import com.google.googlejavaformat.java.Formatter;
import com.google.googlejavaformat.java.FormatterException;
import com.google.googlejavaformat.java.JavaFormatterOptions;
import sheets.core.expert.CodeFormatter;
import sheets.core.model.Refusal;
import sheets.java.build.DeclaredFormatter;
import sheets.java.build.DeclaredFormatter.Option;

/** Formats with google-java-format. */
record GoogleLayoutEngine(DeclaredFormatter declared) implements LayoutEngine {

    @Override
    public String layOut(String text) {
        JavaFormatterOptions options = JavaFormatterOptions.builder()
                .style(
                        declared.has(Option.AOSP_STYLE)
                                ? JavaFormatterOptions.Style.AOSP
                                : JavaFormatterOptions.Style.GOOGLE)
                .reorderModifiers(false)
                .formatJavadoc(declared.has(Option.FORMATS_JAVADOC))
                .build();
        try {
            return new Formatter(options).formatSource(text);
        } catch (FormatterException failure) {
            throw new Refusal(
                    "google-java-format reports " + failure.diagnostics().get(0), failure);
        }
    }

    @Override
    public CodeFormatter.Style style() {
        String indent = " ".repeat(declared.has(Option.AOSP_STYLE) ? 4 : 2);
        return new CodeFormatter.Style(indent, indent.repeat(2), false);
    }
}
