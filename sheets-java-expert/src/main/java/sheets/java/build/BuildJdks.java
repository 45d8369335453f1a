package sheets.java.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Site;
import sheets.java.build.Compilation.Fact;

/**
 * Finds the JDK that compiles each source set. A JDK folder named by the project is used only if the project is
 * trusted, because reading a JDK's classes runs code from that JDK. Not thread-safe.
 */
public final class BuildJdks {
    private final Map<String, String> environment;
    private final boolean trusted;
    private final Map<List<String>, Optional<Jdk>> byPath = new HashMap<>();
    private final Map<Integer, Optional<Jdk>> byVersion = new HashMap<>();

    public BuildJdks(Site site, boolean trusted) {
        environment = site.environment();
        this.trusted = trusted;
    }

    /** Empty if the set belongs to no build, or its JDK is not installed. */
    public Optional<Jdk> of(Compilation set) {
        if (trusted && !set.get(Fact.JDK).isEmpty()) {
            return byPath.computeIfAbsent(set.get(Fact.JDK), any -> asAnswered(set));
        }
        return set.get(Fact.TOOL).isEmpty()
                ? Optional.empty()
                : byVersion.computeIfAbsent(set.toolchainVersion(), this::find);
    }

    /** Some JDKs have no release file, so this falls back on the version that the tool reported. */
    private static Optional<Jdk> asAnswered(Compilation set) {
        Optional<Path> home = set.paths(Fact.JDK).stream().findFirst().flatMap(Jdk::homeAround);
        return home.flatMap(Jdk::holding)
                .or(() -> home.filter(any -> set.toolchainVersion() > 0)
                        .map(folder -> new Jdk(folder, set.get(Fact.TOOLCHAIN).get(0))));
    }

    /** @param version 0 for the JDK that the tool itself starts on */
    private Optional<Jdk> find(int version) {
        Optional<Jdk> usual = Jdk.ofEnvironment(environment);
        return version == 0
                ? usual
                : Stream.concat(usual.stream(), Jdk.installed(environment))
                        .filter(jdk -> jdk.feature() == version)
                        .findFirst();
    }
}
