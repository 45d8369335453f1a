package sheets.core.files.sync;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.StoreView;

/** Recognises code that was reverted to an earlier state: an address and a text that one fragment has had before. */
record RevertedCodeMatcher(StoreView stored, FileOutline before, FileTextWithOutline old, FileTextWithOutline now) {

    /** Pairs the nodes whose id is still in this file. Returns the nodes that claim the id of a removed fragment. */
    Map<Integer, Long> apply(SameFileFragmentMatcher matcher) {
        Map<Integer, Long> claims = new HashMap<>();
        for (int node = 1; node < now.size(); node++) {
            String address = now.node(node).address();
            long id = now.node(node).isNameless()
                    ? 0
                    : FormerAddressIndex.lastIdAt(stored, address, before.path())
                            .orElse(0L);
            if (id == 0
                    || !stored.contains(ProjectTables.EDITIONS, LongPair.of(id, now.editionOf(node)))
                    || isUnchanged(node)) {
                continue;
            }
            int holder = before.indexOf(id);
            if (holder < 0 && stored.contains(ProjectTables.DEPARTED, id) && !claims.containsValue(id)) {
                claims.put(node, id);
                matcher.reserve(node);
            } else if (holder >= 0 && !matcher.hasSuccessor(holder) && !isStillThere(holder)) {
                matcher.pair(holder, node);
            }
        }
        return claims;
    }

    private boolean isUnchanged(int node) {
        return at(old, now.node(node).address())
                .anyMatch(other -> old.textOf(other).equals(now.textOf(node)));
    }

    /** When two fragments claim one id, its present holder keeps it. */
    private boolean isStillThere(int holder) {
        return at(now, old.node(holder).address()).findAny().isPresent();
    }

    private static IntStream at(FileTextWithOutline side, String address) {
        return IntStream.range(1, side.size())
                .filter(node -> side.node(node).address().equals(address));
    }
}
