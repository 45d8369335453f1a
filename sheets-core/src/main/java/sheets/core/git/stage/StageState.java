package sheets.core.git.stage;

import java.util.Locale;

/** How much of a change is in git's index. */
public enum StageState {
    UNSTAGED,
    PARTLY_STAGED,
    STAGED,
    /** Its file has a merge conflict, so nothing in it can be staged or unstaged. */
    UNMERGED;

    static StageState of(boolean hasStagedPart, boolean hasUnstagedPart) {
        return !hasStagedPart ? UNSTAGED : hasUnstagedPart ? PARTLY_STAGED : STAGED;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
