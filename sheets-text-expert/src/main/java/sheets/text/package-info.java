/**
 * Everything that Sheets knows about Markdown. {@link MarkdownExpert} is the one way in.
 *
 * <p><b>Invariant: nothing is left out.</b> All text but white space lies in a part, whatever the input.
 *
 * <p><b>Invariant: light until used.</b> Only {@link Blocks} knows commonmark, which is loaded with the first document.
 * Both are enforced by {@code MarkdownExpertTest}.
 */
@NullMarked
package sheets.text;

import org.jspecify.annotations.NullMarked;
