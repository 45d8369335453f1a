package sheets.core.expert;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The default choice of a successor: the same address, else the same name, else the same kind and the most words. */
final class Successors {
    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}_]+");

    private Successors() {}

    static int mostAlike(PartText replaced, List<PartText> replacements) {
        Set<String> words = words(replaced.text());
        int best = 0;
        double bestScore = -1;
        for (int i = 0; i < replacements.size(); i++) {
            PartText candidate = replacements.get(i);
            double score = rank(replaced.part(), candidate.part()) + overlap(words, words(candidate.text()));
            if (score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    /** Steps of two, so that no overlap of words, which is at most one, outweighs a step. */
    private static int rank(Part old, Part candidate) {
        if (!old.address().isEmpty() && old.address().equals(candidate.address())) {
            return 6;
        }
        if (!old.kind().is(candidate.kind())) {
            return 0;
        }
        return Collections.disjoint(old.names(), candidate.names()) ? 2 : 4;
    }

    private static double overlap(Set<String> these, Set<String> those) {
        long shared = these.stream().filter(those::contains).count();
        return shared / (double) Math.max(1, these.size() + those.size() - shared);
    }

    private static Set<String> words(String text) {
        return NOT_A_WORD.splitAsStream(text).collect(Collectors.toSet());
    }
}
