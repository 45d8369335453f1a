package sheets.core.files.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import sheets.core.project.language.GuardedExpert;
import sheets.core.storage.tables.OutlineNode;

/** Matches the fragments of two sets of files, by the same rules as synchronization. It needs no store. */
public final class FileSetMatcher {
    private final Map<NodeRef, NodeRef> origins = new HashMap<>();
    private final Map<NodeRef, NodeRef> successors = new HashMap<>();
    private final RenameDetector renames = new RenameDetector();

    /** A file as it is on one side. */
    public record SplitFile(String path, TextWithNodes text) {}

    /** A node, by the index of its file in that side's list and its index in the file. */
    public record NodeRef(int file, int node) {}

    private FileSetMatcher() {}

    /** Matches the two sides. The languages are by path. */
    public static FileSetMatcher between(
            List<SplitFile> before, List<SplitFile> after, Function<String, GuardedExpert> languages) {
        FileSetMatcher fileSetMatcher = new FileSetMatcher();
        fileSetMatcher.followAddressesInFiles(before, after);
        List<MatchCandidate> olds = new ArrayList<>();
        List<MatchCandidate> news = new ArrayList<>();
        for (int index = 0; index < before.size(); index++) {
            int file = index;
            olds.addAll(specimens(
                    before, file, languages, fileSetMatcher.successors, node -> keyOf(new NodeRef(file, node))));
        }
        for (int index = 0; index < after.size(); index++) {
            int file = index;
            news.addAll(specimens(
                    after,
                    file,
                    languages,
                    fileSetMatcher.origins,
                    node -> fileSetMatcher
                            .originOf(new NodeRef(file, node))
                            .map(FileSetMatcher::keyOf)
                            .orElse(-keyOf(new NodeRef(file, node)))));
        }
        SimilarityMatcher matcher = new SimilarityMatcher(olds, news, fileSetMatcher.renames);
        Map<String, Long> newByAddress = soleHolders(news, after);
        soleHolders(olds, before).forEach((address, oldKey) -> {
            Long newKey = newByAddress.get(address);
            if (oldKey != 0 && newKey != null && newKey != 0) {
                matcher.addKnownPair(oldKey, newKey);
            }
        });
        matcher.match().forEach((newKey, oldKey) -> fileSetMatcher.pair(placeOf(oldKey), placeOf(newKey)));
        return fileSetMatcher;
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
            InFileMatcher inFileMatcher =
                    new InFileMatcher(before.get(old).text(), after.get(file).text());
            inFileMatcher.followOutsideChange();
            renames.learnFrom(before.get(old).text(), after.get(file).text(), inFileMatcher::successorOf);
            for (int node = 0; node < after.get(file).text().size(); node++) {
                if (inFileMatcher.originOf(node) != InFileMatcher.NONE) {
                    pair(new NodeRef(old, inFileMatcher.originOf(node)), new NodeRef(file, node));
                }
            }
        }
    }

    private static List<MatchCandidate> specimens(
            List<SplitFile> side,
            int index,
            Function<String, GuardedExpert> languages,
            Map<NodeRef, NodeRef> partners,
            IntToLongFunction keys) {
        SplitFile file = side.get(index);
        return MatchCandidate.among(
                file.text(),
                file.path(),
                languages.apply(file.path()),
                node -> !partners.containsKey(new NodeRef(index, node)),
                keys);
    }

    /** The key at each address, or 0 where several have it. */
    private static Map<String, Long> soleHolders(List<MatchCandidate> specimens, List<SplitFile> side) {
        Map<String, Long> holders = new HashMap<>();
        for (MatchCandidate candidate : specimens) {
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

    private static long keyOf(NodeRef place) {
        return ((place.file() + 1L) << 32) | place.node();
    }

    private static NodeRef placeOf(long key) {
        long size = Math.abs(key);
        return new NodeRef((int) (size >> 32) - 1, (int) size);
    }
}
