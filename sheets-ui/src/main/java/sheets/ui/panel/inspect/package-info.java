/**
 * The side panels, such as Attributes, History, Drafts and Problems. Read {@link InspectorPanelFactory} first.
 *
 * <p><b>Invariant: a row remembers its fragment.</b> Its actions apply to the fragment that it was loaded for, even if
 * the caret has moved since.
 *
 * <p><b>Invariant: hidden panels load nothing.</b> Only a visible panel follows the caret.
 */
@NullMarked
package sheets.ui.panel.inspect;

import org.jspecify.annotations.NullMarked;
