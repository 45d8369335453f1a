package sheets.core.expert;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a file belongs in its project.
 *
 * @param module the module's folder, without a final slash; empty for the project's root
 * @param packageName as the language writes it, or else the file's folder
 */
public record SourceLocation(String module, String packageName, boolean isTest) {
    private static final Pattern SOURCE_SET = Pattern.compile("(?:^|/)src/(?:([^/]+)/)?");
    private static final Pattern TEST_FOLDER = Pattern.compile("(?i)(?:^|/)tests?/");
    private static final Pattern TEST_SET = Pattern.compile("it|.*(?:^t|-t|T)est(?:s?|[A-Z-].*)");

    /** Judges by the usual layout, {@code MODULE/src/SET/}, or else by a folder named {@code test}. */
    public static SourceLocation ofPath(String path) {
        String folder = path.substring(0, Math.max(0, path.lastIndexOf('/')));
        Matcher set = SOURCE_SET.matcher(path);
        if (!set.find()) {
            return new SourceLocation("", folder, TEST_FOLDER.matcher(path).find());
        }
        boolean isTest = set.group(1) != null && namesTests(set.group(1));
        return new SourceLocation(path.substring(0, set.start()), folder, isTest);
    }

    /** Whether a source set's name is one such as {@code test}, {@code testFixtures} or {@code integrationTest}. */
    public static boolean namesTests(String sourceSet) {
        return TEST_SET.matcher(sourceSet).matches();
    }
}
