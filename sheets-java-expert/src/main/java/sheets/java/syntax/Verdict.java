package sheets.java.syntax;

import java.util.Optional;

/**
 * One parser's result for a compilation unit. It may have neither accepted the unit nor found an error, for example
 * after a stack overflow.
 *
 * @param mistake the error, with an offset into the unit. If its message starts with {@link #EXPECTED} or is
 *     {@link #UNEXPECTED}, the caller must add the token that was found.
 * @param onlyDoubts whether the unit fits the grammar, and breaks only an extra rule that the parser may apply wrongly
 */
record Verdict(boolean accepts, Optional<Mistake> mistake, boolean onlyDoubts) {
    static final String EXPECTED = "expected ";
    static final String UNEXPECTED = "unexpected";

    static final Verdict VALID = new Verdict(true, Optional.empty(), false);
    static final Verdict CANNOT_TELL = new Verdict(false, Optional.empty(), false);

    Verdict movedBy(int distance) {
        return new Verdict(accepts, mistake.map(found -> found.at(found.offset() + distance)), onlyDoubts);
    }

    static Verdict refusal(int offset, String message) {
        return new Verdict(false, Optional.of(new Mistake(offset, message)), false);
    }

    static Verdict doubt(int offset, String message) {
        return new Verdict(false, Optional.of(new Mistake(offset, message)), true);
    }
}
