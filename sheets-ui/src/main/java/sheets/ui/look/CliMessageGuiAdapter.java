package sheets.ui.look;

import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords the messages that the window shares with the command line, so that they name menu items, not commands. */
public final class CliMessageGuiAdapter {
    /** Every warning that trusting the project would end contains this. */
    public static final String TRUST_HINT = "`sheets trust`";

    public static final String RETRY_HINT = TRUST_HINT + " asks again";

    private static final Pattern COMMAND = Pattern.compile("(\\b[Rr]un )?`((?:sheets|git) [^`]*)`");

    /** By the first words of a command. */
    private static final Map<String, String> MENU_ITEMS = Map.of(
            "sheets trust",
            "Build › Trust This Project",
            "sheets build",
            "Build › Build",
            "sheets check --fix",
            "Sheet › Fix Links in Documents",
            "sheets history",
            "Edit › Project History",
            "sheets query WORD",
            "Navigate › Go to Fragment, Sheet or File",
            "sheets review",
            "Review › Review the Branch",
            "sheets sheet new",
            "Sheet › New Sheet");

    private CliMessageGuiAdapter() {}

    public static String of(String message) {
        return COMMAND.matcher(message.replace(RETRY_HINT, "Choose Ask Again to retry"))
                .replaceAll(match -> Matcher.quoteReplacement(reword(match)));
    }

    private static String reword(MatchResult match) {
        String run = Objects.requireNonNullElse(match.group(1), "");
        String command = match.group(2);
        return MENU_ITEMS.entrySet().stream()
                .filter(item -> command.startsWith(item.getKey()))
                .map(item -> run.replace("Run", "Choose").replace("run", "choose") + item.getValue())
                .findFirst()
                .orElse(run + "“" + command + "” in a terminal");
    }
}
