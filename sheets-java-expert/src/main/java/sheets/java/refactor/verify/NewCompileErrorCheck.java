package sheets.java.refactor.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.refactor.verify.AffectedCodeAnalysis.CompilerError;

/** Finds the compiler errors that a change adds, including those that a missing library would hide. */
record NewCompileErrorCheck(ChangedProgramWithOrigins change, AffectedCodeAnalysis before, AffectedCodeAnalysis after) {
    List<RefactoringConflict> findings() {
        Set<FileOffsetPosition> oldErrors =
                before.errors.stream().map(CompilerError::place).collect(Collectors.toSet());
        Set<FileOffsetPosition> remainingErrors =
                after.errors.stream().map(CompilerError::origin).collect(Collectors.toSet());
        // The same error can move to another token, for example to a modifier that was added.
        List<String> unmatched = before.errors.stream()
                .filter(error -> !remainingErrors.contains(error.place()))
                .map(CompilerError::message)
                .collect(Collectors.toCollection(ArrayList::new));
        return after.errors.stream()
                .filter(error -> !oldErrors.contains(error.origin())
                        && !unmatched.remove(error.message())
                        && !namesWhatWasMissing(error)
                        && !isRevealed(error, remainingErrors))
                .map(it -> new RefactoringConflict(it.place(), "This would not compile: " + it.message() + "."))
                .toList();
    }

    /** New code may name a class of a missing library, if the old code could name it too. */
    private boolean namesWhatWasMissing(CompilerError error) {
        return error.origin() == null
                && error.isMissingName()
                && before.errors.stream()
                        .anyMatch(old -> old.isMissingName()
                                && old.word().equals(error.word())
                                && change.before().visibleFrom(error.set()).contains(old.set()));
    }

    /** Whether an old error was only uncovered: adding an import or a method lets the compiler check more code. */
    private boolean isRevealed(CompilerError error, Set<FileOffsetPosition> remainingErrors) {
        FileOffsetPosition origin = error.origin();
        if (origin == null || change.intent().promise() != RefactoringGuarantee.Promise.SUPPLIES_WHAT_IS_MISSING) {
            return false;
        }
        SplitJavaFile unit = change.oldUnit(origin.path());
        return before.errors.stream()
                .filter(old -> old.isMissingName() && !remainingErrors.contains(old.place()))
                .anyMatch(old -> old.place().path().equals(origin.path())
                        && unit.partAt(old.place().offset()) == unit.partAt(origin.offset()));
    }
}
