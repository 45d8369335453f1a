package sheets.service.build;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Clue;

/**
 * A place in the project that some output points to. It outlives its snapshot.
 *
 * @param name the fragment's, after that of its class
 * @param linesDown how far the line is below the fragment's first
 */
public record BuildMessageSourceLocation(
        Clue.Sort sort, FragmentId fragment, String name, String file, int line, int linesDown, String message) {

    /**
     * Where the lines of a {@link BuildOutputCollector} lead: the gravest first, and each once.
     * A failed test is reported several times, and the first line and message that are given are kept. Frames
     * are left out where there is something graver, since each failed test brings a trace.
     */
    public static List<BuildMessageSourceLocation> in(List<String> lines, Snapshot snapshot, ExpertRegistry experts) {
        List<Clue> clues = cluesIn(lines, snapshot, experts);
        Map<Object, Clue> distinct = new LinkedHashMap<>();
        for (Clue clue : clues) {
            distinct.merge(
                    clue.sort() == Clue.Sort.FAILED_TEST ? clue.fragment() : clue,
                    clue,
                    BuildMessageSourceLocation::merged);
        }
        boolean graver = clues.stream().anyMatch(clue -> clue.sort().compareTo(Clue.Sort.FRAME) < 0);
        return distinct.values().stream()
                .filter(clue -> !graver || clue.sort() != Clue.Sort.FRAME)
                .sorted(Comparator.comparing(Clue::sort))
                .map(clue -> of(clue, snapshot.get(clue.fragment())))
                .toList();
    }

    private static Clue merged(Clue earlier, Clue later) {
        int line = earlier.line() > 0 ? earlier.line() : later.line();
        String message = earlier.message().isEmpty() ? later.message() : earlier.message();
        return new Clue(earlier.sort(), earlier.fragment(), line, message);
    }

    private static List<Clue> cluesIn(List<String> lines, Snapshot snapshot, ExpertRegistry experts) {
        return BuildService.buildersOf(experts).stream()
                .flatMap(builder -> builder.clues(snapshot, lines).stream())
                .toList();
    }

    static BuildMessageSourceLocation of(Clue clue, Fragment fragment) {
        Place place = fragment.shownPlace().orElseThrow();
        int line = clue.line() > 0 ? clue.line() : place.line();
        String name = Stream.concat(
                        fragment.owner().filter(owner -> owner.kind().role() == Kind.Role.CONTAINER).stream(),
                        Stream.of(fragment))
                .map(Fragment::name)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("."));
        String title = name.isEmpty() ? place.file().replaceFirst(".*/", "") : name;
        return new BuildMessageSourceLocation(
                clue.sort(), fragment.id(), title, place.file(), line, line - place.line(), clue.message());
    }

    /** Its line in a later version, where the fragment may have moved. It is 0 if that has left. */
    public int lineIn(Snapshot snapshot) {
        return snapshot.find(fragment)
                .flatMap(Fragment::shownPlace)
                .map(place -> Math.min(place.line() + linesDown, place.endLine()))
                .orElse(0);
    }

    /** Such as {@code 2 errors, 1 failed test}, or empty text. Frames are not counted. */
    public static String summary(List<BuildMessageSourceLocation> locations) {
        Map<Clue.Sort, Long> counts =
                locations.stream().collect(Collectors.groupingBy(it -> it.sort, Collectors.counting()));
        return Stream.of(Clue.Sort.ERROR, Clue.Sort.FAILED_TEST, Clue.Sort.WARNING)
                .filter(counts::containsKey)
                .map(sort -> EnglishPhrases.count(
                        counts.getOrDefault(sort, 0L), sort.toString().replace('-', ' ')))
                .collect(Collectors.joining(", "));
    }
}
