package sheets.ui.panel.query;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.expert.SourceLocation;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;

/** How a query's results are grouped under headings. */
enum ResultGrouping {
    NONE("No groups"),
    MODULE("By module"),
    PACKAGE("By package"),
    CLASS("By class");

    private final String title;

    ResultGrouping(String title) {
        this.title = title;
    }

    /** The results by their group's name, in the order of each group's first result. Reads the snapshot. */
    Map<String, List<Fragment>> group(List<Fragment> results, Snapshot snapshot, ExpertRegistry experts) {
        Function<String, SourceLocation> locations = experts.sourceLocationsIn(snapshot);
        Function<Fragment, String> nameOf = result -> this == NONE
                ? ""
                : result.lastFile()
                        .map(file -> groupOf(result, file, snapshot, locations))
                        .orElse("Sheets and notes");
        return results.stream().collect(Collectors.groupingBy(nameOf, LinkedHashMap::new, Collectors.toList()));
    }

    private String groupOf(
            Fragment result, String file, Snapshot snapshot, Function<String, SourceLocation> locations) {
        if (this == CLASS) {
            return outermostClassOf(result, snapshot).map(Fragment::address).orElse(file);
        }
        SourceLocation location = locations.apply(file);
        String name = this == MODULE ? location.module() : location.packageName();
        return !name.isEmpty() ? name : this == MODULE ? "The project's root" : "No package";
    }

    /** Imports go with their file's first class. */
    private static Optional<Fragment> outermostClassOf(Fragment fragment, Snapshot snapshot) {
        Fragment top = fragment;
        while (top.owner()
                .filter(owner -> owner.kind().role() != Kind.Role.PLACE)
                .isPresent()) {
            top = top.owner().orElseThrow();
        }
        Stream<Fragment> siblings = top.place().isEmpty()
                ? Stream.empty()
                : top.owner().stream()
                        .filter(owner -> !owner.kind().is(Kind.FOLDER))
                        .flatMap(file -> snapshot.findAll(file.contents().ids()));
        return Stream.concat(Stream.of(top), siblings)
                .filter(it ->
                        it.kind().role() == Kind.Role.CONTAINER && !it.name().isEmpty())
                .findFirst();
    }

    @Override
    public String toString() {
        return title;
    }
}
