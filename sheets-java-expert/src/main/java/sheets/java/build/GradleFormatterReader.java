package sheets.java.build;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheets.java.build.DeclaredFormatter.Option;
import sheets.java.build.DeclaredFormatter.Tool;

/** Finds the formatter that a Gradle script declares, without running it. */
final class GradleFormatterReader {
    private static final Pattern SPOTLESS_JAVA = Pattern.compile("(?i).*spotless.*\\.java\\..*");
    private static final Pattern PROFILE = Pattern.compile("configFile\\(?[^']*'([^']*)'");
    private static final Pattern TABS = Pattern.compile("(?:indentWithTabs|leadingSpacesToTabs)\\((\\d{0,2})\\)");
    private static final Map<String, DeclaredFormatter> PLUGINS = Map.of(
            "io.spring.javaformat", DeclaredFormatter.of(Tool.SPRING),
            "com.palantir.java-format", DeclaredFormatter.of(Tool.PALANTIR),
            "com.github.sherter.google-java-format", DeclaredFormatter.of(Tool.GOOGLE, Option.FORMATS_JAVADOC));

    private GradleFormatterReader() {}

    static Optional<DeclaredFormatter> in(String script) {
        List<GradleScriptStatement> statements = GradleScriptStatement.allIn(script);
        String steps = statements.stream()
                .map(GradleScriptStatement::whole)
                .filter(SPOTLESS_JAVA.asMatchPredicate())
                .collect(Collectors.joining("\n"));
        return spotless(steps)
                .or(() -> statements.stream()
                        .flatMap(statement -> statement.strings().stream())
                        .flatMap(name -> Optional.ofNullable(PLUGINS.get(name)).stream())
                        .findFirst());
    }

    private static Optional<DeclaredFormatter> spotless(String steps) {
        Set<Option> options = EnumSet.noneOf(Option.class);
        Tool tool;
        boolean formatsJavadoc = false;
        if (steps.contains("googleJavaFormat") || steps.contains("'google-java-format'")) {
            tool = Tool.GOOGLE;
            formatsJavadoc = !steps.contains("skipJavadocFormatting") && !steps.contains("formatJavadoc(false)");
        } else if (steps.contains("palantirJavaFormat")) {
            tool = Tool.PALANTIR;
            formatsJavadoc = steps.contains("formatJavadoc(true)");
        } else if (steps.contains(".eclipse(")) {
            tool = Tool.ECLIPSE;
        } else {
            return Optional.empty();
        }
        Map.of(
                        Option.FORMATS_JAVADOC,
                        formatsJavadoc,
                        Option.AOSP_STYLE,
                        steps.contains("aosp()") || steps.contains("AOSP"),
                        Option.GOOGLE_STYLE,
                        steps.contains("GOOGLE"),
                        Option.JOINS_TYPE_ANNOTATIONS,
                        steps.contains("formatAnnotations"),
                        Option.TRIMS_LINES,
                        steps.contains("trimTrailingWhitespace"),
                        Option.HAS_OFF_SWITCH,
                        steps.contains("toggleOffOn"))
                .forEach((option, isSet) -> {
                    if (isSet) {
                        options.add(option);
                    }
                });
        Matcher profile = PROFILE.matcher(steps);
        Matcher tabs = TABS.matcher(steps);
        int spacesPerTab = 0;
        if (tabs.find()) {
            spacesPerTab = tabs.group(1).isEmpty() ? 4 : Integer.parseInt(tabs.group(1));
        }
        return Optional.of(
                new DeclaredFormatter(tool, options, profile.find() ? profile.group(1) : "", spacesPerTab, false));
    }
}
