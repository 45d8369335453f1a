package sheets.java.format;

import static org.eclipse.jdt.core.formatter.CodeFormatter.F_INCLUDE_COMMENTS;
import static org.eclipse.jdt.core.formatter.CodeFormatter.K_COMPILATION_UNIT;
import static org.eclipse.jdt.core.formatter.CodeFormatter.K_MODULE_INFO;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.jdt.core.JavaCore;
import org.eclipse.jdt.core.ToolFactory;
import org.eclipse.jdt.core.formatter.DefaultCodeFormatterConstants;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.text.edits.TextEdit;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.CodeFormatter;
import sheets.core.model.Refusal;

/**
 * Formats with Eclipse's formatter.
 *
 * @param settings by their names in a profile; the others have Eclipse's defaults
 */
record EclipseLayoutEngine(String path, Map<String, String> settings) implements LayoutEngine {
    static final String PREFIX = "org.eclipse.jdt.core.formatter.";

    /** Where the profile that comes with formatter-maven-plugin differs from Eclipse's built-in one. */
    private static final String MAVEN_PLUGIN_SETTINGS = """
            tabulation.char=space indent_switchstatements_compare_to_switch=true
            align_selector_in_method_invocation_on_expression_first_line=false
            alignment_for_resources_in_try=81 alignment_for_switch_case_with_arrow=16
            comment.line_length=120 comment.align_tags_descriptions_grouped=false
            comment.clear_blank_lines_in_block_comment=true comment.clear_blank_lines_in_javadoc_comment=true
            comment.indent_parameter_description=true comment.indent_root_tags=true
            comment.insert_new_line_between_different_tags=insert comment.insert_new_line_for_parameter=insert
            format_line_comment_starting_on_first_column=true insert_new_line_at_end_of_file_if_missing=insert
            insert_space_after_closing_angle_bracket_in_type_arguments=insert
            """;

    static Map<String, String> mavenPluginDefaults() {
        Map<String, String> settings = new HashMap<>(DefaultCodeFormatterConstants.getEclipseDefaultSettings());
        settings.putAll(parse(MAVEN_PLUGIN_SETTINGS));
        return settings;
    }

    /** Reads settings such as {@code lineSplit=80}, with white space between them. */
    static Map<String, String> parse(String words) {
        Map<String, String> settings = new HashMap<>();
        for (String word : words.strip().split("\\s+", -1)) {
            settings.put(PREFIX + word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
        }
        return settings;
    }

    /** Reads an exported profile in XML, or a {@code .prefs} or {@code .properties} file. */
    static Map<String, String> settingsIn(String profile) {
        Map<String, String> settings = new HashMap<>();
        try {
            if (profile.stripLeading().startsWith("<")) {
                XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
                factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
                XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(profile));
                while (reader.hasNext()) {
                    if (reader.next() == XMLStreamConstants.START_ELEMENT
                            && reader.getLocalName().equals("setting")) {
                        settings.putIfAbsent(
                                reader.getAttributeValue(null, "id"), reader.getAttributeValue(null, "value"));
                    }
                }
            } else {
                var properties = new Properties();
                properties.load(new StringReader(profile));
                properties.stringPropertyNames().forEach(name -> settings.put(name, properties.getProperty(name)));
            }
        } catch (XMLStreamException | IOException | IllegalArgumentException malformed) {
            throw new Refusal(
                    "The build's Eclipse formatter profile is malformed: " + malformed.getMessage(), malformed);
        }
        return settings;
    }

    @Override
    public String layOut(String text) {
        Map<String, String> options = new HashMap<>(settings);
        for (String level : List.of(
                JavaCore.COMPILER_SOURCE, JavaCore.COMPILER_COMPLIANCE, JavaCore.COMPILER_CODEGEN_TARGET_PLATFORM)) {
            options.put(level, JavaCore.latestSupportedJavaVersion());
        }
        int kind = path.endsWith("module-info.java") ? K_MODULE_INFO : K_COMPILATION_UNIT;
        return apply(
                ToolFactory.createCodeFormatter(options, ToolFactory.M_FORMAT_EXISTING)
                        .format(kind | F_INCLUDE_COMMENTS, text, 0, text.length(), 0, "\n"),
                text);
    }

    static String apply(@Nullable TextEdit edit, String text) {
        if (edit == null) {
            throw new Refusal("Eclipse's formatter does not understand it");
        }
        var document = new Document(text);
        try {
            edit.apply(document, TextEdit.NONE);
        } catch (BadLocationException outside) {
            throw new IllegalStateException(outside);
        }
        return document.get();
    }

    @Override
    public CodeFormatter.Style style() {
        String character = setting("tabulation.char", "tab");
        int size = number(character.equals("mixed") ? "indentation.size" : "tabulation.size", 4);
        boolean isTab = character.equals("tab") || (character.equals("mixed") && size == number("tabulation.size", 4));
        String indent = isTab ? "\t" : " ".repeat(size);
        return new CodeFormatter.Style(
                indent,
                indent.repeat(number("continuation_indentation", 2)),
                setting("brace_position_for_method_declaration", "end_of_line").equals("next_line"));
    }

    private String setting(String name, String otherwise) {
        return settings.getOrDefault(PREFIX + name, otherwise);
    }

    private int number(String name, int otherwise) {
        String value = setting(name, "");
        return value.matches("\\d{1,2}") ? Integer.parseInt(value) : otherwise;
    }
}
