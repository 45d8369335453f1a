package sheets.java.lex;

import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.atn.LexerATNSimulator;

/** Scans with the ANTLR grammar. It calls ANTLR's automaton directly, to avoid creating an object per token. */
public final class GrammarScanner {

    private GrammarScanner() {}

    public static Tokens scan(String text) {
        Tokens tokens = new Tokens(text);
        tokens.expectUnusualWords();
        AsciiStream input = new AsciiStream(tokens.text());
        LexerATNSimulator automaton = new JavaLexer(input).getInterpreter();
        while (input.index() < input.size()) {
            int start = input.index();
            int type = automaton.match(input, Lexer.DEFAULT_MODE);
            tokens.accept(type, start, input.index());
        }
        return tokens;
    }
}
