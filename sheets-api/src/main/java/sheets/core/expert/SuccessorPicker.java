package sheets.core.expert;

import java.util.Collections;
import java.util.List;
import sheets.core.text.TextSimilarity;

/**
 * The default way to choose which of a fragment's replacements keeps its id: the one with the same address, else the
 * same name, else the same kind and the most words in common.
 */
final class SuccessorPicker {

    private SuccessorPicker() {}

    static int mostSimilar(PartText replaced, List<PartText> replacements) {
        TextSimilarity original = new TextSimilarity(replaced.text());
        int best = 0;
        double bestScore = -1;
        for (int i = 0; i < replacements.size(); i++) {
            PartText candidate = replacements.get(i);
            double score = rank(replaced.part(), candidate.part()) + original.to(new TextSimilarity(candidate.text()));
            if (score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    /** Ranks differ by two, so that word similarity, which is at most one, only breaks ties. */
    private static int rank(Part old, Part candidate) {
        if (!old.address().isEmpty() && old.address().equals(candidate.address())) {
            return 6;
        }
        if (!old.kind().is(candidate.kind())) {
            return 0;
        }
        return Collections.disjoint(old.names(), candidate.names()) ? 2 : 4;
    }
}
