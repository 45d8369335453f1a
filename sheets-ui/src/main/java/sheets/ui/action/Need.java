package sheets.ui.action;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A command's precondition, which also supplies the object that the command acts on.
 *
 * @param find returns the object, or empty if the precondition does not hold
 * @param otherwise the message to show when it does not hold
 */
public record Need<T>(Supplier<Optional<T>> find, String otherwise) {

    public Need<T> where(Predicate<T> test, String newOtherwise) {
        return new Need<>(() -> find.get().filter(test), newOtherwise);
    }
}
