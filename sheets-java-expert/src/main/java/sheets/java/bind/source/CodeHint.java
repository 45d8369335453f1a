package sheets.java.bind.source;

/** A likely mistake that the compiler accepts. Offsets are relative to the part that has it. */
public record CodeHint(Sort sort, int start, int end, String message) {

    /** The inspection that gave a hint. */
    public enum Sort {
        UNUSED_LOCAL,
        UNUSED_MEMBER,
        UNUSED_IMPORT,
        NULL_DEREFERENCE,
        STRING_IDENTITY,
        IGNORED_RESULT,
        UNCLOSED_RESOURCE
    }

    public boolean isAboutUnusedCode() {
        return sort == Sort.UNUSED_LOCAL || sort == Sort.UNUSED_MEMBER || sort == Sort.UNUSED_IMPORT;
    }
}
