package sheets.core.model;

/**
 * One item of a {@link FragmentList}.
 *
 * @param owned whether the list is the fragment's one home, as a file is for its code and a sheet for its notes
 */
public record Entry(FragmentId fragment, boolean owned, View view) {}
