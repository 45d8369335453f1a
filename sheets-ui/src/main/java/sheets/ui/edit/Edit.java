package sheets.ui.edit;

/** Replaces a range of a {@link Passage}, and sets the selection. The mark and the dot are offsets into the result. */
record Edit(int start, int end, String text, int mark, int dot) {

    static Edit of(int start, int end, String text) {
        return new Edit(start, end, text, start + text.length(), start + text.length());
    }

    static Edit selecting(int mark, int dot) {
        return new Edit(0, 0, "", mark, dot);
    }

    Edit caretAt(int offset) {
        return new Edit(start, end, text, offset, offset);
    }
}
