package sheets.java.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Site;
import sheets.java.build.SourceSetBuildInfo.Fact;

/**
 * Finds the JDK that compiles each source set. A JDK folder named by the project is used only if the project is
 * trusted, because reading a JDK's classes runs code from that JDK. Not thread-safe.
 */
public final class BuildJdkLocator {
    private final Map<String, String> environment;
    private final boolean trusted;
    private final Map<List<String>, Optional<InstalledJdk>> byPath = new HashMap<>();
    private final Map<Integer, Optional<InstalledJdk>> byVersion = new HashMap<>();

    public BuildJdkLocator(Site site, boolean trusted) {
        environment = site.environment();
        this.trusted = trusted;
    }

    /** Empty if the set belongs to no build, or its JDK is not installed. */
    public Optional<InstalledJdk> of(SourceSetBuildInfo set) {
        if (trusted && set.has(Fact.JDK)) {
            return byPath.computeIfAbsent(set.get(Fact.JDK), any -> asAnswered(set));
        }
        return set.has(Fact.TOOL) ? byVersion.computeIfAbsent(set.toolchainVersion(), this::find) : Optional.empty();
    }

    /** Some JDKs have no release file, so this falls back on the version that the tool reported. */
    private static Optional<InstalledJdk> asAnswered(SourceSetBuildInfo set) {
        Optional<Path> home = set.paths(Fact.JDK).stream().findFirst().flatMap(InstalledJdk::homeAround);
        return home.flatMap(InstalledJdk::holding)
                .or(() -> home.filter(any -> set.toolchainVersion() > 0)
                        .map(it -> new InstalledJdk(it, set.get(Fact.TOOLCHAIN).get(0))));
    }

    /** @param version 0 for the JDK that the tool itself starts on */
    private Optional<InstalledJdk> find(int version) {
        Optional<InstalledJdk> usual = InstalledJdk.ofEnvironment(environment);
        return version == 0
                ? usual
                : Stream.concat(usual.stream(), InstalledJdk.installed(environment))
                        .filter(jdk -> jdk.feature() == version)
                        .findFirst();
    }
}
