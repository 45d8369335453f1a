package sheets.java.refactor.usage;

import java.util.List;
import java.util.Set;

/**
 * One name in a file, and the declarations that it refers to.
 *
 * @param end equal to the start for an annotation's implicit {@code value} element
 * @param qualifier the start of the qualifying class or package; the name's own start if it is unqualified; or
 *     {@link #EXPRESSION}
 * @param meanings empty if it is unresolved; several for a static import
 */
public record NameOccurrence(
        String path, int start, int end, int qualifier, String name, Use use, List<ResolvedDeclaration> meanings) {
    public static final int EXPRESSION = -1;

    public enum Use {
        DECLARATION,
        /** A call or a method reference. */
        CALL,
        /** A call whose overload is uncertain, because a type was not found. It counts as unresolved. */
        GUESS,
        IMPORT,
        DOC,
        OTHER
    }

    NameOccurrence guessed() {
        return new NameOccurrence(path, start, end, qualifier, name, Use.GUESS, List.of());
    }

    public boolean isQualified() {
        return qualifier != start;
    }

    public boolean meansAny(Set<String> keys) {
        return meanings.stream().anyMatch(meaning -> keys.contains(meaning.key()));
    }

    public List<String> keys() {
        return meanings.stream().map(ResolvedDeclaration::key).toList();
    }
}
