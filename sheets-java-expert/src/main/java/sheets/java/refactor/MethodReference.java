package sheets.java.refactor;

import java.util.List;

/**
 * A method reference, with what it takes to write it as a lambda. Offsets are into the file.
 *
 * @param calls the key of the method or constructor that it names
 * @param implemented the key of the interface's method, or {@code ""}
 * @param takesReceiver whether the first parameter is the object to call the method on
 * @param names for the parameters of the interface's method, as the method that is named has them
 * @param types of those parameters, with qualified names
 */
record MethodReference(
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
        ItemList.Context context) {}
