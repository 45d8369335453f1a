package sheets.java.split;

import java.util.List;
import sheets.core.model.Kind;
import sheets.core.model.Kind.Role;

/** The kinds of Java's fragments. */
public final class JavaFragmentKinds {
    public static final Kind HEADER = new Kind("header", Role.OTHER);
    public static final Kind TYPE = new Kind("type", Role.CONTAINER);
    public static final Kind FIELD = new Kind("field", Role.DATA);
    public static final Kind CONSTANT = new Kind("constant", Role.DATA);
    public static final Kind METHOD = new Kind("method", Role.ROUTINE);
    public static final Kind CONSTRUCTOR = new Kind("constructor", Role.ROUTINE);
    public static final Kind INITIALIZER = new Kind("initializer", Role.ROUTINE);
    public static final Kind COMMENT = new Kind("comment", Role.PROSE);
    public static final Kind UNKNOWN = new Kind("unknown", Role.OTHER);

    public static final List<Kind> ALL =
            List.of(HEADER, TYPE, FIELD, CONSTANT, METHOD, CONSTRUCTOR, INITIALIZER, COMMENT, UNKNOWN);

    private JavaFragmentKinds() {}
}
