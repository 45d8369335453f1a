package sheets.text.grammar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.EditingSupport;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.expert.StyledToken;
import sheets.core.expert.StyledToken.Style;
import sheets.core.expert.TextRules;
import sheets.core.expert.ViewSupport;
import sheets.core.model.Excerpt;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.model.View;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.LineIndex;
import sheets.text.grammar.LanguageDescriptor.FragmentRule;

/** The expert for one language that is defined by a grammar. It loads the grammar on first use. */
final class GrammarExpert implements LanguageExpert, EditingSupport, ViewSupport {
    /** The largest file to split, in characters. A longer file is data, and would only slow the import. */
    private static final int LONGEST = 1 << 20;

    private final String name;
    private final LanguageDescriptor descriptor;
    private final int version;
    private final Map<String, String> grammars;
    private final Consumer<String> warnings;
    private final Map<String, FragmentRule> rules = new HashMap<>();
    private final Map<Integer, Style> styles = new HashMap<>();
    private @Nullable AntlrInterpreter interpreter;
    private boolean tried;

    GrammarExpert(
            String name,
            LanguageDescriptor descriptor,
            String descriptorText,
            Map<String, String> grammars,
            Consumer<String> warnings) {
        this.name = name;
        this.descriptor = descriptor;
        this.grammars = grammars;
        this.warnings = warnings;
        version = Objects.hash(descriptorText, String.join("", grammars.values()));
        descriptor.rules.forEach(rule -> rules.put(rule.rule(), rule));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public boolean claims(String path) {
        for (String ending : descriptor.extensions) {
            int start = path.length() - ending.length();
            if (path.regionMatches(true, start, ending, 0, ending.length())
                    && (ending.startsWith(".") || start == 0 || "/.".indexOf(path.charAt(start - 1)) >= 0)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public EditingSupport editing() {
        return this;
    }

    @Override
    public ViewSupport views() {
        return this;
    }

    @Override
    public List<Kind> kinds() {
        return descriptor.rules.stream().map(FragmentRule::kind).distinct().toList();
    }

    @Override
    public Outline split(Source source) {
        if (source.text().length() > LONGEST) {
            String limit = EnglishPhrases.count(LONGEST, "character");
            return rejected(source, "it is longer than the " + limit + " that a grammar splits");
        }
        AntlrInterpreter grammar = grammar().orElse(null);
        if (grammar == null) {
            return rejected(source, "the grammar of " + name + " has a mistake");
        }
        try {
            AntlrInterpreter.Parsed parsed =
                    grammar.parse(source.text(), Math.max(0, grammar.ruleNames().indexOf(descriptor.start.text())));
            List<Part> parts =
                    new ParseTreeFragmentExtractor(source, parsed.tokens(), grammar, rules).split(parsed.tree());
            return parts.isEmpty() ? rejected(source, "it would have no fragment") : Outline.of(source, parts);
        } catch (AntlrInterpreter.ParseException rejected) {
            return Outline.rejected(source, rejected.problem);
        } catch (StackOverflowError tooDeep) {
            return rejected(source, "it nests too deeply");
        }
    }

    private static Outline rejected(Source source, String why) {
        return Outline.rejected(source, new Problem(1, 1, why));
    }

    @Override
    public List<StyledToken> highlight(String text) {
        List<StyledToken> found = new ArrayList<>();
        for (Token token : text.length() <= LONGEST ? tokensOf(text) : List.<Token>of()) {
            Style style = styles.getOrDefault(token.getType(), defaultStyleOf(token));
            if (style != null) {
                found.add(new StyledToken(token.getStartIndex(), token.getStopIndex() + 1, style));
            }
        }
        return found;
    }

    private static @Nullable Style defaultStyleOf(Token token) {
        String word = token.getText();
        if (token.getChannel() != Token.DEFAULT_CHANNEL) {
            return word.isBlank() ? null : Style.COMMENT;
        }
        return word.length() == 1 && "()[]{}".contains(word) ? Style.BRACKET : null;
    }

    private List<? extends Token> tokensOf(String text) {
        return grammar().isPresent() ? grammar().get().tokensOf(text) : List.of();
    }

    /** Shows the first line after any leading comments. */
    @Override
    public Optional<Excerpt> view(Kind kind, String text, View view) {
        int start = 0;
        for (StyledToken token : highlight(text)) {
            if (token.style() != Style.COMMENT
                    || !text.substring(start, token.start()).isBlank()) {
                break;
            }
            start = token.end();
        }
        start = text.length() - text.substring(start).stripLeading().length();
        if (view == View.TOC || start == text.length()) {
            return Optional.empty();
        }
        List<String> lines = text.lines().toList();
        int first = new LineIndex(text).lineAt(start) - 1;
        int more = lines.size() - first - 1;
        String rest = more == 0 ? "" : " … " + EnglishPhrases.count(more, "line");
        return Optional.of(
                new Excerpt(view == View.SUMMARY ? lines.get(first).strip() : lines.get(first) + rest, first));
    }

    @Override
    public TextRules textRules() {
        return descriptor.textRules();
    }

    @Override
    public List<Splice> insert(Outline outline, int container, int after, String text) {
        return new SeparatorAwareMemberEditor(this, outline).insert(container, after, text);
    }

    @Override
    public List<Splice> remove(Outline outline, int part) {
        return new SeparatorAwareMemberEditor(this, outline).remove(part);
    }

    @Override
    public String separator(Kind kind, String text, String added) {
        String separator = separatorOf(kind);
        return separator.isEmpty()
                ? EditingSupport.super.separator(kind, text, added)
                : text.startsWith(separator, endOfCode(text) - separator.length()) ? "\n" : separator + "\n";
    }

    String separatorOf(Kind kind) {
        return descriptor.rules.stream()
                .filter(rule -> rule.kind().is(kind))
                .findFirst()
                .map(FragmentRule::separator)
                .orElse("");
    }

    /** Returns the offset after the last token that is not a comment. */
    int endOfCode(String text) {
        return tokensOf(text).stream()
                .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL
                        && !token.getText().isBlank())
                .mapToInt(token -> token.getStopIndex() + 1)
                .max()
                .orElse(0);
    }

    private synchronized Optional<AntlrInterpreter> grammar() {
        if (!tried) {
            tried = true;
            try {
                AntlrInterpreter loaded = AntlrInterpreter.of(grammars);
                bind(loaded);
                interpreter = loaded;
            } catch (Refusal mistake) {
                warnings.accept("The language " + name + " cannot split its files, so they are shown as plain text. "
                        + mistake.getMessage());
            }
        }
        return Optional.ofNullable(interpreter);
    }

    private void bind(AntlrInterpreter grammar) {
        List<String> tokens = grammar.tokenTypes().keySet().stream().sorted().toList();
        List<String> symbols = new ArrayList<>(grammar.ruleNames());
        symbols.addAll(tokens);
        if (!descriptor.start.text().isEmpty()) {
            require("rule", descriptor.start.text(), grammar.ruleNames(), descriptor.start.line());
        }
        for (FragmentRule rule : descriptor.rules) {
            require("rule", rule.rule(), grammar.ruleNames(), rule.line());
            if (!rule.name().isEmpty()) {
                require("rule or token", rule.name(), symbols, rule.line());
            }
        }
        descriptor.styles.forEach((token, style) -> {
            require("token", token.text(), tokens, token.line());
            styles.put(requireNonNull(grammar.tokenTypes().get(token.text())), style);
        });
    }

    private void require(String what, String given, List<String> known, int line) {
        if (!known.contains(given)) {
            throw descriptor.mistake(line, "in the grammar, " + LanguageDescriptor.unknown(what, given, known));
        }
    }
}
