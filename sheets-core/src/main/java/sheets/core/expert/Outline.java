package sheets.core.expert;

import java.util.List;

/** A split file. An expert may return a class of its own, to hand its tokens on to its sentinels and its checks. */
public interface Outline {

    Source source();

    /** In order of position, each container before its members. A member lies inside its container; no others overlap. */
    List<Part> parts();

    static Outline of(Source source, List<Part> parts) {
        record Plain(Source source, List<Part> parts) implements Outline {}
        return new Plain(source, List.copyOf(parts));
    }
}
