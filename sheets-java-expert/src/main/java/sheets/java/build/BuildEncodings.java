package sheets.java.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sheets.java.build.BuildFiles.folderOf;
import static sheets.java.build.BuildFiles.parentOf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.expert.LanguageExpert;

/** Finds the encoding that the nearest build file declares. It reads each folder once, and serves one thread. */
public final class BuildEncodings implements LanguageExpert.Encodings {
    private static final String POM = "pom.xml";
    private static final List<String> GRADLE_SCRIPTS = List.of("build.gradle", "build.gradle.kts");

    public static final Set<String> FILE_NAMES = Set.of(
            POM, GRADLE_SCRIPTS.get(0), GRADLE_SCRIPTS.get(1), "settings.gradle", "settings.gradle.kts", "build.xml");

    private final LanguageExpert.ProjectFiles files;
    /** A folder is {@code ""} for the root, and otherwise ends in a slash. */
    private final Map<String, Optional<Charset>> byFolder = new HashMap<>();

    private final Map<String, Optional<Xml>> poms = new HashMap<>();
    private final Map<String, Optional<GradleScript>> scripts = new HashMap<>();

    public BuildEncodings(LanguageExpert.ProjectFiles files) {
        this.files = files;
    }

    @Override
    public Optional<Charset> declaredFor(String path) {
        return inFolder(folderOf(path));
    }

    private Optional<Charset> inFolder(String folder) {
        Optional<Charset> known = byFolder.get(folder);
        if (known == null) {
            known = lookUp(folder);
            byFolder.put(folder, known);
        }
        return known;
    }

    private Optional<Charset> lookUp(String folder) {
        boolean hasPom = pomAt(folder + POM).isPresent();
        Optional<GradleScript> script = scriptIn(folder);
        if (!hasPom && script.isEmpty()) {
            return folder.isEmpty() ? Optional.empty() : inFolder(parentOf(folder));
        }
        Optional<String> name = hasPom ? new Pom(lineage(folder + POM), folder).encoding() : Optional.empty();
        if (name.isEmpty() && script.isPresent()) {
            name = script.get().own().or(() -> fromEnclosingScripts(folder));
        }
        return name.flatMap(BuildEncodings::charset);
    }

    /** A pom and those of its ancestors that are in the project, the child first. */
    private List<Xml> lineage(String start) {
        List<Xml> lineage = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Optional<String> path = Optional.of(start);
        while (path.isPresent() && seen.add(path.get())) {
            Xml pom = pomAt(path.get()).orElse(null);
            if (pom == null || (!lineage.isEmpty() && !Pom.isChildOf(lineage.get(lineage.size() - 1), pom))) {
                break;
            }
            lineage.add(pom);
            String folder = folderOf(path.get());
            path = Pom.parentPath(pom).flatMap(relative -> resolve(folder, relative));
        }
        return lineage;
    }

    private Optional<String> fromEnclosingScripts(String start) {
        Optional<String> name = Optional.empty();
        for (String folder = start; name.isEmpty() && !folder.isEmpty(); ) {
            folder = parentOf(folder);
            name = scriptIn(folder).flatMap(GradleScript::forSubprojects);
        }
        return name;
    }

    private Optional<Xml> pomAt(String path) {
        return poms.computeIfAbsent(path, key -> files.read(key).map(bytes -> Xml.read(decode(bytes))));
    }

    private Optional<GradleScript> scriptIn(String folder) {
        return scripts.computeIfAbsent(
                folder,
                key -> files.read(key + GRADLE_SCRIPTS.get(0))
                        .or(() -> files.read(key + GRADLE_SCRIPTS.get(1)))
                        .map(bytes -> GradleScript.read(decode(bytes))));
    }

    /** What matters in a build file is ASCII, so only UTF-16 needs telling apart. */
    static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xFE || bytes[0] == (byte) 0xFF);
        String text = new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The path of the pom that a relative path names, unless it leaves the project. */
    static Optional<String> resolve(String folder, String relative) {
        String steps = relative.replace('\\', '/');
        if (steps.startsWith("/") || steps.contains(":")) {
            return Optional.empty();
        }
        String path = folder;
        for (String step : steps.split("/", -1)) {
            if (step.equals("..")) {
                if (path.isEmpty()) {
                    return Optional.empty();
                }
                path = parentOf(path);
            } else if (!step.isEmpty() && !step.equals(".")) {
                path += step + "/";
            }
        }
        return Optional.of(path.endsWith(".xml/") ? path.substring(0, path.length() - 1) : path + POM);
    }

    private static Optional<Charset> charset(String name) {
        try {
            return Optional.of(Charset.forName(name));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }
}
