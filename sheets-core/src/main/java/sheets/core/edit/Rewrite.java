package sheets.core.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.expert.Outline;
import sheets.core.expert.PartText;
import sheets.core.expert.Source;
import sheets.core.identity.Ancestry;
import sheets.core.identity.SplitText;
import sheets.core.language.Language;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Splice;
import sheets.core.program.FileImage;
import sheets.core.program.Revision;
import sheets.core.snapshot.LoadedFile;
import sheets.core.store.Effect;
import sheets.core.store.Node;
import sheets.core.text.Spliced;

/** One file after some splices: split again, with the fragments that the splices left alone already recognised. */
final class Rewrite {
    private static final Set<Kind.Role> DECLARATIONS = Set.of(Kind.Role.CONTAINER, Kind.Role.ROUTINE, Kind.Role.DATA);

    private final LoadedFile file;
    private final Spliced spliced;
    private final Language language;
    private final Optional<Outline> outline;
    private final FileImage image;
    private final SplitText before;
    private final SplitText after;
    private final Ancestry ancestry;

    private final Map<Integer, Long> claims = new HashMap<>();

    Rewrite(LoadedFile file, Language language, List<Splice> splices) {
        this(file, language, file.content().splice(file.outline().path(), splices));
    }

    Rewrite(LoadedFile file, Language language, Spliced spliced) {
        String path = file.outline().path();
        this.file = file;
        this.spliced = spliced;
        this.language = language;
        outline = language.split(new Source(path, spliced.file().text()));

        image = new FileImage(path, spliced.file(), language, outline);
        before = new SplitText(file.content().text(), file.outline().nodes());
        after = new SplitText(spliced.file().text(), image.nodes());
        ancestry = new Ancestry(before, after);
        ancestry.followPositions(spliced);
    }

    LoadedFile file() {
        return file;
    }

    Spliced spliced() {
        return spliced;
    }

    SplitText before() {
        return before;
    }

    SplitText after() {
        return after;
    }

    /** Gives a new node an existing id: that of a fragment which the splices overwrote, or of a removed fragment. */
    void claim(int newNode, long id) {
        int holder = file.outline().indexOf(id);
        if (ancestry.originOf(newNode) != Ancestry.NONE) {
            return;
        }
        if (holder < 0) {
            claims.put(newNode, id);
            ancestry.reserve(newNode);
        } else if (ancestry.heirOf(holder) == Ancestry.NONE) {
            ancestry.pair(holder, newNode);
        }
    }

    /** Gives the nodes in restored text the ids that they had before. */
    void seat(List<Effect.Seat> seats) {
        int base = spliced.whole().newStart();
        Map<List<Integer>, Long> ids = new HashMap<>();
        seats.forEach(seat -> ids.put(List.of(base + seat.start(), base + seat.end()), seat.id()));
        for (int node = 1; node < after.size(); node++) {
            Long id = ids.remove(
                    List.of(after.firstCharacter(node), after.node(node).end()));
            if (id != null) {
                claim(node, id);
            }
        }
    }

    /** The outermost new nodes that hold text which the splices wrote, in file order. */
    List<Integer> written() {
        List<Integer> written = new ArrayList<>();
        for (int index = 1; index < after.size(); index++) {
            Node node = after.node(index);
            if (ancestry.originOf(index) == Ancestry.NONE
                    && ancestry.originOf(node.container()) != Ancestry.NONE
                    && spliced.wroteInto(node.start(), node.end())) {
                written.add(index);
            }
        }
        return written;
    }

    PartText partText(int newNode) {
        return new PartText(outline.orElseThrow().parts().get(newNode - 1), after.textOf(newNode));
    }

    /** Gives a new node and its members the ids of an old node and its members. */
    void succeed(int oldNode, int newNode) {
        ancestry.pair(oldNode, newNode);
        ancestry.followMembers(oldNode, newNode);
    }

    /** A declaration that the splices did not touch but that has disappeared, for example into an unclosed comment. */
    Optional<Node> swallowed() {
        for (int index = 1; index < before.size(); index++) {
            Node node = before.node(index);
            if (ancestry.heirOf(index) == Ancestry.NONE
                    && DECLARATIONS.contains(node.kind().role())
                    && spliced.ranges().stream()
                            .noneMatch(range -> range.oldStart() < node.end() && node.start() < range.oldEnd())) {
                return Optional.of(node);
            }
        }
        return Optional.empty();
    }

    /** An error that the splices introduced in a container as a whole, although the new text parses by itself. */
    Optional<Problem> misfitIn(Outline old, int oldContainer) {
        int container = ancestry.heirOf(oldContainer);
        return outline.filter(split -> container != Ancestry.NONE)
                .flatMap(split -> language.checkTogether(split, container - 1))
                .filter(problem -> language.checkTogether(old, oldContainer - 1).isEmpty());
    }

    /** Why the file would no longer be split at all. */
    Optional<Problem> rejection() {
        return outline.isPresent()
                ? Optional.empty()
                : language.rejectionOf(
                        new Source(file.outline().path(), spliced.file().text()));
    }

    Revision toRevision() {
        ancestry.followAddresses();
        return Revision.changed(file.outline(), before, image, after, ancestry).claiming(claims);
    }
}
