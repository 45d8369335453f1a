package sheets.java.refactor;

import java.util.List;
import java.util.Set;

/**
 * One name in a file, and what it stands for.
 *
 * @param end equal to the start for an annotation's element that goes without saying
 * @param qualifier where the class or package before it starts; its own start if nothing is before it, or {@link
 *     #EXPRESSION}
 * @param meanings none if it could not be bound; several for a static import
 */
record Occurrence(String path, int start, int end, int qualifier, String name, Use use, List<Meaning> meanings) {
    static final int EXPRESSION = -1;

    enum Use {
        DECLARATION,
        /** A call or a method reference. */
        CALL,
        /** A call that could be of several overloads, since a type was not found. It has no meanings. */
        GUESS,
        IMPORT,
        DOC,
        OTHER
    }

    Occurrence guessed() {
        return new Occurrence(path, start, end, qualifier, name, Use.GUESS, List.of());
    }

    boolean isQualified() {
        return qualifier != start;
    }

    boolean meansAny(Set<String> keys) {
        return meanings.stream().anyMatch(meaning -> keys.contains(meaning.key()));
    }

    List<String> keys() {
        return meanings.stream().map(Meaning::key).toList();
    }
}
