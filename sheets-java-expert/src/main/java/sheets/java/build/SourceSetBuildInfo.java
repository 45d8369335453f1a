package sheets.java.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The facts that a build gives about one source set. The text format is a line {@code SET NAME}, followed by a line
 * {@code FACT VALUE} for each value. The build tools answer in this format, and the cache stores it. Only the code that
 * creates an instance may add to it.
 */
public final class SourceSetBuildInfo {

    /** Each fact can have any number of values. Paths are absolute. */
    public enum Fact {
        /** {@code MAVEN} or {@code GRADLE}. */
        TOOL,
        /** The folder in which the tool was run to query it. Absent if the build files were only read. */
        TOP,
        /** The file that Maven has written its effective pom to. */
        POM,
        /** The folder of its module. */
        MODULE,
        /** The path of its Gradle project, such as {@code :app}. */
        PROJECT,
        /** The name of a Gradle task that runs its tests. */
        TEST_TASK,
        /** The version of Maven's Surefire plugin. */
        SUREFIRE,
        ROOT,
        /** A glob, from a root, of sources that are left out. */
        EXCLUDE,
        /** The name of a set whose classes it can use. */
        SEES,
        /** A folder somewhere below which the build puts generated sources. */
        GENERATED,
        /** A plugin that generates sources for it. */
        GENERATOR,
        /** A folder that the build puts its classes or resources in. */
        OUTPUT,
        LIBRARY,
        /** A library that it needs when it runs. */
        RUNTIME,
        /** The name of a set that it needs when it runs. */
        RUNS_WITH,
        /** An entry of its processor path. */
        PROCESSOR,
        ARGUMENT,
        /** The name of the encoding that the compiler reads its sources in. */
        ENCODING,
        /** The folder of the JDK that the tool compiles it with. */
        JDK,
        /** The version of Java that its toolchain must have, or that the tool says its JDK has. */
        TOOLCHAIN,
        /** The id of a Maven profile that is active, as the poms were read. */
        PROFILE,
        /** A Gradle task that must run before its classes can. */
        TASK,
        /** The id by which other sets refer to it. Used only in Gradle's raw answer. */
        ID,
        /** A file whose deletion would change the result. */
        PRESENT,
        /** A file that was not found, and whose creation would change the result. */
        MISSING,
        /** A folder of its resources. */
        RESOURCES,

        /** A plugin that changes or adds to its classes after they are compiled. */
        POSTPROCESSOR,

        /** An argument of the JVM that runs its tests. */
        TEST_ARGUMENT,

        /** An environment variable of its tests, as {@code NAME=VALUE}. */
        TEST_VARIABLE,

        /** The working folder of its tests. */
        TEST_FOLDER,

        /** An entry that the tool adds to the class path of its tests, such as JUnit's launcher. */
        TEST_CLASS_PATH,

        /** A pattern of the classes that are run as tests, as the tool writes it. */
        TEST_INCLUDE,
        TEST_EXCLUDE,

        /** A JUnit tag expression that its tests must match. */
        TEST_TAG,
        TEST_EXCLUDED_TAG,

        /** {@code JUNIT4}, {@code FORK_EACH_CLASS} or {@code SKIPPED}. */
        TEST_MODE,

        /** A reason why only the tool can run its tests. */
        TEST_OBSTACLE,

        /** A reason why its libraries or processors may be incomplete. */
        DOUBT
    }

    private static final String SET = "SET";

    private final String name;
    private final Map<Fact, List<String>> facts = new EnumMap<>(Fact.class);

    public SourceSetBuildInfo(String name) {
        this.name = name;
    }

    /** The name of a module's set: {@code app/core:test}, or {@code :main} at the project's root. */
    public static String name(String folder, String set) {
        return (folder.isEmpty() ? "" : folder.substring(0, folder.length() - 1)) + ":" + set;
    }

    public String name() {
        return name;
    }

    /** Its name within its module, such as {@code main}. */
    public String shortName() {
        return name.substring(name.lastIndexOf(':') + 1);
    }

    public List<String> get(Fact fact) {
        return Collections.unmodifiableList(facts.getOrDefault(fact, List.of()));
    }

    public boolean has(Fact fact) {
        return facts.containsKey(fact);
    }

    public List<Path> paths(Fact fact) {
        return get(fact).stream()
                .flatMap(path -> ProjectBuildFiles.path(path).stream())
                .distinct()
                .toList();
    }

    /** The feature version of {@link Fact#TOOLCHAIN}, or 0. */
    public int toolchainVersion() {
        return has(Fact.TOOLCHAIN)
                ? JavaVersionParser.of(get(Fact.TOOLCHAIN).get(0)).orElse(0)
                : 0;
    }

    public SourceSetBuildInfo add(Fact fact, Object value) {
        facts.computeIfAbsent(fact, any -> new ArrayList<>()).add(value.toString());
        return this;
    }

    public SourceSetBuildInfo addAll(Fact fact, Collection<?> values) {
        values.forEach(value -> add(fact, value));
        return this;
    }

    public void clear(Fact fact) {
        facts.remove(fact);
    }

    /** Parses the text format. Unknown lines are skipped, and a repeated set name adds to the same set. */
    public static List<SourceSetBuildInfo> read(List<String> lines) {
        Map<String, Fact> known = new HashMap<>();
        for (Fact fact : Fact.values()) {
            known.put(fact.name(), fact);
        }
        Map<String, SourceSetBuildInfo> all = new LinkedHashMap<>();
        SourceSetBuildInfo current = null;
        for (String line : lines) {
            int space = Math.max(0, line.indexOf(' '));
            Fact fact = known.get(line.substring(0, space));
            if (line.startsWith(SET + " ")) {
                current = all.computeIfAbsent(line.substring(space + 1), SourceSetBuildInfo::new);
            } else if (fact != null && current != null) {
                current.add(fact, line.substring(space + 1));
            }
        }
        return List.copyOf(all.values());
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(SET + " " + name));
        facts.forEach((fact, values) -> values.forEach(
                value -> lines.add(fact + " " + value.replace('\n', ' ').replace('\r', ' '))));
        return lines;
    }
}
