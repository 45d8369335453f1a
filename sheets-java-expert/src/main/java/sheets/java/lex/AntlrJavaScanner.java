package sheets.java.lex;

import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.atn.LexerATNSimulator;

/** Scans with the ANTLR grammar. It calls ANTLR's automaton directly, to avoid creating an object per token. */
public final class AntlrJavaScanner {

    private AntlrJavaScanner() {}

    public static JavaTokenList scan(String text) {
        var tokens = new JavaTokenList(text);
        tokens.markIgnorableCharacters();
        var input = new AntlrAsciiCharStream(tokens.text());
        LexerATNSimulator automaton = new JavaLexer(input).getInterpreter();
        while (input.index() < input.size()) {
            int start = input.index();
            int type = automaton.match(input, Lexer.DEFAULT_MODE);
            tokens.accept(type, start, input.index());
        }
        return tokens;
    }
}
