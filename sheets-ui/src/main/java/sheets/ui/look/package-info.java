/**
 * Colours, fonts and icons. The colours themselves are in this package's properties files, one for each theme.
 *
 * <p><b>Invariant: a colour is looked up when it is painted</b>, or set as a FlatLaf style, so themes switch live.
 *
 * <p><b>Invariant: text stays text.</b> Whatever a user wrote reaches a label, tab or tooltip through {@link
 * Widgets#plain}, because Swing would otherwise read it as HTML.
 */
@NullMarked
package sheets.ui.look;

import org.jspecify.annotations.NullMarked;
