package sheets.core.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;

/** What a command would do. */
public sealed interface Plan {
    /**
     * This plan, if it is a change that can be made.
     *
     * @param howToForce tells the user how to go ahead in spite of conflicts
     * @throws Refusal if it is refused or has conflicts
     */
    default Ready ready(String howToForce) {
        if (this instanceof Refused refused) {
            throw new Refusal(refused.reason());
        } else if (this instanceof Conflicted conflicted) {
            throw new Refusal((conflicted.describe() + "\n" + howToForce).strip());
        }
        return (Ready) this;
    }

    /** A plan of one change. */
    static Ready of(String label, Change change) {
        return new Ready(Transaction.of(label, change));
    }

    /**
     * Change the project.
     *
     * @param notes what the user should know besides, such as what was left alone
     */
    record Ready(Transaction transaction, List<String> notes) implements Plan {
        public Ready(Transaction transaction) {
            this(transaction, List.of());
        }
    }

    /**
     * A change that would, or might, break the program or alter what it does. It is made only if the user insists: the
     * registry gives a {@link Ready} plan for a request that is forced.
     */
    record Conflicted(Ready anyway, List<Conflict> conflicts) implements Plan {
        /** The label of the change, and the conflicts, one to a line. */
        public String describe() {
            return anyway.transaction().label() + " has " + EnglishPhrases.count(conflicts.size(), "conflict")
                    + ". Nothing was changed." + listing();
        }

        /** The change, with the conflicts among its notes. */
        public Ready forced() {
            List<String> notes = new ArrayList<>(List.of("It was forced, with these conflicts:" + listing()));
            notes.addAll(anyway.notes());
            return new Ready(anyway.transaction(), notes);
        }

        private String listing() {
            return EnglishPhrases.listing(
                    conflicts.stream().map(Conflict::toString).toList(), conflicts.size());
        }
    }

    /** Change only what a front end shows, such as the open tab. The front end runs it on its own thread. */
    record Show(Runnable action) implements Plan {}

    /**
     * Change nothing, and show the user a result.
     *
     * @param text may be empty
     * @param fragments the command line prints their records, and the window opens them in a tab
     * @param records what the text says, as data, which {@code --json} prints in place of the text. A value is a string,
     *     a number, a boolean, or a list of strings. Null if the answer has no such form.
     */
    record Answer(
            String text,
            List<FragmentId> fragments,
            @Nullable List<Map<String, Object>> records) implements Plan {

        public Answer(String text, List<FragmentId> fragments) {
            this(text, fragments, null);
        }
    }

    /** Do nothing, for this reason. */
    record Refused(String reason) implements Plan {}
}
