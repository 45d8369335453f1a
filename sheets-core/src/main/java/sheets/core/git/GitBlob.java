package sheets.core.git;

/**
 * One version of one path, as git names it.
 *
 * @param id the hash of the bytes; for a submodule, its commit, with {@code -dirty} after it if its files have changed
 */
public record GitBlob(String id, Mode mode) {

    /** What git can hold at a path. */
    public enum Mode {
        FILE,
        EXECUTABLE,
        LINK,
        SUBMODULE;

        String digits() {
            return switch (this) {
                case FILE -> "100644";
                case EXECUTABLE -> "100755";
                case LINK -> "120000";
                case SUBMODULE -> "160000";
            };
        }

        /** From git's octal digits. */
        static Mode of(String digits) {
            int bits = Integer.parseInt(digits, 8);
            return switch (bits & 0xF000) {
                case 0xA000 -> LINK;
                case 0xE000 -> SUBMODULE;
                default -> (bits & 0x40) == 0 ? FILE : EXECUTABLE;
            };
        }
    }

    public boolean isFile() {
        return mode == Mode.FILE || mode == Mode.EXECUTABLE;
    }
}
