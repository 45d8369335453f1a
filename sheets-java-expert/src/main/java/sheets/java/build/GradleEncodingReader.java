package sheets.java.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the compiler's encoding from the text of Gradle scripts. Not thread-safe. */
final class GradleEncodingReader {
    private static final Pattern SETTING =
            Pattern.compile("(?i)options[*)]*\\.(?:apply\\.)?(?:set)?encoding(?:=|\\(|(?='))(.+)");
    private static final Pattern CONSTANT = Pattern.compile("Charsets\\.(\\w+)");
    private static final Pattern VARIABLE =
            Pattern.compile("(?:\\w+\\.)*(\\w+)\\)?|'\\$\\{?(\\w+)}?'\\)?|.*[pP]roperty\\('([^']+)'.*");
    private static final Pattern OF_THE_JVM =
            Pattern.compile("(?m)^\\s*org\\.gradle\\.jvmargs\\s*[=:].*-Dfile\\.encoding\\\\?=([\\w-]+)");
    private static final List<String> CONVENTIONS = List.of("buildSrc/src/main/", "build-logic/src/main/");

    private final Function<String, String> text;
    private final Map<String, List<GradleScriptStatement>> scripts = new HashMap<>();

    /** @param text gives a file of the project, or empty text */
    GradleEncodingReader(Function<String, String> text) {
        this.text = text;
    }

    Optional<String> of(String module, boolean tests) {
        List<String> folders = ProjectBuildFiles.upFrom(module);
        // In the order in which Gradle runs them, so the last one wins.
        List<GradleScriptStatement> statements = new ArrayList<>();
        List<String> properties = new ArrayList<>();
        Set<String> applied = new HashSet<>();
        for (int i = folders.size() - 1; i >= 0; i--) {
            String folder = folders.get(i);
            properties.add(text.apply(folder + "gradle.properties"));
            for (GradleScriptStatement statement : script(folder + "build.gradle")) {
                if (statement.appliesTo(":" + module.replace('/', ':').replaceFirst(":$", ""), i == 0)) {
                    addWithWhatItApplies(statement, folders, applied, statements);
                }
            }
        }
        String allProperties = String.join("\n", properties);
        Optional<String> found = OF_THE_JVM
                .matcher(allProperties)
                .results()
                .map(jvm -> jvm.group(1))
                .reduce((first, last) -> last);
        for (GradleScriptStatement statement : statements) {
            if (isForTheCompiler(statement, tests)) {
                Optional<String> own = encodingIn(statement, statements, allProperties);
                found = own.isPresent() ? own : found;
            }
        }
        return found;
    }

    private void addWithWhatItApplies(
            GradleScriptStatement statement,
            List<String> folders,
            Set<String> applied,
            List<GradleScriptStatement> all) {
        all.add(statement);
        if (!statement.text().matches("(id|apply).*")) {
            return;
        }
        for (String name : statement.strings()) {
            if (applied.add(name)) {
                folders.stream()
                        .flatMap(folder -> pathsOf(name).map(folder::concat))
                        .map(this::script)
                        .filter(script -> !script.isEmpty())
                        .findFirst()
                        .ifPresent(script -> script.forEach(each -> addWithWhatItApplies(each, folders, applied, all)));
            }
        }
    }

    /** The possible paths of a script plugin or a convention plugin, relative to a parent folder. */
    private static Stream<String> pathsOf(String name) {
        if (name.contains(".gradle")) {
            return Stream.of(
                    name.replaceFirst("^(\\$\\{?[\\w.]+}?/|(\\.\\.?/)+)", "").replaceFirst("\\.kts$", ""));
        }
        return CONVENTIONS.stream()
                .flatMap(folder -> Stream.of(folder + "groovy/", folder + "kotlin/"))
                .map(folder -> folder + name + ".gradle");
    }

    private static boolean isForTheCompiler(GradleScriptStatement statement, boolean tests) {
        String words = statement.whole().toLowerCase(Locale.ROOT);
        if (words.contains("compilejava") || words.contains("compiletestjava")) {
            return words.contains(tests ? "compiletestjava" : "compilejava");
        }
        return words.contains("javacompile") || !words.matches(".*(javadoc|groovy|scala).*");
    }

    private static Optional<String> encodingIn(
            GradleScriptStatement statement, List<GradleScriptStatement> all, String properties) {
        if (statement.whole().contains("compilerArgs")) {
            return JavacArgumentParser.valueOf("-encoding", statement.strings());
        }
        Matcher setting = SETTING.matcher(statement.whole());
        if (!setting.find()) {
            return Optional.empty();
        }
        Matcher constant = CONSTANT.matcher(setting.group(1));
        Matcher variable = VARIABLE.matcher(setting.group(1));
        if (constant.find()) {
            return Optional.of(constant.group(1).replace('_', '-'));
        } else if (!variable.matches()) {
            return new GradleScriptStatement("", setting.group(1))
                    .strings().stream().findFirst();
        }
        String name = Pattern.quote(variable.replaceFirst("$1$2$3"));
        String keyword = "^(def|val|String|ext\\.)(?=" + name + ")";
        return Stream.concat(all.stream().map(each -> each.text().replaceFirst(keyword, "")), properties.lines())
                .map(Pattern.compile("\\s*" + name + "\\s*=\\s*'?([\\w-]+)'?\\s*")::matcher)
                .filter(Matcher::matches)
                .map(definition -> definition.group(1))
                .findFirst();
    }

    private List<GradleScriptStatement> script(String path) {
        return scripts.computeIfAbsent(
                path, any -> GradleScriptStatement.allIn(text.apply(path) + text.apply(path + ".kts")));
    }
}
