package sheets.text.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Layout;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Kind;
import sheets.core.text.LineIndex;

/** Turns one file's parse tree into its parts. */
final class ParseTreeFragmentExtractor {
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'`])(.+)\\1|\\[(.+)]");
    private static final Pattern SPECIAL = Pattern.compile("[^\\p{L}\\p{N}_$@./*+-]");
    private static final int LONGEST_NAME = 200;

    private final String path;
    private final String text;
    private final List<Token> tokens;
    private final List<String> ruleNames;
    private final Map<String, Integer> tokenTypes;
    private final Map<String, LanguageDescriptor.FragmentRule> rules;
    private final List<Part> parts = new ArrayList<>();
    private int covered;

    private record Visit(ParseTree node, int container, int depth) {}

    ParseTreeFragmentExtractor(
            Source source,
            List<Token> tokens,
            AntlrInterpreter grammar,
            Map<String, LanguageDescriptor.FragmentRule> rules) {
        path = source.path();
        text = source.text();
        this.tokens = tokens;
        this.rules = rules;
        ruleNames = grammar.ruleNames();
        tokenTypes = grammar.tokenTypes();
    }

    /** Walks the tree without recursion, because a file may be nested arbitrarily deep. */
    List<Part> split(ParserRuleContext tree) {
        Deque<Visit> waiting = new ArrayDeque<>(List.of(new Visit(tree, Part.TOP, 0)));
        while (!waiting.isEmpty()) {
            Visit visit = waiting.pop();
            LanguageDescriptor.FragmentRule rule = ruleOf(visit.node());
            boolean isPart = rule != null && add((ParserRuleContext) visit.node(), rule, visit.container());
            if (!isPart
                    || (requireNonNull(rule).kind().role() == Kind.Role.CONTAINER
                            && visit.depth() + 1 < Part.MAX_DEPTH)) {
                int container = isPart ? parts.size() - 1 : visit.container();
                for (int child = visit.node().getChildCount() - 1; child >= 0; child--) {
                    waiting.push(new Visit(visit.node().getChild(child), container, visit.depth() + (isPart ? 1 : 0)));
                }
            }
        }
        return parts;
    }

    private LanguageDescriptor.@Nullable FragmentRule ruleOf(ParseTree node) {
        return node instanceof ParserRuleContext context ? rules.get(ruleNames.get(context.getRuleIndex())) : null;
    }

    private boolean add(ParserRuleContext node, LanguageDescriptor.FragmentRule rule, int container) {
        int first = node.getStart().getTokenIndex();
        int last = node.getStop() == null ? -1 : node.getStop().getTokenIndex();
        while (first <= last && isBlank(first)) {
            first++;
        }
        while (last >= first && isBlank(last)) {
            last--;
        }
        if (first > last) {
            return false;
        }
        int closing = closingOf(first, last);
        last = withWhatTrails(last, rule.separator());
        int start = Math.max(covered, tokens.get(withCommentsAbove(first)).getStartIndex());
        int end = tokens.get(last).getStopIndex() + 1;
        end = container == Part.TOP ? end : Math.min(end, parts.get(container).end());
        while (start < end && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        while (end > start && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        if (start >= end) {
            return false;
        }
        String name = nameOf(node, rule);
        String outer = container == Part.TOP ? path + '#' : parts.get(container).address();
        String address =
                name.isEmpty() || outer.isEmpty() ? "" : outer + (container == Part.TOP ? "" : "/") + encode(name);
        List<String> names = name.isEmpty() ? List.of() : List.of(name);
        parts.add(
                new Part(rule.kind(), "", names, address, address, container, start, end, closing < 0 ? end : closing));
        covered = rule.kind().role() == Kind.Role.CONTAINER ? start : end;
        return true;
    }

    /** Returns the offset of the last closing bracket near the end of the token range, or -1. */
    private int closingOf(int first, int last) {
        for (int at = last; at > Math.max(first, last - 40); at--) {
            if (")]}".contains(tokens.get(at).getText())) {
                return tokens.get(at).getStartIndex();
            }
        }
        return -1;
    }

    /** Extends a part upwards over comments that start their lines and have no blank line below them. */
    private int withCommentsAbove(int first) {
        int top = first;
        for (int at = first - 1; at >= 0 && (isBlank(at) || isComment(at)); at--) {
            if (isComment(at)) {
                int start = tokens.get(at).getStartIndex();
                int end = start + tokens.get(at).getText().stripTrailing().length();
                String between = text.substring(end, tokens.get(top).getStartIndex());
                int lineStart = Layout.withIndent(text, start);
                if (LineIndex.withLf(between).chars().filter(c -> c == '\n').count() > 1
                        || (lineStart > 0 && "\r\n".indexOf(text.charAt(lineStart - 1)) < 0)) {
                    break;
                }
                top = at;
            }
        }
        return top;
    }

    /** Extends a part over its separator and any comment on the same line. */
    private int withWhatTrails(int last, String separator) {
        int end = last;
        boolean separated = separator.isEmpty();
        for (int at = last + 1; at < tokens.size() && tokens.get(at).getLine() == lastLineOf(last); at++) {
            if (!separated && tokens.get(at).getText().equals(separator)) {
                separated = true;
                end = at;
            } else if (isComment(at)) {
                end = at;
            } else if (!isBlank(at)) {
                break;
            }
        }
        return end;
    }

    private long lastLineOf(int token) {
        String word = tokens.get(token).getText().stripTrailing();
        return tokens.get(token).getLine() + word.chars().filter(c -> c == '\n').count();
    }

    /** Finds the shallowest match of the name's rule or token, without looking inside members. */
    private String nameOf(ParserRuleContext node, LanguageDescriptor.FragmentRule rule) {
        Deque<ParseTree> waiting = new ArrayDeque<>(rule.name().isEmpty() ? List.of() : List.of(node));
        while (!waiting.isEmpty()) {
            ParseTree next = waiting.remove();
            boolean fits = next instanceof TerminalNode leaf
                    ? Integer.valueOf(leaf.getSymbol().getType()).equals(tokenTypes.get(rule.name()))
                    : ruleNames.get(((ParserRuleContext) next).getRuleIndex()).equals(rule.name());
            Interval span = next.getSourceInterval();
            if (fits && span.length() > 0) {
                String written = text.substring(
                        tokens.get(span.a).getStartIndex(), tokens.get(span.b).getStopIndex() + 1);
                String name = written.strip().replaceAll("\\s+", " ");
                return name.length() > LONGEST_NAME ? "" : unquoted(name, span.length() == 1);
            }
            IntStream.range(0, next.getChildCount())
                    .mapToObj(next::getChild)
                    .filter(child -> ruleOf(child) == null)
                    .forEach(waiting::add);
        }
        return "";
    }

    private static String unquoted(String name, boolean isOneToken) {
        return isOneToken
                ? QUOTED.matcher(name).replaceFirst(it -> it.group().length() == name.length() ? "$2$3" : "$0")
                : name.replaceAll("[\"`\\[\\]]", "");
    }

    private boolean isBlank(int token) {
        return tokens.get(token).getType() == Token.EOF
                || tokens.get(token).getText().isBlank();
    }

    private boolean isComment(int token) {
        return tokens.get(token).getChannel() != Token.DEFAULT_CHANNEL && !isBlank(token);
    }

    /** Percent-encodes characters such as colons, brackets and spaces, which have a special meaning in an address. */
    private static String encode(String name) {
        HexFormat percent = HexFormat.of().withPrefix("%").withUpperCase();
        return SPECIAL.matcher(name)
                .replaceAll(odd -> percent.formatHex(odd.group().getBytes(UTF_8)));
    }
}
