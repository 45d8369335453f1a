package sheets.text.grammar;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.LexerInterpreter;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.ParserInterpreter;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.LexerATNSimulator;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionContextCache;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.ANTLRToolListener;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Problem;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;

/** Runs an ANTLR grammar without generating code. Thread-safe; all threads share ANTLR's prediction caches. */
final class AntlrInterpreter {
    private static final int MOST_TOKENS = 400_000;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Pattern LEXER_GRAMMAR = Pattern.compile("(?m)^\\s*lexer\\s+grammar\\b");

    private final LexerInterpreter lexerModel;
    private final ParserInterpreter parserModel;
    private final DFA[] lexerStates;
    private final DFA[] parserStates;
    private final PredictionContextCache contexts = new PredictionContextCache();

    /** A file that the grammar accepts, with its tokens on every channel. */
    record Parsed(ParserRuleContext tree, List<Token> tokens) {}

    /** Says why a text was not parsed. */
    static final class ParseException extends RuntimeException {
        private static final long serialVersionUID = 1L;
        final transient Problem problem;

        ParseException(int line, int column, String message) {
            super(message, null, false, false);
            problem = new Problem(line, column, message);
        }
    }

    private AntlrInterpreter(Grammar lexer, Grammar parser) {
        lexerModel = lexer.createLexerInterpreter(CharStreams.fromString(""));
        parserModel = parser.createParserInterpreter(new CommonTokenStream(lexerModel));
        lexerStates = statesOf(lexerModel.getATN());
        parserStates = statesOf(parserModel.getATN());
    }

    /**
     * Loads a combined grammar, or a lexer grammar and a parser grammar.
     *
     * @param files the grammars' texts, keyed by the file names to use in messages
     * @throws Refusal with the file and line of the first error
     */
    static AntlrInterpreter of(Map<String, String> files) {
        List<String> lexers = new ArrayList<>();
        List<String> parsers = new ArrayList<>();
        files.forEach((name, text) -> (LEXER_GRAMMAR.matcher(text).find() ? lexers : parsers).add(name));
        if (parsers.size() != 1 || lexers.size() > 1) {
            throw new Refusal("It has " + (files.isEmpty() ? "no .g4 file" : String.join(" and ", files.keySet()))
                    + ". Give one combined grammar, or one for the lexer and one for the parser.");
        }
        Grammar lexer = lexers.isEmpty() ? null : load(lexers.get(0), files, true, null);
        Grammar parser = load(parsers.get(0), files, false, lexer);
        if (lexer == null && parser.implicitLexer == null) {
            throw new Refusal(parsers.get(0) + ":1: it has no tokens. Add its lexer's rules, or its lexer's grammar.");
        }
        return new AntlrInterpreter(lexer == null ? parser : lexer, parser);
    }

    List<String> ruleNames() {
        return List.of(parserModel.getRuleNames());
    }

    /** The token types, keyed by name and by quoted literal. */
    Map<String, Integer> tokenTypes() {
        return lexerModel.getTokenTypeMap();
    }

    /** Tokenizes a text, skipping characters that match no token. */
    List<? extends Token> tokensOf(String text) {
        return lexer(text).getAllTokens();
    }

    /** Parses all of a text, or throws {@link ParseException}. */
    Parsed parse(String text, int startRule) {
        LexerInterpreter lexer = lexer(text);
        lexer.addErrorListener(new FailFastListener());
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        var tokens = new CommonTokenStream(lexer) {
            @Override
            public void consume() {
                if (System.nanoTime() - deadline > 0) {
                    throw new ParseException(
                            1, 1, "the grammar takes more than " + TIMEOUT.toSeconds() + " seconds on it");
                }
                super.consume();
            }
        };
        tokens.fill();
        if (tokens.size() > MOST_TOKENS) {
            throw new ParseException(1, 1, "it has over " + EnglishPhrases.count(MOST_TOKENS, "token"));
        }
        try {
            return parse(tokens, startRule, PredictionMode.SLL);
        } catch (ParseException retryWithFullContext) {
            tokens.seek(0);
            return parse(tokens, startRule, PredictionMode.LL);
        }
    }

    private Parsed parse(CommonTokenStream tokens, int startRule, PredictionMode mode) {
        var parser = new ParserInterpreter("", parserModel.getVocabulary(), ruleNames(), parserModel.getATN(), tokens);
        parser.setInterpreter(new ParserATNSimulator(parser, parser.getATN(), parserStates, contexts));
        parser.getInterpreter().setPredictionMode(mode);
        parser.removeErrorListeners();
        parser.addErrorListener(new FailFastListener());
        ParserRuleContext tree = parser.parse(startRule);
        Token rest = tokens.LT(1);
        if (rest.getType() != Token.EOF) {
            throw new ParseException(rest.getLine(), rest.getCharPositionInLine() + 1, "unexpected " + rest.getText());
        }
        return new Parsed(tree, tokens.getTokens());
    }

    // The replacements for ANTLRInputStream count code points, but an outline needs UTF-16 offsets.
    @SuppressWarnings("deprecation")
    private LexerInterpreter lexer(String text) {
        // A lone CR ends a line too, though few grammars say so.
        CharStream characters = new org.antlr.v4.runtime.ANTLRInputStream(
                text.indexOf('\r') < 0 ? text : text.replaceAll("\r(?!\n)", "\n"));
        List<String> rules = List.of(lexerModel.getRuleNames());
        List<String> channels = List.of(lexerModel.getChannelNames());
        List<String> modes = List.of(lexerModel.getModeNames());
        var lexer = new LexerInterpreter(
                "", lexerModel.getVocabulary(), rules, channels, modes, lexerModel.getATN(), characters);
        lexer.setInterpreter(new LexerATNSimulator(lexer, lexer.getATN(), lexerStates, contexts));
        lexer.removeErrorListeners();
        return lexer;
    }

    private static Grammar load(String name, Map<String, String> files, boolean isLexer, @Nullable Grammar vocabulary) {
        // Hide comments instead of skipping them, so that they can be coloured and kept with their fragments.
        String text = requireNonNull(files.get(name))
                .replaceAll("->([ \\t]*)skip\\b", "->$1channel(HIDDEN)")
                .replaceAll("\\btokenVocab[ \\t]*=[^;\\n]*;", "");
        List<String> mistakes = new ArrayList<>();
        var listener = new ANTLRToolListener() {
            @Override
            public void info(String message) {}

            @Override
            public void warning(ANTLRMessage message) {}

            @Override
            public void error(ANTLRMessage message) {
                String said = message.getMessageTemplate(false).render();
                String plain = said.replace(" came as a complete surprise to me", " was not expected");
                mistakes.add(name + ':' + Math.max(1, message.line) + ": " + plain + ".");
            }
        };
        try {
            Grammar grammar =
                    isLexer ? new LexerGrammar(text, listener) : new Grammar(name, text, vocabulary, listener);
            if (mistakes.isEmpty()) {
                return grammar;
            }
        } catch (org.antlr.runtime.RecognitionException | RuntimeException malformed) {
            mistakes.add(name + ":1: it is not an ANTLR 4 grammar.");
        }
        throw new Refusal(mistakes.get(0));
    }

    private static DFA[] statesOf(ATN atn) {
        return IntStream.range(0, atn.getNumberOfDecisions())
                .mapToObj(decision -> new DFA(atn.getDecisionState(decision), decision))
                .toArray(DFA[]::new);
    }

    private static final class FailFastListener extends BaseErrorListener {
        private static final int LONGEST = 100;

        @Override
        public void syntaxError(
                Recognizer<?, ?> recognizer,
                @Nullable Object symbol,
                int line,
                int column,
                String message,
                @Nullable RecognitionException cause) {
            String said = cause instanceof NoViableAltException && symbol instanceof Token token
                    ? "unexpected " + token.getText()
                    : message;
            String shown = said.length() > LONGEST ? said.substring(0, LONGEST) + "…" : said;
            throw new ParseException(line, column + 1, shown.replaceAll("\\R", " "));
        }
    }
}
