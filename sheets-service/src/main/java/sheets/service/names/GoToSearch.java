package sheets.service.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import sheets.core.expert.Libraries;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.LibraryIds;

/** What Go To lists for some typed text: the project's names, and after them the libraries' types. */
public final class GoToSearch {
    private GoToSearch() {}

    /** A library's type whose file has not been read. Its id leads to its fragment. */
    public record LibraryType(FragmentId id, String address, String path) {}

    /**
     * The matches, the best first. Only members of the project that merely have the typed letters somewhere come after
     * the libraries'. A library's class is read only for {@code Type#member}.
     */
    public static <T> List<T> search(
            Snapshot snapshot, String typed, Function<Fragment, T> ofFragment, Function<LibraryType, T> ofType) {
        NameIndex.Matches own = NameIndex.at(snapshot.site()).search(snapshot, typed);
        List<T> found = new ArrayList<>();
        snapshot.findAll(own.close()).map(ofFragment).forEach(found::add);
        LibraryNameIndex libraries = LibraryNameIndex.at(snapshot.site());
        int hash = typed.indexOf('#');
        if (hash < 0) {
            for (Libraries.Type type : libraries.search(typed.strip())) {
                found.add(ofType.apply(
                        new LibraryType(LibraryIds.of(type.path(), type.address()), type.address(), type.path())));
            }
        } else {
            String scope = typed.substring(0, hash).strip();
            libraries.search(scope).stream()
                    .filter(type -> ("." + type.address()).endsWith("." + scope))
                    .limit(1)
                    .flatMap(type -> membersOf(
                            snapshot,
                            type,
                            typed.substring(hash + 1).replaceFirst("\\(.*", "").strip()))
                    .map(ofFragment)
                    .forEach(found::add);
        }
        snapshot.findAll(own.loose()).map(ofFragment).forEach(found::add);
        return found;
    }

    private static Stream<Fragment> membersOf(Snapshot snapshot, Libraries.Type type, String typed) {
        return snapshot.find(LibraryIds.of(type.path(), type.address())).stream()
                .flatMap(owner -> snapshot.findAll(owner.contents().ids()))
                .filter(member ->
                        !member.name().isEmpty() && FuzzyMatcher.score(typed, member.name()) != FuzzyMatcher.NO_MATCH)
                .sorted(Comparator.comparingInt(member -> -FuzzyMatcher.score(typed, member.name())))
                .limit(NameSearch.MOST_FOUND);
    }
}
