package sheets.java.refactor.verify;

import org.jspecify.annotations.Nullable;
import sheets.java.bind.source.JavaProgramSnapshot;

/** The program before or after a change. Both identify things by their old positions, so they can be compared. */
interface ProgramBeforeOrAfterChange {
    JavaProgramSnapshot program();

    /** Where the token at an offset was before the change. Null for a new token. */
    @Nullable
    FileOffsetPosition originOf(String path, int offset);

    /** The position in the old text at which to report a conflict about that token. */
    FileOffsetPosition placeOf(String path, int offset);

    /** Which part this was before the change. Null for a new part. */
    @Nullable
    MemberIndexInFile originOf(MemberIndexInFile part);

    /** The old name of a member that has no declaration of its own. */
    String oldNameOf(String derivedName);

    record Before(JavaProgramSnapshot program) implements ProgramBeforeOrAfterChange {
        @Override
        public FileOffsetPosition originOf(String path, int offset) {
            return new FileOffsetPosition(path, offset);
        }

        @Override
        public MemberIndexInFile originOf(MemberIndexInFile part) {
            return part;
        }

        @Override
        public FileOffsetPosition placeOf(String path, int offset) {
            return new FileOffsetPosition(path, offset);
        }

        @Override
        public String oldNameOf(String derivedName) {
            return derivedName;
        }
    }
}
