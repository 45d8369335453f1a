package sheets.core.model;

import java.util.List;

/**
 * What sort of thing a fragment is. Core declares the kinds here, and each expert adds its own.
 *
 * @param name as written in {@code kind:} and in JSON
 * @param role what the window needs to know to draw a kind that it has never heard of
 */
public record Kind(String name, Role role) {

    public static final Kind FOLDER = new Kind("folder", Role.PLACE);
    /** A file that an expert has split. */
    public static final Kind FILE = new Kind("file", Role.PLACE);
    /** A file with no expert, whole. */
    public static final Kind TEXT = new Kind("text", Role.OTHER);

    public static final Kind SHEET = new Kind("sheet", Role.PLACE);
    public static final Kind NOTE = new Kind("note", Role.PROSE);
    /** A drawing on a sheet. Its text describes its figures. */
    public static final Kind DIAGRAM = new Kind("diagram", Role.OTHER);

    /** A rule between a sheet's entries. It has no identity: its id is negative, and means something on that sheet alone. */
    public static final Kind SEPARATOR = new Kind("separator", Role.OTHER);

    /** Those that a query can find. */
    public static final List<Kind> CORE = List.of(FOLDER, FILE, TEXT, SHEET, NOTE, DIAGRAM);

    /** The broad families of kinds. */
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

    /** Whether such a fragment is in no file, and belongs to the sheet that it was made on. */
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
