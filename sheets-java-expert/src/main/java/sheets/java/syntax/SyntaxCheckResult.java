package sheets.java.syntax;

import java.util.Optional;

/**
 * One parser's result for a compilation unit. It may have neither accepted the unit nor found an error, for example
 * after a stack overflow.
 *
 * @param error the error, with an offset into the unit. If its message starts with {@link #EXPECTED} or is
 *     {@link #UNEXPECTED}, the caller must add the token that was found.
 * @param onlyDoubts whether the unit fits the grammar, and breaks only an extra rule that the parser may apply wrongly
 */
record SyntaxCheckResult(boolean accepts, Optional<SyntaxErrorAtOffset> error, boolean onlyDoubts) {
    static final String EXPECTED = "expected ";
    static final String UNEXPECTED = "unexpected";

    static final SyntaxCheckResult VALID = new SyntaxCheckResult(true, Optional.empty(), false);
    static final SyntaxCheckResult CANNOT_TELL = new SyntaxCheckResult(false, Optional.empty(), false);

    SyntaxCheckResult movedBy(int distance) {
        return new SyntaxCheckResult(accepts, error.map(found -> found.at(found.offset() + distance)), onlyDoubts);
    }

    static SyntaxCheckResult refusal(int offset, String message) {
        return new SyntaxCheckResult(false, Optional.of(new SyntaxErrorAtOffset(offset, message)), false);
    }

    static SyntaxCheckResult doubt(int offset, String message) {
        return new SyntaxCheckResult(false, Optional.of(new SyntaxErrorAtOffset(offset, message)), true);
    }
}
