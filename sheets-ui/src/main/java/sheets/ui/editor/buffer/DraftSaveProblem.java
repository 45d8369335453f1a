package sheets.ui.editor.buffer;

import sheets.core.model.Draft;

/** A problem that affects saving a draft. It is shown in a bar below the fragment. */
public record DraftSaveProblem(Kind kind, Draft draft, String message) {
    /** Each has its own remedies. */
    public enum Kind {
        /** Saving was refused because the draft does not parse. */
        SYNTAX,
        /** Saving was refused for another reason. */
        REFUSED,
        /** All of its text has been deleted. */
        EMPTY,
        /** The same lines were changed elsewhere. */
        CLASH,
        /** Other lines of the fragment were changed elsewhere, and saving will merge them. */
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
