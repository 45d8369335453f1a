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
 * Finds the JDK that each source set is compiled with. A folder that the project names is used only once the project is
 * trusted, since reading a JDK's classes runs code from that JDK. For one thread.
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

    /** Empty for a set in no build, and if its JDK is not installed. */
    public Optional<Jdk> of(Compilation set) {
        if (trusted && !set.get(Fact.JDK).isEmpty()) {
            return byPath.computeIfAbsent(set.get(Fact.JDK), any -> asAnswered(set));
        }
        return set.get(Fact.TOOL).isEmpty()
                ? Optional.empty()
                : byVersion.computeIfAbsent(set.toolchainVersion(), this::find);
    }

    /** Some builds of the JDK have no file that gives their version, so the tool reports that too. */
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
