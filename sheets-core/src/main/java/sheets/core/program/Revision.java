package sheets.core.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.identity.Ancestry;
import sheets.core.identity.SplitText;
import sheets.core.model.Edition;
import sheets.core.store.FileOutline;
import sheets.core.store.Pair;

/**
 * How one file changed, with its old and new nodes already matched.
 *
 * @param before null for a new file
 * @param after null for a deleted file
 * @param heirs for each old node, the matching new node, or {@link Ancestry#NONE}
 * @param superseded the old nodes that were removed or whose text changed
 * @param claims for some new nodes, an earlier id that each should get back if it is not in use
 */
public record Revision(
        @Nullable FileOutline before,
        @Nullable FileImage after,
        List<Integer> heirs,
        List<Superseded> superseded,
        Map<Integer, Long> claims) {

    /** The text that an old node had, in the form of a past edition. */
    public record Superseded(int node, Edition edition, List<String> ownText, List<Pair> members) {}

    public static Revision added(FileImage after) {
        return new Revision(null, after, List.of(), List.of(), Map.of());
    }

    public Revision claiming(Map<Integer, Long> newClaims) {
        return new Revision(before, after, heirs, superseded, newClaims);
    }

    /** A copy without the old texts, to save memory once the release has put them in the batch. */
    public Revision withoutTexts() {
        return new Revision(before, after, heirs, List.of(), claims);
    }

    public static Revision removed(FileOutline before, String text) {
        SplitText old = new SplitText(text, before.nodes());
        return new Revision(
                before,
                null,
                Collections.nCopies(old.size(), Ancestry.NONE),
                supersede(before, old, node -> true),
                Map.of());
    }

    public static Revision changed(
            FileOutline before, SplitText old, FileImage after, SplitText now, Ancestry ancestry) {
        List<Integer> heirs =
                IntStream.range(0, old.size()).mapToObj(ancestry::heirOf).toList();
        IntPredicate differs =
                node -> heirs.get(node) == Ancestry.NONE || !old.textOf(node).equals(now.textOf(heirs.get(node)));
        return new Revision(before, after, heirs, supersede(before, old, differs), Map.of());
    }

    private static List<Superseded> supersede(FileOutline before, SplitText old, IntPredicate differs) {
        List<Superseded> superseded = new ArrayList<>();
        for (int node = 0; node < old.size(); node++) {
            if (differs.test(node)) {
                List<Pair> members = new ArrayList<>();
                for (int member : old.membersOf(node)) {
                    members.add(new Pair(
                            before.id(member), Edition.of(old.textOf(member)).hash()));
                }
                superseded.add(new Superseded(node, Edition.of(old.textOf(node)), old.ownTextOf(node), members));
            }
        }
        return superseded;
    }
}
