package sheets.java.format;

import sheets.core.expert.CodeFormatter;

/** A formatting library, with the settings for one file. */
interface LayoutEngine {

    /**
     * Formats a whole file that parses. Both texts have LF line ends.
     *
     * @throws sheets.core.model.Refusal if the library cannot; the message is the library's reason
     */
    String layOut(String text);

    CodeFormatter.Style style();
}
