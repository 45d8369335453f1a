package sheets.java.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.tool.Clue;
import sheets.java.library.JavaLibraries;
import sheets.java.project.JavaFileInfo;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.WrittenTypeName;

/** Finds the fragment that a path, or a class and a method, in a program's output refers to. */
final class ConsoleLinkFragmentResolver {
    private final Snapshot snapshot;
    private final Map<String, List<JavaFileInfo>> byName = new HashMap<>();

    /** @param line in the fragment's file, or 0 if it is not known */
    record Location(Fragment fragment, int line) {
        Clue as(Clue.Sort sort, String message) {
            return new Clue(sort, fragment.id(), line, message);
        }
    }

    ConsoleLinkFragmentResolver(Snapshot snapshot) {
        this.snapshot = snapshot;
        for (JavaFileInfo file : JavaFileInfo.allIn(snapshot)) {
            Stream.concat(Stream.of(stemOf(file.path())), file.types().stream())
                    .distinct()
                    .forEach(name -> byName.computeIfAbsent(name, any -> new ArrayList<>())
                            .add(file));
        }
    }

    /** Matches by path suffix, since a log may come from another machine, or have paths relative to a module. */
    Optional<Location> inFile(String written, int line) {
        String path = "/" + written.replace('\\', '/').replaceFirst("^\\./", "");
        return byName.getOrDefault(stemOf(path), List.of()).stream()
                .filter(file -> path.endsWith("/" + file.path()) || ("/" + file.path()).endsWith(path))
                .max(Comparator.comparingInt(
                        file -> path.endsWith("/" + file.path()) ? file.path().length() : 0))
                .map(file -> new Location(onLine(file.id(), line), line));
    }

    /**
     * The line is used if the method is on it. Otherwise the code has changed since, and the method is found by name.
     *
     * @param type a binary name, perhaps without its package
     * @param method empty text if it is not known
     */
    Optional<Location> inClass(String type, String method, int line) {
        return inFiles(
                filesOf(type, nestOf(type).get(0)).stream()
                        .map(JavaFileInfo::id)
                        .toList(),
                type,
                method,
                line);
    }

    /** Reads the library's class, and decompiles it if it has no source. A class of the project hides it. */
    Optional<Location> inLibrary(ParsedStackFrame frame) {
        snapshot.throwIfAbandoned();
        String type = frame.type();
        // A class that was made at run time, such as a proxy, is not the one whose name it starts with.
        if (type.contains("$$") || !filesOf(type, nestOf(type).get(0)).isEmpty()) {
            return Optional.empty();
        }
        return new JavaLibraries()
                .pathOf(snapshot, type.replaceFirst("\\$.*", ""))
                .flatMap(snapshot::libraryFile)
                .flatMap(file -> {
                    int line = JavaLibraries.textAt(snapshot, file.address())
                            .map(text -> text.lineShowing(frame.line()))
                            .orElse(0);
                    return inFiles(List.of(file.id()), type, frame.method(), line);
                });
    }

    private static List<String> nestOf(String type) {
        return List.of(type.substring(type.lastIndexOf('.') + 1).split("\\$", -1));
    }

    private Optional<Location> inFiles(List<FragmentId> files, String type, String method, int line) {
        List<String> nest = nestOf(type);
        String name = method.equals("<init>")
                ? nest.get(nest.size() - 1)
                : method.replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1");
        // Code run by a constructor or initializer may be in a field, and a local class is inside its method.
        boolean anywhere = method.isEmpty() || method.startsWith("lambda$null$") || type.matches(".*\\$\\d.*");
        boolean constructs = method.matches("<.*|lambda\\$(new|static)\\$.*");
        for (FragmentId file : line > 0 ? files : List.<FragmentId>of()) {
            Fragment there = onLine(file, line);
            boolean couldBe = anywhere || (constructs && !there.kind().is(JavaFragmentKinds.METHOD));
            if (there.name().equals(name) || (couldBe && !there.id().equals(file))) {
                return Optional.of(new Location(there, line));
            }
        }
        return files.stream()
                .flatMap(file -> snapshot.fragmentsOf(file).stream())
                .filter(it -> it.kind().role() == Kind.Role.ROUTINE && it.name().equals(name))
                .max(Comparator.comparing(it -> it.owner().orElseThrow().name().equals(nest.get(nest.size() - 1))))
                .map(member -> new Location(member, 0));
    }

    Optional<Location> ofClass(String type) {
        List<String> nest = nestOf(type);
        return filesOf(type, nest.get(0)).stream()
                .flatMap(file -> snapshot.fragmentsOf(file.id()).stream())
                .filter(it -> it.kind().is(JavaFragmentKinds.TYPE) && it.name().equals(nest.get(nest.size() - 1)))
                .findFirst()
                .map(found -> new Location(found, 0));
    }

    private List<JavaFileInfo> filesOf(String type, String outermost) {
        String qualifier = WrittenTypeName.qualifierOf(type);
        if (byName.containsKey(qualifier)) {
            // Surefire's summary writes a nested class as Outer.Inner.
            return byName.get(qualifier);
        }
        return byName.getOrDefault(outermost, List.of()).stream()
                .filter(file -> qualifier.isEmpty() || file.packageName().equals(qualifier))
                .toList();
    }

    /** The innermost fragment on a line, or else the file. */
    private Fragment onLine(FragmentId file, int line) {
        List<Fragment> all = snapshot.fragmentsOf(file);
        Fragment found = all.get(0);
        for (Fragment fragment : all) {
            if (fragment.shownPlace()
                    .filter(place -> place.line() <= line && line <= place.endLine())
                    .isPresent()) {
                found = fragment;
            }
        }
        return found;
    }

    private static String stemOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1, path.length() - ".java".length());
    }
}
