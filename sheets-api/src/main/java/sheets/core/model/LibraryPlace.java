package sheets.core.model;

/**
 * Where a fragment is in a library.
 *
 * @param library its name, such as {@code guava-33.0.jar}
 * @param place its lines in the library's file, whose path is not one of the working tree
 * @param decompiled whether the text was made from compiled code, for lack of its source
 */
public record LibraryPlace(String library, Place place, boolean decompiled) {}
