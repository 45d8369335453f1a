package sheets.core.git.stage;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.compare.FragmentDifference;
import sheets.core.git.compare.FragmentDifferenceKind;
import sheets.core.git.stage.FileVersions.Node;
import sheets.core.git.stage.FileVersions.Version;

/** Some of the uncommitted changes. It is valid only for the {@link UncommittedChanges} that made it. */
public final class ChangeSelection {
    /** Files that are selected as a whole, byte for byte. */
    final Set<String> paths = new TreeSet<>();

    /** Fragments whose own text and place are selected. */
    final Set<Node> fragments = new HashSet<>();

    /** Containers whose order of members is selected. */
    final Set<Node> orders = new HashSet<>();

    /** Fragments of which only one run of lines is selected, with its lines in HEAD and in the working tree. */
    final Map<Node, ChangedHunk> hunks = new HashMap<>();

    private final FileVersions versions;

    ChangeSelection(FileVersions versions) {
        this.versions = versions;
    }

    /** Adds a file, and the file that it was renamed from or to. */
    void addFile(String path) {
        paths.add(path);
        for (Version version : Version.values()) {
            versions.counterpartsOf(new Node(version, path, 0)).stream()
                    .filter(node -> node.index() == 0)
                    .forEach(node -> paths.add(node.path()));
        }
    }

    /** Adds a fragment with all that it contains, or contained, in any version. */
    void addWithMembers(Node node) {
        for (Node same : versions.counterpartsOf(node)) {
            versions.fragmentAt(same).stream()
                    .flatMap(ComparedFragment::withMembers)
                    .forEach(member -> {
                        Set<Node> nodes = versions.counterpartsOf(Node.of(same.version(), member));
                        fragments.addAll(nodes);
                        orders.addAll(nodes);
                    });
        }
    }

    /** Adds just what one difference between HEAD and a later version shows. */
    void add(FragmentDifference difference, Version later) {
        ComparedFragment subject = difference.subject();
        Node node = Node.of(difference.after() == null ? Version.HEAD : later, subject);
        if (difference.aspects().contains(FragmentDifferenceKind.REORDERED)) {
            orders.addAll(versions.counterpartsOf(node));
        } else if (!coversMembers(difference)) {
            fragments.addAll(versions.counterpartsOf(node));
        } else if (subject.index() == 0) {
            addFile(subject.file().path());
        } else {
            addWithMembers(node);
        }
    }

    /** Adds one run of a difference between HEAD and the working tree. */
    void add(FragmentDifference difference, ChangedHunk hunk) {
        versions.counterpartsOf(Node.of(Version.WORKING, difference.subject())).forEach(node -> hunks.put(node, hunk));
    }

    /** Whether a difference stands for all of a file or a class, whose members are then not listed. */
    static boolean coversMembers(FragmentDifference difference) {
        ComparedFragment subject = difference.subject();
        if (difference.aspects().contains(FragmentDifferenceKind.REORDERED)) {
            return false;
        }
        return subject.members().isEmpty()
                ? subject.index() == 0
                : (difference.after() == null ? difference.oldLines() : difference.newLines())
                        .equals(subject.allLines());
    }
}
