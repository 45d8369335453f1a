package sheets.java.search;

/** The roles of a word that the index distinguishes. They are stored, so a change needs a new sentinel version. */
final class IndexedWordRoles {
    static final char USES = 'u';
    /** The name of the method that a for-each loop or a resource calls. */
    static final char IMPLIES = 'i';

    static final char PACKAGE = 'k';
    static final char ANNOTATED = 'a';
    static final char MODIFIER = 'm';
    static final char RETURNS = 'r';
    static final char PARAM = 'p';
    static final char THROWS = 't';

    private IndexedWordRoles() {}
}
