package sheets.core.files.sync;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import sheets.core.files.identity.InFileMatcher;
import sheets.core.files.identity.TextWithNodes;
import sheets.core.model.Edition;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.StoreView;

/** Recognises code that was reverted to an earlier state: an address and a text that one fragment has had before. */
record RevertedCodeMatcher(StoreView stored, FileOutline before, TextWithNodes old, TextWithNodes now) {

    /** Pairs the nodes whose id is still in this file. Returns the nodes that claim the id of a removed fragment. */
    Map<Integer, Long> apply(InFileMatcher inFileMatcher) {
        Map<Integer, Long> claims = new HashMap<>();
        for (int node = 1; node < now.size(); node++) {
            long id = now.node(node).isNameless()
                    ? 0
                    : FormerAddressIndex.lastIdAt(stored, now.node(node).address(), before.path())
                            .orElse(0L);
            if (id == 0
                    || !stored.contains(
                            ProjectTables.EDITIONS,
                            new LongPair(id, Edition.of(now.textOf(node)).hash()))
                    || isUnchanged(node)) {
                continue;
            }
            int holder = before.indexOf(id);
            if (holder < 0 && stored.contains(ProjectTables.DEPARTED, id) && !claims.containsValue(id)) {
                claims.put(node, id);
                inFileMatcher.reserve(node);
            } else if (holder >= 0
                    && inFileMatcher.successorOf(holder) == InFileMatcher.NONE
                    && !isStillThere(holder)) {
                inFileMatcher.pair(holder, node);
            }
        }
        return claims;
    }

    private boolean isUnchanged(int node) {
        return IntStream.range(1, old.size())
                .anyMatch(
                        other -> old.node(other).address().equals(now.node(node).address())
                                && old.textOf(other).equals(now.textOf(node)));
    }

    /** When two fragments claim one id, its present holder keeps it. */
    private boolean isStillThere(int holder) {
        return IntStream.range(1, now.size())
                .anyMatch(
                        node -> now.node(node).address().equals(old.node(holder).address()));
    }
}
