/**
 * Turns text into {@link JavaTokenList}. The grammar {@code JavaLexer.g4} defines the tokens, and the editor uses it through
 * {@link AntlrJavaScanner}. {@link FastJavaScanner} gives the same result faster, for whole projects.
 *
 * <p><b>Invariant: any text can be scanned.</b> Half-typed code and junk are ordinary input.
 *
 * <p><b>Invariant: the two scanners agree</b> on every text. Enforced by {@code ScannerTest}.
 *
 * <p>The token types are constants of the generated lexer. The compiler inlines them, so using one does not load ANTLR.
 */
@NullMarked
package sheets.java.lex;

import org.jspecify.annotations.NullMarked;
