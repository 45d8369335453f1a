package sheets.core.git;

import java.time.OffsetDateTime;

/**
 * A commit's author, time and subject.
 *
 * @param time when it was written, in its author's zone
 * @param cutOff whether a shallow clone's history ends here, so that lines attributed to it may be older
 */
public record CommitInfo(String id, String author, OffsetDateTime time, String subject, boolean cutOff) {}
