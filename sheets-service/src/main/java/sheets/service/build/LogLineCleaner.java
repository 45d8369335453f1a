package sheets.service.build;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes what terminals, CI servers and log collectors add to a program's output. */
public final class LogLineCleaner {
    /** Some log viewers spell the escape character out. */
    private static final String ESCAPE = "(?:\033|\\^\\[|\\\\u001[bB]|#033|\u241b)";

    private static final Pattern ESCAPE_CODE = Pattern.compile(String.join(
            "|",
            // Jenkins hides its own notes in the line.
            ESCAPE + "\\[8mha:[\\w/+=]*",
            ESCAPE + "\\[[0-9;:?]*[A-Za-z]",
            // Titles, hyperlinks and Buildkite's timestamps.
            "\033[\\]_P^][^\007\033\n]*(?:\007|\033\\\\)",
            "\033[ -/]*[0-Z\\\\-~]",
            "[\uFEFF\0]"));

    private static final String TIME = "\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?(?:Z| ?[+-]\\d\\d:?\\d\\d| UTC| [AP]M)?";
    private static final String DATE =
            "(?:\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d[-/.](?:\\d\\d|[A-Z][a-z]{2})(?:[-/.]\\d{4})?)";
    private static final String TIMESTAMP = "(?:" + DATE + "[T _])?" + TIME;
    private static final String MAVEN_LEVEL = "(?=\\[(?:INFO|WARNING|WARN|ERROR)] )";

    /** Each takes one separating space with it, so that the program's own indentation stays. */
    private static final Pattern PREFIX = Pattern.compile(String.join(
            "|",
            // TeamCity
            "\\[" + TIME + "][ WEFi]?:\\s+(?:\\[[^]]+] )?",
            // The job and step from GitHub's CLI, Bamboo's stream, and the stream from GitLab or a container runtime
            "(?:[^\t]+\t){0,2}" + TIMESTAMP + "(?: \\d\\d[OE][ +]| std(?:out|err) [FP](?: |$)|[ \t]|$)",
            "\\[" + TIMESTAMP + "](?: |$)",
            // syslog
            "[A-Z][a-z]{2} [ \\d]\\d " + TIME + " \\S+ [^\\s:]+:(?: |$)",
            // Docker Compose and BuildKit
            "[\\w.-]+[-_]\\d+ +\\|(?: |$)",
            "#\\d+ \\d+\\.\\d+(?: |$)",
            "\\[pod/\\S+](?: |$)",
            // Maven's own elapsed milliseconds, and its thread or a parallel branch
            "(?:\\d+ +|(?!\\[(?:INFO|WARNING|WARN|ERROR)])\\[[\\w .:-]+] +){1,2}" + MAVEN_LEVEL,
            // What a problem matcher of GitHub Actions puts before a line that has its own level
            "(?:##\\[(?:error|warning)]|Error: +|Warning: +)" + MAVEN_LEVEL));

    /** A logger that writes one line for each event escapes the line breaks of a stack trace. */
    private static final Pattern ESCAPED_BREAK =
            Pattern.compile("(?:(?:\\\\r)?\\\\n|#012|\u2028)(?:(?:\\\\t|#011|\t)+|(?=Caused by: ))");

    private LogLineCleaner() {}

    public static String withoutEscapeCodes(String text) {
        return ESCAPE_CODE.matcher(text).replaceAll("");
    }

    /** What the program wrote for one line of a log. That is several lines if the log has joined a stack trace into one. */
    static List<String> asWritten(String line) {
        // A browser copies a log's indentation as no-break spaces.
        String text = withoutEscapeCodes(line).replace('\u00A0', ' ');
        Matcher prefix = PREFIX.matcher(text);
        int start = 0;
        while (start < text.length() && prefix.region(start, text.length()).lookingAt()) {
            start = prefix.end();
        }
        return ESCAPED_BREAK
                .matcher(text.substring(start))
                .replaceAll("\n\t")
                .concat("\n")
                .lines()
                .toList();
    }
}
