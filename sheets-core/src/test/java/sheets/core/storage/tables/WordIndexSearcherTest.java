package sheets.core.storage.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class WordIndexSearcherTest {

    @Test
    void aRowAgreesWithAMap() {
        var random = new Random(Long.getLong("sheets.seed", 1L));
        var builder = new WordIndexBuilder();
        Map<String, Set<Integer>> model = new HashMap<>();
        for (int i = 0; i < 6000; i++) {
            String word = "wö😀".repeat(random.nextInt(30)) + random.nextInt(20);
            char facet = random.nextBoolean() ? 'a' : 'b';
            int part = random.nextInt(random.nextBoolean() ? 200 : 20_000);
            builder.add(part, facet, "<" + word + ">", 1, word.length() + 1);
            model.computeIfAbsent(facet + word, key -> new TreeSet<>()).add(part + 1);
        }
        builder.addToAll('c', "everywhere");
        byte[] row = builder.toRow();
        model.forEach((key, nodes) -> {
            BitSet found = WordIndexSearcher.search(row, WordIndexSearcher.exactly(key.charAt(0), key.substring(1)));
            assertThat(found.cardinality()).isEqualTo(nodes.size());
            assertThat(nodes).allMatch(node -> WordIndexSearcher.holds(found, node));
        });
        assertThat(WordIndexSearcher.holds(
                        WordIndexSearcher.search(
                                row, WordIndexSearcher.matching('c', word -> word.startsWith("every"))),
                        77))
                .isTrue();
    }
}
