package sheets.core.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import sheets.core.model.Edition;
import sheets.core.store.Departed;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.Tables;
import sheets.core.text.Likeness;
import sheets.db.StoreView;

/** Gives a fragment its old id when it reappears at an address that it had before. Runs before similarity matching. */
final class Homecoming {
    private static final double ALIKE = 0.5;

    private final StoreView view;
    private final LongPredicate justLeft;
    private final Set<Long> spokenFor = new HashSet<>();

    private record Wish(Newcomers file, int node) {}

    /** @param justLeft whether an id left in this very change */
    Homecoming(StoreView view, LongPredicate justLeft) {
        this.view = view;
        this.justLeft = justLeft;
    }

    /** Adds to the files' claims. Returns the claimed ids, including those that several wanted and none got. */
    Set<Long> claim(List<Newcomers> files) {
        files.forEach(file -> file.claims.values().removeIf(id -> !spokenFor.add(id)));
        Map<Long, List<Wish>> fromElsewhere = new HashMap<>();
        for (Newcomers file : files) {
            for (int node : file.unclaimed()) {
                String address = file.node(node).address();
                String path = file.file.path();
                long id = FormerAddresses.vacant(view, address, path).orElse(0L);
                if (id == 0 || !isRecognised(id, file, node)) {
                    continue;
                }
                if (!FormerAddresses.lastHolder(view, address, path).equals(Optional.of(id))) {
                    fromElsewhere.computeIfAbsent(id, key -> new ArrayList<>()).add(new Wish(file, node));
                } else if (spokenFor.add(id)) {
                    file.claims.put(node, id);
                }
            }
            file.dropText();
        }
        fromElsewhere.forEach((id, wishes) -> {
            if (spokenFor.add(id) && wishes.size() == 1) {
                wishes.get(0).file.claims.put(wishes.get(0).node, id);
            }
        });
        return spokenFor;
    }

    /**
     * Whether the text resembles the removed fragment. Different code at an old address may be a rename, so it is left
     * for similarity matching.
     */
    private boolean isRecognised(long id, Newcomers file, int node) {
        Departed gone = view.get(Tables.DEPARTED, id).orElseThrow();
        String text = file.textOf(node);
        if (file.node(node).isNameless()) {
            return gone.edition().equals(Edition.of(text));
        }
        if (justLeft.test(id)
                || view.contains(Tables.EDITIONS, new Pair(id, Edition.of(text).hash()))) {
            return true;
        }
        Optional<PastEdition> last =
                view.get(Tables.EDITIONS, new Pair(id, gone.edition().hash()));
        return last.isPresent()
                && (!last.get().members().isEmpty()
                        || new Likeness(String.join(" ", last.get().ownText())).to(new Likeness(text)) >= ALIKE);
    }
}
