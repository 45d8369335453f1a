package sheets.java.verify;

import org.jspecify.annotations.Nullable;
import sheets.java.bind.Program;

/**
 * The program before or after a change. Both versions identify things by their old positions, so they can be compared.
 */
interface Version {
    Program program();

    /** Where the token at an offset was before the change. Null for a new token. */
    @Nullable
    Position originOf(String path, int offset);

    /** The position in the old text at which to report a conflict about that token. */
    Position placeOf(String path, int offset);

    /** Which part this was before the change. Null for a new part. */
    @Nullable
    PartRef originOf(PartRef part);

    /** The old name of a member that has no declaration of its own. */
    String oldNameOf(String derivedName);

    record Before(Program program) implements Version {
        @Override
        public Position originOf(String path, int offset) {
            return new Position(path, offset);
        }

        @Override
        public PartRef originOf(PartRef part) {
            return part;
        }

        @Override
        public Position placeOf(String path, int offset) {
            return new Position(path, offset);
        }

        @Override
        public String oldNameOf(String derivedName) {
            return derivedName;
        }
    }
}
