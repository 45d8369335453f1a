package sheets.core.files.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.storage.tables.OutlineNode;

/** Matches the fragments of two sets of files, by the same rules as synchronization. It needs no store. */
public final class FileSetFragmentMatcher {
    private final Map<NodeRef, NodeRef> origins = new HashMap<>();
    private final Map<NodeRef, NodeRef> successors = new HashMap<>();
    private final IdentifierRenameDetector renames = new IdentifierRenameDetector();

    /** A file as it is on one side. */
    public record SplitFile(String path, FileTextWithOutline text) {}

    /** A node, by the index of its file in that side's list and its index in the file. */
    public record NodeRef(int file, int node) {}

    private FileSetFragmentMatcher() {}

    /** Matches the two sides. The languages are by path. */
    public static FileSetFragmentMatcher between(
            List<SplitFile> before, List<SplitFile> after, Function<String, CrashSafeExpertWrapper> languages) {
        var matcher = new FileSetFragmentMatcher();
        matcher.followAddressesInFiles(before, after);
        matcher.matchTheRest(before, after, languages);
        return matcher;
    }

    private void matchTheRest(
            List<SplitFile> before, List<SplitFile> after, Function<String, CrashSafeExpertWrapper> languages) {
        List<MatchCandidate> olds = new ArrayList<>();
        List<MatchCandidate> news = new ArrayList<>();
        for (int file = 0; file < before.size(); file++) {
            olds.addAll(candidates(before, file, languages, successors, FileSetFragmentMatcher::keyOf));
        }
        for (int file = 0; file < after.size(); file++) {
            news.addAll(candidates(after, file, languages, origins, this::newKeyOf));
        }
        var matcher = new FragmentSimilarityMatcher(olds, news, renames);
        Map<String, Long> newByAddress = soleHolders(news, after);
        soleHolders(olds, before).forEach((address, oldKey) -> {
            Long newKey = newByAddress.get(address);
            if (oldKey != 0 && newKey != null && newKey != 0) {
                matcher.addKnownPair(oldKey, newKey);
            }
        });
        matcher.match().forEach((newKey, oldKey) -> pair(placeOf(oldKey), placeOf(newKey)));
    }

    public Optional<NodeRef> originOf(NodeRef newPlace) {
        return Optional.ofNullable(origins.get(newPlace));
    }

    private void followAddressesInFiles(List<SplitFile> before, List<SplitFile> after) {
        Map<String, Integer> oldFiles = new HashMap<>();
        for (int file = 0; file < before.size(); file++) {
            oldFiles.put(before.get(file).path(), file);
        }
        for (int file = 0; file < after.size(); file++) {
            Integer old = oldFiles.get(after.get(file).path());
            if (old == null) {
                continue;
            }
            var inFileMatcher = new SameFileFragmentMatcher(
                    before.get(old).text(), after.get(file).text());
            inFileMatcher.followOutsideChange();
            renames.learnFrom(before.get(old).text(), after.get(file).text(), inFileMatcher::successorOf);
            for (int node = 0; node < after.get(file).text().size(); node++) {
                if (inFileMatcher.hasOrigin(node)) {
                    pair(new NodeRef(old, inFileMatcher.originOf(node)), new NodeRef(file, node));
                }
            }
        }
    }

    private static List<MatchCandidate> candidates(
            List<SplitFile> side,
            int index,
            Function<String, CrashSafeExpertWrapper> languages,
            Map<NodeRef, NodeRef> partners,
            ToLongFunction<NodeRef> keyOf) {
        SplitFile file = side.get(index);
        IntPredicate unpaired = node -> !partners.containsKey(new NodeRef(index, node));
        IntToLongFunction keys = node -> keyOf.applyAsLong(new NodeRef(index, node));
        return MatchCandidate.among(file.text(), file.path(), languages.apply(file.path()), unpaired, keys);
    }

    /** The key at each address, or 0 where several have it. */
    private static Map<String, Long> soleHolders(List<MatchCandidate> candidates, List<SplitFile> side) {
        Map<String, Long> holders = new HashMap<>();
        for (MatchCandidate candidate : candidates) {
            NodeRef place = placeOf(candidate.key());
            OutlineNode node = side.get(place.file()).text().node(place.node());
            if (!node.isNameless()) {
                holders.merge(node.address(), candidate.key(), (one, other) -> 0L);
            }
        }
        return holders;
    }

    private void pair(NodeRef old, NodeRef fresh) {
        successors.put(old, fresh);
        origins.put(fresh, old);
    }

    /** The key of a new node's origin, or a negative one while it has none. */
    private long newKeyOf(NodeRef place) {
        return originOf(place).map(FileSetFragmentMatcher::keyOf).orElse(-keyOf(place));
    }

    private static long keyOf(NodeRef place) {
        return ((place.file() + 1L) << 32) | place.node();
    }

    private static NodeRef placeOf(long key) {
        long size = Math.abs(key);
        return new NodeRef((int) (size >> 32) - 1, (int) size);
    }
}
