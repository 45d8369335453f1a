package sheets.java.format;

import java.util.regex.Pattern;
import sheets.core.expert.CodeFormatter;
import sheets.java.build.DeclaredFormatter;

/** Adds the steps that a build runs after its formatter. */
record EngineWithBuildSteps(LayoutEngine engine, DeclaredFormatter declared) implements LayoutEngine {
    private static final Pattern LEADING_SPACES = Pattern.compile("(?m)^ +");

    private static final Pattern TRAILING_SPACE = Pattern.compile("(?m)(?<![ \\t])[ \\t]++$");

    /** The commonest of the several hundred names that Spotless knows. */
    private static final String TYPE_ANNOTATION = "@(?:[\\w.]+\\.)?(?:Nullable|NonNull|MonotonicNonNull|PolyNull|"
            + "Positive|NonNegative|Interned|Regex|Tainted|Untainted|Unsigned|Initialized|UnknownInitialization)";

    private static final Pattern ENDS_LINE =
            Pattern.compile("(?m)^((?![ \\t]*(?://|/?\\*)).*" + TYPE_ANNOTATION + ")\\n[ \\t]*+(?!/[/*])");

    @Override
    public String layOut(String text) {
        String result = engine.layOut(text);
        if (declared.has(DeclaredFormatter.Option.JOINS_TYPE_ANNOTATIONS)) {
            result = ENDS_LINE.matcher(result).replaceAll("$1 ");
        }
        if (declared.has(DeclaredFormatter.Option.TRIMS_LINES)) {
            result = TRAILING_SPACE.matcher(result).replaceAll("");
        }
        return withTabs(result);
    }

    @Override
    public CodeFormatter.Style style() {
        CodeFormatter.Style style = engine.style();
        return new CodeFormatter.Style(
                withTabs(style.indent()), withTabs(style.continuationIndent()), style.bracesOnOwnLine());
    }

    private String withTabs(String text) {
        int width = declared.spacesPerTab();
        return width == 0
                ? text
                : LEADING_SPACES
                        .matcher(text)
                        .replaceAll(spaces -> "\t".repeat(spaces.group().length() / width)
                                + " ".repeat(spaces.group().length() % width));
    }
}
