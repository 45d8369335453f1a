package sheets.java.agent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What to run. Each line is a word, and perhaps a space and a value:
 *
 * <ul>
 *   <li>{@code PLATFORM}: use the JUnit Platform, and not JUnit 4.
 *   <li>{@code DRY_RUN}: only list the tests.
 *   <li>{@code TIME_LIMIT}: the seconds that one test may take.
 *   <li>{@code TAG} and {@code EXCLUDED_TAG}: a tag expression.
 *   <li>{@code CLASS}: a class to run.
 *   <li>{@code ONLY}: limits the last class to these methods, each as {@code class#method}.
 * </ul>
 */
final class TestSelection {
    private final Map<String, List<String>> values = new HashMap<>();
    private final Map<String, Set<String>> only = new HashMap<>();

    TestSelection(List<String> lines) {
        String lastClass = "";
        for (String line : lines) {
            int space = line.indexOf(' ');
            String word = space < 0 ? line : line.substring(0, space);
            String value = line.substring(space + 1);
            lastClass = word.equals("CLASS") ? value : lastClass;
            if (word.equals("ONLY")) {
                only.computeIfAbsent(lastClass, any -> new HashSet<>()).add(value);
            } else {
                values.computeIfAbsent(word, any -> new ArrayList<>()).add(value);
            }
        }
    }

    boolean has(String word) {
        return values.containsKey(word);
    }

    List<String> all(String word) {
        return values.getOrDefault(word, Collections.emptyList());
    }

    /** @param test as {@link TestReporter#keyOf} writes it */
    boolean includes(String test) {
        String[] parts = test.split("\\|", -1);
        Set<String> methods = only.get(parts[0]);
        return methods == null || methods.contains(parts[1] + "#" + parts[2]);
    }
}
