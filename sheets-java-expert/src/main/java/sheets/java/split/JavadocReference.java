package sheets.java.split;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/**
 * One name in a Javadoc reference. Offsets refer to the file.
 *
 * @param qualifier where the class before it starts, or its own start; for {@code #member}, where the {@code #} is
 * @param reference what to look up: the name with all that comes before it, and with a member's parameters
 * @param documented where the declaration that has the comment starts
 */
public record JavadocReference(
        String name, int start, int end, int qualifier, Sort sort, String reference, int documented) {
    private static final String WORD = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+";
    private static final String TARGET = "([\\p{javaJavaIdentifierPart}./]*+)(?:#(" + WORD + ")(\\([^(){}@]*+\\))?)?";
    private static final Pattern TAG =
            Pattern.compile("@(?:link|linkplain|value|see|throws|exception|uses|provides)[\\s*/]++" + TARGET);
    private static final Pattern MARKDOWN_LINK = Pattern.compile("(?<![\\w\\\\])\\[" + TARGET + "](?![(\\[:])");
    private static final Pattern PARAMETER = Pattern.compile("@param[\\s*/]++(<?)(" + WORD + ")");
    private static final Pattern DOTTED = Pattern.compile(WORD + "(?:\\." + WORD + ")*+");
    private static final Pattern FIRST_OF_EACH = Pattern.compile("[(,<][\\s*/]*+(" + DOTTED.pattern() + ")");

    public enum Sort {
        TYPE,
        MEMBER,
        PARAMETER,
        TYPE_PARAMETER
    }

    public static List<JavadocReference> allIn(JavaTokenList tokens) {
        List<JavadocReference> names = new ArrayList<>();
        TokenSpanList comments = tokens.comments();
        int next = 0;
        for (int comment = 0; comment < comments.count(); comment++) {
            while (next < tokens.count() && tokens.start(next) < comments.end(comment)) {
                next++;
            }
            if (tokens.isDoc(comment)) {
                int documented =
                        tokens.originalOffset(next < tokens.count() ? tokens.start(next) : comments.end(comment));
                new Reader(tokens, documented, names).read(comments.start(comment), comments.end(comment));
            }
        }
        return names;
    }

    private record Reader(JavaTokenList tokens, int documented, List<JavadocReference> names) {
        void read(int from, int to) {
            boolean isMarkdown = tokens.text().startsWith("///", from);
            for (Pattern form : isMarkdown ? List.of(TAG, MARKDOWN_LINK) : List.of(TAG)) {
                for (Matcher target = form.matcher(tokens.text()).region(from, to); target.find(); ) {
                    readTarget(target);
                }
            }
            for (Matcher tag = PARAMETER.matcher(tokens.text()).region(from, to); tag.find(); ) {
                Sort sort = tag.group(1).isEmpty() ? Sort.PARAMETER : Sort.TYPE_PARAMETER;
                add(tag.start(2), tag.end(2), tag.start(2), sort, "");
            }
        }

        private void readTarget(Matcher target) {
            readType(target.start(1) + target.group(1).indexOf('/') + 1, target.end(1));
            if (target.group(2) != null) {
                String parameters =
                        target.group(3) == null ? "" : target.group(3).replaceAll("[*/\\\\]", "");
                String reference = target.group(1) + "#" + target.group(2) + parameters;
                add(target.start(2), target.end(2), target.start(1), Sort.MEMBER, reference);
            }
            if (target.group(3) != null) {
                for (Matcher type = FIRST_OF_EACH.matcher(tokens.text()).region(target.start(3), target.end(3));
                        type.find(); ) {
                    readType(type.start(1), type.end(1));
                }
            }
        }

        private void readType(int from, int to) {
            Matcher dotted = DOTTED.matcher(tokens.text()).region(from, to);
            if (dotted.lookingAt()) {
                int start = from;
                for (String word : dotted.group().split("\\.", -1)) {
                    int end = start + word.length();
                    add(start, end, from, Sort.TYPE, tokens.text().substring(from, end));
                    start = end + 1;
                }
            }
        }

        private void add(int start, int end, int qualifier, Sort sort, String reference) {
            String name = tokens.text().substring(start, end);
            int from = tokens.originalOffset(start);
            int to = tokens.originalOffset(end);
            names.add(new JavadocReference(
                    name, from, to, tokens.originalOffset(qualifier), sort, reference, documented));
        }
    }
}
