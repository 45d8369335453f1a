package sheets.java.bind;

/** How much of a type is known while libraries are missing. */
enum Certainty {
    /** The real build sees the same type. Its class may still have an unknown supertype. */
    KNOWN,
    /** The class is known and a type argument is not, as in {@code List<Missing>}. */
    CLASS_ONLY,
    UNKNOWN;

    Certainty and(Certainty other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** The certainty of a generic class that has a type of this certainty as an argument. */
    Certainty asArgument() {
        return this == KNOWN ? KNOWN : CLASS_ONLY;
    }
}
