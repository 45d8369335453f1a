package sheets.java.view;

import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;
import sheets.java.split.TokenizedSnippet;

/** Extracts plain text from comments, without their stars, separator lines and markup. */
public final class CommentTextExtractor {
    static final int LABEL = 40;
    static final int LINE = 80;

    private static final int LONGEST_SENTENCE = 200;
    /** Only the start of a comment is shown. This limit bounds the time spent in regular expressions. */
    private static final int LONGEST_READ = 2_000;

    private static final Pattern FRAME = Pattern.compile("^\\s*(/\\*+|//+|\\*+(?!/))|\\*+/\\s*$");
    private static final Pattern RULE = Pattern.compile("[-=*/#~_]{3,}|^\\s*--+|--\\s*$");
    private static final Pattern INLINE_TAG = Pattern.compile("\\{@(\\w+)\\s*([^{}]*)}");
    private static final Pattern LINK_LABEL = Pattern.compile("[^\\s(]+(?:\\([^)]*\\))?\\s+(.+)");
    private static final Pattern HTML = Pattern.compile("</?[a-zA-Z][a-zA-Z0-9]*(\\s[^<>]*)?/?>");
    private static final Pattern SENTENCE_END = Pattern.compile("(?<!\\be\\.g|\\bi\\.e)[.!?](?=\\s|$)");

    private CommentTextExtractor() {}

    /** The first paragraph of a run of comments, on one line. */
    static String of(JavaTokenList tokens, int from, int to) {
        int start = tokens.comments().start(from);
        String text = tokens.text().substring(start, Math.min(tokens.comments().end(to - 1), start + LONGEST_READ));
        var paragraph = new StringJoiner(" ");
        for (String line : text.lines().toList()) {
            String words = RULE.matcher(FRAME.matcher(line).replaceAll(""))
                    .replaceAll(" ")
                    .strip();
            if (words.startsWith("@") || (paragraph.length() > 0 && (words.isEmpty() || words.startsWith("<p>")))) {
                break;
            }
            if (!words.isEmpty()) {
                paragraph.add(words);
            }
        }
        String prose = tokens.isDoc(from) ? withoutMarkup(paragraph.toString()) : paragraph.toString();
        return prose.replaceAll("\\s+", " ").strip();
    }

    /** Appends to a line the first sentence of the last doc comment before a token, if there is one. */
    static String withDoc(String line, JavaTokenList tokens, int token) {
        TokenSpanList comments = tokens.comments();
        int last = comments.count() - 1;
        while (last >= 0 && (comments.start(last) > tokens.start(token) || !tokens.isDoc(last))) {
            last--;
        }
        if (last < 0) {
            return line;
        }
        int first = last;
        while (comments.type(first) == JavaLexer.LINE_COMMENT
                && comments.type(first - 1) == JavaLexer.LINE_COMMENT
                && tokens.isDoc(first - 1)) {
            first--;
        }
        String sentence = firstSentence(of(tokens, first, last + 1));
        return sentence.isEmpty() ? line : line + " — " + sentence;
    }

    static String firstSentence(String prose) {
        Matcher end = SENTENCE_END.matcher(prose);
        return firstWords(end.find() ? prose.substring(0, end.end()) : prose, LONGEST_SENTENCE);
    }

    static String firstWords(String prose, int longest) {
        if (prose.codePointCount(0, prose.length()) <= longest) {
            return prose;
        }
        int limit = prose.offsetByCodePoints(0, longest);
        int space = prose.lastIndexOf(' ', limit);
        return prose.substring(0, space > 0 ? space : limit) + "…";
    }

    /** All of the doc comment that a declaration's text begins with, as plain paragraphs. Empty if it has none. */
    public static String documentationOf(String declaration) {
        JavaTokenList tokens = TokenizedSnippet.of(declaration).tokens();
        TokenSpanList comments = tokens.comments();
        var text = new StringBuilder();
        boolean preformatted = false;
        int codeStart = tokens.count() == 0 ? Integer.MAX_VALUE : tokens.start(0);
        for (int comment = 0; comment < comments.count() && comments.start(comment) < codeStart; comment++) {
            int end = Math.min(comments.end(comment), comments.start(comment) + 10 * LONGEST_READ);
            String written = tokens.isDoc(comment) ? tokens.text().substring(comments.start(comment), end) : "";
            for (String line : written.lines().toList()) {
                String bare = FRAME.matcher(line).replaceAll("");
                preformatted |= bare.contains("<pre") && !bare.contains("</pre>");
                preformatted &= !bare.contains("</pre>");
                String words = bare.strip()
                        .replaceAll("(?i)<p>|</?pre>", "\n\n")
                        .replaceAll("(?i)<li>", "\n• ")
                        .replaceAll("(?i)<(br|tr)\\b[^>]*>", "\n");
                if (preformatted) {
                    text.append("\n").append(bare.replaceFirst(".*<pre[^>]*>", ""));
                } else if (words.matches("(?s)@[a-zA-Z]+\\b.*")) {
                    text.append(text.indexOf("\n@") < 0 ? "\n\n" : "\n").append(words.replaceAll(" +", " "));
                } else {
                    text.append(words.isEmpty() ? "\n\n" : " " + words.replaceAll(" +", " "));
                }
            }
        }
        return withoutMarkup(text.toString())
                .replaceAll("(?m)^ (?! )| +$", "")
                .replaceAll("\n{3,}", "\n\n")
                .strip();
    }

    private static String withoutMarkup(String doc) {
        // Expand twice, for nested tags. Angle brackets in code become entities, so removing the HTML keeps them.
        String expanded = expandTags(expandTags(doc));
        return HTML.matcher(expanded)
                .replaceAll("")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&nbsp;", " ")
                .replace("&quot;", "\"")
                .replace("&amp;", "&");
    }

    private static String expandTags(String doc) {
        return INLINE_TAG.matcher(doc).replaceAll(tag -> Matcher.quoteReplacement(expand(tag.group(1), tag.group(2))));
    }

    private static String expand(String tag, String content) {
        return switch (tag) {
            case "return" -> "Returns " + content.strip() + ".";
            case "link", "linkplain" -> {
                Matcher labelled = LINK_LABEL.matcher(content.strip());
                yield labelled.matches()
                        ? labelled.group(1)
                        : content.replaceFirst("^#", "").replace('#', '.');
            }
            default -> content.replace("<", "&lt;");
        };
    }
}
