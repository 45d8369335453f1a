package sheets.core.editing.changes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.expert.Outline;
import sheets.core.expert.PartText;
import sheets.core.expert.Source;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.files.text.SpliceResult;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Splice;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.storage.snapshot.SnapshotFile;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.FileReadyToStore;
import sheets.core.storage.writer.MatchedFileChange;

/** One file after some splices: split again, with the fragments that the splices left alone already recognised. */
final class ReparsedEditedFile {
    private static final Set<Kind.Role> DECLARATIONS = Set.of(Kind.Role.CONTAINER, Kind.Role.ROUTINE, Kind.Role.DATA);

    final SnapshotFile file;
    final SpliceResult spliced;
    final FileTextWithOutline before;
    final FileTextWithOutline after;
    private final CrashSafeExpertWrapper language;
    private final Optional<Outline> outline;
    private final FileReadyToStore image;

    private final SameFileFragmentMatcher matcher;

    private final Map<Integer, Long> claims = new HashMap<>();

    ReparsedEditedFile(SnapshotFile file, CrashSafeExpertWrapper language, List<Splice> splices) {
        this(file, language, file.content().splice(file.outline().path(), splices));
    }

    ReparsedEditedFile(SnapshotFile file, CrashSafeExpertWrapper language, SpliceResult spliced) {
        String path = file.outline().path();
        this.file = file;
        this.spliced = spliced;
        this.language = language;
        outline = language.split(new Source(path, spliced.file().text()));

        image = new FileReadyToStore(path, spliced.file(), language, outline);
        before = new FileTextWithOutline(file.content().text(), file.outline().nodes());
        after = new FileTextWithOutline(spliced.file().text(), image.nodes());
        matcher = new SameFileFragmentMatcher(before, after);
        matcher.followPositions(spliced);
    }

    /** Gives a new node an existing id: that of a fragment which the splices overwrote, or of a removed fragment. */
    void claim(int newNode, long id) {
        int holder = file.outline().indexOf(id);
        if (matcher.hasOrigin(newNode)) {
            return;
        }
        if (holder < 0) {
            claims.put(newNode, id);
            matcher.reserve(newNode);
        } else if (!matcher.hasSuccessor(holder)) {
            matcher.pair(holder, newNode);
        }
    }

    /** Gives the nodes in restored text the ids that they had before. */
    void restoreIds(List<UndoableEffect.FragmentRange> oldRanges) {
        int base = spliced.whole().newStart();
        Map<List<Integer>, Long> ids = new HashMap<>();
        oldRanges.forEach(oldRange -> ids.put(List.of(base + oldRange.start(), base + oldRange.end()), oldRange.id()));
        for (int node = 1; node < after.size(); node++) {
            int end = after.node(node).end();
            Long id = ids.remove(List.of(after.firstCharacter(node), end));
            if (id != null) {
                claim(node, id);
            }
        }
    }

    /** The outermost new nodes that hold text which the splices wrote, in file order. */
    List<Integer> written() {
        return after.nodesWhere(index -> {
            OutlineNode node = after.node(index);
            return !matcher.hasOrigin(index)
                    && matcher.hasOrigin(node.container())
                    && spliced.wroteInto(node.start(), node.end());
        });
    }

    PartText partText(int newNode) {
        return new PartText(outline.orElseThrow().parts().get(newNode - 1), after.textOf(newNode));
    }

    /** Gives a new node and its members the ids of an old node and its members. */
    void inheritIdentity(int oldNode, int newNode) {
        matcher.pair(oldNode, newNode);
        matcher.followMembers(oldNode, newNode);
    }

    /** A declaration that the splices did not touch but that has disappeared, for example into an unclosed comment. */
    Optional<OutlineNode> swallowed() {
        for (int index = 1; index < before.size(); index++) {
            OutlineNode node = before.node(index);
            if (!matcher.hasSuccessor(index)
                    && DECLARATIONS.contains(node.kind().role())
                    && spliced.ranges().stream()
                            .noneMatch(range -> range.oldStart() < node.end() && node.start() < range.oldEnd())) {
                return Optional.of(node);
            }
        }
        return Optional.empty();
    }

    /** An error that the splices introduced in a container as a whole, although the new text parses by itself. */
    Optional<Problem> newProblemIn(Outline old, int oldContainer) {
        int container = matcher.successorOf(oldContainer);
        return outline.filter(split -> container != SameFileFragmentMatcher.NONE)
                .flatMap(split -> language.checkContainerSyntax(split, container - 1))
                .filter(problem ->
                        language.checkContainerSyntax(old, oldContainer - 1).isEmpty());
    }

    /** Why the file would no longer be split at all. */
    Optional<Problem> rejection() {
        var source = new Source(file.outline().path(), spliced.file().text());
        return outline.isPresent() ? Optional.empty() : language.rejectionOf(source);
    }

    MatchedFileChange toRevision() {
        matcher.followAddresses();
        return MatchedFileChange.changed(file.outline(), before, image, after, matcher)
                .claiming(claims);
    }
}
