package sheets.ui.action;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What a command has to have to work on.
 *
 * @param find empty when there is no such thing at present
 * @param otherwise what to tell the user then
 */
public record Need<T>(Supplier<Optional<T>> find, String otherwise) {

    public Need<T> where(Predicate<T> test, String newOtherwise) {
        return new Need<>(() -> find.get().filter(test), newOtherwise);
    }
}
