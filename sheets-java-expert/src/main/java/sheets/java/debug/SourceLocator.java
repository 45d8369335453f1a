package sheets.java.debug;

import com.sun.jdi.AbsentInformationException;
import com.sun.jdi.Location;
import com.sun.jdi.ReferenceType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.project.JavaFileInfo;

/** Maps between the places of a running JVM and the project's fragments. */
final class SourceLocator {
    private final JavaProgramSnapshot program;
    private final Map<String, List<JavaFileInfo>> byTopLevelName = new HashMap<>();

    SourceLocator(JavaProgramSnapshot program) {
        this.program = program;
        program.files()
                .forEach(file -> topLevelNamesOf(file)
                        .forEach(name -> byTopLevelName
                                .computeIfAbsent(name, any -> new ArrayList<>())
                                .add(file)));
    }

    /** The class of a compact source file is named after the file. */
    static List<String> topLevelNamesOf(JavaFileInfo file) {
        return Stream.concat(file.types().stream(), Stream.of(file.path().replaceAll(".*/|\\.java$", "")))
                .map(name -> file.packageName().isEmpty() ? name : file.packageName() + "." + name)
                .distinct()
                .toList();
    }

    Optional<JavaFileInfo> fileOf(ReferenceType type) {
        return Stream.of(type.name(), type.name().replaceFirst("(?<=[^.])\\$.*", ""))
                .flatMap(name -> byTopLevelName.getOrDefault(name, List.of()).stream())
                .filter(file -> sourceNameOf(type)
                        .filter(name -> ("/" + file.path()).endsWith("/" + name))
                        .isPresent())
                .findFirst();
    }

    /** The innermost fragment that has a place's line. Among several on one line, the one with its method's name. */
    Optional<Fragment> fragmentOf(Location place) {
        String method = place.method().name().replaceFirst("^lambda\\$(.*)\\$.*", "$1");
        return fileOf(place.declaringType())
                .flatMap(file -> program.snapshot().fragmentsOf(file.id()).stream()
                        .skip(1)
                        .filter(it -> it.kind().role() != Kind.Role.PROSE
                                && it.place()
                                        .filter(at ->
                                                at.line() <= place.lineNumber() && place.lineNumber() <= at.endLine())
                                        .isPresent())
                        .reduce((earlier, later) -> earlier.name().equals(method)
                                        && earlier.contents().size() == 0
                                ? earlier
                                : later));
    }

    /** A fragment's address, or for other code an address of the same form. */
    String addressOf(Location place) {
        return fragmentOf(place).map(Fragment::address).orElseGet(() -> {
            String type = place.declaringType().name().replace('$', '.');
            String name = place.method().isConstructor()
                    ? type.substring(type.lastIndexOf('.') + 1)
                    : place.method().name();
            return type + "#" + name
                    + place.method().argumentTypeNames().stream()
                            .map(it -> it.replaceFirst(".*[.$]", ""))
                            .collect(Collectors.joining(",", "(", ")"));
        });
    }

    /** Empty for a generated class, such as a proxy, and for one without debug information. */
    private static Optional<String> sourceNameOf(ReferenceType type) {
        try {
            return Optional.of(type.sourceName());
        } catch (AbsentInformationException none) {
            return Optional.empty();
        }
    }
}
