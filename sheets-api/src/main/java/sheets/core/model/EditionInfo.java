package sheets.core.model;

import java.time.Instant;

/**
 * One edition of a fragment.
 *
 * @param time when the fragment last came to have it; for the first, when its file had last been modified
 */
public record EditionInfo(Edition edition, Instant time) {}
