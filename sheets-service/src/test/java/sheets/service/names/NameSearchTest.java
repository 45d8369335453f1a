package sheets.service.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sheets.core.model.FragmentId;

class NameSearchTest {
    private static final List<String> PARTS = List.of("get", "Cart", "Line", "total", "Item", "To", "a", "List");

    private final Random random = new Random(Long.getLong("sheets.seed", 1));

    @Test
    void skippingGroupsFindsTheSameAsScoringEveryName() {
        Map<String, NameIndexWordEntry> names = new HashMap<>();
        Map<String, NameIndexWordEntry> scopes = new HashMap<>();
        List<IndexedName> all = new ArrayList<>();
        for (int position = 0; position < 3_000; position++) {
            int importance = List.of(0, 0, 0, IndexedName.OF_A_FILE, IndexedName.OF_A_CONTAINER)
                    .get(random.nextInt(5));
            String name = word(3) + (importance == IndexedName.OF_A_FILE ? ".java" : "");
            var indexed = new IndexedName(
                    new FragmentId(position + 1),
                    names.computeIfAbsent(name, NameIndexWordEntry::new),
                    scopes.computeIfAbsent(word(2), NameIndexWordEntry::new),
                    word(1) + '/' + word(2) + ".x",
                    position,
                    importance);
            indexed.name().add(indexed);
            indexed.scope().add(indexed);
            all.add(indexed);
        }
        int full = 0;
        for (int serial = 1; serial < 600; serial += 2) {
            String typed = word(2)
                    + List.of("", "", "." + word(1), "/" + word(2), "#", "." + word(1) + " " + word(1))
                            .get(random.nextInt(6));
            var quick = new NameSearch(serial, typed, typed, serial % 3 > 0);
            long needed = quick.neededLetters();
            quick.searchGroups(
                    names.values().stream()
                            .filter(it -> (it.letters & needed) == needed)
                            .toList(),
                    scopes.values());
            var naive = new NameSearch(serial + 1, typed, typed, serial % 3 > 0);
            all.forEach(naive::consider);

            assertThat(quick.results()).as(typed).isEqualTo(naive.results());
            full += quick.results().size() == NameSearch.MOST_FOUND ? 1 : 0;
        }
        assertThat(full).isGreaterThan(100);
    }

    private String word(int mostParts) {
        var word = new StringBuilder();
        for (int left = random.nextInt(mostParts); left >= 0; left--) {
            word.append(PARTS.get(random.nextInt(PARTS.size())));
        }
        return word.toString();
    }
}
