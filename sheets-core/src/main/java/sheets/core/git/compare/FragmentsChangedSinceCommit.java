package sheets.core.git.compare;

import java.util.Map;
import java.util.Set;

/**
 * The nodes of the store's files that are new, have moved, or differ in their own text. A file's own node differs when
 * anything in it does.
 *
 * @param byPath has only files in which something differs
 */
public record FragmentsChangedSinceCommit(Map<String, Set<Integer>> byPath) {

    public boolean contains(String path, int node) {
        return byPath.getOrDefault(path, Set.of()).contains(node);
    }
}
