package sheets.java.refactor.usage;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The parameters of one declaration or lambda, or the arguments of one call. Offsets are into the file.
 *
 * @param routine the key of the method or constructor that it declares, implements or calls
 * @param start just inside the opening bracket, or where that would be
 * @param end of the last item
 */
public record ParameterOrArgumentList(
        String path,
        String routine,
        Sort sort,
        boolean hasBrackets,
        int start,
        int end,
        List<Item> items,
        Context context) {

    public enum Sort {
        DECLARATION,
        CALL,
        /** With the types of its parameters. */
        TYPED_LAMBDA,
        LAMBDA,
        /** A constructor's call of {@code super()} that is not written. It starts inside the constructor's brace. */
        IMPLIED_SUPER,
        /** The {@code super()} call of a class with no constructor. It starts where a constructor could be inserted. */
        IMPLIED_CONSTRUCTOR
    }

    /**
     * One parameter or argument, with the comments next to it on its line.
     *
     * @param name a parameter's name
     * @param typeStart the start of a parameter's type if it is written before the name, or else -1
     */
    public record Item(int start, int end, String name, int typeStart, int nameStart) {}

    /**
     * The context of a list. Types are written with qualified names.
     *
     * @param scopeEnd of the body that a list of parameters is for
     * @param classStart of the innermost class around it
     * @param variables the names of the local variables and parameters in its member
     * @param typeArguments what the type variables of supertypes stand for here, by {@code CLASS#VARIABLE}, and
     *     those of a method that is called, by {@code #INDEX}. A raw supertype also has an entry by {@code CLASS}.
     * @param typeParameters a method's own
     * @param packedType the array that a call packs its variable arguments into, or {@code ""}
     * @param receiver what a call is made on, with its dot, if that is only a variable; otherwise {@code ""}
     * @param constructorHead for an implied constructor, its access and its name
     */
    public record Context(
            int scopeEnd,
            int classStart,
            Set<String> variables,
            Map<String, String> typeArguments,
            List<String> typeParameters,
            String packedType,
            String receiver,
            String constructorHead) {}

    public boolean passesArguments() {
        return sort == Sort.CALL || sort == Sort.IMPLIED_SUPER || sort == Sort.IMPLIED_CONSTRUCTOR;
    }
}
