package sheets.core.expert;

import java.util.List;
import java.util.function.Predicate;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;

/**
 * Plans a language's changes to code. Each answer is for one snapshot, and changes nothing. Any method may throw a
 * {@code Refusal}, and may be slow.
 */
public interface Refactorer {
    /** The only item of a list of members that is empty on purpose, as for a constructor with no parameters. */
    String NO_MEMBER = "-";

    /** A name, and its offset in a fragment's text. */
    record Name(String spelling, int offset) {}

    /** Offsets in a fragment's text. A caret has two equal ones. */
    record Range(int start, int end) {}

    /**
     * Something that can be generated in a class.
     *
     * @param what a lasting word, such as {@code getters}
     * @param members those that it can be made for, by the names that {@link #generate} takes
     * @param usual those of them that it is made for when none is named
     */
    record Generator(String what, String title, List<String> members, List<String> usual) {}

    /** The name at an offset of the fragment's text, or else the fragment's own. It is quick. */
    Name nameAt(Fragment fragment, int offset);

    /**
     * A variable or the like that is declared inside the fragment.
     *
     * @param line in the file, or 0 if there is only one of that name
     */
    Name declaredIn(Fragment fragment, String spelling, int line);

    /** Renames whatever a name in the fragment stands for. */
    Plan rename(Snapshot snapshot, Fragment fragment, Name old, String name);

    /** Moves a fragment to just after another, or else to the end of that one's members. */
    Plan move(Snapshot snapshot, Fragment fragment, Fragment place, boolean after);

    Plan organizeImports(Snapshot snapshot, List<Fragment> files);

    /** What can be generated in this class, or in the class of this member. */
    List<Generator> generators(Snapshot snapshot, Fragment place);

    /** Adds to the end of this class, or after this member. */
    Plan generate(Snapshot snapshot, Fragment place, String what, List<String> members);

    /** Replaces each match of a structural pattern, in the own text of the fragments that pass the test. */
    Plan replace(Snapshot snapshot, String pattern, String replacement, Predicate<Fragment> within);

    /** Makes a routine of the code in a range, and calls it there. */
    default Plan extractMethod(Snapshot snapshot, Fragment fragment, Range range, String name) {
        throw lacks("extract a method");
    }

    /** Gives the expression in a range a name. */
    default Plan extractVariable(Snapshot snapshot, Fragment fragment, Range range, String name) {
        throw lacks("extract a variable");
    }

    /** Puts a variable's value wherever it is used. */
    default Plan inline(Snapshot snapshot, Fragment fragment, Name variable) {
        throw lacks("inline");
    }

    /** On one line, in the form that {@link #changeParameters} takes. It is quick. */
    default String parametersOf(Fragment routine) {
        throw lacks("change parameters");
    }

    /** Gives a routine these parameters, and its calls the arguments to match. */
    default Plan changeParameters(Snapshot snapshot, Fragment routine, String parameters) {
        throw lacks("change parameters");
    }

    /**
     * What to do to the imports just before some members are transferred to the file of a place.
     *
     * @param moves they leave their own files
     */
    default Plan.Ready importsFor(Snapshot snapshot, List<Fragment> members, Fragment place, boolean moves) {
        return new Plan.Ready(Transaction.of("Add imports", new Change.Patch(List.of())));
    }

    private static Refusal lacks(String what) {
        return new Refusal("Sheets cannot " + what + " in this language. Nothing was changed. Edit it by hand.");
    }
}
