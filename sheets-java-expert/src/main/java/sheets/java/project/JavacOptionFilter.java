package sheets.java.project;

import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.java.build.InstalledJdk;
import sheets.java.build.JavaVersionParser;
import sheets.java.build.JavacArgumentParser;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;

/**
 * A build's compiler arguments, reduced to those that affect the meaning of code and that the running JDK accepts.
 * Options that load code are dropped.
 *
 * @param level the Java version that the arguments ask for, or 0 if they give none
 */
record JavacOptionFilter(List<String> options, int level) {
    private static final int OLDEST = 8;
    private static final Pattern PASSED_ON =
            Pattern.compile("-A[\\p{L}_]\\w*(\\.[\\p{L}_]\\w*)*(=.*)?|-XDignore\\.symbol\\.file(=true)?|-parameters");
    private static final Set<String> WITH_A_VALUE =
            Set.of("--release", "-release", "-source", "--source", "--add-exports", "--add-modules");

    static JavacOptionFilter of(List<String> given, int running) {
        List<String> arguments = JavacArgumentParser.split(given);
        int level = 0;
        boolean release = false;
        Set<String> modular = new LinkedHashSet<>();
        List<String> passedOn = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            String[] parts = arguments.get(i).split("=", 2);
            if (PASSED_ON.matcher(arguments.get(i)).matches()) {
                passedOn.add(arguments.get(i));
            } else if (WITH_A_VALUE.contains(parts[0]) && (parts.length > 1 || i + 1 < arguments.size())) {
                String value = parts.length > 1 ? parts[1] : arguments.get(++i);
                OptionalInt number = JavaVersionParser.of(value);
                if (parts[0].startsWith("--add-")) {
                    modular.addAll(forModules(parts[0], value));
                } else if (number.isPresent()) {
                    level = Math.max(OLDEST, number.getAsInt());
                    release = parts[0].endsWith("-release");
                }
            }
        }
        List<String> options = new ArrayList<>();
        if (arguments.contains("--enable-preview")) {
            // A compiler supports only its own preview features. Most older ones are standard by now.
            options.addAll(List.of("-source", String.valueOf(running), "--enable-preview"));
        } else if (level > 0 && level <= running) {
            // --release cannot be combined with --add-exports, and Java 8 has no modules.
            boolean asRelease = release && level < running && modular.isEmpty();
            int usable = modular.isEmpty() ? level : Math.max(level, OLDEST + 1);
            options.addAll(List.of(asRelease ? "--release" : "-source", String.valueOf(usable), "-Xlint:-options"));
        }
        options.addAll(modular);
        options.addAll(passedOn);
        return new JavacOptionFilter(List.copyOf(options), level);
    }

    /** Without a language level, the build's JDK gives the version. A missing toolchain is replaced by --release. */
    static JavacOptionFilter of(SourceSetBuildInfo set, Optional<InstalledJdk> jdk, int running) {
        List<String> arguments = new ArrayList<>(set.get(Fact.ARGUMENT));
        JavacOptionFilter plain = of(arguments, running);
        if (plain.level == 0 && jdk.isPresent() && set.has(Fact.JDK)) {
            arguments.addAll(List.of("-source", jdk.get().version()));
        } else if (jdk.isEmpty() && plain.level > OLDEST && plain.level == set.toolchainVersion()) {
            arguments.addAll(List.of("--release", String.valueOf(plain.level)));
        } else {
            return plain;
        }
        return of(arguments, running);
    }

    boolean usesPreview() {
        return options.contains("--enable-preview");
    }

    /** The build's JDK, if the code must be compiled against its classes instead of the running JDK's. */
    Optional<InstalledJdk> platformAmong(Optional<InstalledJdk> ofTheBuild, int running) {
        return ofTheBuild.filter(jdk -> level > 0
                && level <= jdk.feature()
                && jdk.feature() < running
                && !options.contains("--release")
                && (jdk.feature() > OLDEST || options.contains(String.valueOf(OLDEST))));
    }

    /** Everything is compiled in the unnamed module, so only the JDK's own modules can be named. */
    private static List<String> forModules(String option, String value) {
        var jdk = ModuleFinder.ofSystem();
        if (option.equals("--add-modules")) {
            return Stream.of(value.split(",", -1))
                    .filter(module ->
                            module.equals("ALL-SYSTEM") || jdk.find(module).isPresent())
                    .map(module -> "--add-modules=" + module)
                    .toList();
        }
        String[] parts = value.split("[/=]", -1);
        boolean exists = parts.length == 3
                && jdk.find(parts[0]).stream()
                        .anyMatch(it -> it.descriptor().packages().contains(parts[1]));
        return exists ? List.of("--add-exports=" + parts[0] + "/" + parts[1] + "=ALL-UNNAMED") : List.of();
    }
}
