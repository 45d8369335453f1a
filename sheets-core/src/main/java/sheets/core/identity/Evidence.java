package sheets.core.identity;

import sheets.core.model.Kind;

/** The case for one new fragment continuing one old one. All the thresholds of matching are here. */
final class Evidence {
    /** A body of fewer words, like a getter's, could be anyone's. */
    private static final int SHORT = 7;
    /** Likeness in a container of fewer words, like an exception's, could be chance. */
    private static final int SMALL = 40;
    /** How alike two must be when the code that named the one now names the other. */
    private static final double WITH_USERS = 0.35;
    /** Code with another name, in a later change, is the same only if it was pasted. Else it was just written alike. */
    private static final double PASTED = 0.9;

    final Specimen old;
    final Specimen fresh;

    private final double name;
    private final double head;
    private final double body;
    private final double prose;
    private final double text;
    private final int size;
    private final boolean usersFollowed;

    private boolean together;
    private int fellows;
    private int neighbours;

    Evidence(Specimen old, Specimen fresh, Renames renames) {
        this.old = old;
        this.fresh = fresh;
        Traits was = old.traits();
        Traits now = fresh.traits();
        name = old.label().isNameless() ? 0 : was.name.likeness(now.name);
        head = was.head.likeness(now.head);
        body = was.body.likeness(now.body);
        int proseWords = Math.min(was.prose.words(), now.prose.words());
        prose = proseWords < 3 ? 0 : was.prose.likeness(now.prose);
        size = Math.min(was.body.words(), now.body.words());
        double bodyWeight = Math.min(40, (was.body.words() + now.body.words()) / 2.0);
        double headWeight = Math.min(6, (was.head.words() + now.head.words()) / 2.0);
        // Comments are rewritten freely, so they speak for a pair and never against it.
        double proseWeight = prose > body ? Math.min(15, proseWords / 2.0) : 0;
        double weights = bodyWeight + headWeight + proseWeight;
        text = weights == 0 ? 1 : (body * bodyWeight + head * headWeight + prose * proseWeight) / weights;
        String oldName = old.label().name();
        String newName = fresh.label().name();
        usersFollowed = text >= WITH_USERS && !oldName.equals(newName) && renames.explain(oldName, newName);
    }

    /** False where no surroundings could make it worth offering. */
    boolean couldMatter() {
        return text >= 0.25
                || name > 0.5
                || (old.label().namesake() && fresh.label().namesake());
    }

    /** Takes in what has been settled around the two. */
    void consider(Pairing pairing) {
        together = pairing.shareContainer(old, fresh);
        fellows = together ? 0 : pairing.fellowTravellers(old, fresh);
        neighbours = together || fellows > 0 ? pairing.neighboursShared(old, fresh) : 0;
    }

    /** Orders the rival claims to a fragment. Position has no say: of two copies, the one in the old place is no truer. */
    double rank() {
        double place = together ? 0.2 : fellows > 0 ? 0.1 : 0;
        double sameParameters = old.label().parameters().equals(fresh.label().parameters()) ? 0.04 : 0;
        double naming = sameName() ? 0.3 : 0.15 * name + (usersFollowed ? 0.1 : 0);
        return text + naming + place + sameParameters + 0.05 * prose - (isStale() ? 0.1 : 0);
    }

    /** How near a rival's rank has to be to cast doubt. The less alike the two are, the less a small lead means. */
    double margin() {
        return 0.015 + 0.08 * (1 - text);
    }

    /** Enough to offer to the user, who can tell. */
    boolean isPlausible() {
        return suffices() || (sameName() && (together || text >= 0.3)) || (text >= 0.35 && (together || size >= SHORT));
    }

    /** Enough to bind the two if neither has a rival. */
    boolean suffices() {
        if (old.isContainer() || old.kind().is(Kind.TEXT)) {
            return sufficesForWhole();
        }
        if (old.label().isNameless()) {
            boolean canTravel = old.kind().role() != Kind.Role.OTHER && size >= 2 * SHORT;
            return together ? text >= needed(0.6) : canTravel && text >= needed(0.8);
        }
        if (isStale() && !sameName() && Math.max(text, size < SHORT ? 0 : body) < PASTED) {
            return false;
        }
        if (together) {
            return sameName() ? text >= needed(0.1) || (neighbours > 0 && !isStale()) : sufficesForRename();
        }
        return sameName() ? sufficesForMove() : sufficesForMoveAndRename();
    }

    private boolean sufficesForWhole() {
        if (sameName()) {
            return text >= needed(size < SMALL ? 0.5 : 0.35);
        }
        if (usersFollowed && text >= needed(0.5)) {
            return true;
        }
        if (size < SMALL) {
            return text >= needed(0.7) && (name > 0.5 || prose >= 0.7 || (text > 0.95 && size >= SHORT && isNearby()));
        }
        return text >= needed(0.65 - 0.15 * name);
    }

    private boolean sufficesForRename() {
        if (usersFollowed && head >= 0.5) {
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
            return isUnchangedWork() || (fellows > 0 && text >= needed(0.45)) || (prose >= 0.7 && text >= needed(0.7));
        }
        return text >= needed(fellows > 0 ? 0.3 : size < 2 * SHORT ? 0.6 : 0.45);
    }

    private boolean isUnchangedWork() {
        return body == 1
                && head == 1
                && old.traits().doesWork
                && old.label().parameters().equals(fresh.label().parameters());
    }

    private boolean sufficesForMoveAndRename() {
        if (size < SHORT) {
            return prose >= 0.7 && text >= needed(0.8) && (fellows > 0 || name > 0.5);
        }
        return Math.max(text, body) >= needed((size < 2 * SHORT ? 0.9 : 0.72) - 0.15 * name - (fellows > 0 ? 0.1 : 0));
    }

    /** Whether two that have one signature, in containers that are themselves a guess, need wait for no better claim. */
    boolean isAlike() {
        return text >= 0.5;
    }

    boolean isTogetherByName() {
        return together && sameName();
    }

    private boolean sameName() {
        return !old.label().isNameless()
                && (old.label().name().equals(fresh.label().name())
                        || (together && old.label().namesake() && fresh.label().namesake()));
    }

    private boolean isNearby() {
        return together || folderOf(old).equals(folderOf(fresh));
    }

    private static String folderOf(Specimen specimen) {
        String path = specimen.label().path();
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** What left or came in an earlier change is one of many, and has to be more alike. */
    private double needed(double likeness) {
        return isStale() ? likeness + (1 - likeness) * 0.4 : likeness;
    }

    private boolean isStale() {
        return old.stale() || fresh.stale();
    }
}
