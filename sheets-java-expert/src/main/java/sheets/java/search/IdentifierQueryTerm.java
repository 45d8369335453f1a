package sheets.java.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.TextRange;
import sheets.core.term.Glob;
import sheets.core.term.OwnTextSearch;
import sheets.core.term.Term;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;

/**
 * The term {@code uses:}. Its hits are identifiers, and never words of a comment or a string.
 *
 * @param indexed finds the fragments
 * @param name an identifier, or a glob
 */
record IdentifierQueryTerm(Term indexed, String name) implements Term {
    @Override
    public String describe() {
        return indexed.describe();
    }

    @Override
    public Optional<Set<FragmentId>> quickSearch() {
        return indexed.quickSearch();
    }

    @Override
    public boolean fitsQuery(Fragment fragment) {
        return indexed.fitsQuery(fragment);
    }

    @Override
    public List<TextRange> hitsIn(Fragment fragment) {
        Glob glob = Glob.forNames(name);
        return OwnTextSearch.in(fragment, text -> {
            JavaTokenList tokens = FastJavaScanner.scan(text);
            return IntStream.range(0, tokens.count())
                    .filter(token -> tokens.isIdentifier(token) && glob.matches(tokens.word(token)))
                    .mapToObj(token -> new TextRange(tokens.originalStart(token), tokens.originalEnd(token)))
                    .toList();
        });
    }
}
