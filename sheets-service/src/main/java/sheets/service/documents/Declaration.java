package sheets.service.documents;

import java.util.OptionalInt;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;

/**
 * A named fragment, or a library's type or member, with its place.
 *
 * @param label the name, with any parameters
 * @param container the name of what holds it, or empty
 */
public record Declaration(
        String label,
        String container,
        String address,
        Kind kind,
        String flavor,
        DocumentRange whole,
        DocumentRange name) {
    static Declaration of(Fragment fragment, ProjectWithOpenDocuments view) {
        DocumentRange whole = view.rangeOf(fragment);
        Document document = whole.document();
        int start = whole.start();
        while (start < whole.end() && Character.isWhitespace(document.text().charAt(start))) {
            start++;
        }
        OptionalInt offset = view.experts().assistantFor(document.path()).offsetOfName(fragment);
        int nameStart = offset.isPresent() ? whole.start() + offset.getAsInt() : start;
        int nameEnd = nameStart
                + (document.text().startsWith(fragment.name(), nameStart)
                        ? fragment.name().length()
                        : 0);
        return new Declaration(
                labelOf(fragment),
                containerOf(fragment),
                fragment.address(),
                fragment.kind(),
                fragment.flavor(),
                new DocumentRange(document, start, whole.end()),
                new DocumentRange(document, nameStart, Math.min(nameEnd, whole.end())));
    }

    static String labelOf(Fragment fragment) {
        String names = fragment.name().isEmpty() ? fragment.kind().name() : String.join(", ", fragment.names());
        return names + (fragment.kind().role() == Kind.Role.ROUTINE ? parametersIn(fragment.address()) : "");
    }

    static String containerOf(Fragment fragment) {
        return fragment.owner()
                .filter(owner -> owner.kind().role() != Kind.Role.PLACE)
                .map(Fragment::name)
                .orElse("");
    }

    private static String parametersIn(String address) {
        int open = address.lastIndexOf('(');
        int close = address.lastIndexOf(')');
        return open < 0 || close < open
                ? ""
                : address.substring(open, close + 1).replace(",", ", ");
    }
}
