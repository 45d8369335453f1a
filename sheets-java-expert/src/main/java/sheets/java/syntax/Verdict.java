package sheets.java.syntax;

import java.util.Optional;

/**
 * What one parser makes of a compilation unit. It may neither accept nor find a mistake, as when it runs out of stack.
 *
 * @param mistake with an offset into the unit; a message that begins with {@link #EXPECTED}, or is {@link #UNEXPECTED},
 *     still lacks the token that was found there
 * @param onlyDoubts whether the unit fits the grammar, and the mistake is against a further rule that may be misapplied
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
