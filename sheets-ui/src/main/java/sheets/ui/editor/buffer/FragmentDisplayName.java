package sheets.ui.editor.buffer;

import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.Widgets;

/**
 * How a fragment is named on screen.
 *
 * @param name such as {@code add(Item, int)}
 * @param container such as {@code shop.Cart}; for a top-level class its own full name; else empty
 * @param file its path, or empty
 */
public record FragmentDisplayName(FragmentId id, Kind kind, String flavor, String name, String container, String file) {
    private static final int LONGEST_NAME = 80;

    /** Reads the snapshot. */
    public static FragmentDisplayName of(Fragment fragment) {
        Kind kind = fragment.kind();
        String file = fragment.lastFile().orElse("");
        if (kind.is(Kind.SHEET)) {
            return new FragmentDisplayName(fragment.id(), kind, "", fragment.text(), "", "");
        }
        String address = fragment.address();
        if (kind.role() == Kind.Role.PLACE || kind.is(Kind.TEXT)) {
            String name = fragment.name().isEmpty() ? lastPart(address, '/') : fragment.name();
            return new FragmentDisplayName(fragment.id(), kind, "", name, "", file);
        }
        address = address.startsWith(file + "::") ? address.substring(file.length() + 2) : address;
        int hash = address.indexOf('#');
        String container =
                file.isEmpty() || address.startsWith(file) ? "" : hash < 0 ? address : address.substring(0, hash);
        int bracket = hash < 0 || container.isEmpty() ? -1 : address.indexOf('(', hash);
        String name = fragment.name().isEmpty()
                ? firstLine(fragment.view(View.TOC).text(), kind)
                : String.join(", ", fragment.names())
                        + (bracket < 0 ? "" : address.substring(bracket).replace(",", ", "));
        return new FragmentDisplayName(fragment.id(), kind, fragment.flavor(), name, container, file);
    }

    /** For code of which only the address is known. */
    public static FragmentDisplayName at(FragmentId id, Kind kind, String address, String file) {
        String local = address.startsWith(file + "::") ? address.substring(file.length() + 2) : address;
        int hash = local.indexOf('#');
        if (local.startsWith(file)) {
            return new FragmentDisplayName(id, kind, "", lastPart(local, '/'), "", file);
        }
        return hash < 0
                ? new FragmentDisplayName(id, kind, "", lastPart(local, '.'), local, file)
                : new FragmentDisplayName(
                        id, kind, "", local.substring(hash + 1).replace(",", ", "), local.substring(0, hash), file);
    }

    public FragmentDisplayName withId(FragmentId other) {
        return new FragmentDisplayName(other, kind, flavor, name, container, file);
    }

    public FragmentKindIcon icon() {
        return new FragmentKindIcon(kind, flavor);
    }

    public String fileName() {
        return lastPart(file, '/');
    }

    /** The simple name of the class that this is a member of, or empty. */
    public String memberOf() {
        return kind.role() == Kind.Role.CONTAINER ? "" : lastPart(container, '.');
    }

    /** Such as {@code Cart.add(Item, int)}. */
    public String qualifiedName() {
        boolean startsWithName = !name.isEmpty() && Character.isUnicodeIdentifierPart(name.charAt(0));
        return memberOf().isEmpty() || !startsWithName ? name : memberOf() + "." + name;
    }

    private static String firstLine(String text, Kind kind) {
        String line = text.strip().lines().findFirst().orElse(kind.name());
        return Widgets.shortened(line, LONGEST_NAME);
    }

    private static String lastPart(String path, char separator) {
        return path.substring(path.lastIndexOf(separator) + 1);
    }
}
