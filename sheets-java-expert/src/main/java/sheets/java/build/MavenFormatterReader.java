package sheets.java.build;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.java.build.DeclaredFormatter.Option;
import sheets.java.build.DeclaredFormatter.Tool;

/** Finds the formatter that a Maven module declares. */
final class MavenFormatterReader {
    private static final String SPOTLESS = "spotless-maven-plugin";
    private static final String SPRING = "spring-javaformat-maven-plugin";
    private static final String FMT = "fmt-maven-plugin";
    private static final String ECLIPSE = "formatter-maven-plugin";
    private static final String IN_ANY_PROFILE = "profiles/profile/build/plugins/*";

    private static final Pattern ANT_PIECE = Pattern.compile("\\*\\*/?|[*?]|[^*?]+");

    private final EffectivePom own;
    private final EffectivePom whole;
    private final String pathInModule;

    private MavenFormatterReader(EffectivePom own, EffectivePom whole, String pathInModule) {
        this.pathInModule = pathInModule;
        this.own = own;
        this.whole = whole;
    }

    static Optional<DeclaredFormatter> of(PomLineageReader poms, String module, String path) {
        EffectivePom own = poms.withOwnParents(module);
        var reader = new MavenFormatterReader(
                own, poms.withDownloadedParents(module).orElse(own), path.substring(module.length()));
        return reader.configurationOf(SPOTLESS)
                .flatMap(reader::spotless)
                .or(() -> reader.configurationOf(SPRING).map(any -> DeclaredFormatter.of(Tool.SPRING)))
                .or(() -> reader.configurationOf(FMT).map(reader::fmt))
                .or(() -> reader.configurationOf(ECLIPSE).map(reader::eclipse));
    }

    /**
     * A plugin's configurations, the nearest first, if the project uses it. A parent from elsewhere may manage a plugin
     * that the project never runs. The project's own profiles count even when inactive, since one is often just for this.
     */
    private Optional<List<PomXmlElement>> configurationOf(String artifact) {
        List<PomXmlElement> inProfiles = named(artifact, own.all(IN_ANY_PROFILE));
        if (inProfiles.isEmpty()
                && own.plugin(artifact).isEmpty()
                && named(artifact, whole.all("build/plugins/*")).isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Stream.concat(whole.plugin(artifact).stream(), inProfiles.stream())
                .flatMap(plugin -> Stream.of("configuration", "executions/*/configuration")
                        .flatMap(path -> plugin.all(path).stream()))
                .toList());
    }

    private static List<PomXmlElement> named(String artifact, List<PomXmlElement> plugins) {
        return plugins.stream()
                .filter(plugin -> plugin.has("artifactId", artifact))
                .toList();
    }

    private Optional<DeclaredFormatter> spotless(List<PomXmlElement> configurations) {
        List<PomXmlElement> java = PomXmlElement.allIn(configurations, "java");
        Set<Option> options = EnumSet.noneOf(Option.class);
        Tool tool;
        if (has(java, "googleJavaFormat")) {
            tool = Tool.GOOGLE;
            addIf(options, Option.FORMATS_JAVADOC, !is(java, "googleJavaFormat/formatJavadoc", "false"));
        } else if (has(java, "palantirJavaFormat")) {
            tool = Tool.PALANTIR;
            addIf(options, Option.FORMATS_JAVADOC, is(java, "palantirJavaFormat/formatJavadoc", "true"));
        } else if (has(java, "eclipse")) {
            tool = Tool.ECLIPSE;
        } else {
            return Optional.empty();
        }
        addIf(options, Option.AOSP_STYLE, is(java, "*/style", "aosp"));
        addIf(options, Option.GOOGLE_STYLE, is(java, "*/style", "google"));
        addIf(options, Option.JOINS_TYPE_ANNOTATIONS, has(java, "formatAnnotations"));
        addIf(options, Option.TRIMS_LINES, has(java, "trimTrailingWhitespace"));
        addIf(options, Option.HAS_OFF_SWITCH, has(java, "toggleOffOn"));
        String width = value(java, "indent/spacesPerTab");
        int spacesPerTab = width.matches("\\d{1,2}") ? Integer.parseInt(width) : 4;
        return Optional.of(new DeclaredFormatter(
                tool,
                options,
                value(java, "eclipse/file"),
                is(java, "indent/tabs", "true") ? spacesPerTab : 0,
                isExcluded(java)));
    }

    private boolean isExcluded(List<PomXmlElement> java) {
        List<PomXmlElement> includes = PomXmlElement.allIn(java, "includes/*");
        return (!includes.isEmpty() && includes.stream().noneMatch(this::matchesPath))
                || PomXmlElement.allIn(java, "excludes/*").stream().anyMatch(this::matchesPath);
    }

    /** Whether an include or exclude, which is a pattern in Ant's syntax, matches the file. */
    private boolean matchesPath(PomXmlElement pattern) {
        String glob = whole.expand(pattern.text()).replaceFirst("/$", "/**");
        String regex = ANT_PIECE
                .matcher(glob)
                .results()
                .map(piece -> switch (piece.group()) {
                    case "**/" -> "(?:.*/)?";
                    case "**" -> ".*";
                    case "*" -> "[^/]*";
                    case "?" -> "[^/]";
                    default -> Pattern.quote(piece.group());
                })
                .collect(Collectors.joining());
        return pathInModule.matches(regex);
    }

    private DeclaredFormatter fmt(List<PomXmlElement> configurations) {
        return is(configurations, "style", "aosp")
                ? DeclaredFormatter.of(Tool.GOOGLE, Option.FORMATS_JAVADOC, Option.AOSP_STYLE)
                : DeclaredFormatter.of(Tool.GOOGLE, Option.FORMATS_JAVADOC);
    }

    private DeclaredFormatter eclipse(List<PomXmlElement> configurations) {
        String profile = value(configurations, "configFile");
        Set<Option> options = EnumSet.noneOf(Option.class);
        addIf(options, Option.MAVEN_PLUGIN_PROFILE, profile.isEmpty());
        addIf(options, Option.TRIMS_LINES, !is(configurations, "removeTrailingWhitespace", "false"));
        return new DeclaredFormatter(Tool.ECLIPSE, options, profile, 0, false);
    }

    private static void addIf(Set<Option> options, Option option, boolean condition) {
        if (condition) {
            options.add(option);
        }
    }

    private static boolean has(List<PomXmlElement> parents, String path) {
        return !PomXmlElement.allIn(parents, path).isEmpty();
    }

    private boolean is(List<PomXmlElement> parents, String path, String wanted) {
        return value(parents, path).equalsIgnoreCase(wanted);
    }

    private String value(List<PomXmlElement> parents, String path) {
        return PomXmlElement.allIn(parents, path).stream()
                .findFirst()
                .map(it -> whole.expand(it.text()))
                .orElse("");
    }
}
