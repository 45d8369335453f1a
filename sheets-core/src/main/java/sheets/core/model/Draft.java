package sheets.core.model;

/**
 * A fragment's uncommitted text, shared by all its viewers.
 *
 * @param base the edition that the typing began from
 * @param text in the form of {@link Fragment#text}
 */
public record Draft(FragmentId fragment, Edition base, String text) {}
