package sheets.cli.command;

import java.util.List;
import java.util.Optional;

/**
 * The options before a command's name, read without the parser, which takes long to load.
 *
 * @param folder the value of {@code -C}
 * @param words the command's name and all that follows it
 */
public record GlobalOptionScanner(Optional<String> folder, boolean safeMode, List<String> words) {
    static final String SAFE_MODE = "--safe-mode";

    private static final List<String> OWN_STREAMS = List.of("/dev/std", "/dev/fd/", "/proc/self/");

    public static GlobalOptionScanner of(List<String> args) {
        String folder = null;
        boolean safeMode = false;
        int index = 0;
        for (; index < args.size(); index++) {
            if (args.get(index).equals(SAFE_MODE)) {
                safeMode = true;
            } else if (args.get(index).equals("-C") && index + 1 < args.size()) {
                folder = args.get(++index);
            } else if (args.get(index).startsWith("-C") && args.get(index).length() > 2) {
                folder = args.get(index).substring(args.get(index).startsWith("-C=") ? 3 : 2);
            } else {
                break;
            }
        }
        return new GlobalOptionScanner(Optional.ofNullable(folder), safeMode, args.subList(index, args.size()));
    }

    /**
     * Whether the command would do something else in another process. A script can use its process's folder, environment
     * and streams, and a holder has loaded its experts already.
     */
    public boolean needsItsOwnProcess() {
        return safeMode || words.indexOf("run") == 0 || namedStream().isPresent();
    }

    /** An argument such as {@code /dev/stdin} or a shell's {@code <(…)}, which means another file in each process. */
    public Optional<String> namedStream() {
        for (String word : words) {
            for (String prefix : OWN_STREAMS) {
                if (word.startsWith(prefix)) {
                    return Optional.of(word);
                }
            }
        }
        return Optional.empty();
    }
}
