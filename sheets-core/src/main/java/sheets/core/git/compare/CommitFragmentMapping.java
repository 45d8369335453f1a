package sheets.core.git.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.files.identity.FileSetFragmentMatcher;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.LineIndex;

/** Maps the fragments of a commit to those of the working tree. Files with unchanged text skip the matcher. */
public final class CommitFragmentMapping {
    private final Map<ComparedFragment, ComparedFragment> origins = new HashMap<>();
    private final Map<ComparedFragment, ComparedFragment> successors = new HashMap<>();

    public CommitFragmentMapping(List<ComparedFile> olds, List<ComparedFile> news, ExpertRegistry experts) {
        Map<String, ComparedFile> oldByPath = olds.stream().collect(Collectors.toMap(ComparedFile::path, old -> old));
        Map<String, ComparedFile> newByPath = news.stream().collect(Collectors.toMap(ComparedFile::path, now -> now));
        for (ComparedFile now : news) {
            ComparedFile old = oldByPath.get(now.path());
            if (old != null && old.hasText() == now.hasText() && (!old.hasText() || haveSameText(old, now))) {
                pairAllNodes(old, now);
            }
        }
        Map<String, List<ComparedFile>> arrived = byBytes(news, oldByPath);
        byBytes(olds, newByPath).forEach((bytes, left) -> {
            List<ComparedFile> twins = arrived.getOrDefault(bytes, List.of());
            if (left.size() == 1
                    && twins.size() == 1
                    && left.get(0).hasText() == twins.get(0).hasText()) {
                pairAllNodes(left.get(0), twins.get(0));
            }
        });
        match(unpaired(olds, successors), unpaired(news, origins), experts);
    }

    /** A mapping that is already known, from the old side to the new. */
    CommitFragmentMapping(Map<ComparedFragment, ComparedFragment> known) {
        known.forEach(this::pair);
    }

    public @Nullable ComparedFragment originOf(ComparedFragment now) {
        return origins.get(now);
    }

    @Nullable
    ComparedFragment successorOf(ComparedFragment old) {
        return successors.get(old);
    }

    static boolean haveSameText(ComparedFile old, ComparedFile now) {
        return LineIndex.withLf(old.rawText()).equals(LineIndex.withLf(now.rawText()));
    }

    /** The files whose paths the other side lacks, by the ids of their bytes. */
    private static Map<String, List<ComparedFile>> byBytes(List<ComparedFile> side, Map<String, ComparedFile> other) {
        return side.stream()
                .filter(file -> !other.containsKey(file.path()))
                .collect(Collectors.groupingBy(file -> file.blob().id()));
    }

    /** The same bytes under another extension may split differently, and are then left to the matcher. */
    private void pairAllNodes(ComparedFile old, ComparedFile now) {
        int size = old.hasText() ? old.split().size() : 1;
        if (!old.hasText() || size == now.split().size()) {
            for (int node = 0; node < size; node++) {
                pair(new ComparedFragment(old, node), new ComparedFragment(now, node));
            }
        }
    }

    private void match(List<ComparedFile> olds, List<ComparedFile> news, ExpertRegistry experts) {
        if (olds.isEmpty() || news.isEmpty()) {
            return;
        }
        var fileSetMatcher = FileSetFragmentMatcher.between(filesOf(olds), filesOf(news), experts::forPath);
        for (int file = 0; file < news.size(); file++) {
            for (int node = 0; node < news.get(file).split().size(); node++) {
                var now = new ComparedFragment(news.get(file), node);
                fileSetMatcher
                        .originOf(new FileSetFragmentMatcher.NodeRef(file, node))
                        .ifPresent(old -> pair(new ComparedFragment(olds.get(old.file()), old.node()), now));
            }
        }
    }

    private static List<ComparedFile> unpaired(
            List<ComparedFile> side, Map<ComparedFragment, ComparedFragment> partners) {
        List<ComparedFile> files = new ArrayList<>(side);
        files.removeIf(file -> !file.hasText() || partners.containsKey(file.whole()));
        return files;
    }

    private static List<FileSetFragmentMatcher.SplitFile> filesOf(List<ComparedFile> side) {
        return side.stream()
                .map(file -> new FileSetFragmentMatcher.SplitFile(file.path(), file.split()))
                .toList();
    }

    private void pair(ComparedFragment old, ComparedFragment now) {
        origins.put(now, old);
        successors.put(old, now);
    }
}
