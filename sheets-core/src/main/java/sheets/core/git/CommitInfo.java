package sheets.core.git;

import java.time.OffsetDateTime;

/**
 * What people want to know about a commit.
 *
 * @param time when it was written, in its author's zone
 * @param cutOff a shallow clone's history ends here, so what it seems to have written may be older
 */
public record CommitInfo(String id, String author, OffsetDateTime time, String subject, boolean cutOff) {}
