package sheets.java.build;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import sheets.java.lex.FastScanner;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Tokens;

/**
 * The encodings that a Groovy or Kotlin build script gives the compiler in so many words. Both languages are near
 * enough to Java for its tokens to leave out their comments.
 */
record GradleScript(Optional<String> own, Optional<String> forSubprojects) {

    /** What the words that lead up to a setting say about its reach. */
    private enum Mention {
        OPTIONS,
        COMPILE,
        JAVADOC,
        ALLPROJECTS,
        SUBPROJECTS
    }

    static GradleScript read(String script) {
        Tokens tokens = FastScanner.scan(script);
        Optional<String> own = Optional.empty();
        Optional<String> forSubprojects = Optional.empty();
        Deque<Set<Mention>> blocks = new ArrayDeque<>(List.of(EnumSet.noneOf(Mention.class)));
        Set<Mention> mentions = EnumSet.noneOf(Mention.class);
        for (int token = 0; token < tokens.count(); token++) {
            int type = tokens.type(token);
            if (type == JavaLexer.LBRACE) {
                blocks.push(EnumSet.copyOf(mentions));
            } else if (type == JavaLexer.RBRACE && blocks.size() > 1) {
                blocks.pop();
            }
            if (type == JavaLexer.RBRACE || type == JavaLexer.SEMICOLON || tokens.startsLine(token)) {
                mentions = EnumSet.copyOf(blocks.element());
            }
            if (type == JavaLexer.IDENTIFIER) {
                note(tokens.word(token), mentions);
            }
            boolean forJavadoc = mentions.contains(Mention.JAVADOC) && !mentions.contains(Mention.COMPILE);
            Optional<String> value =
                    mentions.contains(Mention.OPTIONS) && !forJavadoc ? encodingAt(tokens, token) : Optional.empty();
            if (value.isPresent()) {
                boolean onlyBelow = mentions.contains(Mention.SUBPROJECTS);
                own = onlyBelow ? own : value;
                forSubprojects = onlyBelow || mentions.contains(Mention.ALLPROJECTS) ? value : forSubprojects;
            }
        }
        return new GradleScript(own, forSubprojects);
    }

    private static void note(String word, Set<Mention> mentions) {
        String upperCase = word.toUpperCase(Locale.ROOT);
        for (Mention mention : Mention.values()) {
            if (upperCase.contains(mention.name())) {
                mentions.add(mention);
            }
        }
    }

    private static Optional<String> encodingAt(Tokens tokens, int token) {
        if (!tokens.is(token, "encoding") && !tokens.is(token, "setEncoding")) {
            return Optional.empty();
        }
        int value = tokens.is(token + 1, "=") || tokens.is(token + 1, "(") ? token + 2 : token + 1;
        if (tokens.type(value) != JavaLexer.QUOTED) {
            return Optional.empty();
        }
        return Optional.of(tokens.text().substring(tokens.start(value) + 1, tokens.end(value) - 1));
    }
}
