package sheets.core.store;

import sheets.db.Codec;

/**
 * What an outside change lately did to a fragment, kept so that the next changes can complete it.
 *
 * @param time in milliseconds
 * @param waiting whether git was at work then, so that nothing has been matched with it yet
 */
public record Recent(Way way, long time, boolean waiting) {

    @SuppressWarnings("EnumOrdinal")
    static final Codec<Recent> CODEC = Codec.of(
            (out, recent) ->
                    out.number(recent.way.ordinal()).number(recent.time).flag(recent.waiting),
            in -> new Recent(Way.values()[(int) in.number()], in.number(), in.flag()));

    /** Stored by ordinal, so new ones go last. */
    public enum Way {
        LEFT,
        /** Its whole file went or was emptied, as one is for a moment while it is being replaced. */
        LEFT_WITH_FILE,
        ARRIVED,
        /** It left with its file and was matched elsewhere, which holds only if the file does not come back at once. */
        ON_PROBATION;

        public boolean isDeparture() {
            return this == LEFT || this == LEFT_WITH_FILE;
        }
    }
}
