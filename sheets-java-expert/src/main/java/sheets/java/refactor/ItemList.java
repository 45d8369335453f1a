package sheets.java.refactor;

import java.util.List;
import java.util.Set;

/**
 * The parameters of one declaration or lambda, or the arguments of one call. Offsets are into the file.
 *
 * @param routine the key of the method or constructor that it declares, implements or calls
 * @param start just inside the opening bracket, or where that would be
 * @param end of the last item
 * @param scopeEnd of the body that a list of parameters is for
 * @param classStart of the innermost class around it
 * @param outerNames the variables that this body names, and that are declared outside it
 */
record ItemList(
        String path,
        String routine,
        Sort sort,
        boolean hasBrackets,
        int start,
        int end,
        List<Item> items,
        int scopeEnd,
        int classStart,
        Set<String> outerNames) {
    enum Sort {
        DECLARATION,
        CALL,
        /** With the types of its parameters. */
        TYPED_LAMBDA,
        LAMBDA,
        /** A method reference, to the routine or as its implementation. It has no items. */
        REFERENCE
    }

    /**
     * One of them, with the comments on either side that are on its line.
     *
     * @param name a parameter's
     * @param typeStart of a parameter whose type is written before its name, or else -1
     * @param isUsed whether a parameter's body names it
     */
    record Item(int start, int end, String name, int typeStart, int nameStart, boolean isUsed, Effect effect) {}
}
