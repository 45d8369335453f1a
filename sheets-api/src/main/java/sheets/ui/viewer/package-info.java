/**
 * How an expert's jar adds a viewer to the window. Implement {@link ViewerProvider}, and name the class in {@code
 * META-INF/services/sheets.ui.viewer.ViewerProvider}.
 *
 * <p><b>Invariant: text in, text out.</b> A viewer sees only its fragment's text, and changes only its draft.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.ui.viewer;

import org.jspecify.annotations.NullMarked;
