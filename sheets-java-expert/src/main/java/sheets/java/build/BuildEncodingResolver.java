package sheets.java.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sheets.java.build.ProjectBuildFiles.folderOf;
import static sheets.java.build.ProjectBuildFiles.parentOf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import sheets.core.expert.EncodingSupport;
import sheets.core.model.Site;

/**
 * Finds the encoding that the build uses for a file: the one that the build tool reported, or else the one in the
 * nearest build file. It reads each build file once. Not thread-safe.
 */
public final class BuildEncodingResolver implements EncodingSupport.Encodings {
    /** Increase this when the same build files would give different encodings. */
    private static final int FORMAT = 1;

    private static final String POM = "pom.xml";
    private static final List<String> GRADLE_SCRIPTS = List.of("build.gradle", "build.gradle.kts");

    public static final Set<String> FILE_NAMES = Set.of(
            POM, GRADLE_SCRIPTS.get(0), GRADLE_SCRIPTS.get(1), "settings.gradle", "settings.gradle.kts", "build.xml");

    private final EncodingSupport.ProjectFiles files;
    private final ReportedEncodingCache answered;
    private final GradleEncodingReader gradle = new GradleEncodingReader(this::text);
    private final Map<String, Optional<String>> texts = new HashMap<>();
    private final PomLineageReader poms;
    private final Map<Sources, String> declared = new HashMap<>();
    private final Map<String, String> byFolder = new HashMap<>();

    /** @param module its folder: {@code ""} for the root, and otherwise ending in a slash */
    private record Sources(String module, boolean tests) {}

    public BuildEncodingResolver(EncodingSupport.ProjectFiles files, Site site) {
        this.files = files;
        poms = new PomLineageReader(site, this::read);
        answered = new ReportedEncodingCache(site);
    }

    /** Stores the encodings that the build tools just reported, for the next time that the sources are read. */
    public static void remember(Site site, ProjectBuildFiles files, List<SourceSetBuildInfo> answered) {
        EncodingSupport.ProjectFiles bytes = path ->
                files.paths().contains(path) ? Optional.of(files.text(path).getBytes(UTF_8)) : Optional.empty();
        ReportedEncodingCache.save(site, answered, new BuildEncodingResolver(bytes, site)::asRead);
    }

    @Override
    public Optional<Charset> declaredFor(String path) {
        String asRead = byFolder.computeIfAbsent(folderOf(path), this::asRead);
        return Optional.of(answered.of(path, asRead).orElse(asRead))
                .filter(name -> !name.isEmpty())
                .flatMap(BuildEncodingResolver::charset);
    }

    @Override
    public boolean mayRead(String path) {
        return ProjectBuildFiles.isOne(path);
    }

    @Override
    public long version() {
        return FORMAT + 31L * answered.digest();
    }

    /** The encoding that the build files declare, or {@code ""}. */
    private String asRead(String folder) {
        for (String above : ProjectBuildFiles.upFrom(folder)) {
            if (read(above + POM).isPresent() || hasScript(above)) {
                boolean tests = folder.startsWith("src/test/", above.length());
                return declared.computeIfAbsent(new Sources(above, tests), this::lookUp);
            }
        }
        return "";
    }

    private String lookUp(Sources sources) {
        return read(sources.module() + POM)
                .flatMap(any -> inPom(sources))
                .or(() -> hasScript(sources.module()) ? gradle.of(sources.module(), sources.tests()) : Optional.empty())
                .orElse("");
    }

    /** Parents outside the project are often long, so they are read only if the project's own poms say nothing. */
    private Optional<String> inPom(Sources sources) {
        Function<EffectivePom, Optional<String>> encoding =
                pom -> new MavenCompilerConfig(pom, sources.tests()).encoding();
        return encoding.apply(poms.withOwnParents(sources.module()))
                .or(() -> poms.withDownloadedParents(sources.module()).flatMap(encoding));
    }

    private boolean hasScript(String folder) {
        return GRADLE_SCRIPTS.stream().anyMatch(name -> read(folder + name).isPresent());
    }

    private String text(String path) {
        return read(path).orElse("");
    }

    private Optional<String> read(String path) {
        return texts.computeIfAbsent(path, key -> files.read(key).map(BuildEncodingResolver::decode));
    }

    /** The relevant parts of a build file are ASCII, so only UTF-16 needs to be detected. */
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
