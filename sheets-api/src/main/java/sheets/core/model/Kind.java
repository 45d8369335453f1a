package sheets.core.model;

import java.util.List;

/**
 * What sort of thing a fragment is. The constants here are built in, and each expert adds its own kinds.
 *
 * @param name as written in {@code kind:} and in JSON
 * @param role tells the window how to draw the kind
 */
public record Kind(String name, Role role) {

    public static final Kind FOLDER = new Kind("folder", Role.PLACE);
    /** A file that an expert has split. */
    public static final Kind FILE = new Kind("file", Role.PLACE);
    /** A file that no expert splits. */
    public static final Kind TEXT = new Kind("text", Role.OTHER);

    public static final Kind SHEET = new Kind("sheet", Role.PLACE);
    public static final Kind NOTE = new Kind("note", Role.PROSE);
    /** A drawing on a sheet. Its text describes its figures. */
    public static final Kind DIAGRAM = new Kind("diagram", Role.OTHER);

    /** A horizontal line between a sheet's entries. Its id is negative, and is valid only on that sheet. */
    public static final Kind SEPARATOR = new Kind("separator", Role.OTHER);

    /** The built-in kinds that a query can find. */
    public static final List<Kind> CORE = List.of(FOLDER, FILE, TEXT, SHEET, NOTE, DIAGRAM);

    public enum Role {
        /** Only holds other fragments. A query finds one only when it asks for that kind. */
        PLACE,
        /** Has text of its own around its members, like a class. */
        CONTAINER,
        ROUTINE,
        DATA,
        PROSE,
        OTHER
    }

    /** Whether fragments of this kind are stored on a sheet rather than in a file. */
    public boolean belongsToASheet() {
        return is(NOTE) || is(DIAGRAM);
    }

    public boolean is(Kind other) {
        return name.equals(other.name);
    }

    @Override
    public String toString() {
        return name;
    }
}
