package sheets.java.testing;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import sheets.core.term.Glob;
import sheets.java.build.BuildTool;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;
import sheets.java.testing.classes.CompiledClass;

/** Says which classes of a set the build tool would hand to JUnit. */
final class TestClassFilter {
    private final List<Predicate<String>> includes;
    private final List<Predicate<String>> excludes;

    TestClassFilter(SourceSetBuildInfo set) {
        boolean isMaven = set.get(Fact.TOOL).contains(BuildTool.MAVEN.name());
        includes = set.get(Fact.TEST_INCLUDE).stream()
                .map(it -> isMaven ? ofSurefire(it) : ofGradle(it))
                .toList();
        excludes = set.get(Fact.TEST_EXCLUDE).stream()
                .map(it -> isMaven ? ofSurefire(it) : ofGradle(it))
                .toList();
    }

    boolean accepts(CompiledClass type) {
        return type.canBeSelected()
                && (includes.isEmpty() || includes.stream().anyMatch(it -> it.test(type.name())))
                && excludes.stream().noneMatch(it -> it.test(type.name()));
    }

    /** A pattern may name a source file, a class file or a class, and matches in any folder. */
    private static Predicate<String> ofSurefire(String pattern) {
        if (pattern.startsWith("%regex[") && pattern.endsWith("]")) {
            Pattern regex = Pattern.compile(pattern.substring("%regex[".length(), pattern.length() - 1));
            return name -> regex.matcher(name + ".class").matches();
        }
        String path = pattern.replaceFirst("\\.(java|class|\\*)$", "").replace('.', '/');
        Glob glob = Glob.forPaths((path.startsWith("**/") ? "" : "**/") + path + (path.endsWith("/") ? "**" : ""));
        return glob::matches;
    }

    private static Predicate<String> ofGradle(String pattern) {
        Glob glob = Glob.forPaths(pattern.endsWith("/") ? pattern + "**" : pattern);
        return name -> glob.matches(name + ".class");
    }
}
