package sheets.java.bind.javac;

import java.util.List;
import sheets.core.model.Progress;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.SourceSet;

/**
 * Some files of one source set that javac should analyse.
 *
 * @param wanted at least one file
 * @param caret for {@link Purpose#NAMES}, an offset in the only wanted file
 */
record CompilationRequest(
        JavaProgramSnapshot program,
        SourceSet set,
        List<StubbedSourceFile> wanted,
        Purpose purpose,
        Progress progress,
        int caret) {

    CompilationRequest(
            JavaProgramSnapshot program,
            SourceSet set,
            List<StubbedSourceFile> wanted,
            Purpose purpose,
            Progress progress) {
        this(program, set, wanted, purpose, progress, 0);
    }

    CompilationRequest(JavaProgramSnapshot program, SourceSet set, List<StubbedSourceFile> wanted, Purpose purpose) {
        this(program, set, wanted, purpose, program.snapshot().progress());
    }

    enum Purpose {
        /** Everything about many files. A new compiler does it. */
        BATCH,
        /** Like {@link #BATCH}, but a running compiler does it if a suitable one is idle. */
        SMALL_BATCH,
        /** Everything about the file that is being edited. A running compiler does it. */
        ERRORS,
        /** Like {@link #ERRORS}, but only the names and types at the caret are needed. */
        NAMES
    }

    boolean needsErrors() {
        return purpose != Purpose.NAMES;
    }

    JavacResourcePool pool() {
        return JavacResourcePool.at(program.snapshot().site());
    }
}
