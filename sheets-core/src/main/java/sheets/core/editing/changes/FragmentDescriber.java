package sheets.core.editing.changes;

import sheets.core.model.Fragment;
import sheets.core.model.Kind;

/** Names a fragment in a message. */
final class FragmentDescriber {

    private FragmentDescriber() {}

    static String of(Fragment fragment) {
        if (fragment.kind().is(Kind.SHEET)) {
            return "\"" + fragment.name() + "\"";
        }
        return fragment.kind().belongsToASheet() ? fragment.kind() + " " + fragment.address() : fragment.address();
    }
}
