package sheets.core.files.identity;

import java.util.List;
import sheets.core.model.Kind;
import sheets.core.storage.tables.OutlineNode;

/**
 * The kind, name and parameters of a fragment that is being matched.
 *
 * @param name {@code ""} for a nameless fragment
 * @param namesake whether it is named after its container, like a constructor, and so is renamed with it
 * @param parameters the end of its address, from the opening parenthesis
 */
public record MatchCandidateSignature(Kind kind, String name, boolean namesake, String parameters, String path) {

    public static MatchCandidateSignature of(OutlineNode node, List<String> containerNames, String path) {
        return of(node.kind(), node.isNameless() ? List.of() : node.names(), node.plainAddress(), containerNames, path);
    }

    public static MatchCandidateSignature of(
            Kind kind, List<String> names, String address, List<String> containerNames, String path) {
        int open = kind.role() == Kind.Role.ROUTINE ? address.lastIndexOf('(') : -1;
        int close = address.lastIndexOf(')');
        String parameters = open < 0 || close < open ? "" : address.substring(open, close + 1);
        boolean namesake = !names.isEmpty() && names.equals(containerNames);
        return new MatchCandidateSignature(kind, String.join(",", names), namesake, parameters, path);
    }

    boolean isNameless() {
        return name.isEmpty();
    }

    /** The address within the container. */
    String signature() {
        return kind.name() + ' ' + (namesake ? "" : name) + parameters;
    }
}
