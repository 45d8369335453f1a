/**
 * Shows Java: a fragment's shorter views, and the colours of any text.
 *
 * <p><b>Invariant: the text is enough.</b> Nothing here needs the file around a fragment, or needs the text to be
 * valid, so a draft and a fragment that has left the program are shown like any other. Enforced by {@code ViewsTest}.
 */
@NullMarked
package sheets.java.view;

import org.jspecify.annotations.NullMarked;
