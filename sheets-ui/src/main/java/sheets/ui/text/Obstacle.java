package sheets.ui.text;

import sheets.core.model.Draft;

/** What stands between a draft and its file, for the bar below the fragment. */
public record Obstacle(Kind kind, Draft draft, String message) {
    /** Each has its own remedies. */
    public enum Kind {
        /** Its commit was refused because it does not parse. */
        SYNTAX,
        /** Its commit was refused for another reason. */
        REFUSED,
        /** All of its text has been deleted. */
        EMPTY,
        /** The same lines were changed elsewhere. */
        CLASH,
        /** Other lines of the fragment were changed elsewhere, and a commit will merge them. */
        BEHIND,
        /** Parked, since its code is not in the working tree. */
        ABSENT,
        /** Parked, since it was begun on another branch. The editor shows this branch's code. */
        OTHER_BRANCH
    }

    public boolean isError() {
        return kind == Kind.SYNTAX || kind == Kind.REFUSED || kind == Kind.EMPTY || kind == Kind.CLASH;
    }

    public boolean isParked() {
        return kind == Kind.ABSENT || kind == Kind.OTHER_BRANCH;
    }
}
