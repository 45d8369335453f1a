package sheets.core.expert;

import java.util.List;
import java.util.Optional;
import sheets.core.model.Problem;

/** A split file. An expert may return a class of its own, to hand its tokens on to its sentinels and its checks. */
public interface Outline {

    Source source();

    /** In order of position, each container before its members. A member lies inside its container; no others overlap. */
    List<Part> parts();

    /** Why the file stays one piece of text, if it does. An edit that would make it so is refused unless it is forced. */
    default Optional<Problem> rejection() {
        return Optional.empty();
    }

    /** For a file that cannot be split at all. */
    static Outline rejected(Source source, Problem problem) {
        record Rejected(Source source, List<Part> parts, Optional<Problem> rejection) implements Outline {}
        return new Rejected(source, List.of(), Optional.of(problem));
    }

    static Outline of(Source source, List<Part> parts) {
        record Plain(Source source, List<Part> parts) implements Outline {}
        return new Plain(source, List.copyOf(parts));
    }
}
