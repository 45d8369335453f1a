package sheets.core.files.identity;

import sheets.core.model.Kind;

/** Scores how likely it is that a new fragment is the same as an old one. All the thresholds of matching are here. */
final class FragmentMatchScorer {
    /** Bodies with fewer words, such as getters, often look alike, so their text alone is not enough to match them. */
    private static final int SHORT = 7;
    /** Containers with fewer words, such as exception classes, can be similar by chance. */
    private static final int SMALL = 40;
    /** The similarity that is required when the code that used the old name now uses the new one. */
    private static final double WITH_USERS = 0.35;
    /** The similarity required across separate changes if the name differs. Only pasted code is this similar. */
    private static final double PASTED = 0.9;

    final MatchCandidate old;
    final MatchCandidate fresh;

    private final double name;
    private final double head;
    private final double body;
    private final double prose;
    private final double text;
    private final int size;
    private final boolean callersRenamed;

    private boolean sameContainer;
    private int sameMoves;
    private int neighbours;

    FragmentMatchScorer(MatchCandidate old, MatchCandidate fresh, IdentifierRenameDetector renames) {
        this.old = old;
        this.fresh = fresh;
        SimilarityFeatures was = old.traits();
        SimilarityFeatures now = fresh.traits();
        name = old.label().isNameless() ? 0 : was.name.likeness(now.name);
        head = was.head.likeness(now.head);
        body = was.body.likeness(now.body);
        int proseWords = Math.min(was.prose.words(), now.prose.words());
        prose = proseWords < 3 ? 0 : was.prose.likeness(now.prose);
        size = Math.min(was.body.words(), now.body.words());
        double bodyWeight = Math.min(40, (was.body.words() + now.body.words()) / 2.0);
        double headWeight = Math.min(6, (was.head.words() + now.head.words()) / 2.0);
        // Comments are often rewritten, so similar comments raise the score, but different ones never lower it.
        double proseWeight = prose > body ? Math.min(15, proseWords / 2.0) : 0;
        double weights = bodyWeight + headWeight + proseWeight;
        text = weights == 0 ? 1 : (body * bodyWeight + head * headWeight + prose * proseWeight) / weights;
        String oldName = old.label().name();
        String newName = fresh.label().name();
        callersRenamed = text >= WITH_USERS && !oldName.equals(newName) && renames.explain(oldName, newName);
    }

    /** False if the two are so different that no context could make them a plausible match. */
    boolean couldMatter() {
        return text >= 0.25 || name > 0.5 || bothNamesakes();
    }

    /** Updates the score's context from the matches confirmed so far. */
    void consider(ConfirmedMatches matches) {
        sameContainer = matches.shareContainer(old, fresh);
        sameMoves = sameContainer ? 0 : matches.countSameMoves(old, fresh);
        neighbours = sameContainer || sameMoves > 0 ? matches.neighboursShared(old, fresh) : 0;
    }

    /** Ranks competing matches. Position is ignored, since it does not show which of two copies is the original. */
    double rank() {
        double place = sameContainer ? 0.2 : sameMoves > 0 ? 0.1 : 0;
        double parameters = sameParameters() ? 0.04 : 0;
        double naming = sameName() ? 0.3 : 0.15 * name + (callersRenamed ? 0.1 : 0);
        return text + naming + place + parameters + 0.05 * prose - (isStale() ? 0.1 : 0);
    }

    /** How close a competitor's rank must be to make this match ambiguous. The margin grows as the similarity falls. */
    double margin() {
        return 0.015 + 0.08 * (1 - text);
    }

    /** Whether the match is good enough to suggest to the user. */
    boolean isPlausible() {
        return suffices()
                || (sameName() && (sameContainer || text >= 0.3))
                || (text >= 0.35 && (sameContainer || size >= SHORT));
    }

    /** Whether the match is good enough to accept, if neither side has a competitor. */
    boolean suffices() {
        if (old.isContainer() || old.kind().is(Kind.TEXT)) {
            return sufficesForWhole();
        }
        if (old.label().isNameless()) {
            boolean canTravel = old.kind().role() != Kind.Role.OTHER && size >= 2 * SHORT;
            return sameContainer ? text >= needed(0.6) : canTravel && text >= needed(0.8);
        }
        if (isStale() && !sameName() && Math.max(text, size < SHORT ? 0 : body) < PASTED) {
            return false;
        }
        if (sameContainer) {
            return sameName() ? text >= needed(0.1) || (neighbours > 0 && !isStale()) : sufficesForRename();
        }
        return sameName() ? sufficesForMove() : sufficesForMoveAndRename();
    }

    private boolean sufficesForWhole() {
        if (sameName()) {
            return text >= needed(size < SMALL ? 0.5 : 0.35);
        }
        if (callersRenamed && text >= needed(0.5)) {
            return true;
        }
        if (size < SMALL) {
            return text >= needed(0.7) && (name > 0.5 || prose >= 0.7 || (text > 0.95 && size >= SHORT && isNearby()));
        }
        return text >= needed(0.65 - 0.15 * name);
    }

    private boolean sufficesForRename() {
        if (callersRenamed && head >= 0.5) {
            return true;
        }
        if (size < SHORT) {
            boolean specific = body == 1 && head >= 0.5 && size >= 2;
            return (specific && (name > 0.5 || neighbours == 2))
                    || (prose >= needed(0.6) && text >= 0.6)
                    || (name > 0.5 && neighbours == 2 && text >= needed(0.6));
        }
        return text >= needed(0.6 - 0.2 * name - 0.05 * neighbours);
    }

    private boolean sufficesForMove() {
        if (size < SHORT) {
            return isUnchangedWork()
                    || (sameMoves > 0 && text >= needed(0.45))
                    || (prose >= 0.7 && text >= needed(0.7));
        }
        return text >= needed(sameMoves > 0 ? 0.3 : size < 2 * SHORT ? 0.6 : 0.45);
    }

    private boolean isUnchangedWork() {
        return body == 1 && head == 1 && old.traits().doesWork && sameParameters();
    }

    private boolean sameParameters() {
        return old.label().parameters().equals(fresh.label().parameters());
    }

    private boolean sufficesForMoveAndRename() {
        if (size < SHORT) {
            return prose >= 0.7 && text >= needed(0.8) && (sameMoves > 0 || name > 0.5);
        }
        return Math.max(text, body)
                >= needed((size < 2 * SHORT ? 0.9 : 0.72) - 0.15 * name - (sameMoves > 0 ? 0.1 : 0));
    }

    /** Whether two fragments with one signature, in matched containers, are similar enough to pair at once. */
    boolean isAlike() {
        return text >= 0.5;
    }

    boolean isTogetherByName() {
        return sameContainer && sameName();
    }

    private boolean sameName() {
        boolean equal = old.label().name().equals(fresh.label().name());
        return !old.label().isNameless() && (equal || (sameContainer && bothNamesakes()));
    }

    private boolean bothNamesakes() {
        return old.label().namesake() && fresh.label().namesake();
    }

    private boolean isNearby() {
        return sameContainer || folderOf(old).equals(folderOf(fresh));
    }

    private static String folderOf(MatchCandidate candidate) {
        String path = candidate.label().path();
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** The threshold, raised if either side is from an earlier change, since there are many more such candidates. */
    private double needed(double likeness) {
        return isStale() ? likeness + (1 - likeness) * 0.4 : likeness;
    }

    private boolean isStale() {
        return old.stale() || fresh.stale();
    }
}
