package sheets.core.files.identity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** An index of old fragments that finds the few that a new one could match. It keeps matching linear in time. */
final class MatchCandidateIndex {
    /** A word that occurs in more candidates than this is too common to be useful. */
    private static final int COMMON = 48;

    private static final int MOST_WORDS = 200;
    private static final int MOST_ALIKE = 10;
    /** A group with more candidates than this is ignored. They are matched through their containers, or not at all. */
    private static final int MOST_PER_GROUP = 200;

    private final List<MatchCandidate> olds;
    /** A sorted list, each with a word's hash in the high half and its candidate's index in the low half. */
    private final long[] postings;

    private final Map<Long, List<MatchCandidate>> byContainer;
    private final Map<Integer, List<MatchCandidate>> byName;
    private final Map<Integer, List<MatchCandidate>> byBody;
    private final double[] votes;

    MatchCandidateIndex(List<MatchCandidate> olds) {
        this.olds = olds;
        votes = new double[olds.size()];
        List<int[]> words = olds.stream().map(MatchCandidateIndex::wordsOf).toList();
        postings = new long[words.stream().mapToInt(each -> each.length).sum()];
        int filled = 0;
        for (int place = 0; place < olds.size(); place++) {
            for (int word : words.get(place)) {
                postings[filled++] = ((long) word << 32) | place;
            }
        }
        Arrays.sort(postings);
        byContainer = olds.stream().collect(Collectors.groupingBy(MatchCandidate::container));
        byName = olds.stream().collect(Collectors.groupingBy(MatchCandidateIndex::nameKey));
        byBody = olds.stream().collect(Collectors.groupingBy(MatchCandidateIndex::bodyKey));
    }

    /** @param container the old key of the new candidate's container */
    Set<MatchCandidate> of(MatchCandidate fresh, long container) {
        Set<MatchCandidate> found = new LinkedHashSet<>(mostAlike(fresh));
        addUnlessCrowd(found, container == 0 ? List.of() : byContainer.getOrDefault(container, List.of()));
        addUnlessCrowd(found, fresh.label().isNameless() ? List.of() : byName.getOrDefault(nameKey(fresh), List.of()));
        addUnlessCrowd(found, byBody.getOrDefault(bodyKey(fresh), List.of()));
        return found;
    }

    private static void addUnlessCrowd(Set<MatchCandidate> found, List<MatchCandidate> more) {
        if (more.size() <= MOST_PER_GROUP) {
            found.addAll(more);
        }
    }

    private List<MatchCandidate> mostAlike(MatchCandidate fresh) {
        List<Integer> voted = new ArrayList<>();
        for (int word : wordsOf(fresh)) {
            int found = Arrays.binarySearch(postings, (long) word << 32);
            int from = found < 0 ? -found - 1 : found;
            int to = from;
            while (to < postings.length && to - from <= COMMON && (int) (postings[to] >> 32) == word) {
                to++;
            }
            for (int at = from; at < to && to - from <= COMMON; at++) {
                int place = (int) postings[at];
                if (votes[place] == 0) {
                    voted.add(place);
                }
                votes[place] += 1.0 / (to - from);
            }
        }
        int size = sizeOf(fresh) + 1;
        // A long text shares some words with everything.
        voted.forEach(place -> votes[place] /= size + sizeOf(olds.get(place)));
        List<MatchCandidate> best = voted.stream()
                .sorted(Comparator.comparingDouble(place -> -votes[place]))
                .limit(MOST_ALIKE)
                .map(olds::get)
                .toList();
        voted.forEach(place -> votes[place] = 0);
        return best;
    }

    private static int[] wordsOf(MatchCandidate candidate) {
        SimilarityFeatures traits = candidate.traits();
        return WordBag.sum(List.of(traits.body, traits.head, traits.prose)).sample(MOST_WORDS);
    }

    private static int sizeOf(MatchCandidate candidate) {
        return Math.min(MOST_WORDS, candidate.traits().body.words());
    }

    private static int nameKey(MatchCandidate candidate) {
        return candidate.label().name().hashCode();
    }

    private static int bodyKey(MatchCandidate candidate) {
        return candidate.traits().body.fingerprint() * 31
                + candidate.traits().head.fingerprint();
    }
}
