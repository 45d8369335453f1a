package sheets.ui.editor.typing;

/** Replaces a range of a {@link TextWithSelection}, and sets the selection. The mark and the dot are offsets into the result. */
record TextReplacementWithSelection(int start, int end, String text, int mark, int dot) {
    static TextReplacementWithSelection of(int start, int end, String text) {
        return new TextReplacementWithSelection(start, end, text, start + text.length(), start + text.length());
    }

    static TextReplacementWithSelection selecting(int mark, int dot) {
        return new TextReplacementWithSelection(0, 0, "", mark, dot);
    }

    TextReplacementWithSelection caretAt(int offset) {
        return new TextReplacementWithSelection(start, end, text, offset, offset);
    }
}
