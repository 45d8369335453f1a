package sheets.core.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.identity.Lineage;
import sheets.core.language.Experts;
import sheets.core.text.Lines;

/** Maps the fragments of a commit to those of the working tree. Files with unchanged text skip the matcher. */
final class Kinship {
    private final Map<Piece, Piece> origins = new HashMap<>();
    private final Map<Piece, Piece> heirs = new HashMap<>();

    Kinship(List<Version> olds, List<Version> news, Experts experts) {
        Map<String, Version> oldByPath = olds.stream().collect(Collectors.toMap(Version::path, old -> old));
        Map<String, Version> newByPath = news.stream().collect(Collectors.toMap(Version::path, now -> now));
        for (Version now : news) {
            Version old = oldByPath.get(now.path());
            if (old != null && old.hasText() == now.hasText() && (!old.hasText() || haveSameText(old, now))) {
                pairAllNodes(old, now);
            }
        }
        Map<String, List<Version>> arrived = byBytes(news, oldByPath);
        byBytes(olds, newByPath).forEach((bytes, left) -> {
            List<Version> twins = arrived.getOrDefault(bytes, List.of());
            if (left.size() == 1
                    && twins.size() == 1
                    && left.get(0).hasText() == twins.get(0).hasText()) {
                pairAllNodes(left.get(0), twins.get(0));
            }
        });
        match(unpaired(olds, heirs), unpaired(news, origins), experts);
    }

    @Nullable
    Piece originOf(Piece now) {
        return origins.get(now);
    }

    @Nullable
    Piece heirOf(Piece old) {
        return heirs.get(old);
    }

    static boolean haveSameText(Version old, Version now) {
        return Lines.withLf(old.rawText()).equals(Lines.withLf(now.rawText()));
    }

    /** The files whose paths the other side lacks, by the ids of their bytes. */
    private static Map<String, List<Version>> byBytes(List<Version> side, Map<String, Version> other) {
        return side.stream()
                .filter(file -> !other.containsKey(file.path()))
                .collect(Collectors.groupingBy(file -> file.blob().id()));
    }

    /** The same bytes under another extension may split differently, and are then left to the matcher. */
    private void pairAllNodes(Version old, Version now) {
        int size = old.hasText() ? old.split().size() : 1;
        if (!old.hasText() || size == now.split().size()) {
            for (int node = 0; node < size; node++) {
                pair(new Piece(old, node), new Piece(now, node));
            }
        }
    }

    private void match(List<Version> olds, List<Version> news, Experts experts) {
        if (olds.isEmpty() || news.isEmpty()) {
            return;
        }
        Lineage lineage = Lineage.between(filesOf(olds), filesOf(news), experts::forPath);
        for (int file = 0; file < news.size(); file++) {
            for (int node = 0; node < news.get(file).split().size(); node++) {
                Piece now = new Piece(news.get(file), node);
                lineage.originOf(new Lineage.Place(file, node))
                        .ifPresent(old -> pair(new Piece(olds.get(old.file()), old.node()), now));
            }
        }
    }

    private static List<Version> unpaired(List<Version> side, Map<Piece, Piece> partners) {
        List<Version> files = new ArrayList<>(side);
        files.removeIf(file -> !file.hasText() || partners.containsKey(file.whole()));
        return files;
    }

    private static List<Lineage.File> filesOf(List<Version> side) {
        return side.stream()
                .map(file -> new Lineage.File(file.path(), file.split()))
                .toList();
    }

    private void pair(Piece old, Piece now) {
        origins.put(now, old);
        heirs.put(old, now);
    }
}
