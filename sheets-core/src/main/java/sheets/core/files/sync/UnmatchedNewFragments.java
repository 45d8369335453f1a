package sheets.core.files.sync;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.writer.FileReadyToStore;
import sheets.core.storage.writer.MatchedFileChange;

/** The nodes of a file's new text that match nothing in its old text, and the ids that they will get. */
final class UnmatchedNewFragments {
    final FileReadyToStore file;
    final Map<Integer, Long> claims;

    private final int number;
    private final long[] inherited;
    private @Nullable String text;

    /** @param number makes this file's keys distinct from those of other files */
    UnmatchedNewFragments(MatchedFileChange revision, int number) {
        this.number = number;
        file = requireNonNull(revision.after());
        claims = new HashMap<>(revision.claims());
        inherited = revision.inheritedIds();
    }

    boolean isNew(int node) {
        return inherited[node] == 0;
    }

    boolean any() {
        return IntStream.range(0, inherited.length).anyMatch(this::isNew);
    }

    List<Integer> unclaimed() {
        return IntStream.range(0, inherited.length)
                .filter(node -> isNew(node) && !claims.containsKey(node))
                .boxed()
                .toList();
    }

    OutlineNode node(int index) {
        return file.nodes().get(index);
    }

    String textOf(int index) {
        text = text != null ? text : file.text();
        return node(index).textIn(text);
    }

    void dropText() {
        text = null;
    }

    /** A node's key for the matcher: its id if it has one, and otherwise a negative number. */
    long keyOf(int node) {
        return isNew(node) ? -(((number + 1L) << 32) | node) : inherited[node];
    }

    static int numberIn(long key) {
        return (int) (-key >> 32) - 1;
    }

    static int nodeIn(long key) {
        return (int) -key;
    }
}
