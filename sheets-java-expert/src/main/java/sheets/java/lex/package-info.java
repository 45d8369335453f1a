/**
 * Turns text into {@link Tokens}. The grammar {@code JavaLexer.g4} says what a token is, and serves the editor through
 * {@link GrammarScanner}. {@link FastScanner} does the same work for whole projects.
 *
 * <p><b>Invariant: every text has tokens.</b> Half-typed code and junk are ordinary input.
 *
 * <p><b>Invariant: the two scanners agree</b> on every text. Enforced by {@code ScannerTest}.
 *
 * <p>The token types are constants of the generated lexer. The compiler copies them, so using one loads no ANTLR.
 */
@NullMarked
package sheets.java.lex;

import org.jspecify.annotations.NullMarked;
