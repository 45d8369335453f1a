package sheets.ui.panel.browse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.model.SheetEntryList;

/**
 * One node of the Projects tree.
 *
 * @param label the name; a chain of single-child folders is one node, with their joined names and the last one's
 *     caption
 * @param detail the entry count of a live sheet, "frozen" for a frozen sheet, or empty
 */
record ProjectTreeNode(FragmentDisplayName caption, String label, boolean hasChildren, String detail) {
    private static final FragmentId NO_FRAGMENT = new FragmentId(-1);

    /** Groups the user's sheets. */
    static final ProjectTreeNode SHEETS = new ProjectTreeNode(
            new FragmentDisplayName(NO_FRAGMENT, Kind.SHEET, "", "Sheets", "", ""), "Sheets", true, "");

    static final ProjectTreeNode ROOT =
            new ProjectTreeNode(new FragmentDisplayName(new FragmentId(-2), Kind.FOLDER, "", "", "", ""), "", true, "");

    FragmentId id() {
        return caption.id();
    }

    /** Whether the node only groups other nodes, and cannot be opened in a tab. */
    boolean isGroup() {
        return equals(SHEETS) || caption.kind().is(Kind.FOLDER);
    }

    List<ProjectTreeNode> children(Snapshot snapshot) {
        if (equals(SHEETS)) {
            return snapshot.sheets().stream().map(sheet -> of(snapshot, sheet)).toList();
        }
        Optional<Fragment> parent = equals(ROOT) ? Optional.of(snapshot.root()) : snapshot.find(id());
        Stream<ProjectTreeNode> held = parent.stream()
                .flatMap(fragment -> fragment.contents().all().stream())
                .map(entry -> snapshot.get(entry.fragment()))
                .filter(child -> !child.kind().is(Kind.SHEET))
                .filter(child -> caption.kind().is(Kind.FOLDER) || !child.name().isEmpty())
                .map(child -> of(snapshot, child));
        return Stream.concat(equals(ROOT) ? Stream.of(SHEETS) : Stream.empty(), held)
                .toList();
    }

    /** Used to find a node by its first letters. */
    @Override
    public String toString() {
        return label;
    }

    private static ProjectTreeNode of(Snapshot snapshot, Fragment fragment) {
        FragmentDisplayName caption = FragmentDisplayName.of(fragment);
        Kind kind = fragment.kind();
        if (kind.is(Kind.FOLDER) && fragment.contents().size() == 1) {
            Fragment only = snapshot.get(fragment.contents().all().get(0).fragment());
            if (only.kind().is(Kind.FOLDER)) {
                ProjectTreeNode rest = of(snapshot, only);
                return new ProjectTreeNode(rest.caption(), caption.name() + "/" + rest.label(), true, "");
            }
        }
        // Looking inside a file would load it, and a folder may have thousands.
        boolean hasChildren = kind.is(Kind.FILE)
                || (!kind.is(Kind.SHEET)
                        && !kind.is(Kind.TEXT)
                        && fragment.contents().size() > 0);
        return new ProjectTreeNode(
                caption, caption.name(), hasChildren, kind.is(Kind.SHEET) ? detailOf(snapshot, fragment) : "");
    }

    private static String detailOf(Snapshot snapshot, Fragment sheet) {
        return snapshot.stateOf(sheet.id())
                .filter(state -> state.frozen() || state.isLive())
                .map(state -> state.frozen()
                        ? "frozen"
                        : String.valueOf(
                                SheetEntryList.memberCount(sheet.contents().all())))
                .orElse("");
    }
}
