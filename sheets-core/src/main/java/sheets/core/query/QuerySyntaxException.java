package sheets.core.query;

import sheets.core.model.Refusal;

/** A query is malformed, or names a key or a value that does not exist. */
public final class QuerySyntaxException extends Refusal {
    private static final long serialVersionUID = 1L;

    private final int column;

    QuerySyntaxException(int column, String problem) {
        super("Mistake in the query at column " + column + ": " + problem);
        this.column = column;
    }

    public static QuerySyntaxException ofBlankQuery() {
        return new QuerySyntaxException(1, "it is empty. Try a word, or a term such as kind:method.");
    }

    /** Counted from 1, in UTF-16 units. */
    public int column() {
        return column;
    }
}
