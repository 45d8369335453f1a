package sheets.cli.command;

import java.util.List;
import java.util.Optional;

/**
 * The options before a command's name, read without the parser, which takes long to load.
 *
 * @param folder the value of {@code -C}
 * @param words the command's name and all that follows it
 */
public record LeadingOptions(Optional<String> folder, boolean safeMode, List<String> words) {
    static final String SAFE_MODE = "--safe-mode";

    public static LeadingOptions of(List<String> args) {
        String folder = null;
        boolean safeMode = false;
        int index = 0;
        for (; index < args.size(); index++) {
            if (args.get(index).equals(SAFE_MODE)) {
                safeMode = true;
            } else if (args.get(index).equals("-C") && index + 1 < args.size()) {
                folder = args.get(++index);
            } else {
                break;
            }
        }
        return new LeadingOptions(Optional.ofNullable(folder), safeMode, args.subList(index, args.size()));
    }
}
