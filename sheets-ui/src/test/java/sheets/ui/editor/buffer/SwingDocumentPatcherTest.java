package sheets.ui.editor.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import javax.swing.text.BadLocationException;
import javax.swing.text.PlainDocument;
import javax.swing.text.Position;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class SwingDocumentPatcherTest {
    @Test
    void aCaretKeepsItsPlaceInALineThatIsIndentedAnew() throws BadLocationException {
        String before = "void f() {\n  one();\n  two();\n  three();\n}";
        String after = "void f() {\n\tzero();\n\tone();\n\ttwo();\n\tthree();\n}";
        PlainDocument document = holding(before);
        Position caret = document.createPosition(before.indexOf("wo()"));
        SwingDocumentPatcher.apply(document, before, after);
        assertThat(caret.getOffset()).isEqualTo(after.indexOf("wo()"));
    }

    @Property(seed = "1", tries = 500)
    void anyTextBecomesAnyOther(
            @ForAll @Chars({'a', 'b', ' ', '\n'}) @StringLength(max = 20) String before,
            @ForAll @Chars({'a', 'b', ' ', '\n'}) @StringLength(max = 20) String after)
            throws BadLocationException {
        PlainDocument document = holding(before);
        SwingDocumentPatcher.apply(document, before, after);
        assertThat(EditorBuffer.textOf(document)).isEqualTo(after);
    }

    private static PlainDocument holding(String text) throws BadLocationException {
        var document = new PlainDocument();
        document.insertString(0, text, null);
        return document;
    }
}
