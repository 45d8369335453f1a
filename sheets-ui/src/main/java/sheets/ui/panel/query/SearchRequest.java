package sheets.ui.panel.query;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import sheets.core.files.text.FindReplacePattern;
import sheets.core.query.QueryTextEditor;
import sheets.core.term.TermDeclaration;

/**
 * What the search box and its options ask for. The filters become terms, so the results can be kept as a live sheet.
 *
 * @param typed the box's text, with the toggles that apply if it is plain text
 */
record SearchRequest(FindReplacePattern typed, Scope scope, Access access, ResultGrouping grouping) {
    private static final Pattern KEY = Pattern.compile("(?:^|[\\s(])([a-z][a-z*-]*):(?![:/])(\\S?)");
    private static final List<String> REFERENCE_KEYS = List.of("usages", "references");

    /** Which sources are searched. */
    enum Scope {
        ALL("All sources", ""),
        PRODUCTION("Production", "production"),
        TEST("Tests", "test");

        private final String title;
        private final String value;

        Scope(String title, String value) {
            this.title = title;
            this.value = value;
        }

        @Override
        public String toString() {
            return title;
        }
    }

    /** Which uses of a field are shown. */
    enum Access {
        ANY("Reads and writes", ""),
        READ("Reads", "readers"),
        WRITE("Writes", "writers");

        private final String title;
        private final String key;

        Access(String title, String key) {
            this.title = title;
            this.key = key;
        }

        @Override
        public String toString() {
            return title;
        }
    }

    /**
     * Whether the box holds text to find, and not a query. An unknown term such as {@code nam:total} counts as a query, so
     * that the mistake is reported, unless a toggle is on or the text is in quotes.
     */
    boolean isPlainText(List<TermDeclaration> terms) {
        boolean hasToggle = typed.matchCase() || typed.wholeWord() || typed.regex();
        return isQuoted()
                || KEY.matcher(typed.text())
                        .results()
                        .noneMatch(term -> (!hasToggle && !term.group(2).isEmpty())
                                || terms.stream().anyMatch(known -> known.key().equals(term.group(1))));
    }

    /** The text to find, without any quotes around it. */
    FindReplacePattern plainText() {
        String text = typed.text();
        return new FindReplacePattern(
                isQuoted() ? text.substring(1, text.length() - 1) : text,
                typed.matchCase(),
                typed.wholeWord(),
                typed.regex());
    }

    /** Quotes are part of the text, as in {@code "hello"}, unless they protect a colon. */
    private boolean isQuoted() {
        return typed.text().matches("\"[^\"]*:[^\"]*\"");
    }

    /** The term that asks for the uses of a field, if there is one. */
    Optional<QueryTextEditor.Clause> usesOfField() {
        return REFERENCE_KEYS.stream()
                .flatMap(key -> new QueryTextEditor(typed.text()).find(key).stream())
                .filter(clause -> !clause.negated() && clause.value().matches(".*#[^(]+"))
                .findFirst();
    }

    /** The query to run. It starts like the typed query, so an error's column is the same in both. */
    String query(List<TermDeclaration> terms) {
        String text = typed.text();
        String query = isPlainText(terms)
                ? plainText().asQuery()
                : usesOfField()
                        .filter(any -> access != Access.ANY)
                        .map(use -> text.substring(0, use.start())
                                + access.key
                                + text.substring(use.start() + use.key().length()))
                        .orElse(text);
        return scope == Scope.ALL ? query : new QueryTextEditor(query).and("scope:" + scope.value);
    }
}
