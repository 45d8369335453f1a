package sheets.java.build;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which of a pom's profiles are active in a plain run of Maven, on the running JDK. */
final class Profiles {
    private static final Pattern RANGE = Pattern.compile("([\\[(])([^,]*),([^,]*)([\\])])");

    private Profiles() {}

    static List<Xml> activeIn(Xml pom) {
        List<Xml> all = pom.all("profiles/*");
        List<Xml> active = all.stream().filter(Profiles::isActive).toList();
        return !active.isEmpty()
                ? active
                : all.stream()
                        .filter(profile ->
                                profile.get("activation/activeByDefault").equals("true"))
                        .toList();
    }

    /** Whether a profile with dependencies turns on something that is not looked at here. */
    static boolean mayAddDependencies(Xml pom) {
        return pom.all("profiles/*").stream()
                .anyMatch(profile ->
                        isUndecided(profile) && !profile.all("dependencies/*").isEmpty());
    }

    private static boolean isUndecided(Xml profile) {
        return !profile.all("activation/os").isEmpty()
                || !profile.all("activation/file").isEmpty();
    }

    private static boolean isActive(Xml profile) {
        Optional<String> jdk = profile.find("activation/jdk");
        boolean hasProperty = !profile.all("activation/property").isEmpty();
        boolean propertyFits = profile.get("activation/property/name").startsWith("!")
                || profile.get("activation/property/value").startsWith("!");
        return !isUndecided(profile)
                && (jdk.isPresent() || hasProperty)
                && (!hasProperty || propertyFits)
                && jdk.map(Profiles::fitsJdk).orElse(true);
    }

    private static boolean fitsJdk(String wanted) {
        int running = Runtime.version().feature();
        Matcher range = RANGE.matcher(wanted);
        if (!range.find()) {
            return wanted.startsWith("!") != (Level.of(wanted.replace("!", "")).orElse(0) == running);
        }
        // 17.0.2 is above both [17 and (17, and below neither 17] nor 17).
        return running >= Level.of(range.group(2)).orElse(0)
                && running < Level.of(range.group(3)).orElse(Integer.MAX_VALUE);
    }
}
