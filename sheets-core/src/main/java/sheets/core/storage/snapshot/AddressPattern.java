package sheets.core.storage.snapshot;

import java.util.List;
import java.util.regex.Pattern;
import sheets.core.storage.tables.TypeNameToFileIndex;

/** An address as the user typed it, which can be matched against the addresses of fragments. */
public final class AddressPattern {
    /** The result of {@link #fit} for an address that does not match at all. */
    static final int NO_FIT = Integer.MAX_VALUE;

    private static final Pattern TYPE_ARGUMENTS = Pattern.compile("<[^<>]*>");
    private static final Pattern QUALIFIER = Pattern.compile("[\\w$]+\\.(?=[^.])");

    private final String typed;
    private final String scope;
    /** The member part, including its parameters, or {@code ""}. */
    private final String member;

    public AddressPattern(String address) {
        String head = withoutParameters(address);
        typed = head + address.substring(head.length()).replace(" ", "");
        scope = TypeNameToFileIndex.of(typed);
        member = typed.substring(Math.min(typed.length(), scope.length() + 1));
    }

    /** The same address with its last dot read as {@code #}, or with a bare name read as a member's. */
    AddressPattern asMember() {
        if (typed.indexOf('#') >= 0) {
            return this;
        }
        int dot = withoutParameters(typed).lastIndexOf('.');
        return new AddressPattern(typed.substring(0, Math.max(0, dot)) + '#' + typed.substring(dot + 1));
    }

    String scope() {
        return scope;
    }

    String memberName() {
        return withoutParameters(member);
    }

    /** Whether this pattern matches the full address. No fragment needs to exist there. */
    public boolean fits(String address) {
        return fit(address, List.of(new AddressPattern(address).memberName())) != NO_FIT;
    }

    /**
     * Scores a match; lower is better. In order: the exact address, a shorter form, the same parameter types spelled
     * differently, and the name without parameters.
     */
    int fit(String address, List<String> names) {
        if (address.equals(typed)) {
            return 0;
        }
        String itsScope = TypeNameToFileIndex.of(address);
        String itsMember = address.substring(Math.min(address.length(), itsScope.length() + 1));
        if (!fitsScope(itsScope) || member.isEmpty() != itsMember.isEmpty()) {
            return NO_FIT;
        }
        // A fully qualified scope scores better than one that matches only as a suffix.
        int base = itsScope.equals(scope) ? 0 : 4;
        if (itsMember.equals(member)) {
            return base + 1;
        }
        if (member.indexOf('(') >= 0) {
            return simplified(itsMember).equals(simplified(member)) ? base + 2 : NO_FIT;
        }
        return names.contains(member) ? base + 3 : NO_FIT;
    }

    boolean fitsScope(String other) {
        if (scope.isEmpty()) {
            return !member.isEmpty();
        }
        int before = other.length() - scope.length() - 1;
        return other.endsWith(scope) && (before < 0 || other.charAt(before) == (other.indexOf('/') < 0 ? '.' : '/'));
    }

    private static String withoutParameters(String text) {
        int parameters = text.indexOf('(');
        return parameters < 0 ? text : text.substring(0, parameters);
    }

    private static String simplified(String member) {
        String text = member.replace("...", "[]");
        for (String before = ""; !before.equals(text); ) {
            before = text;
            text = TYPE_ARGUMENTS.matcher(text).replaceAll("");
        }
        int twinMark = text.lastIndexOf('~');
        return QUALIFIER
                .matcher(twinMark < 0 ? text : text.substring(0, twinMark))
                .replaceAll("");
    }
}
