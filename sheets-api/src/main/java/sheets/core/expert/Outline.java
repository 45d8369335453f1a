package sheets.core.expert;

import java.util.List;
import java.util.Optional;
import sheets.core.model.Problem;

/**
 * A file that has been split into {@link Part}s. An expert may return its own implementation, for example to pass its
 * tokens to its sentinels and syntax checks.
 */
public interface Outline {

    Source source();

    /** The parts by position, each container before its members. Only a container and its members may overlap. */
    List<Part> parts();

    /**
     * Why the file could not be split, if it could not. Sheets then treats it as one piece of text. An edit that would
     * cause a rejection is refused unless it is forced.
     */
    default Optional<Problem> rejection() {
        return Optional.empty();
    }

    /** Returns the outline of a file that cannot be split. */
    static Outline rejected(Source source, Problem problem) {
        record Rejected(Source source, List<Part> parts, Optional<Problem> rejection) implements Outline {}
        return new Rejected(source, List.of(), Optional.of(problem));
    }

    static Outline of(Source source, List<Part> parts) {
        record Plain(Source source, List<Part> parts) implements Outline {}
        return new Plain(source, List.copyOf(parts));
    }
}
