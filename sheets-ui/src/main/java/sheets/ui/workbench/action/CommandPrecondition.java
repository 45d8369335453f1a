package sheets.ui.workbench.action;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A command's precondition, which also supplies the object that the command acts on.
 *
 * @param find returns the object, or empty if the precondition does not hold
 * @param otherwise the message to show when it does not hold
 */
public record CommandPrecondition<T>(Supplier<Optional<T>> find, String otherwise) {
    /** Supplies a fixed object, while it passes the test. */
    public static <T> CommandPrecondition<T> on(T subject, Predicate<T> test, String otherwise) {
        return new CommandPrecondition<>(() -> Optional.of(subject).filter(test), otherwise);
    }

    public boolean holds() {
        return find.get().isPresent();
    }

    public CommandPrecondition<T> where(Predicate<T> test, String newOtherwise) {
        return new CommandPrecondition<>(() -> find.get().filter(test), newOtherwise);
    }

    public <R> CommandPrecondition<R> map(Function<? super T, R> function) {
        return new CommandPrecondition<>(() -> find.get().map(function), otherwise);
    }

    /** Whether it holds now, and its object passes the test. */
    public boolean holdsWith(Predicate<T> test) {
        return find.get().filter(test).isPresent();
    }
}
