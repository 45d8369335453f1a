package sheets.java.refactor.verify;

/** A conflict, at an offset of the old text. */
public record RefactoringConflict(FileOffsetPosition place, String message) {}
