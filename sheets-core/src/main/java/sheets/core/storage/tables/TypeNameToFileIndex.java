package sheets.core.storage.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.core.model.FragmentId;
import sheets.db.StoreTable;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/**
 * Maps each scope to the files that declare things in it. A scope is the part of an address before its {@code #}, such
 * as {@code shop.Cart}. The key starts with the scope's last word, so a short address is found as fast as a full one.
 */
public final class TypeNameToFileIndex {

    private TypeNameToFileIndex() {}

    public static String of(String address) {
        int member = address.indexOf('#');
        return member < 0 ? address : address.substring(0, member);
    }

    /** The scopes of a file's fragments, apart from those that are addressed by its path. */
    public static Set<String> in(FileOutline outline) {
        Set<String> scopes = new HashSet<>();
        String last = outline.path();
        for (OutlineNode node : outline.nodes()) {
            String address = node.address();
            boolean sameAsLast = address.startsWith(last)
                    && (address.length() == last.length() || address.charAt(last.length()) == '#');
            if (!sameAsLast && !address.startsWith(outline.path())) {
                last = of(address);
                scopes.add(last);
            }
        }
        return scopes;
    }

    /** Like {@link #in}, in the order of {@link #byFile}. */
    public static List<String> inOrder(FileOutline outline) {
        return in(outline).stream()
                .sorted(Comparator.comparing(TypeNameToFileIndex::prefix))
                .toList();
    }

    public static void add(WriteBatch batch, FileOutline outline) {
        for (String scope : in(outline)) {
            batch.put(ProjectTables.SCOPES, prefix(scope) + outline.fileId(), outline.fileId());
        }
    }

    public static void remove(WriteBatch batch, FileOutline outline) {
        for (String scope : in(outline)) {
            batch.remove(ProjectTables.SCOPES, prefix(scope) + outline.fileId());
        }
    }

    /** The files that have exactly this scope. */
    public static Set<Long> filesWith(StoreView view, String scope) {
        return files(view, prefix(scope));
    }

    /** The files with a scope that ends in the same word as this one. */
    public static Set<Long> filesEndingLike(StoreView view, String scope) {
        return files(view, lastWord(scope) + '\0');
    }

    /** The last word of every scope. */
    public static Set<String> words(StoreView view) {
        Set<String> words = new HashSet<>();
        view.scan(ProjectTables.SCOPES)
                .forEach(row -> words.add(row.key().substring(0, row.key().indexOf('\0'))));
        return words;
    }

    public static Map<FragmentId, List<String>> byFile(StoreView view) {
        Map<FragmentId, List<String>> scopes = new HashMap<>();
        for (StoreTable.Row<String, Long> row : view.scan(ProjectTables.SCOPES)) {
            String key = row.key();
            scopes.computeIfAbsent(new FragmentId(row.value()), any -> new ArrayList<>(2))
                    .add(key.substring(key.indexOf('\0') + 1, key.lastIndexOf('\0')));
        }
        return scopes;
    }

    public static String lastWord(String scope) {
        return scope.substring(scope.lastIndexOf('.') + 1);
    }

    private static Set<Long> files(StoreView view, String prefix) {
        Set<Long> files = new LinkedHashSet<>();
        for (StoreTable.Row<String, Long> row : view.scanPrefix(ProjectTables.SCOPES, prefix)) {
            files.add(row.value());
        }
        return files;
    }

    private static String prefix(String scope) {
        return lastWord(scope) + '\0' + scope + '\0';
    }
}
