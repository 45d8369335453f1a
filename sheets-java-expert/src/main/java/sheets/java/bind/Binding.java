package sheets.java.bind;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the compiler makes of one part's own text. Offsets count from the part's start. */
public record Binding(List<Reference> references, List<Link> links, List<Fault> faults, Checked checked) {

    /** How far the faults can be trusted to be all that there are. */
    public enum Checked {
        FULLY,
        /** It uses a type that is not known, so an error may be hidden. */
        PARTLY,
        /** The compiler has not seen it. */
        NOT
    }

    /** How a name is used. */
    public enum Role {
        /** A call, a method reference or a {@code new}. */
        CALL,
        READ,
        WRITE,
        READ_AND_WRITE,
        /** A type's name, an import, or an annotation's element. */
        MENTION
    }

    /**
     * One use of a name. Locals, and the members of local classes, are left out.
     *
     * @param end equal to the start for a call that is not written, such as an implicit {@code super()}
     * @param symbol null if it could not be bound
     */
    public record Reference(
            int start,
            int end,
            Role role,
            String name,
            @Nullable Symbol symbol) {}

    /**
     * A type and one of its supertypes, or a method and one that it overrides, at any distance. A class also links a
     * method that it inherits to the one of an interface that it thereby implements.
     *
     * @param lower null for a local or anonymous class, and for its methods
     * @param start of the lower method's name, where it is declared in this part; otherwise -1
     */
    public record Link(@Nullable Symbol lower, Symbol upper, int start) {}

    /**
     * An error or a warning.
     *
     * @param code javac's, such as {@code compiler.err.cant.resolve}
     */
    public record Fault(int start, int end, boolean isError, String code, String message) {}

    public boolean hasError() {
        return faults.stream().anyMatch(Fault::isError);
    }
}
