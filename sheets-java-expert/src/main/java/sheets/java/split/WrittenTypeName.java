package sheets.java.split;

/**
 * A type as it was written, without type arguments or annotations.
 *
 * @param qualifier what stood before the simple name, with its final dot, or {@code ""}
 * @param dimensions the pairs of square brackets, not counting varargs
 */
public record WrittenTypeName(String qualifier, String simpleName, int dimensions, boolean varargs) {

    /** The part of a dotted name before its last dot, or {@code ""}. */
    public static String qualifierOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** The form used in an address: {@code Entry[]}, {@code String...}. */
    public String inAddress() {
        return dimensions == 0 && !varargs ? simpleName : simpleName + suffix();
    }

    /** The erased form, in which varargs are an array. */
    public String erased() {
        return varargs ? simpleName + "[]".repeat(dimensions + 1) : inAddress();
    }

    String suffix() {
        return "[]".repeat(dimensions) + (varargs ? "..." : "");
    }

    WrittenTypeName withMoreDimensions(int more) {
        return more == 0 ? this : new WrittenTypeName(qualifier, simpleName, dimensions + more, varargs);
    }
}
