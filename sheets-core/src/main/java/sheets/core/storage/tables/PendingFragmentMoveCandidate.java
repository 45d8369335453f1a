package sheets.core.storage.tables;

import sheets.db.RowCodec;

/**
 * Records that an outside change recently removed or added a fragment, so that a later change can complete a move.
 *
 * @param time in milliseconds
 * @param waiting whether git was running then, so that matching was deferred
 */
public record PendingFragmentMoveCandidate(ChangeType way, long time, boolean waiting) {

    @SuppressWarnings("EnumOrdinal")
    static final RowCodec<PendingFragmentMoveCandidate> CODEC = RowCodec.of(
            (out, recent) ->
                    out.number(recent.way.ordinal()).number(recent.time).flag(recent.waiting),
            in -> new PendingFragmentMoveCandidate(ChangeType.values()[(int) in.number()], in.number(), in.flag()));

    /** Stored by ordinal, so new ones go last. */
    public enum ChangeType {
        LEFT,
        /** Removed because its whole file was deleted or emptied, as happens briefly while a file is being replaced. */
        LEFT_WITH_FILE,
        ARRIVED,
        /** Removed with its file and matched elsewhere. The match is cancelled if the file comes back soon. */
        ON_PROBATION;

        public boolean isDeparture() {
            return this == LEFT || this == LEFT_WITH_FILE;
        }
    }
}
