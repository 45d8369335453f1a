package sheets.core.model;

import java.time.Instant;

/**
 * One edition of a fragment.
 *
 * @param time when the fragment last changed to this edition; for the first edition, its file's modification time
 */
public record EditionInfo(Edition edition, Instant time) {}
