package sheets.core.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** Small phrases for messages. */
public final class EnglishPhrases {

    private EnglishPhrases() {}

    /** {@code 1 file}, {@code 3,400 files}. */
    public static String count(long number, String noun) {
        return grouped(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** Each item on an indented line of its own, cut short after {@code most}. */
    public static String listing(List<String> items, int most) {
        StringBuilder text = new StringBuilder();
        items.stream().limit(most).forEach(item -> text.append("\n  ").append(item));
        return items.size() > most ? text + "\n  and " + grouped(items.size() - most) + " more" : text.toString();
    }

    /** The cause of a failed file operation, in words and without the path. */
    public static String causeOf(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    // Groups digits by hand, since loading a locale's number format takes longer than most commands
    // do.
    private static String grouped(long number) {
        StringBuilder digits = new StringBuilder(Long.toString(number));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }
}
