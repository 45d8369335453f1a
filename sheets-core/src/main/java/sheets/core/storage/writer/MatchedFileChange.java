package sheets.core.storage.writer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.model.Edition;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.LongPair;

/**
 * How one file changed, with its old and new nodes already matched.
 *
 * @param before null for a new file
 * @param after null for a deleted file
 * @param successors for each old node, the matching new node, or {@link SameFileFragmentMatcher#NONE}
 * @param superseded the old nodes that were removed or whose text changed
 * @param claims for some new nodes, an earlier id that each should get back if it is not in use
 */
public record MatchedFileChange(
        @Nullable FileOutline before,
        @Nullable FileReadyToStore after,
        List<Integer> successors,
        List<Superseded> superseded,
        Map<Integer, Long> claims) {

    /** The text that an old node had, in the form of a past edition. */
    public record Superseded(int node, Edition edition, List<String> ownText, List<LongPair> members) {}

    public static MatchedFileChange added(FileReadyToStore after) {
        return new MatchedFileChange(null, after, List.of(), List.of(), Map.of());
    }

    public MatchedFileChange claiming(Map<Integer, Long> newClaims) {
        return new MatchedFileChange(before, after, successors, superseded, newClaims);
    }

    /** A copy without the old texts, to save memory once the release has put them in the batch. */
    public MatchedFileChange withoutTexts() {
        return new MatchedFileChange(before, after, successors, List.of(), claims);
    }

    /** For each new node, the id of the old node that it continues, or 0. */
    public long[] inheritedIds() {
        long[] ids = new long[requireNonNull(after).nodes().size()];
        for (int old = 0; old < successors.size(); old++) {
            if (successors.get(old) != SameFileFragmentMatcher.NONE) {
                ids[successors.get(old)] = requireNonNull(before).id(old);
            }
        }
        return ids;
    }

    public static MatchedFileChange removed(FileOutline before, String text) {
        var old = new FileTextWithOutline(text, before.nodes());
        List<Integer> none = Collections.nCopies(old.size(), SameFileFragmentMatcher.NONE);
        return new MatchedFileChange(before, null, none, supersede(before, old, node -> true), Map.of());
    }

    public static MatchedFileChange changed(
            FileOutline before,
            FileTextWithOutline old,
            FileReadyToStore after,
            FileTextWithOutline now,
            SameFileFragmentMatcher matcher) {
        List<Integer> successors =
                IntStream.range(0, old.size()).mapToObj(matcher::successorOf).toList();
        IntPredicate differs = node -> successors.get(node) == SameFileFragmentMatcher.NONE
                || !old.textOf(node).equals(now.textOf(successors.get(node)));
        return new MatchedFileChange(before, after, successors, supersede(before, old, differs), Map.of());
    }

    private static List<Superseded> supersede(FileOutline before, FileTextWithOutline old, IntPredicate differs) {
        List<Superseded> superseded = new ArrayList<>();
        for (int node = 0; node < old.size(); node++) {
            if (differs.test(node)) {
                List<LongPair> members = new ArrayList<>();
                for (int member : old.membersOf(node)) {
                    members.add(LongPair.of(before.id(member), old.editionOf(member)));
                }
                superseded.add(new Superseded(node, old.editionOf(node), old.ownTextOf(node), members));
            }
        }
        return superseded;
    }
}
