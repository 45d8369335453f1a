package sheets.ui.editor.typing;

/** Replaces a range of a {@link TextWithSelection}, and sets the selection. The mark and the dot are offsets into the result. */
record CaretEdit(int start, int end, String text, int mark, int dot) {
    static CaretEdit of(int start, int end, String text) {
        return new CaretEdit(start, end, text, start + text.length(), start + text.length());
    }

    static CaretEdit selecting(int mark, int dot) {
        return new CaretEdit(0, 0, "", mark, dot);
    }

    CaretEdit caretAt(int offset) {
        return new CaretEdit(start, end, text, offset, offset);
    }
}
