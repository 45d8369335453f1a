package sheets.core.model;

import java.util.Locale;

/** How much of a fragment is shown. */
public enum View {
    /** A short label for a table of contents: {@code total()}. */
    TOC,
    /** One line: the signature, and the first sentence of the documentation. */
    SUMMARY,
    /** The declaration, with its body folded away. */
    HEADER,
    /** All the text. */
    FULL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
