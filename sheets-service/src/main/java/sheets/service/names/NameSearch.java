package sheets.service.names;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import sheets.core.model.FragmentId;

/**
 * One search of a {@link NameIndex}. It scores the distinct words, and then visits the names of the most promising words
 * first, until no other could be among the best.
 */
final class NameSearch {
    static final int MOST_FOUND = 50;

    private static final int FOR_A_QUALIFIER = 10;
    private static final int FOR_THE_WHOLE_PATH = 1_000;

    /** Larger than the bonus for classes, so that {@code Cart.line} finds the method before the class {@code Line}. */
    private static final int FOR_THE_EXACT_MEMBER = 60;

    private static final Pattern SEPARATOR = Pattern.compile("[.#/ ]");

    private record Scored(IndexedName name, int score) {}

    /** @param bound no member scores more than this for the reason that the group was chosen */
    private record Candidate(NameIndexWordEntry group, int bound) {}

    private final int serial;
    private final String typed;
    private final String typedPath;
    private final boolean withFiles;
    private final String[] words;
    private final String last;
    private final String scope;
    private final Map<FragmentId, Scored> byId = new HashMap<>();
    private final NavigableSet<Scored> best = new TreeSet<>((one, other) -> compare(one.score(), one.name(), other));

    /** @param serial differs from that of every earlier search of these groups */
    NameSearch(int serial, String typed, String typedPath, boolean withFiles) {
        this.serial = serial;
        this.typed = typed;
        this.typedPath = typedPath;
        this.withFiles = withFiles;
        words = SEPARATOR.split(typed, -1);
        last = words[words.length - 1];
        scope = words.length > 1 ? words[words.length - 2] : "";
    }

    /** The letters that every matching name has. See {@link NameIndexWordEntry#lettersIn}. */
    long neededLetters() {
        return NameIndexWordEntry.lettersIn(last);
    }

    /** @param names those that have the {@link #neededLetters} */
    void searchGroups(Collection<NameIndexWordEntry> names, Collection<NameIndexWordEntry> scopes) {
        if (words.length == 1) {
            // In a large project, the names that start with the typed text often leave no room for others.

            searchAmong(
                    names.stream()
                            .filter(name -> FuzzyMatcher.isPrefix(typed, name.word))
                            .toList(),
                    List.of());
            if (isOutOfReach(FuzzyMatcher.BEST_WITHOUT_PREFIX + IndexedName.OF_A_CONTAINER)) {
                return;
            }
        }
        searchAmong(names, scopes);
    }

    private void searchAmong(Collection<NameIndexWordEntry> names, Collection<NameIndexWordEntry> scopes) {
        List<Candidate> candidates = new ArrayList<>();
        List<NameIndexWordEntry> inner = new ArrayList<>();
        for (NameIndexWordEntry name : names) {
            scoreAsName(name);
            int bound = Math.max(name.wholeScore, name.importance >= IndexedName.OF_A_FILE ? scoreAsFile(name) : 0);
            if (bound != FuzzyMatcher.NO_MATCH) {
                candidates.add(new Candidate(name, bound + name.importance));
            }
            if (name.partScore != FuzzyMatcher.NO_MATCH) {
                inner.add(name);
            }
        }
        if (!inner.isEmpty()) {
            addQualified(inner, scopes, candidates);
        }
        candidates.sort(Comparator.comparingInt(candidate -> -candidate.bound()));
        for (Candidate candidate : candidates) {
            int bound = candidate.bound() + mostForPath();
            for (IndexedName member : candidate.group().members) {
                if (best.size() == MOST_FOUND && compare(bound, member, best.last()) >= 0) {
                    break;
                }
                consider(member);
            }
        }
    }

    /** A name in a scope can be reached from either of the two, so this takes the side with fewer members. */
    private void addQualified(
            List<NameIndexWordEntry> inner, Collection<NameIndexWordEntry> scopes, List<Candidate> candidates) {
        long needed = NameIndexWordEntry.lettersIn(scope);
        List<NameIndexWordEntry> outer = scopes.stream()
                .filter(it -> (it.letters & needed) == needed && scoreAsScope(it) != FuzzyMatcher.NO_MATCH)
                .toList();
        boolean byScope = sizeOf(outer) < sizeOf(inner);
        int other = (byScope ? inner : outer)
                .stream().mapToInt(it -> it.partScore).max().orElse(0);
        for (NameIndexWordEntry group : byScope ? outer : inner) {
            candidates.add(
                    new Candidate(group, (group.partScore + other) / 2 + FOR_THE_EXACT_MEMBER + group.importance));
        }
    }

    private static int sizeOf(List<NameIndexWordEntry> groups) {
        return groups.stream().mapToInt(group -> group.members.size()).sum();
    }

    private int mostForPath() {
        return 2 * FOR_A_QUALIFIER * (words.length - 1);
    }

    void consider(IndexedName name) {
        int score = scoreOf(name);
        if (score == FuzzyMatcher.NO_MATCH
                || (name.isFile() && !withFiles)
                || isOutOfReach(score + name.importance())) {
            return;
        }
        score += name.importance() + scoreOfPath(name.path());
        if (best.size() == MOST_FOUND && compare(score, name, best.last()) >= 0) {
            return;
        }
        Scored earlier = byId.get(name.id());
        if (earlier != null) {
            if (earlier.score() >= score) {
                return;
            }
            best.remove(earlier);
        }
        var scored = new Scored(name, score);
        best.add(scored);
        byId.put(name.id(), scored);
        if (best.size() > MOST_FOUND) {
            byId.remove(best.last().name().id());
            best.pollLast();
        }
    }

    NameIndex.Matches matches() {
        List<FragmentId> all = results();
        int leading = 0;
        int close = 0;
        int seen = 0;
        for (Scored each : best) {
            seen++;
            if (each.name().importance() > 0 || each.name().name().word.equals(last)) {
                leading = seen;
            }
            if (leading == seen || each.score() >= FuzzyMatcher.WORST_WITHOUT_GAPS) {
                close = seen;
            }
        }
        return new NameIndex.Matches(all.subList(0, leading), all.subList(leading, close), all.subList(close, seen));
    }

    List<FragmentId> results() {
        return best.stream().map(scored -> scored.name().id()).toList();
    }

    /** Leaves out the names that only have the typed letters somewhere, unless there are no others. */
    List<FragmentId> closeResults() {
        boolean anyClose =
                words.length == 1 && !best.isEmpty() && best.first().score() >= FuzzyMatcher.WORST_WITHOUT_GAPS;
        return anyClose
                ? best.stream()
                        .filter(it -> it.score() >= FuzzyMatcher.WORST_WITHOUT_GAPS)
                        .map(it -> it.name().id())
                        .toList()
                : results();
    }

    private boolean isOutOfReach(int scoreWithoutPath) {
        return best.size() == MOST_FOUND
                && scoreWithoutPath + mostForPath() < best.last().score();
    }

    /** The higher score comes first, and then the earlier place in the project. */
    private static int compare(int score, IndexedName name, Scored other) {
        if (score != other.score()) {
            return other.score() - score;
        }
        return IndexedName.BY_PLACE.compare(name, other.name());
    }

    private int scoreOf(IndexedName name) {
        NameIndexWordEntry own = name.name();
        scoreAsName(own);
        int score = own.wholeScore;
        if (own.partScore != FuzzyMatcher.NO_MATCH && scoreAsScope(name.scope()) != FuzzyMatcher.NO_MATCH) {
            int exact = last.equals(own.word) ? FOR_THE_EXACT_MEMBER : 0;
            score = Math.max(score, (name.scope().partScore + own.partScore) / 2 + exact);
        }
        if (name.isFile()) {
            score = Math.max(score, scoreAsFile(own)) + (name.path().equals(typedPath) ? FOR_THE_WHOLE_PATH : 0);
        }
        return score;
    }

    private void scoreAsName(NameIndexWordEntry name) {
        if (name.scoredBy != serial) {
            name.scoredBy = serial;
            name.wholeScore = FuzzyMatcher.score(typed, name.word);
            name.partScore = scope.isEmpty() ? FuzzyMatcher.NO_MATCH : FuzzyMatcher.score(last, name.word);
        }
    }

    private int scoreAsScope(NameIndexWordEntry outer) {
        if (outer.scoredBy != serial) {
            outer.scoredBy = serial;
            outer.partScore = FuzzyMatcher.score(scope, outer.word);
        }
        return outer.partScore;
    }

    private int scoreAsFile(NameIndexWordEntry name) {
        int slash = typed.lastIndexOf('/');
        return slash < 0 ? FuzzyMatcher.NO_MATCH : FuzzyMatcher.score(typed.substring(slash + 1), name.word);
    }

    /** Ranks equal names by the typed qualifiers found in the path, from the last one back to the first miss. */
    private int scoreOfPath(String path) {
        int score = 0;
        int before = path.length();
        for (int word = words.length - 2; word >= 0; word--) {
            int at = path.lastIndexOf(words[word], before - words[word].length());
            if (at < 0) {
                break;
            }
            score += at + words[word].length() + 1 == before ? 2 * FOR_A_QUALIFIER : FOR_A_QUALIFIER;
            before = at;
        }
        return score;
    }
}
