package sheets.java.bind;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sheets.java.project.JavaFile;
import sheets.java.project.SourceSet;

/** Predicts which files that use Lombok a compilation will read. */
final class LombokFiles {
    private LombokFiles() {}

    /** The paths of the Lombok files reachable from the requested parts, following names from stub to stub. */
    static Set<String> behind(List<Skeleton> wanted, Program program, SourceSet set) {
        Map<String, List<JavaFile>> unvisited = new HashMap<>();
        program.typesFor(set)
                .values()
                .forEach(types -> types.forEach((name, file) -> unvisited
                        .computeIfAbsent(name, any -> new ArrayList<>())
                        .add(file)));
        Set<String> found = new HashSet<>();
        for (Deque<Skeleton> waiting = new ArrayDeque<>(wanted); !waiting.isEmpty(); ) {
            String text = waiting.remove().text();
            for (int start = 0, end; start < text.length(); start = end + 1) {
                end = start;
                while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
                    end++;
                }
                List<JavaFile> files = end == start ? null : unvisited.remove(text.substring(start, end));
                for (JavaFile file : files == null ? List.<JavaFile>of() : files) {
                    Skeleton stub = program.interfaceOf(file);
                    waiting.add(stub);
                    if (stub.usesLombok()) {
                        found.add(file.path());
                    }
                }
            }
        }
        return found;
    }
}
