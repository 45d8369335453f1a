package sheets.service.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.expert.Libraries;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.CamelCaseMatcher;

/**
 * An in-memory index of the libraries' types. There are a hundred times as many as a small project has names, so it
 * matches only from a name's start, by prefix or by camel case, and a search reads nothing. Thread-safe.
 */
public final class LibraryNameIndex {
    static final int MOST_FOUND = 12;

    private volatile List<List<Libraries.Type>> indexed = List.of();
    private volatile Map<Character, Group> byInitial = Map.of();

    /** The types with one initial, the shortest names first. */
    private static final class Group {
        final Libraries.Type[] types;
        final String[] lowerCase;
        final long[] letters;
        /** The second letter of each name, and the later ones that start a word. */
        final long[] secondLetters;

        Group(List<Libraries.Type> all) {
            types = all.stream()
                    .sorted(Comparator.comparingInt(type -> type.name().length()))
                    .toArray(Libraries.Type[]::new);
            lowerCase = Stream.of(types)
                    .map(type -> type.name().toLowerCase(Locale.ROOT))
                    .toArray(String[]::new);
            letters = Stream.of(types)
                    .mapToLong(type -> NameIndexWordEntry.lettersIn(type.name()))
                    .toArray();
            secondLetters = Stream.of(types)
                    .mapToLong(type -> secondLettersOf(type.name()))
                    .toArray();
        }

        private static long secondLettersOf(String name) {
            var found = new StringBuilder();
            for (int at = 1; at < name.length(); at++) {
                if (at == 1 || Character.isUpperCase(name.charAt(at))) {
                    found.append(name.charAt(at));
                }
            }
            return NameIndexWordEntry.lettersIn(found.toString());
        }
    }

    private LibraryNameIndex() {}

    /** The project's one index. */
    public static LibraryNameIndex at(Site site) {
        return site.service(LibraryNameIndex.class, any -> new LibraryNameIndex());
    }

    /** Lists the libraries' types again if they have changed, and returns whether they had. Searches go on meanwhile. */
    public synchronized boolean update(Snapshot snapshot) {
        List<List<Libraries.Type>> types =
                ProjectSnapshot.of(snapshot).libraries().types();
        if (types.equals(indexed)) {
            return false;
        }
        byInitial = types.stream()
                .flatMap(List::stream)
                .filter(type -> !type.name().isEmpty())
                .collect(Collectors.groupingBy(
                        type -> Character.toLowerCase(type.name().charAt(0)),
                        Collectors.collectingAndThen(Collectors.toList(), Group::new)));
        indexed = types;
        return true;
    }

    /** The best matches as of the last {@link #update}. What comes before a dot must be whole words of the type's scope. */
    List<Libraries.Type> search(String typed) {
        int dot = typed.lastIndexOf('.');
        String name = typed.substring(dot + 1);
        Group group = name.isEmpty() ? null : byInitial.get(Character.toLowerCase(name.charAt(0)));
        if (group == null) {
            return List.of();
        }
        String qualifier = typed.substring(0, Math.max(0, dot));
        String lowerCase = name.toLowerCase(Locale.ROOT);
        String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        long needed = NameIndexWordEntry.lettersIn(name);
        long second = NameIndexWordEntry.lettersIn(name.substring(1, Math.min(2, name.length())));
        List<Libraries.Type> byPrefix = new ArrayList<>();
        List<Libraries.Type> byCamelCase = new ArrayList<>();
        for (int index = 0; index < group.letters.length && byPrefix.size() < MOST_FOUND; index++) {
            if ((group.letters[index] & needed) == needed && (group.secondLetters[index] & second) == second) {
                Libraries.Type type = group.types[index];
                boolean isPrefix = group.lowerCase[index].startsWith(lowerCase);
                boolean fits = isPrefix
                        || (byCamelCase.size() < MOST_FOUND
                                && CamelCaseMatcher.fit(capitalised, type.name()) != CamelCaseMatcher.NO_FIT);
                if (fits && isIn(qualifier, type)) {
                    (isPrefix ? byPrefix : byCamelCase).add(type);
                }
            }
        }
        byPrefix.addAll(byCamelCase);
        return byPrefix.subList(0, Math.min(MOST_FOUND, byPrefix.size()));
    }

    private static boolean isIn(String qualifier, Libraries.Type type) {
        return qualifier.isEmpty() || ("." + type.address()).contains("." + qualifier + ".");
    }
}
