package sheets.java.build;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/**
 * A statement of a Groovy or Kotlin build script, without comments or spaces, and with its strings in single quotes.
 *
 * @param within the heads of the blocks around it, each followed by a dot, such as {@code sourceSets.main.}
 */
record GradleScriptStatement(String within, String text) {
    private static final Pattern STRING = Pattern.compile("'([^']*)'");
    private static final int DEEPEST = 30;

    static List<GradleScriptStatement> allIn(String script) {
        JavaTokenList tokens = FastJavaScanner.scan(script);
        List<GradleScriptStatement> all = new ArrayList<>();
        Deque<String> blocks = new ArrayDeque<>(List.of(""));
        var text = new StringBuilder();
        for (int token = 0; token < tokens.count(); token++) {
            int type = tokens.type(token);
            boolean goesOn = !text.isEmpty() && ",([=".indexOf(text.charAt(text.length() - 1)) >= 0;
            boolean ends = type == JavaLexer.RBRACE || type == JavaLexer.SEMICOLON;
            if (type == JavaLexer.LBRACE || ends || (tokens.startsLine(token) && !goesOn)) {
                if (!text.isEmpty()) {
                    all.add(new GradleScriptStatement(blocks.element(), text.toString()));
                }
                if (type == JavaLexer.LBRACE) {
                    blocks.push(blocks.size() > DEEPEST ? blocks.element() : blocks.element() + text + ".");
                } else if (type == JavaLexer.RBRACE && blocks.size() > 1) {
                    blocks.pop();
                }
                text.setLength(0);
            }
            if (type != JavaLexer.LBRACE && !ends) {
                text.append(
                        script.substring(tokens.start(token), tokens.end(token)).replace('"', '\''));
            }
        }
        if (!text.isEmpty()) {
            all.add(new GradleScriptStatement(blocks.element(), text.toString()));
        }
        return all;
    }

    /** The statement, prefixed by the blocks around it. */
    String whole() {
        return within + text;
    }

    /**
     * Whether it configures a project.
     *
     * @param path the project's, such as {@code :app}
     * @param own whether it stands in that project's own script, and not in one above
     */
    boolean appliesTo(String path, boolean own) {
        if (within.startsWith("project('")) {
            return within.startsWith("project('" + path + "')");
        }
        boolean below = within.startsWith("subprojects") || within.startsWith("configure(");
        return within.startsWith("allprojects") || within.equals("ext.") || text.startsWith("ext.") || own != below;
    }

    List<String> strings() {
        return STRING.matcher(text).results().map(found -> found.group(1)).toList();
    }
}
