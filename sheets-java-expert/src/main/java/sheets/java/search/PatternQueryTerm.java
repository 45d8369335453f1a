package sheets.java.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;
import sheets.core.model.WordIndex;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.java.pattern.ParsedSyntaxTree;
import sheets.java.pattern.StructuralPattern;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaFragmentKinds;

/** Finds the fragments whose own code matches a structural pattern. It parses only those that have all its words. */
public final class PatternQueryTerm implements Term {
    private final String text;
    private final StructuralPattern pattern;
    private final List<WordIndex.Hits> words;

    public PatternQueryTerm(Snapshot snapshot, String text, StructuralPattern pattern) {
        this.text = text;
        this.pattern = pattern;
        words = pattern.identifiers().stream()
                .map(word -> JavaWordIndexSentinel.uses(snapshot, Set.of(word)))
                .toList();
    }

    static Term bind(TermDeclaration.Argument argument) {
        try {
            return new PatternQueryTerm(argument.snapshot(), argument.text(), StructuralPattern.of(argument.text()));
        } catch (Refusal refusal) {
            throw argument.mistake(refusal.getMessage(), List.of());
        }
    }

    @Override
    public String describe() {
        return "have code of the form " + text;
    }

    @Override
    public Optional<Set<FragmentId>> quickSearch() {
        return words.stream().map(WordIndex.Hits::files).reduce((some, others) -> {
            Set<FragmentId> both = new HashSet<>(some);
            both.retainAll(others);
            return both;
        });
    }

    /** Whether the fragment contains all the pattern's words. */
    public boolean isWorthParsing(Fragment fragment) {
        return JavaFragmentKinds.ALL.contains(fragment.kind())
                && JavaFileInfo.holds(fragment)
                && words.stream().allMatch(hits -> hits.contains(fragment))
                && pattern.mayBeIn(String.join("", fragment.ownText()));
    }

    @Override
    public boolean fitsQuery(Fragment fragment) {
        return isWorthParsing(fragment) && pattern.isIn(parse(fragment, String.join("", fragment.ownText())));
    }

    public static ParsedSyntaxTree parse(Fragment fragment, String ownText) {
        return ParsedSyntaxTree.ofFragment(
                fragment.kind(), fragment.owner().map(Fragment::flavor).orElse(""), ownText);
    }

    @Override
    public List<TextRange> hitsIn(Fragment fragment) {
        List<String> pieces = fragment.ownText();
        List<Integer> starts = fragment.ownTextStarts();
        List<TextRange> hits = new ArrayList<>();
        for (TextRange match : pattern.rangesIn(parse(fragment, String.join("", pieces)))) {
            int piece = 0;
            int at = match.start();
            while (at >= pieces.get(piece).length()) {
                at -= pieces.get(piece++).length();
            }
            int length = Math.min(match.end() - match.start(), pieces.get(piece).length() - at);
            hits.add(new TextRange(starts.get(piece) + at, starts.get(piece) + at + length));
        }
        return hits;
    }
}
