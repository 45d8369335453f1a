package sheets.java.edit;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.expert.Source;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.java.format.JavaCodeFormatter;
import sheets.java.lex.JavaKeywordTable;
import sheets.java.split.JavaOutline;

/** Creates the source file of a new class, interface, enum or record. */
public final class NewTypeFileTemplate {
    private static final String NAME = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*";
    private static final Pattern WANTED =
            Pattern.compile("(?:(class|interface|@interface|enum|record)\\s+)?((?:" + NAME + "\\.)*+)(" + NAME + ")");
    private static final Pattern SOURCE_ROOT = Pattern.compile("(?:^|.*?/)src/(?:[^/]+/java/)?");

    private NewTypeFileTemplate() {}

    /** A qualified name is resolved against the folder's source root. */
    public static Source in(Snapshot snapshot, String folder, String wanted) {
        var parts = WANTED.matcher(wanted.strip().replaceFirst("\\.java$", ""));
        if (!parts.matches()
                || Stream.of((parts.group(2) + parts.group(3)).split("\\.")).anyMatch(JavaKeywordTable::isReserved)) {
            throw new Refusal("\"" + wanted
                    + "\" is not a valid class name. Examples: Invoice, interface Payable, shop.tax.Rate.");
        }
        String root = sourceRootOf(snapshot, folder);
        String packageFolder = parts.group(2).isEmpty()
                ? folder.substring(root.length())
                : parts.group(2).replace('.', '/');
        String flavor = Objects.requireNonNullElse(parts.group(1), "class");
        String header = packageFolder.isEmpty()
                ? ""
                : "package " + packageFolder.replaceFirst("/$", "").replace('/', '.') + ";\n\n";
        String path = root + packageFolder + parts.group(3) + ".java";
        String head = header + "public " + flavor + " " + parts.group(3) + (flavor.equals("record") ? "()" : "");
        boolean braceStartsLine =
                new JavaCodeFormatter().styleOf(snapshot, new Source(path, "")).bracesOnOwnLine();
        return new Source(path, head + (braceStartsLine ? "\n" : " ") + "{\n}\n");
    }

    /** Takes the source root from a Java file in or below the folder, or else from the usual folder layout. */
    private static String sourceRootOf(Snapshot snapshot, String folder) {
        Optional<String> shown = snapshot.fileVersions().stream()
                .filter(file -> file.path().startsWith(folder)
                        && file.path().endsWith(".java")
                        && !file.path().endsWith("module-info.java"))
                .min(Comparator.comparingInt(file -> file.path().lastIndexOf('/')))
                .map(file -> rootOf(file.path(), snapshot.get(file.id()).text()))
                .filter(folder::startsWith);
        var customary = SOURCE_ROOT.matcher(folder);
        return shown.orElseGet(() -> customary.lookingAt() ? customary.group() : folder);
    }

    private static String rootOf(String path, String text) {
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        String own =
                JavaOutline.of(new Source(path, text)).header().packageName().replace('.', '/') + "/";
        return ("/" + folder).endsWith("/" + own) ? folder.substring(0, folder.length() - own.length()) : folder;
    }
}
