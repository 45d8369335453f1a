package sheets.service.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Libraries;
import sheets.core.model.FragmentId;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.LibraryIds;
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

    /** A library's type whose file has not been read. Its id leads to its fragment. */
    public record IndexedType(FragmentId id, String name, String address, String path) {}

    /** The types with one initial, the shortest names first. */
    private static final class Group {
        final Libraries.Type[] types;
        /** Filled as types are found, since an id is slow to compute. Two threads can only compute the same value. */
        final @Nullable IndexedType[] found;

        /** See {@link #headOf} and {@link #capitalsOf}. They rule most names out, with no need to read them. */
        final long[] heads;

        final long[] capitals;

        Group(List<Libraries.Type> all) {
            types = all.stream()
                    .sorted(Comparator.comparingInt(type -> type.name().length()))
                    .toArray(Libraries.Type[]::new);
            found = new IndexedType[types.length];
            heads = Stream.of(types).mapToLong(type -> headOf(type.name())).toArray();
            capitals =
                    Stream.of(types).mapToLong(type -> capitalsOf(type.name())).toArray();
        }

        /** The next name that has the head or the capitals, or else the number of names. A search spends its time here. */
        int next(int from, long head, long headMask, long wantedCapitals) {
            long wanted = wantedCapitals == 0 ? -1 : wantedCapitals;
            int index = from;
            while (index < heads.length && (heads[index] & headMask) != head && (capitals[index] & wanted) != wanted) {
                index++;
            }
            return index;
        }

        IndexedType at(int index) {
            IndexedType known = found[index];
            if (known == null) {
                Libraries.Type type = types[index];
                known = new IndexedType(
                        LibraryIds.of(type.path(), type.address()), type.name(), type.address(), type.path());
                found[index] = known;
            }
            return known;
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
    List<IndexedType> search(String typed) {
        int dot = typed.lastIndexOf('.');
        String name = typed.substring(dot + 1);
        Group group = name.isEmpty() ? null : byInitial.get(Character.toLowerCase(name.charAt(0)));
        if (group == null) {
            return List.of();
        }
        String qualifier = "." + typed.substring(0, dot + 1);

        String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        long head = headOf(name);
        long headMask = name.length() >= Long.BYTES ? -1 : (1L << (Byte.SIZE * name.length())) - 1;
        long capitals = capitalsOf(name);
        List<IndexedType> byPrefix = new ArrayList<>();
        List<IndexedType> byCamelCase = new ArrayList<>();
        for (int index = group.next(0, head, headMask, capitals);
                index < group.heads.length && byPrefix.size() < MOST_FOUND;
                index = group.next(index + 1, head, headMask, capitals)) {
            boolean mayBePrefix = (group.heads[index] & headMask) == head;
            boolean mayAbbreviate = capitals != 0 && (group.capitals[index] & capitals) == capitals;
            if (mayBePrefix || (mayAbbreviate && byCamelCase.size() < MOST_FOUND)) {
                Libraries.Type type = group.types[index];
                boolean isPrefix = mayBePrefix && FuzzyMatcher.isPrefix(name, type.name());
                boolean fits = isPrefix
                        || (mayAbbreviate && CamelCaseMatcher.fit(capitalised, type.name()) != CamelCaseMatcher.NO_FIT);
                if (fits
                        && (dot <= 0
                                || type.address().contains(qualifier)
                                || type.address().startsWith(typed.substring(0, dot + 1)))) {
                    (isPrefix ? byPrefix : byCamelCase).add(group.at(index));
                }
            }
        }
        byPrefix.addAll(byCamelCase);
        return byPrefix.subList(0, Math.min(MOST_FOUND, byPrefix.size()));
    }

    /** The first eight characters in lower case, one in each byte. */
    private static long headOf(String name) {
        long head = 0;
        for (int at = 0; at < Math.min(Long.BYTES, name.length()); at++) {
            head |= (Character.toLowerCase(name.charAt(at)) & 0xFFL) << (Byte.SIZE * at);
        }
        return head;
    }

    /** A bit for each capital letter after the first character. */
    private static long capitalsOf(String name) {
        long capitals = 0;
        for (int at = 1; at < name.length(); at++) {
            capitals |= Character.isUpperCase(name.charAt(at)) ? 1L << (name.charAt(at) % Long.SIZE) : 0;
        }
        return capitals;
    }
}
