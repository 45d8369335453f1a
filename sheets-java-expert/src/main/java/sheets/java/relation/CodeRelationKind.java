package sheets.java.relation;

/** The relations that a query can ask for between a fragment and a target. */
public enum CodeRelationKind {
    CALLERS("callers", "call ", "calls it by a call, a method reference or new; for a type, calls a constructor"),
    ALL_CALLERS("callers*", "lead to a call of ", "calls it, directly or indirectly"),
    CALLEES("callees", "are called by ", "is called by it"),
    ALL_CALLEES("callees*", "are reached by calls from ", "is called by it, directly or indirectly"),
    READERS("readers", "read ", "reads this field"),
    WRITERS("writers", "write ", "assigns, increments or decrements this field"),
    REFERENCES("references", "refer to ", "refers to it in any way, in code or in an import"),
    USAGES("usages", "use ", "refers to it, or calls a method that it overrides"),
    OVERRIDERS("overriders", "override ", "overrides or implements this method, directly or indirectly"),
    OVERRIDDEN("overridden", "are overridden by ", "is overridden or implemented by this method, even indirectly"),
    SUBTYPES("subtypes", "are subtypes of ", "extends or implements this type, directly or indirectly"),
    SUPERTYPES("supertypes", "are supertypes of ", "is extended or implemented by this type, directly or indirectly"),
    AFFECTED_BY("affected-by", "have errors and depend on ", "has an error, and depends on its interface");

    final String key;
    final String phrase;
    final String help;

    CodeRelationKind(String key, String phrase, String help) {
        this.key = key;
        this.phrase = phrase;
        this.help = help;
    }
}
