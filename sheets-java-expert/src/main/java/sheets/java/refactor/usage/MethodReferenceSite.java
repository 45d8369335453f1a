package sheets.java.refactor.usage;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method reference, with the information needed to rewrite it as a lambda. Offsets refer to the file.
 *
 * @param calls the key of the method or constructor that it names
 * @param implemented the key of the interface's method, or {@code ""}
 * @param takesReceiver whether the first parameter is the object to call the method on
 * @param names names for the lambda's parameters, taken from the called method
 * @param types the qualified types of those parameters
 * @param nullCheck where to check the receiver for null: at the start of its statement or at {@code start},  or -1
 * @param copy null unless the receiver is a variable that may change before the lambda runs
 */
public record MethodReferenceSite(
        String path,
        String calls,
        String implemented,
        int start,
        int qualifierEnd,
        int colons,
        int nameStart,
        int end,
        boolean takesReceiver,
        boolean needsDiamond,
        List<String> names,
        List<String> types,
        int nullCheck,
        @Nullable ReceiverCopy copy,
        ParameterOrArgumentList.Context context) {
    /** Where to declare a variable that keeps the receiver, and its qualified type. */
    public record ReceiverCopy(int offset, String type) {}
}
