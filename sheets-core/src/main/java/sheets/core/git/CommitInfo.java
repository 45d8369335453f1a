package sheets.core.git;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/**
 * A commit's author, time and subject.
 *
 * @param time when it was written, in its author's zone
 * @param cutOff whether a shallow clone's history ends here, so that lines attributed to it may be older
 */
public record CommitInfo(String id, String author, OffsetDateTime time, String subject, boolean cutOff) {

    /** Reads git's seconds and zone. Old commits may have malformed ones, which count as 1970 and UTC. */
    static OffsetDateTime timeOf(String seconds, String zone) {
        return OffsetDateTime.ofInstant(
                Instant.ofEpochSecond(seconds.matches("\\d{1,12}") ? Long.parseLong(seconds) : 0),
                zone.matches("[+-](0\\d|1[0-7])[0-5]\\d") ? ZoneOffset.of(zone) : ZoneOffset.UTC);
    }

    /** The abbreviated id. */
    public String shortId() {
        return new BaseCommit(id).shortId();
    }

    /** In one line: the id, the day, the author and the subject. */
    public String summary() {
        return shortId() + ' ' + time.toLocalDate() + ' ' + author + ": " + subject;
    }
}
