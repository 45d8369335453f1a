package sheets.service.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.service.names.LibraryNameIndex.IndexedType;

/** What Go To lists for some typed text: the project's names, and after them the libraries' types. */
public final class GoToSearch {
    /** How many types of one name are read for their members. */
    private static final int MOST_READ = 3;

    private GoToSearch() {}

    /**
     * The matches, the best first. A library's type comes after the project's classes and, unless it has exactly the typed
     * name, after the project's close matches too. A library's class is read only for {@code Type#member}.
     */
    public static <T> List<T> search(
            Snapshot snapshot, String typed, Function<Fragment, T> ofFragment, Function<IndexedType, T> ofType) {
        NameIndex.Matches own = NameIndex.at(snapshot.site()).search(snapshot, typed);
        List<T> found = new ArrayList<>();
        Consumer<List<FragmentId>> addOwn =
                ids -> snapshot.findAll(ids).map(ofFragment).forEach(found::add);
        Consumer<IndexedType> addType = type -> found.add(ofType.apply(type));
        int hash = typed.indexOf('#');
        String scope = (hash < 0 ? typed : typed.substring(0, hash)).strip();
        List<IndexedType> types = LibraryNameIndex.at(snapshot.site()).search(scope);
        String name = scope.substring(scope.lastIndexOf('.') + 1);
        Stream<IndexedType> exact = types.stream().filter(type -> type.name().equals(name));
        addOwn.accept(own.leading());
        if (hash < 0) {
            exact.forEach(addType);
            addOwn.accept(own.close());
            types.stream().filter(type -> !type.name().equals(name)).forEach(addType);
        } else {
            // A class of the project with that name is the one that is meant, and then no library has to be read.
            String member = typed.substring(hash + 1).replaceFirst("\\(.*", "").strip();
            boolean isOwn = !types.isEmpty()
                    && snapshot.bestMatches(scope).stream()
                            .anyMatch(it -> it.kind().role() == Kind.Role.CONTAINER);
            exact.limit(isOwn ? 0 : MOST_READ)
                    .flatMap(type -> membersOf(snapshot, type, member))
                    .map(ofFragment)
                    .forEach(found::add);
            addOwn.accept(own.close());
        }
        addOwn.accept(own.loose());
        return found;
    }

    private static Stream<Fragment> membersOf(Snapshot snapshot, IndexedType type, String typed) {
        return snapshot.find(type.id()).stream()
                .flatMap(owner -> snapshot.findAll(owner.contents().ids()))
                .filter(member ->
                        !member.name().isEmpty() && FuzzyMatcher.score(typed, member.name()) != FuzzyMatcher.NO_MATCH)
                .sorted(Comparator.comparingInt(member -> -FuzzyMatcher.score(typed, member.name())))
                .limit(NameSearch.MOST_FOUND);
    }
}
