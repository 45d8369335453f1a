package sheets.java.bind.source;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The resolved names, inheritance links, errors and hints of one part's own text. Offsets are relative to the part. */
public record FragmentBindings(
        List<Reference> references,
        List<InheritanceLink> links,
        List<CompilerProblem> problems,
        Checked checked,
        List<CodeHint> hints) {

    public FragmentBindings(
            List<Reference> references, List<InheritanceLink> links, List<CompilerProblem> problems, Checked checked) {
        this(references, links, problems, checked, List.of());
    }

    /** How completely the part was checked for errors. */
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
            @Nullable JavaSymbol symbol) {}

    /**
     * Links a type to a direct or indirect supertype, or a method to one that it overrides. A class also links an
     * inherited method to the interface method that it implements.
     *
     * @param lower null for a local or anonymous class, and for its methods
     * @param start of the lower method's name, where it is declared in this part; otherwise -1
     */
    public record InheritanceLink(@Nullable JavaSymbol lower, JavaSymbol upper, int start) {}

    /**
     * An error or a warning.
     *
     * @param code javac's, such as {@code compiler.err.cant.resolve}
     */
    public record CompilerProblem(int start, int end, boolean isError, String code, String message) {

        private static final Pattern SYNTAX = Pattern.compile(
                "[a-z]+\\.err\\.(expected.*|illegal\\.(start|char|esc|line|text).*|premature\\.eof|not\\.stmt|unclosed.*|.*\\.without\\..*|orphaned|class\\.not\\.allowed|variable\\.not\\.allowed|invalid\\.meth\\.decl.*|empty\\.char\\.lit)");

        public static boolean isOfSyntax(String code) {
            return SYNTAX.matcher(code).matches();
        }

        /** After such an error, javac may misread the rest of the file. */
        public boolean isSyntaxError() {
            return isOfSyntax(code);
        }
    }

    public boolean hasError() {
        return problems.stream().anyMatch(CompilerProblem::isError);
    }

    public FragmentBindings withHints(List<CodeHint> found) {
        return new FragmentBindings(references, links, problems, checked, found);
    }
}
