package sheets.core.files.identity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import sheets.core.model.Kind;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.storage.tables.OutlineNode;

/**
 * A fragment that has disappeared from its address or appeared at a new one, with all the data that matching needs.
 *
 * <p>The caller chooses the keys, which are unique across both sides and never 0. If a new fragment is already matched,
 * other candidates refer to it by the old fragment's key.
 *
 * @param stale whether it disappeared or appeared in an earlier change, which makes a match less likely
 */
public record MatchCandidate(
        long key,
        String language,
        MatchCandidateSignature label,
        Neighbours setting,
        SimilarityFeatures traits,
        boolean stale) {

    /** The keys of a fragment's container and of its neighbours there, or 0 where it has none. */
    public record Neighbours(long container, long previous, long next) {}

    /** The nodes of a file that are still unpaired, containers before their members. */
    public static List<MatchCandidate> among(
            FileTextWithOutline file,
            String path,
            CrashSafeExpertWrapper language,
            IntPredicate unpaired,
            IntToLongFunction keys) {
        SimilarityFeatures[] traits = new SimilarityFeatures[file.size()];
        List<MatchCandidate> candidates = new ArrayList<>();
        for (int container = -1; container < file.size(); container++) {
            List<Integer> members = container < 0 ? List.of(0) : file.membersOf(container);
            for (int at = 0; at < members.size(); at++) {
                int node = members.get(at);
                if (unpaired.test(node)) {
                    var setting = new Neighbours(
                            container < 0 ? 0 : keys.applyAsLong(container),
                            at == 0 ? 0 : keys.applyAsLong(members.get(at - 1)),
                            at + 1 == members.size() ? 0 : keys.applyAsLong(members.get(at + 1)));
                    MatchCandidateSignature label = labelOf(file, node, path);
                    SimilarityFeatures own = traitsOf(file, node, path, language, traits);
                    candidates.add(
                            new MatchCandidate(keys.applyAsLong(node), language.name(), label, setting, own, false));
                }
            }
        }
        return candidates;
    }

    private static MatchCandidateSignature labelOf(FileTextWithOutline file, int index, String path) {
        OutlineNode node = file.node(index);
        List<String> outer =
                index == 0 ? List.of() : file.node(node.container()).names();
        return MatchCandidateSignature.of(node, outer, path);
    }

    private static SimilarityFeatures traitsOf(
            FileTextWithOutline file,
            int node,
            String path,
            CrashSafeExpertWrapper language,
            SimilarityFeatures[] known) {
        if (known[node] == null) {
            MatchCandidateSignature label = labelOf(file, node, path);
            // A file is matched through its members, which are matched first, so their features need not be summed.
            List<SimilarityFeatures> members = label.kind().is(Kind.FILE)
                    ? List.of()
                    : file.membersOf(node).stream()
                            .map(member -> traitsOf(file, member, path, language, known))
                            .toList();
            String text = String.join(" ", file.ownTextOf(node));
            known[node] = new SimilarityFeatures(label, language.features(path, label.kind(), text), members);
        }
        return known[node];
    }

    public MatchCandidate asStale() {
        return new MatchCandidate(key, language, label, setting, traits, true);
    }

    Kind kind() {
        return label.kind();
    }

    long container() {
        return setting.container();
    }

    boolean isContainer() {
        return kind().role() == Kind.Role.CONTAINER;
    }

    /** Only candidates of the same language and kind can match. */
    String family() {
        return language + ' ' + kind().name();
    }
}
