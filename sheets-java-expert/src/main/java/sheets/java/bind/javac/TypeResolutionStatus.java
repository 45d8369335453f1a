package sheets.java.bind.javac;

/** How much of a type is known while libraries are missing. */
enum TypeResolutionStatus {
    /** The real build sees the same type. Its class may still have an unknown supertype. */
    KNOWN,
    /** The class is known and a type argument is not, as in {@code List<Missing>}. */
    CLASS_ONLY,
    UNKNOWN;

    TypeResolutionStatus and(TypeResolutionStatus other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** The certainty of a generic class that has a type of this certainty as an argument. */
    TypeResolutionStatus asArgument() {
        return this == KNOWN ? KNOWN : CLASS_ONLY;
    }
}
