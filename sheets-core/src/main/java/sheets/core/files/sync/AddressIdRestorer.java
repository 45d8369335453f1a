package sheets.core.files.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import sheets.core.model.Edition;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.text.TextSimilarity;
import sheets.db.StoreView;

/** Gives a fragment its old id when it reappears at an address that it had before. Runs before similarity matching. */
final class AddressIdRestorer {
    private static final double ALIKE = 0.5;

    private final StoreView view;
    private final LongPredicate justLeft;
    private final Set<Long> claimedIds = new HashSet<>();

    private record IdRequest(UnmatchedNewFragments file, int node) {}

    /** @param justLeft whether an id left in this very change */
    AddressIdRestorer(StoreView view, LongPredicate justLeft) {
        this.view = view;
        this.justLeft = justLeft;
    }

    /** Adds to the files' claims. Returns the claimed ids, including those that several wanted and none got. */
    Set<Long> claim(List<UnmatchedNewFragments> files) {
        files.forEach(file -> file.claims.values().removeIf(id -> !claimedIds.add(id)));
        Map<Long, List<IdRequest>> fromElsewhere = new HashMap<>();
        for (UnmatchedNewFragments file : files) {
            for (int node : file.unclaimed()) {
                String address = file.node(node).address();
                String path = file.file.path();
                long id = FormerAddressIndex.unusedIdAt(view, address, path).orElse(0L);
                if (id == 0 || !isRecognised(id, file, node)) {
                    continue;
                }
                if (!FormerAddressIndex.lastIdAt(view, address, path).equals(Optional.of(id))) {
                    fromElsewhere.computeIfAbsent(id, key -> new ArrayList<>()).add(new IdRequest(file, node));
                } else if (claimedIds.add(id)) {
                    file.claims.put(node, id);
                }
            }
            file.dropText();
        }
        fromElsewhere.forEach((id, requests) -> {
            if (claimedIds.add(id) && requests.size() == 1) {
                requests.get(0).file.claims.put(requests.get(0).node, id);
            }
        });
        return claimedIds;
    }

    /**
     * Whether the text resembles the removed fragment. Different code at an old address may be a rename, so it is left
     * for similarity matching.
     */
    private boolean isRecognised(long id, UnmatchedNewFragments file, int node) {
        RemovedFragmentRow gone = view.get(ProjectTables.DEPARTED, id).orElseThrow();
        String text = file.textOf(node);
        if (file.node(node).isNameless()) {
            return gone.edition().equals(Edition.of(text));
        }
        if (justLeft.test(id) || view.contains(ProjectTables.EDITIONS, LongPair.of(id, Edition.of(text)))) {
            return true;
        }
        return view.get(ProjectTables.EDITIONS, LongPair.of(id, gone.edition()))
                .filter(last -> !last.members().isEmpty()
                        || new TextSimilarity(String.join(" ", last.ownText())).to(new TextSimilarity(text)) >= ALIKE)
                .isPresent();
    }
}
