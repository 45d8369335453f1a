package sheets.java.build;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which profiles are active for one module, in a plain run of Maven. */
final class MavenProfileActivator {
    /** The key of the JDK's version among the options' properties. */
    static final String JDK = "sheets.jdk";

    private static final Pattern RANGE = Pattern.compile("([\\[(])([^,\\])]*)(,?)([^,\\])]*)([\\])]|$)");

    private final MavenInvocationOptions options;
    private final PomXmlElement module;
    private final String folder;
    private final Map<Path, Boolean> filesTested = new LinkedHashMap<>();

    /** @param folder the module's, or empty text for a library */
    MavenProfileActivator(MavenInvocationOptions options, PomXmlElement module, String folder) {
        this.options = options;
        this.module = module;
        this.folder = folder;
    }

    /** The active profiles of a pom or of the settings. A later one overrides an earlier one. */
    List<PomXmlElement> activeIn(PomXmlElement pom) {
        List<PomXmlElement> all = pom.all("profiles/*").stream()
                .filter(profile -> !options.declined().contains(profile.get("id")))
                .toList();
        List<PomXmlElement> active = all.stream().filter(this::isActive).toList();
        Predicate<PomXmlElement> isDefault = profile -> profile.has("activation/activeByDefault", "true");
        return active.isEmpty() ? all.stream().filter(isDefault).toList() : active;
    }

    /** Whether a profile with dependencies has one of Maven 4's conditions, which only Maven evaluates. */
    static boolean mayAddDependencies(PomXmlElement pom) {
        return pom.all("profiles/*").stream()
                .anyMatch(profile -> profile.has("activation/condition") && profile.has("dependencies/*"));
    }

    Map<Path, Boolean> filesTested() {
        return filesTested;
    }

    private boolean isActive(PomXmlElement profile) {
        List<PomXmlElement> conditions = profile.all("activation/*").stream()
                .filter(condition -> !condition.name().equals("activeByDefault"))
                .toList();
        return options.chosen().contains(profile.get("id"))
                || (!conditions.isEmpty() && conditions.stream().allMatch(this::holds));
    }

    private boolean holds(PomXmlElement condition) {
        return switch (condition.name()) {
            case "jdk" -> fitsJdk(condition.text(), options.property(JDK).orElse(""));
            case "property" -> fitsProperty(condition.get("name"), condition.get("value"));
            case "os" ->
                !condition.children().isEmpty()
                        && condition.children().stream().allMatch(MavenProfileActivator::fitsSystem);
            case "file" ->
                condition.children().stream().findFirst().filter(this::fitsFile).isPresent();
            case "packaging" -> condition.text().equals(module.find("packaging").orElse("jar"));
            default -> false;
        };
    }

    private boolean fitsProperty(String name, String value) {
        Optional<String> given = options.property(name.replaceFirst("^!", ""));
        return value.isEmpty()
                ? name.startsWith("!") != given.filter(text -> !text.isEmpty()).isPresent()
                : negatable(value, wanted -> given.equals(Optional.of(wanted)));
    }

    private static boolean fitsSystem(PomXmlElement part) {
        String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return negatable(part.text().toLowerCase(Locale.ROOT), wanted -> {
            if (part.name().equals("family")) {
                return wanted.equals("unix") ? File.pathSeparatorChar == ':' : name.contains(wanted);
            }
            return wanted.equalsIgnoreCase(System.getProperty("os." + part.name()));
        });
    }

    private boolean fitsFile(PomXmlElement test) {
        String text = test.text().replace("${basedir}", folder).replace("${project.basedir}", folder);
        for (PomXmlElement property : module.all("properties/*")) {
            text = text.replace("${" + property.name() + "}", property.text());
        }
        for (Map.Entry<String, String> property : options.properties().entrySet()) {
            text = text.replace("${" + property.getKey() + "}", property.getValue());
        }
        // On Windows, a path that starts with two slashes would access another machine.
        Optional<Path> file = folder.isEmpty() || text.matches("[/\\\\]{2}.*")
                ? Optional.empty()
                : ProjectBuildFiles.resolve(Path.of(folder), text);
        boolean wanted = test.name().equals("exists");
        return file.isPresent() && filesTested.computeIfAbsent(file.get(), Files::exists) == wanted;
    }

    private static boolean fitsJdk(String wanted, String version) {
        if (!wanted.startsWith("[") && !wanted.startsWith("(")) {
            return negatable(wanted, version::startsWith);
        }
        return RANGE.matcher(wanted).results().anyMatch(range -> {
            String lowest = range.group(2).strip();
            String highest = range.group(3).isEmpty() ? "" : range.group(4).strip();
            int least = range.group(1).equals("[") ? 0 : 1;
            int most = range.group(5).equals("]") ? 0 : -1;
            return (lowest.isEmpty() || compare(version, lowest) >= least)
                    && (highest.isEmpty() || compare(version, highest) <= most);
        });
    }

    /** Compares versions by their first three numbers, as Maven does, so 17.0.2 is greater than 17. */
    private static int compare(String one, String other) {
        return Arrays.compare(numbersOf(one), numbersOf(other));
    }

    private static int[] numbersOf(String version) {
        Stream<String> numbers = Stream.of(version.split("\\D+", -1)).filter(number -> number.matches("\\d{1,9}"));
        return Arrays.copyOf(numbers.mapToInt(Integer::parseInt).toArray(), 3);
    }

    private static boolean negatable(String wanted, Predicate<String> test) {
        return wanted.startsWith("!") ? !test.test(wanted.substring(1)) : test.test(wanted);
    }
}
