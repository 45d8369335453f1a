/**
 * Editor assistance: errors, completions, signature help, symbol information and quick fixes. Read
 * {@link JavaEditorAssistant} first. Completion starts in {@link JavaCodeCompleter}, and the editor's colours, parameter
 * hints and gutter marks in {@link FragmentExplainer}.
 *
 * <p><b>Invariant: results for drafts are never cached.</b> Each request compiles the one part at the caret, with the
 * drafts applied to their files. Enforced by the binder, which refuses a program that contains drafts.
 */
@NullMarked
package sheets.java.assist;

import org.jspecify.annotations.NullMarked;
