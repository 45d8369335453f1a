package sheets.core.storage.snapshot;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.WordIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.WordIndexSearcher;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/**
 * A word index backed by one sentinel's table. A project-wide search reads each file's row once, and allocates nothing
 * for the words that it skips.
 */
final class StoredWordIndex implements WordIndex {
    private static final BitSet NOTHING = new BitSet(0);

    private final StoreView view;
    private final String sentinel;
    private final StoreTable<Long, byte[]> table;

    StoredWordIndex(StoreView view, String sentinel) {
        this.view = view;
        this.sentinel = sentinel;
        table = ProjectTables.index(sentinel);
    }

    @Override
    public Hits exactly(char facet, String word) {
        return new IndexSearch(WordIndexSearcher.exactly(facet, word));
    }

    @Override
    public Hits matching(char facet, Predicate<String> test) {
        return new IndexSearch(WordIndexSearcher.matching(facet, test));
    }

    private final class IndexSearch implements Hits {
        private final WordIndexSearcher.WordTest test;
        private final Map<Long, BitSet> byFile = new HashMap<>();
        private final Map<SplitLibraryFile, BitSet> byLibraryFile = new HashMap<>();
        private @Nullable Set<FragmentId> files;

        IndexSearch(WordIndexSearcher.WordTest test) {
            this.test = test;
        }

        @Override
        public Set<FragmentId> files() {
            if (files == null) {
                files = new HashSet<>();
                for (StoreTable.Row<Long, byte[]> row : view.scan(table)) {
                    BitSet found = WordIndexSearcher.search(row.value(), test);
                    if (!found.isEmpty()) {
                        byFile.put(row.key(), found);
                        files.add(new FragmentId(row.key()));
                    }
                }
            }
            return files;
        }

        @Override
        public boolean contains(Fragment fragment) {
            if (fragment instanceof LibraryFragment library) {
                BitSet found = byLibraryFile.computeIfAbsent(
                        library.file(),
                        file -> file.indexRow(sentinel)
                                .map(row -> WordIndexSearcher.search(row, test))
                                .orElse(NOTHING));
                return WordIndexSearcher.holds(found, library.index());
            }
            if (!(fragment instanceof CodeFragment code)) {
                return false;
            }
            long file = code.file().outline().fileId();
            BitSet found =
                    files != null ? byFile.getOrDefault(file, NOTHING) : byFile.computeIfAbsent(file, this::search);
            return WordIndexSearcher.holds(found, code.index());
        }

        private BitSet search(long file) {
            return view.get(table, file)
                    .map(row -> WordIndexSearcher.search(row, test))
                    .orElse(NOTHING);
        }
    }
}
