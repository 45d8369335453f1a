/**
 * The commands that edit the text at the caret. Read {@link TextWithSelection} and {@link TextReplacementWithSelection}, then {@link TextEditCommands}.
 *
 * <p><b>Invariant: a command is a function from a text with its selection to an edit.</b> Only {@link CaretTextEditor} touches an
 * editor, so the rest is tested as text in and text out.
 *
 * <p><b>Invariant: no language is known here.</b> Brackets, strings and comments come from the expert's tokens, and
 * everything else from its {@code TextRules}.
 */
@NullMarked
package sheets.ui.editor.typing;

import org.jspecify.annotations.NullMarked;
